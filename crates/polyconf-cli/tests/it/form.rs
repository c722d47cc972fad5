//! The command and form.

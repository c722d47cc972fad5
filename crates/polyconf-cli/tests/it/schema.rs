//! The command and schema.

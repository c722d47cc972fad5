//! The command and serve.

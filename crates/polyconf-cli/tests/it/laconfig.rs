//! The command and laconfig.

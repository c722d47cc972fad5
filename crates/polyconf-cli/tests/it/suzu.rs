//! The command and suzu.

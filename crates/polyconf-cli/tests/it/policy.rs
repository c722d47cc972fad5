//! The command and policy.

//! Editor support.

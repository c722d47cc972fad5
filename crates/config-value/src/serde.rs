//! Between values and Rust types.

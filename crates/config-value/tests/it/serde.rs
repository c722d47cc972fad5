//! Values to Rust types and back.

mod buffered;
mod errors;
mod fields;
mod parity;
mod scale;
mod support;
mod types;
mod untagged;
mod write;

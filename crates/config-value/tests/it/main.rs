//! The integration tests of `config-value`.
#![cfg(test)]

mod formats;
mod loose;
mod serde;
mod time;
mod value;

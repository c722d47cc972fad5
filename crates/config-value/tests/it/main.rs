//! The integration tests of `config-value`.
#![cfg(test)]

mod formats;
mod serde;

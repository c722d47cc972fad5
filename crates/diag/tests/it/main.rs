//! The integration tests of `diag`.
#![cfg(test)]

mod limits;
mod render;
mod source;
mod syntax;

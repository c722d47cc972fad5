//! The tests that run the `polyconf` binary.
#![cfg(test)]

mod form;
mod laconfig;
mod lsp;
mod policy;
mod schema;
mod serve;
mod support;
mod suzu;

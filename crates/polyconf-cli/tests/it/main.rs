//! The tests that run the `polyconf` binary.
#![cfg(test)]

mod common;
mod form;
mod laconfig;
mod lsp;
mod manual;
mod policy;
mod saved_files;
mod schema;
mod serve;
mod support;
mod suzu;

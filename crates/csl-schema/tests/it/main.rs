//! The integration tests of `csl-schema`.
#![cfg(test)]

mod cases;
mod constraints;
mod differential;
#[cfg(feature = "editor")]
mod editor;
mod files;
mod limits;
mod loose;
mod query;
mod support;
mod values;

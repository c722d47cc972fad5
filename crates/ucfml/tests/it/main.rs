//! The tests of the public interface.
#![cfg(test)]

mod cases;
#[cfg(feature = "editor")]
mod editor;
mod fields;
mod limits;
mod order;
mod saved_files;
mod support;
mod values;
mod writing;

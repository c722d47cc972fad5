//! Laconfig, through its public API.
#![cfg(test)]

mod cases;
mod context;
mod conversions;
#[cfg(feature = "editor")]
mod editor;
mod includes;
mod limits;
mod overrides;
mod paths;
mod references;
mod saved_files;
mod short_cut;
mod structs;
mod support;
mod writer;

//! The integration tests of `polyconf`.
#![cfg(test)]

mod environment;
mod language;
mod layers;
mod schema;

use polyconf::{Language, Loader, Source};

/// A loader of files that are in memory.
fn files(files: &[(&str, &str)]) -> Loader {
    files.iter().fold(Loader::new(), |loader, (name, text)| {
        loader.source(Source::new(*name, *text), Language::detect(name, text).unwrap())
    })
}

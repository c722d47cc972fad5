//! The crate's integration tests.
#![cfg(test)]

mod cases;
mod documents;
#[cfg(feature = "editor")]
mod editor;
mod limits;
mod plain_rows;
mod properties;
mod saved_files;

use suzu::{Document, Source};

fn evaluate(source: impl Into<Source>) -> Document {
    suzu::parse(source).unwrap().check().unwrap().evaluate()
}

fn codes(report: &suzu::Report) -> Vec<&'static str> {
    report.iter().map(|diagnostic| diagnostic.code()).collect()
}

/// The text of every file in `tests/cases`.
fn case_texts() -> Vec<String> {
    let cases = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases");
    let files = ["parse", "check", "eval"]
        .into_iter()
        .flat_map(|stage| cases.join(stage).read_dir().unwrap());
    let mut texts: Vec<_> =
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    texts.sort();
    texts
}

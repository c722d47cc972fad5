//! Short ways to evaluate text.

use std::collections::HashMap;
use std::io;
use std::path::PathBuf;

use laconfig::{Config, Context, Report, Source, Tree};
use proptest::test_runner::RngSeed;

pub fn config(text: &str) -> Config {
    laconfig::parse(Source::new("app.laconf", text)).unwrap().check().unwrap()
}

pub fn tree(text: &str) -> Tree {
    config(text).evaluate(&Context::isolated()).unwrap()
}

/// Asserts that `actual` is the tree that `expected` spells out.
#[track_caller]
pub fn assert_tree(actual: &Tree, expected: &str) {
    let expected = laconfig::parse(expected).unwrap().to_raw_tree();
    assert_eq!(actual.to_compact_string(), expected.to_compact_string());
}

/// A context whose only files are these.
pub fn files(files: &[(&str, &str)]) -> Context {
    let files: HashMap<PathBuf, Vec<u8>> =
        files.iter().map(|&(path, text)| (path.into(), text.into())).collect();
    Context::isolated()
        .with_files(move |path| files.get(path).cloned().ok_or(io::ErrorKind::NotFound.into()))
}

pub fn codes(report: &Report) -> Vec<&'static str> {
    report.iter().map(|diagnostic| diagnostic.code()).collect()
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = RngSeed::Fixed(0x1AC0);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}

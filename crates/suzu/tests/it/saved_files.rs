//! The way that an editor saves a file changes nothing.

use suzu::{Source, Value};

use crate::case_texts;

/// The data, and each diagnostic's code and line.
fn outcome(source: Source) -> (Option<Value>, Vec<(&'static str, usize)>) {
    let report = suzu::check(&source);
    let places =
        report.iter().map(|found| (found.code(), found.span().start().unwrap().line)).collect();
    let program = suzu::parse(source).and_then(|ast| ast.check());
    (program.ok().map(|program| program.evaluate().into_value()), places)
}

#[test]
fn line_ends_blanks_and_encodings_do_not_matter() {
    for text in case_texts() {
        let utf16: Vec<u8> =
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let variants = [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \t\n").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            text.trim_end().into(),
            format!("\u{FEFF}{text}").into_bytes(),
            utf16,
        ];
        let expected = outcome(text.as_str().into());
        for variant in variants {
            let source = Source::from_bytes("saved.suzu", variant).unwrap();
            assert_eq!(outcome(source.clone()), expected, "{:?}", source.text());
        }
    }
}

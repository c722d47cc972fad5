//! Schema files as people save them.

use csl_schema::Source;

const SCHEMA: &str = "// Für alle.
config App {
  // How many.
  size: number @min(1) = 2; // At least one.
  constraints {
    validate size < limit;
  }
}
";

/// The reference, and the place of the schema's one warning.
fn read(bytes: impl Into<Vec<u8>>) -> (String, String) {
    let source = Source::from_bytes("app.csl", bytes).unwrap();
    let schema = csl_schema::parse(source).unwrap().check().unwrap();
    let warning =
        schema.warnings().iter().find(|warning| warning.code() == "schema::undeclared-key");
    (schema.to_markdown(), warning.unwrap().span().to_string())
}

#[test]
fn line_ends_blanks_and_encodings_change_nothing() {
    let utf16: Vec<u8> =
        format!("\u{FEFF}{SCHEMA}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252: Vec<u8> =
        SCHEMA.chars().map(|character| u8::try_from(character).unwrap()).collect();
    let texts = [
        SCHEMA.replace('\n', "\r\n"),
        SCHEMA.replace('\n', "\r"),
        SCHEMA.replace('\n', " \t\n"),
        SCHEMA.replace("  ", "\t\t"),
        SCHEMA.trim_end().to_owned(),
        format!("\u{FEFF}{SCHEMA}"),
    ];
    for variant in texts.map(String::into_bytes).into_iter().chain([utf16, windows_1252]) {
        assert_eq!(read(variant), read(SCHEMA));
    }
}

#[test]
fn the_decoding_warning_is_kept() {
    let source = Source::from_bytes("app.csl", b"config App {} // \xE9".as_slice()).unwrap();
    let schema = csl_schema::parse(source).unwrap().check().unwrap();
    assert_eq!(crate::support::codes(schema.warnings()), ["source::not-utf8"]);
}

//! Shorthands for schemas and documents.

use config_value::{from_yaml, to_json};
use csl_schema::{Report, Schema, Value};

/// The schema whose only block holds `body`.
#[track_caller]
pub fn schema(body: &str) -> Schema {
    csl_schema::parse(format!("config App {{\n{body}\n}}")).unwrap().check().unwrap()
}

#[track_caller]
pub fn yaml(text: &str) -> Value {
    from_yaml(text).unwrap()
}

/// JSON on one line.
pub fn json(value: &Value) -> String {
    to_json(value).unwrap().lines().map(str::trim).collect()
}

pub fn codes(report: &Report) -> Vec<&'static str> {
    report.iter().map(|diagnostic| diagnostic.code()).collect()
}

/// Whether a document is valid, on which both ways of asking must agree.
#[track_caller]
pub fn is_valid(schema: &Schema, document: &Value) -> bool {
    let verdict = schema.is_valid(document);
    assert_eq!(schema.evaluate(document.clone()).is_ok(), verdict, "{document:?}");
    verdict
}

/// Asserts that a key of the type `ty` takes the first YAML values and refuses the others.
#[track_caller]
pub fn assert_type(ty: &str, good: &[&str], bad: &[&str]) {
    let schema = schema(&format!("key: {ty};"));
    for (values, expected) in [(good, true), (bad, false)] {
        for value in values {
            assert_eq!(
                is_valid(&schema, &yaml(&format!("key: {value}"))),
                expected,
                "{ty}: {value}"
            );
        }
    }
}

//! What holds for every value that a language or a reader gives.

use std::collections::BTreeMap;

use config_value::{Kind, Spanned, Value, from_value};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::{FORMATS, check_report, check_span, limits, passed};

/// Checks a value's places, then writes it in each format and reads it into Rust types.
pub fn check_value(value: &Value) {
    check_places(value);
    for format in FORMATS {
        passed(format.write(value, limits()));
    }
    deserialize::<Service>(value);
    deserialize::<BTreeMap<String, Anything>>(value);
}

/// Whether two values are equal, where NaN equals itself and the zeros differ.
pub fn same(left: &Value, right: &Value) -> bool {
    match (left.kind(), right.kind()) {
        (Kind::Float(a), Kind::Float(b)) => a.total_cmp(b).is_eq() || a.is_nan() && b.is_nan(),
        (Kind::Array(a), Kind::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Kind::Table(a), Kind::Table(b)) => {
            a.len() == b.len()
                && a.iter().all(|(key, a)| b.get(key.as_str()).is_some_and(|b| same(a, b)))
        }
        (a, b) => a == b,
    }
}

fn check_places(value: &Value) {
    check_span(value.span(), "a value");
    value.as_array().into_iter().flatten().for_each(check_places);
    for (key, value) in value.as_table().into_iter().flat_map(|table| table.iter()) {
        check_span(key.span(), "a key");
        check_places(value);
    }
}

fn deserialize<T: DeserializeOwned>(value: &Value) {
    if let Some(outcome) = passed(from_value::<T>(value)) {
        check_report(&outcome.warnings);
    }
}

/// A type with each of serde's shapes, under names that the examples and dictionaries use.
#[derive(Deserialize)]
#[expect(dead_code, reason = "the fields are only filled")]
struct Service {
    name: Option<Spanned<String>>,
    port: Option<u16>,
    timeout: Option<std::time::Duration>,
    a: Option<Mode>,
    b: Option<Store>,
    c: Option<(i8, char, f32)>,
    #[serde(default)]
    server: Vec<Service>,
    #[serde(flatten)]
    rest: Rest,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "the fields are only filled")]
struct Rest {
    x: Option<i64>,
    y: Option<bool>,
    mode: Option<Mode>,
    log: Option<BTreeMap<String, Anything>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(dead_code, reason = "the fields are only filled")]
enum Mode {
    A,
    B(u8),
    C { x: f64 },
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "lowercase", deny_unknown_fields)]
#[expect(dead_code, reason = "the fields are only filled")]
enum Store {
    A,
    File { path: String, port: Option<u16> },
}

#[derive(Deserialize)]
#[serde(untagged)]
#[expect(dead_code, reason = "the fields are only filled")]
enum Anything {
    Count(u32),
    Switch(bool),
    Text(String),
    List(Vec<Anything>),
    Table(BTreeMap<String, Anything>),
}

//! Round trips, and agreement with other readers, on generated input.

use config_value::{Format, Kind, Limits, Table, Value, from_json, from_toml, to_json, to_toml};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{FORMATS, read};

/// Pieces that mean something in at least one format.
const PIECES: &[&str] = &[
    "a", "b", "no", "null", "true", "0", "1", "e", "0x", "_", "inf", ".", "-", "+", ":", ": ",
    "- ", "? ", " ", "  ", "\n", "\r", "\t", "#", "\"", "'", "\\", "[", "]", "{", "}", ",", "=",
    "&a ", "*a", "!", "|", ">", "<<", "---", "...", "%", "é", "😀", "“", "\u{a0}", "\u{85}",
    "\u{2028}", "\u{feff}", "\0",
];

fn pieces(most: usize) -> impl Strategy<Value = String> {
    vec(select(PIECES), 0..most).prop_map(|pieces| pieces.concat())
}

fn text() -> impl Strategy<Value = String> {
    prop_oneof![20 => pieces(6), 4 => "[a #:\n]{0,8}", 4 => any::<String>(), 1 => Just("k".repeat(1100))]
}

fn table(values: impl Strategy<Value = Value>) -> impl Strategy<Value = Value> {
    vec((text(), values), 0..4).prop_map(|entries| Table::from_iter(entries).into())
}

/// Values that every format can hold.
fn value() -> impl Strategy<Value = Value> {
    let scalar = prop_oneof![
        1 => any::<bool>().prop_map(Value::from),
        1 => any::<i64>().prop_map(Value::from),
        1 => any::<u64>().prop_map(Value::from),
        1 => any::<f64>().prop_map(Value::from),
        4 => text().prop_map(Value::from),
    ];
    scalar.prop_recursive(4, 24, 4, |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Value::from), table(inner)]
    })
}

/// Few names, so that headers and dotted keys often meet.
fn toml_document() -> impl Strategy<Value = String> {
    let key = "[ab](\\.[ab]){0,2}";
    let line =
        format!("\\[{key}\\]|\\[\\[{key}\\]\\]|{key} = (1|\\[\\]|\\{{{key} = 1, {key} = 2\\}})");
    vec(proptest::string::string_regex(&line).unwrap(), 0..6).prop_map(|lines| lines.join("\n"))
}

fn from_oracle(value: &toml::Value) -> Value {
    match value {
        toml::Value::String(text) => text.as_str().into(),
        toml::Value::Integer(number) => (*number).into(),
        toml::Value::Float(number) => (*number).into(),
        toml::Value::Boolean(truth) => (*truth).into(),
        toml::Value::Datetime(moment) => {
            Kind::DateTime(Box::new(moment.to_string().parse().unwrap())).into()
        }
        toml::Value::Array(elements) => elements.iter().map(from_oracle).collect::<Vec<_>>().into(),
        toml::Value::Table(table) => {
            Table::from_iter(table.iter().map(|(key, value)| (key, from_oracle(value)))).into()
        }
    }
}

fn read_with_toml_crate(text: &str) -> Option<Value> {
    Some(from_oracle(&toml::Value::Table(text.parse().ok()?)))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back_the_same(root in table(value())) {
        for format in FORMATS {
            let text = format.write(&root, Limits::default()).unwrap();
            let outcome = format.read(&text, Default::default());
            prop_assert_eq!(outcome, Ok(config_value::Outcome::new(root.clone())), "{}", text);
        }
    }

    #[test]
    fn any_value_may_be_the_root_of_json_and_yaml(root in prop_oneof![value(), Just(Value::default())]) {
        for format in [Format::Json, Format::Yaml] {
            prop_assert_eq!(&read(format, &format.write(&root, Limits::default()).unwrap()).unwrap(), &root);
        }
    }

    #[test]
    fn toml_tables_follow_the_rules_of_the_toml_crate(text in toml_document()) {
        let ours = from_toml(&text).ok();
        prop_assert_eq!(&ours, &read_with_toml_crate(&text));
        if let Some(value) = ours {
            prop_assert_eq!(read_with_toml_crate(&to_toml(&value).unwrap()), Some(value));
        }
    }

    #[test]
    fn toml_values_read_as_in_the_toml_crate(value in pieces(6)) {
        let text = format!("a = {value}");
        prop_assert_eq!(from_toml(&text).ok(), read_with_toml_crate(&text));
    }

    #[test]
    fn json_reads_as_in_serde_json(text in "[-+01.e\\[\\]\"\\\\ \n]{1,6}") {
        let theirs = serde_json::from_str::<serde_json::Value>(&text).ok();
        let ours = from_json(&text).ok().map(|value| to_json(&value).unwrap());
        prop_assert_eq!(ours.is_some(), theirs.is_some());
        prop_assert!(ours.is_none_or(|text| serde_json::from_str::<serde_json::Value>(&text).is_ok()));
    }

    #[test]
    fn a_refusal_of_any_text_has_a_place(text in pieces(16)) {
        for report in FORMATS.into_iter().filter_map(|format| read(format, &text).err()) {
            prop_assert!(report.has_errors());
            prop_assert!(report.iter().all(|diagnostic| diagnostic.span().start().is_some()));
            prop_assert!(!report.render().is_empty());
        }
    }
}

//! Text without a type of its own, as Laconfig and the environment give it.

use config_value::{Key, Kind, Table};
use csl_schema::{Report, Source, Span, Value};

use crate::support::{codes, json, schema, yaml};

/// A YAML document of strings, made loose.
fn loosen(value: Value) -> Value {
    let span = value.span().clone();
    match value.into_kind() {
        Kind::Array(elements) => {
            Value::new(elements.into_iter().map(loosen).collect::<Vec<_>>(), span)
        }
        Kind::Table(table) => {
            let entry = |(key, value): (Key, Value)| {
                (Key::loose(key.as_str(), key.span().clone()), loosen(value))
            };
            Value::loose(table.into_iter().map(entry).collect::<Table>(), span)
        }
        kind => Value::loose(kind, span),
    }
}

#[track_caller]
fn evaluate(body: &str, document: Value) -> Result<String, Report> {
    let schema = schema(body);
    let is_valid = schema.is_valid(&document);
    let result = schema.evaluate(document).map(|outcome| json(&outcome.value));
    assert_eq!(result.is_ok(), is_valid);
    result
}

/// What a key of the type `ty` makes of a variable.
#[track_caller]
fn variable(ty: &str, text: &str) -> Result<String, Report> {
    let place = Span::of_variable("APP_KEY");
    let document =
        Table::from_iter([(Key::loose("KEY", place.clone()), Value::loose(text, place))]);
    let json = evaluate(&format!("key: {ty};"), document.into())?;
    Ok(json["{\"key\": ".len()..json.len() - 1].to_owned())
}

#[test]
fn text_takes_the_type_that_is_asked_for() {
    for (ty, text, expected) in [
        ("string", "007", r#""007""#),
        ("number", "007", "7"),
        ("number", "18446744073709551615", "18446744073709551615"),
        ("number @float", "3", "3.0"),
        ("boolean", "Off", "false"),
        ("duration", "0:30", r#""0:30""#),
        ("datetime", "3/9/2025", r#""3/9/2025""#),
        ("2 | 4", "0x4", "4"),
        (r#""info" | "warn""#, "WARN", r#""warn""#),
        (r#""a" | "A""#, "A", r#""A""#),
    ] {
        assert_eq!(variable(ty, text).unwrap(), expected, "{ty}: {text}");
    }
}

#[test]
fn a_union_tries_strings_last() {
    for (ty, text, expected) in [
        ("string | number", "8", "8"),
        ("string | number @max(5)", "8", r#""8""#),
        ("boolean | datetime | number", "8", "8"),
        ("string | boolean", "yes", "true"),
        (r#"string[] | "all""#, "all", r#""all""#),
        ("string[] | string", "a", r#""a""#),
        ("string | string[]", "a,b", r#"["a","b"]"#),
        ("string | number[]", "1", "[1]"),
    ] {
        assert_eq!(variable(ty, text).unwrap().replace(", ", ","), expected, "{ty}: {text}");
    }
}

#[test]
fn only_a_variable_splits_and_only_for_a_list() {
    assert_eq!(variable("number[]", "1, 2").unwrap().replace(' ', ""), "[1,2]");
    assert_eq!(variable("number[]", "").unwrap(), "[]");
    assert_eq!(variable("string", "a,b").unwrap(), r#""a,b""#);
    assert_eq!(evaluate("a: string[];", loosen(yaml("a: x,y"))).unwrap(), r#"{"a": ["x,y"]}"#);
}

#[test]
fn a_fault_names_the_variable_and_hides_its_value() {
    for (ty, code) in [
        ("number", "schema::wrong-type"),
        ("number[]", "schema::wrong-type"),
        ("number | boolean[]", "schema::wrong-type"),
        ("string @length(1)", "schema::failed-annotation"),
    ] {
        let report = variable(ty, "hush").unwrap_err();
        assert_eq!(codes(&report), [code]);
        assert!(report.render().contains("APP_KEY") && !report.render().contains("hush"));
    }
    assert_eq!(
        codes(&variable(r#"number @max(5) | "auto""#, "8").unwrap_err()),
        ["schema::failed-annotation"]
    );
}

#[test]
fn keys_take_the_spelling_of_the_schema() {
    let body = "maxSize: number; jobs: { run-as = 1; *: string; }[];";
    let result = evaluate(body, loosen(yaml("{MAXSIZE: '2', Jobs: {RUN_AS: '3', Other: '4'}}")));
    assert_eq!(yaml(&result.unwrap()), yaml("{maxSize: 2, jobs: [{run-as: 3, Other: '4'}]}"));
}

#[test]
fn two_spellings_of_one_key_are_an_error() {
    let document =
        config_value::from_yaml(Source::new("app.conf", "max-size: '1'\nmax_size: '2'\n"));
    let report = evaluate("max_size: number; *: string;", loosen(document.unwrap())).unwrap_err();
    insta::assert_snapshot!(report.render());
}

#[test]
fn a_loose_tag_picks_the_member_to_blame() {
    let body = "sink: { path: string; } | { version: 2; port: number; on = true; };";
    let result = evaluate(body, loosen(yaml("sink: {Version: '2', PORT: '9'}")));
    assert_eq!(yaml(&result.unwrap()), yaml("sink: {version: 2, port: 9, on: true}"));

    let report = evaluate(body, loosen(yaml("sink: {Version: '2', PORT: x}"))).unwrap_err();
    assert_eq!(report.to_string(), "<text>:1:28: `sink.port` must be a number");
}

#[test]
fn constraints_see_converted_values() {
    let body = "a: string | number; free: any{}; constraints { validate a == 9 && free.low < free.high && !free.on; }";
    assert!(
        evaluate(body, loosen(yaml("{a: '9', free: {LOW: '9', high: '10', on: 'no'}}"))).is_ok()
    );
    assert!(evaluate(body, loosen(yaml("{a: '9', free: {low: '10', high: '9'}}"))).is_err());
}

#[test]
fn untyped_text_is_in_a_subset_as_the_number_that_it_spells() {
    let body = "open: number[]; known: any[]; constraints { validate subset(open, known); }";
    // A long target is searched by hash.
    for length in [3, 40] {
        let known: Vec<String> = (0..length).map(|number| number.to_string()).collect();
        let document = |open| loosen(yaml(&format!("{{open: ['{open}'], known: {known:?}}}")));
        assert!(evaluate(body, document("2")).is_ok());
        assert_eq!(codes(&evaluate(body, document("2.5")).unwrap_err()), ["schema::not-in-subset"]);
    }
}

//! Input that is deep, long or explosive ends quickly, on the 2 MB stack of a test's thread.

use config_value::{Table, from_json};
use csl_schema::{Limits, Report, Value};

use crate::support::{codes, is_valid, schema};

const MANY: usize = 100_000;

fn check(body: &str) -> Report {
    csl_schema::check(format!("config App {{ {body} }}"))
}

fn check_rule(condition: &str) -> Report {
    check(&format!("a: number; constraints {{ validate {condition}; }}"))
}

fn nested(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

#[test]
fn deep_types_name_the_limit() {
    for ty in [
        nested("{a:", "number", ";}", MANY / 10),
        nested("(", "number", ")", MANY),
        nested("", "number", "[]", MANY / 10),
    ] {
        assert_eq!(codes(&check(&format!("a: {ty};"))), ["limit::depth"]);
    }
    assert_eq!(codes(&check(&format!("a = {};", nested("[", "", "]", MANY)))), ["limit::depth"]);
}

#[test]
fn long_chains_name_the_limit() {
    for link in ["!", "-", "a+", "a==", "a?a:", "a."] {
        assert_eq!(codes(&check_rule(&(link.repeat(MANY / 20) + "a"))), ["limit::depth"], "{link}");
    }
    assert_eq!(codes(&check_rule(&nested("a?", "a", ":a", MANY / 20))), ["limit::depth"]);
}

#[test]
fn a_long_list_of_alternatives_is_not_deep() {
    let condition: String = (1..3000).map(|number| format!(" || a == {number}")).collect();
    let schema = schema(&format!("a: number; constraints {{ validate a == 0{condition}; }}"));
    assert!(is_valid(&schema, &from_json(r#"{"a": 2999}"#).unwrap()));
    assert!(!is_valid(&schema, &from_json(r#"{"a": 3000}"#).unwrap()));
}

#[test]
fn unclosed_brackets_do_not_backtrack() {
    for open in ["(", "[", "exists(", "a[", "{"] {
        assert!(check_rule(&open.repeat(60)).has_errors(), "{open}");
    }
    for open in ["(", "{ a: ", "({ a: ", "{", "number = ["] {
        assert!(check(&format!("a: {}", open.repeat(60))).has_errors(), "{open}");
    }
}

#[test]
fn the_deepest_types_work_throughout() {
    let constraint = "constraints { validate count_keys(a) < 9; }";
    let level = format!(" | {{ b: 1; }} | number; c = 1; {constraint} }}");
    let schema = schema(&format!("a: {};", nested("{ a: ", "{}", &level, 124)));
    let document = |inside| from_json(nested(r#"{"a": "#, inside, "}", 125)).unwrap();
    assert!(is_valid(&schema, &document("{}")));
    assert!(!is_valid(&schema, &document("true")));
    assert!(schema.to_html().contains("table-124"));
    assert!(schema.to_json_schema().value.get("properties").is_some());
}

#[test]
fn the_deepest_expressions_work_throughout() {
    for (open, close) in [
        ("(", ")"),
        ("!(", ")"),
        ("(false || ", ")"),
        ("(true == ", ")"),
        ("(a > 0 ? ", " : false)"),
    ] {
        let condition = nested(open, "a > 0", close, 126);
        let schema = schema(&format!("a: number; constraints {{ validate {condition}; }}"));
        assert!(is_valid(&schema, &from_json(r#"{"a": 1}"#).unwrap()));
        assert!(!is_valid(&schema, &from_json(r#"{"a": 0}"#).unwrap()));
        assert!(schema.to_markdown().contains("more than `0`"));
        assert!(schema.to_json_schema().value.get("type").is_some());
    }
}

#[test]
fn filled_in_defaults_count_as_expanded_data() {
    let text = format!("config App {{ rows: {{ pad = \"{}\"; }}[]; }}", "x".repeat(1000));
    let schema = csl_schema::parse_with(text, Limits::default().with_expansion(1 << 20))
        .unwrap()
        .check()
        .unwrap();
    let rows =
        |count| Value::from(Table::from_iter([("rows", vec![Value::from(Table::new()); count])]));
    assert!(schema.evaluate(rows(100)).is_ok());
    assert_eq!(codes(&schema.evaluate(rows(2000)).unwrap_err()), ["limit::expansion"]);
}

#[test]
fn compiled_patterns_count_as_expanded_data() {
    let keys: String =
        (5..50).map(|count| format!("k{count}: string @regex(\"\\\\w{{{count}}}\");")).collect();
    let report = csl_schema::check_with(
        format!("config App {{ {keys} }}"),
        Limits::default().with_expansion(256 << 10),
    );
    assert_eq!(codes(&report), ["limit::expansion"]);
}

#[test]
fn a_large_file_names_the_limit() {
    let report =
        csl_schema::parse_with("config App {}", Limits::default().with_file_size(4)).unwrap_err();
    assert_eq!(codes(&report), ["limit::file-size"]);
}

#[test]
fn ten_thousand_errors_are_all_reported() {
    let keys: String = (0..10_000).map(|number| format!("key{number}: number;")).collect();
    let document: Table = (0..10_000).map(|number| (format!("other{number}"), true)).collect();
    assert_eq!(schema(&keys).evaluate(document.into()).unwrap_err().len(), 20_000);
}

#[test]
fn a_subset_of_long_arrays_is_quick() {
    let schema = schema("a: number[]; b: number[]; constraints { validate subset(a, b); }");
    let numbers: Vec<Value> = (0..50_000).map(Value::from).collect();
    let reversed = numbers.iter().rev().cloned().collect();
    assert!(schema.is_valid(&Table::from_iter([("a", numbers), ("b", reversed)]).into()));
}

#[test]
fn a_contradiction_at_the_end_of_a_long_chain_is_found() {
    let keys: String = (0..=2000).map(|number| format!("k{number}?: number;")).collect();
    let chain: String =
        (0..2000).rev().map(|number| format!("requires k{number} => k{};", number + 1)).collect();
    let report = check(&format!("{keys} constraints {{ {chain} validate k0; validate !k2000; }}"));
    assert_eq!(codes(&report), ["schema::contradiction"]);
}

#[test]
fn a_pattern_whose_groups_would_take_gigabytes_is_refused() {
    let text = format!("config App {{ a: string @regex(\"{}\"); }}", "(é?)".repeat(4000));
    assert_eq!(codes(&csl_schema::check(text)), ["limit::expansion"]);
}

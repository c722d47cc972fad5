//! What constraints mean.

use crate::support::{codes, is_valid, schema, yaml};

const KEYS: &str = r#"
    n?: number; m?: number; s?: string; on?: boolean; size = 4; wait?: duration; from?: datetime; to?: datetime;
    list?: number[]; other?: number[]; env?: { main?: number; *: number; }; free?: any{};
    rows?: { id: number; zone = "eu"; }[]; known?: { id: number; zone = "eu"; }[];
    either?: { kind: "a"; n = 1; } | { kind: "b"; n = 2; };
"#;

/// Asserts that the first documents meet the constraint and that the others do not.
#[track_caller]
fn assert_rule(constraint: &str, good: &[&str], bad: &[&str]) {
    let schema = schema(&format!("{KEYS} constraints {{ {constraint}; }}"));
    for (documents, expected) in [(good, true), (bad, false)] {
        for document in documents {
            let valid = is_valid(&schema, &yaml(&format!("{{{document}}}")));
            assert_eq!(valid, expected, "{constraint}: {document}");
        }
    }
}

#[test]
fn conflicts_and_requires_ask_for_presence() {
    assert_rule("conflicts on with n", &["on: true", "on: true, n: ~"], &["on: false, n: 0"]);
    assert_rule("requires n => on", &["", "n: 1, on: false"], &["n: 0"]);
    assert_rule(
        "requires !on && n > 1 => s || m",
        &["n: 1", "n: 2, on: false", "n: 2, m: 0"],
        &["n: 2"],
    );
}

#[test]
fn validate_reads_a_boolean() {
    assert_rule("validate on", &["on: true"], &["on: false", ""]);
    assert_rule("validate n && list", &["n: 0, list: []"], &["n: 0"]);
}

#[test]
fn a_default_is_a_value_but_is_not_present() {
    assert_rule("validate size == 4 && size", &[""], &["size: 5"]);
    assert_rule("validate !exists(size)", &["", "size: ~"], &["size: 4"]);
    assert_rule("conflicts size with n", &["n: 1"], &["n: 1, size: 4"]);
    assert_rule("requires size => n", &[""], &["size: 4"]);
    assert_rule("requires n => size", &["n: 1"], &[]);
    assert_rule("requires n => !size", &["n: 1"], &["n: 1, size: 4"]);
    assert_rule("validate either.n == 2", &["either: {kind: b}"], &["either: {kind: a}", ""]);
}

#[test]
fn an_absent_key_is_only_unequal() {
    assert_rule("validate n != 1 && n != m && n + 1 != 0", &[""], &[]);
    assert_rule("validate n == m || n <= 1 || n >= 1 || s @max_length(9) || -n < 0", &[], &[""]);
    assert_rule(
        "validate count_keys(env) == 0 && all_keys(env) @length(9) && subset(list, other)",
        &[""],
        &[],
    );
}

#[test]
fn precedence() {
    assert_rule(
        "validate 1 + 2 * 3 - 4 - 1 == 2 && -2 * -n == 6 && 7 % 4 < 4 == true",
        &["n: 3"],
        &["n: -3"],
    );
    assert_rule("validate true || false && false", &[""], &[]);
    assert_rule(r#"validate !s match "a""#, &["s: b"], &["s: a"]);
    assert_rule(
        "validate on ? n ? m : false : s ? false : true",
        &["on: true, n: 1, m: 1", ""],
        &["on: true, m: 1", "s: a"],
    );
    assert_rule("validate n == (on ? 10:20)", &["n: 20", "on: true, n: 10"], &["n: 10"]);
}

#[test]
fn arithmetic_is_exact_or_fails() {
    assert_rule("validate n / 2 == 4.5", &["n: 9"], &["n: 8"]);
    assert_rule(
        "validate n - 1 == 18446744073709551614",
        &["n: 18446744073709551615"],
        &["n: 18446744073709551614"],
    );
    assert_rule("validate !(n * n < 0)", &["n: 4294967295"], &["n: 4294967296", "n: 1e200"]);
    assert_rule("validate 1 % n != 5", &["n: 2"], &["n: 0", "n: 0.0"]);
    assert_rule("validate n == 0 || 1 / n > 0", &["n: 0"], &[]);
}

#[test]
fn times_compare_and_calculate() {
    assert_rule(
        "validate wait > 1mo && wait < 1y",
        &["wait: 31d", "wait: P364D"],
        &["wait: 30d", "wait: 365d"],
    );
    assert_rule("validate wait * 1.5 == 90s && wait / 30s == 2", &["wait: 1m"], &["wait: 2m"]);
    assert_rule(
        "validate to - from <= 1h && from + 1s <= to",
        &["from: '2025-01-01T12:00:00+02:00', to: '2025-01-01T11:00:00'"],
        &["from: 2025-01-01, to: 2025-01-02", "from: '10:00', to: 2025-01-01"],
    );
}

#[test]
fn values_under_any_that_do_not_compare_act_as_absent() {
    assert_rule(
        "validate free.a[1].b > 2",
        &["free: {a: [0, {b: 3}]}"],
        &["free: {a: [0, {b: x}]}", "free: {a: 3}"],
    );
    assert_rule("validate free.a != 2", &["free: {a: x}", "free: {a: ~}"], &["free: {a: 2.0}"]);
    assert_rule("validate free.a < 1h", &["free: {a: 5m}"], &["free: {a: 5}"]);
}

#[test]
fn annotations_apply_to_each_element() {
    assert_rule(
        "validate list @min(1) @int",
        &["list: [1, 2]", "list: []"],
        &["list: [1, 0]", "list: [1.5]", ""],
    );
}

#[test]
fn functions_of_keys() {
    assert_rule(
        "validate count_keys(env) == 2",
        &["env: {main: 1, a: 2}"],
        &["env: {main: ~, a: 2}"],
    );
    assert_rule("validate all_keys(env) @length(1)", &["env: {a: 1}"], &["env: {main: 1}"]);
    assert_rule(
        "validate wildcard_keys(env) @length(1)",
        &["env: {main: 1, a: 1}"],
        &["env: {ab: 1}"],
    );
}

#[test]
fn subsets_of_short_and_long_arrays() {
    let numbers: String = (10..50).map(|number| format!(", {number}")).collect();
    let rows: String = (10..50).map(|number| format!(", {{id: {number}}}")).collect();
    for (numbers, rows) in [("", ""), (&*numbers, &*rows)] {
        let list = |list| format!("list: {list}, other: [1, 2.0, 0.5, .nan{numbers}]");
        assert_rule(
            "validate subset(list, other)",
            &[&list("[2, 1.0, 0.5, 2]"), &list("[]")],
            &[&list("[3]"), &list("[.nan]")],
        );

        let row = |row| format!("rows: [{row}], known: [{{id: 1}}, {{id: 2, zone: us}}{rows}]");
        assert_rule("validate subset(rows, known, [id])", &[&row("{id: 2}")], &[&row("{id: 3}")]);
        for rule in ["validate subset(rows, known, [id, zone])", "validate subset(rows, known)"] {
            assert_rule(rule, &[&row("{zone: eu, id: 1}"), &row("{id: 1}")], &[&row("{id: 2}")]);
        }
    }
}

#[test]
fn an_untyped_array_is_read_as_the_typed_one_of_its_subset() {
    let more: String = (2..40).map(|days| format!(", {days}d")).collect();
    for (source, target) in [("any[]", "duration[]"), ("duration[]", "any[]")] {
        let schema =
            schema(&format!("s: {source}; t: {target}; constraints {{ validate subset(s, t); }}"));
        for more in ["", &more] {
            assert!(is_valid(&schema, &yaml(&format!("s: [1m, 60s]\nt: [1m{more}]"))));
            assert!(!is_valid(&schema, &yaml(&format!("s: [2m]\nt: [1m{more}]"))));
        }
    }
}

#[test]
fn arrays_compare_whole() {
    assert_rule("validate list == [1, 2]", &["list: [1, 2.0]"], &["list: [2, 1]", "list: [1]"]);
}

#[test]
fn a_fault_inside_a_value_skips_only_the_constraints_that_read_it() {
    let schema = schema(&format!(
        "{KEYS} constraints {{ validate subset(list, other); requires list => n; }}"
    ));
    let report = schema.evaluate(yaml("list: [x]")).unwrap_err();
    assert_eq!(codes(&report), ["schema::failed-constraint", "schema::wrong-type"]);
}

#[test]
fn a_key_that_only_a_constraint_names_is_allowed() {
    let schema = schema("pool: {}; constraints { conflicts pool.fast with safe; }");
    assert_eq!(codes(schema.warnings()), ["schema::undeclared-key"; 2]);
    assert!(is_valid(&schema, &yaml("pool: {fast: [1]}")));
    assert!(!is_valid(&schema, &yaml("{pool: {fast: 1}, safe: 1}")));
    assert!(!is_valid(&schema, &yaml("pool: {slow: 1}")));
}

#[test]
fn a_constraint_on_an_absent_key_points_at_the_table_that_lacks_it() {
    let schema = schema(&format!("{KEYS} constraints {{ validate exists(env.main); }}"));
    let line = |document| {
        let report = schema.evaluate(yaml(document)).unwrap_err();
        report.errors().next().unwrap().span().start().unwrap().line
    };
    assert_eq!(line("n: 1\nenv: {other: 1}"), 2);
    assert_eq!(line("n: 1\nm: 1"), 1);
}

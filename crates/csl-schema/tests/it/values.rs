//! Literals, types and annotations.

use csl_schema::{EvaluateOptions, UnknownKeys, Value};

use crate::support::{assert_type, codes, json, schema, yaml};

#[track_caller]
fn literal(text: &str) -> Value {
    schema(&format!("key = {text};")).root().key("key").unwrap().default().unwrap().clone()
}

#[test]
fn numbers_in_every_base() {
    for text in ["255", "+255", "2_5_5", "0xfF", "0o377", "0b1111_1111"] {
        assert_eq!(literal(text), 255.into(), "{text}");
    }
    assert_eq!(literal("-0x10"), (-16).into());
    assert_eq!(literal("0xFFFF_FFFF_FFFF_FFFF"), u64::MAX.into());
    assert_eq!(literal("-9223372036854775808"), i64::MIN.into());
    assert_eq!(
        literal("[1e3, 1_0.2_5, -2.5E-1, +inf, -inf]"),
        yaml("[1000.0, 10.25, -0.25, .inf, -.inf]")
    );
    assert!(["nan", "+nan", "-nan"].iter().all(|text| literal(text).to_float().unwrap().is_nan()));
}

#[test]
fn escapes() {
    assert_eq!(literal(r#""\a\b\f\n\r\t\v""#), "\x07\x08\x0C\n\r\t\x0B".into());
    assert_eq!(literal(r#""\0\1234\x4a;\x00e9\u03A9a\U0001F980""#), "\0S4J;éΩa🦀".into());
    assert_eq!(literal(r#""\"\'\?\\\`""#), "\"'?\\`".into());
    assert_eq!(literal(r#""\d\8\xg\u12\é""#), "d8xgu12é".into());
}

#[test]
fn raw_strings_and_keys() {
    assert_eq!(literal(r#"R"(a\d // "b")""#), r#"a\d // "b""#.into());
    assert_eq!(literal("R\"*\"(a)\"\r\nb)*\"\""), "a)\"\r\nb".into());
    let schema =
        schema(r"R`-(a\`b)-`: number; `c\td`: number; R: number; true: number; P1D: number;");
    let names: Vec<_> = schema.root().keys().iter().map(|key| key.name().unwrap()).collect();
    assert_eq!(names, [r"a\`b", "c\td", "R", "true", "P1D"]);
}

#[test]
fn date_times_and_durations_stay_as_written() {
    let written = [
        "2025-03-09",
        "06:15",
        "2025-03-09 06:15:00.5+05:30",
        "2025-W10-7",
        "20250309T061500Z",
        "1h30m",
        "-2d",
        "1.5s",
        "P1DT0.5H",
    ];
    for text in written {
        assert_eq!(json(&literal(text)), format!("\"{text}\""));
    }
}

#[test]
fn a_default_gives_its_type() {
    let schema = schema(r#"a = 1; b = 2s; c = ["x"]; d = [[1], true]; e = [];"#);
    let types: Vec<_> = schema.root().keys().iter().map(ToString::to_string).collect();
    assert_eq!(types, ["number", "duration", "string[]", "(boolean | number[])[]", "any[]"]);
}

#[test]
fn primitives() {
    assert_type("string", &["a", "'1'"], &["1", "true", "[a]"]);
    assert_type("number", &["1", "-.inf", ".nan"], &["'1'", "true"]);
    assert_type("boolean", &["false"], &["0", "'true'"]);
    assert_type(
        "datetime",
        &["2025-03-09", "'06:15:00'", "2025-03-09 06:15:00Z"],
        &["2025-02-29", "3/9/2025", "7"],
    );
    assert_type("duration", &["2w", "1m30s", "PT2H"], &["90", "'90'", "'12:30'", "2 weeks"]);
}

#[test]
fn literal_types_compare_by_value() {
    assert_type("2 | true", &["2", "2.0", "true"], &["'2'", "false"]);
    assert_type("90s", &["1m30s"], &["91s"]);
    assert_type("2025-03-09T12:00:00Z", &["2025-03-09T13:00:00+01:00"], &["2025-03-09"]);
    assert_type(r#""a"|"b"|"c"|"d"|"e"|"f"|"g"|"h"|"i""#, &["a", "i"], &["A", "j", "1"]);
}

#[test]
fn arrays_and_tables() {
    assert_type("number | string[]", &["1", "[a]"], &["a", "[1]"]);
    assert_type("(number | string)[][]", &["[[1, a], []]"], &["[1]", "[[~]]"]);
    assert_type("{}", &["{}"], &["{a: 1}", "[]"]);
    assert_type("{ a?: string; *: number; }", &["{b: 1, a: x}", "{a: ~}"], &["{a: 1}", "{b: ~}"]);
    assert_type("any{}[]", &["[{a: [~]}, ~]"], &["[1]"]);
    assert_type("any[]", &["[1, ~, {}]"], &["{}"]);
}

#[test]
fn bounds_are_exact_and_inclusive() {
    assert_type("number @range(-1, 2.5)", &["-1", "2.5"], &["-1.01", "3", ".nan"]);
    assert_type("number @max(9007199254740992.0)", &["9007199254740992"], &["9007199254740993"]);
    assert_type(
        "number @min(18446744073709551615)",
        &["18446744073709551615", "2e19"],
        &["18446744073709551614"],
    );
    assert_type(
        "number @range(9007199254740993, 9007199254740995)",
        &["9007199254740993", "9007199254740994.0"],
        &["9007199254740992", "9007199254740992.0", "9007199254740996"],
    );
    assert_type("number @min(1e19)", &["10000000000000000000"], &["9223372036854775807"]);
    assert_type("number @max(-1e19)", &["-1e19"], &["-9223372036854775808"]);
    assert_type("number @int", &["4"], &["4.0"]);
    assert_type("number @float", &["4.0"], &["4"]);
}

#[test]
fn string_annotations() {
    assert_type("string @min_length(2) @max_length(3)", &["ab", "🦀🦀🦀"], &["🦀", "abcd"]);
    assert_type(r#"string @regex("b+")"#, &["abc"], &["ac"]);
    assert_type(
        r#"string @starts_with("a.") @end_with("$") @contains("*")"#,
        &["a.*$"],
        &["ab*$", "a.*", "a.$"],
    );
    assert_type("string[][] @length(1)", &["[[a], []]"], &["[[ab]]"]);
    assert_type("string @length(1)[] | number", &["[a]", "12"], &["[ab]"]);
}

#[test]
fn formats() {
    assert_type(
        "string @format(email)",
        &["kim+a@mail.example", "kim@[10.0.0.1]"],
        &["Kim@mail.example", "kim@host", ".kim@a.b"],
    );
    assert_type(
        "string @format(uuid)",
        &["00112233-aaaa-BBBB-cccc-0123456789ab"],
        &["00112233-aaaa-bbbb-cccc"],
    );
    assert_type(
        "string @format(ipv4)",
        &["10.0.200.255"],
        &["10.0.0.256", "10.0.0.01", "\"10.0.0.1\\n\""],
    );
    assert_type(
        "string @format(ipv6)",
        &["'::'", "a:b::c", "fe80::2%en1", "'::ffff:10.1.2.3'"],
        &["a:b:c", "a::b::c"],
    );
    assert_type(
        "string @format(url)",
        &["a.example.org", "ftp://u:p@10.0.0.1:21/a?b#c"],
        &["http://localhost", "-a.org", "a.org/b c"],
    );
    assert_type(
        "string @format(phone)",
        &["+46 (8) 123-456", "'0123'"],
        &["'012'", "12 34 56 78 90"],
    );
}

#[test]
fn unknown_keys_can_be_let_through() {
    let schema = schema("pool: { a = 1; } | { b?: number; c = 2; };");
    let evaluate = |unknown_keys| {
        let options = EvaluateOptions::default().with_unknown_keys(unknown_keys);
        schema.evaluate_with(yaml("{pool: {b: 0}, extra: x}"), options)
    };
    assert_eq!(codes(&evaluate(UnknownKeys::Error).unwrap_err()), ["schema::unknown-key"]);
    assert_eq!(codes(&evaluate(UnknownKeys::Warn).unwrap().warnings), ["schema::unknown-key"]);

    let ignored = evaluate(UnknownKeys::Ignore).unwrap();
    assert!(ignored.warnings.is_empty());
    assert_eq!(ignored.value, yaml("{pool: {b: 0, c: 2}, extra: x}"));
}

#[test]
fn messages_quote_no_values() {
    let schema = schema(
        r#"a: number; b: "x" | "y"; c: string @length(1); d: duration; e: string[]; f: string;
           constraints { validate subset(e, []); validate f == ""; }"#,
    );
    let report = schema
        .evaluate(yaml("{a: hush, b: hush, c: hush, d: hush, e: [hush], f: hush}"))
        .unwrap_err();
    assert_eq!(report.len(), 6);
    assert!(!format!("{report} {report:?}").contains("hush"));
}

#[test]
fn keys_that_differ_in_one_character_are_told_apart() {
    for length in 1..20 {
        let declared = "a".repeat(length);
        let schema = schema(&format!("{declared}?: number;"));
        assert!(schema.is_valid(&yaml(&format!("{declared}: 1"))));
        for position in 0..length {
            let other = format!("{}b{}", &declared[..position], &declared[position + 1..]);
            assert!(!schema.is_valid(&yaml(&format!("{other}: 1"))), "{other}");
        }
    }
}

#[test]
fn the_member_that_knows_the_keys_gives_its_defaults_when_unknown_keys_pass() {
    let schema = schema("sink: { file?: string; } | { host?: string; port = 514; };");
    for unknown_keys in [UnknownKeys::Warn, UnknownKeys::Ignore] {
        let options = EvaluateOptions::default().with_unknown_keys(unknown_keys);
        let outcome = schema.evaluate_with(yaml("sink: {host: logs}"), options).unwrap();
        assert_eq!(outcome.value, yaml("sink: {host: logs, port: 514}"));
        assert!(outcome.warnings.is_empty());
    }
}

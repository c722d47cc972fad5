//! What each format's text means.

use config_value::{Format, Kind, Limits, Source, from_json, from_toml, from_yaml};

use super::{codes, read};

#[track_caller]
fn assert_means(format: Format, text: &str, json: &str) {
    assert_eq!(read(format, text).unwrap(), from_json(json).unwrap());
}

#[test]
fn json_takes_comments_and_trailing_commas() {
    assert_means(Format::Json, "// a\r{\"k\": [1, /* b */ \"//\",],}", r#"{"k": [1, "//"]}"#);
}

#[test]
fn json_takes_nothing_else_from_json5() {
    for text in
        ["[1 2]", "{a: 1}", "+1", ".5", "5.", "NaN", "-Infinity", r#""\x41""#, "\u{b}1", "1,"]
    {
        assert_eq!(codes(&from_json(text).unwrap_err()), ["json::syntax"], "{text}");
    }
}

#[test]
fn integers_are_exact_over_i64_and_u64() {
    for number in [i128::from(i64::MIN), (1 << 53) + 1, u64::MAX.into()] {
        for (format, text) in [
            (Format::Json, format!("{{\"n\": {number}}}")),
            (Format::Toml, format!("n = {number}")),
            (Format::Yaml, format!("n: {number}")),
        ] {
            let value = read(format, &text).unwrap();
            assert_eq!(value.at("n").unwrap().to_integer().unwrap().get(), number);
        }
    }
}

#[test]
fn toml_has_the_additions_of_version_1_1() {
    assert_means(Format::Toml, "t = {\n a = \"\\e\\x41\", # c\n}", r#"{"t": {"a": "\u001bA"}}"#);
    assert!(matches!(from_toml("t = 07:30").unwrap().at("t").unwrap().kind(), Kind::DateTime(_)));
}

#[test]
fn toml_date_times_keep_their_spelling() {
    for text in ["1990-12-31 23:59:60z", "2024-02-29t01:02:03.123456789012-23:59", "0000-01-01"] {
        let value = from_toml(format!("t = {text}")).unwrap();
        assert_eq!(value.at("t").unwrap().to_date_time().unwrap().as_str(), text);
    }
}

#[test]
fn toml_keeps_the_order_of_keys_and_refuses_a_lone_cr() {
    let value = from_toml("z = 1\n[m.x]\n[a]\n[m]").unwrap();
    let keys: Vec<&str> = value.as_table().unwrap().keys().map(|key| key.as_str()).collect();
    assert_eq!(keys, ["z", "m", "a"]);
    assert_eq!(codes(&from_toml("a = 1\rb = 2").unwrap_err()), ["toml::syntax"]);
}

#[test]
fn yaml_follows_the_core_schema() {
    assert_means(
        Format::Yaml,
        "[off, True, tRUE, ~, 010, 0o10, 0xff, -0x1, +7, 1., .5e1, 1_0, 1:30, inf, ., 2024-01-01]",
        r#"["off", true, "tRUE", null, 10, 8, 255, "-0x1", 7, 1.0, 5.0, "1_0", "1:30", "inf", ".", "2024-01-01"]"#,
    );
}

#[test]
fn yaml_tags_choose_the_type() {
    assert_means(
        Format::Yaml,
        "- !!str 1\n- !!int '2'\n- !!float 3\n- ! 4\n- !!str\n- !!null\n- !!map {}",
        r#"["1", 2, 3.0, "4", "", null, {}]"#,
    );
}

#[test]
fn yaml_keys_are_text_as_written() {
    assert_means(
        Format::Yaml,
        "010: a\n1.10: b\ntrue: &k 0x1\n*k : c\n&j 99999999999999999999x: *j\n'<<': d",
        r#"{"010": "a", "1.10": "b", "true": 1, "0x1": "c", "99999999999999999999x": "99999999999999999999x", "<<": "d"}"#,
    );
}

#[test]
fn yaml_merges_own_keys_first_then_earlier_sources() {
    assert_means(
        Format::Yaml,
        "- &p {a: 1, b: 1, t: {x: 1}}\n- {t: {}, <<: [{b: 2}, *p]}",
        r#"[{"a": 1, "b": 1, "t": {"x": 1}}, {"a": 1, "b": 2, "t": {}}]"#,
    );
}

#[test]
fn a_yaml_alias_names_the_latest_anchor() {
    assert_means(Format::Yaml, "[&x 1, *x, &x 2, *x]", "[1, 1, 2, 2]");
}

#[test]
fn empty_yaml_documents_are_left_out() {
    for text in ["", "# note\n", "---\n", "---\n...\n"] {
        assert_means(Format::Yaml, text, "{}");
    }
    assert_means(Format::Yaml, "a: 1\n---\n", r#"{"a": 1}"#);
    assert!(from_yaml("null").unwrap().is_null());
}

#[test]
fn yaml_does_not_stop_silently_at_a_nul() {
    assert!(from_yaml("a: 1\n\0b: 2\n").is_err());
    assert!(from_yaml("a: 1 # \0\nb: 2\n").is_err());
}

#[test]
fn the_decoding_warning_comes_with_success_and_with_failure() {
    let legacy = |bytes: &[u8]| {
        Format::Toml.read(Source::from_bytes("a", bytes).unwrap(), Limits::default())
    };
    assert_eq!(codes(&legacy(b"a = '\xe9'").unwrap().warnings), ["source::not-utf8"]);
    assert_eq!(codes(&legacy(b"a = '\xe9'\nb").unwrap_err()), ["source::not-utf8", "toml::syntax"]);
}

#[test]
fn no_message_quotes_a_value() {
    for value in
        ["hunter2", "\"hunter2", "*hunter2", "!hunter2 x", "\"\\ud800hunter2\"", "1-hunter2"]
    {
        for (format, text) in [
            (Format::Json, format!("{{\"k\": {value}}}")),
            (Format::Toml, format!("k = {value}")),
            (Format::Yaml, format!("k: {value}\n]")),
        ] {
            let report = read(format, &text).unwrap_err();
            assert!(!format!("{report} {report:?}").contains("hunter2"), "{report}");
        }
    }
}

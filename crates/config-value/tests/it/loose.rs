//! Conversions of loose text.

use config_value::{DateTime, Integer, Span, Value, loose};
use diag::{Report, Source};

fn assert_refused<T: std::fmt::Debug, E>(convert: fn(&str) -> Result<T, E>, texts: &[&str]) {
    for text in ["", " "].iter().chain(texts) {
        assert!(convert(text).is_err(), "{text:?} was accepted");
    }
}

#[test]
fn booleans() {
    for text in ["TRUE", " t ", "Yes", "y", "on", "ok", "pass", "-2", "0.5", "1e-999"] {
        assert_eq!(loose::bool(text), Ok(true), "{text}");
    }
    for text in ["False", "f", "NO", "n", "off", "fail", "0", "-0.00", "0e5"] {
        assert_eq!(loose::bool(text), Ok(false), "{text}");
    }
    assert_refused(loose::bool, &["enabled", "NaN", "inf", "0x1"]);
}

#[test]
fn integers() {
    for (text, number) in [
        ("010", 10),
        ("+3", 3),
        (" -9 ", -9),
        ("0Xab", 171),
        ("0b101", 5),
        ("0xFFFFFFFFFFFFFFFF", -1),
    ] {
        assert_eq!(loose::signed(text), Ok(number), "{text}");
    }
    assert_eq!(loose::integer("18446744073709551615"), Ok(Integer::from(u64::MAX)));
    assert_eq!(loose::unsigned("0xFFFFFFFFFFFFFFFF"), Ok(u64::MAX));
    assert_refused(
        loose::signed,
        &["2.0", "2e3", "2_000", "2,000", "-0x1", "0x+1", "0x", "9223372036854775808"],
    );
    assert_refused(loose::unsigned, &["-1", "18446744073709551616"]);
}

#[test]
fn floats() {
    for (text, number) in
        [("3", 3.0), (".25", 0.25), ("7.", 7.0), ("-2E-1", -0.2), ("-Infinity", f64::NEG_INFINITY)]
    {
        assert_eq!(loose::float(text), Ok(number), "{text}");
    }
    assert!(loose::float("NaN").unwrap().is_nan());
    assert_refused(loose::float, &["2,5", "0x10", "2f", "inf", "1e999", "."]);
}

#[test]
fn date_times() {
    let in_utc = |text| DateTime::from(loose::date_time(text).unwrap().instant().unwrap()).to_iso();
    assert_eq!(in_utc("2025-1-9"), "2025-01-09T00:00:00Z");
    assert_eq!(in_utc("2025/01/09T7:05:09.25"), "2025-01-09T07:05:09.25Z");
    assert_eq!(in_utc("1/9/2025 12:05 AM"), "2025-01-09T00:05:00Z");
    assert_eq!(in_utc("1/9/2025 12:05pm -0130"), "2025-01-09T13:35:00Z");
    assert_eq!(in_utc("86400"), "1970-01-02T00:00:00Z");
    let refused = [
        "09:15",
        "Jan 9, 2025",
        "2025-02-29",
        "13/1/2025",
        "2025-01/09",
        "1/9/25",
        "2025-01-09 13:00 PM",
        "2025-01-09 10:00+01:75",
    ];
    assert_refused(loose::date_time, &refused);
}

#[test]
fn durations() {
    let milliseconds = |text| loose::duration(text).unwrap().length().num_milliseconds();
    assert_eq!(milliseconds("1:30"), 5_400_000);
    assert_eq!(milliseconds("-2.00:00:01.5"), -172_801_500);
    assert_eq!(milliseconds("2:0:1:0"), 172_860_000);
    assert_eq!(milliseconds(" 45s "), 45_000);
    assert_refused(loose::duration, &["24:00", "1:60", "0:0:60", "1.5", "1:2:3:4:5"]);
    assert_eq!(loose::duration("45").unwrap_err().wanted(), "a duration with a unit");
}

#[test]
fn bytes() {
    assert_eq!(loose::bytes("1f, 20;200 0x0b 0b1"), Ok(vec![0x1f, 0x20, 200, 0x0b, 0xb1]));
    assert_eq!(loose::bytes("BASE64:+/8="), Ok(vec![0xfb, 0xff]));
    assert_eq!(loose::bytes("base64:-_8"), Ok(vec![0xfb, 0xff]));
    assert_refused(loose::bytes, &["cafebabe", "256", "-1", ",", "base64:*"]);
}

#[test]
fn only_loose_text_is_converted() {
    assert_eq!(Value::loose("0042", Span::NOWHERE).to_integer(), Ok(42.into()));
    let source = Source::new("a.json", r#"{"pin": "0042"}"#);
    let strict = Value::new("0042", source.span(8..14));
    let error = strict.to_integer().unwrap_err().to_diagnostic("`pin`", strict.span().clone());
    insta::assert_snapshot!(Report::from(error).render());
}

#[test]
fn only_a_variable_splits_at_commas() {
    let elements = |text, span| Value::loose(text, span).elements().unwrap().into_owned();
    assert_eq!(elements("a, b", Span::of_variable("HOSTS")), ["a".into(), "b".into()]);
    assert_eq!(elements("", Span::of_variable("HOSTS")), []);
    assert_eq!(elements("a,b", Span::NOWHERE), ["a,b".into()]);
    assert_eq!(Value::from("a").elements(), None);
}

#[test]
fn keys_match_in_any_case_and_with_either_dash() {
    assert!(loose::same_key("Pool-Size", "pool_size"));
    assert!(loose::same_key("ΟΔΟΣ", "οδος"));
    assert!(!loose::same_key("poolsize", "pool_size"));
}

//! Input at and past the limits, on the 2 MB stack of a test's thread.

use config_value::{Format, Limits};

use super::{FORMATS, codes, read};

/// Every way to nest, `levels` deep.
fn nested(levels: usize) -> Vec<(Format, String)> {
    let wrap =
        |open: &str, close: &str, times| format!("{}1{}", open.repeat(times), close.repeat(times));
    let dotted = |parts: usize| vec!["a"; parts].join(".");
    vec![
        (Format::Json, wrap("[", "]", levels)),
        (Format::Json, wrap("{\"a\":", "}", levels)),
        (Format::Toml, format!("a = {}", wrap("[", "]", levels - 1))),
        (Format::Toml, format!("a = {}", wrap("{a=", "}", levels - 1))),
        (Format::Toml, format!("{} = 1", dotted(levels))),
        (Format::Toml, format!("[{}]", dotted(levels - 1))),
        (Format::Toml, format!("[[{}]]", dotted(levels - 2))),
        (Format::Yaml, wrap("[", "]", levels)),
        (Format::Yaml, wrap("{a: ", "}", levels)),
        (Format::Yaml, wrap("- ", "", levels)),
        (Format::Yaml, format!("- &a {}\n- [[*a]]", wrap("[", "]", levels - 3))),
    ]
}

#[test]
fn the_deepest_allowed_value_is_read_and_written() {
    for (format, text) in nested(128) {
        let value = read(format, &text).unwrap();
        assert_eq!(read(format, &format.write(&value, Limits::default()).unwrap()).unwrap(), value);
    }
}

#[test]
fn deeper_values_are_refused() {
    for (format, text) in [129, 100_000].into_iter().flat_map(nested) {
        assert_eq!(
            codes(&read(format, &text).unwrap_err()),
            ["limit::depth"],
            "{format:?} {text:.20}"
        );
    }
}

#[test]
fn unclosed_brackets_give_one_error() {
    for format in FORMATS {
        for count in [60, 100_000] {
            let key = if format == Format::Toml { "a = " } else { "" };
            assert_eq!(read(format, &format!("{key}{}", "[".repeat(count))).unwrap_err().len(), 1);
        }
    }
}

#[test]
fn aliases_that_double_are_refused() {
    let lines = (1..50).map(|n| format!("- &a{n} [*a{0}, *a{0}]\n", n - 1));
    let text = format!("- &a0 x\n{}", lines.collect::<String>());
    assert_eq!(codes(&read(Format::Yaml, &text).unwrap_err()), ["limit::expansion"]);
}

#[test]
fn the_caller_sets_the_limits() {
    let refusal = |limits| Format::Yaml.read("[&a [1], *a]", limits).unwrap_err();
    assert_eq!(codes(&refusal(Limits::default().with_depth(1))), ["limit::depth"]);
    assert_eq!(codes(&refusal(Limits::default().with_expansion(8))), ["limit::expansion"]);
    assert_eq!(codes(&refusal(Limits::default().with_file_size(4))), ["limit::file-size"]);
    for (format, text) in nested(150) {
        assert!(format.read(text, Limits::default().with_depth(150)).is_ok());
    }
}

#[test]
fn every_repeated_key_is_reported() {
    let json = format!("{{{}}}", "\"a\": 1,".repeat(10_001));
    let (toml, yaml) = ("a = 1\n".repeat(10_001), "a: 1\n".repeat(10_001));
    for (format, text) in FORMATS.into_iter().zip([json, toml, yaml]) {
        assert_eq!(read(format, &text).unwrap_err().len(), 10_000);
    }
}

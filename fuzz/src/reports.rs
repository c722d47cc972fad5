//! What holds for every report.

use diag::{Report, Span, Style};

/// The result of a stage that passed. One that failed must say why.
#[track_caller]
pub fn passed<T>(result: Result<T, Report>) -> Option<T> {
    match result {
        Ok(value) => Some(value),
        Err(report) => {
            assert!(report.has_errors(), "a failure without an error");
            check_report(&report);
            None
        }
    }
}

/// Checks that a report points into its files, and is safe to show in every style.
pub fn check_report(report: &Report) {
    if report.is_empty() {
        return;
    }
    for diagnostic in report.iter() {
        assert!(!diagnostic.message().is_empty(), "{} has no message", diagnostic.code());
        check_span(diagnostic.span(), diagnostic.code());
        for label in diagnostic.related() {
            check_span(label.span(), diagnostic.code());
        }
    }

    let [human, colored, short, json] =
        [Style::Human, Style::Colored, Style::Short, Style::Json].map(|it| report.render_as(it));
    for text in [&human, &short, &json] {
        assert!(!has_control(text.as_bytes(), b"\n"), "a control character in {text:?}");
    }
    assert!(!has_control(colored.as_bytes(), b"\n\x1b"), "a control character in {colored:?}");
    assert_eq!(short.lines().count(), report.len(), "not a line for each in {short}");
    assert_eq!(json.lines().count(), report.len(), "not a line for each in {json}");
    for line in json.lines() {
        assert!(serde_json::from_str::<serde::de::IgnoredAny>(line).is_ok(), "not JSON: {line}");
    }
}

/// Checks that a span covers whole characters of its source.
pub fn check_span(span: &Span, owner: &str) {
    if let Some(source) = span.source() {
        let range = span.range().start()..span.range().end();
        assert!(source.text().get(range.clone()).is_some(), "{owner} is at {range:?}");
    }
}

/// Whether UTF-8 text has a C0 or C1 control that is not among the `allowed`.
fn has_control(text: &[u8], allowed: &[u8]) -> bool {
    text.iter().enumerate().any(|(position, byte)| match byte {
        0xC2 => matches!(text.get(position + 1), Some(0x80..0xA0)),
        _ => byte.is_ascii_control() && !allowed.contains(byte),
    })
}

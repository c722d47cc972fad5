//! The renderings of a report.

use diag::{Diagnostic, Report, Source, Span, Style};

fn typo() -> Report {
    let data = Source::new("app.toml", "[server]\nhost = \"hunter2\"\nprot = 8080\n");
    let schema = Source::new("app.csl", "config App {\n  port: number;\n}\n");
    Diagnostic::error("test::unknown-key", "unknown key `prot` in `server`")
        .at(data.span(26..30))
        .with_label(data.span(0..8), "in this table")
        .with_label(schema.span(15..19), "declared here")
        .with_note("keys are case-sensitive")
        .with_suggestion("port")
        .into()
}

#[test]
fn human() {
    insta::assert_snapshot!(typo().render());
}

#[test]
fn short() {
    assert_eq!(
        typo().render_as(Style::Short),
        "app.toml:3:1: error[test::unknown-key]: unknown key `prot` in `server`\n"
    );
}

#[test]
fn json() {
    let line: serde_json::Value = serde_json::from_str(&typo().render_as(Style::Json)).unwrap();
    let label = |file, line, column, end_column, message| serde_json::json!({"file": file, "line": line, "column": column, "end_line": line, "end_column": end_column, "message": message});
    let expected = serde_json::json!({
        "severity": "error", "code": "test::unknown-key", "message": "unknown key `prot` in `server`",
        "file": "app.toml", "line": 3, "column": 1,
        "labels": [label("app.toml", 3, 1, 5, ""), label("app.toml", 1, 1, 9, "in this table"), label("app.csl", 2, 3, 7, "declared here")],
        "notes": ["keys are case-sensitive"], "help": "did you mean `port`?",
    });
    assert_eq!(line, expected);
}

#[test]
fn display_and_debug_show_no_source_text() {
    let report = typo();
    assert_eq!(format!("{report}"), "app.toml:3:1: unknown key `prot` in `server`");
    assert_eq!(format!("{report:#?}"), format!("{report}"));
    assert!(!format!("{:?}", report.iter().next().unwrap().related()).contains("hunter2"));
}

#[test]
fn a_variable_is_named() {
    let error = Diagnostic::error("test::type", "`port` must be a number")
        .at(Span::of_variable("APP_PORT"));
    assert_eq!(error.to_string(), "APP_PORT: `port` must be a number");
    insta::assert_snapshot!(Report::from(error).render());
}

#[test]
fn control_characters_never_get_through() {
    let nasty = "\x1b[2J\u{9b}1m\u{202e}\x07\r";
    let source = Source::new(nasty, format!("{nasty}key"));
    let error = Diagnostic::error("test::nasty", nasty).at(source.span(0..nasty.len() + 3));
    let report = Report::from(error.with_primary_label(nasty).with_note(nasty).with_help(nasty));
    for text in [
        report.to_string(),
        report.render(),
        report.render_as(Style::Short),
        report.render_as(Style::Json),
    ] {
        assert!(!text.contains(['\x1b', '\u{9b}', '\u{202e}', '\x07', '\r']), "{text:?}");
    }
}

#[test]
fn line_ends_do_not_change_a_snippet() {
    let render = |end: &str| {
        let source = Source::new("a", ["one", "two", "three"].join(end));
        let start = source.text().find("wo").unwrap();
        Report::from(
            Diagnostic::error("test::lines", "here").at(source.span(start..source.text().len())),
        )
        .render()
    };
    assert_eq!(render("\r\n"), render("\n"));
    assert_eq!(render("\r"), render("\n"));
}

#[test]
fn a_very_long_line_is_cut_but_keeps_its_column() {
    let source =
        Source::new("min.json", format!("[{}oops{}]", "1,".repeat(5000), ",2".repeat(5000)));
    insta::assert_snapshot!(
        Report::from(Diagnostic::error("test::long", "here").at(source.span(10_001..10_005)))
            .render()
    );
}

#[test]
fn any_range_renders() {
    for text in ["", "\n", "é\r\n😀\t\r", "a\u{200d}\u{301}\n\nb"] {
        let source = Source::new("a", text);
        for start in 0..text.len() + 2 {
            for end in 0..text.len() + 2 {
                let error = Diagnostic::error("test::range", "here").at(source.span(start..end));
                let rendered =
                    Report::from(error.with_label(source.span(end..end), "and here")).render();
                assert!(rendered.starts_with("error[test::range]: here"));
            }
        }
    }
}

#[test]
fn human_output_stops_at_a_hundred_and_keeps_the_error() {
    let source = Source::new("a", "x\n".repeat(10_000));
    let mut report: Report = (0..9999)
        .map(|line| Diagnostic::warning("test::many", "hm").at(source.span(line * 2..line * 2 + 1)))
        .collect();
    report.push(Diagnostic::error("test::last", "no").at(source.span(19_998..19_999)));
    let rendered = report.render();
    assert_eq!(rendered.matches("warning[test::many]").count(), 99);
    assert!(rendered.contains("a:10000:1"));
    assert!(rendered.ends_with("... and 9900 more, not shown\n"));
}

#[test]
fn finishing_sorts_and_drops_repeats() {
    let (first, second) = (Source::new("z", "abc"), Source::new("a", "abc"));
    let places = [first.span(2..3), second.span(0..1), first.span(0..1), first.span(2..3)];
    let report: Report =
        places.into_iter().map(|place| Diagnostic::warning("test::order", "w").at(place)).collect();
    let warnings = report.finish(()).unwrap().warnings;
    assert_eq!(warnings.to_string(), "z:1:1: warning: w\nz:1:3: warning: w\na:1:1: warning: w");
    assert_eq!(warnings.deny_warnings().finish(()).unwrap_err().errors().count(), 3);
}

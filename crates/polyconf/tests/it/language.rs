//! Telling languages apart, and files of any language.

use polyconf::{Language, Limits, Source};

#[test]
fn the_extension_counts_in_any_letter_case() {
    assert_eq!(Language::detect("conf/App.YML", ""), Some(Language::Yaml));
    assert_eq!(Language::detect("$.sky", ""), Some(Language::Laconfig));
    assert_eq!(Language::detect("app.json/notes", ""), None);
}

#[test]
fn a_csl_file_is_told_by_its_first_word() {
    for text in ["domain A {}", "// note\r/* more */ Config /**/ {", "CONFIG{"] {
        assert_eq!(Language::detect("a.csl", text), Some(Language::CslCore), "{text}");
    }
    for text in ["", "config Domain {}", "// DOMAIN A", "DOMAINS {", "é"] {
        assert_eq!(Language::detect("a.csl", text), Some(Language::CslSchema), "{text}");
    }
}

#[test]
fn every_language_is_checked() {
    for &language in Language::ALL {
        assert_eq!(Language::from_name(language.name()), Some(language));
        let report = polyconf::check(Source::new("a", "} ]"), language, Limits::default());
        assert!(report.to_string().starts_with("a:1:"), "{language}: {report}");
    }
}

#[test]
fn a_yaml_stream_has_several_documents() {
    let count =
        |text, language| polyconf::read(text, language, Limits::default()).unwrap().value.len();
    assert_eq!(count("a: 1\n---\na: 2\n", Language::Yaml), 2);
    assert_eq!(count("app { a=1 }", Language::Laconfig), 1);
}

#[test]
fn a_failed_parse_also_reports_the_mistakes_in_the_rest() {
    let policy = "DOMAIN D { VARIABLES { a: Int }\nSTATE_CONSTRAINT r { ALWAYS THEN a < }\nSTATE_CONSTRAINT s { ALWAYS THEN b } }";
    let reports = [
        csl_schema::parse("config C {\n  a number;\n  b: strin;\n}").unwrap_err(),
        csl_core::parse(policy).unwrap_err(),
        suzu::parse("a: 1\nb: 1 2\nc: d").unwrap_err(),
        ucfml::parse("Meta:\n  Title: \"open\n  About: $nowhere").unwrap_err(),
    ];
    for report in reports {
        let lines: Vec<_> = report.iter().map(|error| error.span().start().unwrap().line).collect();
        assert_eq!(lines, [2, 3], "{report}");
    }
}

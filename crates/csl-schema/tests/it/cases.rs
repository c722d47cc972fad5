//! The files in `tests/cases`, each with a snapshot of what it gives.

use std::fs;
use std::path::Path;

use config_value::{from_yaml, to_json};
use csl_schema::{Schema, Source};

fn source(path: &Path) -> Source {
    Source::new(path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(path).unwrap())
}

fn schema(path: &Path) -> Schema {
    csl_schema::parse(source(path)).unwrap().check().unwrap()
}

#[test]
fn parse() {
    insta::glob!("../cases", "parse/*.csl", |path| {
        let report = csl_schema::parse(source(path))
            .map_or_else(|report| report, |ast| ast.warnings().clone());
        assert_eq!(
            csl_schema::check(source(path)).render(),
            report.render(),
            "a failed parse reports all that checking does"
        );
        insta::assert_snapshot!(report.render());
    });
}

#[test]
fn check() {
    insta::glob!("../cases", "check/*.csl", |path| {
        let mut report = csl_schema::check(source(path));
        if let (false, Ok(ast)) = (report.has_errors(), csl_schema::parse(source(path))) {
            report.extend(ast.check().err().into_iter().flatten());
        }
        insta::assert_snapshot!(report.render());
    });
}

#[test]
fn eval() {
    insta::glob!("../cases", "eval/*.csl", |path| {
        let document = from_yaml(source(&path.with_extension("yaml"))).unwrap();
        insta::assert_snapshot!(match schema(path).evaluate(document) {
            Ok(outcome) => outcome.warnings.render() + &to_json(&outcome.value).unwrap(),
            Err(report) => report.render(),
        });
    });
}

#[test]
fn export() {
    insta::glob!("../cases", "export/*.csl", |path| {
        let exported = schema(path).to_json_schema();
        insta::assert_snapshot!(exported.warnings.render() + &to_json(&exported.value).unwrap());
    });
}

#[test]
fn markdown() {
    insta::glob!("../cases", "doc/*.csl", |path| insta::assert_snapshot!(
        schema(path).to_markdown()
    ));
}

#[test]
fn html() {
    insta::glob!("../cases", "doc/*.csl", |path| {
        let page = schema(path).to_html();
        insta::assert_snapshot!(page.split_once("</head>\n").unwrap().1);
    });
}

#[test]
fn unknown_config() {
    let ast =
        csl_schema::parse(Source::new("two.csl", "config Reader {}\nconfig Writer {}\n")).unwrap();
    assert_eq!(ast.names().collect::<Vec<_>>(), ["Reader", "Writer"]);
    assert_eq!(ast.check_named("Writer").unwrap().name(), "Writer");
    insta::assert_snapshot!(ast.check_named("Printer").unwrap_err().render());
}

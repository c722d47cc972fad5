//! The files under `tests/cases`.

use std::fs;
use std::path::Path;

use ucfml::{Source, Value};

fn source(path: &Path) -> Source {
    Source::new(path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(path).unwrap())
}

/// The diagnostics, the fields that are shown, and the files or their preview.
fn evaluate(path: &Path) -> String {
    let answers = path.with_extension("json");
    let answers = if answers.exists() {
        config_value::from_json(source(&answers)).unwrap()
    } else {
        Value::default()
    };
    let evaluation = ucfml::parse(source(path)).unwrap().check().unwrap().evaluate(&answers);
    let names: Vec<&str> = evaluation.fields().map(|field| field.name.as_str()).collect();
    let state = if evaluation.files().is_ok() { "file" } else { "preview" };
    let files: String = evaluation
        .preview()
        .iter()
        .map(|file| format!("--- {state} {}\n{}", file.name(), file.text()))
        .collect();
    format!("{}--- fields {names:?}\n{files}", evaluation.report().render())
}

#[test]
fn parse_cases() {
    insta::glob!("../cases", "parse/*.ucfml", |path| insta::assert_snapshot!(
        ucfml::check(source(path)).render()
    ));
}

#[test]
fn check_cases() {
    insta::glob!("../cases", "check/*.ucfml", |path| {
        let report = ucfml::check(source(path));
        assert_eq!(ucfml::parse(source(path)).unwrap().check().is_err(), report.has_errors());
        insta::assert_snapshot!(report.render());
    });
}

#[test]
fn eval_cases() {
    insta::glob!("../cases", "eval/*.ucfml", |path| insta::assert_snapshot!(evaluate(path)));
}

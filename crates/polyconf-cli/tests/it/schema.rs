//! `check`, `validate` and `schema` on CSL schemas.

use serde_json::{Value, json};

use crate::support::{Folder, Output, root};

const SCHEMA: &str = "config App { size: number @min(1) = 2; extras?: any{} }";

fn run(files: &[(&str, &str)], args: &str) -> Output {
    Folder::with(files)
        .run(&args.split(' ').chain(["--message-format", "short"]).collect::<Vec<_>>())
}

fn validate(document: &str, flags: &str) -> Output {
    run(
        &[("a.csl", SCHEMA), ("a.yaml", document)],
        &format!("validate --schema a.csl {flags}a.yaml"),
    )
}

#[test]
fn check_shows_warnings_and_lints_on_request() {
    let plain = run(&[("a.csl", SCHEMA)], "check a.csl");
    assert_eq!(
        plain.stderr,
        "a.csl:1:54: warning[schema::missing-semicolon]: missing `;` before `}`\n"
    );
    let linted = run(&[("a.csl", SCHEMA)], "check --lint a.csl");
    assert_eq!((linted.status, linted.stderr.lines().count()), (0, 2));
}

#[test]
fn validate_prints_the_defaults_and_none_of_the_schemas_warnings() {
    let output = validate("{}", "--print ");
    assert_eq!((output.status, &*output.stderr), (0, ""));
    assert_eq!(serde_json::from_str::<Value>(&output.stdout).unwrap(), json!({"size": 2}));
    assert_eq!(validate("{}", "").stdout, "");
}

#[test]
fn validate_checks_each_document_of_a_stream() {
    let output = validate("size: 0\n---\nsize: 1\n---\nsize: x\n", "");
    let places: Vec<_> =
        output.stderr.lines().map(|line| line.split(": ").next().unwrap()).collect();
    assert_eq!((output.status, places), (1, vec!["a.yaml:1:7", "a.yaml:5:7"]));
}

#[test]
fn unknown_keys_can_be_softened() {
    for (action, status, lines) in [("error", 1, 1), ("warn", 0, 1), ("ignore", 0, 0)] {
        let output = validate("colour: red", &format!("--unknown-keys {action} "));
        assert_eq!((output.status, output.stderr.lines().count()), (status, lines), "{action}");
    }
}

#[test]
fn a_broken_schema_shows_all_its_errors() {
    let files = [("a.csl", "config App { size number; name: text; }"), ("a.json", "{}")];
    let output = run(&files, "validate --schema a.csl a.json");
    assert_eq!((output.status, output.stderr.lines().count()), (1, 2));
}

#[test]
fn several_configs_need_a_name() {
    let files = [("a.csl", "config Reader {}\nconfig Writer {}")];
    assert_eq!(run(&files, "schema doc a.csl").status, 2);
    assert_eq!(run(&files, "schema doc a.csl --name Printer").status, 2);
    assert!(run(&files, "schema doc a.csl --name Writer").stdout.starts_with("# Writer\n"));
}

#[test]
fn doc_writes_a_page_and_export_writes_json() {
    assert!(
        run(&[("a.csl", SCHEMA)], "schema doc --html a.csl").stdout.starts_with("<!DOCTYPE html>")
    );
    let exported: Value =
        serde_json::from_str(&run(&[("a.csl", SCHEMA)], "schema export a.csl").stdout).unwrap();
    assert_eq!(exported["properties"]["size"]["minimum"], 1);
}

#[test]
fn the_examples_are_valid_and_broken_as_named() {
    let example = |name| std::fs::read_to_string(root().join("docs/examples").join(name)).unwrap();
    let schema = example("service.csl");
    assert_eq!(run(&[("a.csl", &schema)], "check --lint a.csl").stderr, "");
    for (name, errors) in [("service.yaml", 0), ("service-broken.yaml", 4)] {
        let output = run(
            &[("a.csl", &schema), ("a.yaml", &example(name))],
            "validate --schema a.csl a.yaml",
        );
        assert_eq!(output.stderr.lines().count(), errors, "{name}");
    }
}

#[test]
fn a_guess_at_the_schemas_encoding_is_not_silent() {
    let folder = Folder::with(&[]);
    folder.write("a.csl", b"config App {} // \xE9");
    let output = folder.run(&["schema", "doc", "a.csl"]);
    assert!(output.status == 0 && output.stderr.contains("source::not-utf8"));
}

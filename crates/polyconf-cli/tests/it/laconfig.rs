//! `check`, `eval` and `get` on Laconfig files.

use serde_json::{Value, json};

use crate::support::{Folder, Output, run};

const APP: &str = "app { id=7 _include { name=db file=db.laconf } tag=a tag=null }";
const DB: &str = "db=main { url=\"pg://$(/$id)\" wait=1m }";

fn folder() -> Folder {
    Folder::with(&[("app.laconf", APP), ("db.laconf", DB), ("live.laconf", "app { id=8 }")])
}

fn json_of(output: Output) -> Value {
    assert_eq!((output.status, output.stderr.as_str()), (0, ""));
    serde_json::from_str(&output.stdout).unwrap()
}

#[test]
fn eval_runs_includes_then_overrides_then_references() {
    assert_eq!(
        json_of(folder().run(&["eval", "app.laconf", "live.laconf"])),
        json!({"id": "8", "tag": ["a", null], "db": {"-section-value": "main", "url": "pg://8", "wait": "1m"}}),
    );
}

#[test]
fn the_raw_tree_keeps_includes_and_references() {
    assert_eq!(
        json_of(folder().run(&["eval", "db.laconf", "--tree", "--raw"])),
        json!({"name": "db", "value": "main", "attributes": [["url", "pg://$(/$id)"], ["wait", "1m"]], "sections": []}),
    );
    let merged = json_of(folder().run(&["eval", "app.laconf", "live.laconf", "--raw"]));
    assert_eq!((&merged["id"], &merged["_include"]["name"]), (&json!("8"), &json!("db")));
}

#[test]
fn get_prints_text_or_a_conversion() {
    let folder = folder();
    assert_eq!(folder.run(&["get", "app.laconf", "/db[main]/$url"]).stdout, "pg://7\n");
    assert_eq!(
        folder.run(&["get", "app.laconf", "db/$wait", "--as", "duration"]).stdout,
        "60000\n"
    );
    assert_eq!(folder.run(&["get", "app.laconf", "$[2]"]).stdout, "\n");
    assert_eq!(folder.run(&["get", "app.laconf", "/cache"]).status, 1);
}

#[test]
fn check_gives_advice_only_when_asked() {
    let folder = folder();
    assert_eq!(folder.run(&["check", "app.laconf", "db.laconf"]).stderr, "");
    let linted = folder.run(&["check", "app.laconf", "--lint"]);
    assert_eq!(linted.status, 0);
    assert!(linted.stderr.contains("laconfig::repeated-attribute"));
}

#[test]
fn one_run_reports_every_broken_file() {
    let folder = Folder::with(&[("a.laconf", "app { x }"), ("b.laconf", "app { y= }")]);
    let output = folder.run(&["eval", "a.laconf", "b.laconf", "--message-format", "short"]);
    assert_eq!((output.status, output.stderr.lines().count()), (1, 2));
}

#[test]
fn other_formats_are_written_as_laconfig() {
    let folder = Folder::with(&[("a.json", r#"{"port": [1, 2], "none": []}"#)]);
    let output = folder.run(&["eval", "a.json", "--to", "laconfig"]);
    assert_eq!(output.stdout, "config\n{\n  port=1\n  port=2\n}\n");
    assert!(output.stderr.contains("laconfig::lossy-write"));
}

#[cfg(unix)]
#[test]
fn a_variable_that_is_not_unicode_is_an_error() {
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::with(&[("a.laconf", "app { a=$(~ODD) }")]);
    let odd = std::ffi::OsStr::from_bytes(b"\xFF");
    insta::assert_snapshot!(run(folder.command(&["eval", "a.laconf"]).env("ODD", odd), "").stderr);
}

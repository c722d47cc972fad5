//! Suzu files through the command.

use crate::support::{Folder, root};

const PARTS: &str = "Part { name :sequence, bin :natural }
parts |=|Part {
    | name   | bin |
    | \"bolt\" | 90  |
    | \"nut\"  | :*2 |
}
";

#[test]
fn eval_prints_the_data_and_keeps_notes_out_of_it() {
    let folder = Folder::with(&[("a.suzu", "size: 6 * 7\nprint size + 1")]);
    let output = folder.run(&["eval", "a.suzu", "--message-format", "short"]);
    assert_eq!((output.status, output.stdout.as_str()), (0, "{\n  \"size\": 42\n}\n"));
    assert_eq!(output.stderr, "a.suzu:2:1: note[suzu::print]: 43\n");
}

#[test]
fn get_prints_a_cell() {
    let output = Folder::with(&[("a.suzu", PARTS)]).run(&["get", "a.suzu", "parts[1].bin"]);
    assert_eq!((output.status, output.stdout.as_str()), (0, "180\n"));
}

#[test]
fn a_syntax_error_does_not_hide_later_mistakes() {
    let folder = Folder::with(&[("a.suzu", "a: 1 +* 2\nb: 1 / 0\n")]);
    for command in ["check", "eval"] {
        let output = folder.run(&[command, "a.suzu", "--message-format", "short"]);
        assert_eq!((output.status, output.stdout.as_str()), (1, ""));
        assert_eq!(output.stderr.lines().count(), 2, "{}", output.stderr);
    }
}

#[test]
fn validate_points_at_the_cell() {
    let schema = "config Store { parts: { name: string; bin: number @max(100); }[]; }";
    let folder = Folder::with(&[("a.suzu", PARTS), ("s.csl", schema)]);
    let output =
        folder.run(&["validate", "--schema", "s.csl", "a.suzu", "--message-format", "short"]);
    assert_eq!(output.status, 1);
    assert!(output.stderr.starts_with("a.suzu:5:16: error"), "{}", output.stderr);
}

#[test]
fn the_example_has_nothing_to_report() {
    let example = root().join("docs/examples/bakery.suzu");
    let output = Folder::with(&[]).run(&["check", "--lint", example.to_str().unwrap()]);
    assert_eq!((output.status, output.stdout.as_str(), output.stderr.as_str()), (0, "", ""));
}

//! No edit ends the server.

use std::fs;
use std::path::{Path, PathBuf};

use polyconf::Language;
use serde_json::{Value, json};

use super::editor::{Editor, end_of};
use crate::support::root;

const AT_THE_CURSOR: [&str; 3] = ["completion", "hover", "definition"];
const ABOUT_THE_FILE: [&str; 2] = ["documentSymbol", "semanticTokens/full"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// A session in a copy of the examples, so that schemas and includes are there, and their texts.
fn examples() -> (Editor, Vec<(String, String)>) {
    let folder = root().join("docs/examples");
    let read = |path: PathBuf| {
        let name = path.strip_prefix(&folder).unwrap().to_str().unwrap().to_owned();
        Language::detect(&name, "").map(|_| (name, fs::read_to_string(&path).unwrap()))
    };
    let files: Vec<(String, String)> = files_under(&folder).into_iter().filter_map(read).collect();
    assert!(files.len() >= 5, "an example of each language is expected");
    let borrowed: Vec<(&str, &str)> = files.iter().map(|(name, text)| (&**name, &**text)).collect();
    (Editor::with(&borrowed), files)
}

fn ask_all(editor: &mut Editor, methods: &[&str], name: &str, position: &Value) {
    for method in methods {
        let params = json!({"textDocument": {"uri": editor.uri(name)}, "position": position});
        editor.ask(&format!("textDocument/{method}"), params);
    }
}

/// Each character is an edit of its own. Every `stride` bytes, every request is made.
fn type_every_example(stride: usize) {
    let (mut editor, files) = examples();
    for (name, text) in &files {
        editor.open(name, text);
        let symbols = |editor: &mut Editor| {
            editor.ask(
                "textDocument/documentSymbol",
                json!({"textDocument": {"uri": editor.uri(name)}}),
            )
        };
        let whole = symbols(&mut editor);
        editor.change(name, &[json!({"text": ""})]);
        for (offset, character) in text.char_indices() {
            let (before, after) =
                (end_of(&text[..offset]), end_of(&text[..offset + character.len_utf8()]));
            editor.change(
                name,
                &[json!({"range": {"start": before, "end": before}, "text": character})],
            );
            if offset.is_multiple_of(stride) {
                ask_all(&mut editor, &AT_THE_CURSOR, name, &after);
                ask_all(&mut editor, &ABOUT_THE_FILE, name, &after);
            }
        }
        assert_eq!(symbols(&mut editor), whole, "{name}");
        editor.tell("didClose", name);
    }
    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.exit(), 0);
}

#[test]
fn every_example_is_typed_a_character_at_a_time() {
    type_every_example(23);
}

#[test]
#[ignore = "takes minutes in a debug build"]
fn every_example_is_typed_with_every_request_after_every_character() {
    type_every_example(1);
}

#[test]
fn every_example_is_damaged_in_the_middle() {
    const DAMAGE: [&str; 13] =
        ["", "\"", "😀", "{", "]", "\r", "$(", "\\", ":é", "/*", "\n- ", "'", "\0"];
    let (mut editor, files) = examples();
    for (name, text) in &files {
        editor.open(name, text);
        for (turn, offset) in (0..text.len()).step_by(97).enumerate() {
            let (start, end) =
                (text.floor_char_boundary(offset), text.ceil_char_boundary(offset + turn % 7));
            let before = [&text[..start], DAMAGE[turn % DAMAGE.len()]].concat();
            editor.change(name, &[json!({"text": format!("{before}{}", &text[end..])})]);
            ask_all(&mut editor, &AT_THE_CURSOR, name, &end_of(&before));
            ask_all(&mut editor, &ABOUT_THE_FILE, name, &Value::Null);
        }
        editor.tell("didClose", name);
    }
}

#[test]
fn deep_nesting_is_a_diagnostic_in_every_language() {
    let mut editor = Editor::with(&[("a.csl", "config A { *: any{}; }")]);
    for (name, start, level) in [
        ("b.csl", "config A { a: ", "{ a: "),
        ("c.csl", "DOMAIN D { STATE_CONSTRAINT r { WHEN ", "("),
        ("a.laconf", "", "a { "),
        ("a.suzu", "a = ", "("),
        ("a.ucfml", "Text a = ", "["),
        ("a.json", "", "{\"a\":"),
        ("a.toml", "a = ", "["),
        ("a.yaml", "", "- "),
    ] {
        let text = format!("{start}{}", level.repeat(20_000));
        editor.open(name, &text);
        ask_all(&mut editor, &AT_THE_CURSOR, name, &end_of(&text));
        ask_all(&mut editor, &ABOUT_THE_FILE, name, &Value::Null);
        assert!(editor.faults(name).iter().any(|fault| fault.ends_with("limit::depth")), "{name}");
        editor.tell("didClose", name);
    }
}

//! The life cycle, positions and edits.

use serde_json::{Value, json};

use super::editor::{Editor, start};
use crate::support::{Folder, run};

fn replace(from: (u32, u32), to: (u32, u32), text: &str) -> Value {
    let position = |(line, character)| json!({"line": line, "character": character});
    json!({"range": {"start": position(from), "end": position(to)}, "text": text})
}

#[test]
fn the_exit_status_says_whether_shutdown_came_first() {
    let mut editor = Editor::with(&[]);
    assert_eq!(editor.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.exit(), 0);
    assert_eq!(Editor::with(&[]).exit(), 1);
}

#[test]
fn input_that_is_not_the_protocol_is_explained() {
    let output = run(&mut Folder::with(&[]).command(&["lsp", "--stdio"]), "hello\n");
    assert_eq!((output.status, output.stdout.as_str()), (2, ""));
    assert!(output.stderr.contains("Language Server Protocol"), "{output:?}");
}

#[test]
fn wrong_requests_get_errors_and_the_session_goes_on() {
    let mut editor = Editor::spawn(&[]);
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    let mut editor = editor.initialized(&json!({}));
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32602);
    assert_eq!(editor.request("textDocument/rename", json!({}))["error"]["code"], -32601);
    editor.notify("textDocument/didOpen", json!({"textDocument": 1}));
    editor.change("never-opened.toml", &[json!({"text": ""})]);
    for (body, code) in [("{ not json", -32700), ("[]", -32600)] {
        editor.send(body.as_bytes());
        let answer = editor.receive();
        assert_eq!(
            (answer.get("id"), &answer["error"]["code"]),
            (Some(&Value::Null), &json!(code))
        );
    }
    assert_eq!(editor.at("hover", "notes.txt", "no language of ours"), Value::Null);
    editor.open("a.toml", "a");
    assert_eq!(editor.faults("a.toml"), ["0:1 toml::syntax"]);
}

#[test]
fn columns_count_utf16_units_unless_the_client_offers_utf8() {
    for (offered, agreed, fault) in [
        (json!(null), "utf-16", "1:10 json::syntax"),
        (json!(["utf-32", "utf-16"]), "utf-16", "1:10 json::syntax"),
        (json!(["utf-16", "utf-8"]), "utf-8", "1:15 json::syntax"),
    ] {
        let mut editor =
            Editor::spawn(&[]).initialized(&json!({"general": {"positionEncodings": offered}}));
        assert_eq!(editor.server["capabilities"]["positionEncoding"], agreed);
        editor.open("a.json", "[\"😀\",\r\n \"é日😀\",  @]");
        assert_eq!(editor.faults("a.json"), [fault]);
        let column = if agreed == "utf-8" { 15 } else { 10 };
        editor.change("a.json", &[replace((1, column), (1, column + 1), "1")]);
        assert_eq!(editor.faults("a.json"), [""; 0]);
    }
}

#[test]
fn a_byte_order_mark_counts_as_the_client_counts_it() {
    let mut editor = Editor::with(&[]);
    editor.open("a.json", "\u{feff}[@]");
    assert_eq!(editor.faults("a.json"), ["0:2 json::syntax"]);
    editor.change("a.json", &[replace((0, 2), (0, 2), "1,")]);
    assert_eq!(editor.faults("a.json"), ["0:4 json::syntax"]);
}

#[test]
fn edits_apply_in_order_and_positions_past_the_end_mean_the_end() {
    let mut editor = Editor::with(&[]);
    editor.open("a.yaml", "a: 1\rb: 2\r\n");
    editor
        .change("a.yaml", &[replace((9, 9), (99, 0), "c: 3\n"), replace((1, 0), (1, 99), "c: 😀")]);
    assert_eq!(editor.faults("a.yaml"), ["2:0 yaml::duplicate-key"]);
    editor.change("a.yaml", &[replace((1, 4), (0, 0), "")]);
    assert_eq!(editor.faults("a.yaml"), ["2:0 yaml::duplicate-key"]);
    editor.change("a.yaml", &[json!({"text": "a: 1"})]);
    assert_eq!(editor.faults("a.yaml"), [""; 0]);
}

#[test]
fn a_column_that_is_no_count_means_the_end_of_its_line() {
    let mut editor = Editor::with(&[]);
    editor.open("a.yaml", "a: 1\nb: 2\nc: 3\n");
    let range = json!({"start": {"line": 1, "character": 0}, "end": {"line": 1, "character": -1}});
    editor.change("a.yaml", &[json!({"range": range, "text": "c: 9"})]);
    assert_eq!(editor.faults("a.yaml"), ["2:0 yaml::duplicate-key"]);
}

#[test]
fn an_insertion_before_a_byte_order_mark_keeps_the_columns_in_step() {
    let mut editor = Editor::with(&[]);
    editor.open("a.json", "\u{FEFF}[1]");
    editor.change("a.json", &[replace((0, 0), (0, 0), " "), replace((0, 0), (0, 2), "")]);
    assert_eq!(editor.faults("a.json"), [""; 0]);
}

#[test]
fn broken_unicode_in_an_edit_is_replaced() {
    let mut editor = Editor::with(&[]);
    editor.open("a.json", "");
    let change = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": {
        "textDocument": {"uri": editor.uri("a.json"), "version": 1},
        "contentChanges": [{"text": "[\"HALF PAIR BYTE\", @]"}],
    }});
    let change = change.to_string().replace("HALF", r"\ud83d").replace("PAIR", r"\ud83d\ude00");
    let (before, after) = change.split_once("BYTE").unwrap();
    editor.send(&[before.as_bytes(), b"\xff", after.as_bytes()].concat());
    assert_eq!(editor.faults("a.json"), ["0:11 json::syntax"]);
}

#[test]
fn closing_a_file_clears_its_diagnostics() {
    let mut editor = Editor::with(&[]);
    editor.open("a.toml", "a");
    assert_eq!(editor.diagnostics("a.toml").len(), 1);
    editor.tell("didClose", "a.toml");
    assert_eq!(editor.diagnostics("a.toml").len(), 0);
}

#[test]
fn an_unsaved_buffer_goes_by_the_clients_name_for_its_language() {
    let mut editor = Editor::with(&[]);
    let item =
        json!({"uri": "untitled:1", "languageId": "laconfig", "version": 0, "text": "app { }"});
    editor.notify("textDocument/didOpen", json!({"textDocument": item}));
    let symbols =
        editor.ask("textDocument/documentSymbol", json!({"textDocument": {"uri": "untitled:1"}}));
    assert_eq!(symbols[0]["name"], "app");
}

#[test]
fn a_plain_client_gets_plain_hovers_and_a_flat_outline() {
    let schema = "config A {\n  // At most *ten*.\n  n: number;\n}";
    let mut editor = Editor::spawn(&[("a.csl", schema)]).initialized(&json!({}));
    let hover = editor.at("hover", "a.toml", "¦n = 1");
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert!(hover["contents"]["value"].as_str().unwrap().ends_with("At most *ten*."), "{hover}");
    let symbols = editor.at("documentSymbol", "b.yaml", "a:\n  b: 1");
    assert_eq!(
        (&symbols[1]["containerName"], start(&symbols[1]["location"])),
        (&json!("a"), "1:2".into())
    );
}

#[test]
fn later_kinds_go_only_to_a_client_that_lists_its_kinds() {
    const CLASS: u8 = 5;
    const STRUCT: u8 = 23;
    let listing =
        json!({"textDocument": {"documentSymbol": {"symbolKind": {"valueSet": [STRUCT]}}}});
    for (capabilities, kind) in [(json!({}), CLASS), (listing, STRUCT)] {
        let mut editor = Editor::spawn(&[]).initialized(&capabilities);
        assert_eq!(editor.at("documentSymbol", "a.suzu", "Box { a }")[0]["kind"], kind);
    }
}

//! What edits do to the answers.

use serde_json::json;

use crate::support::{Client, answers, form};

const WORDS: &str = "List:\n  Default: [\"a\", \"b\", \"c\"]\n  MaxLn: 4\n  Input: TextInput:";

/// Choices that follow the list `words`.
fn from_words(tag: &str) -> String {
    format!(
        "{tag}:\n  OptList:\n    ForEach:\n      Label: w\n      Input: $words\n      NewVal: ($w, $w)"
    )
}

#[test]
fn number_stays_as_typed_and_blank_is_not_zero() {
    let mut client = Client::new(form(&[("n", "Number:\n  Float: True\n  Default: 1")], "[$n]"));
    for (typed, preview) in
        [("-", ""), ("-3.", "-3\n"), ("-3.0", "-3\n"), ("-3.07", "-3.07\n"), ("", "")]
    {
        client.type_in("n", typed);
        client.reload();
        assert_eq!(client.attributes("input", "value"), [typed]);
        assert_eq!(client.preview(), preview);
    }
}

#[test]
fn list_is_edited_from_its_default() {
    let mut client = Client::new(form(&[("words", WORDS)], "$words"));
    client.press("Move words 1 down");
    client.press("Move words 1 up");
    client.press("Move words 3 down");
    assert_eq!(client.preview(), "b\na\nc\n");
    assert_eq!(client.press("Add to words")["focus"], client.id("words 4"));
    client.type_in("words 4", "d");
    client.press("Add to words");
    assert_eq!(client.texts("li").len(), 4);
    assert_eq!(client.press("Remove words 2")["focus"], client.id("words 2"));
    assert_eq!(client.preview(), "b\nc\nd\n");
}

#[test]
fn edit_from_an_outdated_page_reaches_the_entry_that_was_meant() {
    let mut client = Client::new(form(&[("words", WORDS)], "$words"));
    let (first, second, remove) =
        (client.id("words 1"), client.id("words 2"), client.button("Remove words 1"));
    client.edit(remove.clone());
    client.edit(remove);
    client.edit(json!({"control": second, "action": "type", "text": "B"}));
    client.edit(json!({"control": first, "action": "type", "text": "gone"}));
    assert_eq!(client.preview(), "B\nc\n");
}

#[test]
fn repeated_or_late_edit_is_ignored() {
    let mut client = Client::new(form(&[("name", "TextInput:")], "[$name]"));
    let control = client.id("name");
    for (visit, number, text, shown) in
        [(7, 2, "new", "new"), (7, 1, "old", "new"), (7, 2, "again", "new"), (8, 1, "tab", "tab")]
    {
        let edit = json!({"visit": visit, "number": number, "control": control, "action": "type", "text": text});
        client.call("edit", &json!([edit]));
        assert_eq!(client.preview().trim_end(), shown);
    }
}

#[test]
fn edit_to_one_part_leaves_the_others_as_they_were() {
    let parts = r#"Compound: [("x", Number:), ("y", Number:), ("z", Number: Default: $d)]"#;
    let page = form(&[("d", "Number: Default: 1"), ("point", parts)], "[]");
    let mut client = Client::new(page.with_answers(answers(r#"{"point": ["1.50e", 2]}"#)));
    client.type_in("y", "07");
    client.type_in("d", "9");
    assert_eq!(client.attributes("input", "value"), ["9", "1.50e", "07", "9"]);
}

#[test]
fn choice_that_vanishes_is_a_fault_until_it_returns_or_is_discarded() {
    let options =
        [("words", WORDS), ("one", &from_words("Dropdown")), ("many", &from_words("Checkbox"))];
    let page = form(&options, "[$one, Inset: $many]");
    let mut client = Client::new(page.with_answers(answers(r#"{"one": "a", "many": ["a", "c"]}"#)));
    client.type_in("words 1", "other");
    assert_eq!(client.texts(".faulty > label, .faulty > * > legend"), ["one", "many"]);
    client.type_in("words 1", "a");
    assert_eq!(client.preview(), "a\na\nc\n");

    client.press("Remove words 1");
    client.press("Discard the earlier answer");
    client.press("Discard the earlier answer");
    assert_eq!((client.preview().as_str(), client.texts(".fault").len()), ("c\n", 0));
}

#[test]
fn answer_of_the_wrong_shape_can_be_discarded() {
    let parts = r#"Compound: [("x", Number:)]"#;
    let page =
        form(&[("a", "TextInput:"), ("b", WORDS), ("c", parts), ("d", parts), ("e", parts)], "[]");
    let given = r#"{"a": [], "b": {}, "c": 1, "d": {"y": 1}, "e": [1, 2]}"#;
    let mut client = Client::new(page.with_answers(answers(given)));
    for _ in 0..5 {
        client.press("Discard the earlier answer");
    }
    assert!(client.save()["dialog"].is_string());
}

#[test]
fn hidden_part_keeps_its_answer_while_another_is_edited() {
    let when_on = "BoolExpr:\n     Left: $on\n     Comparison: =\n     Right: 1";
    let parts =
        format!("Compound:\n [(\"x\", Cond: [(\n   {when_on}, Number:)]), (\"y\", Number:)]");
    let page = form(&[("on", "Number:"), ("point", &parts)], "[$point.x, $point.y]");
    let mut client = Client::new(page.with_answers(answers(r#"{"point": {"x": 5}}"#)));
    client.type_in("y", "6");
    client.type_in("on", "1");
    assert_eq!(client.preview(), "5\n6\n");
}

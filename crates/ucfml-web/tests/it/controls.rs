//! What the page shows.

use crate::support::{Client, answers, form, page};

const CHOICES: &str = r#"OptList: [("Low", 1), ->("High", 2)]"#;

#[test]
fn each_input_has_its_natural_control_with_a_label() {
    let [dropdown, radio, checkbox] =
        ["Dropdown", "RadioButton", "Checkbox"].map(|tag| format!("{tag}: {CHOICES}"));
    let client = Client::new(form(
        &[
            ("text", "TextInput: Default: \"a\""),
            ("number", "Number:\n  Base: Hex\n  Default: 255"),
            ("dropdown", &dropdown),
            ("radio", &radio),
            ("checkbox", &checkbox),
            (
                "list",
                "List:\n  Default: [(\"b\", 3)]\n  Input: Compound: [(\"x\", TextInput:), (\"y\", Number:)]",
            ),
        ],
        "[]",
    ));
    assert_eq!(client.attributes("input[type=text]", "value"), ["a", "0xff", "b", "3"]);
    assert_eq!(client.texts("option[selected]"), ["High"]);
    assert_eq!(client.texts("[type=radio] + span"), ["Low", "High", "Not set"]);
    assert_eq!(client.texts("[checked] + span"), ["High", "High"]);
    assert_eq!(client.texts("legend"), ["radio", "checkbox", "list", "list 1"]);
    assert_eq!(client.attributes("label", "for"), client.attributes("[type=text], select", "id"));

    let ids = client.attributes("*", "id");
    assert_eq!(ids.len(), std::collections::HashSet::<_>::from_iter(&ids).len());
    assert!(client.attributes("*", "aria-describedby").iter().all(|id| ids.contains(id)));
}

#[test]
fn limits_are_stated() {
    let cases = [
        ("Number:", "A whole number"),
        ("Number:\n  Float: True\n  Signed: False", "A number, 0 or more"),
        (
            "Number:\n  Base: Oct\n  LRange: -8\n  URange: 511",
            "An octal number from -0o10 to 0o777",
        ),
        ("TextInput:\n  MinLn: 1\n  MaxLn: 1", "Exactly 1 character"),
        ("TextInput:\n  MinLn: 2\n  MaxLn: 8", "2 to 8 characters"),
        ("List:\n  MaxLn: 3\n  Input: TextInput:", "At most 3 entries"),
        (&format!("Checkbox:\n  {CHOICES}\n  MinRequired: 1"), "At least 1 choice"),
    ];
    for (input, words) in cases {
        assert_eq!(Client::new(form(&[("a", input)], "[]")).texts(".limits"), [words]);
    }
}

#[test]
fn sections_nest_and_empty_ones_vanish() {
    let client = Client::new(page(
        r#"
Body:
  [ OptSection:
      Title: "Outer"
      Options:
        [ OptSection:
            Title: "Inner"
            Options:
              [ Option:
                  Title: "Name"
                  About: "Yours"
                  RefVar: name
                  Input: TextInput:
              ]
        , OptSection:
            Title: "Empty"
            Options: []
        ]
  ]
Template: []"#,
    ));
    assert_eq!(client.texts("section > h2"), ["Outer"]);
    assert_eq!(client.texts("section section > h3"), ["Inner"]);
    assert_eq!(client.texts("section section .help"), ["Yours"]);
}

#[test]
fn empty_field_complains_only_after_an_edit_or_save() {
    let required = "TextInput: Required: True";
    let mut client = Client::new(form(&[("a", required), ("b", required)], "[]"));
    assert_eq!(client.texts(".fault").len(), 0);
    assert_eq!(client.texts("#status"), ["2 answers are still needed"]);
    client.type_in("b", "");
    assert_eq!(client.attributes("[aria-invalid]", "id"), [client.id("b")]);
    assert_eq!(client.save()["focus"], client.id("a"));
    assert_eq!(client.texts("#status"), ["2 answers need attention"]);
}

#[test]
fn error_in_the_template_is_shown_and_stops_save() {
    let lines = "[\n Expr:\n  Left: 1\n  Operator: /\n  Right: $n]";
    let mut client =
        Client::new(form(&[("n", "Number:")], lines).with_answers(answers(r#"{"n": 0}"#)));
    let reply = client.save();
    assert_eq!(client.attributes(".problems", "id"), [reply["focus"].as_str().unwrap()]);
    assert!(client.texts(".problems")[0].contains("zero") && reply["dialog"].is_null());
    client.type_in("n", "4");
    assert_eq!((client.preview().as_str(), client.texts(".problems").len()), ("0.25\n", 0));
}

#[test]
fn preview_keeps_blank_lines_and_cuts_long_files() {
    assert_eq!(Client::new(form(&[], r#"["", "a\tb", ""]"#)).preview(), "\na\tb\n\n");
    let client = Client::new(form(&[], "\n      Repeat:\n        Len: 2500\n        Val: \"a\""));
    assert_eq!(client.preview(), "a\n".repeat(2000));
    assert_eq!(client.texts(".file .note"), ["And 500 more lines."]);
}

#[test]
fn deeply_nested_list_is_shown_and_edited() {
    let lists = format!("{}TextInput:", "List: Input: ".repeat(60));
    let given = format!("{{\"a\": {}\"x\"{}}}", "[".repeat(60), "]".repeat(60));
    let mut client = Client::new(form(&[("a", &lists)], "[]").with_answers(answers(&given)));
    client.type_in(&format!("a{}", " 1".repeat(60)), "y");
    assert_eq!(client.attributes("input", "value"), ["y"]);
}

//! What a program does with a document: labels, places and Rust types.

use serde::Deserialize;
use suzu::{Ast, Document, Program, Source};

use crate::{codes, evaluate};

const STORE: &str = r#"Part { name :sequence, bin :natural = 7, spare :boolean }
@Store {
    parts |=|Part {
        | +     | &    | name   | bin |
        | First |      | "bolt" | 300 |
        |       | Nut  | "nut"  | :   |
        |       |      | "pin"  |     |
    }
}
Store.parts.Nut.spare = true
copy: Store.parts
"#;

/// The line and the text of the place that a value keeps.
fn place<'a>(document: &Document, text: &'a str, path: &str) -> (usize, &'a str) {
    let span = document.value().at(path).unwrap().span();
    (span.start().unwrap().line, &text[std::ops::Range::from(span.range())])
}

#[test]
fn a_row_is_found_by_either_kind_of_label() {
    let document = evaluate(STORE);
    assert_eq!(document.row_index("Store.parts", "First"), Some(0));
    assert_eq!(document.row("Store.parts", "Nut"), document.value().at("Store.parts[1]").ok());
}

#[test]
fn a_label_belongs_to_the_variable_that_its_table_defines() {
    let document = evaluate(STORE);
    for (table, label) in
        [("copy", "Nut"), ("parts", "Nut"), ("Store.parts", "nut"), ("Store", "parts"), ("", "")]
    {
        assert_eq!(document.row(table, label), None, "{table} {label}");
    }
}

#[test]
fn a_value_keeps_the_place_that_set_it() {
    let document = evaluate(STORE);
    let place = |path| place(&document, STORE, path);
    assert_eq!(place("Store.parts[0].bin"), (5, "300"));
    assert_eq!(place("Store.parts[1].bin"), (6, ":"));
    assert_eq!(place("Store.parts[2].bin"), (1, "7"));
    assert_eq!(place("Store.parts[1].spare"), (10, "true"));
    assert_eq!(place("Store.parts[2].spare").0, 7);
    assert_eq!(place("copy[0].name"), (5, "\"bolt\""));
}

#[test]
fn a_derived_record_keeps_the_places_of_its_base() {
    let text = "Pair { a, b }\nbase: Pair.{ a: 1 }\nnext: base.{ b: 2 }";
    let document = evaluate(text);
    assert_eq!(place(&document, text, "next.a"), (2, "1"));
    assert_eq!(place(&document, text, "next.b"), (3, "2"));
}

#[derive(Debug, Deserialize, PartialEq)]
struct Part<Bin> {
    name: String,
    bin: Bin,
    spare: bool,
}

#[derive(Debug, Deserialize)]
struct Copied<Bin> {
    copy: Vec<Part<Bin>>,
}

#[test]
fn rows_become_structs() {
    let copied: Copied<u16> = suzu::from_str(STORE).unwrap();
    assert_eq!(copied.copy[1], Part { name: "nut".to_owned(), bin: 300, spare: true });
}

#[test]
fn a_cell_that_does_not_suit_the_rust_type_is_pointed_at() {
    let report = suzu::from_str::<Copied<u8>>(STORE).unwrap_err();
    let first = report.errors().next().unwrap();
    assert_eq!(first.span().to_string(), "<text>:5:35");
    assert!(first.message().contains("copy[0].bin"), "{first}");
}

#[test]
fn deserializing_keeps_notes_and_warns_of_unread_variables() {
    let outcome = evaluate(format!("{STORE}print 1")).deserialize::<Copied<u16>>().unwrap();
    assert!(codes(&outcome.warnings).contains(&"suzu::print"));
    assert!(outcome.warnings.warnings().any(|warning| warning.message().contains("`Store`")));
}

#[test]
fn a_missing_file_is_an_error() {
    let report = suzu::from_path::<Copied<u16>>("no/such/file.suzu").unwrap_err();
    assert_eq!(codes(&report), ["source::unreadable"]);
}

#[test]
fn every_stage_keeps_the_decoding_warning() {
    let ast = suzu::parse(Source::from_bytes("a.suzu", b"a: \"caf\xE9\"").unwrap()).unwrap();
    let program = ast.check().unwrap();
    for report in [ast.warnings(), program.warnings(), program.evaluate().warnings()] {
        assert_eq!(codes(report), ["source::not-utf8"]);
    }
}

#[test]
fn logs_show_no_values() {
    let ast = suzu::parse("key: \"hunter2\"").unwrap();
    let program = ast.check().unwrap();
    let mistakes = "a :byte = \"hunter2\"\nexpect(\"hunter2\", \"x\")\nb: 1 \"hunter2\"\nc: \"hunter2\".d\ne: \"hunter2";
    let report = suzu::check(mistakes);
    assert_eq!(report.len(), 5);
    let logged = format!("{ast:?} {program:?} {:?} {report} {report:?}", program.evaluate());
    assert!(!logged.contains("hunter2"), "{logged}");
}

#[test]
fn a_document_can_be_shared_between_threads() {
    fn send<T: Clone + Send + Sync + 'static>(value: &T) -> T {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap())
    }
    let ast: Ast = send(&suzu::parse(STORE).unwrap());
    let program: Program = send(&ast.check().unwrap());
    assert_eq!(send(&program.evaluate()).into_value(), evaluate(STORE).into_value());
}

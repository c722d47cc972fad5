//! Where values and keys say that they were written.

use config_value::{Format, Limits, Span, Value, from_json, from_toml, from_yaml};

use super::read;

fn show(span: &Span) -> String {
    let start = span.start().unwrap();
    format!("{}:{} {}", start.line, start.column, span.source().unwrap().slice(span.range()))
}

fn place(root: &Value, path: &str) -> String {
    show(root.at(path).unwrap().span())
}

fn key_place(root: &Value, table: &str, key: &str) -> String {
    show(root.at(table).unwrap().as_table().unwrap().get_entry(key).unwrap().0.span())
}

#[test]
fn a_root_table_is_at_the_start_of_the_file() {
    for (format, text) in
        [(Format::Json, "// c\n{}"), (Format::Toml, "# c\na = 1"), (Format::Yaml, "# c\n---\na: 1")]
    {
        assert_eq!(show(read(format, text).unwrap().span()), "1:1 ");
    }
}

#[test]
fn json_places() {
    let root = from_json("{\"é\": [1, {\"b\": \"😀\"}],\r\"c\": null}").unwrap();
    assert_eq!(place(&root, "é[1]"), "1:11 {\"b\": \"😀\"}");
    assert_eq!(key_place(&root, "", "c"), "2:1 \"c\"");
}

#[test]
fn toml_places() {
    let root = from_toml("a.b = [1]\n[t.u]\n[t]\n[[list]]\n[[list]]\nk = { x = 1 }").unwrap();
    assert_eq!(place(&root, "a"), "1:1 a");
    assert_eq!(key_place(&root, "a", "b"), "1:3 b");
    assert_eq!(place(&root, "a.b"), "1:7 [1]");
    assert_eq!(place(&root, "t"), "3:1 [t]");
    assert_eq!(key_place(&root, "", "t"), "3:2 t");
    assert_eq!(place(&root, "list[1]"), "5:1 [[list]]");
    assert_eq!(place(&root, "list[1].k"), "6:5 { x = 1 }");
}

#[test]
fn yaml_places() {
    let text = "é: &a\n  - k: 'v' # c\n\ncopy: *a\nflow: [1, ]\nnone:\nblock: |\n  x\nflat:\n- 1\nend: 1\n";
    let root = from_yaml(text).unwrap();
    assert_eq!(place(&root, "é"), "2:3 - k: 'v'");
    assert_eq!(place(&root, "é[0]"), "2:5 k: 'v'");
    assert_eq!(place(&root, "copy"), "4:7 *a");
    assert_eq!(place(&root, "copy[0].k"), "2:8 'v'");
    assert_eq!(place(&root, "flow"), "5:7 [1, ]");
    assert_eq!(place(&root, "none"), "6:5 ");
    assert_eq!(place(&root, "block"), "7:8 |\n  x\n");
    assert_eq!(place(&root, "flat"), "10:1 - 1");
}

#[test]
fn a_later_yaml_document_is_at_its_marker() {
    let documents = Format::Yaml.read_all("a: 1\n---\n# c\nb: 2", Limits::default()).unwrap().value;
    assert_eq!(show(documents[1].span()), "2:1 ---");
}

//! From text to plain data and to Rust types.

use laconfig::Value;
use laconfig::config_value::{SECTION_VALUE, Table};
use serde::{Deserialize, Serialize};

use crate::support::{codes, tree};

#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct App {
    pin: String,
    max_jobs: u8,
    note: Option<String>,
    queue: Vec<Queue>,
}

#[derive(Debug, PartialEq, Deserialize, Serialize)]
struct Queue {
    #[serde(rename = "-section-value")]
    name: String,
    durable: bool,
}

fn app() -> App {
    App {
        pin: "0042".into(),
        max_jobs: 42,
        note: None,
        queue: vec![Queue { name: "mail".into(), durable: true }],
    }
}

#[test]
fn text_takes_the_type_that_a_field_asks_for() {
    let read: App =
        laconfig::from_str("app { PIN=0042 Max-Jobs=$($pin) note=null queue=mail { durable=on } }")
            .unwrap();
    assert_eq!(read, app());
}

#[test]
fn a_struct_survives_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app.laconf");
    std::fs::write(&path, laconfig::to_string(&app()).unwrap().value).unwrap();
    assert_eq!(laconfig::from_path::<App>(&path).unwrap(), app());
    assert_eq!(
        codes(&laconfig::from_path::<App>(folder.path().join("none")).unwrap_err()),
        ["source::unreadable"]
    );
}

#[test]
fn an_error_comes_with_the_warnings_that_may_explain_it() {
    let report = laconfig::from_str::<App>(
        "app {\n  pin=1\n  max-jobs=$(~LACONFIG_UNSET)\n  queue=a { durable=1 }\n}",
    );
    let report = report.unwrap_err();
    assert_eq!(report.warnings().next().unwrap().code(), "laconfig::unset-variable");
    assert_eq!(report.errors().next().unwrap().span().to_string(), "<text>:3:12");
}

#[test]
fn repeats_become_arrays_with_attributes_first() {
    let table = |entries: Vec<(&str, Value)>| Value::from(Table::from_iter(entries));
    let expected = table(vec![
        (SECTION_VALUE, "".into()),
        ("Tag", vec!["a".into(), Value::default(), table(vec![])].into()),
        ("a-b", "1".into()),
        ("a_b", "2".into()),
    ]);
    assert_eq!(tree("app='' { TAG{} Tag=a tag=null a-b=1 a_b=2 }").to_value(), expected);
}

#[test]
fn rootless_text_gets_a_root() {
    let read =
        |text| laconfig::parse_rootless(text).map(|ast| ast.to_raw_tree().to_compact_string());
    assert_eq!(read("").unwrap(), "azos{}");
    assert_eq!(read("s { } a=1").unwrap(), "azos{a=1 s{}}");
    assert_eq!(codes(&read("a=1 }").unwrap_err()), ["laconfig::unmatched-brace"]);
    assert_eq!(codes(&read("s {").unwrap_err()), ["laconfig::unclosed-section"]);
}

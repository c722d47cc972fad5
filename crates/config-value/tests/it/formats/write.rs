//! The text that the writers give.

use config_value::{
    DateTime, Duration, Kind, Table, Value, from_json, from_yaml, to_json, to_toml, to_yaml,
};

fn sample() -> Value {
    let mut root = from_json(
        r#"{"db": {"pool": {"max": 8}}, "name": "a \"b\"", "ratio": 2.0, "big": 1e21, "empty": {},
            "jobs": [{"run": "make\nmake test\n", "tags": []}, {"run": "\u001b"}],
            "mixed": [1, [true], {"a.b": "c"}]}"#,
    )
    .unwrap();
    let table = root.as_table_mut().unwrap();
    table.insert("at", "20240305T1430Z".parse::<DateTime>().unwrap());
    table.insert("wait", "1h30m".parse::<Duration>().unwrap());
    table.insert("magic", Kind::Bytes(vec![0, 255]));
    root
}

#[test]
fn json() {
    insta::assert_snapshot!(to_json(&sample()).unwrap());
}

#[test]
fn toml() {
    insta::assert_snapshot!(to_toml(&sample()).unwrap());
}

#[test]
fn yaml() {
    insta::assert_snapshot!(to_yaml(&sample()).unwrap());
}

#[test]
fn yaml_quotes_what_version_1_1_would_retype() {
    for text in
        ["no", "Y", "OFF", "0755", "12:30", "1_000", "0b1", "2024-01-01", "=", "<<", "~", ""]
    {
        let table = Table::from_iter([(text, text)]);
        assert_eq!(to_yaml(&table.into()).unwrap(), format!("\"{text}\": \"{text}\"\n"));
    }
}

#[test]
fn what_a_format_cannot_hold_is_an_error() {
    let value = from_yaml("a: [.nan, ~]\nb: -.inf\n").unwrap();
    let refusals = [to_json(&value), to_toml(&value), to_toml(value.at("a").unwrap())];
    insta::assert_snapshot!(refusals.map(|refusal| refusal.unwrap_err().render()).join("\n"));
}

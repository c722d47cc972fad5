//! Tables, integers, paths and merging.

use std::cmp::Ordering;

use config_value::{Integer, Key, Path, Source, Span, Step, Table, Value};

fn table<const N: usize>(entries: [(Key, Value); N]) -> Value {
    Table::from_iter(entries).into()
}

fn names(value: &Value) -> Vec<&str> {
    value.as_table().unwrap().keys().map(Key::as_str).collect()
}

#[test]
fn a_table_keeps_its_order_at_any_size() {
    for size in [3, 13, 500] {
        let mut table: Table = (0..size).map(|number| (format!("k{number}"), number)).collect();
        assert_eq!(table.insert("k1", -1).unwrap().1, 1.into());
        assert_eq!(table.remove("k0").unwrap().1, 0.into());
        assert_eq!((table.position("k1"), table.position("k2")), (Some(0), Some(1)));
        assert_eq!((table.get("k1"), table.get("k0")), (Some(&(-1).into()), None));
    }
}

#[test]
fn integers_compare_exactly() {
    assert!(Integer::from(-1) < Integer::from(u64::MAX));
    assert_eq!(Integer::new(1 << 64), None);
    assert_eq!(Integer::from(u64::MAX).compare_float(2_f64.powi(64)), Some(Ordering::Less));
    assert_eq!(
        Integer::from((1_i64 << 53) + 1).compare_float(2_f64.powi(53)),
        Some(Ordering::Greater)
    );
    assert_eq!(Integer::from(0).compare_float(f64::NAN), None);
}

#[test]
fn a_path_reads_back_what_it_writes() {
    let path = Path::from_iter([
        Step::Key("a".into()),
        Step::Index(2),
        Step::Key("b.\"c\\".into()),
        Step::Key("".into()),
    ]);
    assert_eq!(path.to_string(), r#"a[2]."b.\"c\\"."""#);
    assert_eq!(path.to_string().parse(), Ok(path));
}

#[test]
fn a_path_that_finds_nothing_says_where_it_ends() {
    let value = table([("hosts".into(), vec![table([("port".into(), 1.into())])].into())]);
    assert_eq!(value.at("hosts[0].port"), Ok(&1.into()));
    let failures = ["hosts[0].prot", "hosts[1]", "hosts.port", "hosts..port"]
        .map(|path| value.at(path).unwrap_err().render());
    insta::assert_snapshot!(failures.join("\n"));
}

#[test]
fn a_loose_key_overrides_another_spelling_and_exact_keys_do_not() {
    let mut value = table([("pool_size".into(), 1.into()), ("Foo".into(), 1.into())]);
    value.merge(table([
        (Key::loose("POOL-SIZE", Span::NOWHERE), 2.into()),
        ("foo".into(), 2.into()),
    ]));
    assert_eq!(names(&value), ["pool_size", "Foo", "foo"]);
    assert_eq!(value.get("pool_size"), Some(&2.into()));
}

#[test]
fn a_merged_table_is_placed_in_the_last_file_that_has_it() {
    let layer =
        |span: Span| table([(Key::new("db", span.clone()), Value::new(Table::new(), span))]);
    let mut value = layer(Source::new("base", "db").span(0..2));
    value.merge(layer(Source::new("local", "db").span(0..2)));
    value.merge(layer(Span::of_variable("APP_DB__HOST")));
    let (key, db) = value.as_table().unwrap().get_entry("db").unwrap();
    assert_eq!([key.span().to_string(), db.span().to_string()], ["local:1:1", "local:1:1"]);
}

#[test]
fn debug_hides_the_value_of_a_variable() {
    let value = table([("token".into(), Value::loose("hunter2", Span::of_variable("APP_TOKEN")))]);
    assert_eq!(format!("{value:?}"), r#"{"token": <APP_TOKEN>}"#);
}

//! Files and defaults over each other.

use std::collections::BTreeMap;

use polyconf::{Limits, Loader, Value, config_value};
use serde::{Deserialize, Serialize};

use crate::files;

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
struct App {
    name: String,
    port: u16,
    pool_size: u32,
    hosts: Vec<String>,
}

#[test]
fn every_format_is_a_layer_and_each_value_keeps_its_origin() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name);
    std::fs::write(path("a.laconf"), "app {\n  NAME=shop\n  pool-size=2\n  hosts=one\n}").unwrap();
    std::fs::write(path("b.suzu"), "pool_size: 2 * 4").unwrap();
    std::fs::write(path("c.yaml"), "hosts: [two, three]").unwrap();
    let loaded = Loader::new()
        .defaults(&App { port: 80, ..App::default() })
        .file(path("a.laconf"))
        .file(path("b.suzu"))
        .optional_file(path("c.yaml"))
        .optional_file(path("absent.toml"))
        .load::<App>()
        .unwrap();
    assert_eq!(
        loaded.value,
        App {
            name: "shop".into(),
            port: 80,
            pool_size: 8,
            hosts: vec!["two".into(), "three".into()]
        }
    );
    assert!(loaded.warnings.is_empty());
    let origin = |path| loaded.origin(path).unwrap().to_string();
    assert_eq!(origin("port"), "defaults");
    assert!(origin("name").ends_with("a.laconf:2:8"));
    assert!(origin("hosts[1]").ends_with("c.yaml:1:14"));
    assert!(loaded.origin("prot").is_err());
}

#[test]
fn laconfig_files_merge_before_their_variables_expand() {
    let layers = [
        ("a.laconf", "app { host=a url=$($host):1 gone { } }"),
        ("b.laconf", "app { host=b gone { _delete{} } }"),
    ];
    let data = files(&layers).load_value().unwrap().value;
    assert_eq!(data, config_value::from_json(r#"{"host": "b", "url": "b:1"}"#).unwrap());
}

#[test]
fn the_laconfig_context_is_the_callers() {
    let context = laconfig::Context::isolated().with_variables([("WHO", "me")]);
    let data = files(&[("a.laconf", "app { who=$(~WHO) }")])
        .with_laconfig_context(context)
        .load_value()
        .unwrap()
        .value;
    assert_eq!(data.get("who"), Some(&"me".into()));
}

#[test]
fn every_broken_layer_is_reported_in_one_run() {
    let loader =
        files(&[("a.json", "{\"a\": }"), ("b.laconf", "app { b }"), ("c.csl", "config C {}")]);
    let report = loader.file("no-such.toml").optional_file("notes.txt").load::<App>().unwrap_err();
    insta::assert_snapshot!(report.render());
}

#[test]
fn every_wrong_value_is_reported_in_one_run() {
    let layers =
        [("a.toml", "port = 70000\nhosts = [\"a\", 1]"), ("b.laconf", "app { pool-size=many }")];
    insta::assert_snapshot!(files(&layers).load::<App>().unwrap_err().render());
}

#[test]
fn map_keys_that_differ_in_case_both_survive() {
    let loader = files(&[("a.toml", "Foo = 1\nfoo = 2"), ("b.toml", "FOO = 3")])
        .variables("APP", [("APP_BAR", "4")]);
    let map = loader.load::<BTreeMap<String, u8>>().unwrap().value;
    assert_eq!(
        Vec::from_iter(map),
        [("FOO".into(), 3), ("Foo".into(), 1), ("bar".into(), 4), ("foo".into(), 2)]
    );
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Sink {
    File { path: String },
    Socket { port: u16 },
}

#[derive(Debug, PartialEq, Deserialize)]
struct Logging {
    sink: Vec<Sink>,
    #[serde(flatten)]
    rotation: Rotation,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Rotation {
    keep_days: u8,
}

#[test]
fn the_bad_entry_among_tagged_enums_is_the_one_pointed_at() {
    let text = "keep_days: 1\nsink:\n- {type: socket, port: 1}\n- {type: socket, port: x}\n- {type: file, path: x}";
    let report = files(&[("a.yaml", text)]).load::<Logging>().unwrap_err();
    assert_eq!(
        report.iter().map(|error| error.span().to_string()).collect::<Vec<_>>(),
        ["a.yaml:4:24"]
    );
}

#[test]
fn the_bad_entry_in_a_flattened_struct_is_the_one_pointed_at() {
    let loader = files(&[("a.laconf", "log {\n  sink { type=socket port=1 }\n  keep-days=300\n}")]);
    assert!(loader.load::<Logging>().unwrap_err().to_string().starts_with("a.laconf:3:13: "));
    let mended =
        loader.variables("LOG", [("LOG_KEEP_DAYS", "30")]).load::<Logging>().unwrap().value;
    assert_eq!(
        mended,
        Logging { sink: vec![Sink::Socket { port: 1 }], rotation: Rotation { keep_days: 30 } }
    );
}

#[test]
fn a_secret_on_a_broken_line_is_in_neither_display_nor_debug() {
    let broken = [
        ("a.toml", "port = hunter2"),
        ("a.toml", "port = \"hunter2\""),
        ("a.json", "{\"port\": hunter2}"),
        ("a.yaml", "port: \"hunter2"),
        ("a.yaml", "port: *hunter2"),
        ("a.yaml", "port: !hunter2 x"),
        ("a.laconf", "app { port=hunter2 }"),
        ("a.laconf", "app { port=\"hunter2 }"),
        ("a.laconf", "app { password=my hunter2 }"),
        ("a.laconf", "app { password=my hunter2\n port=1 }"),
        ("a.laconf", "app { password=hunter2== }"),
        ("a.suzu", "port: \"hunter2\" +"),
    ];
    for file in broken {
        let loader = files(&[file]).defaults(&BTreeMap::from([("name", "hunter2")]));
        let report = loader.load::<App>().unwrap_err();
        assert!(
            !format!("{report} {report:?} {report:#?} {loader:?}").contains("hunter2"),
            "{file:?}: {report}"
        );
    }
}

#[test]
fn the_largest_integer_survives_loading_merging_and_output() {
    let layers = [
        ("a.json", r#"{"a": 18446744073709551615}"#),
        ("b.yaml", "b: 18446744073709551615"),
        ("c.laconf", "x { c=18446744073709551615 }"),
    ];
    let loader = files(&layers)
        .defaults(&BTreeMap::from([("d", u64::MAX)]))
        .variables("N", [("N_E", u64::MAX.to_string())]);
    let loaded = loader.load::<BTreeMap<String, u64>>().unwrap();
    assert_eq!(Vec::from_iter(loaded.value.values().copied()), [u64::MAX; 5]);
    let written = config_value::to_yaml(loaded.data()).unwrap();
    assert_eq!(config_value::from_yaml(written).unwrap().get("a"), Some(&Value::from(u64::MAX)));
}

#[test]
fn the_limits_are_the_callers() {
    let loader =
        files(&[("a.json", r#"{"a": {"b": {}}}"#)]).with_limits(Limits::default().with_depth(2));
    assert_eq!(loader.load_value().unwrap_err().iter().next().unwrap().code(), "limit::depth");
}

//! A schema between the layers and the Rust type.

use std::time::Duration;

use polyconf::{Loader, csl_schema};
use serde::Deserialize;

use crate::files;

const SCHEMA: &str = "config App {
  db: { host: string; poolSize: number @max(64) = 4; wait: duration = 5s; };
  peers?: { *: { port: number; }; };
}";

#[derive(Debug, PartialEq, Deserialize)]
struct App {
    db: Db,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Db {
    host: String,
    pool_size: u8,
    wait: Duration,
}

fn loader(variables: &[(&str, &str)]) -> Loader {
    let schema =
        csl_schema::parse(polyconf::Source::new("app.csl", SCHEMA)).unwrap().check().unwrap();
    files(&[("app.laconf", "app { db { host=h } }")])
        .variables("APP", variables.iter().copied())
        .with_schema(schema)
}

#[test]
fn the_schema_fills_in_defaults_and_is_their_origin() {
    let loaded = loader(&[("APP_DB_POOL_SIZE", "9")]).load::<App>().unwrap();
    assert_eq!(
        loaded.value.db,
        Db { host: "h".into(), pool_size: 9, wait: Duration::from_secs(5) }
    );
    assert!(loaded.origin("db.wait").unwrap().to_string().starts_with("app.csl:2:"));
}

#[test]
fn the_schema_tells_where_a_name_divides() {
    let data = loader(&[("APP_PEERS_EU_WEST_PORT", "80")]).load_value().unwrap().value;
    assert_eq!(data.at("peers.eu_west.port"), Ok(&80.into()));
}

#[test]
fn each_fault_is_reported_once() {
    insta::assert_snapshot!(
        loader(&[("APP_DB_POOL_SIZE", "300"), ("APP_DB_WIAT", "1s")])
            .load::<App>()
            .unwrap_err()
            .render()
    );
}

#[test]
fn unknown_keys_can_be_softened() {
    let options =
        csl_schema::EvaluateOptions::default().with_unknown_keys(csl_schema::UnknownKeys::Warn);
    let loaded = loader(&[("APP_EXTRA", "1")]).with_schema_options(options).load::<App>().unwrap();
    assert_eq!(loaded.warnings.len(), 1, "{}", loaded.warnings);
}

#[test]
fn a_broken_schema_file_and_a_broken_layer_are_both_reported() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("app.csl");
    std::fs::write(&path, "config App { port: numbr; }").unwrap();
    let report = files(&[("a.toml", "port = ")]).with_schema_file(path).load_value().unwrap_err();
    assert_eq!(report.errors().count(), 2, "{report}");
}

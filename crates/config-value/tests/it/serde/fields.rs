//! Asking a type for its keys.
#![expect(dead_code, reason = "the types are only asked about")]

use std::collections::HashMap;
use std::time::Duration;

use config_value::{Fields, Path, Spanned, fields_at};
use serde::Deserialize;

#[derive(Deserialize)]
struct App {
    main_db: Option<Spanned<Box<Db>>>,
    shards: HashMap<u8, Shard>,
    replicas: Vec<Db>,
    pair: (u8, Db),
    extra: serde_json::Value,
}

#[derive(Deserialize)]
struct Shard(Db);

#[derive(Deserialize)]
struct Db {
    hosts: Vec<String>,
    timeout: Duration,
}

const DB: Fields = Fields::Named(&["hosts", "timeout"]);

fn at(path: &str) -> Fields {
    fields_at::<App>(path.parse::<Path>().unwrap().steps())
}

#[test]
fn structs_name_their_fields_through_wrappers_maps_and_lists() {
    assert_eq!(at(""), Fields::Named(&["main_db", "shards", "replicas", "pair", "extra"]));
    assert_eq!(["MAIN-DB", "shards.1", "replicas[7]", "pair[1]"].map(at), [DB; 4]);
}

#[test]
fn maps_and_open_types_take_any_key() {
    assert_eq!(["shards", "extra.a[0].b"].map(at), [Fields::Any; 2]);
}

#[test]
fn lists_say_so() {
    assert_eq!(["replicas", "pair", "main_db.hosts"].map(at), [Fields::List; 3]);
}

#[test]
fn scalars_and_unknown_paths_have_none() {
    let paths = ["main_db.hosts[0]", "main_db.timeout", "other", "shards.a", "replicas.a", "[0]"];
    assert_eq!(paths.map(at), [Fields::None; 6]);
}

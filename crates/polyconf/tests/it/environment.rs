//! Variables over files.

use std::collections::BTreeMap;

use polyconf::{Loaded, Loader, Report, config_value};
use serde::Deserialize;

use crate::files;

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct App {
    pin: String,
    title: String,
    hosts: Vec<String>,
    #[serde(rename = "maxRetries")]
    max_retries: u8,
    db: Db,
    db_host: String,
    regions: BTreeMap<String, Db>,
    labels: BTreeMap<String, String>,
    replicas: Vec<Db>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct Db {
    host: String,
    pool_size: u32,
}

fn load(toml: &str, variables: &[(&str, &str)]) -> Result<Loaded<App>, Report> {
    files(&[("app.toml", toml)]).variables("APP", variables.iter().copied()).load()
}

#[test]
fn text_becomes_only_what_the_type_asks_for() {
    let app = load(
        "",
        &[("APP_PIN", "0042"), ("APP_TITLE", "a,b"), ("APP_HOSTS", "a,b"), ("APPLE_PIN", "1")],
    )
    .unwrap()
    .value;
    assert_eq!((app.pin.as_str(), app.title.as_str()), ("0042", "a,b"));
    assert_eq!(app.hosts, ["a", "b"]);
}

#[test]
fn the_type_tells_where_a_name_divides() {
    let variables = [
        ("APP_DB_POOL_SIZE", "8"),
        ("APP_MAX_RETRIES", "5"),
        ("APP_REGIONS_EU_WEST_POOL_SIZE", "2"),
        ("APP_LABELS_COST_CENTRE", "ops"),
        ("APP__DB__HOST", "h"),
    ];
    let Loaded { value: app, warnings, .. } = load("maxRetries = 1", &variables).unwrap();
    assert_eq!((app.db.pool_size, app.db.host.as_str(), app.max_retries), (8, "h", 5));
    assert_eq!((app.regions["eu_west"].pool_size, app.labels["cost_centre"].as_str()), (2, "ops"));
    assert_eq!((app.db_host.as_str(), warnings.len()), ("", 0));
}

#[test]
fn a_map_key_from_a_file_keeps_its_spelling() {
    let app = load("[regions.EU-West]\nhost = \"h\"", &[("APP_REGIONS_EU_WEST_POOL_SIZE", "2")])
        .unwrap()
        .value;
    assert_eq!(app.regions.len(), 1);
    assert_eq!((app.regions["EU-West"].host.as_str(), app.regions["EU-West"].pool_size), ("h", 2));
}

#[test]
fn a_position_reaches_into_an_array() {
    let toml = "replicas = [{ host = \"a\" }, { host = \"b\" }]";
    let app = load(toml, &[("APP_REPLICAS_1_POOL_SIZE", "3")]).unwrap().value;
    assert_eq!(
        app.replicas.iter().map(|db| (db.host.as_str(), db.pool_size)).collect::<Vec<_>>(),
        [("a", 0), ("b", 3)]
    );
    insta::assert_snapshot!(load(toml, &[("APP_REPLICAS__2__HOST", "c")]).unwrap_err().render());
}

#[test]
fn a_position_reaches_into_a_lone_laconfig_section() {
    let loader = files(&[("a.laconf", "app { replicas { host=a } }")])
        .variables("APP", [("APP_REPLICAS__0__POOL_SIZE", "3")]);
    let Loaded { value: app, warnings, .. } = loader.load::<App>().unwrap();
    assert_eq!(
        (app.replicas[0].host.as_str(), app.replicas[0].pool_size, warnings.len()),
        ("a", 3, 0)
    );
}

#[test]
fn without_a_type_only_two_underscores_divide() {
    let variables = [("APP_DB_HOST", "a"), ("APP_DB__MAX_RETRIES", "2")];
    let data = files(&[("a.toml", "db.maxRetries = 1")])
        .variables("APP_", variables)
        .load_value()
        .unwrap()
        .value;
    assert_eq!(
        data,
        config_value::from_json(r#"{"db": {"maxRetries": "2"}, "db_host": "a"}"#).unwrap()
    );
}

#[test]
fn a_files_typo_is_the_files_although_a_variable_sets_the_same_table() {
    let warnings = load("[db]\npool_sise = 1", &[("APP_DB__HOST", "h")]).unwrap().warnings;
    insta::assert_snapshot!(warnings.render());
}

#[test]
fn a_misspelt_variable_gets_a_suggestion() {
    insta::assert_snapshot!(
        load("", &[("APP_DB_POOL_SISE", "1"), ("APP_TILTE", "t"), ("APP_PIN_CODE", "1")])
            .unwrap()
            .warnings
            .render()
    );
}

#[test]
fn every_bad_variable_is_named_and_no_value_shown() {
    let variables = [
        ("APP_DB_HOST", "hunter2"),
        ("APP_MAX_RETRIES", "hunter2"),
        ("APP_DB_POOL_SIZE", "1"),
        ("APP_DB__POOL_SIZE", "2"),
    ];
    insta::assert_snapshot!(load("", &variables).unwrap_err().render());
}

#[test]
fn odd_names_are_warnings() {
    let deep = format!("APP_{}", "A_".repeat(10_000));
    let warnings =
        load("", &[("APP_", "1"), ("APP_A___B", "1"), ("APP_DB__", "1"), ("APP____", "1")])
            .unwrap()
            .warnings;
    insta::assert_snapshot!(warnings.render());
    assert_eq!(load("", &[(&deep, "1")]).unwrap().warnings.len(), 1);
    assert!(
        load("", &[(&format!("APP_{}A", "A__".repeat(10_000)), "1")])
            .unwrap_err()
            .to_string()
            .contains("128")
    );
}

#[cfg(unix)]
#[test]
fn variables_that_are_not_utf8_are_reported() {
    use std::ffi::OsString;
    use std::os::unix::ffi::OsStringExt;

    let bytes = |bytes: &[u8]| OsString::from_vec(bytes.to_vec());
    let variables = [
        (bytes(b"APP_\xFF"), bytes(b"1")),
        (bytes(b"APP_PIN"), bytes(b"\xFF")),
        (bytes(b"\xFF"), bytes(b"\xFF")),
    ];
    insta::assert_snapshot!(
        Loader::new().variables("APP", variables).load::<App>().unwrap_err().render()
    );
}

#[test]
fn the_processs_own_variables_are_read() {
    let data = Loader::new().env("CARGO_PKG").load_value().unwrap().value;
    assert_eq!(data.get("name"), Some(&"polyconf".into()));
}

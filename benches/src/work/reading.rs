//! Text to a tree, and text to a struct.

use anyhow::Result;
use figment::providers::Format as _;
use serde::Deserialize as _;
use serde::de::IntoDeserializer as _;
use toml::de::DeTable;

use crate::Target::{HalfTheMemory, Speed};
use crate::inputs::catalog::Catalog;
use crate::inputs::fleet::{Fleet, IN_1_MB};
use crate::{Comparison, Side};

pub fn parse_laconfig() -> Result<Comparison> {
    let fleet = Fleet::new(IN_1_MB);
    let ours = Side::checked(
        "laconfig",
        fleet.to_laconfig(),
        |text| laconfig::parse(text.as_str()),
        |ast| Ok(ast.to_raw_tree().deserialize::<Fleet>()?.value == fleet),
    )?;
    let table = Side::checked(
        "`toml::Table`",
        fleet.to_toml(),
        |text| text.parse::<toml::Table>(),
        |table| Ok(Fleet::deserialize(table)? == fleet),
    )?;
    // This tree borrows from its text, which therefore has to outlive the side.
    let borrowing = Side::checked(
        "`toml::de::DeTable`",
        &*fleet.to_toml().leak(),
        |&text| DeTable::parse(text),
        |table| Ok(Fleet::deserialize(table.into_deserializer())? == fleet),
    )?;
    let json = Side::checked(
        "`serde_json::Value`",
        fleet.to_json(),
        |text| text.parse::<serde_json::Value>(),
        |value| Ok(Fleet::deserialize(value)? == fleet),
    )?;
    Ok(Comparison::new("parse 1 MB of Laconfig", ours)
        .against(table, &[Speed(1.25), HalfTheMemory])
        .against(borrowing, &[Speed(1.25), HalfTheMemory])
        .against(json, &[]))
}

pub fn load_laconfig(work: &'static str, services: usize) -> Result<Comparison> {
    let fleet = Fleet::new(services);
    let side = |name, text: String, load: fn(&str) -> Result<Fleet>| {
        Side::checked(name, text, move |text| load(text), |loaded| Ok(loaded == fleet))
    };
    let ours = side("laconfig", fleet.to_laconfig(), |text| Ok(laconfig::from_str(text)?))?;
    let toml = side("`toml::from_str`", fleet.to_toml(), |text| Ok(toml::from_str(text)?))?;
    let config = side("`config`", fleet.to_toml(), |text| {
        let file = config::File::from_str(text, config::FileFormat::Toml);
        Ok(config::Config::builder().add_source(file).build()?.try_deserialize()?)
    })?;
    let figment = side("`figment`", fleet.to_toml(), |text| {
        Ok(figment::Figment::from(figment::providers::Toml::string(text)).extract()?)
    })?;
    Ok(Comparison::new(work, ours)
        .against(toml, &[Speed(1.0)])
        .against(config, &[Speed(2.0)])
        .against(figment, &[Speed(2.0)]))
}

pub fn load_suzu() -> Result<Comparison> {
    let catalog = Catalog::new(100_000);
    let check = |loaded: Catalog| Ok(loaded == catalog);
    let ours = Side::checked("suzu", catalog.to_suzu(), |text| suzu::from_str(text), check)?;
    let toml =
        Side::checked("`toml::from_str`", catalog.to_toml(), |text| toml::from_str(text), check)?;
    Ok(Comparison::new("Suzu table to structs, 100,000 rows", ours).against(toml, &[Speed(1.0)]))
}

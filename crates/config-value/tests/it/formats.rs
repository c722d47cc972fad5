//! Reading and writing JSON, TOML and YAML.
#![cfg(all(feature = "json", feature = "toml", feature = "yaml"))]

mod limits;
mod places;
mod properties;
mod read;
mod write;

use config_value::{Format, Limits, Report, Source, Value};

const FORMATS: [Format; 3] = [Format::Json, Format::Toml, Format::Yaml];

fn read(format: Format, text: &str) -> Result<Value, Report> {
    Ok(format.read(text, Limits::default())?.value)
}

fn codes(report: &Report) -> Vec<&str> {
    report.iter().map(|diagnostic| diagnostic.code()).collect()
}

#[test]
fn faulty_files() {
    insta::glob!("../cases", "{json,toml,yaml}/*", |path| {
        let format = match path.extension().unwrap().to_str().unwrap() {
            "json" => Format::Json,
            "toml" => Format::Toml,
            _ => Format::Yaml,
        };
        let name = path.file_name().unwrap().to_str().unwrap();
        let source = Source::new(name, std::fs::read_to_string(path).unwrap());
        let mut report = Report::new();
        report.absorb(format.read(source, Limits::default()));
        insta::assert_snapshot!(report.render());
    });
}

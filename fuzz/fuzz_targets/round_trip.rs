//! Whatever is written as JSON, TOML, YAML or Laconfig reads back as the same data.
#![no_main]

use config_value::{Format, Kind, Limits, Table, Value};
use laconfig::{Context, Tree};
use polyconf_fuzz::{FORMATS, limits, same, source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let source = source(bytes)?;
    let read = FORMATS.into_iter().filter_map(|format| format.read(source.clone(), limits()).ok());
    for value in read.map(|outcome| outcome.value).chain([with_text(source.text())]) {
        FORMATS.into_iter().for_each(|format| through_format(format, &value));
        through_laconfig(&value);
    }
    rewrite(&laconfig::parse_with(source, limits()).ok()?.to_raw_tree());
    Some(())
}

/// A table with the text's start in each place where a writer may have to quote it.
fn with_text(text: &str) -> Value {
    let text = &text[..text.floor_char_boundary(100)];
    let mut inner = Table::new();
    inner.insert(text, text);
    let mut table = Table::new();
    table.insert("list", Kind::Array(vec![text.into(), text.into()]));
    table.insert(text, inner);
    table.into()
}

fn through_format(format: Format, value: &Value) {
    let Ok(text) = format.write(value, Limits::default()) else { return };
    let read = match format.read(text.as_str(), Limits::default()) {
        Ok(outcome) => outcome.value,
        Err(report) => panic!("{format:?} cannot read {text:?}\n{}", report.render()),
    };
    let expected = if format == Format::Toml { value.clone() } else { dates_as_text(value) };
    assert!(same(&expected, &read), "{format:?} wrote {value:?} as {text:?} and read {read:?}");
}

fn dates_as_text(value: &Value) -> Value {
    let mut value = value.clone();
    match value.kind_mut() {
        Kind::DateTime(date_time) => return date_time.as_str().into(),
        Kind::Array(elements) => elements.iter_mut().for_each(|it| *it = dates_as_text(it)),
        Kind::Table(table) => table.iter_mut().for_each(|(_, it)| *it = dates_as_text(it)),
        _ => {}
    }
    value
}

/// Data stays data: evaluation must find no reference or include in what was written.
fn through_laconfig(value: &Value) {
    let Ok(tree) = Tree::from_value(value) else { return };
    let text = tree.to_pretty_string();
    let config = laconfig::parse(text.as_str()).and_then(|ast| ast.check());
    match config.and_then(|config| config.evaluate(&Context::isolated())) {
        Ok(read) => assert_eq!(read.to_value(), tree.to_value(), "Laconfig changed {text:?}"),
        Err(report) => panic!("Laconfig cannot evaluate {text:?}\n{}", report.render()),
    }
}

fn rewrite(tree: &Tree) {
    for text in [tree.to_pretty_string(), tree.to_compact_string()] {
        match laconfig::parse(text.as_str()) {
            Ok(ast) => assert_eq!(ast.to_raw_tree().to_value(), tree.to_value(), "in {text:?}"),
            Err(report) => panic!("Laconfig cannot read {text:?}\n{}", report.render()),
        }
    }
}

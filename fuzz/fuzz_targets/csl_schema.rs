//! Schemas, their pages and exports, and documents: some made to fit the schema, and those of
//! the YAML after a `---` line.
#![no_main]

use config_value::{Kind, Table, Value};
use csl_schema::{Entry, EvaluateOptions, Schema, Type, UnknownKeys};
use polyconf_fuzz::{
    Picker, check_analysis, check_report, documents, limits, passed, source, split,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let (program, data) = split(bytes);
    let source = source(program)?;
    let report = csl_schema::check_with(source.clone(), limits());
    check_report(&report);
    check_analysis(&source, &csl_schema::editor::analyze(source.clone()));

    let ast = passed(csl_schema::parse_with(source.clone(), limits()))?;
    let schema = passed(ast.check_named(ast.names().next()?));
    assert!(schema.is_some() || report.has_errors(), "`check` missed an error");
    let schema = schema?;
    describe(&schema);

    let mut picker = Picker::new(&source);
    let made = (0..3).map(|_| document(&schema.root(), &mut picker, 4));
    made.chain(documents(data)).for_each(|document| validate(&schema, document));
    Some(())
}

fn describe(schema: &Schema) {
    assert!(!schema.to_markdown().is_empty());
    assert!(!schema.to_html().contains("<script"), "the schema's text became markup");
    let export = schema.to_json_schema();
    check_report(&export.warnings);
    assert!(passed(config_value::to_json(&export.value)).is_some(), "the export is not JSON");
}

fn validate(schema: &Schema, document: Value) {
    let is_valid = schema.is_valid(&document);
    let lenient = EvaluateOptions::default().with_unknown_keys(UnknownKeys::Warn);
    if let Ok(outcome) = schema.evaluate_with(document.clone(), lenient) {
        check_report(&outcome.warnings);
    }
    let outcome = passed(schema.evaluate(document.clone()));
    assert_eq!(is_valid, outcome.is_some(), "`is_valid` disagrees about {document:?}");
}

/// A value that mostly has the shape of `entry`, so that the constraints are reached.
fn document(entry: &Entry<'_>, picker: &mut Picker<'_>, depth: usize) -> Value {
    let (choices, types) = (entry.choices(), entry.types());
    if depth == 0 || types.is_empty() || picker.below(12) == 0 {
        return picker.value(2);
    }
    if !choices.is_empty() && picker.below(4) > 0 {
        return picker.one_of(&choices);
    }
    match (picker.one_of(&types), entry.element()) {
        (Type::Table, _) => table(entry, picker, depth - 1).into(),
        (Type::Array, Some(element)) => {
            let elements = (0..picker.below(3)).map(|_| document(&element, picker, depth - 1));
            Kind::Array(elements.collect()).into()
        }
        (Type::Boolean, _) => picker.one_of(&[true, false]).into(),
        (Type::Number, _) if picker.below(3) == 0 => picker.float(),
        (Type::Number, _) => picker.integer(),
        _ => picker.word().into(),
    }
}

fn table(entry: &Entry<'_>, picker: &mut Picker<'_>, depth: usize) -> Table {
    let mut table = Table::new();
    for key in entry.keys().into_iter().chain(entry.wildcard()) {
        if key.is_required() || picker.below(3) > 0 {
            let name = key.name().unwrap_or_else(|| picker.word());
            table.insert(name, document(&key, picker, depth));
        }
    }
    table
}

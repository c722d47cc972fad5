//! Laconfig, from bytes to a Rust type. What follows a `---` line is every included file, and
//! an override.
#![no_main]

use std::time::SystemTime;

use laconfig::{Config, Context};
use polyconf_fuzz::{
    Picker, check_analysis, check_report, check_value, limits, passed, source, split,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let (main, other) = split(bytes);
    let source = source(main)?;
    let mut picker = Picker::new(&source);
    let report = laconfig::check_with(source.clone(), limits());
    check_report(&report);
    check_analysis(&source, &laconfig::editor::analyze(source.clone()));
    laconfig::editor::cursor(source.clone(), picker.offset());
    passed(laconfig::parse_rootless_with(source.clone(), limits()));

    let config = passed(laconfig::parse_with(source.clone(), limits()).and_then(|ast| ast.check()));
    assert_eq!(config.is_none(), report.has_errors(), "`check` disagrees with the stages");
    let config = config?;

    let context = context(picker.word().to_owned(), other.to_vec());
    passed(config.get(&format!("/{}/${}", picker.word(), picker.word()), &context));
    passed(config.evaluate_raw(&context));
    evaluate(&config, &context);

    let upper = laconfig::parse_with(polyconf_fuzz::source(other)?, limits()).ok()?.check().ok()?;
    evaluate(&config.with_override(upper), &context)
}

/// A world in memory: one value for half of the variables, one text for every file.
fn context(variable: String, file: Vec<u8>) -> Context {
    Context::isolated()
        .with_environment(move |name| name.len().is_multiple_of(2).then(|| variable.clone()))
        .with_files(move |_| Ok(file.clone()))
        .with_clock(|| SystemTime::UNIX_EPOCH)
}

fn evaluate(config: &Config, context: &Context) -> Option<()> {
    let tree = passed(config.evaluate(context))?;
    check_report(tree.warnings());
    check_value(&tree.to_value());
    for attribute in tree.root().attributes().take(2) {
        passed(attribute.to_i64());
        passed(attribute.to_f64());
        passed(attribute.to_date_time());
        passed(attribute.to_duration());
        passed(attribute.to_bytes());
    }
    Some(())
}

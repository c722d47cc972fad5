//! Suzu, from bytes to a Rust type.
#![no_main]

use polyconf_fuzz::{check_analysis, check_report, check_value, limits, passed, source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let source = source(bytes)?;
    let report = suzu::check_with(source.clone(), limits());
    check_report(&report);
    // The analysis runs the file under the default limits, where an endless loop takes long.
    if !report.errors().any(|error| error.code().starts_with("limit::")) {
        check_analysis(&source, &suzu::editor::analyze(source.clone()));
    }

    let program = passed(suzu::parse_with(source, limits()).and_then(|ast| ast.check()));
    assert_eq!(program.is_none(), report.has_errors(), "`check` disagrees with the stages");
    check_value(program?.evaluate().value());
    Some(())
}

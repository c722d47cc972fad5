//! Forms, and answers: some made from the form's words, and those of the YAML after a `---` line.
//! Nothing is written.
#![no_main]

use polyconf_fuzz::{
    Picker, check_analysis, check_report, documents, limits, passed, source, split,
};
use ucfml::{Evaluation, Table, Value};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let (program, data) = split(bytes);
    let source = source(program)?;
    let report = ucfml::check_with(source.clone(), limits());
    check_report(&report);
    check_analysis(&source, &ucfml::editor::analyze(source.clone()));

    let form = passed(ucfml::parse_with(source.clone(), limits()).and_then(|ast| ast.check()));
    assert!(form.is_some() || report.has_errors(), "`check` missed an error");
    let form = form?;

    let mut picker = Picker::new(&source);
    let mut given = Table::new().into();
    for _ in 0..3 {
        let evaluation = form.evaluate(&given);
        check_evaluation(&evaluation);
        given = answers(&evaluation, &mut picker);
    }
    for answers in documents(data) {
        check_evaluation(&form.evaluate(&answers));
    }
    Some(())
}

fn check_evaluation(evaluation: &Evaluation) {
    check_report(evaluation.report());
    assert_eq!(evaluation.files().is_err(), evaluation.report().has_errors());
}

/// The answers of someone who changes about half of the fields that are shown.
fn answers(evaluation: &Evaluation, picker: &mut Picker<'_>) -> Value {
    let mut table = Table::new();
    for field in evaluation.fields() {
        let answer = if picker.below(2) == 0 { field.control.answer() } else { picker.value(2) };
        table.insert(field.name.as_str(), answer);
    }
    table.into()
}

//! Policies, their verification, and states: some made from the policy's words, and those of the
//! YAML after a `---` line.
#![no_main]

use config_value::{Table, Value};
use csl_core::{Behavior, CheckOptions, Decision, EvaluateOptions, Policy};
use polyconf_fuzz::{
    Picker, check_analysis, check_report, documents, limits, passed, source, split,
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    run(bytes);
});

fn run(bytes: &[u8]) -> Option<()> {
    let (program, data) = split(bytes);
    let source = source(program)?;
    check_analysis(&source, &csl_core::editor::analyze(source.clone()));

    let unverified = CheckOptions::default().with_skip_verification(true);
    let ast = csl_core::parse_with(source.clone(), limits());
    let Ok(policy) = ast.and_then(|ast| ast.check_with(unverified)) else {
        let report = csl_core::check_with(source, limits());
        assert!(report.has_errors(), "`check` missed an error");
        check_report(&report);
        return None;
    };
    check_report(policy.warnings());
    check_report(&policy.verify().report());

    let mut picker = Picker::new(&source);
    let mut monitor = policy.monitor();
    for state in (0..4).map(|_| state(&policy, &mut picker)).chain(documents(data)) {
        decide(&policy, &state);
        check_decision(&monitor.step(&state));
    }
    check_decision(&monitor.finish());
    Some(())
}

fn decide(policy: &Policy, state: &Value) {
    let decision = policy.evaluate(state);
    check_decision(&decision);

    let fast = policy.evaluate_with(state, EvaluateOptions::default().with_fast_fail(true));
    assert_eq!(fast.is_allowed(), decision.is_allowed(), "failing fast changes {state:?}");

    let bound = policy.bind(state);
    assert_eq!(policy.evaluate(&bound).verdict(), decision.verdict(), "binding changes {state:?}");

    let lenient = EvaluateOptions::default()
        .with_missing_key_behavior(Behavior::Warn)
        .with_domain_behavior(Behavior::Ignore);
    let is_allowed = policy.evaluate_with(state, lenient).is_allowed();
    assert!(is_allowed || !decision.is_allowed(), "leniency blocks {state:?}");
}

fn check_decision(decision: &Decision<'_>) {
    assert_eq!(passed(decision.require_allowed()).is_some(), decision.is_allowed());
}

fn state(policy: &Policy, picker: &mut Picker<'_>) -> Value {
    let mut table = Table::new();
    for variable in policy.variables() {
        let value = if picker.below(2) == 0 { picker.integer() } else { picker.value(1) };
        table.insert(variable, value);
    }
    table.into()
}

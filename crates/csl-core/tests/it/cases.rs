//! The files under `tests/cases`, each with a snapshot of what it gives.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use csl_core::{Behavior, Decision, EvaluateOptions, Source};

fn source(path: &Path) -> Source {
    Source::new(path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(path).unwrap())
}

#[test]
fn parse() {
    insta::glob!("../cases", "parse/*.csl", |path| insta::assert_snapshot!(
        csl_core::check(source(path)).render()
    ));
}

#[test]
fn check() {
    insta::glob!("../cases", "check/*.csl", |path| insta::assert_snapshot!(
        csl_core::check(source(path)).render()
    ));
}

#[test]
fn eval() {
    insta::glob!("../cases", "eval/*.csl", |path| insta::assert_snapshot!(decide(&source(path))));
}

#[test]
#[cfg(feature = "verify")]
fn verify() {
    insta::glob!("../cases", "verify/*.csl", |path| {
        let verification = crate::load(source(path)).verify();
        let mut text = verification.report().render();
        for finding in verification.findings() {
            writeln!(text, "{:?} {:?} {:?}", finding.kind(), finding.rules(), finding.witness())
                .unwrap();
        }
        for proof in verification.formal().into_iter().flatten() {
            writeln!(text, "{} holds: {:?} {:?}", proof.rule(), proof.holds(), proof.witness())
                .unwrap();
        }
        insta::assert_snapshot!(text);
    });
}

/// Decides the states in the case's `//>` lines, with the options that its `//!` line names.
fn decide(source: &Source) -> String {
    let lines = |prefix| source.text().lines().filter_map(move |line| line.strip_prefix(prefix));
    let words: Vec<_> = lines("//! ").flat_map(str::split_whitespace).collect();
    let behavior = |switch: &str| match words.iter().find_map(|word| word.strip_prefix(switch)) {
        Some("warn") => Behavior::Warn,
        Some("ignore") => Behavior::Ignore,
        _ => Behavior::Block,
    };
    let options = EvaluateOptions::default()
        .with_missing_key_behavior(behavior("missing="))
        .with_evaluation_error_behavior(behavior("error="))
        .with_domain_behavior(behavior("domain="))
        .with_dry_run(words.contains(&"dry-run"))
        .with_fast_fail(words.contains(&"fast-fail"));

    let policy = crate::load(source);
    let mut run = words.contains(&"run").then(|| policy.monitor_with(options));
    let (mut states, mut text) = (lines("//> ").peekable(), String::new());
    while let Some(line) = states.next() {
        let state: serde_json::Value = serde_json::from_str(line).unwrap();
        let decision = match &mut run {
            Some(run) if states.peek().is_none() => run.last_step(&state),
            Some(run) => run.step(&state),
            None => policy.evaluate_with(&state, options),
        };
        writeln!(text, "{line}\n{}", describe(&decision)).unwrap();
        if let (Err(report), true) = (decision.require_allowed(), words.contains(&"report")) {
            text += &report.render();
        }
    }
    text
}

fn describe(decision: &Decision<'_>) -> String {
    let mut text = format!("  {:?}, triggered {:?}", decision.verdict(), decision.triggered());
    for (kind, entries) in [("violation", decision.violations()), ("warning", decision.warnings())]
    {
        text.extend(
            entries.iter().map(|it| format!("\n  {kind} {} ({:?}): {it}", it.rule(), it.cause())),
        );
    }
    text
}

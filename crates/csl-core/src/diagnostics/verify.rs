//! The verifier's findings.

use std::io;

use diag::Diagnostic;

use crate::program::{Program, Rule};

/// The ways in which rules can contradict each other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clash {
    /// No state that triggers them satisfies them.
    WhereTriggered,
    /// A state triggers them, and no state at all satisfies them.
    Requirements,
    /// They allow no state.
    Everywhere,
}

pub(crate) fn contradiction(
    program: &Program,
    rules: &[&Rule],
    clash: Clash,
    witness: &str,
) -> Diagnostic {
    let names = names(rules);
    let (message, occasion) = match (clash, rules.len()) {
        (Clash::Everywhere, 1) => {
            (format!("{names} allows no state at all"), "one blocked state has")
        }
        (Clash::Everywhere, _) => {
            (format!("{names} together allow no state at all"), "one blocked state has")
        }
        (_, 1) => (format!("{names} can never be met where it applies"), "it applies when"),
        (_, 2) => (format!("{names} contradict each other"), "both apply when"),
        _ => (format!("{names} cannot all be met"), "all apply when"),
    };
    let mut error = Diagnostic::error("policy::contradiction", message);
    for (index, rule) in rules.iter().enumerate() {
        let (place, label) = (
            program.span(rule.requirement.excerpt.range),
            format!("`{}` requires this", rule.name),
        );
        error = if index == 0 {
            error.at(place).with_primary_label(label)
        } else {
            error.with_label(place, label)
        };
    }
    if !witness.is_empty() {
        error = error.with_note(format!("{occasion} {witness}"));
    }
    if rules.len() == 1 {
        return error.with_help("check what it requires against the declared domains");
    }
    error.with_help("narrow a condition so that they do not apply together, or relax a requirement")
}

/// For a rule that forbids its own condition.
pub(crate) fn ban_help(program: &Program, rule: &Rule) -> String {
    let condition = rule.condition.excerpt.text(&program.source);
    format!("it forbids its own condition; to ban that, write `ALWAYS THEN NOT ({condition})`")
}

pub(crate) fn unattainable(program: &Program, rule: &Rule, obstacles: &[&Rule]) -> Diagnostic {
    let message = format!("rule `{}` waits for a state that is never allowed", rule.name);
    let error = Diagnostic::error("policy::contradiction", message)
        .at(program.span(rule.condition.excerpt.range))
        .with_primary_label("no allowed state meets this");
    label_rules(error, program, obstacles, "this rule stands in the way")
}

pub(crate) fn unreachable(program: &Program, rule: &Rule) -> Diagnostic {
    Diagnostic::warning("policy::unreachable", format!("rule `{}` never applies", rule.name))
        .at(program.span(rule.condition.excerpt.range))
        .with_primary_label("no state within the declared domains meets this")
}

pub(crate) fn redundant(program: &Program, rule: &Rule, cover: &[&Rule]) -> Diagnostic {
    let warning =
        Diagnostic::warning("policy::redundant", format!("rule `{}` is redundant", rule.name))
            .at(program.span(rule.name_range));
    match cover {
        [] => warning.with_primary_label("every state within the declared domains meets it"),
        [_] => label_rules(warning, program, cover, "this rule blocks all that it does"),
        _ => label_rules(warning, program, cover, "together these block all that it does"),
    }
}

pub(crate) fn undecided(program: &Program, rules: &[&Rule]) -> Diagnostic {
    let message = format!("cannot decide whether {} can be met", names(rules));
    let error = Diagnostic::error("policy::undecided", message)
        .with_note(
            "the solver ran out of steps; products of variables, or very many rules on the same \
             variables, can cause that",
        )
        .with_help("simplify the arithmetic, narrow the domains, or turn verification off");
    let Some((first, others)) = rules.split_first() else { return error };
    label_rules(
        error.at(program.span(first.name_range)),
        program,
        others,
        "together with this rule",
    )
}

pub(crate) fn solver_failed(failure: &io::Error) -> Diagnostic {
    let message = match failure.kind() {
        io::ErrorKind::NotFound => "there is no `z3` program on the path".to_owned(),
        _ => format!("the `z3` program failed: {failure}"),
    };
    Diagnostic::error("policy::solver-failed", message)
        .with_help("install Z3, or use the embedded solver")
}

fn label_rules(
    diagnostic: Diagnostic,
    program: &Program,
    rules: &[&Rule],
    label: &str,
) -> Diagnostic {
    rules.iter().fold(diagnostic, |it, rule| it.with_label(program.span(rule.name_range), label))
}

/// "rule `a`", or "rules `a`, `b` and `c`".
fn names(rules: &[&Rule]) -> String {
    let mut names: Vec<_> = rules.iter().map(|rule| format!("`{}`", rule.name)).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        format!("rule {last}")
    } else {
        format!("rules {} and {last}", names.join(", "))
    }
}

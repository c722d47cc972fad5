//! The tests of the crate, through its public API.
#![cfg(test)]

mod allocation;
mod cases;
#[cfg(feature = "verify")]
mod differential;
#[cfg(feature = "editor")]
mod editor;
mod generate;
mod guard;
mod limits;
mod text;
#[cfg(feature = "verify")]
mod verify;

use csl_core::{CheckOptions, Policy, Source};

/// The text of a policy whose rules are named `r0`, `r1` and so on.
fn policy_text(variables: &str, rules: &[impl AsRef<str>]) -> String {
    let rules = rules.iter().enumerate();
    let rules: String = rules
        .map(|(index, rule)| format!("STATE_CONSTRAINT r{index} {{ {} }}\n", rule.as_ref()))
        .collect();
    format!("DOMAIN Test {{\nVARIABLES {{ {variables} }}\n{rules}}}\n")
}

/// Loads a policy without verifying it.
fn load(source: impl Into<Source>) -> Policy {
    let options = CheckOptions::default().with_skip_verification(true);
    csl_core::parse(source).and_then(|ast| ast.check_with(options)).unwrap()
}

fn policy(variables: &str, rules: &[impl AsRef<str>]) -> Policy {
    load(policy_text(variables, rules))
}

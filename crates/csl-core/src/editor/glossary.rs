//! The words of the language, explained.

use crate::program::{Domain, Type, Variable};

/// How each word is used, which starts with the word, and what it means.
#[rustfmt::skip]
const ENTRIES: &[(&str, &str)] = &[
    ("CONFIG { KEY: value }", "Settings for verification and enforcement."),
    ("DOMAIN Name { ... }", "The policy's variables and rules."),
    ("VARIABLES { name: values }", "The fields of a state, each with an interval, a set or a type."),
    ("STATE_CONSTRAINT name { WHEN ... THEN ... }", "A rule: one condition and one requirement."),
    ("WHEN condition", "The rule applies in a state that meets the condition."),
    ("ALWAYS", "The rule applies in every state."),
    ("BEFORE condition", "In a run, the requirement must have held in the previous state."),
    ("AFTER condition", "In a run, the requirement must hold in the next state."),
    ("EVENTUALLY condition", "As WHEN, and a run must have a state that meets the condition."),
    ("THEN requirement", "What must be true where the rule applies."),
    ("MUST BE value", "The same as ==. MUST NOT BE is !=, and either may precede a comparison."),
    ("MAY BE value", "Always true. Before a comparison, it is the same as MUST BE."),
    ("len(text or list)", "The number of characters or items."),
    ("abs(number)", "The number without its sign."),
    ("max(a, b)", "The greater of two numbers."),
    ("min(a, b)", "The lesser of two numbers."),
    ("Int", "A signed whole number of 64 bits."),
    ("Nat", "A whole number from 0 up."),
    ("Float", "Any decimal number."),
    ("BOOLEAN", "TRUE or FALSE."),
    ("String", "Any string."),
    ("List", "A list. Rules can only take its len."),
    ("Object", "An object. Its members need no declaration."),
    ("ENFORCEMENT_MODE: BLOCK | WARN | LOG", "With WARN or LOG, violations are only warnings."),
    ("CHECK_LOGICAL_CONSISTENCY: TRUE | FALSE", "Whether a contradiction stops the policy loading."),
    ("ENABLE_FORMAL_VERIFICATION: TRUE | FALSE", "Also reports whether each rule can block anything."),
    ("ENABLE_CAUSAL_INFERENCE: TRUE | FALSE", "Has no effect."),
    ("OPTIMIZE_VERIFICATION_SCOPE: TRUE | FALSE", "Has no effect."),
    ("INTEGRATION: \"native\" | \"langchain\"", "For the host program to read."),
    ("POLICY_ID: \"text\"", "For the host program to read."),
    ("POLICY_VERSION: \"text\"", "For the host program to read."),
];

pub(super) fn entry(word: &str) -> Option<(&'static str, &'static str)> {
    let is_it = |usage: &str| {
        usage.split([' ', '(', ':']).next().is_some_and(|it| it.eq_ignore_ascii_case(word))
    };
    ENTRIES.iter().copied().find(|(usage, _)| is_it(usage))
}

pub(super) fn domain(variable: &Variable) -> String {
    match (&variable.domain, variable.ty.describe()) {
        (_, ty) if variable.declared.is_none() => format!("A member that is first used as {ty}."),
        (Domain::Whole(..), _) => "Takes a whole number.".to_owned(),
        (Domain::Decimal(_), _) => "Takes a number, which may have a fraction.".to_owned(),
        (Domain::StringSet(_) | Domain::NumberSet(_), ty) => format!("Takes {ty} from its set."),
        (_, ty) => format!("Takes {ty}."),
    }
}

pub(super) fn type_name(ty: Type) -> &'static str {
    match ty {
        Type::Boolean => "BOOLEAN",
        Type::Whole => "Int",
        Type::Decimal => "Float",
        Type::String => "String",
        Type::List => "List",
        Type::StringOrList => "String or List",
        Type::Object => "Object",
    }
}

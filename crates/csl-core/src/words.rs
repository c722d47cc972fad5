//! The words of the language. Only those in `RESERVED` cannot be names.

use crate::ast::Timing;

pub(crate) const RESERVED: [&str; 14] = [
    "WHEN",
    "ALWAYS",
    "BEFORE",
    "AFTER",
    "EVENTUALLY",
    "THEN",
    "MUST",
    "MAY",
    "BE",
    "AND",
    "OR",
    "NOT",
    "TRUE",
    "FALSE",
];

pub(crate) const TIMINGS: [(&str, Timing); 5] = [
    ("WHEN", Timing::When),
    ("ALWAYS", Timing::Always),
    ("BEFORE", Timing::Before),
    ("AFTER", Timing::After),
    ("EVENTUALLY", Timing::Eventually),
];

pub(crate) const FOREIGN_IN_DOMAIN: [&str; 2] = ["CAUSAL_GRAPH", "STRUCTURAL_EQUATIONS"];
pub(crate) const FOREIGN_IN_RULE: [&str; 3] = ["CAUSAL_PROOF", "FORMAL_PROOF", "ENFORCEMENT"];

/// The usual spelling of each type. `Integer`, `Real` and `Bool` are accepted too.
pub(crate) const TYPES: [&str; 7] = ["Int", "Nat", "Float", "BOOLEAN", "String", "List", "Object"];

pub(crate) const FUNCTIONS: [&str; 4] = ["len", "abs", "max", "min"];

pub(crate) fn is_reserved(word: &str) -> bool {
    RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

pub(crate) fn timing(word: &str) -> Option<Timing> {
    TIMINGS.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, timing)| *timing)
}

/// A string as a policy writes it.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

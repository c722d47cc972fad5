//! What verification reports.

use diag::{Diagnostic, Report};

use super::Witness;

/// The solver that answers the questions which ranges alone do not settle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// The one that is built in.
    #[default]
    Embedded,
    /// The `z3` program on the path. The embedded solver takes what it leaves open.
    Z3,
    /// Z3 if it can be started, and otherwise the embedded solver.
    Auto,
}

/// The result of verifying a policy.
#[derive(Clone, Debug)]
pub struct Verification {
    pub(super) solver: Solver,
    pub(super) findings: Vec<Finding>,
    pub(super) formal: Option<Vec<Proof>>,
}

impl Verification {
    /// Whether there is no contradiction, and nothing undecided.
    pub fn is_ok(&self) -> bool {
        !self.findings.iter().any(|finding| finding.diagnostic.is_error())
    }

    /// The findings, by kind and then in source order.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The findings as diagnostics.
    pub fn report(&self) -> Report {
        self.findings.iter().map(|finding| finding.diagnostic.clone()).collect()
    }

    /// If the policy sets `ENABLE_FORMAL_VERIFICATION`, a proof for each `WHEN` and `ALWAYS` rule.
    pub fn formal(&self) -> Option<&[Proof]> {
        self.formal.as_deref()
    }

    /// The solver that was used, which is never [`Solver::Auto`].
    pub fn solver(&self) -> Solver {
        self.solver
    }
}

/// Something wrong with one or more rules.
#[derive(Clone, Debug)]
pub struct Finding {
    pub(super) kind: FindingKind,
    pub(super) rules: Vec<String>,
    pub(super) witness: Option<Witness>,
    pub(super) diagnostic: Diagnostic,
}

impl Finding {
    /// What is wrong.
    pub fn kind(&self) -> FindingKind {
        self.kind
    }

    /// The names of the rules, in source order.
    pub fn rules(&self) -> &[String] {
        &self.rules
    }

    /// For a contradiction, a state that breaks one of the rules. There is none for an
    /// `EVENTUALLY` rule that can never be met.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

/// The kinds of [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// An error: rules apply together but cannot be met together.
    Contradiction,
    /// A warning: no state triggers the rule.
    Unreachable,
    /// A warning: the rule blocks nothing that the others and the domains let through.
    Redundant,
    /// An error: the solver could not settle whether the rules contradict each other.
    Undecided,
}

impl FindingKind {
    /// The kind as one lowercase word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Contradiction => "contradiction",
            Self::Unreachable => "unreachable",
            Self::Redundant => "redundant",
            Self::Undecided => "undecided",
        }
    }
}

/// Whether one rule is true in every state of the declared domains, so that it blocks nothing.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(super) rule: String,
    pub(super) holds: Option<bool>,
    pub(super) witness: Option<Witness>,
}

impl Proof {
    /// The rule's name.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// The answer, unless the solver could not settle it.
    pub fn holds(&self) -> Option<bool> {
        self.holds
    }

    /// If the rule does not hold, a state that breaks it.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }
}

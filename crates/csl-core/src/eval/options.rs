//! The switches of a decision.

use super::exact::Unknown;

/// What a fault in a state leads to, from the mildest to the strictest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Behavior {
    /// Nothing.
    Ignore,
    /// A warning.
    Warn,
    /// A violation.
    #[default]
    Block,
}

/// How states are decided. By default, every fault blocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct EvaluateOptions {
    missing_key: Behavior,
    evaluation_error: Behavior,
    pub(super) domain: Behavior,
    pub(super) is_dry_run: bool,
    fails_fast: bool,
}

impl EvaluateOptions {
    /// For a rule whose result depends on a value that is missing or null.
    #[must_use]
    pub fn with_missing_key_behavior(self, missing_key: Behavior) -> Self {
        Self { missing_key, ..self }
    }

    /// For a rule whose result depends on an ill-typed value or a zero divisor.
    #[must_use]
    pub fn with_evaluation_error_behavior(self, evaluation_error: Behavior) -> Self {
        Self { evaluation_error, ..self }
    }

    /// For a declared variable whose value is ill-typed or outside its domain.
    #[must_use]
    pub fn with_domain_behavior(self, domain: Behavior) -> Self {
        Self { domain, ..self }
    }

    /// Lists violations, but allows the state. It turns fast failure off.
    #[must_use]
    pub fn with_dry_run(self, is_dry_run: bool) -> Self {
        Self { is_dry_run, ..self }
    }

    /// Lists nothing past the first violation.
    #[must_use]
    pub fn with_fast_fail(self, fails_fast: bool) -> Self {
        Self { fails_fast, ..self }
    }

    pub(super) fn stops_early(self) -> bool {
        self.fails_fast && !self.is_dry_run
    }

    /// With both causes, the stricter switch counts.
    pub(super) fn behavior(self, unknown: Unknown) -> Behavior {
        let when = |applies, behavior| if applies { behavior } else { Behavior::Ignore };
        when(unknown.is_missing, self.missing_key)
            .max(when(unknown.is_error, self.evaluation_error))
    }
}

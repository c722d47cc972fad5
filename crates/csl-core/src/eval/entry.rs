//! The violations and warnings of one state.

use std::fmt;

use diag::{Diagnostic, Span};

use super::exact::Truth;
use super::{Behavior, EvaluateOptions, Slots, Unreadable, Verdict};
use crate::Mode;
use crate::diagnostics::decision::{self as diagnostics, Look};
use crate::program::{Program, Rule};

/// A violation or a warning. `Display` gives its [message](Self::message), which quotes values of
/// the state; `Debug` shows none.
#[derive(Clone, PartialEq, Eq)]
pub struct Entry {
    rule: String,
    rule_index: Option<usize>,
    cause: Cause,
    message: String,
    span: Span,
}

/// Why a decision has an [`Entry`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// A rule's result is FALSE.
    Broken,
    /// A rule's result depends on a value that is missing.
    MissingKey,
    /// A rule's result depends on an ill-typed value or a zero divisor.
    EvaluationError,
    /// A declared variable is ill-typed or outside its domain.
    Domain,
    /// A run ended while an `AFTER` or `EVENTUALLY` rule still waited for a state.
    Unfinished,
    /// The input is no state at all. This blocks in every mode, and in a dry run.
    Unreadable,
}

impl Entry {
    /// The rule's name; `domain:` and a variable's name for [`Cause::Domain`]; and `input:state`
    /// for [`Cause::Unreadable`].
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// What kind of entry it is.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// One line with the rule, what it requires and the values that it read.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The place of the rule or declaration in the policy.
    pub fn span(&self) -> &Span {
        &self.span
    }

    pub(super) fn to_diagnostic(&self) -> Diagnostic {
        diagnostics::blocked(self)
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&diag::printable(&self.message))
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry").field("rule", &self.rule).field("cause", &self.cause).finish()
    }
}

#[derive(Clone)]
pub(super) struct Ledger {
    pub options: EvaluateOptions,
    pub violations: Vec<Entry>,
    pub warnings: Vec<Entry>,
    /// How many rules were evaluated before fast failure stopped them.
    pub rules_seen: usize,
}

impl Ledger {
    pub(super) fn new(options: EvaluateOptions) -> Self {
        Self { options, violations: Vec::new(), warnings: Vec::new(), rules_seen: 0 }
    }

    pub(super) fn unreadable(fault: Unreadable, options: EvaluateOptions) -> Self {
        let entry = Entry {
            rule: "input:state".to_owned(),
            rule_index: None,
            cause: Cause::Unreadable,
            message: fault.to_string(),
            span: Span::NOWHERE,
        };
        Self { violations: vec![entry], ..Self::new(options) }
    }

    /// Checks the domains, then the rules. `judge` gives a rule's result, and the other state that
    /// it looked at, if any.
    pub(super) fn record(
        program: &Program,
        slots: &impl Slots,
        options: EvaluateOptions,
        mut judge: impl FnMut(usize, &Rule) -> (Truth, Option<Look>),
    ) -> Self {
        let mut ledger = Self::new(options);
        for slot in (0..program.variables.len()).filter(|slot| !slots.fits(*slot)) {
            let variable = &program.variables[slot];
            ledger.add(program, options.domain, || Entry {
                rule: format!("domain:{}", variable.name),
                rule_index: None,
                cause: Cause::Domain,
                message: diagnostics::outside_domain(program, variable, slots.datum(slot)),
                span: program.span(variable.range),
            });
        }
        for (index, rule) in program.rules.iter().enumerate() {
            if ledger.has_stopped() {
                break;
            }
            ledger.rules_seen += 1;
            let (result, look) = judge(index, rule);
            let (behavior, cause) = match result {
                Ok(true) => continue,
                Ok(false) => (Behavior::Block, Cause::Broken),
                Err(why) if why.is_error => (options.behavior(why), Cause::EvaluationError),
                Err(why) => (options.behavior(why), Cause::MissingKey),
            };
            let message = || diagnostics::failed_rule(program, rule, cause, look, slots);
            ledger.add_for_rule(program, index, behavior, cause, message);
        }
        ledger
    }

    pub(super) fn add_for_rule(
        &mut self,
        program: &Program,
        index: usize,
        behavior: Behavior,
        cause: Cause,
        message: impl FnOnce() -> String,
    ) {
        let rule = &program.rules[index];
        self.add(program, behavior, || Entry {
            rule: rule.name.clone(),
            rule_index: Some(index),
            cause,
            message: message(),
            span: program.span(rule.name_range),
        });
    }

    fn add(&mut self, program: &Program, behavior: Behavior, entry: impl FnOnce() -> Entry) {
        match (behavior, program.settings.mode) {
            _ if self.has_stopped() => {}
            (Behavior::Ignore, _) => {}
            (Behavior::Warn, _) => self.warnings.push(entry()),
            (Behavior::Block, Mode::Block) => self.violations.push(entry()),
            (Behavior::Block, mode) => {
                let entry = entry();
                let message = diagnostics::not_enforced(mode, &entry.message);
                self.warnings.push(Entry { message, ..entry });
            }
        }
    }

    /// The indexes of the rules that have an entry.
    pub(super) fn rules(&self) -> impl Iterator<Item = usize> {
        self.violations.iter().chain(&self.warnings).filter_map(|entry| entry.rule_index)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.violations.is_empty() && self.warnings.is_empty()
    }

    pub(super) fn verdict(&self) -> Verdict {
        let blocks = |entry: &Entry| !self.options.is_dry_run || entry.cause == Cause::Unreadable;
        if self.violations.iter().any(blocks) { Verdict::Block } else { Verdict::Allow }
    }

    fn has_stopped(&self) -> bool {
        self.options.stops_early() && !self.violations.is_empty()
    }
}

//! The answer for one state.

use std::fmt;
use std::sync::OnceLock;

use diag::Report;

use super::entry::{Entry, Ledger};
use super::input::Task;
use super::{EvaluateOptions, Guard, Input, Slots, exact};
use crate::Mode;

/// Whether the action that a state describes may go ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Verdict {
    /// It may.
    Allow,
    /// It must not.
    Block,
}

/// A policy's answer for one state.
///
/// The verdict is there at once. The reasons are worked out when they are first asked for, which
/// is why a decision borrows its state.
#[derive(Clone)]
#[must_use = "a decision blocks nothing until it is acted on"]
pub struct Decision<'a> {
    guard: &'a Guard,
    /// The end of a run has no state of its own.
    input: Option<Input<'a>>,
    options: EvaluateOptions,
    verdict: Verdict,
    /// Boxed, so that a decision is small; and `None` for a state in a run that drew no entry.
    ledger: OnceLock<Option<Box<Ledger>>>,
}

impl<'a> Decision<'a> {
    #[inline]
    pub(crate) fn lone(guard: &'a Guard, input: Input<'a>, options: EvaluateOptions) -> Self {
        let verdict = Verdict::lone(guard, &input, options);
        Self { guard, input: Some(input), options, verdict, ledger: OnceLock::new() }
    }

    pub(super) fn recorded(guard: &'a Guard, input: Option<Input<'a>>, ledger: Ledger) -> Self {
        let (options, verdict) = (ledger.options, ledger.verdict());
        let ledger = (!ledger.is_empty()).then(|| Box::new(ledger));
        Self { guard, input, options, verdict, ledger: ledger.into() }
    }

    /// The answer, to `match` on.
    #[inline]
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Whether the verdict is [`Verdict::Allow`].
    #[inline]
    pub fn is_allowed(&self) -> bool {
        self.verdict == Verdict::Allow
    }

    /// The answer, to pass on with `?`.
    ///
    /// # Errors
    ///
    /// If the state is blocked: an error at the rule or declaration behind each violation.
    /// `Display` and `Debug` of the report show no value of the state; `render` does.
    pub fn require_allowed(&self) -> Result<(), Report> {
        match self.verdict {
            Verdict::Allow => Ok(()),
            Verdict::Block => Err(self.violations().iter().map(Entry::to_diagnostic).collect()),
        }
    }

    /// What blocks the state, or would outside a dry run: domains first, then rules in order.
    pub fn violations(&self) -> &[Entry] {
        self.ledger().map_or(&[], |ledger| &ledger.violations)
    }

    /// What is wrong with the state but does not block it.
    pub fn warnings(&self) -> &[Entry] {
        self.ledger().map_or(&[], |ledger| &ledger.warnings)
    }

    /// The names of the rules whose condition is TRUE, in source order.
    pub fn triggered(&self) -> Vec<&'a str> {
        let ledger = if self.options.stops_early() { self.ledger() } else { None };
        let task = Triggered(self.guard, ledger.map_or(usize::MAX, |ledger| ledger.rules_seen));
        self.input.as_ref().and_then(|input| input.read(self.guard, task).ok()).unwrap_or_default()
    }

    fn ledger(&self) -> Option<&Ledger> {
        let record = || {
            let ledger = self.input.as_ref()?.read(self.guard, Record(self.guard, self.options));
            Some(Box::new(ledger.unwrap_or_else(|fault| Ledger::unreadable(fault, self.options))))
        };
        self.ledger.get_or_init(record).as_deref()
    }
}

impl Verdict {
    fn lone(guard: &Guard, input: &Input<'_>, options: EvaluateOptions) -> Self {
        match input.read(guard, Allows(guard, options)) {
            Ok(true) => Self::Allow,
            Ok(false) | Err(_) => Self::Block,
        }
    }
}

impl fmt::Debug for Decision<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decision")
            .field("verdict", &self.verdict)
            .field("violations", &self.violations())
            .field("warnings", &self.warnings())
            .finish()
    }
}

struct Allows<'a>(&'a Guard, EvaluateOptions);

impl Task for Allows<'_> {
    type Output = bool;

    #[inline]
    fn run(self, slots: &impl Slots) -> bool {
        let Self(guard, options) = self;
        let can_block = guard.program.settings.mode == Mode::Block && !options.is_dry_run;
        !can_block || guard.finds_no_violation(slots, options)
    }
}

struct Record<'a>(&'a Guard, EvaluateOptions);

impl Task for Record<'_> {
    type Output = Ledger;

    fn run(self, slots: &impl Slots) -> Ledger {
        let Self(Guard { program, .. }, options) = self;
        Ledger::record(program, slots, options, |_, rule| (exact::rule(rule, slots), None))
    }
}

/// Lists the triggered ones among so many rules.
struct Triggered<'a>(&'a Guard, usize);

impl<'a> Task for Triggered<'a> {
    type Output = Vec<&'a str>;

    fn run(self, slots: &impl Slots) -> Self::Output {
        let rules = self.0.program.rules.iter().take(self.1);
        let triggered = rules.filter(|rule| exact::truth(&rule.condition.test, slots) == Ok(true));
        triggered.map(|rule| rule.name.as_str()).collect()
    }
}

//! A run of states.

use std::fmt;
use std::sync::Arc;

use foldhash::HashSet;

use super::entry::Ledger;
use super::exact::{self, Truth};
use super::input::Task;
use super::{Behavior, Cause, Decision, EvaluateOptions, Guard, Input, Slots, Verdict};
use crate::ast::Timing;
use crate::diagnostics::decision::{self as diagnostics, Look};
use crate::program::{Program, Rule};

/// Decides the states of one run in order. A state that is not allowed did not happen: `BEFORE`
/// and `AFTER` look at the latest allowed state.
///
/// ```
/// use serde_json::json;
///
/// let policy = csl_core::parse(
///     r#"DOMAIN Release {
///          VARIABLES { step: {"test", "deploy"} }
///          STATE_CONSTRAINT tested { BEFORE step == "deploy" THEN step == "test" }
///        }"#,
/// )?
/// .check()?;
///
/// let mut run = policy.monitor();
/// assert!(!run.step(json!({"step": "deploy"})).is_allowed());
/// assert!(run.step(json!({"step": "test"})).is_allowed());
/// assert!(run.step(json!({"step": "deploy"})).is_allowed());
/// run.finish().require_allowed()?;
/// # Ok::<(), csl_core::Report>(())
/// ```
#[derive(Clone)]
pub struct Monitor {
    guard: Arc<Guard>,
    options: EvaluateOptions,
    past: Past,
}

/// All that a run needs to know of its allowed states.
#[derive(Clone)]
struct Past {
    is_empty: bool,
    /// For each rule: the latest value of a `BEFORE` rule's requirement or of an `AFTER` rule's
    /// condition, and whether an `EVENTUALLY` rule's condition has ever been TRUE.
    truths: Vec<Truth>,
}

impl Monitor {
    pub(crate) fn new(guard: Arc<Guard>, options: EvaluateOptions) -> Self {
        let past = Past { is_empty: true, truths: vec![Ok(false); guard.program.rules.len()] };
        Self { guard, options, past }
    }

    /// Decides the next state.
    pub fn step<'a>(&'a mut self, state: impl Into<Input<'a>>) -> Decision<'a> {
        let input = state.into();
        let ledger = self.record(&input);
        Decision::recorded(&self.guard, Some(input), ledger)
    }

    /// Ends the run, and starts a new one. The decision has a violation for each `EVENTUALLY`
    /// rule whose condition never held, and a warning for each `AFTER` rule that is left open.
    pub fn finish(&mut self) -> Decision<'_> {
        let mut ledger = Ledger::new(self.options);
        self.past.close(&self.guard.program, &mut ledger);
        Decision::recorded(&self.guard, None, ledger)
    }

    /// [`step`](Self::step) and [`finish`](Self::finish) as one decision, for a state that is
    /// known to be the last. Each rule has at most one entry in it.
    pub fn last_step<'a>(&'a mut self, state: impl Into<Input<'a>>) -> Decision<'a> {
        let input = state.into();
        let mut ledger = self.record(&input);
        self.past.close(&self.guard.program, &mut ledger);
        Decision::recorded(&self.guard, Some(input), ledger)
    }

    fn record(&mut self, input: &Input<'_>) -> Ledger {
        let step =
            Step { program: &self.guard.program, options: self.options, past: &mut self.past };
        input
            .read(&self.guard, step)
            .unwrap_or_else(|fault| Ledger::unreadable(fault, self.options))
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Monitor").field("policy", &self.guard.program.name).finish_non_exhaustive()
    }
}

struct Step<'a> {
    program: &'a Program,
    options: EvaluateOptions,
    past: &'a mut Past,
}

impl Task for Step<'_> {
    type Output = Ledger;

    fn run(self, slots: &impl Slots) -> Ledger {
        let judge = |index, rule: &Rule| self.past.judge(index, rule, slots);
        let ledger = Ledger::record(self.program, slots, self.options, judge);
        if ledger.verdict() == Verdict::Allow {
            self.past.remember(self.program, slots);
        }
        ledger
    }
}

impl Past {
    fn judge(&self, index: usize, rule: &Rule, slots: &impl Slots) -> (Truth, Option<Look>) {
        let earlier = self.truths[index];
        match rule.timing {
            Timing::Before => {
                let look = if self.is_empty { Look::NoState } else { Look::Requirement(earlier) };
                (exact::implies(exact::truth(&rule.condition.test, slots), || earlier), Some(look))
            }
            Timing::After => {
                let result =
                    exact::implies(earlier, || exact::truth(&rule.requirement.test, slots));
                (result, Some(Look::Condition(earlier)))
            }
            _ => (exact::rule(rule, slots), None),
        }
    }

    fn remember(&mut self, program: &Program, slots: &impl Slots) {
        self.is_empty = false;
        for (rule, truth) in program.rules.iter().zip(&mut self.truths) {
            *truth = match rule.timing {
                Timing::Before => exact::truth(&rule.requirement.test, slots),
                Timing::After => exact::truth(&rule.condition.test, slots),
                Timing::Eventually if *truth != Ok(true) => {
                    exact::truth(&rule.condition.test, slots)
                }
                _ => *truth,
            };
        }
    }

    fn close(&mut self, program: &Program, ledger: &mut Ledger) {
        let listed: HashSet<usize> = ledger.rules().collect();
        for (index, rule) in program.rules.iter().enumerate() {
            let behavior = match (rule.timing, self.truths[index] == Ok(true)) {
                _ if listed.contains(&index) => continue,
                (Timing::After, true) => Behavior::Warn,
                (Timing::Eventually, false) => Behavior::Block,
                _ => continue,
            };
            let message = || diagnostics::unfinished_rule(program, rule);
            ledger.add_for_rule(program, index, behavior, Cause::Unfinished, message);
        }
        self.is_empty = true;
        self.truths.fill(Ok(false));
    }
}

//! The guard: a state is read into slots, and the rules are evaluated on those.
//!
//! `exact` defines what a rule means. `branches` is the fast path, which can only confirm that a
//! rule holds, and leaves every other case to `exact`.

mod branches;
mod datum;
mod decision;
mod entry;
pub(crate) mod exact;
mod input;
mod monitor;
mod options;
mod serialize;
mod state;

use self::branches::Branches;
use self::datum::Admission;
pub(crate) use self::datum::{Datum, Slots};
pub use self::decision::{Decision, Verdict};
pub use self::entry::{Cause, Entry};
pub use self::input::Input;
pub(crate) use self::input::Unreadable;
pub use self::monitor::Monitor;
pub use self::options::{Behavior, EvaluateOptions};
pub use self::state::{Slot, State};
use crate::program::Program;

/// A program with the tables that make it fast.
pub(crate) struct Guard {
    pub program: Program,
    /// One for each slot.
    admissions: Vec<Admission>,
    branches: Branches,
}

impl Guard {
    pub(crate) fn new(program: Program) -> Self {
        let admissions = program.variables.iter().map(Admission::new).collect();
        Self { admissions, branches: Branches::new(&program), program }
    }

    /// Whether a lone state has no violation. It stops at the first, and builds no message.
    #[inline]
    fn finds_no_violation(&self, slots: &impl Slots, options: EvaluateOptions) -> bool {
        if options.domain == Behavior::Block && !slots.all_fit() {
            return false;
        }
        let mut next = 0;
        while let Some(doubted) = self.branches.first_doubt(next, slots) {
            match exact::rule(&self.program.rules[doubted], slots) {
                Ok(false) => return false,
                Err(unknown) if options.behavior(unknown) == Behavior::Block => return false,
                _ => next = doubted + 1,
            }
        }
        true
    }
}

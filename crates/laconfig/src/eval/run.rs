//! The state that all the steps of one evaluation share.

use std::time::SystemTime;

use diag::syntax::{Budget, Suggester};
use diag::{Diagnostic, Limits, Outcome, Report, Span};

use crate::{Config, Context};

/// About what a diagnostic takes in memory. Includes can multiply a fault like any other data.
const DIAGNOSTIC_COST: usize = 512;

/// A step failed, and the report of the run says why.
#[derive(Clone, Copy)]
pub(crate) struct Failed;

pub(crate) struct Run<'a> {
    pub context: &'a Context,
    pub limits: Limits,
    pub report: Report,
    pub suggester: Suggester,
    budget: Budget,
    now: Option<SystemTime>,
}

impl<'a> Run<'a> {
    pub fn new(context: &'a Context, config: &Config) -> Self {
        let limits = config.base.limits;
        Self {
            context,
            limits,
            report: config.warnings().clone(),
            suggester: Suggester::default(),
            budget: Budget::new(limits),
            now: None,
        }
    }

    pub fn finish<T>(mut self, result: Result<T, Failed>) -> Result<Outcome<T>, Report> {
        match result {
            Ok(value) => self.report.finish(value),
            Err(Failed) => {
                self.report.sort();
                Err(self.report)
            }
        }
    }

    pub fn fail(&mut self, error: Diagnostic) -> Failed {
        let _ = self.tell(error);
        Failed
    }

    /// Reports a diagnostic. This fails only if the budget is used up.
    pub fn tell(&mut self, diagnostic: Diagnostic) -> Result<(), Failed> {
        let place = diagnostic.span().clone();
        self.report.push(diagnostic);
        self.spend(DIAGNOSTIC_COST, || place)
    }

    /// Counts data, or work of the same order, against the limit on expansion.
    pub fn spend(&mut self, bytes: usize, place: impl FnOnce() -> Span) -> Result<(), Failed> {
        self.check_budget()?;
        self.budget.spend(bytes, place).map_err(|error| {
            self.report.push(error);
            Failed
        })
    }

    pub fn check_budget(&self) -> Result<(), Failed> {
        if self.budget.is_exhausted() { Err(Failed) } else { Ok(()) }
    }

    /// The time, which is the same for the whole run.
    pub fn now(&mut self) -> Option<SystemTime> {
        self.now = self.now.or_else(|| self.context.now());
        self.now
    }
}

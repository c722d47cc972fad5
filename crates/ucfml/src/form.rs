//! A checked form.

use std::fmt;
use std::sync::Arc;

use config_value::Value;
use diag::Report;

use crate::program::Program;
use crate::{Ast, Evaluation, check, eval};

impl Ast {
    /// Checks everything that can be known without answers: names, types, patterns, defaults
    /// and circles.
    pub fn check(&self) -> Result<Form, Report> {
        let mut report = self.warnings().clone();
        let program = check::compile(&self.tree, &self.source, self.limits, &mut report);
        let outcome = report.without_lints().finish(program)?;
        Ok(Form { program: Arc::new(outcome.value), warnings: outcome.warnings })
    }
}

/// A checked form. It is cheap to clone, and threads can share it.
#[derive(Clone)]
pub struct Form {
    program: Arc<Program>,
    warnings: Report,
}

impl Form {
    /// Fills in the form. `answers` is a table from `RefVar` to answer, or null for none.
    ///
    /// This never fails: faults are part of the result, and [`Evaluation::files`] refuses to give
    /// the files while there are any.
    pub fn evaluate(&self, answers: &Value) -> Evaluation {
        eval::evaluate(&self.program, answers, self.warnings.clone())
    }

    /// The warnings of parsing and checking.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Form {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Form").field("source", &self.program.source).finish_non_exhaustive()
    }
}

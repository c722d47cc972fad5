//! The two stages before evaluation: a parsed form, and a checked one.

use std::fmt;
use std::sync::Arc;

use config_value::Value;
use diag::{Limits, Report, Source};

use crate::ast::Tree;
use crate::parse::recover;
use crate::program::Program;
use crate::{Evaluation, eval};

/// Parses a form. The report has every syntax error, not only the first.
pub fn parse(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_with(source, Limits::default())
}

/// As [`parse`](fn@parse), with limits that hold for checking and evaluating too.
pub fn parse_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    let source = source.into();
    let (tree, report) = recover(&source, limits);
    let outcome = report.finish(tree)?;
    Ok(Ast { source, limits, tree: outcome.value, warnings: outcome.warnings })
}

/// Every mistake, slip and lint in a form. After a syntax error it still checks the rest.
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`](fn@check), with other limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    let source = source.into();
    let (tree, mut report) = recover(&source, limits);
    crate::check::check(&tree, &source, limits, &mut report);
    report.sort();
    report
}

/// A form whose syntax is right.
#[derive(Clone)]
pub struct Ast {
    source: Source,
    limits: Limits,
    tree: Tree,
    warnings: Report,
}

impl Ast {
    /// Checks everything that can be known without answers: names, types, patterns, defaults
    /// and circles.
    pub fn check(&self) -> Result<Form, Report> {
        let mut report = self.warnings.clone();
        let program = crate::check::check(&self.tree, &self.source, self.limits, &mut report);
        let outcome = report
            .into_iter()
            .filter(|diagnostic| !diagnostic.is_lint())
            .collect::<Report>()
            .finish(program)?;
        Ok(Form { program: Arc::new(outcome.value), warnings: outcome.warnings })
    }

    /// The slips that were accepted.
    pub fn warnings(&self) -> &Report {
        &self.warnings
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

impl fmt::Debug for Ast {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Ast").field("source", &self.source).finish_non_exhaustive()
    }
}

impl fmt::Debug for Form {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Form").field("source", &self.program.source).finish_non_exhaustive()
    }
}

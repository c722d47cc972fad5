//! From [`Ast`] to [`Schema`]: names, types, and everything else that can be known without a
//! document.

mod annotations;
mod constraints;
mod contradictions;
mod functions;
mod paths;
mod solver;
mod types;

use std::collections::HashMap;
use std::sync::Arc;

use diag::syntax::{Budget, Suggester};
use diag::{Diagnostic, Limits, Report, Source, Span, TextRange};
use regex::Regex;

use crate::Schema;
use crate::ast::{Ast, Config};
use crate::diagnostics::check as diagnostics;
use crate::model::Node;
use crate::parse::recover;

/// Every error, warning and lint in a schema file, in one run: it goes on after a syntax error.
///
/// A [lint](diag::Diagnostic::is_lint) is advice on what is allowed but doubtful, such as `any{}`.
///
/// ```
/// let report = csl_schema::check("config App { name string; port: numbr; }");
/// assert_eq!(report.errors().count(), 2);
/// ```
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`], within the given limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    compile(&recover(source.into(), limits)).1
}

impl Ast {
    /// The names of the `config` blocks, in the order of the file.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.configs.iter().map(|config| config.name.text.as_str())
    }

    /// What reading and parsing the file had to say.
    pub fn warnings(&self) -> &Report {
        &self.report
    }

    /// Checks the file, and compiles its only `config` block.
    ///
    /// # Errors
    ///
    /// Every mistake in the file. If it has several blocks, use [`check_named`](Self::check_named).
    pub fn check(&self) -> Result<Schema, Report> {
        self.compile_one(match &self.configs[..] {
            [_, second, ..] => {
                Err(diagnostics::several_configs(self.source.span(second.name.range), self.names()))
            }
            _ => Ok(0),
        })
    }

    /// Checks the file, and compiles the `config` block of that name.
    ///
    /// # Errors
    ///
    /// Every mistake in the file, or that it has no such block.
    pub fn check_named(&self, name: &str) -> Result<Schema, Report> {
        let position = self.names().position(|declared| declared == name);
        self.compile_one(
            position.ok_or_else(|| {
                diagnostics::unknown_config(self.source.span(0..0), name, self.names())
            }),
        )
    }

    fn compile_one(&self, choice: Result<usize, Diagnostic>) -> Result<Schema, Report> {
        let (roots, report) = compile(self);
        let mut report = report.without_lints();
        let position = choice.map_err(|error| report.push(error)).ok();
        match position.and_then(|position| self.configs.iter().zip(roots).nth(position)) {
            Some((config, root)) if !report.has_errors() => {
                Ok(Schema::new(self, config, root, report))
            }
            _ => Err(report),
        }
    }
}

/// The root of each `config` block, and all that there is to say about the file, lints included.
pub(crate) fn compile(ast: &Ast) -> (Vec<Node>, Report) {
    let mut checker = Checker {
        source: &ast.source,
        report: ast.report.clone(),
        suggester: Suggester::default(),
        patterns: HashMap::new(),
        budget: Budget::new(ast.limits),
        enclosing: Vec::new(),
    };
    let mut names = HashMap::new();
    let mut roots = Vec::new();
    for Config { name, table, .. } in &ast.configs {
        let first = *names.entry(&name.text).or_insert(name.range);
        if first != name.range && !name.range.is_empty() {
            checker.report.push(diagnostics::duplicate_config(
                checker.span(name.range),
                &name.text,
                checker.span(first),
            ));
        }
        let root = checker.table(table);
        checker.find_contradictions(&root);
        roots.push(root);
    }
    checker.report.sort();
    (roots, checker.report)
}

struct Checker<'a> {
    source: &'a Source,
    report: Report,
    suggester: Suggester,
    /// Each pattern is compiled once, however often it is written.
    patterns: HashMap<String, Arc<Regex>>,
    /// For compiled patterns, and for annotations that are copied to each member of a union.
    budget: Budget,
    /// The keys of each table around the current one, outermost first.
    enclosing: Vec<HashMap<&'a str, TextRange>>,
}

impl Checker<'_> {
    fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }

    /// Accounts for memory. Only the first failure is reported.
    fn spend(&mut self, bytes: usize, range: TextRange) -> Option<()> {
        if self.budget.is_exhausted() {
            return None;
        }
        self.budget
            .spend(bytes, || self.source.span(range))
            .map_or_else(|error| self.fail(error), Some)
    }

    /// Reports an error, for a function that then has no result.
    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report.push(error);
        None
    }
}

//! All the diagnostics of a run.

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::{Diagnostic, Severity, Style, render};

/// All the diagnostics of a run, with the sources that they point into.
///
/// `Display` and `Debug` give one `file:line:column: message` line for each diagnostic and no source
/// text, so `?` in `main` reads well and the lines are safe to log. [`render`](Self::render) adds
/// snippets, labels and advice.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
}

/// A result together with the warnings that came with it.
#[derive(Clone, Debug, PartialEq)]
pub struct Outcome<T> {
    /// The result.
    pub value: T,
    /// Warnings and notes; never an error.
    pub warnings: Report,
}

impl Report {
    /// An empty report.
    pub const fn new() -> Self {
        Self { diagnostics: Vec::new() }
    }

    /// Adds a diagnostic.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// The number of diagnostics of any severity.
    pub fn len(&self) -> usize {
        self.diagnostics.len()
    }

    /// Whether there is nothing to report.
    pub fn is_empty(&self) -> bool {
        self.diagnostics.is_empty()
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Every diagnostic.
    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.diagnostics.iter()
    }

    /// The errors.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// The warnings.
    pub fn warnings(&self) -> impl Iterator<Item = &Diagnostic> {
        self.iter().filter(|diagnostic| diagnostic.severity() == Severity::Warning)
    }

    /// Leaves out what is only [advice](Diagnostic::is_lint).
    #[must_use]
    pub fn without_lints(self) -> Self {
        self.into_iter().filter(|diagnostic| !diagnostic.is_lint()).collect()
    }

    /// Turns every warning into an error.
    #[must_use]
    pub fn deny_warnings(self) -> Self {
        let deny = |diagnostic: Diagnostic| match diagnostic.severity() {
            Severity::Warning => diagnostic.with_severity(Severity::Error),
            _ => diagnostic,
        };
        self.into_iter().map(deny).collect()
    }

    /// Puts the diagnostics in reading order, source by source, and drops exact repeats.
    pub fn sort(&mut self) {
        if self.len() < 2 {
            return;
        }
        let mut seen = HashSet::new();
        let is_new: Vec<bool> = self.iter().map(|diagnostic| seen.insert(diagnostic)).collect();
        let mut is_new = is_new.into_iter();
        self.diagnostics.retain(|_| is_new.next().unwrap_or(true));

        let mut ranks = HashMap::new();
        for diagnostic in &self.diagnostics {
            let next = ranks.len();
            ranks.entry(diagnostic.span().source().cloned()).or_insert(next);
        }
        self.diagnostics.sort_by_cached_key(|diagnostic| {
            let span = diagnostic.span();
            (ranks.get(&span.source().cloned()).copied(), span.range().start())
        });
    }

    /// Ends a step: sorts the report, then fails with it if it holds an error, and otherwise gives
    /// `value` with the warnings.
    pub fn finish<T>(mut self, value: T) -> Result<Outcome<T>, Self> {
        self.sort();
        if self.has_errors() { Err(self) } else { Ok(Outcome { value, warnings: self }) }
    }

    /// Takes over the diagnostics of a step, and gives its value if it succeeded.
    pub fn absorb<T>(&mut self, step: Result<Outcome<T>, Self>) -> Option<T> {
        let (value, diagnostics) = match step {
            Ok(Outcome { value, warnings }) => (Some(value), warnings),
            Err(report) => (None, report),
        };
        self.extend(diagnostics);
        value
    }

    /// The report for a person, with source snippets and without colour.
    pub fn render(&self) -> String {
        self.render_as(Style::Human)
    }

    /// The report in the given style. Unless it is empty, it ends with a line end.
    pub fn render_as(&self, style: Style) -> String {
        render::render(self, style)
    }
}

impl<T> Outcome<T> {
    /// A result without warnings.
    pub fn new(value: T) -> Self {
        Self { value, warnings: Report::new() }
    }

    /// Changes the result and keeps the warnings.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Outcome<U> {
        Outcome { value: change(self.value), warnings: self.warnings }
    }

    /// Runs a further step on the result. Its success or failure includes the warnings so far.
    pub fn and_then<U>(
        self,
        step: impl FnOnce(T) -> Result<Outcome<U>, Report>,
    ) -> Result<Outcome<U>, Report> {
        let mut report = self.warnings;
        match report.absorb(step(self.value)) {
            Some(value) => report.finish(value),
            None => {
                report.sort();
                Err(report)
            }
        }
    }
}

impl From<Diagnostic> for Report {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl FromIterator<Diagnostic> for Report {
    fn from_iter<I: IntoIterator<Item = Diagnostic>>(diagnostics: I) -> Self {
        Self { diagnostics: diagnostics.into_iter().collect() }
    }
}

impl Extend<Diagnostic> for Report {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        self.diagnostics.extend(diagnostics);
    }
}

impl IntoIterator for Report {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.diagnostics.into_iter()
    }
}

impl<'a> IntoIterator for &'a Report {
    type Item = &'a Diagnostic;
    type IntoIter = std::slice::Iter<'a, Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.iter().enumerate() {
            let separator = if index == 0 { "" } else { "\n" };
            write!(f, "{separator}{diagnostic}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Report {}

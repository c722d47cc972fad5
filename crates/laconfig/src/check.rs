//! What can be known about a file without its includes or environment.

use std::fmt;

use diag::{Diagnostic, Limits, Report, Source};

use crate::Ast;
use crate::ast::{Document, Kind, NodeId};
use crate::diagnostics::references::{self, Site};
use crate::diagnostics::values;
use crate::eval::macros::Macro;
use crate::eval::reference::{self, PLAIN_TEXT_PREFIX, Target};
use crate::eval::{path, unsupported_sections};
use crate::parse::{Recovered, Root, recover};

/// Everything that there is to say about one file: all its syntax errors, its warnings, and advice,
/// for which [`Diagnostic::is_lint`] is true.
///
/// It reads nothing else, and never fails on a reference or an include, because a file may be a
/// fragment of another.
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`], within other limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    with_lints(&recover(&source.into(), limits, Root::Written))
}

/// One file, or several laid over each other, ready to [evaluate](Self::evaluate).
#[derive(Clone)]
pub struct Config {
    pub(crate) base: Ast,
    pub(crate) overrides: Vec<Ast>,
    warnings: Report,
}

impl Ast {
    /// Makes the file ready to evaluate. Any file that parses is accepted, since what its
    /// references and includes mean depends on what it is evaluated with.
    pub fn check(&self) -> Result<Config, Report> {
        Ok(Config { base: self.clone(), overrides: Vec::new(), warnings: self.warnings.clone() })
    }
}

impl Config {
    /// Lays `upper` over this, by Laconfig's override rules. References expand last, so one in the
    /// base sees the values of `upper`. The limits stay those of the base.
    ///
    /// ```
    /// let base = laconfig::parse("app { host=localhost url=$($host):80 }")?.check()?;
    /// let live = laconfig::parse("app { host=example.org }")?.check()?;
    /// let tree = base.with_override(live).evaluate(&laconfig::Context::default())?;
    /// assert_eq!(tree.require("$url")?.text(), Some("example.org:80"));
    /// # Ok::<(), laconfig::Report>(())
    /// ```
    #[must_use]
    pub fn with_override(mut self, upper: Self) -> Self {
        self.overrides.push(upper.base);
        self.overrides.extend(upper.overrides);
        self.warnings.extend(upper.warnings);
        self
    }

    /// The warnings from decoding and parsing.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Config")
            .field("base", &self.base)
            .field("overrides", &self.overrides)
            .finish_non_exhaustive()
    }
}

pub(crate) fn with_lints(Recovered { document, report }: &Recovered) -> Report {
    let mut report = report.clone();
    // What follows a syntax error may be misread, and advice about it would be noise.
    if !report.has_errors() {
        report.extend(unsupported_sections(document).map(references::as_advice));
        for id in document.nodes_within(NodeId::ROOT) {
            report.extend(repeated_attribute(document, id));
            lint_references(document, id, &mut report);
        }
    }
    report.sort();
    report
}

fn repeated_attribute(document: &Document, id: NodeId) -> Option<Diagnostic> {
    let section = document[id].parent.filter(|_| document.kind(id) == Kind::Attribute)?;
    let first = document.attribute(section, document.name(id)).filter(|&first| first != id)?;
    Some(values::repeated_attribute(document, id, first))
}

/// Points out the references that would fail wherever the file is used.
fn lint_references(document: &Document, id: NodeId, report: &mut Report) {
    let text = document.written_value(id);
    if !reference::may_expand(text) || text.starts_with(PLAIN_TEXT_PREFIX) {
        return;
    }
    let mut end = 0;
    for reference in reference::all(text) {
        let site = Site::new(document, id, &reference);
        let fault = Macro::of(&reference, site).err().or_else(|| {
            let Target::Path(path) = reference.target else { return None };
            let fault = path::alternatives(path)
                .flat_map(|alternative| alternative.steps())
                .find_map(Result::err)?;
            Some(references::bad_path(path, fault).at(site.span()))
        });
        report.extend(fault.map(references::as_advice));
        end = reference.range.end;
    }
    if reference::may_expand(&text[end..]) {
        report.push(references::unclosed_reference(document.value_span(id)));
    }
}

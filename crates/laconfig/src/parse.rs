//! Text to [`Ast`].

mod build;
mod scan;
mod strings;

use std::sync::Arc;

use diag::{Limits, Outcome, Report, Source};

pub(crate) use self::build::{Recovered, Root, recover};
#[cfg(feature = "editor")]
pub(crate) use self::scan::{Entry, Item, Token, scan};
#[cfg(feature = "editor")]
pub(crate) use self::strings::{inside, text_of};
use crate::Ast;

/// Parses a file, and reports every syntax error in it.
///
/// ```
/// let report = laconfig::parse("app {\n  verbose\n  port=\n}").unwrap_err();
/// assert_eq!(
///     report.to_string(),
///     "<text>:2:3: expected `=` or `{` after `verbose`\n<text>:3:3: expected a value after `port=`",
/// );
/// ```
pub fn parse(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_with(source, Limits::default())
}

/// As [`parse`], within other limits. They hold for the later steps and for included files too.
pub fn parse_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    parse_source(&source.into(), limits, Root::Written)
}

/// Parses text that has no root section, such as a command-line argument, and supplies a root
/// named `azos`.
///
/// ```
/// let tree = laconfig::parse_rootless("port=80 log { level=warn }")?.to_raw_tree();
/// assert_eq!(tree.to_compact_string(), "azos{port=80 log{level=warn}}");
/// # Ok::<(), laconfig::Report>(())
/// ```
pub fn parse_rootless(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_rootless_with(source, Limits::default())
}

/// As [`parse_rootless`], within other limits.
pub fn parse_rootless_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    parse_source(&source.into(), limits, Root::Supplied)
}

fn parse_source(source: &Source, limits: Limits, root: Root) -> Result<Ast, Report> {
    let Recovered { document, report } = recover(source, limits, root);
    let Outcome { value: document, warnings } = report.finish(document)?;
    Ok(Ast { document: Arc::new(document), limits, warnings })
}

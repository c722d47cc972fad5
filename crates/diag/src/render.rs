//! A report as text: for a person, a log or a program.

mod excerpt;
mod human;
mod json;

use std::borrow::Cow;

use crate::{Diagnostic, Report};

/// A way to render a [`Report`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Messages with source snippets. It shows 100 diagnostics, errors before others, and counts
    /// the rest.
    #[default]
    Human,
    /// The same with terminal colours.
    Colored,
    /// A line for each diagnostic: `file:line:column: severity[code]: message`.
    Short,
    /// A JSON object on a line for each diagnostic.
    Json,
}

pub(crate) fn render(report: &Report, style: Style) -> String {
    match style {
        Style::Human => human::render(report, false),
        Style::Colored => human::render(report, true),
        Style::Short => report.iter().map(short_line).collect(),
        Style::Json => report.iter().map(json::line).collect(),
    }
}

fn short_line(diagnostic: &Diagnostic) -> String {
    let span = diagnostic.span();
    let place = span.source().map(|_| format!("{span}: ")).unwrap_or_default();
    format!(
        "{place}{}[{}]: {}\n",
        diagnostic.severity(),
        diagnostic.code(),
        printable(diagnostic.message())
    )
}

/// Makes a text safe to show on one line of a terminal, by writing control characters as escapes.
///
/// ```
/// assert_eq!(diag::printable("a\u{1b}[2J\n"), r"a\u{1b}[2J\n");
/// ```
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return Cow::Borrowed(text);
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        if is_control(character) {
            safe.extend(character.escape_default());
        } else {
            safe.push(character);
        }
    }
    Cow::Owned(safe)
}

/// Whether a character steers the display: a control, a line separator or a change of direction.
fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

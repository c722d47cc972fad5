//! Diagnostics with source snippets.

use annotate_snippets::{Group, Level, Origin, Renderer};

use super::excerpt;
use crate::{Diagnostic, Report, Severity, printable};

const MOST_SHOWN: usize = 100;

pub(super) fn render(report: &Report, colored: bool) -> String {
    let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
    let mut blocks: Vec<String> =
        shown(report).map(|diagnostic| renderer.render(&[group(diagnostic)]) + "\n").collect();
    if report.len() > blocks.len() {
        blocks.push(format!("... and {} more, not shown\n", report.len() - blocks.len()));
    }
    blocks.join("\n")
}

/// The diagnostics that fit, in their order. Warnings never crowd out an error.
fn shown(report: &Report) -> impl Iterator<Item = &Diagnostic> {
    let mut room_for_others = MOST_SHOWN.saturating_sub(report.errors().count());
    let fits = move |diagnostic: &&Diagnostic| {
        diagnostic.is_error()
            || room_for_others.checked_sub(1).inspect(|left| room_for_others = *left).is_some()
    };
    report.iter().filter(fits).take(MOST_SHOWN)
}

fn group(diagnostic: &Diagnostic) -> Group<'_> {
    let level = match diagnostic.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = level.primary_title(printable(diagnostic.message())).id(diagnostic.code());
    let textless =
        diagnostic.span().source().filter(|source| !source.has_text() && !source.is_variable());
    Group::with_title(title)
        .elements(textless.map(|source| Origin::path(printable(source.name()))))
        .elements(excerpt::elements(diagnostic))
        .elements(
            diagnostic
                .notes_in_full()
                .map(|note| Level::NOTE.message(printable(&note).into_owned())),
        )
        .elements(diagnostic.help().map(|help| Level::HELP.message(printable(help))))
}

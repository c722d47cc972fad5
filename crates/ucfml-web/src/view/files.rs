//! The generated files: their preview, their changes and their downloads.

use std::borrow::Cow;
use std::time::Duration;

use diag::Source;
use maud::{Markup, html};
use similar::{ChangeTag, TextDiff};
use ucfml::{Change, File, Plan};

use super::{count, status};
use crate::node::Id;
use crate::session::Session;

/// A form can make more text than a browser can lay out after every key.
const MOST_LINES: usize = 2000;
const LONGEST_LINE: usize = 2000;

/// Unchanged lines shown around each change.
const CONTEXT: usize = 3;

/// After this long, a comparison settles for a longer list of changes.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn preview(session: &Session) -> Markup {
    let files = session.evaluation().preview();
    html! {
        aside #preview aria-labelledby="preview-title" tabindex="0" {
            h2 #preview-title { "Preview" }
            @if files.is_empty() { p.note { "These answers make no file." } }
            @for file in files {
                article.file id=(Id::of_file(file)) {
                    div.file-head {
                        h3 { (file.name()) }
                        p.destination { (destination(session, file)) }
                    }
                    (content(file.text()))
                }
            }
            @if let Some(path) = session.answers_path() {
                p.note { "Save keeps your answers in " code { (path.display()) } "." }
            }
        }
    }
}

fn destination(session: &Session, file: &File) -> Markup {
    html! {
        @match session.target().map(|target| target.path_of(file)) {
            Some(Ok(path)) => { "Saves to " code { (path.display()) } }
            Some(Err(report)) => @for error in report.errors() {
                span.bad { (status::problem(error)) }
            },
            None => { "Save offers it as a download. " (usual_place(file)) }
        }
    }
}

fn usual_place(file: &File) -> Markup {
    let path = if cfg!(windows) { file.windows_path() } else { file.unix_path() };
    html! { @if let Some(path) = path { "Its usual place is " code { (path) } "." } }
}

fn content(text: &str) -> Markup {
    let hidden = text.lines().count().saturating_sub(MOST_LINES);
    html! {
        @if text.is_empty() {
            p.note { "This file is empty." }
        } @else {
            // Without `code`, HTML would drop a blank first line.
            pre { code {
                @for text in text.split_terminator('\n').take(MOST_LINES) { (line(text)) "\n" }
            } }
        }
        @if hidden > 0 { p.note { "And " (count(hidden, "more line", "more lines")) "." } }
    }
}

/// One line, with what is invisible or would steer the display written as escapes.
fn line(text: &str) -> String {
    let end = text.floor_char_boundary(LONGEST_LINE);
    let pieces: Vec<Cow<'_, str>> = text[..end].split('\t').map(diag::printable).collect();
    pieces.join("\t") + if end < text.len() { "…" } else { "" }
}

/// The dialog that asks before files are replaced.
pub fn review(plan: &Plan, fingerprint: Id) -> Markup {
    html! {
        h2 #dialog-title { "Save these changes?" }
        div.scroller tabindex="0" autofocus {
            @for change in plan.changes() { (file_change(change)) }
        }
        div.buttons {
            button type="button" data-action="close" { "Cancel" }
            button.primary type="button" data-action="save" data-reviewed=(fingerprint) {
                "Save changes"
            }
        }
    }
}

fn file_change(change: &Change) -> Markup {
    html! {
        article.file {
            div.file-head {
                h3 { (change.path().display()) }
                p.destination {
                    @match change.backup() {
                        Some(backup) => {
                            "The present file is kept as " code { (backup.display()) } "."
                        }
                        None if change.is_unchanged() => "This file stays as it is.",
                        None => "This file is new.",
                    }
                }
            }
            @if !change.is_unchanged() {
                (difference(&decoded(change.present().unwrap_or_default()), change.file().text()))
            }
        }
    }
}

fn decoded(bytes: &[u8]) -> String {
    match Source::from_bytes("", bytes) {
        Ok(source) => source.text().to_owned(),
        Err(_) => String::from_utf8_lossy(bytes).into_owned(),
    }
}

fn difference(old: &str, new: &str) -> Markup {
    let (old, new): (Vec<&str>, Vec<&str>) = (old.lines().collect(), new.lines().collect());
    let diff = TextDiff::configure().timeout(PATIENCE).diff_slices(&old, &new);
    // `None` stands for the unchanged lines between two groups.
    let mut rows = Vec::new();
    for group in diff.grouped_ops(CONTEXT) {
        rows.extend((!rows.is_empty()).then_some(None));
        rows.extend(group.iter().flat_map(|operation| diff.iter_changes(operation)).map(Some));
    }
    let hidden = rows.len().saturating_sub(MOST_LINES);
    html! {
        @if rows.is_empty() {
            p.note { "The lines stay the same. Only the line ends or the encoding change." }
        } @else {
            pre.diff {
                @for row in rows.iter().take(MOST_LINES) {
                    @match row.as_ref().map(|row| (row.tag(), line(row.value()))) {
                        Some((ChangeTag::Delete, text)) => del { (text) },
                        Some((ChangeTag::Insert, text)) => ins { (text) },
                        Some((ChangeTag::Equal, text)) => span { (text) },
                        None => span.gap { "⋯" },
                    }
                }
            }
        }
        @if hidden > 0 { p.note { "And " (count(hidden, "more line", "more lines")) "." } }
    }
}

/// The dialog that offers the files, where the page has nowhere to write them.
pub fn downloads(session: &Session) -> Markup {
    let files = session.evaluation().preview();
    html! {
        h2 #dialog-title { "Download your " @if files.len() == 1 { "file" } @else { "files" } }
        div.scroller {
            @if files.is_empty() { p.note { "These answers make no file." } }
            @for file in files {
                article.file.download {
                    div {
                        h3 { (file.name()) }
                        p.destination {
                            (usual_place(file))
                            @if file.name().starts_with('.') {
                                " If your browser drops the dot from its name, put it back."
                            }
                        }
                    }
                    a.button.primary href={ "download?file=" (Id::of_file(file)) } download
                        aria-label={ "Download " (file.name()) } { "Download" }
                }
            }
        }
        div.buttons { button type="button" data-action="close" { "Close" } }
    }
}

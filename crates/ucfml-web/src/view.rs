//! The page as HTML. Everything goes through `maud`, which escapes it.

mod controls;
mod files;
mod limits;
mod link;
mod status;

use maud::{DOCTYPE, Markup, html};
use ucfml::{Entry, Section};

use self::controls::Caption;
pub use self::files::{downloads, review};
use crate::routes::LARGEST_REQUEST;
use crate::session::Session;

pub fn document(session: &Session) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta name="color-scheme" content="light dark";
                title { (title(session)) }
                link rel="icon" href="icon.svg";
                link rel="stylesheet" href="page.css";
                script type="module" src="page.js" {}
            }
            body {
                noscript { p.alarm { "This page needs JavaScript to check and save answers." } }
                p #connection .alarm role="alert" {}
                div #page data-largest-request=(LARGEST_REQUEST) { (page(session)) }
                dialog #dialog aria-labelledby="dialog-title" {}
            }
        }
    }
}

pub fn title(session: &Session) -> &str {
    let title = session.evaluation().meta().title.as_deref();
    title.filter(|title| !title.is_empty()).unwrap_or("Settings")
}

/// The part that is sent again after each edit.
pub fn page(session: &Session) -> Markup {
    let entries = session.evaluation().entries();
    html! {
        (header(session))
        main {
            form #form autocomplete="off" aria-labelledby="title" {
                (status::notices(session))
                @if session.evaluation().fields().next().is_none() {
                    p.note { "This form has nothing to fill in." }
                }
                (body(session, entries, 2))
            }
            (files::preview(session))
        }
        (status::bar(session))
    }
}

fn header(session: &Session) -> Markup {
    let meta = session.evaluation().meta();
    html! {
        header {
            h1 #title { (title(session)) }
            @if let Some(about) = &meta.about { p.about { (about) } }
            p.credits {
                @if let Some(author) = &meta.author { span { "By " (author) } }
                @if let Some(docs) = &meta.upstream_docs { (link::documentation(docs)) }
            }
        }
    }
}

/// `level` is that of the headings of the sections among `entries`.
fn body(session: &Session, entries: &[Entry], level: usize) -> Markup {
    html! {
        @for entry in entries {
            @match entry {
                Entry::Section(inner) => @if has_content(inner) {
                    (section(session, inner, level))
                },
                Entry::Field(field) => {
                    @let caption = Caption::Shown(&field.title, field.about.as_deref());
                    (controls::field(session, session.node(field), caption))
                }
            }
        }
    }
}

fn section(session: &Session, section: &Section, level: usize) -> Markup {
    let title = &section.title;
    html! {
        section {
            @if !title.is_empty() {
                @match level {
                    2 => h2 { (title) },
                    3 => h3 { (title) },
                    _ => h4 aria-level=(level) { (title) },
                }
            }
            @if let Some(about) = &section.about { p.about { (about) } }
            (body(session, &section.entries, level + 1))
        }
    }
}

/// A heading with nothing under it, as when conditions hide all its options, is not shown.
fn has_content(section: &Section) -> bool {
    section.about.is_some()
        || section.entries.iter().any(|entry| match entry {
            Entry::Field(_) => true,
            Entry::Section(inner) => has_content(inner),
        })
}

/// "1 entry", "2 entries".
fn count(number: usize, one: &str, several: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { several })
}

/// A message of the library, which starts in lower case, as the start of a sentence.
fn capitalized(message: &str) -> String {
    let mut characters = message.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

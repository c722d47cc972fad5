//! What the page says about the form as a whole.

use diag::Diagnostic;
use maud::{Markup, html};

use super::{capitalized, count};
use crate::node::Id;
use crate::session::{Session, Status};

/// How many errors, or names, a notice lists.
const MOST_LISTED: usize = 20;

/// The boxes above the form.
pub fn notices(session: &Session) -> Markup {
    let left_out = session.left_out();
    html! {
        @match session.status() {
            Status::Failed(report) => {
                (problems("Nothing was saved. Your answers are still here.", report.errors()))
            }
            Status::AnswersNotKept(report) => {
                @let heading = if session.target().is_some() {
                    "The files were saved, but your answers were not kept for next time."
                } else {
                    "The files are ready, but your answers were not kept for next time."
                };
                (problems(heading, report.errors()))
            }
            _ => (problems("The files cannot be made.", session.evaluation().other_errors())),
        }
        @if !left_out.is_empty() {
            p #left-out .notice {
                "This form has no option for some earlier answers, so they are left out: "
                @for (position, name) in left_out.iter().take(MOST_LISTED).enumerate() {
                    @if position > 0 { ", " }
                    code { (name) }
                }
                @if left_out.len() > MOST_LISTED { " and " (left_out.len() - MOST_LISTED) " more" }
                "."
            }
        }
    }
}

fn problems<'a>(heading: &str, errors: impl Iterator<Item = &'a Diagnostic>) -> Markup {
    let errors: Vec<_> = errors.collect();
    html! {
        @if !errors.is_empty() {
            div.notice.problems id=(Id::PROBLEMS) role="alert" tabindex="-1" {
                strong { (heading) }
                ul {
                    @for error in errors.iter().take(MOST_LISTED) { li { (problem(error)) } }
                    @if errors.len() > MOST_LISTED {
                        li { "And " (errors.len() - MOST_LISTED) " more." }
                    }
                }
            }
        }
    }
}

pub fn problem(error: &Diagnostic) -> Markup {
    html! {
        (sentence(error.message()))
        @if let Some(help) = error.help() { " " (sentence(help)) }
        " "
        // For whoever is asked to help.
        span.reference {
            (error.code())
            @if error.span().start().is_some() { " at " (error.span()) }
        }
    }
}

/// A message as a sentence, with what it has in backticks set as code.
fn sentence(message: &str) -> Markup {
    html! {
        @for (position, piece) in capitalized(message).split('`').enumerate() {
            @if position % 2 == 1 { code { (piece) } } @else { (piece) }
        }
        @if !message.ends_with('?') { "." }
    }
}

/// The bar with Save, which is always in view.
pub fn bar(session: &Session) -> Markup {
    let (tone, words) = summary(session);
    html! {
        footer {
            p #status .(tone) role="status" { (words) }
            a.jump href="#preview" { "Preview" }
            button #save .primary type="button" data-action="save" { "Save" }
        }
    }
}

/// A class for the colour, and the words.
fn summary(session: &Session) -> (&'static str, Markup) {
    let faulty = session.nodes().filter(|&node| !session.faults(node).is_empty()).count();
    let open = session.nodes().filter(|node| !node.control.faults.is_empty()).count();
    let has_other_errors = session.evaluation().other_errors().next().is_some();
    match session.status() {
        _ if faulty > 0 => {
            ("bad", html! { (count(faulty, "answer needs", "answers need")) " attention" })
        }
        _ if has_other_errors => ("bad", html! { "The files cannot be made" }),
        _ if open > 0 => {
            ("plain", html! { (count(open, "answer is", "answers are")) " still needed" })
        }
        Status::Failed(_) => ("bad", html! { "Saving failed" }),
        Status::AnswersNotKept(_) => ("bad", html! { "Your answers were not kept" }),
        Status::Edited => ("plain", html! { "Unsaved changes" }),
        Status::Untouched => ("plain", html! { "Ready to save" }),
        Status::Saved(_) if session.target().is_none() => ("good", html! { "Ready to download" }),
        Status::Saved(files) => match files.as_slice() {
            [path] => ("good", html! { "Saved " code { (path.display()) } }),
            _ => ("good", html! { "Saved " (count(files.len(), "file", "files")) }),
        },
    }
}

//! A diagnostic as one line of JSON. Its shape is fixed and small, so users of a language crate are
//! spared a JSON library for it.

use super::is_control;
use crate::{Diagnostic, Label, Position, Source, Span};

pub(super) fn line(diagnostic: &Diagnostic) -> String {
    let labels = diagnostic.labels().filter(|label| label.span().start().is_some());
    format!(
        "{{\"severity\":\"{}\",\"code\":{},\"message\":{},{},\"labels\":{},\"notes\":{},\"help\":{}}}\n",
        diagnostic.severity(),
        string(diagnostic.code()),
        string(diagnostic.message()),
        place(diagnostic.span()),
        array(labels.map(label)),
        array(diagnostic.notes_in_full().map(|note| string(&note))),
        or_null(diagnostic.help().map(string)),
    )
}

fn label(label: &Label) -> String {
    let span = label.span();
    format!(
        "{{{},{},\"message\":{}}}",
        place(span),
        position("end_", span.end()),
        string(label.message())
    )
}

fn place(span: &Span) -> String {
    let file = span.source().filter(|source| !source.is_variable()).map(Source::name);
    format!("\"file\":{},{}", or_null(file.map(string)), position("", span.start()))
}

fn position(prefix: &str, position: Option<Position>) -> String {
    let line = or_null(position.map(|position| position.line));
    let column = or_null(position.map(|position| position.column));
    format!("\"{prefix}line\":{line},\"{prefix}column\":{column}")
}

fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

fn or_null(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}

fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            _ if is_control(character) => {
                quoted.push_str(&format!("\\u{:04x}", u32::from(character)))
            }
            _ => quoted.push(character),
        }
    }
    quoted.push('"');
    quoted
}

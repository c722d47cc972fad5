//! The codes and messages that all languages share.

use std::io;

use crate::limits::size_in_words;
use crate::{Diagnostic, Limits, Span};

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    let reason = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission denied".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::error("source::unreadable", format!("cannot read `{name}`: {reason}"))
}

pub(crate) fn not_utf8(first: Span) -> Diagnostic {
    Diagnostic::warning("source::not-utf8", "bytes that are not UTF-8 were read as Windows-1252")
        .at(first)
        .with_primary_label("the first of them")
        .with_help("save the file as UTF-8")
}

pub(crate) fn broken_encoding(place: Span, encoding: &str) -> Diagnostic {
    Diagnostic::error(
        "source::broken-encoding",
        format!("the file stops being valid {encoding} here"),
    )
    .at(place)
    .with_help("it may be damaged or cut short; save it again as UTF-8")
}

pub(crate) fn markdown_fence(fence: Span) -> Diagnostic {
    Diagnostic::error("source::markdown-fence", "the text is inside a Markdown code fence")
        .at(fence)
        .with_help("delete this line, and the backticks at the end")
}

pub(crate) fn too_large(file: Span, limits: Limits) -> Diagnostic {
    let limit = size_in_words(limits.file_size());
    Diagnostic::error("limit::file-size", format!("the file is larger than the limit of {limit}"))
        .at(file)
}

pub(crate) fn too_deep(place: Span, limits: Limits) -> Diagnostic {
    let limit = limits.depth();
    Diagnostic::error(
        "limit::depth",
        format!("nesting goes deeper than the limit of {limit} levels"),
    )
    .at(place)
}

pub(crate) fn too_much(place: Span, limits: Limits) -> Diagnostic {
    let limit = size_in_words(limits.expansion());
    Diagnostic::error("limit::expansion", format!("the data expands past the limit of {limit}"))
        .at(place)
}

pub(crate) fn too_much_text(place: Span, limits: Limits) -> Diagnostic {
    let limit = size_in_words(limits.expansion());
    let message = format!("written as text, the data expands past the limit of {limit}");
    Diagnostic::error("limit::expansion", message).at(place)
}

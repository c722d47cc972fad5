//! Mistakes in the text of a file.

use diag::syntax::{describe_character, lookalike_help};
use diag::{Diagnostic, Span};

const ROOT_HELP: &str = "a file is one named section, such as `app { port=80 }`";

pub(crate) fn bare_name(name_place: Span, name: &str) -> Diagnostic {
    // In `key:value` the word holds a value, which a message must not show.
    let (message, help) = match name.split_once(':') {
        Some((key, _)) => (
            format!("expected `=` or `{{` after `{key}`, found `:`"),
            "write `=` between a name and its value",
        ),
        None if name.starts_with('#') => (
            "expected `=` or `{` after a name that starts with `#`".to_owned(),
            "`#` starts a directive only at the start of a line; a comment starts with `//`",
        ),
        None => (
            format!("expected `=` or `{{` after `{name}`"),
            "an attribute is `name=value`, and a section is `name { }`",
        ),
    };
    Diagnostic::error("laconfig::bare-name", message).at(name_place).with_help(help)
}

pub(crate) fn text_after_value(place: Span, attribute: &str) -> Diagnostic {
    let help = match written(&place).chars().next() {
        Some('#') => {
            "`#` starts a directive only at the start of a line; a comment starts with `//`"
        }
        Some(',' | ';') => "only whitespace separates entries",
        _ => "put quotes around a value that holds spaces; an entry of its own needs `=` or `{`",
    };
    let message = format!("unexpected text after the value of `{attribute}`");
    Diagnostic::error("laconfig::text-after-value", message).at(place).with_help(help)
}

pub(crate) fn brace_in_value(place: Span) -> Diagnostic {
    Diagnostic::error(
        "laconfig::text-after-value",
        "unexpected text after a brace that ends a value",
    )
    .at(place)
    .with_help("put quotes around a value that holds `{` or `}`; a variable is `$(~NAME)`")
}

/// `after` is the text that follows the name.
pub(crate) fn missing_value(name_place: Span, name: &str, after: &str) -> Diagnostic {
    let help = if after.trim_start_matches([' ', '\t']).starts_with("=//") {
        "`//` starts a comment; put quotes around a value that starts with it"
    } else {
        "write `\"\"` for empty text, or `null` for no value"
    };
    Diagnostic::error("laconfig::missing-value", format!("expected a value after `{name}=`"))
        .at(name_place)
        .with_help(help)
}

pub(crate) fn missing_name(symbol: Span) -> Diagnostic {
    let message = format!("expected a name before `{}`", written(&symbol));
    Diagnostic::error("laconfig::missing-name", message).at(symbol)
}

pub(crate) fn equals_in_value(equals: Span, attribute: &str) -> Diagnostic {
    let message = format!("unexpected `=` after the value of `{attribute}`");
    Diagnostic::error("laconfig::equals-in-value", message)
        .at(equals)
        .with_help("put quotes around a value that holds `=`")
}

pub(crate) fn null_as_name(place: Span) -> Diagnostic {
    Diagnostic::error("laconfig::null-as-name", "`null` needs quotes to be a name")
        .at(place)
        .with_suggestion("\"null\"")
}

pub(crate) fn unclosed_string(quote: Span, string: &str) -> Diagnostic {
    let mut message = "this string is not closed on its line".to_owned();
    let curly = string.chars().rfind(|character| "“”„‘’".contains(*character));
    let help = if let Some(curly) = curly {
        message += ": a curly quote does not close it";
        lookalike_help(curly).unwrap_or_default()
    } else if string.contains(&format!("\\{}", written(&quote))) {
        "a backslash before a quote escapes it; write `\\\\` for the backslash itself".to_owned()
    } else {
        "add the closing quote, or write `$\"…\"` for text of several lines".to_owned()
    };
    Diagnostic::error("laconfig::unclosed-string", message).at(quote).with_help(help)
}

pub(crate) fn unclosed_verbatim(opening: Span) -> Diagnostic {
    Diagnostic::error("laconfig::unclosed-string", "this verbatim string is never closed")
        .at(opening)
        .with_help("add the closing quote; two quotes in a row stand for one, and close nothing")
}

pub(crate) fn unclosed_comment(opening: Span) -> Diagnostic {
    let closer = if written(&opening) == "/*" { "*/" } else { "*|" };
    Diagnostic::error("laconfig::unclosed-comment", "this comment is never closed")
        .at(opening)
        .with_help(format!("end it with `{closer}`, or use quotes if it is part of a value"))
}

pub(crate) fn unclosed_section(brace: Span, name: &str, suspect: Option<Span>) -> Diagnostic {
    Diagnostic::error("laconfig::unclosed-section", format!("the section `{name}` is never closed"))
        .at(brace)
        .with_label(suspect.unwrap_or_default(), "by the indentation, this section lacks its `}`")
        .with_help("add the missing `}`")
}

pub(crate) fn unmatched_brace(brace: Span) -> Diagnostic {
    Diagnostic::error("laconfig::unmatched-brace", "this `}` has no section to close").at(brace)
}

pub(crate) fn missing_root(first_name: Span) -> Diagnostic {
    Diagnostic::error("laconfig::missing-root", "expected a root section, found an attribute")
        .at(first_name)
        .with_help(ROOT_HELP)
}

pub(crate) fn empty_file(start: Span) -> Diagnostic {
    Diagnostic::error("laconfig::missing-root", "the file has no root section")
        .at(start)
        .with_help(ROOT_HELP)
}

pub(crate) fn text_after_root(place: Span, root_close: Span) -> Diagnostic {
    Diagnostic::error("laconfig::text-after-root", "only comments may follow the root section")
        .at(place)
        .with_label(root_close, "the root ends here")
        .with_help("move this inside the root, or remove a `}` that closes the root too early")
}

pub(crate) fn lone_surrogate(escape: Span) -> Diagnostic {
    Diagnostic::error("laconfig::lone-surrogate", "this escape is only half of a surrogate pair")
        .at(escape)
        .with_help("write both halves, as in `\\uD83D\\uDE80`, or the character itself")
}

pub(crate) fn parser_stopped(place: Span) -> Diagnostic {
    Diagnostic::error(
        "laconfig::parser-stopped",
        "the program has too little stack left to read this file",
    )
    .at(place)
    .with_note("a call limit that the program has set for pest has the same effect")
}

pub(crate) fn unknown_escape(escape: Span) -> Diagnostic {
    Diagnostic::warning(
        "laconfig::unknown-escape",
        "this backslash starts no escape, so it is kept as it is",
    )
    .at(escape)
    .with_help("double each backslash, or write a verbatim string: `$\"c:\\temp\"`")
}

pub(crate) fn unquoted_url(comment: Span) -> Diagnostic {
    Diagnostic::warning(
        "laconfig::unquoted-url",
        "`//` starts a comment, which cuts this URL short",
    )
    .at(comment)
    .with_help("put quotes around the URL")
}

pub(crate) fn unquoted_reference(value: Span) -> Diagnostic {
    Diagnostic::warning(
        "laconfig::unquoted-reference",
        "a space ends this value in the middle of a reference",
    )
    .at(value)
    .with_help("put quotes around the whole value")
}

pub(crate) fn lookalike(place: Span, character: char) -> Diagnostic {
    let message = format!("{} counts as part of the word", describe_character(character));
    Diagnostic::warning("laconfig::lookalike-character", message)
        .at(place)
        .with_help(lookalike_help(character).unwrap_or_default())
}

fn written(place: &Span) -> &str {
    place.source().map_or("", |source| source.slice(place.range()))
}

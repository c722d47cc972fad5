//! The codes and messages of TOML.

use diag::{Diagnostic, Source, Span, TextRange, syntax};
use toml_datetime::DatetimeParseError;
use toml_parser::{Expected, ParseError};

use crate::{Key, Path, Value};

const SYNTAX: &str = "toml::syntax";
const UNWRITABLE: &str = "toml::unwritable";

/// The parser's descriptions are fixed phrases, so they can be passed on.
pub(crate) fn syntax(source: &Source, error: &ParseError) -> Diagnostic {
    let range = |span: toml_parser::Span| TextRange::new(span.start(), span.end());
    let place = error.unexpected().or(error.context()).map(range).unwrap_or_default();
    let context = error.context().map_or(place, range);
    if let Some(error) = lookalike(source, place, context) {
        return error;
    }
    let wanted: Vec<String> =
        error.expected().unwrap_or_default().iter().filter_map(word).collect();
    let diagnostic = match error.description() {
        "string values must be quoted" if place.is_empty() => {
            Diagnostic::error(SYNTAX, "expected a value")
        }
        "string values must be quoted" => Diagnostic::error(SYNTAX, "text must be in quotes"),
        "invalid boolean" | "invalid float" => return bad_bare_value(source.span(context)),
        "invalid literal string" if !source.slice(context).starts_with('\'') => {
            Diagnostic::error(SYNTAX, "expected a value")
        }
        "invalid basic string" | "invalid literal string" if place.is_empty() => {
            Diagnostic::error(SYNTAX, "this text is not closed on its line")
                .with_help("add the closing quote")
        }
        "missing escaped value" => Diagnostic::error(SYNTAX, "unknown escape")
            .with_help("write `\\\\` for a backslash, or put the text in single quotes"),
        fault if wanted.is_empty() => Diagnostic::error(SYNTAX, fault),
        fault => Diagnostic::error(
            SYNTAX,
            format!("{fault}: expected {}", syntax::join_with_or(&wanted)),
        ),
    };
    let diagnostic = diagnostic.at(source.span(place));
    match source.slice(context) {
        "[" | "{" if context != place => diagnostic.with_label(source.span(context), "opened here"),
        _ => diagnostic,
    }
}

/// Inside quotes any character may stand, and only a curly quote can explain an error.
fn lookalike(source: &Source, place: TextRange, context: TextRange) -> Option<Diagnostic> {
    let token = source.slice(context);
    if !token.starts_with(['"', '\'']) {
        let next = source.text().ceil_char_boundary(place.start() + 1);
        let around = place.cover(TextRange::new(place.start(), next));
        let within = if token.len() > 1 { around.cover(context) } else { around };
        return super::lookalike(SYNTAX, source, within);
    }
    let quote = context.start() + token.rfind(['“', '”', '‘', '’'])?;
    let is_unclosed = place.start() == context.end();
    super::lookalike(SYNTAX, source, TextRange::new(quote, context.end())).filter(|_| is_unclosed)
}

fn word(expected: &Expected) -> Option<String> {
    match expected {
        Expected::Literal("\n") => Some("a line end".to_owned()),
        Expected::Literal(symbol) => Some(format!("`{symbol}`")),
        Expected::Description(noun @ ("key" | "value")) => Some(format!("a {noun}")),
        Expected::Description(phrase) => Some((*phrase).to_owned()),
        _ => None,
    }
}

pub(crate) fn bad_bare_value(place: Span) -> Diagnostic {
    Diagnostic::error(SYNTAX, "this is neither a number nor `true` or `false`")
        .at(place)
        .with_help("if it is text, put it in quotes")
}

pub(crate) fn bad_date_time(place: Span, why: Option<DatetimeParseError>) -> Diagnostic {
    let message = why.map_or("invalid date-time".to_owned(), |why| why.to_string());
    Diagnostic::error(SYNTAX, message)
        .at(place)
        .with_help("write it like `2024-03-05T14:30:00Z`, or put it in quotes if it is text")
}

pub(crate) fn duplicate_key(first: &Key, second: &Key) -> Diagnostic {
    super::duplicate_key("toml::duplicate-key", first, second)
}

pub(crate) fn cannot_extend(first: &Key, second: &Key) -> Diagnostic {
    Diagnostic::error(
        "toml::cannot-extend",
        format!("no key can be added to `{}` here", second.as_str()),
    )
    .at(second.span().clone())
    .with_label(first.span().clone(), "already defined here")
    .with_help("write all the keys of a table in one place")
}

pub(crate) fn number_out_of_range(place: Span) -> Diagnostic {
    super::number_out_of_range("toml::number-out-of-range", place)
}

pub(crate) fn null(path: &Path, value: &Value) -> Diagnostic {
    Diagnostic::error(UNWRITABLE, format!("{} is null, so TOML cannot hold it", path.describe()))
        .at(value.span().clone())
        .with_help("give it a value or leave it out; JSON and YAML can hold it")
}

pub(crate) fn root_is_no_table(root: &Value) -> Diagnostic {
    let message = format!("a TOML document is a table, but this is {}", root.kind().describe());
    Diagnostic::error(UNWRITABLE, message).at(root.span().clone())
}

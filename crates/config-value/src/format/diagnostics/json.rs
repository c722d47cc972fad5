//! The codes and messages of JSON.

use diag::{Diagnostic, Source, Span, TextRange, syntax};
use jsonc_parser::ParseStringErrorKind;
use jsonc_parser::errors::{ParseError, ParseErrorKind};

use crate::{Key, Path, Value};

const SYNTAX: &str = "json::syntax";

pub(crate) fn expected(source: &Source, offset: usize, wanted: &[&str]) -> Diagnostic {
    let error = syntax::expected(SYNTAX, source, offset, wanted, None);
    let found = source.text().get(offset..).unwrap_or_default();
    if found.starts_with('#') {
        error.with_help("a comment starts with `//`")
    } else if found.starts_with(char::is_alphabetic) {
        error.with_help(
            "keys and text go in double quotes; the only bare words are `true`, `false` and `null`",
        )
    } else {
        error
    }
}

pub(crate) fn unclosed(source: &Source, opener: TextRange) -> Diagnostic {
    Diagnostic::error(SYNTAX, format!("this `{}` is never closed", source.slice(opener)))
        .at(source.span(opener))
}

/// Words a scanner's error, whose own text may quote the file. `None` for a stray character.
pub(crate) fn bad_token(source: &Source, error: &ParseError) -> Option<Diagnostic> {
    use ParseErrorKind as Token;
    use ParseStringErrorKind as String;

    let range = TextRange::new(error.range().start, error.range().end);
    let (message, help) = match error.kind() {
        Token::String(String::UnterminatedStringLiteral) => {
            return Some(unclosed_text(source, range));
        }
        Token::String(String::InvalidUnicodeEscapeSequence(_)) => (
            "this escape is half of a surrogate pair",
            "write both halves, or the character itself",
        ),
        Token::String(String::ExpectedFourHexDigits) => {
            ("`\\u` needs four hexadecimal digits", "write `\\\\` for a backslash")
        }
        Token::String(_) => ("unknown escape", "write `\\\\` for a backslash"),
        Token::SingleQuotedStringsNotAllowed => ("JSON has no single quotes", "use double quotes"),
        Token::UnterminatedCommentBlock => ("this comment is never closed", "end it with `*/`"),
        Token::UnexpectedToken => return None,
        _ => return Some(bad_number(source.span(range))),
    };
    Some(Diagnostic::error(SYNTAX, message).at(source.span(range)).with_help(help))
}

pub(crate) fn bad_number(place: Span) -> Diagnostic {
    Diagnostic::error(SYNTAX, "this is not a JSON number").at(place).with_help(
        "write it like `-12`, `0.5` or `1e6`, without leading zeros, or put it in quotes",
    )
}

pub(crate) fn unclosed_text(source: &Source, text: TextRange) -> Diagnostic {
    let line = source.slice(text).split(['\r', '\n']).next().unwrap_or_default();
    let range = TextRange::new(text.start(), text.start() + line.len());
    let error = Diagnostic::error(SYNTAX, "this text is not closed on its line");
    let help = line.chars().rev().find(|&last| matches!(last, '“' | '”'));
    let help = help.and_then(syntax::lookalike_help);
    error
        .at(source.span(range))
        .with_help(help.as_deref().unwrap_or("add the closing `\"`, or write a line end as `\\n`"))
}

pub(crate) fn raw_control(place: Span, control: char) -> Diagnostic {
    let name = syntax::describe_character(control);
    Diagnostic::error(SYNTAX, format!("{name} must be escaped in text"))
        .at(place)
        .with_help(format!("write `\\u{:04x}`", u32::from(control)))
}

pub(crate) fn foreign_space(source: &Source, range: TextRange) -> Diagnostic {
    super::lookalike(SYNTAX, source, range).unwrap_or_else(|| {
        Diagnostic::error(SYNTAX, "only spaces, tabs and line ends may stand between values")
            .at(source.span(range))
    })
}

pub(crate) fn duplicate_key(first: &Key, second: &Key) -> Diagnostic {
    super::duplicate_key("json::duplicate-key", first, second)
}

pub(crate) fn number_out_of_range(place: Span) -> Diagnostic {
    super::number_out_of_range("json::number-out-of-range", place)
}

pub(crate) fn not_finite(path: &Path, value: &Value) -> Diagnostic {
    let message = format!("{} is not a finite number, so JSON cannot hold it", path.describe());
    Diagnostic::error("json::unwritable", message)
        .at(value.span().clone())
        .with_help("TOML and YAML can hold it")
}

//! The codes and messages of YAML.

use diag::{Diagnostic, Source, Span, TextRange, syntax};
use granit_parser::ErrorKind;

use crate::{Key, Kind, Value};

const SYNTAX: &str = "yaml::syntax";
const QUOTE_IT: &str = "if it is text, put it in quotes";

pub(crate) fn syntax(source: &Source, offset: usize, kind: &ErrorKind) -> Diagnostic {
    let line = source.line(source.position(offset).line).unwrap_or_default();
    let end = source.text().ceil_char_boundary(offset + 1).min(line.end());
    // The other look-alikes are text to YAML, so they are never the fault itself.
    if source.slice(offset..end).starts_with(char::is_control)
        && let Some(error) = super::lookalike(SYNTAX, source, TextRange::new(offset, end))
    {
        return error;
    }
    let error = match in_our_words(kind) {
        Some((message, help)) => Diagnostic::error(SYNTAX, message).with_help(help),
        // The parser's other texts are fixed phrases.
        None => Diagnostic::error(SYNTAX, "this is not valid YAML").with_note(kind.to_string()),
    };
    let error = error.at(source.span(offset..end));
    let is_suspect = |character: &char| matches!(character, '\u{A0}' | '“' | '”' | '‘' | '’');
    match source.slice(line).chars().find(is_suspect) {
        Some(suspect) => error.with_note(format!(
            "the line holds {}, which YAML takes for ordinary text",
            syntax::describe_character(suspect)
        )),
        None => match fused_key_before(source, line.start()) {
            Some(space) => error.with_label(space, "this no-break space must be a plain one"),
            None => error,
        },
    }
}

/// A no-break space after a `:` on the last line before `offset` that is not blank. It makes that
/// line the start of one long text, so the parser stumbles only on the next.
fn fused_key_before(source: &Source, offset: usize) -> Option<Span> {
    let before = source.slice(0..offset).trim_end_matches([' ', '\t', '\n', '\r']);
    let line_start = before.rfind(['\n', '\r']).unwrap_or(0);
    let space = line_start + before[line_start..].find(":\u{A0}")? + 1;
    Some(source.span(space..space + '\u{A0}'.len_utf8()))
}

/// The message and help for the mistakes that people make.
fn in_our_words(kind: &ErrorKind) -> Option<(&'static str, &'static str)> {
    use ErrorKind::*;

    const LINE_UP: &str = "the entries of one table or list start in the same column";
    Some(match kind {
        TabNotAllowed
        | TabInBlockIndentation
        | TabAtBlockScalarStart
        | TabInIndentation
        | TabInPlainScalar => ("a tab cannot indent YAML", "use spaces"),
        InvalidIndentation | InvalidBlockScalarIndent | InvalidFlowScalarIndent => {
            ("this line is wrongly indented", LINE_UP)
        }
        ExpectedBlockMappingKey => ("expected a key in line with those above", LINE_UP),
        ExpectedBlockSequenceEntry => ("expected a `-` in line with those above", LINE_UP),
        SimpleKeyExpected => ("expected `:` and a space after this key", "write `key: value`"),
        MappingValueNotAllowed | InvalidColonPlacement => (
            "a `:` cannot stand here",
            "if it is part of a text, put the text in quotes; if it follows a key, check the indentation and the line above",
        ),
        BlockSequenceEntryNotAllowed | BlockEntryInFlowCollection => {
            ("a list cannot start here", "put each `-` on a line of its own, or the text in quotes")
        }
        UnclosedQuotedScalar | DocumentIndicatorInQuotedScalar | InvalidQuotedScalarIndent => (
            "this text is never closed",
            "add the closing quote, or indent the lines that continue it",
        ),
        InvalidTrailingSingleQuotedScalar | InvalidTrailingDoubleQuotedScalar => (
            "the value goes on after its closing quote",
            "put the whole value in one pair of quotes",
        ),
        UnknownQuotedScalarEscape | InvalidQuotedScalarHexEscape => {
            ("unknown escape", "write `\\\\` for a backslash, or put the text in single quotes")
        }
        UnclosedFlowCollection { open: '[' } => ("this `[` is never closed", "add the `]`"),
        UnclosedFlowCollection { .. } => ("this `{` is never closed", "add the `}`"),
        MisplacedFlowCollectionEnd | MismatchedFlowCollectionEnd { .. } => {
            ("the brackets do not match", QUOTE_IT)
        }
        ExpectedFlowMappingSeparator => ("expected `,` or `}`", QUOTE_IT),
        ExpectedFlowSequenceSeparator => ("expected `,` or `]`", QUOTE_IT),
        ExpectedNodeContent => ("expected a value", QUOTE_IT),
        UnexpectedCharacter { .. } | MissingAnchorOrAliasName => {
            ("this character cannot stand here", QUOTE_IT)
        }
        _ => return None,
    })
}

pub(crate) fn lookalike_as_text(source: &Source, range: TextRange) -> Option<Diagnostic> {
    let found = super::lookalike(SYNTAX, source, range)?;
    let name = syntax::describe_character(source.slice(found.span().range()).chars().next()?);
    let warning =
        Diagnostic::warning("yaml::lookalike", format!("{name} is read as part of the text"));
    Some(warning.at(found.span().clone()).with_help(found.help()?))
}

pub(crate) fn swallowed_key(line: Span, quote: Span) -> Diagnostic {
    Diagnostic::warning("yaml::swallowed-key", "this line looks like a key, but is part of a text")
        .at(line)
        .with_label(quote, "the text starts here")
        .with_help("close the text on its own line, or indent the lines that continue it")
}

pub(crate) fn duplicate_key(first: &Key, second: &Key) -> Diagnostic {
    super::duplicate_key("yaml::duplicate-key", first, second)
}

pub(crate) fn number_out_of_range(place: Span) -> Diagnostic {
    super::number_out_of_range("yaml::number-out-of-range", place)
}

// An unquoted password that starts with `*` or `!` reads as an alias or tag, so neither is named.
pub(crate) fn unknown_anchor(alias: Span) -> Diagnostic {
    Diagnostic::error("yaml::unknown-anchor", "this alias names no anchor")
        .at(alias)
        .with_note("an anchor (`&name`) comes before its aliases, in the same document")
        .with_help(QUOTE_IT)
}

pub(crate) fn unknown_tag(tag: Span) -> Diagnostic {
    Diagnostic::error("yaml::unknown-tag", "unknown tag")
        .at(tag)
        .with_note(
            "the tags are `!!str`, `!!int`, `!!float`, `!!bool`, `!!null`, `!!seq` and `!!map`",
        )
        .with_help(QUOTE_IT)
}

pub(crate) fn tag_mismatch(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("yaml::tag-mismatch", format!("the value does not fit its tag `!!{name}`"))
        .at(place)
}

pub(crate) fn circular_alias(alias: Span) -> Diagnostic {
    Diagnostic::error("yaml::circular-alias", "this alias is inside the value that it names")
        .at(alias)
}

pub(crate) fn complex_key(key: Span) -> Diagnostic {
    Diagnostic::error("yaml::complex-key", "a key cannot be a table or an array")
        .at(key)
        .with_help("if it is text, such as a `{{ template }}`, put it in quotes")
}

pub(crate) fn bad_merge(place: Span, found: &Kind) -> Diagnostic {
    Diagnostic::error(
        "yaml::bad-merge",
        format!("`<<` merges tables, but this is {}", found.describe()),
    )
    .at(place)
}

pub(crate) fn second_document(root: &Value) -> Diagnostic {
    Diagnostic::error("yaml::second-document", "the file holds more than one document")
        .at(root.span().clone())
        .with_primary_label("the second starts here")
        .with_help("put each in a file of its own")
}

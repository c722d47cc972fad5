//! The codes and messages of the data formats. None quotes a value.

#[cfg(feature = "json")]
pub(super) mod json;
#[cfg(feature = "toml")]
pub(super) mod toml;
#[cfg(feature = "yaml")]
pub(super) mod yaml;

use diag::{Diagnostic, Source, Span, TextRange, syntax};

use crate::Key;

fn duplicate_key(code: &'static str, first: &Key, second: &Key) -> Diagnostic {
    Diagnostic::error(code, format!("the key `{}` is repeated", second.as_str()))
        .at(second.span().clone())
        .with_label(first.span().clone(), "first set here")
        .with_help("remove or rename one of the two")
}

fn number_out_of_range(code: &'static str, place: Span) -> Diagnostic {
    Diagnostic::error(code, "this number is out of range")
        .at(place)
        .with_note(format!(
            "integers go from {} to {}, and floats up to about 1.8e308",
            i64::MIN,
            u64::MAX
        ))
        .with_help("put it in quotes to keep it as text")
}

/// The error for the first character in `range` that only looks like a plain one.
fn lookalike(code: &'static str, source: &Source, range: TextRange) -> Option<Diagnostic> {
    source.slice(range).char_indices().find_map(|(offset, character)| {
        let help = syntax::lookalike_help(character)?;
        let start = range.start() + offset;
        let message = format!("{} cannot stand here", syntax::describe_character(character));
        let place = source.span(start..start + character.len_utf8());
        Some(Diagnostic::error(code, message).at(place).with_help(help))
    })
}

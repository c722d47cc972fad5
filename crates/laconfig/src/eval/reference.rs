//! The syntax of references: `$([@]source[::macro])`.

use std::ops::Range;

/// At the very start of a value, makes the rest plain text.
pub(crate) const PLAIN_TEXT_PREFIX: &str = "$(###)";

/// One `$( )` in a value.
pub(crate) struct Reference<'a> {
    /// Where it stands in the value, brackets included.
    pub range: Range<usize>,
    /// Whether it starts with `@`.
    pub joins_path: bool,
    /// The path or variable as written.
    pub source: &'a str,
    pub target: Target<'a>,
    /// The text after `::`.
    pub macro_call: Option<&'a str>,
    /// Whether it holds another `$(`, which is an error.
    pub is_nested: bool,
}

/// Where a reference takes its text from.
#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    Nothing,
    Path(&'a str),
    Variable { name: &'a str, required: bool },
}

/// Whether `text` might expand to something else.
pub(crate) fn may_expand(text: &str) -> bool {
    // Few values hold a `$`, and a search for one byte is much the quicker on short text.
    text.as_bytes().contains(&b'$') && text.contains("$(")
}

/// Whether the last `$(` of `text` lacks its `)`.
pub(crate) fn ends_open(text: &str) -> bool {
    text.rsplit_once("$(").is_some_and(|(_, rest)| !rest.contains(')'))
}

/// The first reference that starts at or after `from`.
pub(crate) fn find(text: &str, from: usize) -> Option<Reference<'_>> {
    let start = from + text.get(from..)?.find("$(")?;
    let close = start + text[start..].find(')')?;
    let inside = text[start + 2..close].trim();
    let rest = inside.strip_prefix('@').unwrap_or(inside);
    let (source, macro_call) = match rest.split_once("::") {
        Some((source, call)) => (source, Some(call.trim())),
        None => (rest, None),
    };
    Some(Reference {
        range: start..close + 1,
        joins_path: inside.starts_with('@'),
        source: source.trim(),
        target: target(source.trim()),
        macro_call,
        is_nested: inside.contains("$("),
    })
}

/// All the references of a value.
pub(crate) fn all(text: &str) -> impl Iterator<Item = Reference<'_>> {
    let first = if text.starts_with(PLAIN_TEXT_PREFIX) { None } else { find(text, 0) };
    std::iter::successors(first, |previous| find(text, previous.range.end))
}

fn target(source: &str) -> Target<'_> {
    match source.strip_prefix('~').map(str::trim_start) {
        Some(name) => match name.strip_prefix('!') {
            Some(name) => Target::Variable { name: name.trim_start(), required: true },
            None => Target::Variable { name, required: false },
        },
        None if source.is_empty() => Target::Nothing,
        None => Target::Path(source),
    }
}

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
    position_of_pair(text, *b"$(").is_some()
}

/// Where two ASCII characters first stand together. On short text, looking for one byte is much
/// quicker than `str::find`, which prepares its search.
fn position_of_pair(text: &str, [first, second]: [u8; 2]) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut from = 0;
    loop {
        let found = from + text[from..].find(char::from(first))?;
        from = found + 1;
        if bytes.get(from) == Some(&second) {
            return Some(found);
        }
    }
}

/// Whether the last `$(` of `text` lacks its `)`.
pub(crate) fn ends_open(text: &str) -> bool {
    text.rsplit_once("$(").is_some_and(|(_, rest)| !rest.contains(')'))
}

/// The first reference that starts at or after `from`.
pub(crate) fn find(text: &str, from: usize) -> Option<Reference<'_>> {
    let start = from + position_of_pair(text.get(from..)?, *b"$(")?;
    let close = start + text[start..].find(')')?;
    let inside = text[start + 2..close].trim();
    let rest = inside.strip_prefix('@').unwrap_or(inside);
    let (source, macro_call) = match position_of_pair(rest, *b"::") {
        Some(colons) => (rest[..colons].trim(), Some(rest[colons + 2..].trim())),
        None => (rest.trim_start(), None),
    };
    Some(Reference {
        range: start..close + 1,
        joins_path: inside.starts_with('@'),
        source,
        target: target(source),
        macro_call,
        is_nested: may_expand(inside),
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

//! What the three writers share.

use std::fmt::{self, Write};

use diag::syntax::Output;

/// Writes text in double quotes, using only the escapes that all three formats have.
pub(super) fn quote(out: &mut impl Write, text: &str) -> fmt::Result {
    out.write_str("\"")?;
    let mut written = 0;
    let needs_escape = |character| matches!(character, '"' | '\\') || is_unprintable(character);
    for (offset, character) in text.char_indices().filter(|(_, it)| needs_escape(*it)) {
        out.write_str(&text[written..offset])?;
        written = offset + character.len_utf8();
        match character {
            '"' => out.write_str("\\\""),
            '\\' => out.write_str("\\\\"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            _ => write!(out, "\\u{:04x}", u32::from(character)),
        }?;
    }
    out.write_str(&text[written..])?;
    out.write_str("\"")
}

/// Whether a terminal would act on the character, or some reader drop it or take it for a line end.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Writes a line end and two spaces for each level.
#[cfg(any(feature = "json", feature = "yaml"))]
pub(super) fn new_line(out: &mut Output, depth: usize) -> fmt::Result {
    out.write_str("\n")?;
    diag::syntax::indent(out, depth)
}

/// Writes bytes as an array of numbers, which all three formats spell alike.
pub(super) fn bytes(out: &mut Output, bytes: &[u8]) -> fmt::Result {
    // Numbers are slow to write, so what cannot fit is refused before the first.
    out.expect_room(bytes.len().saturating_mul("0, ".len()))?;
    write!(out, "{bytes:?}")
}

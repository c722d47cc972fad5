//! What the three writers share.

use std::fmt::Write;

/// Appends text in double quotes, using only the escapes that all three formats have.
pub(super) fn quote(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if is_unprintable(character) => {
                out.push_str(&format!("\\u{:04x}", u32::from(character)));
            }
            _ => out.push(character),
        }
    }
    out.push('"');
}

/// Whether a terminal would act on the character, or some reader drop it or take it for a line end.
pub(super) fn is_unprintable(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Appends a line end and two spaces for each level.
#[cfg(any(feature = "json", feature = "yaml"))]
pub(super) fn new_line(out: &mut String, depth: usize) {
    out.push('\n');
    out.extend(std::iter::repeat_n("  ", depth));
}

/// Appends bytes as an array of numbers, which all three formats spell alike.
pub(super) fn bytes(out: &mut String, bytes: &[u8]) {
    // Writing to a string cannot fail.
    let _ = write!(out, "{bytes:?}");
}

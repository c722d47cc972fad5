//! Comparing names without regard to letter case.

use config_value::Text;

#[inline]
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    match a.bytes().zip(b.bytes()).find(|(a, b)| !a.eq_ignore_ascii_case(b)) {
        None => a.len() == b.len(),
        Some((a, b)) if a.is_ascii() && b.is_ascii() => false,
        Some(_) => folded(a).eq(folded(b)),
    }
}

/// A text that two names share exactly if they are the same name.
pub(crate) fn fold(name: &str) -> Text {
    if !name.is_ascii() {
        folded(name).collect::<String>().into()
    } else if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
        name.to_ascii_lowercase().into()
    } else {
        name.into()
    }
}

/// Going through the capital makes `ς` equal `σ`. A letter never becomes two, so `ß` is not `ss`.
fn folded(name: &str) -> impl Iterator<Item = char> {
    name.chars().map(|letter| {
        // The dotless i of Turkish is a letter of its own, although its capital is `I`.
        let capital = only(letter.to_uppercase()).filter(|_| letter != 'ı').unwrap_or(letter);
        only(capital.to_lowercase()).unwrap_or(capital)
    })
}

fn only(mut letters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if letters.len() == 1 { letters.next() } else { None }
}

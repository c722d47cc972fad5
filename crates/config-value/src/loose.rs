//! Text that takes the type that is asked of it.
//!
//! Laconfig values and environment variables have no type of their own. They become a number, boolean
//! or duration when a schema or a Rust type asks for one, and never by guessing: `0042` is 42 for an
//! integer and stays `"0042"` for a string. Every conversion here ignores surrounding whitespace, and
//! refuses whatever its documentation does not list.

mod calendar;
mod clock;

use base64::Engine;
use base64::engine::general_purpose::{STANDARD_NO_PAD, URL_SAFE_NO_PAD};

use crate::{DateTime, Duration, Integer, Mismatch};

/// `true t yes y on ok pass` or `false f no n off fail` in any letter case, or a decimal number,
/// which is true unless it is zero.
pub fn bool(text: &str) -> Result<bool, Mismatch> {
    let text = text.trim();
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_among(&["true", "t", "yes", "y", "on", "ok", "pass"]) {
        Ok(true)
    } else if is_among(&["false", "f", "no", "n", "off", "fail"]) {
        Ok(false)
    } else if is_decimal(text) {
        let digits = text.split(['e', 'E']).next().unwrap_or_default();
        Ok(digits.contains(|digit| matches!(digit, '1'..='9')))
    } else {
        Err(Mismatch::BOOL)
    }
}

/// Decimal digits with an optional sign, or up to 64 bits after `0x` or `0b`, read as a signed bit
/// pattern: sixteen `F`s are -1.
pub fn integer(text: &str) -> Result<Integer, Mismatch> {
    let text = text.trim();
    let number = match bit_pattern(text) {
        Some(bits) => Some(bits.cast_signed().into()),
        None => text.parse().ok().and_then(Integer::new),
    };
    number.ok_or(Mismatch::INTEGER)
}

/// An [`integer`] that fits `i64`.
pub fn signed(text: &str) -> Result<i64, Mismatch> {
    integer(text)?.as_i64().ok_or(Mismatch::SIGNED)
}

/// An [`integer`] that fits `u64`. A bit pattern is read without a sign.
pub fn unsigned(text: &str) -> Result<u64, Mismatch> {
    match bit_pattern(text.trim()) {
        Some(bits) => Ok(bits),
        None => integer(text)?.as_u64().ok_or(Mismatch::UNSIGNED),
    }
}

fn bit_pattern(text: &str) -> Option<u64> {
    match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => digits(&text[2..], 16),
        [b'0', b'b' | b'B', ..] => digits(&text[2..], 2),
        _ => None,
    }
}

/// Digits and nothing else; the standard library would take a `+` too.
fn digits(text: &str, radix: u32) -> Option<u64> {
    u64::from_str_radix(text, radix).ok().filter(|_| !text.starts_with('+'))
}

/// `1`, `-1.5`, `.5`, `5.`, `1e-3`, `NaN`, `Infinity` or `-Infinity`. Digits too large for a float
/// are an error.
pub fn float(text: &str) -> Result<f64, Mismatch> {
    match text.trim() {
        "NaN" => Ok(f64::NAN),
        "Infinity" => Ok(f64::INFINITY),
        "-Infinity" => Ok(f64::NEG_INFINITY),
        text => text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or(Mismatch::FLOAT),
    }
}

fn is_decimal(text: &str) -> bool {
    text.parse::<f64>().is_ok() && text.contains(|character: char| character.is_ascii_digit())
}

/// `2024-03-05`, `2024/3/5` or, month first, `3/5/2024`; then optionally a space or `T` and
/// `H:mm[:ss[.fraction]]`, `AM` or `PM`, and a zone (`Z`, `+02:00`, `+0200`). A bare integer is Unix
/// seconds.
pub fn date_time(text: &str) -> Result<DateTime, Mismatch> {
    calendar::read(text.trim()).ok_or(Mismatch::DATE_TIME)
}

/// `[-][days.]H:m[:s[.fraction]]` or `days:H:m:s`, with hours below 24 and minutes and seconds below
/// 60; or what [`Duration`] parses. A bare number is an error that asks for a unit.
pub fn duration(text: &str) -> Result<Duration, Mismatch> {
    let text = text.trim();
    clock::read(text).map_or_else(|| text.parse(), Ok)
}

/// `base64:` and either alphabet, with or without padding. Or items split by `,`, `;` or spaces,
/// each read as hexadecimal if that fits a byte (`10` is 16), and else as an [`integer`] up to 255.
pub fn bytes(text: &str) -> Result<Vec<u8>, Mismatch> {
    let text = text.trim();
    match text.split_at_checked("base64:".len()) {
        Some((prefix, encoded)) if prefix.eq_ignore_ascii_case("base64:") => base64(encoded),
        _ => byte_list(text),
    }
    .ok_or(Mismatch::BYTES)
}

fn base64(encoded: &str) -> Option<Vec<u8>> {
    let unwrapped: String = encoded.split_whitespace().collect();
    let bare = unwrapped.trim_end_matches('=');
    STANDARD_NO_PAD.decode(bare).or_else(|_| URL_SAFE_NO_PAD.decode(bare)).ok()
}

fn byte_list(text: &str) -> Option<Vec<u8>> {
    let items =
        text.split(|character: char| matches!(character, ',' | ';') || character.is_whitespace());
    let byte = |item| {
        let hexadecimal = digits(item, 16).and_then(|number| u8::try_from(number).ok());
        hexadecimal.or_else(|| u8::try_from(unsigned(item).ok()?).ok())
    };
    let bytes: Vec<u8> = items.filter(|item| !item.is_empty()).map(byte).collect::<Option<_>>()?;
    (!bytes.is_empty()).then_some(bytes)
}

/// Whether two keys are the same in any letter case, with `-` equal to `_`.
#[inline]
pub fn same_key(a: &str, b: &str) -> bool {
    if a.is_ascii() && b.is_ascii() {
        let fold = |byte: u8| if byte == b'-' { b'_' } else { byte.to_ascii_lowercase() };
        return a.len() == b.len() && a.bytes().zip(b.bytes()).all(|(a, b)| fold(a) == fold(b));
    }
    folded(a).eq(folded(b))
}

/// The spelling that all keys share that are the [same](same_key).
pub fn fold_key(key: &str) -> String {
    folded(key).collect()
}

fn folded(key: &str) -> impl Iterator<Item = char> {
    // Lowering alone would keep the final sigma apart from the one that `Σ` becomes.
    key.chars().flat_map(char::to_lowercase).map(|character| match character {
        '-' => '_',
        'ς' => 'σ',
        other => other,
    })
}

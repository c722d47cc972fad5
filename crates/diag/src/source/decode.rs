//! From the bytes of a file to text.

use std::ops::RangeInclusive;

use encoding_rs::WINDOWS_1252;

pub(super) const MARK: char = '\u{FEFF}';

pub(super) enum Flaw {
    /// Some bytes were read as Windows-1252; the first became the character at this offset.
    Legacy { offset: usize },
    /// The bytes are not what their mark says. The text ends where they stop making sense.
    Broken { encoding: &'static str },
}

pub(super) fn decode(mut bytes: Vec<u8>) -> (String, Option<Flaw>) {
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, ..] => {
            bytes.drain(..MARK.len_utf8());
            utf8(bytes)
        }
        all => match unmarked_utf16(all) {
            Some(unit) => utf16(all, unit),
            None => utf8(bytes),
        },
    }
}

/// The syntax of every language is ASCII, so UTF-16 shows as zeros in every other byte: in most
/// characters, or at least in every line end.
fn unmarked_utf16(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let sample = &bytes[..bytes.len().min(8192)];
    memchr::memchr(0, sample)?;
    let (units, _) = sample.as_chunks::<2>();
    let fits = |unit: &fn([u8; 2]) -> u16| {
        let count = |wanted: RangeInclusive<u16>| {
            units.iter().filter(|pair| wanted.contains(&unit(**pair))).count()
        };
        let (ascii, line_feeds) = (count(1..=127), count(10..=10));
        ascii * 2 > units.len()
            || (ascii > 3 && line_feeds * 2 >= memchr::memchr_iter(b'\n', sample).count())
    };
    [u16::from_le_bytes, u16::from_be_bytes].into_iter().find(fits)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Flaw>) {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok);
    collect(characters, rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> (String, Option<Flaw>) {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")
}

fn collect(
    characters: impl Iterator<Item = Option<char>>,
    rest: &[u8],
    encoding: &'static str,
) -> (String, Option<Flaw>) {
    let mut text = String::new();
    for character in characters {
        match character {
            Some(character) => text.push(character),
            None => return (text, Some(Flaw::Broken { encoding })),
        }
    }
    (text, (!rest.is_empty()).then_some(Flaw::Broken { encoding }))
}

fn utf8(bytes: Vec<u8>) -> (String, Option<Flaw>) {
    match String::from_utf8(bytes) {
        Ok(text) => (text, None),
        Err(error) => {
            let (text, offset) = legacy(error.as_bytes(), error.utf8_error().valid_up_to());
            (text, Some(Flaw::Legacy { offset }))
        }
    }
}

/// Reads a Windows-1252 file, or a UTF-8 file into which a Windows-1252 editor has written.
fn legacy(bytes: &[u8], first_invalid: usize) -> (String, usize) {
    let windows = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut valid = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if valid.all(|character| character.is_ascii() || is_utf8_by_accident(character)) {
        let first = bytes.iter().take_while(|byte| byte.is_ascii()).count();
        return (windows(bytes).into_owned(), first);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&windows(chunk.invalid()));
    }
    (text, first_invalid)
}

/// In Windows-1252, an accented letter before punctuation (`ß“`, `é »`) is also valid UTF-8.
fn is_utf8_by_accident(character: char) -> bool {
    let is_punctuation =
        |byte| matches!(byte, 0x85 | 0x91..=0x97 | 0x99 | 0xA0 | 0xAB | 0xAE | 0xBB);
    character > '\u{FF}' && character.encode_utf8(&mut [0; 4]).bytes().skip(1).all(is_punctuation)
}

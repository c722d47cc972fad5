//! From a token to the text that it stands for.

use std::borrow::Cow;

use diag::syntax::{control_escape, leading_digits};
use diag::{Report, Source, TextRange};

use super::scan::{Form, Token};
use crate::diagnostics::syntax;

/// A token's text, borrowed unless it holds an escape.
#[inline]
pub(crate) fn text_of<'a>(source: &'a Source, token: Token, report: &mut Report) -> Cow<'a, str> {
    let range = inside(source, token);
    let (start, inside) = (range.start(), source.slice(range));
    match token.form {
        Form::Quoted if inside.as_bytes().contains(&b'\\') => {
            unescape(source, start, inside, report).into()
        }
        Form::Verbatim => {
            let quote = source.slice(start - 1..start);
            if inside.contains(quote) {
                inside.replace(&quote.repeat(2), quote).into()
            } else {
                inside.into()
            }
        }
        _ => inside.into(),
    }
}

/// A token without its quotes.
#[inline]
pub(crate) fn inside(source: &Source, token: Token) -> TextRange {
    let (opening, closing) = marks(source, token);
    TextRange::new(
        token.range.start() + usize::from(opening),
        token.range.end() - usize::from(closing),
    )
}

/// The lengths of a token's opening and closing marks.
#[inline]
pub(crate) fn marks(source: &Source, token: Token) -> (u8, u8) {
    match token.form {
        Form::Word => (0, 0),
        Form::Quoted => (1, 1),
        Form::Verbatim => (2, 1),
        Form::Unclosed => (1 + u8::from(source.slice(token.range).starts_with('$')), 0),
    }
}

/// What a backslash and the text after it stand for, and their length.
enum Escape {
    Character(char, usize),
    LoneSurrogate(usize),
    Unknown(usize),
}

fn unescape(source: &Source, start: usize, inside: &str, report: &mut Report) -> String {
    let mut text = String::with_capacity(inside.len());
    let mut has_warned = false;
    let mut rest = inside;
    while let Some(backslash) = rest.find('\\') {
        text.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let offset = start + inside.len() - rest.len();
        let length = match escape(rest) {
            Escape::Character(character, length) => {
                text.push(character);
                length
            }
            Escape::LoneSurrogate(length) => {
                report.push(syntax::lone_surrogate(source.span(offset..offset + length)));
                length
            }
            Escape::Unknown(length) => {
                // The backslashes of one Windows path are one mistake.
                if !std::mem::replace(&mut has_warned, true) {
                    report.push(syntax::unknown_escape(source.span(offset..offset + length)));
                }
                text.push_str(&rest[..length]);
                length
            }
        };
        rest = &rest[length..];
    }
    text + rest
}

fn escape(text: &str) -> Escape {
    if let Some((unit, length)) = code_unit(text) {
        if let Some(character) = char::from_u32(unit.into()) {
            return Escape::Character(character, length);
        }
        let pair = code_unit(&text[length..]).and_then(|(low, more)| {
            let character = char::decode_utf16([unit, low]).next()?.ok()?;
            Some(Escape::Character(character, length + more))
        });
        return pair.unwrap_or(Escape::LoneSurrogate(length));
    }
    match text.chars().nth(1) {
        Some(same @ ('\\' | '"' | '\'')) => Escape::Character(same, 2),
        Some('0') => Escape::Character('\0', 2),
        Some(letter) => match control_escape(letter) {
            Some(control) => Escape::Character(control, 2),
            None => Escape::Unknown(1 + letter.len_utf8()),
        },
        None => Escape::Unknown(1),
    }
}

/// The UTF-16 unit of a leading `\u` or `\x` escape, and the escape's length.
fn code_unit(text: &str) -> Option<(u16, usize)> {
    let (fewest_digits, digits) = match text.split_at_checked(2)? {
        ("\\u", digits) => (4, digits),
        ("\\x", digits) => (1, digits),
        _ => return None,
    };
    let (unit, count) = leading_digits(digits, 16, 4);
    (count >= fewest_digits).then_some((u16::try_from(unit).ok()?, 2 + count))
}

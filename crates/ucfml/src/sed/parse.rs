//! Reading sed commands.

use std::iter::Peekable;
use std::str::Chars;

use diag::syntax::control_escape;

use super::posix::{self, Pattern};
use super::{Case, Command, Piece, Substitution};

pub(super) type Reader<'a> = Peekable<Chars<'a>>;

pub(super) const UNFINISHED: &str =
    "it is unfinished; it should look like `s/old/new/` or `y/abc/xyz/`";

/// The next command, if there is one. An empty pattern in it stands for `last_pattern`.
pub(super) fn command(
    reader: &mut Reader<'_>,
    last_pattern: Option<&Pattern>,
) -> Result<Option<Command>, String> {
    let Some(letter) = reader.find(|&character| !character.is_whitespace() && character != ';')
    else {
        return Ok(None);
    };
    if !matches!(letter, 's' | 'y') {
        return Err("only the commands `s` and `y` can be used".into());
    }
    let delimiter =
        reader.next().filter(|delimiter| !matches!(delimiter, '\\' | '\n')).ok_or(UNFINISHED)?;
    Ok(Some(match letter {
        's' => Command::Substitute(substitution(reader, delimiter, last_pattern)?),
        _ => transliteration(reader, delimiter)?,
    }))
}

fn substitution(
    reader: &mut Reader<'_>,
    delimiter: char,
    last_pattern: Option<&Pattern>,
) -> Result<Substitution, String> {
    let pattern = posix::translate(reader, delimiter)?;
    let replacement = replacement(reader, delimiter)?;
    let (mut occurrence, mut is_global, mut ignores_case) = (None, false, false);
    while let Some(flag) = next_in_command(reader) {
        match flag {
            'g' if !is_global => is_global = true,
            'i' | 'I' => ignores_case = true,
            '0'..='9' if occurrence.is_none() => {
                let digits: String = [flag]
                    .into_iter()
                    .chain(std::iter::from_fn(|| reader.next_if(char::is_ascii_digit)))
                    .collect();
                occurrence = Some(digits.parse().unwrap_or(usize::MAX));
            }
            _ => return Err("only `g`, `i` and one number can follow an `s` command".into()),
        }
    }
    if occurrence == Some(0) {
        return Err("occurrences are counted from 1".into());
    }
    let pattern = match last_pattern {
        _ if !pattern.is_empty() => Pattern::new(&pattern, ignores_case)?,
        None => return Err("an empty pattern repeats the one before it, and there is none".into()),
        Some(_) if ignores_case => return Err("`i` cannot follow an empty pattern".into()),
        Some(last) => last.clone(),
    };
    if replacement
        .iter()
        .any(|piece| matches!(piece, Piece::Group(number) if *number > pattern.groups()))
    {
        return Err("the replacement uses a group that the pattern does not have".into());
    }
    Ok(Substitution { pattern, replacement, occurrence: occurrence.unwrap_or(1), is_global })
}

fn replacement(reader: &mut Reader<'_>, delimiter: char) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    loop {
        pieces.push(match reader.next().ok_or(UNFINISHED)? {
            end if end == delimiter => return Ok(pieces),
            '&' => Piece::Group(0),
            '\\' => match reader.next().ok_or(UNFINISHED)? {
                escaped if escaped == delimiter => Piece::Literal(escaped),
                digit @ '0'..='9' => Piece::Group(digit as usize - '0' as usize),
                'U' => Piece::Case(Some(Case::Upper)),
                'L' => Piece::Case(Some(Case::Lower)),
                'E' => Piece::Case(None),
                'u' => Piece::NextCase(Case::Upper),
                'l' => Piece::NextCase(Case::Lower),
                escaped => Piece::Literal(unescape(escaped, reader)?.unwrap_or(escaped)),
            },
            character => Piece::Literal(character),
        });
    }
}

fn transliteration(reader: &mut Reader<'_>, delimiter: char) -> Result<Command, String> {
    let (from, to) = (characters(reader, delimiter)?, characters(reader, delimiter)?);
    if from.len() != to.len() {
        return Err("the two halves of a `y` command differ in length".into());
    }
    if next_in_command(reader).is_some() {
        return Err("only a `;` can follow a `y` command".into());
    }
    // Of two pairs for one character, the first counts.
    Ok(Command::Transliterate(from.into_iter().zip(to).rev().collect()))
}

fn characters(reader: &mut Reader<'_>, delimiter: char) -> Result<Vec<char>, String> {
    let mut characters = Vec::new();
    loop {
        match reader.next().ok_or(UNFINISHED)? {
            end if end == delimiter => return Ok(characters),
            '\\' => match reader.next().ok_or(UNFINISHED)? {
                escaped if escaped == delimiter || escaped == '\\' => characters.push(escaped),
                escaped if let Some(character) = unescape(escaped, reader)? => {
                    characters.push(character)
                }
                escaped => characters.extend(['\\', escaped]),
            },
            character => characters.push(character),
        }
    }
}

/// The character that a backslash and `letter` stand for: `\n`, `\t` and the like, `\cX`, or a code
/// after `\x`, `\o` or `\d`. If there is none, nothing more has been read.
pub(super) fn unescape(letter: char, reader: &mut Reader<'_>) -> Result<Option<char>, String> {
    let Some(first) = escaped_byte(letter, reader) else { return Ok(None) };
    // A code above 127 is one byte of a character, and the codes of the others must follow.
    let mut bytes = vec![first];
    loop {
        let next = match str::from_utf8(&bytes) {
            Ok(character) => return Ok(character.chars().next()),
            Err(error) if error.error_len().is_some() => None,
            Err(_) => reader.next_if_eq(&'\\').and_then(|_| escaped_byte(reader.next()?, reader)),
        };
        bytes
            .push(next.ok_or("a code above 127 is no whole character; type the character itself")?);
    }
}

fn escaped_byte(letter: char, reader: &mut Reader<'_>) -> Option<u8> {
    let mut number = |radix, length| {
        let digits =
            std::iter::from_fn(|| reader.next_if(|it| it.is_digit(radix))?.to_digit(radix));
        digits.take(length).reduce(|high, low| high * radix + low)
    };
    let code = match letter {
        'x' => number(16, 2),
        'o' => number(8, 3),
        'd' => number(10, 3),
        'c' => reader.next_if(char::is_ascii_alphabetic).map(|letter| u32::from(letter) % 32),
        'b' => None,
        _ => control_escape(letter).map(u32::from),
    };
    // Of a larger code, sed too keeps the low byte.
    code.map(|code| code as u8)
}

/// The next character that is not blank, unless the command ends first.
fn next_in_command(reader: &mut Reader<'_>) -> Option<char> {
    reader
        .find(|character| !matches!(character, ' ' | '\t'))
        .filter(|character| !matches!(character, ';' | '\n'))
}

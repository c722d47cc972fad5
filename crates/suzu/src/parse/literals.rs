//! Single tokens: words, numbers and quoted text.

use std::num::IntErrorKind;

use diag::TextRange;
use diag::syntax::leading_digits;

use super::{Builder, Pair, Rule, fragments, range_of};
use crate::ast::{ExprKind, Primitive};
use crate::diagnostics::syntax as errors;

impl<'a> Builder<'a> {
    pub(super) fn token(&mut self, pair: &Pair<'a>) -> ExprKind {
        self.token_at(pair.as_rule(), range_of(pair))
    }

    pub(super) fn token_at(&mut self, rule: Rule, range: TextRange) -> ExprKind {
        let text = self.source.slice(range);
        let kind = match rule {
            Rule::name => self.word(text, range),
            Rule::number => self.number(text, range),
            Rule::text => self.sequence(range),
            Rule::quoted => self.character_or_block(range),
            _ => {
                let line = &text[..text.find(['\n', '\r']).unwrap_or(text.len())];
                let place = self.source.span(range.start()..range.start() + line.len());
                self.fault(errors::unclosed_quote(place, line));
                self.skipped.push(TextRange::new(range.start() + line.len(), range.end()));
                self.left_open = Some(range.start());
                None
            }
        };
        kind.unwrap_or_else(|| fragments(Vec::new()))
    }

    fn word(&mut self, word: &str, range: TextRange) -> Option<ExprKind> {
        Some(match word {
            "true" => ExprKind::Boolean(true),
            "false" => ExprKind::Boolean(false),
            "none" => ExprKind::None,
            "boolean" => ExprKind::Primitive(Primitive::Boolean),
            "byte" => ExprKind::Primitive(Primitive::Byte),
            "natural" => ExprKind::Primitive(Primitive::Natural),
            "integer" => ExprKind::Primitive(Primitive::Integer),
            "decimal" => ExprKind::Primitive(Primitive::Decimal),
            "sequence" => ExprKind::Primitive(Primitive::Sequence),
            "var" => ExprKind::Primitive(Primitive::Var),
            "block" | "option" | "list" | "if" | "else" | "enum" | "expect" | "print" => {
                self.fault(errors::misplaced_word(self.source.span(range), word));
                return None;
            }
            _ => ExprKind::Name(range),
        })
    }

    fn number(&mut self, text: &str, range: TextRange) -> Option<ExprKind> {
        let whole = match text.split_at_checked(2) {
            Some(("\\b", digits)) => u64::from_str_radix(digits, 2),
            Some(("\\x", digits)) => u64::from_str_radix(digits, 16),
            _ => text.parse(),
        };
        let is_decimal =
            || text.contains('.') && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let error = match whole {
            Ok(whole) => return Some(ExprKind::Whole(whole)),
            Err(_) if is_decimal() => match text.parse::<f64>() {
                Ok(decimal) if decimal.is_finite() => return Some(ExprKind::Decimal(decimal)),
                _ => errors::decimal_too_large,
            },
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => errors::whole_too_large,
            Err(_) => errors::invalid_number,
        };
        self.fault(error(self.source.span(range)));
        None
    }

    fn sequence(&mut self, quoted: TextRange) -> Option<ExprKind> {
        let inside = inside_quotes(quoted);
        if !self.source.slice(inside).as_bytes().contains(&b'\\') {
            return Some(ExprKind::Verbatim(inside));
        }
        Some(ExprKind::Sequence(self.unescape(inside)?.0.into()))
    }

    fn character_or_block(&mut self, quoted: TextRange) -> Option<ExprKind> {
        let inside = inside_quotes(quoted);
        let (bytes, characters) = self.unescape(inside)?;
        Some(match (characters, &bytes[..]) {
            (1, [byte]) => ExprKind::Whole(u64::from(*byte)),
            (1, _) => ExprKind::Whole(u64::from(self.source.slice(inside).chars().next()?)),
            _ => ExprKind::Block(bytes.into()),
        })
    }

    /// The bytes that a quoted text stands for, and how many characters and escapes it has.
    fn unescape(&mut self, inside: TextRange) -> Option<(Vec<u8>, usize)> {
        let mut rest = self.source.slice(inside);
        let (mut bytes, mut characters) = (Vec::with_capacity(rest.len()), 0);
        while let Some((plain, escaped)) = rest.split_once('\\') {
            let (byte, length) = escape(escaped);
            let Some(Ok(byte)) = byte.map(u8::try_from) else {
                let start = inside.end() - escaped.len();
                let place = self.source.span(start - 1..start + length);
                self.fault(if byte.is_some() {
                    errors::escape_too_large(place)
                } else {
                    errors::unknown_escape(place)
                });
                return None;
            };
            bytes.extend(plain.bytes().chain([byte]));
            characters += plain.chars().count() + 1;
            rest = &escaped[length..];
        }
        bytes.extend(rest.bytes());
        Some((bytes, characters + rest.chars().count()))
    }
}

fn inside_quotes(quoted: TextRange) -> TextRange {
    TextRange::new(quoted.start() + 1, quoted.end() - 1)
}

/// Reads the escape whose backslash stands before `text`: its value, if it is one, and its length.
fn escape(text: &str) -> (Option<u32>, usize) {
    let (radix, prefix) = match text.chars().next() {
        Some(itself @ ('"' | '\'' | '\\')) => return (Some(itself.into()), 1),
        Some('t') => return (Some('\t'.into()), 1),
        Some('n') => return (Some('\n'.into()), 1),
        Some('b') => (2, 1),
        Some('x') => (16, 1),
        Some('0'..='9') => (10, 0),
        other => return (None, other.map_or(0, char::len_utf8)),
    };
    let (value, digits) = leading_digits(&text[prefix..], radix, usize::MAX);
    let end = prefix + digits;
    ((digits > 0).then_some(value), end + usize::from(text[end..].starts_with(';')))
}

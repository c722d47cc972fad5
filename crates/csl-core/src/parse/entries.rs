//! Settings, declarations, and the literals and names that expressions share with them.

use diag::{TextRange, syntax};

use super::{Pair, Reader, Rule, range};
use crate::ast::{Declaration, Literal, LiteralKind, Name, Setting, Values};
use crate::diagnostics::syntax as diagnostics;
use crate::number::Number;

/// Bounds the cost of exact arithmetic on literals, and keeps each within the range of a double.
const LONGEST_NUMBER: usize = 300;

impl<'a> Reader<'a> {
    pub(super) fn read_setting(&mut self, setting: Pair<'a>) {
        self.is_recovering = false;
        let mut parts = setting.into_inner();
        let (Some(key), Some(value)) = (parts.next(), parts.next_back()) else { return };
        let key = Name { text: key.as_str().to_owned(), range: range(&key) };
        if value.as_rule() == Rule::missing {
            self.expected_value(&["a value"], key.range, value.as_span().start());
        }
        let value = self.read_literal(value);
        self.file.settings.push(Setting { key, value });
    }

    pub(super) fn read_declaration(&mut self, declaration: Pair<'a>) {
        self.is_recovering = false;
        let mut parts = declaration.into_inner();
        let (Some(path), Some(values)) = (parts.next(), parts.next_back()) else { return };
        let name = self.read_path(path);
        self.refuse_reserved(&name);
        let last = values.clone().into_inner().flatten().next_back();
        let end = range(last.as_ref().unwrap_or(&values)).end();
        let values_range = TextRange::new(values.as_span().start(), end);
        let values = match values.as_rule() {
            Rule::interval => self.read_interval(values),
            Rule::set => Some(self.read_set(&values, name.range)),
            Rule::word => Some(Values::Type(values.as_str().to_owned())),
            _ => {
                self.expected_value(&["an interval", "a set", "a type"], name.range, end);
                None
            }
        };
        let values = values.filter(|_| !self.is_recovering).unwrap_or(Values::Broken);
        self.file.declarations.push(Declaration { name, values, values_range });
    }

    /// Reports a value that is missing at `offset`, or at its name if the line ends without one.
    fn expected_value(&mut self, wanted: &[&str], name: TextRange, offset: usize) {
        let has_ended = self.source.slice(name.end()..offset).contains(['\n', '\r']);
        self.expected(if has_ended { name.start() } else { offset }, wanted, Some(name));
    }

    fn read_interval(&mut self, interval: Pair<'a>) -> Option<Values> {
        let mut numbers = interval.clone().into_inner().flatten();
        let has_point = numbers.any(|it| it.as_rule() == Rule::number && it.as_str().contains('.'));
        let mut parts = interval.into_inner();
        let first = self.read_signed_number(parts.next()?)?;
        let (Some(dots), Some(last)) = (parts.next(), parts.next()) else {
            return Some(Values::Interval { low: Number::ZERO, high: first, has_point });
        };
        if last.as_rule() == Rule::missing {
            self.expected(last.as_span().start(), &["a number"], Some(range(&dots)));
        }
        Some(Values::Interval { low: first, high: self.read_signed_number(last)?, has_point })
    }

    fn read_set(&mut self, set: &Pair<'a>, name: TextRange) -> Values {
        let mut members = Vec::new();
        for part in set.clone().into_inner() {
            match part.as_rule() {
                Rule::stray_in_set => {
                    self.expected(range(&part).start(), &["a value", "`}`"], None)
                }
                _ => members.extend(self.read_literal(part)),
            }
        }
        self.require_close(set, name);
        Values::Set(members)
    }

    fn read_literal(&mut self, literal: Pair<'a>) -> Option<Literal> {
        let range = range(&literal);
        let kind = match literal.as_rule() {
            Rule::boolean => LiteralKind::Boolean(literal.as_str().eq_ignore_ascii_case("true")),
            Rule::signed_number => LiteralKind::Number(self.read_signed_number(literal)?),
            Rule::string => LiteralKind::String(self.read_string(literal)?),
            Rule::word => LiteralKind::Word(literal.as_str().to_owned()),
            _ => return None,
        };
        Some(Literal { kind, range })
    }

    fn read_signed_number(&mut self, signed: Pair<'a>) -> Option<Number> {
        let is_negated = signed.as_str().starts_with('-');
        let size = self.read_number(&signed.into_inner().next_back()?, is_negated)?;
        Some(if is_negated { -&size } else { size })
    }

    /// Reads the digits of a number. The sign matters because 2^63 fits in 64 bits only negated.
    pub(super) fn read_number(&mut self, number: &Pair<'a>, is_negated: bool) -> Option<Number> {
        let (text, place) = (number.as_str(), || self.source.span(range(number)));
        let fits = |size: &Number| if is_negated { (-size).to_i64() } else { size.to_i64() };
        let error = match (text.len() <= LONGEST_NUMBER).then(|| Number::parse(text)) {
            Some(Some(size)) if text.contains('.') || fits(&size).is_some() => return Some(size),
            Some(Some(_)) => diagnostics::number_too_large(place()),
            Some(None) => diagnostics::malformed_number(place()),
            None => diagnostics::number_too_long(place(), LONGEST_NUMBER),
        };
        self.error(error);
        None
    }

    pub(super) fn read_string(&mut self, string: Pair<'a>) -> Option<String> {
        let whole = range(&string);
        let mut parts = string.into_inner();
        let mut characters = parts.next()?.as_str().chars().peekable();
        if parts.next().is_none() {
            self.error(diagnostics::unclosed_string(self.source, whole));
            return None;
        }
        let mut text = String::new();
        while let Some(character) = characters.next() {
            let escaped =
                characters.next_if(|next| character == '\\' && matches!(next, '"' | '\\'));
            text.push(escaped.unwrap_or(character));
        }
        Some(text)
    }

    pub(super) fn read_path(&mut self, path: Pair<'a>) -> Name {
        let start = path.as_span().start();
        let mut name = Name { text: String::new(), range: TextRange::new(start, start) };
        for (index, word) in path.into_inner().enumerate() {
            if word.as_rule() == Rule::missing {
                self.error(diagnostics::missing_member(self.source, &name));
                break;
            }
            if index == self.limits.depth() {
                self.error(syntax::too_deep(self.source.span(range(&word)), self.limits));
                break;
            }
            name.text.extend([if index == 0 { "" } else { "." }, word.as_str()]);
            name.range = name.range.cover(range(&word));
        }
        name
    }
}

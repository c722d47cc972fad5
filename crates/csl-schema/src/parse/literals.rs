//! Literals and names: from their spelling to their value.

use config_value::{DateTime, Duration, Integer, Kind, Value};
use diag::syntax::{control_escape, leading_digits};
use diag::{Diagnostic, TextRange};

use super::{Builder, Pair, Rule, diagnostics};
use crate::ast::{Literal, Name};

const LONGEST_DELIMITER: usize = 16;

impl Builder<'_> {
    /// The value of a literal or list. `None` after an error, or for a marker, which is reported.
    pub(super) fn constant(&mut self, pair: Pair<'_>) -> Option<Literal> {
        let range = self.range(&pair);
        let text = pair.as_str();
        let kind = match pair.as_rule() {
            Rule::list => self.list(pair)?,
            Rule::string | Rule::raw_string => self.quoted(&pair)?.into(),
            Rule::boolean => (text == "true").into(),
            Rule::datetime => self
                .or_report(text.parse::<DateTime>().ok(), range, diagnostics::invalid_datetime)?
                .into(),
            Rule::number | Rule::plain_number | Rule::glued_branch | Rule::iso_duration => self
                .or_report(number_or_time(text), range, |place| {
                    diagnostics::invalid_number(place, text)
                })?,
            _ => {
                self.marker(&pair);
                return None;
            }
        };
        Some(Literal { value: Value::new(kind, self.source.span(range)), range })
    }

    fn list(&mut self, pair: Pair<'_>) -> Option<Kind> {
        let mut elements = Vec::new();
        for part in pair.into_inner().filter(|part| part.as_rule() != Rule::end_bracket) {
            elements.push(self.constant(part).map(|literal| literal.value));
        }
        elements.into_iter().collect::<Option<_>>().map(Kind::Array)
    }

    pub(super) fn name(&mut self, pair: &Pair<'_>) -> Name {
        let is_quoted = matches!(pair.as_rule(), Rule::quoted_key | Rule::raw_key);
        let text = if is_quoted { self.quoted(pair) } else { None };
        Name { text: text.unwrap_or_else(|| pair.as_str().to_owned()), range: self.range(pair) }
    }

    fn or_report<T>(
        &mut self,
        read: Option<T>,
        range: TextRange,
        error: impl FnOnce(diag::Span) -> Diagnostic,
    ) -> Option<T> {
        if read.is_none() {
            self.report.push(error(self.source.span(range)));
        }
        read
    }

    /// The content of a string or quoted key, raw or not.
    fn quoted(&mut self, pair: &Pair<'_>) -> Option<String> {
        let (text, start) = (pair.as_str(), pair.as_span().start());
        let read = if text.starts_with('R') { read_raw(text) } else { unescape(text) };
        let span = |range: TextRange| self.source.span(start + range.start()..start + range.end());
        match read {
            Ok(content) => return Some(content),
            Err(Flaw::Unclosed(opening, closer)) => {
                let error = diagnostics::unclosed_text(span(opening), &closer, text);
                self.fail(error);
            }
            Err(Flaw::LongDelimiter(range)) => {
                self.report.push(diagnostics::long_delimiter(span(range)))
            }
            Err(Flaw::NoCharacter(range)) => {
                self.report.push(diagnostics::invalid_escape(span(range)))
            }
        }
        None
    }
}

/// What is wrong with a quoted token, at a range inside it.
enum Flaw {
    Unclosed(TextRange, String),
    LongDelimiter(TextRange),
    NoCharacter(TextRange),
}

/// `R"delimiter(content)delimiter"`, or the same with backticks.
fn read_raw(token: &str) -> Result<String, Flaw> {
    let (quote, rest) = token[1..].split_at(1);
    let (delimiter, rest) = rest.split_once('(').unwrap_or((rest, ""));
    let closer = format!("){delimiter}{quote}");
    match rest.strip_suffix(&closer) {
        None => Err(Flaw::Unclosed(TextRange::new(0, token.len() - rest.len()), closer)),
        Some(_) if delimiter.len() > LONGEST_DELIMITER => {
            Err(Flaw::LongDelimiter(TextRange::new(2, 2 + delimiter.len())))
        }
        Some(content) => Ok(content.to_owned()),
    }
}

fn unescape(token: &str) -> Result<String, Flaw> {
    let (quote, mut rest) = token.split_at(1);
    let mut content = String::new();
    while let Some(character) = rest.chars().next() {
        let start = token.len() - rest.len();
        if rest == quote {
            return Ok(content);
        }
        rest = &rest[character.len_utf8()..];
        if character == '\\' {
            let (code, length) = escape(rest);
            rest = &rest[length..];
            let range = TextRange::new(start, start + 1 + length);
            content.push(char::from_u32(code).ok_or(Flaw::NoCharacter(range))?);
        } else {
            content.push(character);
        }
    }
    Err(Flaw::Unclosed(TextRange::new(0, 1), quote.to_owned()))
}

/// The code that the text after a backslash stands for, and how many bytes of it that takes.
fn escape(text: &str) -> (u32, usize) {
    let Some(first) = text.chars().next() else { return ('\\'.into(), 0) };
    let hexadecimal = |fewest, most| {
        let (code, digits) = leading_digits(&text[1..], 16, most);
        (digits >= fewest).then_some((code, digits + 1))
    };
    let numeric = match first {
        '0'..='7' => Some(leading_digits(text, 8, 3)),
        'x' => hexadecimal(1, usize::MAX),
        'u' => hexadecimal(4, 4),
        'U' => hexadecimal(8, 8),
        _ => None,
    };
    // Any other sequence stands for what follows the backslash.
    numeric.unwrap_or((control_escape(first).unwrap_or(first).into(), first.len_utf8()))
}

fn number_or_time(token: &str) -> Option<Kind> {
    let text = token.strip_prefix('+').unwrap_or(token);
    let moment = || text.parse::<DateTime>().ok().filter(|_| text.contains('T')).map(Kind::from);
    number(text).or_else(|| text.parse::<Duration>().ok().map(Kind::from)).or_else(moment)
}

fn number(text: &str) -> Option<Kind> {
    let (sign, body) = text.strip_prefix('-').map_or((1, text), |body| (-1, body));
    let (radix, digits) = match body.as_bytes() {
        b"nan" => return Some(f64::NAN.into()),
        b"inf" => return Some(f64::INFINITY.copysign(sign.into()).into()),
        [b'0', b'b' | b'B', ..] => (2, &body[2..]),
        [b'0', b'o' | b'O', ..] => (8, &body[2..]),
        [b'0', b'x' | b'X', ..] => (16, &body[2..]),
        _ => (10, body),
    };
    let is_digit = |character: char| character.is_digit(radix);
    if !digits.split('_').all(|part| part.starts_with(is_digit) && part.ends_with(is_digit)) {
        return None;
    }
    let digits = digits.replace('_', "");
    if digits.chars().all(is_digit) {
        return Integer::new(i128::from_str_radix(&digits, radix).ok()? * i128::from(sign))
            .map(Kind::from);
    }
    let float = digits.parse::<f64>().ok().filter(|float| radix == 10 && float.is_finite())?;
    Some(float.copysign(sign.into()).into())
}

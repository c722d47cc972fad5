//! Reading the numbers and separators of a date-time or duration.

use std::ops::RangeInclusive;

pub(crate) struct Scanner<'a> {
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// Takes `word`, in any letter case, if it comes next.
    pub(crate) fn eat(&mut self, word: &str) -> bool {
        let next = self
            .rest
            .split_at_checked(word.len())
            .filter(|(next, _)| next.eq_ignore_ascii_case(word));
        next.map(|(_, rest)| self.rest = rest).is_some()
    }

    pub(crate) fn skip_spaces(&mut self) -> bool {
        !self.take_while(|character| character == ' ').is_empty()
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at(self.rest.find(|character| !wanted(character)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    pub(crate) fn digits(&mut self) -> &'a str {
        self.take_while(|character| character.is_ascii_digit())
    }

    /// Takes the digits that come next, if there are as many as `lengths` allows.
    pub(crate) fn number(&mut self, lengths: RangeInclusive<usize>) -> Option<u32> {
        let start = self.rest;
        let digits = self.digits();
        if !lengths.contains(&digits.len()) {
            self.rest = start;
            return None;
        }
        digits.parse().ok()
    }

    pub(crate) fn number_after(
        &mut self,
        separator: &str,
        lengths: RangeInclusive<usize>,
    ) -> Option<u32> {
        if self.eat(separator) { self.number(lengths) } else { None }
    }

    /// Takes an optional `.digits` and gives it in billionths. `None` for a point without digits.
    pub(crate) fn fraction(&mut self) -> Option<u32> {
        if self.eat(".") { billionths(self.digits()) } else { Some(0) }
    }
}

/// The digits after a point, in billionths. `None` if there are none.
pub(crate) fn billionths(digits: &str) -> Option<u32> {
    let kept = digits.get(..9).unwrap_or(digits);
    Some(kept.parse::<u32>().ok()? * 10_u32.pow(9 - kept.len() as u32))
}

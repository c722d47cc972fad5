//! Local annotations, ready to apply.

use std::ops::Deref;
use std::sync::Arc;

use config_value::Integer;
use diag::TextRange;
use regex::Regex;

use super::{Format, Number, Type};

/// The checks on one type, with ranges in which a value is sure to pass them all. Most values are
/// in those, and never meet the checks one by one.
#[derive(Clone, Debug)]
pub(crate) struct Checks {
    all: Vec<Check>,
    integers: (i64, i64),
    floats: (f64, f64),
    /// Of a text, in bytes.
    sizes: (usize, usize),
}

impl Default for Checks {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            integers: (i64::MIN, i64::MAX),
            floats: (f64::NEG_INFINITY, f64::INFINITY),
            sizes: (0, usize::MAX),
        }
    }
}

impl Checks {
    pub fn push(&mut self, check: Check) {
        match check.test {
            Test::Range(min, max) => {
                // A bound may have been rounded on its way to a float, so it is moved inwards.
                let min = min.map_or(f64::NEG_INFINITY, |min| inwards(min, f64::next_up));
                let max = max.map_or(f64::INFINITY, |max| inwards(max, f64::next_down));
                self.floats = (self.floats.0.max(min), self.floats.1.min(max));
                self.integers = if min >= i64::MAX as f64 || max <= i64::MIN as f64 {
                    (1, 0)
                } else {
                    (
                        self.integers.0.max(min.ceil() as i64),
                        self.integers.1.min(max.floor() as i64),
                    )
                };
            }
            Test::Integer => self.floats = (1.0, 0.0),
            Test::Float => self.integers = (1, 0),
            // A character has one to four bytes.
            Test::Length(min, max) => {
                self.sizes = (
                    self.sizes.0.max(min.saturating_mul(4).saturating_sub(3)),
                    self.sizes.1.min(max),
                );
            }
            _ => self.sizes = (1, 0),
        }
        self.all.push(check);
    }

    #[inline(always)]
    pub fn pass_integer(&self, integer: Integer) -> bool {
        integer.as_i64().is_some_and(|integer| within(self.integers, integer))
            || self.each_passes_number(Number::Integer(integer.get()))
    }

    #[inline(always)]
    pub fn pass_float(&self, float: f64) -> bool {
        within(self.floats, float) || self.each_passes_number(Number::Float(float))
    }

    #[inline(always)]
    pub fn pass_text(&self, text: &str) -> bool {
        within(self.sizes, text.len()) || self.each_passes_text(text)
    }

    #[inline(never)]
    fn each_passes_number(&self, number: Number) -> bool {
        self.all.iter().all(|check| check.test.passes_number(number))
    }

    #[inline(never)]
    fn each_passes_text(&self, text: &str) -> bool {
        match &self.all[..] {
            [Check { test: Test::Pattern(pattern), .. }] => pattern.is_match(text),
            all => all.iter().all(|check| check.test.passes_text(text)),
        }
    }
}

impl Deref for Checks {
    type Target = [Check];

    fn deref(&self) -> &[Check] {
        &self.all
    }
}

fn inwards(bound: Number, step: fn(f64) -> f64) -> f64 {
    let float = bound.to_f64();
    if Number::Float(float) == bound { float } else { step(float) }
}

#[inline(always)]
fn within<T: PartialOrd>((min, max): (T, T), value: T) -> bool {
    min <= value && value <= max
}

#[derive(Clone, Debug)]
pub(crate) struct Check {
    pub test: Test,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) enum Test {
    Range(Option<Number>, Option<Number>),
    Integer,
    Float,
    /// In characters. `usize::MAX` stands for no upper bound.
    Length(usize, usize),
    Pattern(Arc<Regex>),
    Format(Format, Arc<Regex>),
    StartsWith(String),
    EndsWith(String),
    Contains(String),
}

impl Test {
    /// The type that it applies to.
    pub fn subject(&self) -> Type {
        if matches!(self, Self::Range(..) | Self::Integer | Self::Float) {
            Type::Number
        } else {
            Type::String
        }
    }

    #[inline]
    pub fn passes_number(&self, number: Number) -> bool {
        match self {
            Self::Range(min, max) => {
                min.is_none_or(|min| number >= min) && max.is_none_or(|max| number <= max)
            }
            Self::Integer => matches!(number, Number::Integer(_)),
            Self::Float => matches!(number, Number::Float(_)),
            _ => false,
        }
    }

    #[inline]
    pub fn passes_text(&self, text: &str) -> bool {
        match self {
            Self::Length(min, max) => {
                // A character has one to four bytes, which mostly settles it without counting.
                (text.len() <= *max && text.len().div_ceil(4) >= *min)
                    || (*min..=*max).contains(&text.chars().count())
            }
            Self::Pattern(pattern) | Self::Format(_, pattern) => pattern.is_match(text),
            Self::StartsWith(part) => text.starts_with(part),
            Self::EndsWith(part) => text.ends_with(part),
            Self::Contains(part) => text.contains(part),
            _ => false,
        }
    }
}

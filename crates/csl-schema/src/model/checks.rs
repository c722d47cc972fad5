//! Local annotations, ready to apply.

use diag::TextRange;
use regex::Regex;

use super::{Format, Number, Type};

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
    Pattern(Regex),
    Format(Format, Regex),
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

//! What a Rust type asks for.
//!
//! A visitor tells this only in the words of its `expecting`, so those of serde and chrono are known
//! here. Any other is [`Want::Other`], which gets the value as it is.

use std::fmt;

use serde::de::Expected;

use super::error::Names;
use crate::Value;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Want {
    Bool,
    Integer {
        is_signed: bool,
        bits: u32,
        may_be_zero: bool,
    },
    Float32,
    Float64,
    Char,
    Text,
    Bytes,
    Null,
    Duration,
    Moment(Moment),
    Address {
        name: &'static str,
        example: &'static str,
    },
    List,
    Tuple(Option<usize>),
    Map,
    Struct,
    /// An internally tagged enum.
    Tagged,
    /// An externally tagged enum, whose variants are not known yet.
    Enum,
    Variant(Names),
    Anything,
    Other(String),
}

/// The types of chrono.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Moment {
    Instant,
    Local,
    Date,
    Time,
}

impl Want {
    pub(super) fn of(expected: &dyn Expected) -> Self {
        let words = expected.to_string();
        let known = Self::named(&words).or_else(|| Self::integer(&words));
        known.or_else(|| Self::compound(&words)).unwrap_or(Self::Other(words))
    }

    fn named(words: &str) -> Option<Self> {
        let address = |name, example| Self::Address { name, example };
        Some(match words {
            "a boolean" => Self::Bool,
            "f32" => Self::Float32,
            "f64" => Self::Float64,
            "a character" => Self::Char,
            "a string" | "path string" => Self::Text,
            "byte array" | "a byte array" => Self::Bytes,
            "unit" => Self::Null,
            "struct Duration" => Self::Duration,
            "an RFC 3339 formatted date and time string" => Self::Moment(Moment::Instant),
            "a formatted date and time string" => Self::Moment(Moment::Local),
            "a formatted date string" => Self::Moment(Moment::Date),
            "a formatted time string" => Self::Moment(Moment::Time),
            "IP address" => address("an IP address", "192.0.2.1"),
            "IPv4 address" => address("an IPv4 address", "192.0.2.1"),
            "IPv6 address" => address("an IPv6 address", "2001:db8::1"),
            "socket address" => address("an IP address with a port", "192.0.2.1:8080"),
            "IPv4 socket address" => address("an IPv4 address with a port", "192.0.2.1:8080"),
            "IPv6 socket address" => address("an IPv6 address with a port", "[2001:db8::1]:8080"),
            "a string representing an URL" => address("a URL", "https://example.com/"),
            "a sequence" => Self::List,
            "tuple variant" => Self::Tuple(None),
            "an empty array" => Self::Tuple(Some(0)),
            "a map" => Self::Map,
            "string or map" | "map with a single key" => Self::Enum,
            "variant identifier" => Self::Variant(&[]),
            _ => return None,
        })
    }

    fn integer(words: &str) -> Option<Self> {
        let name = words.strip_prefix("a nonzero ").unwrap_or(words);
        let bits = match name.strip_prefix(['i', 'u'])? {
            "size" => usize::BITS,
            bits => bits.parse().ok().filter(|bits| (8..=128).contains(bits))?,
        };
        Some(Self::Integer { is_signed: name.starts_with('i'), bits, may_be_zero: name == words })
    }

    fn compound(words: &str) -> Option<Self> {
        let starts = |openings: &[&str]| openings.iter().any(|opening| words.starts_with(opening));
        let number = || words.split(' ').find_map(|word| word.parse().ok());
        if starts(&["a tuple of size ", "an array of length ", "tuple struct ", "tuple variant "])
            || words.ends_with(" in sequence")
        {
            Some(Self::Tuple(number()))
        } else if starts(&["struct ", "adjacently tagged enum ", "unit variant "]) {
            Some(Self::Struct)
        } else if starts(&["internally tagged enum "]) {
            Some(Self::Tagged)
        } else if starts(&["enum ", "variant of enum "]) {
            Some(Self::Enum)
        } else if starts(&["unit struct "]) {
            Some(Self::Null)
        } else {
            starts(&["any valid "]).then_some(Self::Anything)
        }
    }

    /// Whether a table is what it takes.
    pub(super) fn is_table(&self) -> bool {
        matches!(self, Self::Map | Self::Struct | Self::Tagged)
    }

    /// A value that it probably accepts. Numbers are 1, since checks tend to refuse 0.
    pub(super) fn example(&self) -> Option<Value> {
        Some(match self {
            Self::Bool => true.into(),
            Self::Integer { .. } | Self::Float32 | Self::Float64 => 1.into(),
            Self::Char | Self::Text | Self::Anything | Self::Other(_) => "1".into(),
            Self::Bytes | Self::List => Vec::new().into(),
            Self::Null => Value::default(),
            Self::Duration => "1s".into(),
            Self::Moment(Moment::Instant | Moment::Local | Moment::Date) => "2024-03-05".into(),
            Self::Moment(Moment::Time) => "14:30:00".into(),
            Self::Address { example, .. } => (*example).into(),
            _ => return None,
        })
    }
}

/// The lowest and highest value of an integer type.
pub(super) fn bounds(is_signed: bool, bits: u32) -> (i128, u128) {
    let unused = 128 - bits;
    if is_signed {
        (i128::MIN >> unused, u128::MAX >> (unused + 1))
    } else {
        (0, u128::MAX >> unused)
    }
}

/// As it follows "must be".
impl fmt::Display for Want {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            &Self::Integer { is_signed, bits, may_be_zero } => {
                let (lowest, highest) = bounds(is_signed, bits);
                let (lowest, but) = match (may_be_zero, is_signed) {
                    (true, _) => (lowest, ""),
                    (false, true) => (lowest, ", other than 0"),
                    (false, false) => (1, ""),
                };
                return write!(f, "an integer from {lowest} to {highest}{but}");
            }
            Self::Tuple(Some(1)) => "an array of 1 element",
            Self::Tuple(Some(length)) => return write!(f, "an array of {length} elements"),
            Self::Bool => "a boolean",
            Self::Float32 => "a number that fits a 32-bit float",
            Self::Float64 => "a number",
            Self::Char => "a single character",
            Self::Text => "text",
            Self::Bytes => "bytes",
            Self::Null => "null",
            Self::Duration => "a duration that is not negative",
            Self::Moment(Moment::Instant) => "a date-time",
            Self::Moment(Moment::Local) => "a date-time without an offset",
            Self::Moment(Moment::Date) => "a date without a time",
            Self::Moment(Moment::Time) => "a time of day without a date or offset",
            Self::Address { name, .. } => name,
            Self::List | Self::Tuple(None) => "an array",
            Self::Map | Self::Struct | Self::Tagged => "a table",
            Self::Enum => "the name of a choice, or a table with that name as its only key",
            Self::Variant(_) => "the name of a choice",
            Self::Anything => "a plain value",
            Self::Other(words) => words,
        })
    }
}

//! The kinds of value that a schema tells apart.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// A kind of value that a schema can ask for. It displays as its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Type {
    /// A text.
    String,
    /// An integer or a float.
    Number,
    /// `true` or `false`.
    Boolean,
    /// A date, a time of day, or both.
    DateTime,
    /// A length of time.
    Duration,
    /// Keys with values.
    Table,
    /// A list of values.
    Array,
}

impl Type {
    pub(crate) const PRIMITIVES: [Self; 5] =
        [Self::String, Self::Number, Self::Boolean, Self::DateTime, Self::Duration];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::DateTime => "datetime",
            Self::Duration => "duration",
            Self::Table => "table",
            Self::Array => "array",
        }
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::String => "a string",
            Self::Number => "a number",
            Self::Boolean => "a boolean",
            Self::DateTime => "a date-time",
            Self::Duration => "a duration",
            Self::Table => "a table",
            Self::Array => "an array",
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A set of types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Types(u8);

impl Types {
    pub const ALL: Self = Self(0x7F);

    pub fn has(self, ty: Type) -> bool {
        !(self & ty.into()).is_empty()
    }

    pub fn is_only(self, ty: Type) -> bool {
        self == ty.into()
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Type> {
        Type::PRIMITIVES
            .into_iter()
            .chain([Type::Table, Type::Array])
            .filter(move |&ty| self.has(ty))
    }
}

impl From<Type> for Types {
    fn from(ty: Type) -> Self {
        Self(1 << ty as u8)
    }
}

impl<T: Into<Types>> FromIterator<T> for Types {
    fn from_iter<I: IntoIterator<Item = T>>(all: I) -> Self {
        all.into_iter().fold(Self::default(), |set, more| set | more.into())
    }
}

impl BitOr for Types {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Types {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// "a string or a number".
impl fmt::Display for Types {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&diag::syntax::join_with_or(&self.iter().map(Type::noun).collect::<Vec<_>>()))
    }
}

//! The value.

use std::borrow::Cow;
use std::fmt;

use diag::Span;

use crate::{DateTime, Duration, Integer, Table, Text};

/// The key under which a table holds the value of a Laconfig section: `file` in `log=file { }`.
pub const SECTION_VALUE: &str = "-section-value";

/// A piece of configuration, with the place where it was written.
///
/// The `as_*` methods ask what it is. The `to_*` methods also convert [loose](crate::loose) text.
/// Two values are equal if their contents are, wherever they were written.
#[derive(Clone, Default)]
pub struct Value {
    kind: Kind,
    span: Span,
    is_loose: bool,
}

/// The content of a [`Value`].
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Kind {
    /// No value.
    #[default]
    Null,
    /// True or false.
    Bool(bool),
    /// A whole number.
    Integer(Integer),
    /// A floating-point number.
    Float(f64),
    /// A text, which may be [loose](Value::is_loose).
    String(Text),
    /// Bytes that are not text.
    Bytes(Vec<u8>),
    /// A date, a time, or both.
    DateTime(Box<DateTime>),
    /// A length of time.
    Duration(Box<Duration>),
    /// Values in order.
    Array(Vec<Value>),
    /// Values by key, in order.
    Table(Table),
}

impl Value {
    /// A value that has a type of its own.
    #[inline]
    pub fn new(kind: impl Into<Kind>, span: Span) -> Self {
        Self { kind: kind.into(), span, is_loose: false }
    }

    /// A [loose](crate::loose) text or table, from Laconfig or the environment.
    #[inline]
    pub fn loose(kind: impl Into<Kind>, span: Span) -> Self {
        Self { kind: kind.into(), span, is_loose: true }
    }

    /// The content.
    #[inline]
    pub fn kind(&self) -> &Kind {
        &self.kind
    }

    /// The content, to change in place.
    #[inline]
    pub fn kind_mut(&mut self) -> &mut Kind {
        &mut self.kind
    }

    /// The content, without the place.
    #[inline]
    pub fn into_kind(self) -> Kind {
        self.kind
    }

    /// Where it was written.
    #[inline]
    pub fn span(&self) -> &Span {
        &self.span
    }

    /// Changes the place.
    #[inline]
    pub fn set_span(&mut self, span: Span) {
        self.span = span;
    }

    /// Whether it takes the type that is asked of it. See [`loose`](crate::loose).
    #[inline]
    pub fn is_loose(&self) -> bool {
        self.is_loose
    }

    /// Whether it is null.
    #[inline]
    pub fn is_null(&self) -> bool {
        matches!(self.kind, Kind::Null)
    }

    /// The text, if it is one.
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        if let Kind::String(text) = &self.kind { Some(text) } else { None }
    }

    /// The text, if it is a loose one.
    #[inline]
    pub fn as_loose_str(&self) -> Option<&str> {
        self.as_str().filter(|_| self.is_loose)
    }

    /// The elements, if it is an array.
    #[inline]
    pub fn as_array(&self) -> Option<&[Value]> {
        if let Kind::Array(elements) = &self.kind { Some(elements) } else { None }
    }

    /// The table, if it is one.
    #[inline]
    pub fn as_table(&self) -> Option<&Table> {
        if let Kind::Table(table) = &self.kind { Some(table) } else { None }
    }

    /// The table to change in place, if it is one.
    #[inline]
    pub fn as_table_mut(&mut self) -> Option<&mut Table> {
        if let Kind::Table(table) = &mut self.kind { Some(table) } else { None }
    }

    /// The value of a key, if this is a table that has it.
    #[inline]
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.as_table()?.get(key)
    }

    /// The value as a list: an array's elements, the comma-separated parts of an environment
    /// variable, or any other loose value as a list of one.
    pub fn elements(&self) -> Option<Cow<'_, [Value]>> {
        match &self.kind {
            Kind::Array(elements) => Some(elements.into()),
            Kind::Null => None,
            _ if !self.is_loose => None,
            Kind::String(text) if self.span.variable().is_some() => {
                let parts = text.split(',').filter(|_| !text.trim().is_empty());
                Some(parts.map(|part| Self::loose(part.trim(), self.span.clone())).collect())
            }
            _ => Some(std::slice::from_ref(self).into()),
        }
    }
}

impl Kind {
    /// What it is, as a message says it: "a boolean", "text", "a table".
    pub fn describe(&self) -> &'static str {
        match self {
            Self::Null => "null",
            Self::Bool(_) => "a boolean",
            Self::Integer(_) => "an integer",
            Self::Float(_) => "a float",
            Self::String(_) => "text",
            Self::Bytes(_) => "bytes",
            Self::DateTime(_) => "a date-time",
            Self::Duration(_) => "a duration",
            Self::Array(_) => "an array",
            Self::Table(_) => "a table",
        }
    }
}

macro_rules! kind_from {
    ($($content:ty => $variant:ident,)*) => {$(
        impl From<$content> for Kind {
            #[inline]
            fn from(content: $content) -> Self {
                Self::$variant(content.into())
            }
        }

        impl From<$content> for Value {
            #[inline]
            fn from(content: $content) -> Self {
                Self::new(content, Span::NOWHERE)
            }
        }
    )*};
}

kind_from! {
    bool => Bool,
    Integer => Integer,
    i32 => Integer,
    i64 => Integer,
    u64 => Integer,
    f64 => Float,
    Text => String,
    &str => String,
    String => String,
    DateTime => DateTime,
    Duration => Duration,
    Vec<Value> => Array,
    Table => Table,
}

impl From<Kind> for Value {
    #[inline]
    fn from(kind: Kind) -> Self {
        Self::new(kind, Span::NOWHERE)
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.kind, self.span.variable()) {
            (Kind::Array(elements), _) => elements.fmt(f),
            (Kind::Table(table), _) => table.fmt(f),
            (_, Some(name)) => write!(f, "<{name}>"),
            (kind, None) => kind.fmt(f),
        }
    }
}

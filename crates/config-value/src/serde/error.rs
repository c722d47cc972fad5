//! The error that passes through serde.

use std::fmt;

use diag::Span;
use serde::de::{self, Expected, Unexpected};

use super::buffered::Veil;
use super::want::Want;
use crate::{Mismatch, Value};

pub(super) type Names = &'static [&'static str];

/// A [`Problem`] on its way up to the value that it is about. Boxed to keep results small.
#[derive(Debug)]
pub(super) struct Error(pub(super) Box<Problem>);

/// What went wrong. The texts in it may come from the data, so only `diagnostics` puts it in words.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Problem {
    /// The value is not what the type wants. `text` is what was refused, if that was text.
    Unfit {
        want: Want,
        text: Option<String>,
    },
    Mismatch(Mismatch),
    Length(Want),
    UnknownVariant {
        name: String,
        variants: Names,
    },
    UnknownKey {
        name: String,
        fields: Names,
    },
    Missing(&'static str),
    Duplicate(&'static str),
    /// The type's own words.
    Custom(String),
    /// The type tried to read a veil.
    Veiled(Veil, Want),
    /// Reading stops here; the session knows why.
    Stop,
    /// Not a failure. See [`Cargo`].
    Carrying(Cargo),
}

/// What `Spanned` and `Value` get from us that serde's data model cannot hold.
///
/// It travels as the `source` of an error, the only thing that a visitor can downcast.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("not an error")]
pub(super) enum Cargo {
    Span(Span),
    Value(Value),
}

impl Cargo {
    pub(super) fn of(error: &impl std::error::Error) -> Option<&Self> {
        error.source()?.downcast_ref()
    }
}

impl Error {
    pub(super) fn stop() -> Self {
        Problem::Stop.into()
    }

    fn refusal(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        let want = Want::of(expected);
        match found {
            Unexpected::Bytes(bytes) if let Some(veil) = Veil::from_bytes(bytes) => {
                veil.refused(want).into()
            }
            Unexpected::Str(text) => Problem::Unfit { want, text: Some(text.to_owned()) }.into(),
            _ => want.into(),
        }
    }
}

impl From<Problem> for Error {
    #[cold]
    fn from(problem: Problem) -> Self {
        Self(Box::new(problem))
    }
}

impl From<Want> for Error {
    fn from(want: Want) -> Self {
        Problem::Unfit { want, text: None }.into()
    }
}

impl From<Mismatch> for Error {
    fn from(mismatch: Mismatch) -> Self {
        Problem::Mismatch(mismatch).into()
    }
}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Self {
        let message = message.to_string();
        // This is how `deny_unknown_fields` speaks beside `flatten`.
        match message.strip_prefix("unknown field `").and_then(|rest| rest.strip_suffix('`')) {
            Some(name) => Self::unknown_field(name, &[]),
            None => Problem::Custom(message).into(),
        }
    }

    fn invalid_type(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::refusal(found, expected)
    }

    fn invalid_value(found: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::refusal(found, expected)
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Problem::Length(Want::of(expected)).into()
    }

    fn unknown_variant(name: &str, variants: Names) -> Self {
        match Veil::from_text(name) {
            Some(veil) => veil.refused(Want::Variant(variants)).into(),
            None => Problem::UnknownVariant { name: name.to_owned(), variants }.into(),
        }
    }

    fn unknown_field(name: &str, fields: Names) -> Self {
        Problem::UnknownKey { name: name.to_owned(), fields }.into()
    }

    fn missing_field(field: &'static str) -> Self {
        Problem::Missing(field).into()
    }

    fn duplicate_field(field: &'static str) -> Self {
        Problem::Duplicate(field).into()
    }
}

/// Seen only by a `Deserialize` that wraps our error in one of its own.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Problem::Unfit { want, .. } | Problem::Length(want) => write!(f, "expected {want}"),
            Problem::Mismatch(mismatch) => mismatch.fmt(f),
            Problem::Missing(field) => write!(f, "missing key `{field}`"),
            Problem::Custom(message) => f.write_str(message),
            _ => f.write_str("invalid value"),
        }
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        if let Problem::Carrying(cargo) = &*self.0 { Some(cargo) } else { None }
    }
}

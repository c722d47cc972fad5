//! A value as the type that is asked of it.

use diag::{Diagnostic, Span};

use crate::{DateTime, Duration, Integer, Kind, Value, diagnostics, loose};

/// A value or text is not of the type that was asked for. It never holds the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {wanted}")]
pub struct Mismatch {
    wanted: &'static str,
    help: &'static str,
}

impl Mismatch {
    pub(crate) const BOOL: Self = Self::new("a boolean", "write `true` or `false`");
    pub(crate) const INTEGER: Self =
        Self::new("an integer", "write a whole number in plain digits, such as `42`");
    pub(crate) const SIGNED: Self = Self::new(
        "an integer that fits 64 bits",
        "the range is -9223372036854775808 to 9223372036854775807",
    );
    pub(crate) const UNSIGNED: Self =
        Self::new("an integer from 0 up", "the range is 0 to 18446744073709551615");
    pub(crate) const FLOAT: Self =
        Self::new("a number", "write it like `2`, `-1.5` or `1e-3`, with a point and no commas");
    pub(crate) const DATE_TIME: Self = Self::new(
        "a date-time",
        "write a date that exists, like `2024-03-05` or `2024-03-05T14:30:00Z`",
    );
    pub(crate) const DURATION: Self = Self::new(
        "a duration",
        "write it like `30s`, `1h30m` or `PT30S`; the units are y, mo, w, d, h, m, s and ms",
    );
    pub(crate) const UNIT: Self =
        Self::new("a duration with a unit", "add a unit to the number: y, mo, w, d, h, m, s or ms");
    pub(crate) const BYTES: Self =
        Self::new("bytes", "write them like `0a,ff,10`, or as `base64:` and the encoded text");

    const fn new(wanted: &'static str, help: &'static str) -> Self {
        Self { wanted, help }
    }

    /// What was asked for, as a message says it: "a duration with a unit".
    pub fn wanted(self) -> &'static str {
        self.wanted
    }

    /// Advice on how to write one.
    pub fn help(self) -> &'static str {
        self.help
    }

    /// The error to show for it. `subject` names the value, as in ``"`db.port`"``.
    pub fn to_diagnostic(self, subject: &str, place: Span) -> Diagnostic {
        diagnostics::mismatch(self, subject, place)
    }
}

impl Value {
    /// A boolean, or loose text that [spells one](loose::bool).
    #[inline]
    pub fn to_bool(&self) -> Result<bool, Mismatch> {
        match self.kind() {
            Kind::Bool(value) => Ok(*value),
            _ => self.as_loose_str().map_or(Err(Mismatch::BOOL), loose::bool),
        }
    }

    /// An integer, or loose text that [spells one](loose::integer).
    #[inline]
    pub fn to_integer(&self) -> Result<Integer, Mismatch> {
        match self.kind() {
            Kind::Integer(number) => Ok(*number),
            _ => self.as_loose_str().map_or(Err(Mismatch::INTEGER), loose::integer),
        }
    }

    /// A float, the float nearest to an integer, or loose text that [spells one](loose::float).
    #[inline]
    pub fn to_float(&self) -> Result<f64, Mismatch> {
        match self.kind() {
            Kind::Float(number) => Ok(*number),
            Kind::Integer(number) => Ok(number.to_f64()),
            _ => self.as_loose_str().map_or(Err(Mismatch::FLOAT), loose::float),
        }
    }

    /// A date-time, any text in ISO 8601, or loose text in [its further forms](loose::date_time).
    pub fn to_date_time(&self) -> Result<DateTime, Mismatch> {
        match self.kind() {
            Kind::DateTime(moment) => Ok(DateTime::clone(moment)),
            Kind::String(text) if self.is_loose() => {
                loose::date_time(text).or_else(|_| text.trim().parse())
            }
            Kind::String(text) => text.parse(),
            _ => Err(Mismatch::DATE_TIME),
        }
    }

    /// A duration, any text in ISO 8601 or shorthand, or loose text in
    /// [its further forms](loose::duration).
    pub fn to_duration(&self) -> Result<Duration, Mismatch> {
        match self.kind() {
            Kind::Duration(duration) => Ok(Duration::clone(duration)),
            Kind::String(text) if self.is_loose() => loose::duration(text),
            Kind::String(text) => text.parse(),
            Kind::Integer(_) | Kind::Float(_) => Err(Mismatch::UNIT),
            _ => Err(Mismatch::DURATION),
        }
    }

    /// Bytes, an array of integers up to 255, or loose text that [spells bytes](loose::bytes).
    pub fn to_bytes(&self) -> Result<Vec<u8>, Mismatch> {
        let byte = |element: &Value| u8::try_from(element.to_integer().ok()?.get()).ok();
        match self.kind() {
            Kind::Bytes(bytes) => Ok(bytes.clone()),
            Kind::Array(elements) => {
                elements.iter().map(byte).collect::<Option<_>>().ok_or(Mismatch::BYTES)
            }
            _ => self.as_loose_str().map_or(Err(Mismatch::BYTES), loose::bytes),
        }
    }
}

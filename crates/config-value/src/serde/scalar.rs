//! Single values as the Rust types that ask for them.

use chrono::NaiveTime;

use super::error::{Error, Names, Problem};
use super::want::{Moment, Want, bounds};
use crate::{DateTime, Integer, Kind, SECTION_VALUE, Table, Value, loose};

/// The `file` of `log=file { }`.
#[inline]
pub(super) fn own_value(value: &Value) -> Option<&Value> {
    value.as_table().filter(|_| value.is_loose())?.get(SECTION_VALUE)
}

/// The strictly typed value that a visitor with this want accepts.
pub(super) fn convert(value: &Value, want: &Want) -> Result<Value, Error> {
    Ok(match want {
        Want::Bool => value.to_bool()?.into(),
        &Want::Integer { is_signed, bits, may_be_zero } => {
            let (lowest, highest) = bounds(is_signed, bits);
            let fits = |number: &i128| {
                *number >= lowest
                    && (*number < 0 || number.unsigned_abs() <= highest)
                    && (may_be_zero || *number != 0)
            };
            let number = integer(value, is_signed).filter(fits).and_then(Integer::new);
            number.ok_or_else(|| want.clone())?.into()
        }
        Want::Float32 => f64::from(float32(value)?).into(),
        Want::Float64 => value.to_float()?.into(),
        Want::Char => character(value)?.to_string().into(),
        Want::Text | Want::Address { .. } => text(value).ok_or_else(|| want.clone())?.into(),
        Want::Bytes => Kind::Bytes(value.to_bytes()?).into(),
        Want::Duration => duration(value)?,
        Want::Moment(kind) => moment(value, *kind)?.into(),
        Want::Variant(variants) => {
            let name = value.as_str().ok_or_else(|| want.clone())?;
            let unknown = || Problem::UnknownVariant { name: name.to_owned(), variants };
            let unlisted = variants.is_empty().then_some(name);
            variant(name, value.is_loose(), variants).or(unlisted).ok_or_else(unknown)?.into()
        }
        _ => value.clone(),
    })
}

/// An integer. The sign decides what sixteen hexadecimal `F`s are.
#[inline]
pub(super) fn integer(value: &Value, is_signed: bool) -> Option<i128> {
    match value.as_loose_str() {
        Some(text) if !is_signed => loose::unsigned(text).ok().map(i128::from),
        _ => value.to_integer().ok().map(Integer::get),
    }
}

pub(super) fn float32(value: &Value) -> Result<f32, Error> {
    let wide = value.to_float()?;
    // Going through `f64` would round twice.
    let narrow = value.as_str().and_then(|text| text.trim().parse().ok()).unwrap_or(wide as f32);
    if narrow.is_finite() == wide.is_finite() { Ok(narrow) } else { Err(Want::Float32.into()) }
}

pub(super) fn character(value: &Value) -> Result<char, Error> {
    value.as_str().and_then(|text| text.parse().ok()).ok_or_else(|| Want::Char.into())
}

/// Text. Date-times and durations count, as they were written, since serde has no type for them.
#[inline]
pub(super) fn text(value: &Value) -> Option<&str> {
    match value.kind() {
        Kind::String(text) => Some(text),
        Kind::DateTime(moment) => Some(moment.as_str()),
        Kind::Duration(duration) => Some(duration.as_str()),
        _ => None,
    }
}

/// Whether a struct is `std::time::Duration`.
#[inline]
pub(super) fn is_duration(name: &str, fields: &[&str]) -> bool {
    name == "Duration" && fields == ["secs", "nanos"]
}

/// The table that serde reads a `std::time::Duration` from.
pub(super) fn duration(value: &Value) -> Result<Value, Error> {
    let length = value.to_duration()?.to_std().ok_or(Want::Duration)?;
    let parts = [("secs", length.as_secs()), ("nanos", length.subsec_nanos().into())];
    Ok(Table::from_iter(parts).into())
}

/// The pair that chrono reads a `TimeDelta` from. Its nanoseconds are never negative.
pub(super) fn time_delta(value: &Value) -> Result<Value, Error> {
    let length = value.to_duration()?.length();
    let seconds = length.num_seconds() - i64::from(length.subsec_nanos() < 0);
    Ok(vec![seconds.into(), length.subsec_nanos().rem_euclid(1_000_000_000).into()].into())
}

/// The text that chrono reads this kind of moment from. No part of what was written is dropped.
pub(super) fn moment(value: &Value, kind: Moment) -> Result<String, Error> {
    let written = match value.to_date_time() {
        Ok(written) => written,
        // chrono writes some forms that ISO 8601 lacks, such as years beyond 9999.
        Err(mismatch) => return chrono_text(value, kind).ok_or_else(|| mismatch.into()),
    };
    let problem = || Problem::Unfit { want: Want::Moment(kind), text: None }.into();
    moment_text(&written, kind).ok_or_else(problem)
}

fn moment_text(written: &DateTime, kind: Moment) -> Option<String> {
    let (date, time, offset) = (written.date(), written.time(), written.offset());
    let is_utc = offset.is_none_or(|offset| offset.local_minus_utc() == 0);
    let local = || Some(date?.and_time(time.unwrap_or_default()));
    match kind {
        Moment::Instant => match offset {
            Some(offset) => Some(written.instant()?.with_timezone(&offset).to_rfc3339()),
            None => Some(written.instant()?.to_rfc3339()),
        },
        Moment::Local if is_utc => Some(format!("{:?}", local()?)),
        Moment::Date if is_utc && time.is_none_or(|time| time == NaiveTime::MIN) => {
            Some(date?.to_string())
        }
        Moment::Time if date.is_none() && offset.is_none() => Some(time?.to_string()),
        _ => None,
    }
}

fn chrono_text(value: &Value, kind: Moment) -> Option<String> {
    let text = value.as_str()?.trim();
    let is_known = match kind {
        Moment::Instant => text.parse::<chrono::DateTime<chrono::FixedOffset>>().is_ok(),
        Moment::Local => text.parse::<chrono::NaiveDateTime>().is_ok(),
        Moment::Date => text.parse::<chrono::NaiveDate>().is_ok() && text.starts_with(['+', '-']),
        Moment::Time => text.parse::<NaiveTime>().is_ok(),
    };
    is_known.then(|| text.to_owned())
}

/// The variant or field that a name stands for. Its exact spelling goes before any other.
#[inline]
pub(super) fn listed(name: &str, is_loose: bool, names: Names) -> Option<&'static str> {
    let exact = names.iter().find(|listed| **listed == name);
    exact.or_else(|| names.iter().find(|listed| is_loose && loose::same_key(listed, name))).copied()
}

/// As [`listed`], without the whitespace around loose text.
pub(super) fn variant(name: &str, is_loose: bool, variants: Names) -> Option<&'static str> {
    listed(name, is_loose, variants)
        .or_else(|| listed(name.trim(), true, variants).filter(|_| is_loose))
}

/// What loose text could be besides text, for a type that refuses text without saying what it wants.
pub(super) fn typed_readings(value: &Value) -> impl Iterator<Item = Value> {
    let number = value.to_integer().map(Value::from).or_else(|_| value.to_float().map(Value::from));
    // A number that is out of range must not come back as `true`.
    let is_bool =
        number.as_ref().ok().is_none_or(|number| *number == 0.into() || *number == 1.into());
    let readings = [number.ok(), value.to_bool().ok().filter(|_| is_bool).map(Value::from)];
    readings.into_iter().flatten().filter(|_| value.as_loose_str().is_some())
}

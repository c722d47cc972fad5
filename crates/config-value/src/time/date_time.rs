//! A date, a time, or both.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use chrono::{FixedOffset, NaiveDate, NaiveTime, TimeDelta, Utc, Weekday};

use super::scan::{Scanner, billionths};
use crate::{Mismatch, Text};

/// A date, a time of day, or both, with or without an offset. It displays as it was written.
///
/// It parses from ISO 8601, where a space may stand for `T`. Date-times compare as instants, in UTC
/// where no offset is given; a time of day compares only with another.
///
/// ```
/// use config_value::DateTime;
///
/// let noon: DateTime = "2024-03-05 12:00+02:00".parse()?;
/// assert_eq!(noon, "2024-03-05T10:00:00Z".parse()?);
/// assert_eq!(noon.to_iso(), "2024-03-05T12:00:00+02:00");
/// # Ok::<(), config_value::Mismatch>(())
/// ```
#[derive(Clone)]
pub struct DateTime {
    text: Text,
    date: Option<NaiveDate>,
    time: Option<NaiveTime>,
    offset: Option<FixedOffset>,
}

impl DateTime {
    pub(crate) fn written(
        text: &str,
        date: Option<NaiveDate>,
        time: Option<NaiveTime>,
        offset: Option<FixedOffset>,
    ) -> Self {
        Self { text: text.into(), date, time, offset }
    }

    /// The text as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The date, unless it is only a time of day.
    pub fn date(&self) -> Option<NaiveDate> {
        self.date
    }

    /// The time of day, unless it is only a date.
    pub fn time(&self) -> Option<NaiveTime> {
        self.time
    }

    /// The offset from UTC, if one was written.
    pub fn offset(&self) -> Option<FixedOffset> {
        self.offset
    }

    /// The instant, unless it is only a time of day. No time means midnight, and no offset UTC.
    pub fn instant(&self) -> Option<chrono::DateTime<Utc>> {
        let local = self.date?.and_time(self.time.unwrap_or_default());
        Some(self.offset.map_or(Some(local), |offset| local.checked_sub_offset(offset))?.and_utc())
    }

    /// The parts that it has, in the extended form of ISO 8601: `2024-03-05T14:30:00Z`.
    pub fn to_iso(&self) -> String {
        let time = self.time.map(|time| {
            let text = time.to_string();
            if text.contains('.') { text.trim_end_matches('0').to_owned() } else { text }
        });
        let parts: Vec<String> =
            self.date.map(|date| date.to_string()).into_iter().chain(time).collect();
        match self.offset {
            Some(offset) if offset.local_minus_utc() == 0 => parts.join("T") + "Z",
            Some(offset) => format!("{}{offset}", parts.join("T")),
            None => parts.join("T"),
        }
    }

    /// The distance from a fixed moment or, for a time of day, from midnight UTC.
    fn since_origin(&self) -> TimeDelta {
        let days = self.date.unwrap_or_default() - NaiveDate::default();
        let offset =
            TimeDelta::seconds(self.offset.map_or(0, |offset| offset.local_minus_utc()).into());
        days + (self.time.unwrap_or_default() - NaiveTime::MIN) - offset
    }
}

impl FromStr for DateTime {
    type Err = Mismatch;

    fn from_str(text: &str) -> Result<Self, Mismatch> {
        read_iso(text).ok_or(Mismatch::DATE_TIME)
    }
}

fn read_iso(text: &str) -> Option<DateTime> {
    let (date, time) = match text.split_once(['T', 't', ' ']) {
        Some(("", time)) if !text.starts_with(' ') => (None, time),
        Some((date, time)) => (Some(read_date(date)?), time),
        None if text.contains(':') => (None, text),
        None => return Some(DateTime::written(text, Some(read_date(text)?), None, None)),
    };
    // After a space, two digits could be anything.
    let is_hour = text.contains(['T', 't']) && Scanner::new(time).digits().len() == 2;
    let Clock { time, offset, is_next_day } = match time.split_at_checked(2) {
        Some((hour, zone)) if is_hour && !zone.starts_with(':') => {
            read_time(&format!("{hour}:00{zone}"))
        }
        _ => read_time(time),
    }?;
    // Without a day to end, `24:00` would pass for the earliest time instead of the latest.
    let date = if is_next_day { Some(date?.succ_opt()?) } else { date };
    Some(DateTime::written(text, date, Some(time), offset))
}

fn read_date(text: &str) -> Option<NaiveDate> {
    // `iso8601` stops at the first byte that it cannot use, and takes each dash as optional.
    let (rest, date) = iso8601::parsers::parse_date(text.as_bytes()).ok()?;
    let dashes = text.get(1..)?.matches('-').count();
    let (date, dashes_in_full) = match date {
        iso8601::Date::YMD { year, month, day } => (NaiveDate::from_ymd_opt(year, month, day), 2),
        iso8601::Date::Ordinal { year, ddd } => (NaiveDate::from_yo_opt(year, ddd), 1),
        iso8601::Date::Week { year, ww, d } => {
            let weekday = Weekday::try_from(u8::try_from(d.checked_sub(1)?).ok()?).ok()?;
            (NaiveDate::from_isoywd_opt(year, ww, weekday), 2)
        }
    };
    date.filter(|_| rest.is_empty() && (dashes == 0 || dashes == dashes_in_full))
}

struct Clock {
    time: NaiveTime,
    offset: Option<FixedOffset>,
    /// `24:00` is the end of a day.
    is_next_day: bool,
}

fn read_time(text: &str) -> Option<Clock> {
    let (rest, read) = iso8601::parsers::parse_time(text.as_bytes()).ok()?;
    if !matches!(rest, b"" | b"z") {
        return None;
    }
    // `iso8601` keeps only milliseconds, and does not tell a missing offset from `Z`.
    let mut scanner = Scanner::new(text);
    let whole = scanner.take_while(|character| character.is_ascii_digit() || character == ':');
    let has_seconds =
        whole.len() == "hh:mm:ss".len() || (whole.len() == "hhmmss".len() && !whole.contains(':'));
    let has_fraction = scanner.eat(".") || scanner.eat(",");
    let nanosecond =
        if has_fraction { billionths(scanner.digits()).filter(|_| has_seconds)? } else { 0 };
    let zone = scanner.take_while(|_| true);
    if (whole.contains(':') && whole.len() != "hh:mm".len() && !has_seconds)
        || (!rest.is_empty() && zone != "z")
    {
        return None;
    }
    let east = read.tz_offset_hours * 3600 + read.tz_offset_minutes * 60;
    let offset = if zone.is_empty() { None } else { Some(FixedOffset::east_opt(east)?) };
    let time = match (read.hour, read.minute, read.second, nanosecond) {
        (24, 0, 0, 0) => NaiveTime::MIN,
        // chrono holds a leap second as a 59th second that lasts twice as long.
        (hour, minute, 60, _) => {
            NaiveTime::from_hms_nano_opt(hour, minute, 59, nanosecond + 1_000_000_000)?
        }
        (hour, minute, second, _) => {
            NaiveTime::from_hms_nano_opt(hour, minute, second, nanosecond)?
        }
    };
    Some(Clock { time, offset, is_next_day: read.hour == 24 })
}

impl From<chrono::DateTime<Utc>> for DateTime {
    fn from(instant: chrono::DateTime<Utc>) -> Self {
        let parts = Self::written(
            "",
            Some(instant.date_naive()),
            Some(instant.time()),
            FixedOffset::east_opt(0),
        );
        Self { text: parts.to_iso().into(), ..parts }
    }
}

impl PartialEq for DateTime {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl Eq for DateTime {}

impl PartialOrd for DateTime {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.date.is_some() == other.date.is_some())
            .then(|| self.since_origin().cmp(&other.since_origin()))
    }
}

impl Hash for DateTime {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.since_origin().hash(state);
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

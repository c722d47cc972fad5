//! A length of time.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use chrono::TimeDelta;

use super::scan::{Scanner, billionths};
use crate::{Mismatch, Text};

// In nanoseconds.
const SECOND: i128 = 1_000_000_000;
const MINUTE: i128 = 60 * SECOND;
const HOUR: i128 = 60 * MINUTE;
const DAY: i128 = 24 * HOUR;
const WEEK: i128 = 7 * DAY;
const MONTH: i128 = 30 * DAY;
const YEAR: i128 = 365 * DAY;

type Units = [(&'static str, i128)];

const SHORTHAND: &Units = &[
    ("y", YEAR),
    ("mo", MONTH),
    ("w", WEEK),
    ("d", DAY),
    ("h", HOUR),
    ("m", MINUTE),
    ("s", SECOND),
    ("ms", SECOND / 1000),
];
const ISO_DAYS: &Units = &[("Y", YEAR), ("M", MONTH), ("W", WEEK), ("D", DAY)];
const ISO_HOURS: &Units = &[("H", HOUR), ("M", MINUTE), ("S", SECOND)];

/// A length of time, which may be negative. It displays as it was written.
///
/// It parses from ISO 8601 (`PT1H30M`), or from shorthand (`1h30m`) with the units `y mo w d h m s ms`,
/// each at most once. A month is 30 days and a year 365.
///
/// ```
/// use config_value::Duration;
///
/// let wait: Duration = "1h30m".parse()?;
/// assert_eq!(wait, "PT90M".parse()?);
/// assert_eq!(wait.length().num_seconds(), 5400);
/// # Ok::<(), config_value::Mismatch>(())
/// ```
#[derive(Clone)]
pub struct Duration {
    text: Text,
    length: TimeDelta,
}

impl Duration {
    pub(crate) fn written(text: &str, length: TimeDelta) -> Self {
        Self { text: text.into(), length }
    }

    /// The text as it was written.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The length.
    pub fn length(&self) -> TimeDelta {
        self.length
    }

    /// The length as the standard library has it, unless it is negative.
    pub fn to_std(&self) -> Option<std::time::Duration> {
        self.length.to_std().ok()
    }
}

impl FromStr for Duration {
    type Err = Mismatch;

    fn from_str(text: &str) -> Result<Self, Mismatch> {
        let (sign, body) = text.strip_prefix('-').map_or((1, text), |body| (-1, body));
        let nanoseconds = match body.strip_prefix('P') {
            Some(iso) => read_designators(iso).or_else(|| read_alternative_form(iso)),
            None => sum(body, SHORTHAND),
        };
        match nanoseconds.and_then(|nanoseconds| delta(sign * nanoseconds)) {
            Some(length) => Ok(Self::written(text, length)),
            None if text.parse().is_ok_and(f64::is_finite) => Err(Mismatch::UNIT),
            None => Err(Mismatch::DURATION),
        }
    }
}

/// `P1DT12H`. `iso8601` would accept `PT`, refuse `PT0.5H` and drop what is under a millisecond.
fn read_designators(text: &str) -> Option<i128> {
    match text.split_once('T') {
        None => sum(text, ISO_DAYS),
        Some(("", hours)) => sum(hours, ISO_HOURS),
        Some((days, hours)) => Some(sum(days, ISO_DAYS)? + sum(hours, ISO_HOURS)?),
    }
}

/// `P0001-02-03T04:05:06`, or that without `-` and `:`. `iso8601` would read it as a date, which has
/// no month or day 0.
fn read_alternative_form(text: &str) -> Option<i128> {
    /// What stands before a part, its digits, its highest value and its unit.
    const PARTS: [(&str, usize, u32, i128); 6] = [
        ("", 4, 9999, YEAR),
        ("-", 2, 12, MONTH),
        ("-", 2, 30, DAY),
        ("T", 2, 24, HOUR),
        (":", 2, 60, MINUTE),
        (":", 2, 60, SECOND),
    ];
    let is_extended = text.contains('-');
    let (mut rest, mut total) = (text, 0);
    for (separator, length, highest, unit) in PARTS {
        if is_extended || separator == "T" {
            rest = rest.strip_prefix(separator)?;
        }
        let (digits, after) = rest.split_at_checked(length)?;
        let count = Scanner::new(digits).number(length..=length).filter(|it| *it <= highest)?;
        (rest, total) = (after, total + i128::from(count) * unit);
    }
    rest.is_empty().then_some(total)
}

/// Adds up one or more numbers, each with a unit that has not been used yet.
fn sum(text: &str, units: &Units) -> Option<i128> {
    let mut scanner = Scanner::new(text);
    let mut is_used = [false; SHORTHAND.len()];
    let mut total = 0;
    loop {
        let whole: u64 = scanner.digits().parse().ok()?;
        // Only ISO 8601 has the decimal comma; `1,500ms` must not pass for 1.5 ms.
        let has_comma = units != SHORTHAND && scanner.eat(",");
        let fraction =
            if has_comma { billionths(scanner.digits())? } else { scanner.fraction()? };
        let name = scanner.take_while(|letter| letter.is_ascii_alphabetic());
        let position = units.iter().position(|(unit, _)| *unit == name)?;
        if std::mem::replace(&mut is_used[position], true) {
            return None;
        }
        let (_, unit) = units[position];
        total += i128::from(whole) * unit + i128::from(fraction) * unit / SECOND;
        if scanner.is_done() {
            return Some(total);
        }
    }
}

fn delta(nanoseconds: i128) -> Option<TimeDelta> {
    TimeDelta::new(
        nanoseconds.div_euclid(SECOND).try_into().ok()?,
        nanoseconds.rem_euclid(SECOND).try_into().ok()?,
    )
}

/// Written in ISO 8601, as in `PT1.5S`.
impl From<TimeDelta> for Duration {
    fn from(length: TimeDelta) -> Self {
        Self::written(&length.to_string(), length)
    }
}

impl PartialEq for Duration {
    fn eq(&self, other: &Self) -> bool {
        self.length == other.length
    }
}

impl Eq for Duration {}

impl PartialOrd for Duration {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Duration {
    fn cmp(&self, other: &Self) -> Ordering {
        self.length.cmp(&other.length)
    }
}

impl Hash for Duration {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.length.hash(state);
    }
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

//! The macros that may end a reference: `$($port::as-int dflt=80)`.

mod format;

use std::time::SystemTime;

use config_value::chrono::{DateTime, TimeDelta, Utc};
use config_value::{Mismatch, loose};
use diag::Diagnostic;

use self::format::Format;
use super::reference::Reference;
use super::run::{Failed, Run};
use crate::diagnostics::references::{self, Site};

pub(crate) const MACROS: [(&str, Operation); 7] = [
    ("as-string", Operation::String),
    ("as-int", Operation::Int),
    ("as-long", Operation::Long),
    ("as-double", Operation::Double),
    ("as-bool", Operation::Bool),
    ("as-dateTime", Operation::DateTime),
    ("now", Operation::Now),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    String,
    Int,
    Long,
    Double,
    Bool,
    DateTime,
    Now,
}

/// A macro with its parameters.
pub(crate) struct Macro<'a> {
    operation: Operation,
    /// The reference's path or variable, for messages.
    source: &'a str,
    default: Option<&'a str>,
    format: Format<'a>,
}

/// What a macro makes of a text.
enum Converted {
    Text(String),
    Moment(DateTime<Utc>),
}

impl<'a> Macro<'a> {
    /// The reference's macro, if it has one. This finds every fault that is plain from the text of
    /// the reference alone.
    pub fn of(reference: &Reference<'a>, site: Site<'_>) -> Result<Option<Self>, Diagnostic> {
        if reference.is_nested {
            return Err(references::nested_reference(site));
        }
        let Some(call) = reference.macro_call else { return Ok(None) };
        let (name, rest) = word(call, &[]);
        if name.contains("::") {
            return Err(references::second_macro(site));
        }
        let Some(&(name, operation)) =
            MACROS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))
        else {
            return Err(references::unknown_macro(site, name, &MACROS.map(|(name, _)| name)));
        };

        let Parameters { default, format } = Parameters::read(rest, name, operation, site)?;
        let format = match format.filter(|format| !format.is_empty()) {
            None => Format::plain(),
            Some(pattern) if operation == Operation::Now => Format::pattern(pattern, site)?,
            Some(text) => Format::template(text, operation == Operation::DateTime, site)?,
        };
        Ok(Some(Self { operation, source: reference.source, default, format }))
    }

    pub fn has_default(&self) -> bool {
        self.default.is_some()
    }

    pub fn apply(&self, text: &str, site: Site<'_>, run: &mut Run<'_>) -> Result<String, Failed> {
        let converted = if self.operation == Operation::Now {
            run.now()
                .and_then(to_utc)
                .map(Converted::Moment)
                .ok_or_else(|| references::no_clock(site))
        } else {
            let converted =
                self.convert(text).or_else(|wanted| self.convert(self.default.ok_or(wanted)?));
            converted.map_err(|wanted| {
                references::failed_macro(site, self.source, wanted, self.has_default())
            })
        };
        let converted = converted.map_err(|error| run.fail(error))?;
        // A format can repeat the result any number of times.
        run.spend(self.format.length(&converted), || site.span())?;
        Ok(self.format.apply(&converted))
    }

    /// The error says what the text should have been.
    fn convert(&self, text: &str) -> Result<Converted, &'static str> {
        let printed = match self.operation {
            Operation::String if text.is_empty() => Ok(self.default.unwrap_or_default().to_owned()),
            Operation::String => Ok(text.to_owned()),
            Operation::Int => Ok(to_i32(text).ok_or("an integer that fits 32 bits")?.to_string()),
            Operation::Long => loose::signed(text).map(|number| number.to_string()),
            Operation::Double => loose::float(text).map(print_float),
            Operation::Bool => {
                loose::bool(text).map(|truth| if truth { "True" } else { "False" }.to_owned())
            }
            Operation::DateTime | Operation::Now => {
                let moment = loose::date_time(text).ok().and_then(|moment| moment.instant());
                return moment.map(Converted::Moment).ok_or("a date-time");
            }
        };
        printed.map(Converted::Text).map_err(Mismatch::wanted)
    }
}

#[derive(Default)]
struct Parameters<'a> {
    default: Option<&'a str>,
    format: Option<&'a str>,
}

impl<'a> Parameters<'a> {
    fn read(
        mut text: &'a str,
        name: &str,
        operation: Operation,
        site: Site<'_>,
    ) -> Result<Self, Diagnostic> {
        let is_now = operation == Operation::Now;
        let mut parameters = Self::default();
        while !text.is_empty() {
            let (key, value, rest) =
                parameter(text).ok_or_else(|| references::bad_parameter(site, name))?;
            if key.contains("::")
                || value.is_some_and(|(value, is_quoted)| !is_quoted && value.contains("::"))
            {
                return Err(references::second_macro(site));
            }
            text = rest;
            let slot = match key.to_ascii_lowercase().as_str() {
                "utc" if is_now => continue,
                "dflt" | "default" if !is_now => &mut parameters.default,
                "fmt" | "format" => &mut parameters.format,
                _ if value.is_none() => return Err(references::bad_parameter(site, name)),
                _ if is_now => {
                    return Err(references::unknown_parameter(site, name, key, &["fmt", "utc"]));
                }
                _ => {
                    return Err(references::unknown_parameter(
                        site,
                        name,
                        key,
                        &["dflt", "default", "fmt", "format"],
                    ));
                }
            };
            let (value, _) = value.ok_or_else(|| references::bad_parameter(site, name))?;
            if slot.replace(value).is_some() {
                return Err(references::repeated_parameter(site, key));
            }
        }
        Ok(parameters)
    }
}

/// A parameter's value, and whether it is quoted.
type Argument<'a> = (&'a str, bool);

/// Splits `key`, `key=value` or `key="two words"` from the text after it.
fn parameter(text: &str) -> Option<(&str, Option<Argument<'_>>, &str)> {
    let (key, rest) = word(text, &['=']);
    let Some(rest) = rest.strip_prefix('=').map(str::trim_start) else {
        return Some((key, None, rest));
    };
    let (value, rest, is_quoted) = match rest.chars().next()? {
        quote @ ('"' | '\'') => {
            rest[1..].split_once(quote).map(|(value, rest)| (value, rest.trim_start(), true))?
        }
        _ => Some(word(rest, &[])).map(|(value, rest)| (value, rest, false))?,
    };
    Some((key, Some((value, is_quoted)), rest))
}

/// Splits at the first whitespace or one of `stops`, and drops the whitespace.
fn word<'a>(text: &'a str, stops: &[char]) -> (&'a str, &'a str) {
    let end = text.find(|character: char| character.is_whitespace() || stops.contains(&character));
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// As with 64 bits, `0x` and `0b` digits are a bit pattern: eight `F`s are -1.
fn to_i32(text: &str) -> Option<i32> {
    if matches!(text.trim().as_bytes(), [b'0', b'x' | b'X' | b'b' | b'B', ..]) {
        return u32::try_from(loose::unsigned(text).ok()?).ok().map(u32::cast_signed);
    }
    i32::try_from(loose::signed(text).ok()?).ok()
}

/// The shortest text that reads back as the same number.
pub(crate) fn print_float(number: f64) -> String {
    let text = format!("{number:?}").replace("inf", "Infinity");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// chrono's own conversion panics on a time outside its calendar.
fn to_utc(time: SystemTime) -> Option<DateTime<Utc>> {
    let since_epoch = match time.duration_since(SystemTime::UNIX_EPOCH) {
        Ok(after) => TimeDelta::from_std(after).ok()?,
        Err(before) => -TimeDelta::from_std(before.duration()).ok()?,
    };
    DateTime::UNIX_EPOCH.checked_add_signed(since_epoch)
}

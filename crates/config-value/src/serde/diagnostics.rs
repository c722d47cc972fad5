//! The codes and messages about Rust types. No message holds a value.

use diag::syntax::{join_with_or, nearest};
use diag::{Diagnostic, Severity, Span};
use foldhash::HashSet;

use super::error::{Names, Problem};
use super::scalar;
use super::want::Want;
use crate::{Key, Kind, Path, Value};

/// A longer list of names helps nobody.
const MOST_NAMES: usize = 12;

/// A value that the type refused.
pub(super) fn refused(path: &Path, value: &Value, problem: &Problem) -> Diagnostic {
    let subject = path.describe();
    let is_type = matches!(problem, Problem::Unfit { .. } | Problem::Mismatch(_));
    match value.as_array() {
        Some([first, second, ..]) if is_type && is_repeated_name(value) => {
            repeated(&subject, second.span()).with_label(first.span().clone(), "first set here")
        }
        _ => describe(
            &subject,
            scalar::own_value(value).filter(|_| is_type).unwrap_or(value),
            problem,
        ),
    }
}

/// A value that the type refused, and then went on without.
pub(super) fn passed_over(path: &Path, value: &Value, problem: &Problem) -> Diagnostic {
    refused(path, value, problem).with_severity(Severity::Warning).with_note("it is ignored")
}

/// A key that a map refused.
pub(super) fn refused_key(table: &Path, key: &Key, problem: &Problem) -> Diagnostic {
    let subject = format!("the key `{}`{}", key.as_str(), inside(table));
    describe(&subject, &Value::loose(key.name().clone(), key.span().clone()), problem)
}

fn is_repeated_name(value: &Value) -> bool {
    value.is_loose() && value.as_array().is_some_and(|all| all.iter().all(Value::is_loose))
}

fn describe(subject: &str, value: &Value, problem: &Problem) -> Diagnostic {
    let error = match problem {
        Problem::Unfit { want, .. } => wrong_type(subject, value, want),
        Problem::Mismatch(mismatch) => {
            with_found(mismatch.to_diagnostic(subject, Span::NOWHERE), value)
        }
        Problem::Length(want) => wrong_length(subject, want),
        Problem::UnknownVariant { name, variants } => {
            unknown_choice(subject, value, name, variants)
        }
        Problem::Custom(words) if words.starts_with("data did not match any variant") => {
            no_form_fits(subject)
        }
        Problem::Custom(words) if words.ends_with(" found in flattened data") => Diagnostic::error(
            "value::missing-key",
            format!("{subject} lacks a key that names a choice"),
        ),
        Problem::Custom(words) => invalid(subject).with_note(without_secrets(words, value)),
        _ => invalid(subject),
    };
    error.at(value.span().clone())
}

fn wrong_type(subject: &str, value: &Value, want: &Want) -> Diagnostic {
    let error = Diagnostic::error("value::wrong-type", format!("{subject} must be {want}"));
    match (want, value.kind()) {
        (Want::Integer { .. }, Kind::String(text))
            if !value.is_loose() && text.parse::<i128>().is_ok() =>
        {
            with_found(error, value).with_help("remove the quotes")
        }
        (Want::Text, Kind::Bool(_) | Kind::Integer(_) | Kind::Float(_)) => {
            with_found(error, value).with_help("put it in quotes")
        }
        (Want::Address { example, .. }, _) => error.with_help(format!("write it like `{example}`")),
        (Want::Integer { .. }, Kind::Integer(_))
        | (Want::Float32 | Want::Char | Want::Duration | Want::Moment(_) | Want::Enum, _) => error,
        _ => with_found(error, value),
    }
}

/// Loose text has no type that could be the wrong one.
fn with_found(error: Diagnostic, value: &Value) -> Diagnostic {
    match value.as_loose_str() {
        Some(_) => error,
        None => error.with_primary_label(format!("this is {}", value.kind().describe())),
    }
}

fn wrong_length(subject: &str, want: &Want) -> Diagnostic {
    let message = match want {
        Want::Tuple(None) | Want::Struct => format!("{subject} has the wrong number of elements"),
        _ => format!("{subject} must be {want}"),
    };
    Diagnostic::error("value::wrong-length", message)
}

fn unknown_choice(subject: &str, value: &Value, name: &str, variants: Names) -> Diagnostic {
    let message = match list(variants) {
        Some(choices) => format!("{subject} must be {choices}"),
        None => format!("{subject} is not one of the {} choices", variants.len()),
    };
    let error = Diagnostic::error("value::unknown-choice", message);
    // A suggestion tells nearly as much as the value does.
    let is_shown = value.span().variable().is_none();
    error.with_suggestion(nearest(name, variants.iter().copied()).filter(|_| is_shown))
}

fn no_form_fits(subject: &str) -> Diagnostic {
    Diagnostic::error(
        "value::no-form-fits",
        format!("{subject} has none of the forms that it may take"),
    )
}

fn invalid(subject: &str) -> Diagnostic {
    Diagnostic::error("value::invalid", format!("{subject} is not valid"))
}

/// The type's words, less any that stem from a value which the excerpt of the file does not show.
fn without_secrets(words: &str, value: &Value) -> String {
    let is_break = |character: char| !character.is_alphanumeric();
    let mut secrets = HashSet::default();
    let mut pending = vec![value];
    while let Some(value) = pending.pop() {
        let text = match value.kind() {
            Kind::Array(elements) => {
                pending.extend(elements);
                continue;
            }
            Kind::Table(table) => {
                pending.extend(table.iter().map(|(_, value)| value));
                continue;
            }
            Kind::Integer(number) => number.to_string(),
            Kind::Float(number) => number.to_string(),
            _ => scalar::text(value).unwrap_or_default().to_owned(),
        };
        let span = value.span();
        let excerpt = span.source().filter(|_| span.variable().is_none());
        if !excerpt.is_some_and(|source| source.slice(span.range()).contains(&text)) {
            let number = value.to_integer().map(|number| number.to_string());
            secrets.extend(text.split(is_break).map(str::to_lowercase).chain(number));
        }
    }
    let hide = |piece: &str| {
        let word = piece.trim_end_matches(is_break);
        let lower = word.to_lowercase();
        // A longer word may be a piece of a secret, as in "unknown unit `xyz`".
        let is_piece = word.len() > 2 && secrets.iter().any(|secret| secret.contains(&lower));
        let is_secret = !word.is_empty() && (is_piece || secrets.contains(&lower));
        if is_secret { piece.replacen(word, "…", 1) } else { piece.to_owned() }
    };
    words.split_inclusive(is_break).map(hide).collect()
}

fn repeated(subject: &str, place: &Span) -> Diagnostic {
    Diagnostic::error("value::repeated-key", format!("{subject} is set more than once"))
        .at(place.clone())
        .with_help("it takes one value, so remove the others")
}

/// Two keys for one field. `path` ends in the field's own name.
pub(super) fn repeated_key(path: &Path, first: Option<&Key>, second: &Key) -> Diagnostic {
    let error = repeated(&path.describe(), second.span());
    match first {
        Some(first) => error.with_label(first.span().clone(), "first set here"),
        None => error,
    }
}

pub(super) fn missing_key(table: &Path, field: &str, place: &Span) -> Diagnostic {
    Diagnostic::error("value::missing-key", format!("missing key `{field}`{}", inside(table)))
        .at(place.clone())
}

pub(super) fn misspelt_key(table: &Path, key: &Key, field: &str) -> Diagnostic {
    let label = format!("`{}` is not a known key", key.as_str());
    missing_key(table, field, key.span()).with_primary_label(label).with_suggestion(field)
}

pub(super) fn unknown_key(
    table: &Path,
    key: &Key,
    meant: Option<&str>,
    fields: Names,
) -> Diagnostic {
    let message = format!("unknown key `{}`{}", key.as_str(), inside(table));
    let error = Diagnostic::error("value::unknown-key", message).at(key.span().clone());
    match list(fields) {
        Some(keys) if meant.is_none() => error.with_help(format!("a key here is {keys}")),
        _ => error.with_suggestion(meant),
    }
}

pub(super) fn unread_key(table: &Path, key: &Key, meant: Option<&str>) -> Diagnostic {
    let message = format!("key `{}`{} is not used", key.as_str(), inside(table));
    Diagnostic::warning("value::unused-key", message).at(key.span().clone()).with_suggestion(meant)
}

pub(super) fn unread_section_value(table: &Path, key: &Key) -> Diagnostic {
    let message = format!("the value after the name of {} is not used", table.describe());
    Diagnostic::warning("value::unused-key", message).at(key.span().clone())
}

pub(super) fn unreadable(place: &Span) -> Diagnostic {
    invalid("the document").at(place.clone())
}

pub(super) fn unwritable(path: &Path, reason: &str) -> Diagnostic {
    let message = format!("{} cannot be made into a value", path.describe());
    Diagnostic::error("value::unwritable", message).with_note(reason)
}

fn inside(table: &Path) -> String {
    if table.steps().is_empty() { String::new() } else { format!(" in `{table}`") }
}

fn list(names: Names) -> Option<String> {
    let quoted = || names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>();
    (1..=MOST_NAMES).contains(&names.len()).then(|| join_with_or(&quoted()))
}

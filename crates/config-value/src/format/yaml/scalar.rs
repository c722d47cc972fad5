//! The core schema: what an unquoted scalar means.

use crate::Kind;
use crate::format::reading;

/// The meaning of a plain scalar, or `None` for a number that is out of range.
pub(super) fn resolve(text: &str) -> Option<Kind> {
    Some(match text {
        "" | "~" | "null" | "Null" | "NULL" => Kind::Null,
        "true" | "True" | "TRUE" => Kind::Bool(true),
        "false" | "False" | "FALSE" => Kind::Bool(false),
        ".nan" | ".NaN" | ".NAN" => Kind::Float(f64::NAN),
        "-.inf" | "-.Inf" | "-.INF" => Kind::Float(f64::NEG_INFINITY),
        ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Kind::Float(f64::INFINITY),
        _ => match integer_digits(text) {
            Some((digits, radix)) => reading::integer(digits, radix)?,
            None if is_decimal(text) => reading::float(text)?,
            None => text.into(),
        },
    })
}

/// The meaning of a scalar tagged `!!name`, or `None` if it is not of that type.
pub(super) fn resolve_as(name: &str, text: &str) -> Option<Kind> {
    match (name, resolve(text)) {
        ("str", _) => Some(text.into()),
        ("float", _) if is_decimal(text) => reading::float(text),
        ("null", kind @ Some(Kind::Null))
        | ("bool", kind @ Some(Kind::Bool(_)))
        | ("int", kind @ Some(Kind::Integer(_)))
        | ("float", kind @ Some(Kind::Float(_))) => kind,
        _ => None,
    }
}

fn integer_digits(text: &str) -> Option<(&str, u32)> {
    match text.split_at_checked(2) {
        Some(("0x", digits)) => are_digits(digits, 16).then_some((digits, 16)),
        Some(("0o", digits)) => are_digits(digits, 8).then_some((digits, 8)),
        _ => are_digits(unsigned(text), 10).then_some((text, 10)),
    }
}

/// Whether it is like `1`, `1.`, `.5` or `1.5`, with an optional sign and exponent.
fn is_decimal(text: &str) -> bool {
    // Rust reads the same forms, and also the words `inf` and `nan`.
    unsigned(text).starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && text.parse::<f64>().is_ok()
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn are_digits(text: &str, radix: u32) -> bool {
    !text.is_empty() && text.chars().all(|digit| digit.is_digit(radix))
}

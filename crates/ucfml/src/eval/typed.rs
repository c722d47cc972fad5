//! Reads what was typed into a text or number input, and holds it to the input's limits.

use config_value::{Kind, Value};

use super::fill::Given;
use super::value::Val;
use crate::diagnostics::answers::{Problem, TEXT, Unit};
use crate::number::{Notation, ReadError};
use crate::sed::is_line_break;
use crate::{Bounds, Input, Number, NumberInput, TextInput};

/// A text or number input with what was typed into it, and the value of that.
pub(super) type Typed<'p> = (Input, Result<Reading<'p>, Problem>);

/// A value of the right kind, with the limit that it breaks, if any.
pub(super) type Reading<'p> = (Val<'p>, Option<Problem>);

const EMPTY: Reading<'static> = (Val::Unassigned, None);

pub(super) fn read_text<'p>(blank: &TextInput, given: Given<'_>) -> Typed<'p> {
    let mut input = blank.clone();
    let value = match given.present().map(|answer| (answer, answer.kind())) {
        None => Ok(EMPTY),
        Some((_, Kind::String(text))) if text.is_empty() && !given.is_default => Ok(EMPTY),
        Some((_, Kind::String(text))) => {
            input.text = text.clone();
            if !given.is_default && text.contains(is_line_break) {
                Err(Problem::LineBreak)
            } else {
                let length = check_count(text.chars().count(), input.length, Unit::Characters);
                Ok((Val::Text(text.clone()), length.err()))
            }
        }
        Some((answer, _)) => Err(wrong_kind(TEXT, answer)),
    };
    (Input::Text(input), value)
}

pub(super) fn read_number<'p>(blank: &NumberInput, given: Given<'_>) -> Typed<'p> {
    let mut input = blank.clone();
    let notation = Notation::new(input.base, input.max);
    let number = given.present().map_or(Ok(None), |answer| match answer.kind() {
        Kind::Integer(integer) => match integer.as_i64() {
            Some(integer) => Ok(Some(Number::Integer(integer))),
            None if input.allows_fractions => Ok(Some(Number::Float(integer.to_f64()))),
            None => Err(Problem::Huge),
        },
        Kind::Float(float) if float.is_finite() => Ok(Some(Number::Float(*float))),
        Kind::Float(_) => Err(Problem::NotANumber(input.base)),
        Kind::String(text) if !given.is_default => {
            input.text = text.clone();
            read_typed_number(text.trim(), blank)
        }
        _ => Err(wrong_kind("a number", answer)),
    });
    input.value = number.as_ref().ok().copied().flatten();
    if let Some(number) = input.value.filter(|_| input.text.is_empty()) {
        input.text = notation.print(number).to_string().into();
    }
    let value = number.and_then(|number| {
        number.map_or(Ok(EMPTY), |number| check_number(number, blank, notation))
    });
    (Input::Number(input), value)
}

fn read_typed_number(text: &str, input: &NumberInput) -> Result<Option<Number>, Problem> {
    match Number::read(text, input.base) {
        _ if text.is_empty() => Ok(None),
        Ok(number) => Ok(Some(number)),
        Err(ReadError::TooLarge) => Err(Problem::Huge),
        Err(ReadError::Malformed) => Err(Problem::NotANumber(input.base)),
    }
}

fn check_number<'p>(
    mut number: Number,
    input: &NumberInput,
    notation: Notation,
) -> Result<Reading<'p>, Problem> {
    // Past this, a float may have lost digits of the whole number that was typed.
    const EXACT_FLOATS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    if let (Number::Float(float), false) = (number, input.allows_fractions) {
        if float.abs() >= EXACT_FLOATS {
            return Err(Problem::Huge);
        }
        number = Number::Integer(number.whole().ok_or(Problem::Fraction)?);
    }
    let broken_limit = match (input.min, input.max) {
        (Some(min), _) if number.compare(min).is_lt() => {
            Some(Problem::Below(notation.print(min).to_string()))
        }
        (_, Some(max)) if number.compare(max).is_gt() => {
            Some(Problem::Above(notation.print(max).to_string()))
        }
        _ if !input.allows_negatives && number.to_f64() < 0.0 => Some(Problem::Negative),
        _ => None,
    };
    Ok((Val::Number(number, notation), broken_limit))
}

pub(super) fn check_count(count: usize, bounds: Bounds, unit: Unit) -> Result<(), Problem> {
    match bounds.max {
        Some(max) if count > max => Err(Problem::TooMany(max, unit)),
        _ if count < bounds.min => Err(Problem::TooFew(bounds.min, unit)),
        _ => Ok(()),
    }
}

pub(super) fn wrong_kind(wanted: &'static str, found: &Value) -> Problem {
    let found = match found.kind() {
        Kind::Bool(_) => "true or false",
        Kind::Integer(_) | Kind::Float(_) => "a number",
        Kind::String(_) => TEXT,
        Kind::Array(_) => "a list",
        other => other.describe(),
    };
    Problem::WrongKind(wanted, found)
}

//! What an expression means: exact arithmetic, and a logic of true, false and unknown.

use super::{Datum, Slots};
use crate::ast::Arithmetic;
use crate::number::Number;
use crate::program::{Amount, Phrase, Rule, Test};

/// Why a value is not known. At least one of the two is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Unknown {
    pub is_missing: bool,
    pub is_error: bool,
}

impl Unknown {
    const ERROR: Self = Self { is_missing: false, is_error: true };

    fn of(datum: Datum<'_>) -> Self {
        let is_missing = matches!(datum, Datum::Missing);
        Self { is_missing, is_error: !is_missing }
    }

    fn and(self, other: Self) -> Self {
        Self {
            is_missing: self.is_missing || other.is_missing,
            is_error: self.is_error || other.is_error,
        }
    }
}

pub(crate) type Truth = Result<bool, Unknown>;

/// The result of a rule in a lone state.
pub(crate) fn rule(rule: &Rule, slots: &impl Slots) -> Truth {
    implies(truth(&rule.condition.test, slots), || truth(&rule.requirement.test, slots))
}

/// `NOT condition OR requirement`.
pub(super) fn implies(condition: Truth, requirement: impl FnOnce() -> Truth) -> Truth {
    match condition {
        Ok(false) => Ok(true),
        Ok(true) => requirement(),
        Err(unknown) => match requirement() {
            Ok(true) => Ok(true),
            Ok(false) => Err(unknown),
            Err(other) => Err(unknown.and(other)),
        },
    }
}

pub(crate) fn truth(test: &Test, slots: &impl Slots) -> Truth {
    match test {
        Test::Constant(truth) => Ok(*truth),
        Test::Variable(slot) => match slots.datum(*slot) {
            Datum::Boolean(truth) => Ok(truth),
            other => Err(Unknown::of(other)),
        },
        Test::Not(operand) => truth(operand, slots).map(|truth| !truth),
        Test::All(parts) => junction(parts, false, slots),
        Test::Any(parts) => junction(parts, true, slots),
        Test::Compare(comparison, sides) => {
            both(amount(&sides[0], slots), amount(&sides[1], slots))
                .map(|(left, right)| comparison.holds(left.cmp(&right)))
        }
        Test::SameTruth(sides) => both(truth(&sides[0], slots), truth(&sides[1], slots))
            .map(|(left, right)| left == right),
        Test::SameString(sides) => both(phrase(&sides[0], slots), phrase(&sides[1], slots))
            .map(|(left, right)| left == right),
    }
}

/// One part with the `decisive` value settles the whole, whatever else is unknown.
fn junction(parts: &[Test], decisive: bool, slots: &impl Slots) -> Truth {
    let mut result = Ok(!decisive);
    for part in parts {
        match truth(part, slots) {
            Ok(truth) if truth == decisive => return Ok(decisive),
            Ok(_) => {}
            Err(unknown) => result = Err(result.err().map_or(unknown, |other| unknown.and(other))),
        }
    }
    result
}

fn amount(expression: &Amount, slots: &impl Slots) -> Result<Number, Unknown> {
    match expression {
        Amount::Constant(number) => Ok(number.clone()),
        Amount::Variable(slot) => {
            let datum = slots.datum(*slot);
            datum.number().ok_or(Unknown::of(datum))
        }
        Amount::Length(slot) => match slots.datum(*slot) {
            Datum::String(text) => Ok(text.chars().count().into()),
            Datum::List(length) => Ok(length.into()),
            other => Err(Unknown::of(other)),
        },
        Amount::Abs(operand) => amount(operand, slots).map(|number| number.abs()),
        Amount::Arithmetic(operation, sides) => {
            arithmetic(*operation, amount(&sides[0], slots), amount(&sides[1], slots))
        }
    }
}

fn arithmetic(
    operation: Arithmetic,
    left: Result<Number, Unknown>,
    right: Result<Number, Unknown>,
) -> Result<Number, Unknown> {
    let divides = matches!(operation, Arithmetic::Divide | Arithmetic::Remainder);
    // A zero divisor is an error even where the dividend is missing.
    let right =
        right.and_then(|it| if divides && it.is_zero() { Err(Unknown::ERROR) } else { Ok(it) });
    let (left, right) = both(left, right)?;
    operation.apply(&left, &right).ok_or(Unknown::ERROR)
}

fn phrase<'a>(expression: &'a Phrase, slots: &'a impl Slots) -> Result<&'a str, Unknown> {
    match expression {
        Phrase::Constant(text) => Ok(text),
        Phrase::Variable(slot) => match slots.datum(*slot) {
            Datum::String(text) => Ok(text),
            other => Err(Unknown::of(other)),
        },
    }
}

#[inline]
fn both<T>(left: Result<T, Unknown>, right: Result<T, Unknown>) -> Result<(T, T), Unknown> {
    match (left, right) {
        (Ok(left), Ok(right)) => Ok((left, right)),
        (Err(left), Err(right)) => Err(left.and(right)),
        (Err(unknown), _) | (_, Err(unknown)) => Err(unknown),
    }
}

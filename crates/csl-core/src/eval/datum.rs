//! One value of a state, and its check against a variable's domain.

use std::ops::RangeInclusive;

use super::Guard;
use crate::number::{EXACT_IN_DOUBLE, Number};
use crate::program::{Domain, Variable};

/// As much of a value as rules can see.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Datum<'a> {
    Missing,
    Boolean(bool),
    Signed(i64),
    Unsigned(u64),
    Double(f64),
    /// A value that the verifier found.
    #[cfg(feature = "verify")]
    Exact(&'a Number),
    String(&'a str),
    List(usize),
    Object,
    /// Has the words for what was found instead of the variable's type.
    IllTyped(&'static str),
}

impl Datum<'_> {
    pub(super) const BELOW_NON_OBJECT: Self =
        Self::IllTyped("inside a value that is not an object");

    #[inline]
    pub(super) fn integer(whole: i128) -> Self {
        (whole.try_into().map(Self::Signed))
            .or_else(|_| whole.try_into().map(Self::Unsigned))
            .unwrap_or(Self::IllTyped("a whole number beyond 64 bits"))
    }

    #[inline]
    pub(super) fn number(self) -> Option<Number> {
        match self {
            Self::Signed(whole) => Some(whole.into()),
            Self::Unsigned(whole) => Some(whole.into()),
            Self::Double(double) => Number::from_double(double),
            #[cfg(feature = "verify")]
            Self::Exact(number) => Some(number.clone()),
            _ => None,
        }
    }

    fn describe(self) -> &'static str {
        match self {
            Self::Boolean(_) => "a boolean",
            Self::Double(double) if !double.is_finite() => "not a finite number",
            Self::String(_) => "a string",
            Self::List(_) => "a list",
            Self::Object => "an object",
            Self::IllTyped(found) => found,
            _ => "a number",
        }
    }
}

/// A state, read into the slots of one policy.
pub(crate) trait Slots {
    fn datum(&self, slot: usize) -> Datum<'_>;

    /// See [`Cell::key`].
    fn key(&self, _slot: usize) -> i64 {
        NO_KEY
    }

    /// Whether the value is missing, or in its declared domain.
    fn fits(&self, _slot: usize) -> bool {
        true
    }

    fn all_fit(&self) -> bool {
        true
    }
}

/// A value that has been checked against its variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell<'a> {
    pub datum: Datum<'a>,
    /// The value as one integer, for the fast path: a boolean as 0 or 1, a string as its index in
    /// the set, a whole number as itself, and a decimal as its [`double_key`].
    pub key: i64,
    pub fits: bool,
}

/// The key of a value that the fast path cannot judge. No range of keys holds it.
pub(super) const NO_KEY: i64 = i64::MIN;

impl Cell<'_> {
    pub(super) const MISSING: Self = Self { datum: Datum::Missing, key: NO_KEY, fits: true };
}

/// The keys that are known to be in a variable's domain.
pub(super) struct Admission(RangeInclusive<i64>);

impl Admission {
    pub(super) fn new(variable: &Variable) -> Self {
        let (low, high) = match &variable.domain {
            Domain::Boolean(Some(only)) => (i64::from(*only), i64::from(*only)),
            Domain::Whole(low, high) => (*low, *high),
            Domain::Decimal(Some((low, high))) => {
                (first_double_key(low, false), first_double_key(high, true) - 1)
            }
            Domain::NumberSet(_) => (1, 0),
            Domain::StringSet(members) => (0, members.len() as i64 - 1),
            _ => (i64::MIN, i64::MAX),
        };
        Self(low.max(NO_KEY + 1)..=high)
    }
}

impl Guard {
    #[cfg(feature = "verify")]
    pub(crate) fn is_in_domain(&self, slot: usize, datum: Datum<'_>) -> bool {
        self.admit(slot, datum).fits
    }

    #[inline(always)]
    pub(super) fn admit<'a>(&self, slot: usize, datum: Datum<'a>) -> Cell<'a> {
        let variable = &self.program.variables[slot];
        let key = match (&variable.domain, datum) {
            (_, Datum::Missing) => return Cell::MISSING,
            (Domain::Boolean(_), Datum::Boolean(truth)) => i64::from(truth),
            (Domain::Whole(..) | Domain::NumberSet(_), Datum::Signed(whole)) => whole,
            (Domain::Decimal(_), Datum::Double(double)) if double.is_finite() => double_key(double),
            (Domain::Decimal(_), Datum::Signed(whole))
                if (-EXACT_IN_DOUBLE..=EXACT_IN_DOUBLE).contains(&whole) =>
            {
                double_key(whole as f64)
            }
            (Domain::StringSet(members), Datum::String(text)) => {
                members.position(text).unwrap_or(members.len()) as i64
            }
            (Domain::String | Domain::StringOrList, Datum::String(_))
            | (Domain::List | Domain::StringOrList, Datum::List(_))
            | (Domain::Object, Datum::Object) => 0,
            _ => return admit_unusual(variable, datum),
        };
        let fits = self.admissions[slot].0.contains(&key) || holds_number(&variable.domain, datum);
        Cell { datum, key, fits }
    }
}

/// Admits what has no key: an ill-typed value, or a number of an uncommon kind.
#[cold]
fn admit_unusual<'a>(variable: &Variable, datum: Datum<'a>) -> Cell<'a> {
    let domain = &variable.domain;
    let takes_numbers =
        matches!(domain, Domain::Whole(..) | Domain::Decimal(_) | Domain::NumberSet(_));
    if takes_numbers && datum.number().is_some() {
        return Cell { datum, key: NO_KEY, fits: holds_number(domain, datum) };
    }
    Cell {
        datum: Datum::IllTyped(datum.describe()),
        key: NO_KEY,
        fits: variable.declared.is_none(),
    }
}

fn holds_number(domain: &Domain, datum: Datum<'_>) -> bool {
    datum.number().is_some_and(|number| match domain {
        Domain::Whole(low, high) => number.to_i64().is_some_and(|it| (*low..=*high).contains(&it)),
        Domain::Decimal(ends) => {
            ends.as_ref().is_none_or(|(low, high)| *low <= number && number <= *high)
        }
        Domain::NumberSet(members) => members.binary_search(&number).is_ok(),
        _ => false,
    })
}

/// An integer that orders finite doubles as their values do.
#[inline]
fn double_key(double: f64) -> i64 {
    let size = double.abs().to_bits().cast_signed();
    if double < 0.0 { -size } else { size }
}

/// The key of the first double whose decimal is at least `bound`, or above it if `is_strict`.
pub(super) fn first_double_key(bound: &Number, is_strict: bool) -> i64 {
    // Every double but the nearest stands for a decimal on its own side of the bound.
    let nearest = bound.to_double();
    let passes = |decimal: Number| if is_strict { decimal > *bound } else { decimal >= *bound };
    double_key(nearest) + i64::from(!Number::from_double(nearest).is_some_and(passes))
}

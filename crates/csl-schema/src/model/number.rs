//! Numbers that compare exactly, whether they are integers or floats.

use std::cmp::Ordering;
use std::fmt;

use config_value::{Kind, Value, loose};

use crate::ast::Arithmetic;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Number {
    /// Within the ranges of `i64` and `u64`.
    Integer(i128),
    Float(f64),
}

/// Why a calculation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    DivisionByZero,
    Overflow,
}

impl Number {
    #[inline]
    pub fn of(value: &Value) -> Option<Self> {
        match value.kind() {
            Kind::Integer(integer) => Some(Self::Integer(integer.get())),
            Kind::Float(float) => Some(Self::Float(*float)),
            _ => None,
        }
    }

    pub fn from_loose(text: &str) -> Option<Self> {
        let integer = loose::integer(text).map(|integer| Self::Integer(integer.get()));
        integer.or_else(|_| loose::float(text).map(Self::Float)).ok()
    }

    pub fn to_kind(self) -> Kind {
        match self {
            Self::Integer(value) => {
                config_value::Integer::new(value).map_or(Kind::Null, Kind::from)
            }
            Self::Float(value) => value.into(),
        }
    }

    pub fn integer(value: i128) -> Result<Self, Fault> {
        let range = i128::from(i64::MIN)..=i128::from(u64::MAX);
        if range.contains(&value) { Ok(Self::Integer(value)) } else { Err(Fault::Overflow) }
    }

    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(value) => value as f64,
            Self::Float(value) => value,
        }
    }

    pub fn calculate(self, operator: Arithmetic, other: Self) -> Result<Self, Fault> {
        if matches!(operator, Arithmetic::Divide | Arithmetic::Remainder) && other.to_f64() == 0.0 {
            return Err(Fault::DivisionByZero);
        }
        match (self, operator, other) {
            (Self::Integer(a), Arithmetic::Add, Self::Integer(b)) => Self::integer(a + b),
            (Self::Integer(a), Arithmetic::Subtract, Self::Integer(b)) => Self::integer(a - b),
            (Self::Integer(a), Arithmetic::Multiply, Self::Integer(b)) => {
                Self::integer(a.checked_mul(b).ok_or(Fault::Overflow)?)
            }
            (Self::Integer(a), Arithmetic::Divide, Self::Integer(b)) if a % b == 0 => {
                Self::integer(a / b)
            }
            (Self::Integer(a), Arithmetic::Remainder, Self::Integer(b)) => Self::integer(a % b),
            _ => calculate_floats(self.to_f64(), operator, other.to_f64()).map(Self::Float),
        }
    }
}

fn calculate_floats(a: f64, operator: Arithmetic, b: f64) -> Result<f64, Fault> {
    let result = match operator {
        Arithmetic::Add => a + b,
        Arithmetic::Subtract => a - b,
        Arithmetic::Multiply => a * b,
        Arithmetic::Divide => a / b,
        Arithmetic::Remainder => a % b,
    };
    if result.is_infinite() && a.is_finite() && b.is_finite() {
        Err(Fault::Overflow)
    } else {
        Ok(result)
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (*self, *other) {
            (Self::Integer(a), Self::Integer(b)) => Some(a.cmp(&b)),
            (Self::Float(a), Self::Float(b)) => a.partial_cmp(&b),
            (Self::Integer(a), Self::Float(b)) => compare_mixed(a, b),
            (Self::Float(a), Self::Integer(b)) => compare_mixed(b, a).map(Ordering::reverse),
        }
    }
}

#[inline]
fn compare_mixed(integer: i128, float: f64) -> Option<Ordering> {
    // Every 32-bit integer is a float, and converting it takes one instruction.
    if let Ok(small) = i32::try_from(integer) {
        return f64::from(small).partial_cmp(&float);
    }
    // Rounding keeps the order, so only a tie needs a closer look, and then the float is whole.
    Some((integer as f64).partial_cmp(&float)?.then_with(|| integer.cmp(&(float as i128))))
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(value) if value.is_nan() => f.write_str("nan"),
            Self::Float(value) => write!(f, "{value:?}"),
        }
    }
}

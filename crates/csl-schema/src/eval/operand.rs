//! The values of expressions, and comparisons and arithmetic on them.

use std::cmp::Ordering;

use config_value::chrono::{NaiveTime, TimeDelta};
use config_value::{DateTime, Duration, Kind};

use super::lookup::View;
use crate::ast::Arithmetic;
use crate::model::{Fault, Number, Shape, Type};

#[derive(Clone, Copy)]
pub(super) enum Operand<'a> {
    Absent,
    Boolean(bool),
    Number(Number),
    Text(&'a str),
    /// Loose text that no type was asked of, such as that under `any{}`.
    Loose(View<'a>),
    /// Nanoseconds since 1970 or, without a date, since midnight.
    Moment {
        nanoseconds: i128,
        has_date: bool,
    },
    /// In nanoseconds.
    Length(i128),
    /// A table, an array or bytes.
    Compound(View<'a>),
}

impl<'a> Operand<'a> {
    #[inline]
    pub fn of(view: View<'a>) -> Self {
        match (view.value.kind(), &view.node.shape) {
            (Kind::Bool(value), _) => Self::Boolean(*value),
            (Kind::Integer(value), _) => Self::Number(Number::Integer(value.get())),
            (Kind::Float(value), _) => Self::Number(Number::Float(*value)),
            (Kind::String(text), Shape::String(_)) => Self::Text(text),
            (Kind::String(text), Shape::Literal(literal)) if literal.as_str().is_some() => {
                Self::Text(text)
            }
            (Kind::String(_), Shape::Any) if view.value.is_loose() => Self::Loose(view),
            (Kind::String(text), Shape::Any) => Self::Text(text),
            (Kind::String(text), _) => Self::of_declared_text(view).unwrap_or(Self::Text(text)),
            (Kind::DateTime(moment), _) => Self::moment(moment),
            (Kind::Duration(duration), _) => Self::length(duration),
            (Kind::Null, Shape::Any) => Self::Absent,
            _ => Self::Compound(view),
        }
    }

    fn of_declared_text(view: View<'a>) -> Option<Self> {
        match view.node.types() {
            types if types.is_only(Type::DateTime) => {
                view.value.to_date_time().ok().as_ref().map(Self::moment)
            }
            types if types.is_only(Type::Boolean) => view.value.to_bool().ok().map(Self::Boolean),
            types if types.is_only(Type::Duration) => {
                view.value.to_duration().ok().as_ref().map(Self::length)
            }
            _ => None,
        }
    }

    fn moment(moment: &DateTime) -> Self {
        let day = moment
            .date()
            .map_or(TimeDelta::zero(), |date| date.signed_duration_since(Default::default()));
        let time = moment.time().unwrap_or_default() - NaiveTime::MIN;
        let offset =
            TimeDelta::seconds(moment.offset().map_or(0, |offset| offset.local_minus_utc()).into());
        Self::Moment {
            nanoseconds: nanoseconds(day + time - offset),
            has_date: moment.date().is_some(),
        }
    }

    fn length(duration: &Duration) -> Self {
        Self::Length(nanoseconds(duration.length()))
    }

    pub fn is_true(self) -> bool {
        match self {
            Self::Absent => false,
            Self::Boolean(value) => value,
            Self::Loose(view) => view.value.to_bool().unwrap_or(true),
            _ => true,
        }
    }

    pub fn as_text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Loose(view) => view.value.as_str(),
            _ => None,
        }
    }

    pub fn as_number(self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(number),
            Self::Loose(view) => Number::from_loose(view.value.as_str()?),
            _ => None,
        }
    }

    /// Reads a text as the type of `other`, where that is how such a value is written.
    fn read_like(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Text(text), Self::Moment { .. }) => text.parse().ok().as_ref().map(Self::moment),
            (Self::Text(text), Self::Length(_)) => text.parse().ok().as_ref().map(Self::length),
            (Self::Loose(view), Self::Moment { .. }) => {
                view.value.to_date_time().ok().as_ref().map(Self::moment)
            }
            (Self::Loose(view), Self::Length(_)) => {
                view.value.to_duration().ok().as_ref().map(Self::length)
            }
            (Self::Loose(view), Self::Boolean(_)) => view.value.to_bool().ok().map(Self::Boolean),
            (Self::Loose(_), Self::Number(_)) => self.as_number().map(Self::Number),
            (Self::Loose(_), Self::Loose(_))
                if self.as_number().and(other.as_number()).is_some() =>
            {
                self.as_number().map(Self::Number)
            }
            (Self::Loose(_), _) => self.as_text().map(Self::Text),
            _ => Some(self),
        }
    }

    /// The order of two primitives, if they have one.
    #[inline]
    pub fn order(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.partial_cmp(&b),
            (Self::Text(a), Self::Text(b)) => Some(a.cmp(b)),
            _ => self.read_like(other)?.order_as_is(other.read_like(self)?),
        }
    }

    pub fn order_as_is(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Boolean(a), Self::Boolean(b)) => Some(a.cmp(&b)),
            (Self::Number(a), Self::Number(b)) => a.partial_cmp(&b),
            (Self::Length(a), Self::Length(b)) => Some(a.cmp(&b)),
            (
                Self::Moment { nanoseconds: a, has_date },
                Self::Moment { nanoseconds: b, has_date: other },
            ) => (has_date == other).then(|| a.cmp(&b)),
            _ => Some(self.as_text()?.cmp(other.as_text()?)),
        }
    }

    /// A text as the number, duration or date-time that it spells, for arithmetic.
    fn quantity(self) -> Self {
        if !matches!(self, Self::Text(_) | Self::Loose(_)) {
            return self;
        }
        let kinds = [Self::Length(0), Self::Moment { nanoseconds: 0, has_date: true }];
        let time = || kinds.into_iter().find_map(|kind| self.read_like(kind));
        self.as_number().map(Self::Number).or_else(time).unwrap_or(Self::Absent)
    }

    pub fn negate(self) -> Result<Self, Fault> {
        self.calculate(Arithmetic::Multiply, Self::Number(Number::Integer(-1)))
    }

    /// Values that the operator does not apply to give an absent result.
    pub fn calculate(self, operator: Arithmetic, other: Self) -> Result<Self, Fault> {
        use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
        match (self.quantity(), operator, other.quantity()) {
            (Self::Number(a), _, Self::Number(b)) => a.calculate(operator, b).map(Self::Number),
            (Self::Length(a), Add | Subtract | Remainder, Self::Length(b)) => {
                exactly(a, operator, b).map(Self::Length)
            }
            (Self::Length(a), Divide, Self::Length(b)) => {
                Number::Float(a as f64).calculate(Divide, Number::Float(b as f64)).map(Self::Number)
            }
            (Self::Length(length), Multiply | Divide, Self::Number(factor))
            | (Self::Number(factor), Multiply, Self::Length(length)) => {
                scale(length, operator, factor).map(Self::Length)
            }
            (Self::Moment { nanoseconds, has_date }, Add | Subtract, Self::Length(length))
            | (Self::Length(length), Add, Self::Moment { nanoseconds, has_date }) => {
                Ok(Self::Moment { nanoseconds: exactly(nanoseconds, operator, length)?, has_date })
            }
            (
                Self::Moment { nanoseconds: a, has_date },
                Subtract,
                Self::Moment { nanoseconds: b, has_date: other },
            ) if has_date == other => exactly(a, Subtract, b).map(Self::Length),
            _ => Ok(Self::Absent),
        }
    }
}

fn nanoseconds(delta: TimeDelta) -> i128 {
    i128::from(delta.num_seconds()) * 1_000_000_000 + i128::from(delta.subsec_nanos())
}

fn exactly(a: i128, operator: Arithmetic, b: i128) -> Result<i128, Fault> {
    match operator {
        Arithmetic::Divide | Arithmetic::Remainder if b == 0 => return Err(Fault::DivisionByZero),
        Arithmetic::Add => a.checked_add(b),
        Arithmetic::Subtract => a.checked_sub(b),
        Arithmetic::Multiply => a.checked_mul(b),
        Arithmetic::Divide => a.checked_div(b),
        Arithmetic::Remainder => a.checked_rem(b),
    }
    .ok_or(Fault::Overflow)
}

fn scale(length: i128, operator: Arithmetic, factor: Number) -> Result<i128, Fault> {
    if let Number::Integer(factor) = factor {
        return exactly(length, operator, factor);
    }
    let scaled = Number::Float(length as f64).calculate(operator, factor)?.to_f64().round();
    if scaled.abs() < i128::MAX as f64 { Ok(scaled as i128) } else { Err(Fault::Overflow) }
}

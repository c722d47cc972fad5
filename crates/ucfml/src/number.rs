//! Numbers: reading, calculating, comparing and printing.

use std::cmp::Ordering;
use std::fmt;
use std::num::IntErrorKind;

use crate::tags::Operator;

const SIGNIFICANT_DIGITS: usize = 15;
/// From here on, a float that looks whole may be a rounded fraction.
const FIRST_INEXACT: f64 = 1e15;

/// A number in a form. `Display` prints it in decimal, as it would appear in a file.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// A whole number, exact in 64 bits.
    Integer(i64),
    /// Any other number. It is always finite.
    Float(f64),
}

/// The digits in which a `Number` input is typed and printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Base {
    /// `Bin`: printed with `0b`.
    Binary,
    /// `Oct`: printed with `0o`.
    Octal,
    /// `Dec`.
    #[default]
    Decimal,
    /// `Hex`: printed with `0x`.
    Hexadecimal,
}

/// How the value of a `Number` input prints.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Notation {
    base: Base,
    width: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReadError {
    Malformed,
    TooLarge,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ArithmeticError {
    Overflow,
    DivisionByZero,
    /// A root of a negative number.
    Undefined,
}

impl Number {
    /// Reads a number in a form's text, where a prefix gives the base.
    pub(crate) fn from_literal(text: &str) -> Result<Self, ReadError> {
        let digits = text.trim_start_matches('-');
        let prefixed = [Base::Hexadecimal, Base::Octal, Base::Binary]
            .into_iter()
            .find(|base| base.strip(digits).is_some());
        if prefixed.is_none() && digits.contains(['e', 'E']) {
            return Err(ReadError::Malformed);
        }
        Self::read(text, prefixed.unwrap_or_default())
    }

    /// Reads a number in `base`, with or without its prefix.
    pub(crate) fn read(text: &str, base: Base) -> Result<Self, ReadError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let digits = base.strip(unsigned).unwrap_or(unsigned);
        if !digits.starts_with(|first: char| first.is_digit(base.radix()) || first == '.') {
            return Err(ReadError::Malformed);
        }
        if base == Base::Decimal && digits.contains(['.', 'e', 'E']) {
            let float: f64 = text.parse().map_err(|_| ReadError::Malformed)?;
            return if float.is_finite() {
                Ok(Self::Float(float))
            } else {
                Err(ReadError::TooLarge)
            };
        }
        let magnitude =
            i128::from_str_radix(digits, base.radix()).map_err(|error| match error.kind() {
                IntErrorKind::PosOverflow => ReadError::TooLarge,
                _ => ReadError::Malformed,
            })?;
        let signed = if text.starts_with('-') { -magnitude } else { magnitude };
        i64::try_from(signed).map(Self::Integer).map_err(|_| ReadError::TooLarge)
    }

    /// The nearest `f64`.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Integer(integer) => integer as f64,
            Self::Float(float) => float,
        }
    }

    /// The number as an integer, if it is whole and fits.
    pub(crate) fn whole(self) -> Option<i64> {
        match self {
            Self::Integer(integer) => Some(integer),
            Self::Float(float) if float.fract() == 0.0 => i64::try_from(float as i128).ok(),
            Self::Float(_) => None,
        }
    }

    /// As `whole`, if all its digits can be trusted.
    fn exact(self) -> Option<i64> {
        self.whole().filter(|_| !matches!(self, Self::Float(float) if float.abs() >= FIRST_INEXACT))
    }

    /// Exact, also between an integer and a float that round to the same value.
    pub(crate) fn compare(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => left.cmp(&right),
            (Self::Float(left), Self::Float(right)) => {
                left.partial_cmp(&right).unwrap_or(Ordering::Equal)
            }
            (Self::Float(_), Self::Integer(_)) => other.compare(self).reverse(),
            (Self::Integer(left), Self::Float(right)) => i128::from(left)
                .cmp(&(right as i128))
                .then(Self::Float(0.0).compare(Self::Float(right.fract()))),
        }
    }

    pub(crate) fn apply(self, operator: Operator, right: Self) -> Result<Self, ArithmeticError> {
        let divides =
            matches!(operator, Operator::Divide | Operator::FloorDivide | Operator::Remainder);
        let inverts_zero =
            operator == Operator::Power && self.to_f64() == 0.0 && right.to_f64() < 0.0;
        if divides && right.to_f64() == 0.0 || inverts_zero {
            return Err(ArithmeticError::DivisionByZero);
        }
        let operands = self.exact().zip(right.exact());
        let exact = operands.and_then(|(a, b)| apply_exactly(a.into(), operator, b.into()));
        match (exact.map(i64::try_from), self, right) {
            (Some(Ok(result)), ..) => return Ok(Self::Integer(result)),
            (Some(Err(_)), Self::Integer(_), Self::Integer(_)) => {
                return Err(ArithmeticError::Overflow);
            }
            _ => {}
        }
        match apply_to_floats(self.to_f64(), operator, right.to_f64()) {
            result if result.is_nan() => Err(ArithmeticError::Undefined),
            result if result.is_infinite() => Err(ArithmeticError::Overflow),
            result => Ok(Self::Float(result)),
        }
    }
}

/// `None` if the result is a fraction. The operands fit in 64 bits, so only a power can overflow 128.
fn apply_exactly(left: i128, operator: Operator, right: i128) -> Option<i128> {
    let remainder = || (left % right + right) % right;
    match operator {
        Operator::Add => Some(left + right),
        Operator::Subtract => Some(left - right),
        Operator::Multiply => Some(left * right),
        Operator::Divide => (left % right == 0).then(|| left / right),
        Operator::FloorDivide => Some((left - remainder()) / right),
        Operator::Remainder => Some(remainder()),
        // Past 64 only the exponent's parity matters: the base is -1, 0 or 1, or the result overflows.
        Operator::Power => u32::try_from(right.min(64 + right % 2))
            .ok()
            .map(|exponent| left.saturating_pow(exponent)),
    }
}

fn apply_to_floats(left: f64, operator: Operator, right: f64) -> f64 {
    let remainder = || match left % right {
        rest if rest != 0.0 && (rest < 0.0) != (right < 0.0) => rest + right,
        rest => rest,
    };
    match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        Operator::FloorDivide => ((left - remainder()) / right).round(),
        Operator::Remainder => remainder(),
        Operator::Power => left.powf(right),
    }
}

/// By value: `2` equals `2.0`.
impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.compare(*other).is_eq()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let float = self.to_f64();
        match self.exact() {
            Some(integer) => integer.fmt(formatter),
            // The shortest spelling of the rounded value has no more digits than were kept.
            None => format!("{float:.*e}", SIGNIFICANT_DIGITS - 1)
                .parse()
                .ok()
                .filter(|rounded: &f64| rounded.is_finite())
                .unwrap_or(float)
                .fmt(formatter),
        }
    }
}

impl Base {
    fn radix(self) -> u32 {
        match self {
            Self::Binary => 2,
            Self::Octal => 8,
            Self::Decimal => 10,
            Self::Hexadecimal => 16,
        }
    }

    fn prefix(self) -> &'static str {
        match self {
            Self::Binary => "0b",
            Self::Octal => "0o",
            Self::Decimal => "",
            Self::Hexadecimal => "0x",
        }
    }

    fn strip(self, text: &str) -> Option<&str> {
        let (start, rest) = text.split_at_checked(self.prefix().len())?;
        start.eq_ignore_ascii_case(self.prefix()).then_some(rest)
    }
}

impl Notation {
    /// Pads to as many digits as `largest` has.
    pub fn new(base: Base, largest: Option<Number>) -> Self {
        let magnitude = largest
            .map(|largest| largest.whole().unwrap_or(largest.to_f64() as i64).unsigned_abs());
        let digits = magnitude
            .and_then(|magnitude| magnitude.checked_ilog(base.radix().into()))
            .map_or(0, |log| log + 1);
        Self { base, width: u8::try_from(digits).unwrap_or(0) }
    }

    pub fn print(self, number: Number) -> impl fmt::Display {
        fmt::from_fn(move |formatter| {
            let Some(integer) = number.whole() else { return write!(formatter, "{number}") };
            let (sign, prefix) = (if integer < 0 { "-" } else { "" }, self.base.prefix());
            let (magnitude, width) = (integer.unsigned_abs(), usize::from(self.width));
            match self.base {
                Base::Binary => write!(formatter, "{sign}{prefix}{magnitude:0width$b}"),
                Base::Octal => write!(formatter, "{sign}{prefix}{magnitude:0width$o}"),
                Base::Decimal => write!(formatter, "{number}"),
                Base::Hexadecimal => write!(formatter, "{sign}{prefix}{magnitude:0width$x}"),
            }
        })
    }
}

//! Exact rational numbers that stay on machine integers wherever those suffice.

use std::cmp::Ordering;
use std::fmt::{self, Write as _};
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{One as _, Signed as _, ToPrimitive as _, Zero as _};

/// A fraction in lowest terms. Each value has one representation, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Number {
    /// The denominator is positive, and the numerator is not `i128::MIN`.
    Small(i128, i128),
    Big(Box<BigRational>),
}

/// Every whole number of at most this size is a double, and is its own shortest decimal.
pub(crate) const EXACT_IN_DOUBLE: i64 = 1 << 53;

impl Number {
    pub(crate) const ZERO: Self = Self::Small(0, 1);
    #[cfg(feature = "verify")]
    pub(crate) const ONE: Self = Self::Small(1, 1);

    /// Reads `12` or `0.5`: digits, with at most one point between them.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
        let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
        if !is_digits(whole) || !is_digits(fraction) {
            return None;
        }
        if fraction == "0"
            && let Ok(small) = whole.parse()
        {
            return Some(Self::Small(small, 1));
        }
        let digits = [whole, fraction].concat();
        let digits = match digits.parse() {
            Ok(small) => Self::Small(small, 1),
            Err(_) => Self::from_big(digits.parse::<BigInt>().ok()?.into()),
        };
        Some(&digits * &Self::power_of_ten(-i32::try_from(fraction.len()).ok()?))
    }

    /// The shortest decimal that names a finite double.
    pub(crate) fn from_double(double: f64) -> Option<Self> {
        // Distinct decimals of up to fifteen digits name distinct doubles, so one that names
        // this double is the shortest.
        let millionths = (double * 1e6).round();
        if millionths.abs() < 1e15 && millionths / 1e6 == double {
            return Self::reduced(i128::from(millionths as i64), 1_000_000);
        }
        let mut text = ShortText::default();
        write!(text, "{double:e}").ok()?;
        let (mantissa, exponent) = text.as_str().split_once('e')?;
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let digits = mantissa.bytes().filter(u8::is_ascii_digit);
        let size = digits.fold(0, |size, digit| size * 10 + i128::from(digit - b'0'));
        let scale = Self::power_of_ten(exponent.parse::<i32>().ok()? - places as i32);
        Some(&Self::Small(if double < 0.0 { -size } else { size }, 1) * &scale)
    }

    pub(crate) fn power_of_ten(exponent: i32) -> Self {
        match 10_i128.checked_pow(exponent.unsigned_abs()) {
            Some(power) if exponent < 0 => Self::Small(1, power),
            Some(power) => Self::Small(power, 1),
            None => Self::from_big(BigRational::from(BigInt::from(10)).pow(exponent)),
        }
    }

    pub(crate) fn from_big(big: BigRational) -> Self {
        match (big.numer().to_i128(), big.denom().to_i128()) {
            (Some(numerator), Some(denominator)) if numerator != i128::MIN => {
                Self::Small(numerator, denominator)
            }
            _ => Self::Big(Box::new(big)),
        }
    }

    pub(crate) fn to_big(&self) -> BigRational {
        match self {
            Self::Small(numerator, denominator) => {
                BigRational::new_raw((*numerator).into(), (*denominator).into())
            }
            Self::Big(big) => (**big).clone(),
        }
    }

    /// The nearest double.
    pub(crate) fn to_double(&self) -> f64 {
        self.to_big().to_f64().unwrap_or_default()
    }

    pub(crate) fn to_i64(&self) -> Option<i64> {
        match self {
            Self::Small(numerator, 1) => i64::try_from(*numerator).ok(),
            _ => None,
        }
    }

    pub(crate) fn is_whole(&self) -> bool {
        match self {
            Self::Small(_, denominator) => *denominator == 1,
            Self::Big(big) => big.is_integer(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0, _))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match self {
            Self::Small(numerator, _) => *numerator < 0,
            Self::Big(big) => big.is_negative(),
        }
    }

    pub(crate) fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub(crate) fn floor(&self) -> Self {
        match self {
            Self::Small(_, 1) => self.clone(),
            Self::Small(numerator, denominator) => {
                Self::Small(numerator.div_euclid(*denominator), 1)
            }
            Self::Big(big) => Self::from_big(big.floor()),
        }
    }

    pub(crate) fn ceil(&self) -> Self {
        -&(-self).floor()
    }

    /// The quotient, or nothing for a zero divisor.
    pub(crate) fn divide(&self, divisor: &Self) -> Option<Self> {
        let inverse = match divisor {
            Self::Small(0, _) => return None,
            Self::Small(numerator, denominator) => {
                Self::Small(denominator * numerator.signum(), numerator.abs())
            }
            Self::Big(big) => Self::from_big(big.recip()),
        };
        Some(self * &inverse)
    }

    /// The Euclidean remainder, which is never negative, or nothing for a zero divisor.
    pub(crate) fn remainder(&self, divisor: &Self) -> Option<Self> {
        if let (Some(dividend), Some(divisor @ 1..)) = (self.to_i64(), divisor.to_i64()) {
            return Some(dividend.rem_euclid(divisor).into());
        }
        let size = divisor.abs();
        Some(self - &(&self.divide(&size)?.floor() * &size))
    }

    /// The digits of a number that has a finite decimal form.
    pub(crate) fn to_decimal(&self) -> Option<String> {
        let big = self.to_big();
        let twos = big.denom().trailing_zeros().unwrap_or(0);
        let (mut rest, mut fives) = (big.denom() >> twos, 0);
        while (&rest % 5_u8).is_zero() {
            rest /= 5_u8;
            fives += 1;
        }
        if !rest.is_one() {
            return None;
        }
        let places = usize::try_from(twos.max(fives)).ok()?;
        let scaled = big.numer().abs() * num_traits::pow(BigInt::from(10), places) / big.denom();
        let mut text = scaled.to_string();
        if places > 0 {
            text.insert_str(0, &"0".repeat((places + 1).saturating_sub(text.len())));
            text.insert(text.len() - places, '.');
        }
        Some(if self.is_negative() { format!("-{text}") } else { text })
    }

    /// Brings a fraction with a positive denominator to lowest terms.
    #[inline]
    fn reduced(numerator: i128, denominator: i128) -> Option<Self> {
        if numerator == i128::MIN {
            return None;
        }
        if denominator == 1 {
            return Some(Self::Small(numerator, 1));
        }
        // Division is several times faster on 64 bits.
        if let (Ok(numerator), Ok(denominator)) =
            (i64::try_from(numerator), i64::try_from(denominator))
        {
            let common = numerator.unsigned_abs().gcd(&denominator.unsigned_abs()).cast_signed();
            return Some(Self::Small((numerator / common).into(), (denominator / common).into()));
        }
        let common = numerator.gcd(&denominator);
        Some(Self::Small(numerator / common, denominator / common))
    }

    /// Tries an operation on the four machine integers, then on big ones.
    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl FnOnce(i128, i128, i128, i128) -> Option<(i128, i128)>,
        big: fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        if let (Self::Small(a, b), Self::Small(c, d)) = (self, other)
            && let Some((numerator, denominator)) = small(*a, *b, *c, *d)
            && let Some(result) = Self::reduced(numerator, denominator)
        {
            return result;
        }
        Self::from_big(big(self.to_big(), other.to_big()))
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self::Small(whole.into(), 1)
    }
}

impl From<u64> for Number {
    fn from(whole: u64) -> Self {
        Self::Small(whole.into(), 1)
    }
}

impl From<usize> for Number {
    fn from(count: usize) -> Self {
        Self::from(count as u64)
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        let small = |a: i128, b: i128, c: i128, d: i128| {
            if b == d {
                return Some((a.checked_add(c)?, b));
            }
            Some((a.checked_mul(d)?.checked_add(c.checked_mul(b)?)?, b.checked_mul(d)?))
        };
        self.combine(other, small, Add::add)
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        self.add(&-other)
    }
}

impl Mul for &Number {
    type Output = Number;

    fn mul(self, other: Self) -> Number {
        self.combine(other, |a, b, c, d| Some((a.checked_mul(c)?, b.checked_mul(d)?)), Mul::mul)
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        match self {
            Number::Small(numerator, denominator) => Number::Small(-numerator, *denominator),
            Number::Big(big) => Number::from_big(-&**big),
        }
    }
}

impl Ord for Number {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Small(a, b), Self::Small(c, d)) = (self, other) {
            if b == d {
                return a.cmp(c);
            }
            if let (Some(left), Some(right)) = (a.checked_mul(*d), c.checked_mul(*b)) {
                return left.cmp(&right);
            }
        }
        // The library's own comparison recurses once for each term of a continued fraction.
        let (left, right) = (self.to_big(), other.to_big());
        (left.numer() * right.denom()).cmp(&(right.numer() * left.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A decimal where there is one, and otherwise a fraction such as `1/3`.
impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Small(whole, 1) = self {
            return whole.fmt(formatter);
        }
        match self.to_decimal() {
            Some(decimal) => formatter.write_str(&decimal),
            None => self.to_big().fmt(formatter),
        }
    }
}

/// The double for the decimal that a single-precision number prints as: `0.1_f32` is one tenth.
pub(crate) fn widen(single: f32) -> f64 {
    let mut text = ShortText::default();
    let written = write!(text, "{single:e}").ok();
    written.and_then(|()| text.as_str().parse().ok()).unwrap_or(f64::NAN)
}

/// Room on the stack for any double in scientific notation.
#[derive(Default)]
struct ShortText {
    bytes: [u8; 32],
    length: usize,
}

impl ShortText {
    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let end = self.length + text.len();
        self.bytes.get_mut(self.length..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.length = end;
        Ok(())
    }
}

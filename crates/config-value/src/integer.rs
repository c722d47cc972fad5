//! Whole numbers over all of `i64` and `u64`.

use std::cmp::Ordering;
use std::fmt;

/// A whole number from `i64::MIN` to `u64::MAX`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(Signed);

// An `i128` would double the alignment of every value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Signed {
    Negative(i64),
    Natural(u64),
}

impl Integer {
    /// The number, if it fits `i64` or `u64`.
    #[inline]
    pub fn new(number: i128) -> Option<Self> {
        u64::try_from(number)
            .map(Self::from)
            .or_else(|_| i64::try_from(number).map(Self::from))
            .ok()
    }

    /// The number in a type that holds them all.
    #[inline]
    pub fn get(self) -> i128 {
        match self.0 {
            Signed::Negative(number) => number.into(),
            Signed::Natural(number) => number.into(),
        }
    }

    /// The number, if it fits `i64`.
    #[inline]
    pub fn as_i64(self) -> Option<i64> {
        self.get().try_into().ok()
    }

    /// The number, if it is not negative.
    #[inline]
    pub fn as_u64(self) -> Option<u64> {
        self.get().try_into().ok()
    }

    /// The nearest float.
    #[inline]
    pub fn to_f64(self) -> f64 {
        match self.0 {
            Signed::Negative(number) => number as f64,
            Signed::Natural(number) => number as f64,
        }
    }

    /// Compares with a float exactly, where converting either one would round. `None` for NaN.
    #[inline]
    pub fn compare_float(self, float: f64) -> Option<Ordering> {
        match self.to_f64().partial_cmp(&float)? {
            // The float is then whole and in range, so the cast is exact.
            Ordering::Equal => Some(self.get().cmp(&(float as i128))),
            unequal => Some(unequal),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(number: i64) -> Self {
        Self(u64::try_from(number).map_or(Signed::Negative(number), Signed::Natural))
    }
}

impl From<u64> for Integer {
    #[inline]
    fn from(number: u64) -> Self {
        Self(Signed::Natural(number))
    }
}

impl From<i32> for Integer {
    #[inline]
    fn from(number: i32) -> Self {
        i64::from(number).into()
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.get(), f)
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

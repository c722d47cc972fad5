//! What the three readers share.
//!
//! A reader returns the fault that it cannot read past, which is a syntax error or a limit. It adds
//! the others, such as repeated keys, to the report and goes on.

use crate::{Integer, Kind};
#[cfg(any(feature = "json", feature = "yaml"))]
use crate::{Key, Table, Value};

/// Reads digits, with an optional sign, whose form has been checked. `None` if out of range.
pub(super) fn integer(digits: &str, radix: u32) -> Option<Kind> {
    i128::from_str_radix(digits, radix).ok().and_then(Integer::new).map(Kind::Integer)
}

/// Reads a decimal float whose form has been checked. `None` if it would round to infinity.
pub(super) fn float(digits: &str) -> Option<Kind> {
    digits.parse().ok().filter(|number: &f64| number.is_finite()).map(Kind::Float)
}

/// Adds an entry, unless its key is taken. Then it gives that key as first and as now written.
#[cfg(any(feature = "json", feature = "yaml"))]
pub(super) fn insert_new(table: &mut Table, key: Key, value: Value) -> Option<(Key, Key)> {
    // Repeats are rare, so undoing one is cheaper than looking for every key twice.
    let (first, value) = table.insert(key, value)?;
    let (second, _) = table.insert(first.clone(), value)?;
    Some((first, second))
}

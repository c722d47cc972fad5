//! The value that no type accepts.

use std::cell::Cell;

use super::tree::Id;
use crate::serde::error::Problem;
use crate::serde::want::Want;

/// A veil is a byte that is not UTF-8, so that no type takes it for text, then this, then its two
/// numbers in octal.
const MARK: &str = "config-value veil";

/// Stands for one value under one spelling of its key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::serde) struct Veil {
    pub(super) slot: Id,
    pub(super) spelling: usize,
}

thread_local! {
    /// The first refusal of the current run. A flattened `Option` drops the error and becomes `None`,
    /// and serde makes errors without a context, so there is no other way to learn what it wanted.
    /// It is emptied before and after each run.
    static REFUSAL: Cell<Option<(Veil, Want)>> = const { Cell::new(None) };
}

impl Veil {
    pub(super) fn to_bytes(self) -> Vec<u8> {
        // Every run makes many of these, and `format!` would be most of its time.
        let mut bytes = Vec::with_capacity(1 + MARK.len() + 16);
        bytes.push(0xFF);
        bytes.extend_from_slice(MARK.as_bytes());
        for number in [self.slot, self.spelling] {
            let places = (0..=number.checked_ilog2().unwrap_or(0) / 3).rev();
            bytes.push(b' ');
            bytes.extend(places.map(|place| b'0' + (number >> (3 * place) & 7) as u8));
        }
        bytes
    }

    pub(in crate::serde) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Self::parse(str::from_utf8(bytes.strip_prefix(&[0xFF])?).ok()?)
    }

    /// An unknown variant is reported as text, with its first byte replaced.
    pub(in crate::serde) fn from_text(text: &str) -> Option<Self> {
        Self::parse(text.strip_prefix(char::REPLACEMENT_CHARACTER)?)
    }

    fn parse(text: &str) -> Option<Self> {
        let (slot, spelling) = text.strip_prefix(MARK)?.trim_start().split_once(' ')?;
        let number = |digits| usize::from_str_radix(digits, 8).ok();
        Some(Self { slot: number(slot)?, spelling: number(spelling)? })
    }

    pub(in crate::serde) fn refused(self, want: Want) -> Problem {
        let _ = REFUSAL
            .try_with(|first| first.set(first.take().or_else(|| Some((self, want.clone())))));
        Problem::Veiled(self, want)
    }

    pub(super) fn take_refusal() -> Option<(Self, Want)> {
        REFUSAL.try_with(Cell::take).ok().flatten()
    }
}

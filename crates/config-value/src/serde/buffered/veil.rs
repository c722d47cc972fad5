//! The value that no type accepts.

use std::cell::Cell;

use super::tree::Id;
use crate::serde::error::Problem;
use crate::serde::want::Want;

/// Follows a byte that is not UTF-8, so that no type takes a veil for text.
const MARK: &str = "config-value veil ";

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
        [&[0xFF], format!("{MARK}{} {}", self.slot, self.spelling).as_bytes()].concat()
    }

    pub(in crate::serde) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Self::parse(str::from_utf8(bytes.strip_prefix(&[0xFF])?).ok()?)
    }

    /// An unknown variant is reported as text, with its first byte replaced.
    pub(in crate::serde) fn from_text(text: &str) -> Option<Self> {
        Self::parse(text.strip_prefix(char::REPLACEMENT_CHARACTER)?)
    }

    fn parse(text: &str) -> Option<Self> {
        let (slot, spelling) = text.strip_prefix(MARK)?.split_once(' ')?;
        Some(Self { slot: slot.parse().ok()?, spelling: spelling.parse().ok()? })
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

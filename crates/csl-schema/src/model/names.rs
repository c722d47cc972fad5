//! Finding a text among a table's keys or an enum's choices, which validation does for most values.

use foldhash::HashMap;

/// Up to this many names, comparing them one by one beats hashing.
const FEW: usize = 12;

/// Texts in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    prints: Vec<Print>,
    positions: HashMap<Box<str>, usize>,
}

impl Names {
    pub fn push(&mut self, name: &str) {
        self.positions.entry(name.into()).or_insert(self.prints.len());
        self.prints.push(Print::of(name));
    }

    /// Where `name` is. Documents mostly follow the schema's order, so `guess` is tried first.
    #[inline(always)]
    pub fn position(&self, name: &str, guess: usize) -> Option<usize> {
        let print = Print::of(name);
        if print.is_whole() {
            if self.prints.get(guess) == Some(&print) {
                return Some(guess);
            } else if self.prints.len() <= FEW {
                return self.prints.iter().position(|other| *other == print);
            }
        }
        self.look_up(name)
    }

    #[inline(never)]
    fn look_up(&self, name: &str) -> Option<usize> {
        self.positions.get(name).copied()
    }
}

/// The length and both ends of a text. Comparing three words beats a call to `memcmp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Print {
    head: u64,
    length: usize,
    tail: u64,
}

impl Print {
    #[inline(always)]
    fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let (head, tail) =
            if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
                (u64::from_le_bytes(*head), u64::from_le_bytes(*tail))
            } else if let (Some(head), Some(tail)) = (bytes.first_chunk(), bytes.last_chunk()) {
                (u32::from_le_bytes(*head).into(), u32::from_le_bytes(*tail).into())
            } else if let (Some(head), Some(&tail)) = (bytes.first_chunk(), bytes.last()) {
                (u16::from_le_bytes(*head).into(), tail.into())
            } else {
                (bytes.first().copied().unwrap_or(0).into(), 0)
            };
        Self { head, length: bytes.len(), tail }
    }

    /// Whether the two ends cover the text.
    #[inline(always)]
    fn is_whole(self) -> bool {
        self.length <= 16
    }
}

/// Equality of texts that are mostly short.
#[inline(always)]
pub(crate) fn same_text(a: &str, b: &str) -> bool {
    a.len() == b.len()
        && if Print::of(a).is_whole() { Print::of(a) == Print::of(b) } else { a == b }
}

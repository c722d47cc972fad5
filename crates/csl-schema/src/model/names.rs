//! Finding a text among a table's keys or an enum's choices, which validation does for most values.

use foldhash::HashMap;

/// Up to this many names, a clash of two is worth a search for another multiplier.
const FEW: usize = 32;
const FIRST_MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;
const MULTIPLIERS_TO_TRY: usize = 16;

/// Texts, each with the number that it was added under.
///
/// A small table of [`Print`]s answers for nearly every name. Long ones, and those that found their
/// slot taken, are left to the hash map.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// A power of two long.
    slots: Vec<(Print, usize)>,
    multiplier: u64,
    numbers: HashMap<Box<str>, usize>,
}

impl Names {
    pub fn insert(&mut self, name: &str, number: usize) {
        self.numbers.insert(name.into(), number);
        let has_room = self.numbers.len() * 4 <= self.slots.len();
        let is_few = self.numbers.len() <= FEW;
        if has_room && (occupy(&mut self.slots, self.multiplier, name, number) || !is_few) {
            return;
        }
        self.multiplier = 1;
        for _ in 0..if is_few { MULTIPLIERS_TO_TRY } else { 1 } {
            self.multiplier = self.multiplier.wrapping_mul(FIRST_MULTIPLIER);
            if self.refill() {
                return;
            }
        }
    }

    /// Fills the slots anew, and tells whether no two names clashed.
    fn refill(&mut self) -> bool {
        let Self { slots, multiplier, numbers } = self;
        *slots = vec![(Print::NONE, 0); (numbers.len() * 4).next_power_of_two()];
        let placed = numbers.iter().filter(|(name, at)| occupy(slots, *multiplier, name, **at));
        placed.count() == numbers.len()
    }

    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<usize> {
        let print = Print::of(name);
        match self.slots.get(print.slot(self.multiplier, self.slots.len()))? {
            (found, number) if *found == print => Some(*number),
            _ => self.search(name),
        }
    }

    #[inline(never)]
    fn search(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }
}

/// Puts a name in its slot. This fails only if another has it.
fn occupy(slots: &mut [(Print, usize)], multiplier: u64, name: &str, number: usize) -> bool {
    let print = Print::of(name);
    let slot = &mut slots[print.slot(multiplier, slots.len())];
    // A print that does not cover its text could stand for another.
    if print.is_whole() && slot.0 == Print::NONE {
        *slot = (print, number);
    }
    !print.is_whole() || slot.0 == print
}

/// The length and both ends of a text. Comparing three words beats a call to `memcmp`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Print {
    head: u64,
    length: usize,
    tail: u64,
}

impl Print {
    /// No text has this.
    const NONE: Self = Self { head: 0, length: usize::MAX, tail: 0 };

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

    #[inline(always)]
    fn slot(self, multiplier: u64, slots: usize) -> usize {
        let hash = (self.head ^ self.tail.rotate_left(21)).wrapping_mul(multiplier) >> 40;
        hash as usize & slots.wrapping_sub(1)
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

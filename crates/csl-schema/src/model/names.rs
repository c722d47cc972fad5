//! Finding a text among a table's keys or an enum's choices, which validation does for most values.

use foldhash::HashMap;

/// Texts, each with the number that it was added under.
///
/// A small table of [`Print`]s answers for nearly every name. Long ones, and those that found their
/// slots taken, are left to the hash map.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    /// A power of two long. A name is in the slot of its hash or the next, unless both were taken.
    slots: Vec<(Print, usize)>,
    numbers: HashMap<Box<str>, usize>,
}

impl Names {
    pub fn insert(&mut self, name: &str, number: usize) {
        self.numbers.insert(name.into(), number);
        if self.numbers.len() * 4 <= self.slots.len() {
            return occupy(&mut self.slots, name, number);
        }
        self.slots = vec![(Print::NONE, 0); (self.numbers.len() * 4).next_power_of_two()];
        self.numbers.iter().for_each(|(name, &number)| occupy(&mut self.slots, name, number));
    }

    #[inline(always)]
    pub fn get(&self, name: &str) -> Option<usize> {
        let print = Print::of(name);
        match self.slots.get(print.hash() & self.slots.len().wrapping_sub(1))? {
            (found, number) if *found == print => Some(*number),
            _ => self.search(name),
        }
    }

    #[inline(never)]
    fn search(&self, name: &str) -> Option<usize> {
        let print = Print::of(name);
        for slot in slots_of(print, self.slots.len()) {
            match self.slots[slot] {
                (found, number) if found == print => return Some(number),
                (Print::NONE, _) => return None,
                _ => {}
            }
        }
        self.numbers.get(name).copied()
    }
}

fn occupy(slots: &mut [(Print, usize)], name: &str, number: usize) {
    let print = Print::of(name);
    if let Some(free) = slots_of(print, slots.len()).find(|&slot| slots[slot].0 == Print::NONE) {
        slots[free] = (print, number);
    }
}

/// The slots in which a print may be. One that does not cover its text has none.
fn slots_of(print: Print, slots: usize) -> impl Iterator<Item = usize> {
    let count = if print.is_whole() { 2 } else { 0 };
    (0..count).map(move |step| (print.hash() + step) & (slots - 1))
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
    fn hash(self) -> usize {
        ((self.head ^ self.tail.rotate_left(21)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize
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

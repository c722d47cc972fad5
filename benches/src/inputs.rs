//! Generated inputs. They come from a fixed seed, so every run has the same ones.

pub mod catalog;
pub mod fleet;
pub mod form;
pub mod policy;

use std::ops::Range;

use fastrand::Rng;

const WORDS: [&str; 12] = [
    "billing",
    "search",
    "orders",
    "mail",
    "gateway",
    "ledger",
    "images",
    "reports",
    "sessions",
    "inventory",
    "shipping",
    "auth",
];

/// The text that `piece` gives for each of `numbers`, one after the other.
pub fn each(numbers: Range<usize>, piece: impl FnMut(usize) -> String) -> String {
    numbers.map(piece).collect()
}

fn seeded() -> Rng {
    Rng::with_seed(1)
}

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.u32(..) as usize % choices.len()]
}

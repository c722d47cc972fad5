//! The fields that a key may stand for, when the type does not list them.

use crate::Text;

/// The spellings that `rename_all` gives to the fields that a loose key matches, its own first.
pub(super) fn spellings(key: &str) -> Vec<Text> {
    let (snake, kebab) = (snake_case(key), kebab_case(key));
    let upper = [snake.to_uppercase(), kebab.to_uppercase()];
    let camel =
        [with_first(key, char::to_ascii_lowercase), with_first(key, char::to_ascii_uppercase)];
    let mut all = vec![Text::from(key)];
    for spelling in [snake, kebab].into_iter().chain(camel).chain(upper) {
        if !all.iter().any(|known| known.as_str() == spelling) {
            all.push(spelling.into());
        }
    }
    all
}

pub(super) fn snake_case(key: &str) -> String {
    key.to_lowercase().replace('-', "_")
}

pub(super) fn kebab_case(key: &str) -> String {
    key.to_lowercase().replace('_', "-")
}

pub(super) fn with_first(key: &str, change: fn(&char) -> char) -> String {
    let mut letters = key.chars();
    letters.next().iter().map(change).chain(letters).collect()
}

/// Every name that is one slip of the hand away from a key.
pub(super) fn slips(key: &str) -> Vec<Text> {
    const LONGEST: usize = 32;
    let letters: Vec<char> = snake_case(key).chars().collect();
    let mut all = spellings(key).split_off(1);
    for position in (0..=letters.len()).filter(|_| letters.len() <= LONGEST) {
        let (before, after) = letters.split_at(position);
        let mut add = |middle: &[char], skipped: usize| {
            let rest = after.iter().skip(skipped);
            all.push(before.iter().chain(middle).chain(rest).collect::<String>().into());
        };
        add(&[], 1);
        if let [first, second, ..] = after {
            add(&[*second, *first], 2);
        }
        for letter in ('a'..='z').chain(['_']) {
            add(&[letter], 0);
            add(&[letter], 1);
        }
    }
    all.sort_unstable_by(|a, b| a.as_str().cmp(b));
    all.dedup();
    all
}

//! The fields that a key may stand for, when the type does not list them.

use crate::{Key, Text, loose};

/// Longer keys are data, not names that someone mistyped.
const LONGEST: usize = 32;

/// Whether a key stands for a field. The loader cannot see the fields of a buffered type, so it is
/// here that `MAX_RETRIES` finds `maxRetries`.
pub(super) fn is_field(key: &Key, field: &str) -> bool {
    let is_variable = key.is_loose() && key.span().variable().is_some();
    key.matches(field) || (is_variable && loose::same_key(&key.as_str().replace('_', ""), field))
}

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

/// The names that are one slip of the hand away from a key, or are the key in camel case.
pub(super) fn slips(key: &str) -> Vec<Text> {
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
    all.extend(humps(key));
    all.sort_unstable_by(|a, b| a.as_str().cmp(b));
    all.dedup();
    all
}

/// A key without its separators, with up to two capitals after its first letter.
fn humps(key: &str) -> Vec<Text> {
    let letters: Vec<char> = snake_case(key).replace('_', "").chars().collect();
    let length = if letters.len() <= LONGEST { letters.len() } else { 0 };
    let mut all = Vec::new();
    for (first, second) in
        (1..length).flat_map(|first| (first..length).map(move |second| (first, second)))
    {
        let mut name = letters.clone();
        name[first].make_ascii_uppercase();
        name[second].make_ascii_uppercase();
        let name = String::from_iter(name);
        all.extend([with_first(&name, char::to_ascii_uppercase).into(), name.into()]);
    }
    all
}

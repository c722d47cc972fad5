//! From a variable's name to the key that it sets.
//!
//! `__` always steps into a table. A single `_` may do so too, or join the words of one key, and
//! only a schema or a Rust type can tell which: `DB_POOL_SIZE` is `db.pool_size` if that exists.

use config_value::{Key, Kind, Step, Text, Value};

/// What a schema or a Rust type allows in the table at a path.
pub(crate) type Guide<'a> = &'a dyn Fn(&[Step]) -> Keys;

#[derive(Default)]
pub(crate) struct Keys {
    pub(crate) named: Vec<Text>,
    /// Whether other keys are allowed too, as in a map.
    pub(crate) is_open: bool,
    /// Whether it may be a list, whose elements go by their positions.
    pub(crate) is_list: bool,
}

impl Keys {
    pub(crate) const ANY: Self = Self { named: Vec::new(), is_open: true, is_list: false };
    pub(crate) const LIST: Self = Self { named: Vec::new(), is_open: false, is_list: true };

    fn is_scalar(&self) -> bool {
        self.named.is_empty() && !self.is_open && !self.is_list
    }
}

/// A longer name is split only at `__`, which bounds the search.
const MOST_WORDS: usize = 24;

pub(super) struct Resolver<'a> {
    pub(super) data: &'a Value,
    pub(super) guide: Option<Guide<'a>>,
}

/// One way to read a name, as far as it has come.
#[derive(Clone, Default)]
struct Reading {
    path: Vec<Step>,
    cost: Cost,
    /// The last key was cut from the middle of a part without being known, so the next must be known.
    is_guess: bool,
}

/// The best reading leaves the fewest words unexplained. Fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    undeclared_words: usize,
    words_in_open_keys: usize,
    /// Keys that fit only if the breaks between words are ignored.
    blurred_keys: usize,
}

impl Resolver<'_> {
    /// The paths that fit the `__`-separated parts of a name best. There is at least one.
    pub(super) fn resolve(&self, parts: &[&str]) -> Vec<Vec<Step>> {
        let words: usize = parts.iter().map(|part| part.split('_').count()).sum();
        let may_split = self.guide.is_some() && words <= MOST_WORDS;
        let mut readings = vec![Reading::default()];
        for part in parts {
            let mut next = Vec::new();
            for reading in readings {
                self.read(reading, part, may_split, &mut next);
            }
            // Keys that differ only in letter case could double the readings at every part.
            next.sort_by_key(|reading| reading.cost);
            next.truncate(64);
            readings = next;
        }
        let best = readings.first().map(|reading| reading.cost).unwrap_or_default();
        readings.retain(|reading| reading.cost == best);
        // Between readings that fit nothing there is no choice to make: the key is unknown either way.
        if best.undeclared_words > 0 {
            readings.truncate(1);
        }
        readings.into_iter().map(|reading| reading.path).collect()
    }

    /// Adds to `found` every way in which `reading` can go on through all of `rest`.
    fn read(&self, reading: Reading, rest: &str, may_split: bool, found: &mut Vec<Reading>) {
        let keys = self.keys_at(&reading.path);
        let breaks = rest
            .match_indices('_')
            .filter(|_| may_split)
            .map(|(at, _)| (&rest[..at], Some(&rest[at + 1..])));
        for (head, tail) in breaks.chain([(rest, None)]) {
            for next in reading.steps(head, tail.is_some(), &keys) {
                match tail {
                    None => found.push(next),
                    Some(tail) if !self.keys_at(&next.path).is_scalar() => {
                        self.read(next, tail, may_split, found)
                    }
                    Some(_) => {}
                }
            }
        }
    }

    /// What the guide allows, with the keys that the data already has where the guide names none
    /// or allows any.
    fn keys_at(&self, path: &[Step]) -> Keys {
        let mut keys = self.guide.map_or(Keys::ANY, |guide| guide(path));
        match path.iter().try_fold(self.data, Value::step).map(Value::kind) {
            Some(Kind::Array(_)) => keys = Keys::LIST,
            Some(Kind::Table(table)) if keys.is_open || keys.named.is_empty() => {
                let is_new = |key: &&Key| !keys.named.iter().any(|name| key.matches(name));
                let new: Vec<Text> =
                    table.keys().filter(is_new).map(|key| key.name().clone()).collect();
                keys.named.extend(new);
            }
            _ => {}
        }
        keys
    }
}

impl Reading {
    /// The readings that take `head` as the next step.
    fn steps(&self, head: &str, is_cut: bool, keys: &Keys) -> Vec<Self> {
        if let Some(index) = head.parse().ok().filter(|_| keys.is_list) {
            return vec![self.with_step(Step::Index(index))];
        }
        let head_letters = letters(head);
        let fitting = keys.named.iter().filter(|name| letters(name) == head_letters);
        let known: Vec<Self> = fitting.map(|name| self.with_known_key(name, head)).collect();
        if !known.is_empty() || self.is_guess || (is_cut && !keys.is_open) {
            return known;
        }
        let mut next = self.with_step(Step::Key(head.to_lowercase().into()));
        let count = if keys.is_open {
            &mut next.cost.words_in_open_keys
        } else {
            &mut next.cost.undeclared_words
        };
        *count += head.split('_').count();
        next.is_guess = is_cut;
        vec![next]
    }

    fn with_known_key(&self, name: &Text, head: &str) -> Self {
        let mut next = self.with_step(Step::Key(name.clone()));
        next.cost.blurred_keys += usize::from(snake_case(name) != snake_case(head));
        next
    }

    fn with_step(&self, step: Step) -> Self {
        Self { path: [self.path.as_slice(), &[step]].concat(), cost: self.cost, is_guess: false }
    }
}

fn letters(name: &str) -> String {
    snake_case(name).replace('_', "")
}

/// `maxRetries`, `max-retries` and `MAX_RETRIES` all give `max_retries`.
fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    let mut follows_lowercase = false;
    for character in name.chars() {
        if character.is_uppercase() && follows_lowercase {
            snake.push('_');
        }
        follows_lowercase = character.is_lowercase();
        snake.extend(character.to_lowercase().map(|lower| if lower == '-' { '_' } else { lower }));
    }
    snake
}

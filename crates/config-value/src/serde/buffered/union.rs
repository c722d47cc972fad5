//! The readings of a value that an untagged enum is offered.
//!
//! The first try takes text for a number or boolean where that loses nothing (`42`, but not `0042`).
//! Later tries depart from that in one place, then in two, and so on, up to a limit. The elements of
//! a list are read alike, so the search does not grow with its length.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::spelling::{kebab_case, snake_case, with_first};
use super::{Veil, weight};
use crate::serde::scalar;
use crate::serde::want::Moment;
use crate::{Key, Kind, Path, Step, Table, Text, Value};

/// Every search may take this many tries, and more while they add up to few enough values.
pub(super) const FEWEST_TRIES: usize = 24;
const MOST_VALUES: usize = 50_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reading {
    Text,
    Number,
    Bool,
    Duration,
    Instant,
    OwnValue,
    List,
    ListOfText,
    // For the variants of an enum inside the untagged one.
    Lower,
    Capitalized,
}

const READINGS: [Reading; 10] = {
    use Reading::*;
    [Text, Number, Bool, Duration, Instant, OwnValue, List, ListOfText, Lower, Capitalized]
};

/// A path without its indexes, by its number. The enum's own value is at place 0.
pub(super) type Place = usize;

/// One way to read the enum's value.
#[derive(Clone, Default)]
pub(super) struct Choice {
    readings: Vec<(Place, Reading)>,
    /// How loose keys are spelt, if not as they were written.
    style: Option<fn(&str) -> String>,
    veiled: Option<Place>,
    /// Whether a value that stands for a list is repeated, more often than any struct has fields.
    is_stretched: bool,
}

const STRETCH: usize = 64;

impl Choice {
    pub(super) fn veiling(&self, place: Place) -> Self {
        Self { veiled: Some(place), ..self.clone() }
    }

    /// The same with long lists, if it makes a list of anything.
    pub(super) fn stretched(&self) -> Option<Self> {
        let makes_list = self.readings.iter().any(|(_, reading)| reading.is_list());
        makes_list.then(|| Self { is_stretched: true, ..self.clone() })
    }
}

impl Reading {
    fn is_list(self) -> bool {
        matches!(self, Self::List | Self::ListOfText)
    }
}

/// The enum's value, and the ways to read it.
pub(super) struct Union {
    value: Value,
    /// By the place of the table, and the key.
    places: HashMap<(Place, Text), Place>,
    /// The place of the table, and the key, for each place after the first.
    keys: Vec<(Place, Key)>,
    departures: Vec<(Place, Reading)>,
    /// The spellings that turned out to be fields.
    pub(super) spellings: HashMap<Place, Text>,
    pub(super) most_tries: usize,
}

impl Union {
    pub(super) fn new(value: Value) -> Self {
        let mut union = Self {
            value: Value::default(),
            places: HashMap::default(),
            keys: Vec::new(),
            departures: Vec::new(),
            spellings: HashMap::default(),
            most_tries: FEWEST_TRIES + MOST_VALUES / (weight(&value, MOST_VALUES) + 10),
        };
        union.survey(&value, 0);
        union.departures.sort_unstable_by_key(|&(place, reading)| (reading, place));
        union.departures.dedup();
        Self { value, ..union }
    }

    fn survey(&mut self, value: &Value, place: Place) {
        let applies = |reading: &Reading| match reading {
            Reading::List => value.as_array().is_none() && value.elements().is_some(),
            _ => read(value, *reading).is_some_and(|read| read != natural(value)),
        };
        self.departures
            .extend(READINGS.into_iter().filter(applies).map(|reading| (place, reading)));
        for element in value.as_array().into_iter().flatten() {
            self.survey(element, place);
        }
        for (key, entry) in value.as_table().into_iter().flatten() {
            let inner = *self.places.entry((place, key.name().clone())).or_insert_with(|| {
                self.keys.push((place, key.clone()));
                self.keys.len()
            });
            self.survey(entry, inner);
        }
    }

    /// The choices, those with the fewest departures first.
    pub(super) fn choices(&self) -> impl Iterator<Item = Choice> {
        let changes = |style: &fn(&str) -> String| {
            self.keys.iter().any(|(_, key)| key.is_loose() && style(key.as_str()) != key.as_str())
        };
        let styles: Vec<_> =
            [snake_case, kebab_case].into_iter().filter(changes).map(Some).collect();
        // Each is a set of departures, with the first that may still be added to it.
        let mut sets = VecDeque::from([(Vec::new(), 0)]);
        let larger = std::iter::from_fn(move || {
            loop {
                let (set, next) = sets.front_mut()?;
                let Some(&departure) = self.departures.get(*next) else {
                    sets.pop_front();
                    continue;
                };
                *next += 1;
                if set.iter().all(|(place, _)| *place != departure.0) {
                    let larger = ([set.as_slice(), &[departure]].concat(), *next);
                    sets.push_back(larger.clone());
                    return Some(larger.0);
                }
            }
        });
        let all_text =
            self.departures.iter().copied().filter(|(_, reading)| *reading == Reading::Text);
        let all_text = Some(all_text.collect::<Vec<_>>()).filter(|set| set.len() > 1);
        std::iter::once(Vec::new()).chain(all_text).chain(larger).flat_map(move |readings| {
            let styles = std::iter::once(None).chain(styles.clone());
            styles.map(move |style| Choice {
                readings: readings.clone(),
                style,
                ..Choice::default()
            })
        })
    }

    pub(super) fn build(&self, choice: &Choice) -> Value {
        self.build_at(&self.value, 0, choice, false)
    }

    fn build_at(&self, value: &Value, place: Place, choice: &Choice, is_element: bool) -> Value {
        if choice.veiled == Some(place) {
            return Kind::Bytes(Veil { slot: 0, spelling: 0 }.to_bytes()).into();
        }
        let reading =
            choice.readings.iter().find(|(at, _)| *at == place).map(|(_, reading)| *reading);
        let is_list =
            value.as_array().is_some() || (!is_element && reading.is_some_and(Reading::is_list));
        if is_list && let Some(elements) = value.elements() {
            let is_stretched =
                choice.is_stretched && value.as_array().is_none() && elements.len() == 1;
            let count = if is_stretched { STRETCH } else { elements.len() };
            let elements = elements.iter().cycle().take(count);
            let built = elements.map(|element| self.build_at(element, place, choice, true));
            return built.collect::<Vec<_>>().into();
        }
        match (reading.and_then(|reading| read(value, reading)), value.as_table()) {
            (Some(read), _) => read,
            (None, Some(table)) => self.build_table(table, place, choice).into(),
            (None, None) => natural(value),
        }
    }

    fn build_table(&self, table: &Table, place: Place, choice: &Choice) -> Table {
        let mut built = Table::with_capacity(table.len());
        for (key, entry) in table {
            let inner = self.place_of(place, key);
            let style = choice.style.filter(|_| key.is_loose());
            let styled = || style.map(|style| style(key.as_str()).into());
            // Two keys must not become one, or the first would be lost.
            let is_free = |name: &Text| table.get(name).is_none() && built.get(name).is_none();
            let name = self.spellings.get(&inner).cloned().or_else(styled).filter(is_free);
            let name = name.unwrap_or_else(|| key.name().clone());
            built.insert(name, self.build_at(entry, inner, choice, false));
        }
        built
    }

    /// The places that have a key, each after that of its table.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> + use<> {
        1..=self.keys.len()
    }

    /// The places of the entries of the value itself.
    pub(super) fn outer_places(&self) -> impl Iterator<Item = Place> {
        self.value.as_table().into_iter().flatten().map(|(key, _)| self.place_of(0, key))
    }

    pub(super) fn key(&self, place: Place) -> &Key {
        &self.keys[place - 1].1
    }

    pub(super) fn is_within(&self, place: Place, outer: Place) -> bool {
        let table_of = |place: &Place| Some(self.keys.get(place.checked_sub(1)?)?.0);
        std::iter::successors(Some(place), table_of).any(|place| place == outer)
    }

    fn place_of(&self, table: Place, key: &Key) -> Place {
        self.places.get(&(table, key.name().clone())).copied().unwrap_or_default()
    }

    /// Visits the keys at some places, each with the path of its table. `path` leads to the value.
    pub(super) fn each_key(&self, places: &[Place], mut path: Path, visit: Visit<'_>) {
        self.walk(&self.value, 0, places, &mut path, visit);
    }

    fn walk(
        &self,
        value: &Value,
        place: Place,
        places: &[Place],
        path: &mut Path,
        visit: Visit<'_>,
    ) {
        for (index, element) in value.as_array().into_iter().flatten().enumerate() {
            path.push(Step::Index(index));
            self.walk(element, place, places, path, visit);
            path.pop();
        }
        for (key, entry) in value.as_table().into_iter().flatten() {
            let inner = self.place_of(place, key);
            if places.binary_search(&inner).is_ok() {
                visit(path, key);
                continue;
            }
            path.push(Step::Key(key.name().clone()));
            self.walk(entry, inner, places, path, visit);
            path.pop();
        }
    }
}

type Visit<'a> = &'a mut dyn FnMut(&Path, &Key);

/// A scalar as the number or boolean that is written just so, or else as it is.
fn natural(value: &Value) -> Value {
    let Some(text) = value.as_loose_str() else { return value.clone() };
    let integer =
        value.to_integer().ok().filter(|number| number.to_string() == text).map(Value::from);
    let is_exact = |number: &f64| text.contains('.') && format!("{number:?}") == text;
    let float = || value.to_float().ok().filter(is_exact).map(Value::from);
    let bool = || text.parse::<bool>().ok().map(Value::from);
    integer.or_else(float).or_else(bool).unwrap_or_else(|| text.into())
}

/// A value in another reading, if it has that one.
fn read(value: &Value, reading: Reading) -> Option<Value> {
    let text = value.as_loose_str();
    match reading {
        Reading::Text | Reading::ListOfText => text.map(Value::from),
        Reading::Number => {
            scalar::typed_readings(value).find(|read| !matches!(read.kind(), Kind::Bool(_)))
        }
        Reading::Bool => {
            scalar::typed_readings(value).find(|read| matches!(read.kind(), Kind::Bool(_)))
        }
        Reading::Duration => scalar::duration(value).ok(),
        Reading::Instant if value.to_integer().is_ok() => None,
        Reading::Instant => scalar::moment(value, Moment::Instant).ok().map(Value::from),
        Reading::OwnValue => scalar::own_value(value)
            .filter(|_| value.as_table().is_some_and(|table| table.len() == 1))
            .map(natural),
        Reading::List => None,
        Reading::Lower => text.filter(|text| is_word(text)).map(|text| text.to_lowercase().into()),
        Reading::Capitalized => {
            let lower = text.filter(|text| is_word(text))?.to_lowercase();
            Some(with_first(&lower, char::to_ascii_uppercase).into())
        }
    }
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text
            .chars()
            .all(|character| character.is_alphanumeric() || matches!(character, '-' | '_'))
}

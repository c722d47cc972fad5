//! Untagged enums. They say only whether a value fits one of their variants, so we search for a
//! reading of the loose text that does.
//!
//! The first try takes text for a number or boolean where that loses nothing (`42`, but not `0042`).
//! Later tries depart from that in one place, then in two, and so on, up to a limit. The elements of
//! a list are read alike, so the search does not grow with its length.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::solver::{Solver, Verdict};
use super::spelling::{kebab_case, snake_case, spellings, with_first};
use super::tree::{Id, Veils, View};
use super::{Veil, weight};
use crate::serde::error::Problem;
use crate::serde::findings::Stray;
use crate::serde::scalar;
use crate::serde::want::Moment;
use crate::{Key, Kind, Path, Step, Table, Text, Value};

/// Every search may take this many tries, and more while they add up to few enough values.
const FEWEST_TRIES: usize = 24;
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
type Place = usize;

/// One way to read the enum's value.
#[derive(Clone, Default)]
struct Choice {
    readings: Vec<(Place, Reading)>,
    /// How loose keys are spelt, if not as they were written.
    style: Option<fn(&str) -> String>,
    veiled: Option<Place>,
}

/// The enum's value, and the ways to read it.
struct Union {
    value: Value,
    /// By the place of the table, and the key.
    places: HashMap<(Place, Text), Place>,
    /// The place of the table, and the key, for each place after the first.
    keys: Vec<(Place, Key)>,
    departures: Vec<(Place, Reading)>,
    /// The spellings that turned out to be fields.
    spellings: HashMap<Place, Text>,
    most_tries: usize,
}

impl Solver<'_> {
    /// Shows a slot in a reading that the enum accepts. `refusal` is its error for any other.
    pub(super) fn search(&mut self, id: Id, refusal: &Problem) {
        self.last = id;
        if self.tree[id].is_made_up {
            return self.omit(id);
        }
        let mut union = Union::new(Value::clone(&self.tree[id].value));
        while let Some((choice, verdict)) = self.first_accepted(id, &union, refusal) {
            if let Some(unread) = self.find_unread(id, &mut union, &choice, &verdict) {
                if !unread.is_empty() {
                    union.report(&union.value, 0, &unread, &mut self.path(id), self);
                }
                return self.show(id, union.build(&choice));
            }
        }
        self.host.session.add_waste(MOST_VALUES / 10);
        self.report(id, refusal);
        self.omit(id);
    }

    fn try_choice(&mut self, id: Id, union: &Union, choice: &Choice) -> Verdict {
        self.show(id, union.build(choice));
        self.run(View::of(Veils::None))
    }

    fn first_accepted(
        &mut self,
        id: Id,
        union: &Union,
        refusal: &Problem,
    ) -> Option<(Choice, Verdict)> {
        let most_tries =
            if self.host.session.may_search() { union.most_tries } else { FEWEST_TRIES };
        union.choices().take(most_tries).find_map(|choice| {
            let verdict = self.try_choice(id, union, &choice);
            (verdict.as_ref() != Err(refusal)).then_some((choice, verdict))
        })
    }

    /// The places where a veil changes nothing. `None` if one of them is a field under another
    /// spelling, which calls for a new search.
    fn find_unread(
        &mut self,
        id: Id,
        union: &mut Union,
        choice: &Choice,
        verdict: &Verdict,
    ) -> Option<Vec<Place>> {
        let mut unread = Vec::new();
        for place in (1..=union.keys.len()).take(union.most_tries) {
            let (table, key) = union.keys[place - 1].clone();
            let veiled = Choice { veiled: Some(place), ..choice.clone() };
            if unread.contains(&table) {
                unread.push(place);
            } else if self.try_choice(id, union, &veiled) == *verdict {
                let may_respell = key.is_loose() && !union.spellings.contains_key(&place);
                for spelling in spellings(key.as_str()).into_iter().filter(|_| may_respell) {
                    union.spellings.insert(place, spelling);
                    if [&veiled, choice]
                        .iter()
                        .any(|next| self.try_choice(id, union, next) != *verdict)
                    {
                        return None;
                    }
                    union.spellings.remove(&place);
                }
                unread.push(place);
            }
        }
        Some(unread)
    }
}

impl Union {
    fn new(value: Value) -> Self {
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
    fn choices(&self) -> impl Iterator<Item = Choice> {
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
            styles.map(move |style| Choice { readings: readings.clone(), style, veiled: None })
        })
    }

    fn build(&self, choice: &Choice) -> Value {
        self.build_at(&self.value, 0, choice, false)
    }

    fn build_at(&self, value: &Value, place: Place, choice: &Choice, is_element: bool) -> Value {
        if choice.veiled == Some(place) {
            return Kind::Bytes(Veil { slot: 0, spelling: 0 }.to_bytes()).into();
        }
        let reading =
            choice.readings.iter().find(|(at, _)| *at == place).map(|(_, reading)| *reading);
        let reading = match reading {
            Some(Reading::List | Reading::ListOfText)
                if let Some(elements) = value.elements().filter(|_| !is_element) =>
            {
                let built =
                    elements.iter().map(|element| self.build_at(element, place, choice, true));
                return built.collect::<Vec<_>>().into();
            }
            other => other,
        };
        match (reading.and_then(|reading| read(value, reading)), value.kind()) {
            (Some(read), _) => read,
            (_, Kind::Array(elements)) => {
                let built =
                    elements.iter().map(|element| self.build_at(element, place, choice, true));
                built.collect::<Vec<_>>().into()
            }
            (_, Kind::Table(table)) => {
                let mut built = Table::with_capacity(table.len());
                for (key, entry) in table {
                    let inner = self.place_of(place, key);
                    // Two keys must not become one, or the first would be lost.
                    let is_free =
                        |name: &Text| table.get(name).is_none() && built.get(name).is_none();
                    let styled = || {
                        choice
                            .style
                            .filter(|_| key.is_loose())
                            .map(|style| style(key.as_str()).into())
                    };
                    let name = self.spellings.get(&inner).cloned().or_else(styled).filter(is_free);
                    built.insert(
                        name.unwrap_or_else(|| key.name().clone()),
                        self.build_at(entry, inner, choice, false),
                    );
                }
                built.into()
            }
            _ => natural(value),
        }
    }

    fn place_of(&self, table: Place, key: &Key) -> Place {
        self.places.get(&(table, key.name().clone())).copied().unwrap_or_default()
    }

    fn report(
        &self,
        value: &Value,
        place: Place,
        unread: &[Place],
        path: &mut Path,
        solver: &Solver<'_>,
    ) {
        for (index, element) in value.as_array().into_iter().flatten().enumerate() {
            path.push(Step::Index(index));
            self.report(element, place, unread, path, solver);
            path.pop();
        }
        for (key, entry) in value.as_table().into_iter().flatten() {
            let inner = self.place_of(place, key);
            if unread.contains(&inner) {
                solver.host.session.findings().stray(Stray::new(path.clone(), key, &[]));
                continue;
            }
            path.push(Step::Key(key.name().clone()));
            self.report(entry, inner, unread, path, solver);
            path.pop();
        }
    }
}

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
        Reading::Bool => text.and_then(|_| value.to_bool().ok()).map(Value::from),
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

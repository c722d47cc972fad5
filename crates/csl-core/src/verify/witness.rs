//! A state that shows a finding.

use std::collections::BTreeMap;
use std::fmt;

use foldhash::{HashMap, HashSet};

use super::encode::{Encoded, Encoding};
use super::linear::Var;
use super::point::Point;
use crate::diagnostics::decision::fact;
use crate::eval::{Datum, Guard, Slots};
use crate::names::Names;
use crate::number::Number;
use crate::program::{Domain, Program};

/// No witness is built with a string or a list longer than this.
const LONGEST: usize = 1 << 24;

/// A state that the verifier found. `Display` gives it as JSON, nested as an input is.
///
/// Numbers are exact. One with no finite decimal form is a string, such as `"1/3"`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Witness {
    /// By slot, each with its variable's name.
    values: BTreeMap<usize, (String, Given)>,
}

#[derive(Clone, PartialEq, Eq)]
enum Given {
    Boolean(bool),
    Number(Number),
    String(String),
    List(usize),
}

impl Witness {
    /// The values that a point gives to some of the slots, if they are all in their domains.
    pub(super) fn read(
        guard: &Guard,
        encoding: &Encoding,
        point: &Point,
        slots: impl Iterator<Item = usize>,
    ) -> Option<Self> {
        let count =
            |var: Var| usize::try_from(point.get(var).to_i64()?).ok().filter(|it| *it <= LONGEST);
        let mut strings = Strings {
            named: &encoding.strings,
            made: HashMap::default(),
            used: HashSet::default(),
        };
        let mut witness = Self::default();
        for slot in slots {
            let variable = &guard.program.variables[slot];
            let given = match (encoding.slots[slot], &variable.domain) {
                (Encoded::Scalar(var), Domain::Boolean(_)) => {
                    Given::Boolean(!point.get(var).is_zero())
                }
                (Encoded::Scalar(var), Domain::StringSet(members)) => {
                    Given::String(members.get(count(var)?)?.to_owned())
                }
                (Encoded::Scalar(var), _) => Given::Number(point.get(var).clone()),
                (Encoded::String { length, tag }, _) => {
                    Given::String(strings.get(count(length)?, point.get(tag))?)
                }
                (Encoded::List { length }, _) => Given::List(count(length)?),
                (Encoded::Object, _) => continue,
            };
            witness.values.insert(slot, (variable.name.clone(), given));
            guard.is_in_domain(slot, witness.datum(slot)).then_some(())?;
        }
        Some(witness)
    }

    /// The values as a message lists them.
    pub(super) fn describe(&self, program: &Program) -> String {
        let facts =
            self.values.keys().map(|slot| fact(&program.variables[*slot], self.datum(*slot)));
        facts.collect::<Vec<_>>().join(", ")
    }
}

impl Slots for Witness {
    fn datum(&self, slot: usize) -> Datum<'_> {
        self.values.get(&slot).map_or(Datum::Missing, |(_, given)| match given {
            Given::Boolean(truth) => Datum::Boolean(*truth),
            Given::Number(number) => Datum::Exact(number),
            Given::String(text) => Datum::String(text),
            Given::List(length) => Datum::List(*length),
        })
    }
}

/// Turns lengths and tags into strings: the same pair into the same, and others into others.
struct Strings<'a> {
    named: &'a Names,
    made: HashMap<(usize, Number), String>,
    used: HashSet<String>,
}

impl Strings<'_> {
    fn get(&mut self, length: usize, tag: &Number) -> Option<String> {
        let named = tag.to_i64().and_then(|tag| self.named.get(usize::try_from(tag).ok()?));
        if let Some(text) = named.filter(|text| text.chars().count() == length) {
            return Some(text.to_owned());
        }
        let Some(padding) = length.checked_sub(1) else { return Some(String::new()) };
        if let Some(text) = self.made.get(&(length, tag.clone())) {
            return Some(text.clone());
        }
        let letters = ('a'..=char::MAX).filter(|letter| letter.is_alphabetic());
        let mut candidates = letters.map(|letter| format!("{}{letter}", "a".repeat(padding)));
        let text = candidates
            .find(|it| self.named.position(it).is_none() && self.used.insert(it.clone()))?;
        self.made.insert((length, tag.clone()), text.clone());
        Some(text)
    }
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut members: Vec<_> =
            self.values.values().map(|(name, given)| (name.as_str(), given)).collect();
        members.sort_by_key(|(name, _)| *name);
        write_object(&members, f)
    }
}

/// Writes values that are sorted by their dotted names, which need no escaping.
fn write_object(members: &[(&str, &Given)], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    fn split(name: &str) -> (&str, &str) {
        name.split_once('.').unwrap_or((name, ""))
    }
    f.write_str("{")?;
    for (index, same) in members.chunk_by(|a, b| split(a.0).0 == split(b.0).0).enumerate() {
        let ((key, rest), given) = (split(same[0].0), same[0].1);
        write!(f, "{}\"{key}\":", if index == 0 { "" } else { "," })?;
        if rest.is_empty() {
            write!(f, "{given}")?;
        } else {
            write_object(
                &same.iter().map(|(name, it)| (split(name).1, *it)).collect::<Vec<_>>(),
                f,
            )?;
        }
    }
    f.write_str("}")
}

impl fmt::Display for Given {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Boolean(truth) => write!(f, "{truth}"),
            Self::Number(number) => {
                f.write_str(&number.to_decimal().unwrap_or_else(|| format!("\"{number}\"")))
            }
            Self::String(text) => write!(f, "{}", serde_json::Value::from(text.as_str())),
            Self::List(length) => write!(f, "[{}]", "0,".repeat(*length).trim_end_matches(',')),
        }
    }
}

impl fmt::Debug for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

//! The choices of a `Dropdown`, `RadioButton` or `Checkbox`, and which one an answer means.

use std::fmt;
use std::sync::{Arc, OnceLock};

use config_value::{Kind, Text, Value, loose};
use foldhash::HashMap;

use crate::Number;

/// Up to this many choices, a search is faster than building an index.
const FEW: usize = 16;

/// An `OptList` as it stands. Clones share it.
#[derive(Clone)]
pub struct Choices(Arc<Inner>);

struct Inner {
    choices: Vec<(Text, Datum)>,
    index: OnceLock<Index>,
}

/// The first position of each value and label.
#[derive(Default)]
struct Index {
    values: HashMap<Datum, usize>,
    labels: HashMap<Text, usize>,
}

/// A choice's value or an answer, in the form in which the two are compared.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Datum {
    Bool(bool),
    Integer(i64),
    /// The bits of a number that is no integer.
    Float(u64),
    Text(Text),
    List(Vec<Datum>),
    /// A value that no answer can spell, so that its choice goes by its label.
    Other,
}

impl Choices {
    /// The labels, in the form's order.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.choices.iter().map(|(label, _)| label.as_str())
    }

    /// The answer that picks the choice at `position`: its value, or its label if an earlier
    /// choice has the same value. `None` past the end.
    pub fn answer(&self, position: usize) -> Option<Value> {
        let (label, datum) = self.0.choices.get(position)?;
        let label = Value::from(label.clone());
        match (datum.to_value(), self.by_value(datum) == Some(position)) {
            (Some(value), is_first) if is_first || self.position(&label) != Some(position) => {
                Some(value)
            }
            _ => Some(label),
        }
    }

    pub(crate) fn new(choices: Vec<(Text, Datum)>) -> Self {
        Self(Arc::new(Inner { choices, index: OnceLock::new() }))
    }

    /// The first choice with this value or, failing that, with this label.
    pub(crate) fn position(&self, answer: &Value) -> Option<usize> {
        let datum = Datum::of(answer, 0)?;
        let loosely = |datum: Option<Datum>| self.by_value(&datum?);
        let loose_text = answer.as_loose_str();
        self.by_value(&datum)
            .or_else(|| loosely(Number::from_literal(loose_text?).ok().map(Datum::from)))
            .or_else(|| match &datum {
                Datum::Text(label) => self.by_label(label),
                // YAML and TOML make a number of a label such as `1080` unless it is quoted.
                Datum::Integer(integer) => self.by_label(&integer.to_string()),
                _ => None,
            })
            .or_else(|| loosely(loose::bool(loose_text?).ok().map(Datum::Bool)))
    }

    fn by_value(&self, datum: &Datum) -> Option<usize> {
        match self.index() {
            Some(index) => index.values.get(datum).copied(),
            None => self.0.choices.iter().position(|(_, value)| value == datum),
        }
    }

    fn by_label(&self, label: &str) -> Option<usize> {
        match self.index() {
            Some(index) => index.labels.get(label).copied(),
            None => self.labels().position(|known| known == label),
        }
    }

    fn index(&self) -> Option<&Index> {
        let build = || {
            let mut index = Index::default();
            for (position, (label, datum)) in self.0.choices.iter().enumerate().rev() {
                index.values.insert(datum.clone(), position);
                index.labels.insert(label.clone(), position);
            }
            index
        };
        (self.0.choices.len() > FEW).then(|| self.0.index.get_or_init(build))
    }
}

impl fmt::Debug for Choices {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.labels()).finish()
    }
}

impl Datum {
    /// An answer that a program built can be deeper than any limit on files.
    const DEEPEST: usize = 128;

    fn of(answer: &Value, depth: usize) -> Option<Self> {
        match answer.kind() {
            Kind::Bool(boolean) => Some(Self::Bool(*boolean)),
            Kind::Integer(integer) => integer.as_i64().map(Self::Integer),
            Kind::Float(float) => Some(Number::Float(*float).into()),
            Kind::String(text) => Some(Self::Text(text.clone())),
            Kind::Array(items) if depth < Self::DEEPEST => items
                .iter()
                .map(|item| Self::of(item, depth + 1))
                .collect::<Option<_>>()
                .map(Self::List),
            _ => None,
        }
    }

    fn to_value(&self) -> Option<Value> {
        match self {
            Self::Bool(boolean) => Some((*boolean).into()),
            Self::Integer(integer) => Some((*integer).into()),
            Self::Float(bits) => Some(f64::from_bits(*bits).into()),
            Self::Text(text) => Some(text.clone().into()),
            Self::List(items) => {
                items.iter().map(Self::to_value).collect::<Option<Vec<_>>>().map(Value::from)
            }
            Self::Other => None,
        }
    }
}

impl From<Number> for Datum {
    fn from(number: Number) -> Self {
        number.whole().map_or(Self::Float(number.to_f64().to_bits()), Self::Integer)
    }
}

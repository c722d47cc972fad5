//! Strict equality of whole values, and `subset`, which rests on it.

use std::cmp::Ordering;
use std::hash::BuildHasher;
use std::ops::ControlFlow;

use config_value::{Kind, Value};
use foldhash::HashMap;
use foldhash::fast::RandomState;

use super::judge::Judge;
use super::lookup::View;
use super::operand::Operand;
use crate::model::{Number, Shape, Subset};

/// Against a target up to this long, comparing with each element beats building an index.
const SHORT: usize = 16;

impl Judge {
    /// Calls `visit` with each element of the source that is not in the target, and with its index.
    pub(super) fn strays<'a>(
        &mut self,
        subset: &'a Subset,
        table: View<'a>,
        mut visit: impl FnMut(usize, &'a Value) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let [source, target] = subset.arrays.each_ref().map(|array| self.read(array, table));
        let Some(source) = source else { return ControlFlow::Continue(()) };
        let (source, target) = (
            target.map_or(source, |target| typed_like(source, target)),
            target.map(|target| typed_like(target, source)),
        );
        let index = target
            .filter(|target| items(*target).len() > SHORT)
            .map(|target| Index::new(self, target, &subset.properties));
        for (position, value) in items(source).iter().enumerate() {
            let element = self.element(source, value);
            let is_in_target = match (&index, target) {
                (Some(index), _) => index.contains(self, element),
                (None, Some(target)) => items(target).iter().any(|other| {
                    let other = self.element(target, other);
                    self.equal_by(element, other, &subset.properties)
                }),
                (None, None) => false,
            };
            if !is_in_target {
                visit(position, value)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Compares the listed keys, or with none the whole values.
    fn equal_by(&mut self, a: View<'_>, b: View<'_>, properties: &[String]) -> bool {
        if properties.is_empty() || !(is_table(a) && is_table(b)) {
            return self.equal(a, b);
        }
        properties.iter().all(|name| self.equal_at(a, b, name))
    }

    fn equal_at(&mut self, a: View<'_>, b: View<'_>, name: &str) -> bool {
        match (self.key(a, name, 0).view(), self.key(b, name, 0).view()) {
            (Some(a), Some(b)) => self.equal(a, b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }

    /// Defaults count as values, and the order of keys does not count.
    pub(super) fn equal(&mut self, a: View<'_>, b: View<'_>) -> bool {
        match (Operand::of(a), Operand::of(b), a.value.kind(), b.value.kind()) {
            (Operand::Absent, Operand::Absent, ..) => true,
            (.., Kind::Array(left), Kind::Array(right)) => {
                left.len() == right.len()
                    && left.iter().zip(right).all(|(left, right)| {
                        let (left, right) = (self.element(a, left), self.element(b, right));
                        self.equal(left, right)
                    })
            }
            (.., Kind::Bytes(a), Kind::Bytes(b)) => a == b,
            _ if is_table(a) && is_table(b) => {
                names(a).all(|name| self.equal_at(a, b, name))
                    && names(b).all(|name| self.has_both_or_neither(a, b, name))
            }
            (Operand::Number(number), text @ Operand::Loose(_), ..)
            | (text @ Operand::Loose(_), Operand::Number(number), ..) => {
                spelt_number(text) == Some(number)
            }
            (a, b, ..) => a.order_as_is(b) == Some(Ordering::Equal),
        }
    }

    fn has_both_or_neither(&mut self, a: View<'_>, b: View<'_>, name: &str) -> bool {
        self.key(a, name, 0).view().is_some() == self.key(b, name, 0).view().is_some()
    }

    /// A hash that agrees with [`equal_by`](Self::equal_by).
    fn hash(&mut self, state: &RandomState, view: View<'_>, properties: &[String]) -> u64 {
        if is_table(view) {
            let entry = |sum: u64, name: &str| match self.key(view, name, 0).view() {
                Some(inner) => {
                    sum.wrapping_add(state.hash_one((name, self.hash(state, inner, &[]))))
                }
                None => sum,
            };
            return match properties {
                [] => names(view).fold(0, entry),
                _ => properties.iter().map(String::as_str).fold(0, entry),
            };
        }
        // Loose text equals both the string and the number that it spells, so all three hash alike.
        let operand = Operand::of(view);
        match spelt_number(operand).map_or(operand, Operand::Number) {
            Operand::Boolean(value) => state.hash_one(value),
            Operand::Number(Number::Float(float)) if float.fract() != 0.0 || float.abs() > 2e19 => {
                state.hash_one(float.to_bits())
            }
            Operand::Number(Number::Float(whole)) => state.hash_one(whole as i128),
            Operand::Number(Number::Integer(count))
            | Operand::Length(count)
            | Operand::Moment { nanoseconds: count, .. } => state.hash_one(count),
            Operand::Compound(_) if let Kind::Bytes(bytes) = view.value.kind() => {
                state.hash_one(bytes)
            }
            Operand::Compound(_) => view.elements().iter().fold(1, |hash, element| {
                let element = self.element(view, element);
                state.hash_one((hash, self.hash(state, element, &[])))
            }),
            other => state.hash_one(other.as_text()),
        }
    }
}

/// The number that a text spells. Long fractions and exponents do not count: too many of them round to one number, and would share its hash.
fn spelt_number(operand: Operand<'_>) -> Option<Number> {
    const LONGEST_FRACTION: usize = 16;
    let text = operand
        .as_text()
        .filter(|text| text.starts_with(|first| matches!(first, '0'..='9' | '-')))?;
    let is_short = text.len() <= LONGEST_FRACTION && !text.contains(['e', 'E']);
    Number::from_loose(text).filter(|number| is_short || matches!(number, Number::Integer(_)))
}

/// The distinct elements of an array, by hash.
struct Index<'a> {
    state: RandomState,
    properties: &'a [String],
    buckets: HashMap<u64, Vec<View<'a>>>,
}

impl<'a> Index<'a> {
    fn new(judge: &mut Judge, array: View<'a>, properties: &'a [String]) -> Self {
        let mut index =
            Self { state: RandomState::default(), properties, buckets: HashMap::default() };
        for value in items(array) {
            let element = judge.element(array, value);
            let bucket =
                index.buckets.entry(judge.hash(&index.state, element, properties)).or_default();
            // NaN equals nothing, so copies of it would pile up in one bucket.
            let is_new = !bucket.iter().any(|&other| judge.equal_by(element, other, properties));
            if is_new && judge.equal_by(element, element, properties) {
                bucket.push(element);
            }
        }
        index
    }

    fn contains(&self, judge: &mut Judge, element: View<'_>) -> bool {
        let bucket = self.buckets.get(&judge.hash(&self.state, element, self.properties));
        bucket.is_some_and(|bucket| {
            bucket.iter().any(|&other| judge.equal_by(element, other, self.properties))
        })
    }
}

/// An array of no declared type, read as the `other` one is if that holds what is written as text.
fn typed_like<'a>(array: View<'a>, other: View<'a>) -> View<'a> {
    let shapes = [array, other].map(|it| it.node.element().map(|element| &element.shape));
    match shapes {
        [Some(Shape::Any), Some(Shape::DateTime | Shape::Duration | Shape::Boolean)] => {
            View { node: other.node, ..array }
        }
        _ => array,
    }
}

/// The elements of an array. Under `any{}` nothing was converted, so one loose value stands for
/// one.
fn items(view: View<'_>) -> &[Value] {
    if view.value.is_loose() && view.node.element().is_some() && view.value.as_array().is_none() {
        std::slice::from_ref(view.value)
    } else {
        view.elements()
    }
}

fn is_table(view: View<'_>) -> bool {
    match view.value.kind() {
        Kind::Null => matches!(Operand::of(view), Operand::Compound(_)),
        kind => matches!(kind, Kind::Table(_)),
    }
}

/// The keys of a table that are written or have a default, each once.
fn names(view: View<'_>) -> impl Iterator<Item = &str> {
    let fields = view
        .node
        .table()
        .filter(|table| table.has_defaults)
        .into_iter()
        .flat_map(|table| &table.fields);
    let defaulted = fields.filter(move |field| {
        field.default.is_some() && view.value.get(&field.name).is_none_or(Value::is_null)
    });
    view.keys().map(|key| key.as_str()).chain(defaulted.map(|field| &*field.name))
}

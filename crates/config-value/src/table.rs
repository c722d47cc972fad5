//! Values by key, in order.

use std::{fmt, mem};

use diag::Span;
use indexmap::IndexSet;

use crate::{Text, Value, loose};

/// Up to this many keys, comparing them one by one beats hashing and saves two allocations.
const SMALL: usize = 12;

/// A key of a [`Table`], with the place where it was written.
#[derive(Clone)]
pub struct Key {
    name: Text,
    span: Span,
    is_loose: bool,
}

impl Key {
    /// A key that matches only its own spelling.
    #[inline]
    pub fn new(name: impl Into<Text>, span: Span) -> Self {
        Self { name: name.into(), span, is_loose: false }
    }

    /// A key that matches a field in any letter case, with `-` equal to `_`.
    #[inline]
    pub fn loose(name: impl Into<Text>, span: Span) -> Self {
        Self { name: name.into(), span, is_loose: true }
    }

    /// The name as it was written.
    #[inline]
    pub fn name(&self) -> &Text {
        &self.name
    }

    /// The name as a `str`.
    #[inline]
    pub fn as_str(&self) -> &str {
        &self.name
    }

    /// Where it was written.
    #[inline]
    pub fn span(&self) -> &Span {
        &self.span
    }

    /// Whether it is [loose](Self::loose).
    #[inline]
    pub fn is_loose(&self) -> bool {
        self.is_loose
    }

    /// Whether it stands for the field or declared key `name`.
    #[inline]
    pub fn matches(&self, name: &str) -> bool {
        self.as_str() == name || (self.is_loose && loose::same_key(self.as_str(), name))
    }
}

impl<T: Into<Text>> From<T> for Key {
    fn from(name: T) -> Self {
        Self::new(name, Span::NOWHERE)
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.fmt(f)
    }
}

/// Values by key, in the order in which they were written. Look-ups take constant time and go by
/// exact spelling. Order does not count for equality.
#[derive(Clone, Default)]
pub struct Table {
    entries: Vec<(Key, Value)>,
    /// The names of `entries`, in the same order, once there are many.
    names: Option<Box<IndexSet<Text, foldhash::fast::RandomState>>>,
}

impl Table {
    /// An empty table.
    pub const fn new() -> Self {
        Self { entries: Vec::new(), names: None }
    }

    /// An empty table with room for `keys` entries.
    #[inline]
    pub fn with_capacity(keys: usize) -> Self {
        Self { entries: Vec::with_capacity(keys), names: None }
    }

    /// The number of keys.
    #[inline]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has no keys.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The place of a key in the order.
    #[inline]
    pub fn position(&self, name: &str) -> Option<usize> {
        match &self.names {
            Some(names) => names.get_index_of(name),
            None => self.entries.iter().position(|(key, _)| key.as_str() == name),
        }
    }

    /// The value of a key.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.get_entry(name).map(|(_, value)| value)
    }

    /// The value of a key, to change in place.
    #[inline]
    pub fn get_mut(&mut self, name: &str) -> Option<&mut Value> {
        self.position(name).and_then(|position| self.value_at_mut(position))
    }

    /// A key as it was written, with its value.
    #[inline]
    pub fn get_entry(&self, name: &str) -> Option<&(Key, Value)> {
        self.entries.get(self.position(name)?)
    }

    /// The entry that stands for the field `name`: the one spelt so, or else the first loose key
    /// that [matches](Key::matches), which takes a search.
    pub fn find(&self, name: &str) -> Option<&(Key, Value)> {
        self.get_entry(name).or_else(|| self.iter().find(|(key, _)| key.matches(name)))
    }

    /// The value at a place in the order, to change in place.
    #[inline]
    pub fn value_at_mut(&mut self, position: usize) -> Option<&mut Value> {
        self.entries.get_mut(position).map(|(_, value)| value)
    }

    /// Sets a key. One that is there already keeps its place in the order, and its old entry is
    /// returned.
    #[inline]
    pub fn insert(&mut self, key: impl Into<Key>, value: impl Into<Value>) -> Option<(Key, Value)> {
        let entry = (key.into(), value.into());
        let taken = match &mut self.names {
            Some(names) => Some(names.insert_full(entry.0.name.clone()).0),
            None => self.position(entry.0.as_str()),
        };
        if let Some(old) = taken.and_then(|position| self.entries.get_mut(position)) {
            return Some(mem::replace(old, entry));
        }
        self.entries.push(entry);
        if self.names.is_none() && self.len() > SMALL {
            self.index_names();
        }
        None
    }

    fn index_names(&mut self) {
        let mut names =
            IndexSet::with_capacity_and_hasher(self.entries.capacity(), Default::default());
        names.extend(self.keys().map(|key| key.name.clone()));
        self.names = Some(Box::new(names));
    }

    /// Takes a key out and keeps the order of the others, in time linear in their number.
    pub fn remove(&mut self, name: &str) -> Option<(Key, Value)> {
        let position = self.position(name)?;
        if let Some(names) = &mut self.names {
            names.shift_remove_index(position);
        }
        Some(self.entries.remove(position))
    }

    /// The entries in order.
    #[inline]
    pub fn entries(&self) -> &[(Key, Value)] {
        &self.entries
    }

    /// The entries in order.
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, (Key, Value)> {
        self.entries.iter()
    }

    /// The entries in order, with values to change in place.
    pub fn iter_mut(&mut self) -> impl ExactSizeIterator<Item = (&Key, &mut Value)> {
        self.entries.iter_mut().map(|(key, value)| (&*key, value))
    }

    /// The keys in order.
    pub fn keys(&self) -> impl ExactSizeIterator<Item = &Key> + Clone {
        self.iter().map(|(key, _)| key)
    }
}

impl<K: Into<Key>, V: Into<Value>> FromIterator<(K, V)> for Table {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries = entries.into_iter();
        let mut table = Self::with_capacity(entries.size_hint().0);
        for (key, value) in entries {
            table.insert(key, value);
        }
        table
    }
}

impl IntoIterator for Table {
    type Item = (Key, Value);
    type IntoIter = std::vec::IntoIter<(Key, Value)>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a> IntoIterator for &'a Table {
    type Item = &'a (Key, Value);
    type IntoIter = std::slice::Iter<'a, (Key, Value)>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl PartialEq for Table {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len()
            && self.iter().all(|(key, value)| other.get(key.as_str()) == Some(value))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().map(|(key, value)| (key, value))).finish()
    }
}

//! A table that later lines may still add to, with TOML's rules on which may.
//!
//! The `toml` crate has these rules too, but it fixes the depth limit at 80 and does not say where a
//! repeated key was first set.

use diag::Span;
use indexmap::IndexMap;
use indexmap::map::Entry;

use crate::{Key, Table, Text, Value};

pub(super) struct Draft {
    span: Span,
    /// The number of tables and arrays around its values, itself included.
    depth: usize,
    origin: Origin,
    entries: IndexMap<Text, (Key, Node), foldhash::fast::RandomState>,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// `a` after `[a.b]`. It may still get a header of its own.
    Implied,
    /// `a` after `a.b = 1`. It takes further dotted keys, but no header.
    Dotted,
    /// `a` after `[a]`. It takes only headers of tables inside it.
    Header,
}

enum Node {
    /// Written after `=`, and so complete.
    Value(Value),
    Table(Draft),
    /// The tables of `[[a]]`. Later headers go into the last.
    Elements {
        earlier: Vec<Value>,
        last: Draft,
    },
}

/// A key as it was first written, and where it is now used against the rules.
pub(super) enum Clash {
    Repeated { first: Key, second: Key },
    Closed { first: Key, second: Key },
}

type Placed<T> = Result<T, Box<Clash>>;

impl Draft {
    pub(super) fn new(span: Span, depth: usize) -> Self {
        Self { span, depth, origin: Origin::Header, entries: IndexMap::default() }
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    /// The table that the leading parts of a header name.
    pub(super) fn under_header(&mut self, parents: Vec<Key>) -> Placed<&mut Self> {
        parents.into_iter().try_fold(self, |table, second| match table.imply(&second) {
            (_, Node::Table(child) | Node::Elements { last: child, .. }) => Ok(child),
            (first, Node::Value(_)) => Err(Clash::Closed { first: first.clone(), second }.into()),
        })
    }

    /// The table that the leading parts of a dotted key name.
    pub(super) fn under_dots(&mut self, parents: Vec<Key>) -> Placed<&mut Self> {
        parents.into_iter().try_fold(self, |table, second| {
            let (first, node) = table.imply(&second);
            match node {
                Node::Table(child) if child.origin != Origin::Header => {
                    child.origin = Origin::Dotted;
                    Ok(child)
                }
                _ => Err(Clash::Closed { first: first.clone(), second }.into()),
            }
        })
    }

    /// Starts the table of a header `[key]`.
    pub(super) fn open_table(&mut self, second: Key, header: Span) -> Placed<&mut Self> {
        let (first, node) = self.imply(&second);
        match node {
            Node::Table(child) if child.origin == Origin::Implied => {
                (*first, child.span, child.origin) = (second, header, Origin::Header);
                Ok(child)
            }
            _ => Err(Clash::Repeated { first: first.clone(), second }.into()),
        }
    }

    /// Starts the table of a header `[[key]]`.
    pub(super) fn open_element(&mut self, second: Key, header: Span) -> Placed<&mut Self> {
        let next = Self::new(header, self.depth + 2);
        let (first, node) = match self.entries.entry(second.name().clone()) {
            Entry::Vacant(entry) => {
                entry.insert((second.clone(), Node::Elements { earlier: Vec::new(), last: next }))
            }
            Entry::Occupied(mut entry) => {
                if let (_, Node::Elements { earlier, last }) = entry.get_mut() {
                    earlier.push(std::mem::replace(last, next).finish());
                }
                entry.into_mut()
            }
        };
        match node {
            Node::Elements { last, .. } => Ok(last),
            _ => Err(Clash::Repeated { first: first.clone(), second }.into()),
        }
    }

    pub(super) fn insert(&mut self, key: Key, value: Value) -> Placed<()> {
        match self.entries.entry(key.name().clone()) {
            Entry::Vacant(entry) => _ = entry.insert((key, Node::Value(value))),
            Entry::Occupied(entry) => {
                return Err(Clash::Repeated { first: entry.get().0.clone(), second: key }.into());
            }
        }
        Ok(())
    }

    /// The entry of a key, which becomes an implied table if it is new.
    fn imply(&mut self, key: &Key) -> &mut (Key, Node) {
        self.entries.entry(key.name().clone()).or_insert_with(|| {
            let table = Self::new(key.span().clone(), self.depth + 1);
            (key.clone(), Node::Table(Self { origin: Origin::Implied, ..table }))
        })
    }

    pub(super) fn finish(self) -> Value {
        let mut table = Table::with_capacity(self.entries.len());
        for (key, node) in self.entries.into_values() {
            table.insert(key, node.finish());
        }
        Value::new(table, self.span)
    }
}

impl Node {
    fn finish(self) -> Value {
        match self {
            Self::Value(value) => value,
            Self::Table(table) => table.finish(),
            Self::Elements { mut earlier, last } => {
                let first_header = earlier.first().map_or(&last.span, Value::span).clone();
                earlier.push(last.finish());
                Value::new(earlier, first_header)
            }
        }
    }
}

//! A tree as plain data.

use std::mem;

use config_value::{Key, Kind, SECTION_VALUE, Table, Text, Value};
use diag::Span;
use foldhash::HashMap;

use super::Node;
use crate::ast::{fold, same_name};

/// Up to this many entries, comparing every name is quicker than hashing one.
const SCAN_LIMIT: usize = 24;

impl Node<'_> {
    /// An attribute as [loose](config_value::loose) text or null, and a section as a table.
    ///
    /// A section's own value is under the key [`SECTION_VALUE`]. A repeated name becomes an array
    /// under its first spelling, with attributes before sections.
    pub fn to_value(self) -> Value {
        if !self.is_section() {
            return self.own_value();
        }
        let has_value = self.text().is_some();
        let mut entries =
            Entries::new(usize::from(has_value) + self.attributes().len() + self.sections().len());
        if has_value {
            entries.add(SECTION_VALUE, || self.value_span(), self.own_value());
        }
        for child in self.children() {
            entries.add(child.name(), || child.name_span(), child.to_value());
        }
        Value::loose(entries.table, self.table_span())
    }

    /// The value after `=`, of a section too.
    #[inline]
    pub(crate) fn own_value(self) -> Value {
        Value::loose(self.text().map_or(Kind::Null, Kind::from), self.value_span())
    }

    /// As in every other format, what the root lacks is reported at the start of the file.
    fn table_span(self) -> Span {
        let name = self.name_span();
        match name.source() {
            Some(source) if self.parent().is_none() && name.range().start() > 0 => {
                source.span(0..0)
            }
            _ => name,
        }
    }
}

/// A table that gathers the values of a repeated name.
struct Entries {
    table: Table,
    /// The position of each folded name, for a long table.
    positions: Option<HashMap<Text, usize>>,
}

impl Entries {
    fn new(count: usize) -> Self {
        // A long section is often one name repeated, which needs one entry.
        let table = Table::with_capacity(count.min(SCAN_LIMIT));
        Self { table, positions: (count > SCAN_LIMIT).then(HashMap::default) }
    }

    #[inline]
    fn add(&mut self, name: &str, place: impl FnOnce() -> Span, value: Value) {
        let position = match &mut self.positions {
            Some(positions) => Some(*positions.entry(fold(name)).or_insert(self.table.len())),
            None => self.table.keys().position(|key| same_name(key.as_str(), name)),
        };
        let Some(earlier) = position.and_then(|position| self.table.value_at_mut(position)) else {
            self.table.insert(Key::loose(name, place()), value);
            return;
        };
        // Laconfig has no arrays of its own, so an array here is an earlier repeat.
        if let Kind::Array(elements) = earlier.kind_mut() {
            elements.push(value);
        } else {
            let span = earlier.span().clone();
            *earlier = Value::loose(vec![mem::take(earlier), value], span);
        }
    }
}

//! Following a constraint's path through a document and its schema together.

use config_value::{Key, Value};
use diag::Span;

use super::judge::{Judge, entries};
use crate::model::{ANY, Node, Shape, Step, same_text};

/// A value, with the part of the schema that says how to read it, which is no union.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub node: &'a Node,
    pub value: &'a Value,
}

#[derive(Clone, Copy)]
pub(super) enum Found<'a> {
    /// With the place of its key, or of itself if it is an element.
    Written(View<'a>, &'a Span),
    Default(View<'a>),
    Absent,
    /// Absent although it is mandatory.
    Missing,
}

impl<'a> Found<'a> {
    #[inline]
    pub fn view(self) -> Option<View<'a>> {
        match self {
            Self::Written(view, _) | Self::Default(view) => Some(view),
            Self::Absent | Self::Missing => None,
        }
    }
}

impl<'a> View<'a> {
    /// The keys that the document holds in this table.
    pub fn keys(self) -> impl Iterator<Item = &'a Key> {
        let is_absent = move |key: &Key, value: &Value| value.is_null() && self.declares(key);
        entries(self.value)
            .iter()
            .filter(move |(key, value)| !is_absent(key, value))
            .map(|(key, _)| key)
    }

    pub fn declares(self, key: &Key) -> bool {
        self.node.table().is_some_and(|table| table.field(key.as_str()).is_some())
    }

    pub fn elements(self) -> &'a [Value] {
        self.value.as_array().unwrap_or_default()
    }
}

impl Judge {
    #[inline(always)]
    pub(super) fn find<'a>(&mut self, table: View<'a>, steps: &[Step]) -> Found<'a> {
        match steps {
            [Step::Key(name, guess)] => self.key(table, name, *guess),
            _ => self.walk(table, steps),
        }
    }

    fn walk<'a>(&mut self, table: View<'a>, steps: &[Step]) -> Found<'a> {
        let mut found = Found::Written(table, table.value.span());
        for step in steps {
            let Some(view) = found.view() else { break };
            let next = match step {
                Step::Key(name, guess) => self.key(view, name, *guess),
                Step::Index(index) => self.index(view, *index),
            };
            found = match (found, next) {
                (Found::Default(_), Found::Written(view, _)) => Found::Default(view),
                _ => next,
            };
        }
        found
    }

    #[inline]
    pub(super) fn key<'a>(&mut self, parent: View<'a>, name: &str, guess: usize) -> Found<'a> {
        let table = parent.node.table();
        if let Some(field) = table.and_then(|table| table.field(name)) {
            return match (
                entry(parent.value, name, guess).filter(|(_, value)| !value.is_null()),
                &field.default,
            ) {
                (Some((key, value)), _) => {
                    Found::Written(self.view(&field.node, value), key.span())
                }
                (None, Some(default)) => Found::Default(self.view(&field.node, default)),
                (None, None) if field.is_required => Found::Missing,
                (None, None) => Found::Absent,
            };
        }
        let wildcard = table.and_then(|table| table.wildcard.as_ref());
        match (parent.value.as_table().and_then(|written| written.find(name)), wildcard) {
            (Some((key, value)), Some(wildcard)) => {
                Found::Written(self.view(&wildcard.node, value), key.span())
            }
            (Some((key, value)), None) if !value.is_null() => {
                Found::Written(View { node: &ANY, value }, key.span())
            }
            _ => Found::Absent,
        }
    }

    fn index<'a>(&mut self, array: View<'a>, index: usize) -> Found<'a> {
        // Under `any{}` nothing was converted, so one loose value still stands for an array.
        let only = Some(array.value)
            .filter(|value| index == 0 && value.is_loose() && array.node.element().is_some());
        match array.elements().get(index).or(only).map(|value| self.element(array, value)) {
            Some(view) if view.value.is_null() && matches!(view.node.shape, Shape::Any) => {
                Found::Absent
            }
            Some(view) => Found::Written(view, view.value.span()),
            None => Found::Absent,
        }
    }

    pub(super) fn element<'a>(&mut self, array: View<'a>, element: &'a Value) -> View<'a> {
        self.view(array.node.element().unwrap_or(&ANY), element)
    }

    #[inline]
    fn view<'a>(&mut self, node: &'a Node, value: &'a Value) -> View<'a> {
        View { node: self.member(node, value).unwrap_or(&ANY), value }
    }
}

#[inline]
fn entry<'a>(table: &'a Value, name: &str, guess: usize) -> Option<&'a (Key, Value)> {
    let table = table.as_table()?;
    let is_it = |(key, _): &&(Key, Value)| same_text(key.as_str(), name);
    match table.entries().get(guess).filter(is_it) {
        None if table.len() <= 16 => table.iter().find(is_it),
        None => table.get_entry(name),
        found => found,
    }
}

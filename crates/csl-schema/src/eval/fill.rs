//! Defaults, filled into a valid document.

use std::mem;

use config_value::{Key, Kind, Value};
use diag::syntax::Budget;
use diag::{Diagnostic, Span};

use super::UnknownKeys;
use super::judge::Judge;
use crate::model::{Node, Shape, Table};

/// Also drops the nulls that count as absent, and turns those that stand for tables into tables.
pub(super) fn fill(
    node: &Node,
    value: &mut Value,
    unknown_keys: UnknownKeys,
    budget: &mut Budget,
) -> Result<(), Diagnostic> {
    if !matches!(value.kind(), Kind::Table(_) | Kind::Array(_) | Kind::Null) {
        return Ok(());
    }
    let Some(node) = Judge::new(unknown_keys).member(node, value) else { return Ok(()) };
    if value.is_null() && matches!(node.shape, Shape::Table(_) | Shape::AnyTable) {
        *value.kind_mut() = config_value::Table::new().into();
    }
    let place = value.span().clone();
    match (&node.shape, value.kind_mut()) {
        (Shape::Array(node), Kind::Array(elements)) => {
            elements.iter_mut().try_for_each(|element| fill(node, element, unknown_keys, budget))
        }
        (Shape::Table(table), Kind::Table(written)) => {
            drop_nulls(table, written);
            for (key, value) in written.iter_mut() {
                if let Some(field) = table.field_or_wildcard(key.as_str()) {
                    fill(&field.node, value, unknown_keys, budget)?;
                }
            }
            add_defaults(table, written, &place, budget)
        }
        _ => Ok(()),
    }
}

fn drop_nulls(table: &Table, written: &mut config_value::Table) {
    let is_absent =
        |(key, value): &(Key, Value)| value.is_null() && table.field(key.as_str()).is_some();
    if written.iter().any(is_absent) {
        *written = mem::take(written).into_iter().filter(|entry| !is_absent(entry)).collect();
    }
}

fn add_defaults(
    table: &Table,
    written: &mut config_value::Table,
    place: &Span,
    budget: &mut Budget,
) -> Result<(), Diagnostic> {
    for field in table.fields.iter().filter(|_| table.has_defaults) {
        if let Some(default) = field.default.as_ref().filter(|_| written.get(&field.name).is_none())
        {
            budget.spend(size_of::<Key>() + field.name.len() + size(default), || place.clone())?;
            written.insert(Key::new(&*field.name, default.span().clone()), default.clone());
        }
    }
    Ok(())
}

fn size(value: &Value) -> usize {
    let content = value.as_array().map_or(0, |elements| elements.iter().map(size).sum());
    size_of::<Value>() + value.as_str().map_or(content, str::len)
}

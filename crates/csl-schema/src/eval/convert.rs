//! Loose text and keys, from Laconfig or the environment, read as the schema asks.
//!
//! What cannot be converted is left as it is, for the judge to refuse.

use std::mem;

use config_value::{Key, Kind, Value};

use super::UnknownKeys;
use super::judge::{Judge, entries};
use super::unions::{has_shape, has_tag};
use crate::model::{Node, Number, Shape, Table, Test, Type, Union};

pub(super) fn convert(node: &Node, value: &mut Value, unknown_keys: UnknownKeys) {
    match &node.shape {
        Shape::Union(union) => convert_union(node, union, value, unknown_keys),
        Shape::Table(table) => convert_table(table, value, unknown_keys),
        Shape::Array(_) | Shape::AnyArray => {
            if let Some(elements) = value.elements().filter(|_| value.as_array().is_none()) {
                *value = Value::new(elements.into_owned(), value.span().clone());
            }
            if let (Shape::Array(node), Kind::Array(elements)) = (&node.shape, value.kind_mut()) {
                elements.iter_mut().for_each(|element| convert(node, element, unknown_keys));
            }
        }
        _ => {
            if let Some(kind) = read_primitive(node, value) {
                *value = Value::new(kind, value.span().clone());
            }
        }
    }
}

fn read_primitive(node: &Node, value: &Value) -> Option<Kind> {
    let text = value.as_loose_str()?;
    let ty = Type::PRIMITIVES.into_iter().find(|&ty| node.types().is_only(ty))?;
    match (ty, &node.shape) {
        // `3` is as good a float as `3.0` where the text has no type of its own.
        (_, Shape::Number(checks))
            if checks.iter().any(|check| matches!(check.test, Test::Float)) =>
        {
            value.to_float().ok().map(Kind::from)
        }
        (Type::Number, _) => Number::from_loose(text).map(Number::to_kind),
        (Type::Boolean, _) => value.to_bool().ok().map(Kind::from),
        (Type::DateTime, _) => value.to_date_time().ok().map(Kind::from),
        (Type::Duration, _) => value.to_duration().ok().map(Kind::from),
        _ => {
            let choice = node.literal()?.as_str()?;
            (choice != text && choice.to_lowercase() == text.trim().to_lowercase())
                .then(|| choice.into())
        }
    }
}

fn convert_table(table: &Table, value: &mut Value, unknown_keys: UnknownKeys) {
    let Some(written) = value.as_table_mut() else { return };
    if written.keys().any(|key| key.is_loose() && table.field(key.as_str()).is_none()) {
        respell(table, written);
    }
    for (key, value) in written.iter_mut() {
        if let Some(field) = table.field_or_wildcard(key.as_str()) {
            convert(&field.node, value, unknown_keys);
        }
    }
}

/// Gives loose keys the spelling of their fields. A second key for one field keeps its own.
fn respell(table: &Table, written: &mut config_value::Table) {
    let mut taken: foldhash::HashSet<&str> = written
        .keys()
        .filter_map(|key| table.field(key.as_str()))
        .map(|field| &*field.name)
        .collect();
    let respelt = mem::take(written).into_iter().map(|(key, value)| {
        match table
            .loose_field(key.as_str())
            .filter(|field| key.is_loose() && taken.insert(&field.name))
        {
            Some(field) => (Key::loose(&*field.name, key.span().clone()), value),
            None => (key, value),
        }
    });
    *written = respelt.collect();
}

/// Converts by the first member that then fits or, failing that, by the one that will be blamed.
fn convert_union(node: &Node, union: &Union, value: &mut Value, unknown_keys: UnknownKeys) {
    if !has_loose(value) || value.as_str().is_some_and(|text| union.has_word(text)) {
        return;
    }
    let mut members: Vec<&Node> = union.members.iter().collect();
    members.sort_by_key(|member| rank(member, value));
    let (mut lenient, mut blamed) = (None, None);
    for member in members {
        let mut attempt = value.clone();
        convert(member, &mut attempt, unknown_keys);
        let is_blamed = |attempt| {
            let culprit = Judge::new(unknown_keys).member_to_blame(node, attempt);
            culprit.is_some_and(|culprit| std::ptr::eq(culprit, member))
        };
        if Judge::new(UnknownKeys::Error).accepts(member, &attempt) {
            *value = attempt;
            return;
        } else if lenient.is_none() && Judge::new(unknown_keys).accepts(member, &attempt) {
            lenient = Some(attempt);
        } else if (blamed.is_none() || has_tag(member, &attempt))
            && member.literal().is_none()
            && is_close(member, &attempt)
            && is_blamed(&attempt)
        {
            blamed = Some(attempt);
        }
    }
    if let Some(best) = lenient.or(blamed) {
        *value = best;
    }
}

/// Whether the attempt is of the member's kind. An array that was made of one value is only if that
/// value is.
fn is_close(member: &Node, attempt: &Value) -> bool {
    match (member.element(), attempt.as_array()) {
        (Some(node), Some([only])) if only.span() == attempt.span() => {
            node.members().iter().any(|node| is_close(node, only))
        }
        _ => {
            has_shape(member, attempt)
                && attempt.as_str().is_none_or(|_| member.types().has(Type::String))
        }
    }
}

/// The order in which members are tried on loose text. Every text is a string, so strings come
/// late. Every number is also a boolean and a date-time, so numbers come first.
fn rank(member: &Node, value: &Value) -> u8 {
    let is_list =
        value.span().variable().is_some() && value.as_str().is_some_and(|text| text.contains(','));
    match (&member.shape, member.types()) {
        (_, types) if types.is_only(Type::Number) => 0,
        (Shape::Literal(literal), _) if literal.as_str().is_some() => {
            2 + u8::from(literal != value)
        }
        (Shape::Array(element), _) if is_list || !element.types().has(Type::String) => 4,
        (Shape::String(_), _) => 5,
        (Shape::Array(_) | Shape::AnyArray, _) => 6,
        _ => 1,
    }
}

fn has_loose(value: &Value) -> bool {
    value.is_loose()
        || value.as_array().is_some_and(|elements| elements.iter().any(has_loose))
        || entries(value).iter().any(|(key, value)| key.is_loose() || has_loose(value))
}

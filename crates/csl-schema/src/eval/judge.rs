//! Whether a value fits: the fast path, which builds no paths and no messages.

use std::collections::BTreeMap;

use config_value::{Key, Kind, Value};

use super::UnknownKeys;
use crate::model::{Field, Node, Number, Shape, Table, Union, same_text};

/// Judges values that stay where they are for as long as it lives.
pub(crate) struct Judge {
    pub(super) unknown_keys: UnknownKeys,
    /// It met something that conversion might change, so its verdict is not final.
    pub(super) met_loose: bool,
    /// It met a key that may deserve a warning.
    pub(super) met_warning: bool,
    /// It met a null, or a table that may lack a key with a default.
    pub(super) met_gap: bool,
    /// The member that a value takes in a union, by the addresses of both. Without this,
    /// constraints that look into nested unions would judge them exponentially often.
    pub(super) members: BTreeMap<(usize, usize), Option<usize>>,
}

impl Judge {
    pub fn new(unknown_keys: UnknownKeys) -> Self {
        Self {
            unknown_keys,
            met_loose: false,
            met_warning: false,
            met_gap: false,
            members: BTreeMap::new(),
        }
    }

    #[inline(always)]
    pub fn accepts(&mut self, node: &Node, value: &Value) -> bool {
        // This and the next two functions could be one `match`, but that becomes a jump table,
        // which processors predict so much worse that validation takes nearly twice as long.
        match (value.kind(), &node.shape) {
            (Kind::String(text), Shape::String(checks)) => checks.pass_text(text),
            (Kind::String(text), Shape::Union(union)) if union.has_word(text) => true,
            (Kind::Integer(integer), Shape::Number(checks)) => checks.pass_integer(*integer),
            (Kind::Table(_), Shape::Table(table)) => self.accepts_table(node, table, value),
            _ => self.accepts_rarer(node, value),
        }
    }

    #[inline(never)]
    fn accepts_rarer(&mut self, node: &Node, value: &Value) -> bool {
        match (value.kind(), &node.shape) {
            (Kind::Float(float), Shape::Number(checks)) => checks.pass_float(*float),
            (Kind::Bool(_), Shape::Boolean) => true,
            (Kind::Array(elements), Shape::Array(node)) => {
                elements.iter().all(|element| self.accepts(node, element))
            }
            _ => self.accepts_other(node, value),
        }
    }

    #[inline(never)]
    fn accepts_other(&mut self, node: &Node, value: &Value) -> bool {
        self.met_loose |= value.is_loose();
        if let Shape::Union(union) = &node.shape {
            return self.accepts_union(union, value);
        }
        self.met_gap |= value.is_null();
        match (&node.shape, value.kind()) {
            (Shape::Literal(literal), _) => matches_literal(literal, value),
            (Shape::DateTime, _) => value.to_date_time().is_ok(),
            (Shape::Duration, _) => value.to_duration().is_ok(),
            (Shape::Table(table), Kind::Null) => self.accepts_table(node, table, value),
            (Shape::AnyTable, Kind::Table(_) | Kind::Null)
            | (Shape::AnyArray, Kind::Array(_))
            | (Shape::Any, _) => true,
            _ => false,
        }
    }

    fn accepts_union(&mut self, union: &Union, value: &Value) -> bool {
        // The member that lets unknown keys through may not be the one whose defaults apply.
        self.met_gap |= self.unknown_keys != UnknownKeys::Error;
        !union.has_only_words() && union.members.iter().any(|member| self.accepts(member, value))
    }

    #[inline(never)]
    fn accepts_table(&mut self, node: &Node, table: &Table, value: &Value) -> bool {
        let mut required = 0;
        for (key, value) in entries(value) {
            let field = match table.field(key.as_str()) {
                Some(_) if value.is_null() => {
                    self.met_gap = true;
                    continue;
                }
                Some(field) => field,
                None => match self.undeclared(table, key) {
                    Ok(wildcard) => wildcard,
                    Err(true) => continue,
                    Err(false) => return false,
                },
            };
            required += usize::from(field.is_required);
            if !self.accepts(&field.node, value) {
                return false;
            }
        }
        self.met_gap |= table.has_defaults;
        if table.has_deprecations {
            self.note_deprecations(table, value);
        }
        required == table.required
            && table
                .constraints
                .iter()
                .all(|constraint| self.meets(constraint, node, value) == Ok(true))
    }

    #[cold]
    fn note_deprecations(&mut self, table: &Table, value: &Value) {
        let mut fields =
            entries(value).iter().filter_map(|(key, _)| table.field_or_wildcard(key.as_str()));
        self.met_warning |= fields.any(|field| field.deprecation.is_some());
    }

    /// The wildcard that takes a key which is not declared as it is spelt, or else whether the key
    /// may stay.
    #[inline]
    fn undeclared<'a>(&mut self, table: &'a Table, key: &Key) -> Result<&'a Field, bool> {
        // Conversion respells such a key, unless another one has taken the spelling.
        if key.is_loose() && table.loose_field(key.as_str()).is_some() {
            self.met_loose = true;
            return Err(false);
        }
        table.wildcard.as_ref().ok_or_else(|| {
            self.met_warning |= self.unknown_keys == UnknownKeys::Warn;
            self.unknown_keys != UnknownKeys::Error
        })
    }
}

/// The entries of a table; anything else has none.
#[inline]
pub(super) fn entries(value: &Value) -> &[(Key, Value)] {
    value.as_table().map_or(&[], config_value::Table::entries)
}

pub(crate) fn matches_literal(literal: &Value, value: &Value) -> bool {
    match (literal.kind(), value.kind()) {
        (Kind::String(a), Kind::String(b)) => same_text(a, b),
        (Kind::Bool(a), Kind::Bool(b)) => a == b,
        (Kind::Float(a), Kind::Float(b)) if a.is_nan() => b.is_nan(),
        (Kind::Integer(_) | Kind::Float(_), _) => Number::of(literal) == Number::of(value),
        (Kind::DateTime(moment), _) => value.to_date_time().is_ok_and(|other| other == **moment),
        (Kind::Duration(length), _) => value.to_duration().is_ok_and(|other| other == **length),
        _ => false,
    }
}

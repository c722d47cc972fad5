//! Which member of a union a value takes, or was meant to take.

use config_value::{Kind, Value};

use super::UnknownKeys;
use super::judge::{Judge, matches_literal};
use crate::model::{Field, Node, Shape, Type, Union, type_of};

impl Judge {
    /// The member of a union that a value takes, or `node` itself if it is none. Where only one
    /// member comes into question, the value is not judged.
    #[inline(always)]
    pub(super) fn member<'a>(&mut self, node: &'a Node, value: &Value) -> Option<&'a Node> {
        match &node.shape {
            // The members are all alike to whoever only reads the value.
            Shape::Union(union) if union.has_only_words() => union.members.first(),
            Shape::Union(union) => self.member_of(union, value),
            _ => Some(node),
        }
    }

    fn member_of<'a>(&mut self, union: &'a Union, value: &Value) -> Option<&'a Node> {
        let mut candidates = union
            .members
            .iter()
            .filter(|member| has_shape(member, value) && tags_agree(member, value));
        if let (Some(only), None) = (candidates.next(), candidates.next()) {
            return Some(only);
        }
        if !matches!(value.kind(), Kind::Table(_) | Kind::Array(_) | Kind::Null) {
            return union.members.iter().find(|member| self.accepts(member, value));
        }
        let addresses = (std::ptr::from_ref(union).addr(), std::ptr::from_ref(value).addr());
        let position = self.members.get(&addresses).copied().unwrap_or_else(|| {
            // A member that knows all the keys comes before one that only lets them through.
            let mut strict = Self::new(UnknownKeys::Error);
            let is_lenient = self.unknown_keys != UnknownKeys::Error;
            let position =
                union.members.iter().position(|member| is_lenient && strict.accepts(member, value));
            let position = position
                .or_else(|| union.members.iter().position(|member| self.accepts(member, value)));
            self.members.insert(addresses, position);
            position
        });
        union.members.get(position?)
    }

    /// The member that a table or array fits, or the only one that the value can have been meant
    /// as.
    pub(super) fn member_to_blame<'n>(
        &mut self,
        union: &'n Node,
        value: &Value,
    ) -> Option<&'n Node> {
        if self.accepts(union, value) {
            let is_compound = matches!(value.kind(), Kind::Table(_) | Kind::Array(_) | Kind::Null);
            return self.member(union, value).filter(|_| is_compound);
        }
        let mut members: Vec<&Node> =
            union.unlike_members().iter().filter(|member| has_shape(member, value)).collect();
        if members.len() > 1 {
            members.retain(|member| tags_agree(member, value));
        }
        if members.len() > 1 && members.iter().any(|member| has_tag(member, value)) {
            members.retain(|member| has_tag(member, value));
        }
        if members.len() > 1 {
            members.retain(|member| self.choices_agree(member, value));
        }
        if let [only] = members[..] {
            Some(only).filter(|only| only.literal().is_none())
        } else {
            None
        }
    }

    /// Whether the value fits those keys of a table type that are enums.
    fn choices_agree(&mut self, member: &Node, value: &Value) -> bool {
        let fields = member.table().into_iter().flat_map(|table| &table.fields);
        fields
            .filter(|field| field.node.members().iter().all(|choice| choice.literal().is_some()))
            .all(|field| {
                let written = value.get(&field.name).filter(|written| !written.is_null());
                written.map_or(!field.is_required, |written| self.accepts(&field.node, written))
            })
    }
}

/// Whether a value is the kind of thing that `node` is about, whatever is in it.
pub(super) fn has_shape(node: &Node, value: &Value) -> bool {
    let types = node.types();
    match value.kind() {
        Kind::Null => types.has(Type::Table),
        Kind::String(_) => {
            types.has(Type::String) || types.has(Type::DateTime) || types.has(Type::Duration)
        }
        _ => type_of(value).is_some_and(|ty| types.has(ty)),
    }
}

/// For each key of a table type whose type is one literal: whether the value has that literal
/// there, or `None` if it leaves the key out.
fn tags<'a>(node: &'a Node, value: &'a Value) -> impl Iterator<Item = (&'a Field, Option<bool>)> {
    node.table().into_iter().flat_map(|table| &table.fields).filter_map(|field| {
        let literal = field.node.literal()?;
        let written = value.get(&field.name).filter(|written| !written.is_null());
        Some((field, written.map(|written| matches_literal(literal, written))))
    })
}

fn tags_agree(node: &Node, value: &Value) -> bool {
    tags(node, value).all(|(field, agrees)| agrees.unwrap_or(!field.is_required))
}

pub(super) fn has_tag(node: &Node, value: &Value) -> bool {
    tags(node, value).any(|(_, agrees)| agrees == Some(true))
}

/// What the value has for a literal-typed key, if no member of the union has that.
pub(super) fn unknown_tag<'a>(union: &'a Node, value: &'a Value) -> Option<&'a Value> {
    let mut all = union.unlike_members().iter().flat_map(|member| tags(member, value));
    let (field, _) = all.find(|(_, agrees)| *agrees == Some(false))?;
    value.get(&field.name).filter(|_| !union.members().iter().any(|member| has_tag(member, value)))
}

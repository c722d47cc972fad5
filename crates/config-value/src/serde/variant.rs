//! Enums as serde tags them by default: `fast`, `{ file = { .. } }`, or the section `log=file { .. }`.

use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer};
use serde::de::{VariantAccess, Visitor};

use super::attempt::try_alone;
use super::error::{Error, Names};
use super::node::{Node, Trail};
use super::scalar;
use super::session::Session;
use super::table::Keys;
use super::want::Want;
use crate::{Key, Kind, Value};

impl Node<'_> {
    pub(super) fn variant<'de, V: Visitor<'de>>(
        self,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if let Some(name) = scalar::own_value(self.value).filter(|_| !self.is_content) {
            let content = Some(Node { is_content: true, ..self });
            return visitor.visit_enum(Choice { node: self, name, variants, content });
        }
        let is_chosen =
            |(key, _): &&(Key, Value)| !self.is_content || key.as_str() != crate::SECTION_VALUE;
        match self.value.kind() {
            Kind::String(_) => {
                visitor.visit_enum(Choice { node: self, name: self.value, variants, content: None })
            }
            Kind::Table(table) => {
                let mut entries = table.iter().filter(is_chosen);
                let (Some((key, value)), None) = (entries.next(), entries.next()) else {
                    return Err(Want::Enum.into());
                };
                let trail = Trail::Key(self.trail, key);
                let content = Some(self.child(value, &trail));
                visitor.visit_enum(Choice { node: self, name: &name_of(key), variants, content })
            }
            _ => Err(Want::Variant(variants).into()),
        }
    }
}

/// A key as a value that names a variant.
pub(super) fn name_of(key: &Key) -> Value {
    let make = if key.is_loose() { Value::loose } else { Value::new };
    make(key.name().clone(), key.span().clone())
}

struct Choice<'a> {
    node: Node<'a>,
    name: &'a Value,
    variants: Names,
    content: Option<Node<'a>>,
}

impl<'de> EnumAccess<'de> for Choice<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let written = self.name.as_str().ok_or(Want::Variant(self.variants))?;
        let name = scalar::variant(written, self.name.is_loose(), self.variants).unwrap_or(written);
        match seed.deserialize(name.into_deserializer()) {
            Ok(variant) => Ok((variant, self)),
            Err(error) if self.content.is_none() => Err(error),
            Err(error) => {
                let name = Node { value: self.name, ..self.node };
                Err(name.blame(error, self.node.session.taint()))
            }
        }
    }
}

impl Choice<'_> {
    fn lacks_content(&self) -> Error {
        Want::Other("a table that gives this choice its settings".to_owned()).into()
    }

    fn with_content<T>(self, read: impl FnOnce(Node<'_>) -> Result<T, Error>) -> Result<T, Error> {
        // A bare name is short for an empty table, which will do if every key has a default.
        let content = self.content.unwrap_or(Node { is_content: true, ..self.node });
        let taint = content.session.taint();
        read(content).map_err(|error| content.blame(error, taint))
    }
}

impl<'de> VariantAccess<'de> for Choice<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        if self.content.is_none() { Ok(()) } else { self.with_content(|content| content.read()) }
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        if self.content.is_none() {
            let (nothing, session) = (Value::default(), Session::quick());
            let read = seed.deserialize(Node::root(&nothing, &session).plain());
            return read.map_err(|_| self.lacks_content());
        }
        self.with_content(|content| seed.deserialize(content))
    }

    fn newtype_variant<T: Deserialize<'de>>(self) -> Result<T, Error> {
        if self.content.is_none() {
            // The name must not pass for the content too.
            return try_alone(&Value::default()).ok_or_else(|| self.lacks_content());
        }
        self.with_content(|content| content.read())
    }

    fn tuple_variant<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        if self.content.is_none() {
            return Err(self.lacks_content());
        }
        self.with_content(|content| content.deserialize_tuple(length, visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Error> {
        self.with_content(|content| content.table(Keys::Fields(fields), visitor))
    }
}

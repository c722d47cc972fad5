//! A key as the Rust type that asks for it.

use serde::de::{Deserializer, Visitor};

use super::error::{Error, Names};
use super::node::Node;
use super::session::Session;
use crate::{Key, Value};

/// A key is always text, so in every format it converts as loose text does.
#[derive(Clone, Copy)]
pub(super) struct KeyNode<'a> {
    pub(super) key: &'a Key,
    /// The spelling of the field that it matches, or else its own.
    pub(super) name: &'a str,
}

macro_rules! as_loose_text {
    ($($method:ident($($argument:ident: $kind:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $($argument: $kind,)* visitor: V) -> Result<V::Value, Error> {
            let text = Value::loose(self.name, self.key.span().clone());
            Node::root(&text, &Session::quick()).plain().$method($($argument,)* visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for KeyNode<'_> {
    type Error = Error;

    #[inline]
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.name)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let text = super::variant::name_of(self.key);
        Node::root(&text, &Session::quick()).variant(variants, visitor)
    }

    as_loose_text! {
        deserialize_bool() deserialize_char() deserialize_str() deserialize_option()
        deserialize_i8() deserialize_i16() deserialize_i32() deserialize_i64() deserialize_i128()
        deserialize_u8() deserialize_u16() deserialize_u32() deserialize_u64() deserialize_u128()
        deserialize_f32() deserialize_f64()
        deserialize_newtype_struct(name: &'static str)
    }

    serde::forward_to_deserialize_any! {
        string identifier ignored_any bytes byte_buf unit unit_struct seq tuple tuple_struct map struct
    }
}

//! Asking a Rust type which keys it has.

use std::fmt;

use diag::Span;
use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, MapAccess, Visitor};

use super::error::Names;
use super::key::KeyNode;
use super::scalar;
use crate::Key;

/// The keys that a type has at some path.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fields {
    /// A struct's fields, with their aliases.
    Named(&'static [&'static str]),
    /// Any: it is a map, or a type that does not tell.
    Any,
    /// None: it is a scalar or a list, or the type has no such path.
    None,
}

/// The keys that `T` has at `path`, whose steps match as loose keys do.
#[doc(hidden)]
pub fn fields_at<T: DeserializeOwned>(path: &[&str]) -> Fields {
    T::deserialize(Probe { path, wrappers: 0 }).err().map_or(Fields::Any, |Answer(fields)| fields)
}

/// `struct Chain(Option<Box<Chain>>)` has no end.
const MOST_WRAPPERS: u8 = 32;

/// Gives a type only the keys of the path, and fails at its end with the answer.
#[derive(Clone, Copy)]
struct Probe<'a> {
    path: &'a [&'a str],
    wrappers: u8,
}

#[derive(Debug, thiserror::Error)]
#[error("not an error")]
struct Answer(Fields);

impl de::Error for Answer {
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self(Fields::Any)
    }
}

impl Probe<'_> {
    fn unwrapped(self) -> Result<Self, Answer> {
        let wrappers = self.wrappers + 1;
        if wrappers < MOST_WRAPPERS {
            Ok(Self { wrappers, ..self })
        } else {
            Err(Answer(Fields::None))
        }
    }
}

macro_rules! no_fields {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Answer> {
            Err(Answer(Fields::None))
        }
    )*};
}

impl<'de> Deserializer<'de> for Probe<'_> {
    type Error = Answer;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Answer> {
        Err(Answer(Fields::Any))
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Answer> {
        visitor.visit_some(self.unwrapped()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Answer> {
        visitor.visit_newtype_struct(self.unwrapped()?)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Answer> {
        let [key, rest @ ..] = self.path else { return Err(Answer(Fields::Any)) };
        visitor.visit_map(Entry { key: Some(key), rest })
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Answer> {
        match self.path {
            _ if scalar::is_duration(name, fields) => Err(Answer(Fields::None)),
            [] => Err(Answer(Fields::Named(fields))),
            [key, rest @ ..] => {
                let key = scalar::listed(key, true, fields).ok_or(Answer(Fields::None))?;
                visitor.visit_map(Entry { key: Some(key), rest })
            }
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, _: V) -> Result<V::Value, Answer> {
        Err(Answer(Fields::None))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        _: V,
    ) -> Result<V::Value, Answer> {
        Err(Answer(Fields::None))
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: V,
    ) -> Result<V::Value, Answer> {
        Err(Answer(Fields::None))
    }

    /// An enum is a name, unless the path goes on through one of its variants.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: Names,
        _: V,
    ) -> Result<V::Value, Answer> {
        let variant = self.path.first().and_then(|name| scalar::listed(name, true, variants));
        Err(Answer(if variant.is_some() { Fields::Any } else { Fields::None }))
    }

    no_fields! {
        deserialize_bool deserialize_char deserialize_str deserialize_string deserialize_identifier
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_f32 deserialize_f64 deserialize_bytes deserialize_byte_buf
        deserialize_unit deserialize_seq
    }

    serde::forward_to_deserialize_any! { ignored_any }
}

struct Entry<'a> {
    key: Option<&'a str>,
    rest: &'a [&'a str],
}

impl<'de> MapAccess<'de> for Entry<'_> {
    type Error = Answer;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Answer> {
        let Some(name) = self.key.take() else { return Ok(None) };
        let key = Key::loose(name, Span::NOWHERE);
        seed.deserialize(KeyNode { key: &key, name }).map(Some).map_err(|_| Answer(Fields::None))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Answer> {
        seed.deserialize(Probe { path: self.rest, wrappers: 0 })
    }
}

//! Asking a Rust type which keys it has.

use std::fmt;

use diag::Span;
use serde::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor,
};

use super::error::Names;
use super::key::KeyNode;
use super::placeholder::Placeholder;
use super::scalar;
use crate::{Key, Step};

/// The keys that a type has at some path.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fields {
    /// A struct's fields, with their aliases.
    Named(&'static [&'static str]),
    /// Any: it is a map, or a type that does not tell.
    Any,
    /// None, but it is a list, which an index leads into.
    List,
    /// None: it is a scalar, or the type has no such path.
    None,
}

/// The keys that `T` has at `path`, whose keys match as loose keys do.
#[doc(hidden)]
pub fn fields_at<T: DeserializeOwned>(path: &[Step]) -> Fields {
    T::deserialize(Probe { path, wrappers: 0 }).err().map_or(Fields::Any, |Answer(fields)| fields)
}

/// `struct Chain(Option<Box<Chain>>)` has no end.
const MOST_WRAPPERS: u8 = 32;

/// Gives a type only the steps of the path, and fails at its end with the answer.
#[derive(Clone, Copy)]
struct Probe<'a> {
    path: &'a [Step],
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
    /// The elements of a tuple differ, so those before the one in question must be made up.
    fn element<'de, V: Visitor<'de>>(self, is_tuple: bool, visitor: V) -> Result<V::Value, Answer> {
        match self.path {
            [] => Err(Answer(Fields::List)),
            [Step::Key(_), ..] => Err(Answer(Fields::None)),
            [Step::Index(index), rest @ ..] => {
                visitor.visit_seq(Element { before: if is_tuple { *index } else { 0 }, rest })
            }
        }
    }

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
        match self.path {
            [] => Err(Answer(Fields::Any)),
            [Step::Key(key), rest @ ..] => visitor.visit_map(Entry { key: Some(key), rest }),
            [Step::Index(_), ..] => Err(Answer(Fields::None)),
        }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Answer> {
        self.element(false, visitor)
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
            [Step::Index(_), ..] => Err(Answer(Fields::None)),
            [Step::Key(key), rest @ ..] => {
                let key = scalar::listed(key, true, fields).ok_or(Answer(Fields::None))?;
                visitor.visit_map(Entry { key: Some(key), rest })
            }
        }
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Answer> {
        self.element(true, visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: usize,
        visitor: V,
    ) -> Result<V::Value, Answer> {
        self.element(true, visitor)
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
        let variant = match self.path {
            [Step::Key(name), ..] => scalar::listed(name, true, variants),
            _ => None,
        };
        Err(Answer(if variant.is_some() { Fields::Any } else { Fields::None }))
    }

    no_fields! {
        deserialize_bool deserialize_char deserialize_str deserialize_string deserialize_identifier
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128
        deserialize_f32 deserialize_f64 deserialize_bytes deserialize_byte_buf
        deserialize_unit
    }

    serde::forward_to_deserialize_any! { ignored_any }
}

struct Entry<'a> {
    key: Option<&'a str>,
    rest: &'a [Step],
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

struct Element<'a> {
    before: usize,
    rest: &'a [Step],
}

impl<'de> SeqAccess<'de> for Element<'_> {
    type Error = Answer;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Answer> {
        let Some(before) = self.before.checked_sub(1) else {
            seed.deserialize(Probe { path: self.rest, wrappers: 0 })?;
            // The element forgave its error, and the list would ask for more without end.
            return Err(Answer(Fields::Any));
        };
        self.before = before;
        seed.deserialize(Placeholder::new()).map(Some).map_err(|_| Answer(Fields::Any))
    }
}

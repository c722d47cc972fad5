//! Made-up values, which let a struct be read to its end after one field has failed.

use std::marker::PhantomData;

use serde::de::value::MapDeserializer;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, EnumAccess, IntoDeserializer};
use serde::de::{SeqAccess, VariantAccess, Visitor};

use super::error::{Error, Names};
use super::scalar;
use super::session::Session;
use super::want::Want;

/// A recursive type may have no smallest value that the first variants lead to.
const DEEPEST: u8 = 12;

/// A deserializer that gives each type the simplest value that it might accept.
#[derive(Clone, Copy)]
pub(super) struct Placeholder {
    depth: u8,
}

impl Placeholder {
    pub(super) fn new() -> Self {
        Self { depth: 0 }
    }

    #[cold]
    pub(super) fn make<'de, T: Deserialize<'de>>(session: &Session) -> Result<T, Error> {
        if !session.is_thorough {
            return Err(Error::stop());
        }
        session.add_taint();
        PhantomData.deserialize(Self::new()).map_err(|_| Error::stop())
    }

    fn deeper(self) -> Result<Self, Error> {
        if self.depth < DEEPEST { Ok(Self { depth: self.depth + 1 }) } else { Err(Error::stop()) }
    }
}

macro_rules! give {
    ($($($method:ident)+ => $visit:ident($($value:expr)?),)*) => {$(
        give!(@each $visit ($($value)?) $($method)+);
    )*};
    (@each $visit:ident $arguments:tt $($method:ident)+) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit $arguments
        }
    )+};
}

impl<'de> Deserializer<'de> for Placeholder {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let want = Want::of(&visitor);
        let example = scalar::convert(&want.example().ok_or_else(Error::stop)?, &want)?;
        visitor.visit_str(example.as_str().unwrap_or_default())
    }

    give! {
        deserialize_bool => visit_bool(true),
        deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i64 deserialize_i128 => visit_i64(1),
        deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64 deserialize_u128 => visit_u64(1),
        deserialize_f32 deserialize_f64 => visit_f64(1.0),
        deserialize_bytes deserialize_byte_buf => visit_bytes(&[]),
        deserialize_option => visit_none(),
        deserialize_unit deserialize_ignored_any => visit_unit(),
        deserialize_seq => visit_seq(Repeat { element: Placeholder::new(), count: 0 }),
        deserialize_map => visit_map(MapDeserializer::new(std::iter::empty::<((), ())>())),
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self.deeper()?)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        count: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_seq(Repeat { element: self.deeper()?, count })
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        count: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(count, visitor)
    }

    /// As a tuple, because `fields` lists aliases too, and a table with those would repeat itself.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_tuple(fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(self.deeper()?)
    }

    /// A made-up tag would have the real keys beside it judged by the wrong variant.
    fn deserialize_identifier<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(Error::stop())
    }

    serde::forward_to_deserialize_any! { char str string }
}

struct Repeat {
    element: Placeholder,
    count: usize,
}

impl<'de> SeqAccess<'de> for Repeat {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some(left) = self.count.checked_sub(1) else { return Ok(None) };
        self.count = left;
        seed.deserialize(self.element).map(Some)
    }
}

impl<'de> EnumAccess<'de> for Placeholder {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        seed.deserialize(0_u32.into_deserializer()).map(|variant| (variant, self))
    }
}

impl<'de> VariantAccess<'de> for Placeholder {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        Ok(())
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self)
    }

    fn tuple_variant<V: Visitor<'de>>(self, count: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(count, visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, fields: Names, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_tuple(fields.len(), visitor)
    }
}

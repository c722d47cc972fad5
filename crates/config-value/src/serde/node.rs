//! The deserializer: a value, with the way to it.

use serde::de::{Deserializer, Visitor};

use super::buffered::{self, Host, Role};
use super::error::{Cargo, Error, Names};
use super::findings::Stray;
use super::session::Session;
use super::spanned::{self, Courier};
use super::table::Keys;
use super::want::Want;
use super::{scalar, value};
use crate::{Key, Kind, Path, SECTION_VALUE, Step, Value};

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub(super) value: &'a Value,
    pub(super) trail: &'a Trail<'a>,
    pub(super) session: &'a Session,
    /// How often this value has stood for a list of itself.
    pub(super) wraps: u8,
    /// Whether its text, or a section's own value, has been used up as the name of a variant.
    pub(super) is_content: bool,
    /// Whether serde may buffer it as it is.
    pub(super) is_plain: bool,
}

/// The way to a node. It lies on the stack, and becomes a [`Path`] only for a diagnostic.
pub(super) enum Trail<'a> {
    Root,
    Index(&'a Trail<'a>, usize),
    Key(&'a Trail<'a>, &'a Key),
    /// A key that is none of the struct's fields.
    Stray(&'a Trail<'a>, &'a Key, Names),
}

impl Trail<'_> {
    fn path(mut self: &Self) -> Path {
        let mut steps = Vec::new();
        loop {
            let (parent, step) = match self {
                Self::Root => return steps.into_iter().rev().collect(),
                Self::Index(parent, index) => (parent, Step::Index(*index)),
                Self::Key(parent, key) | Self::Stray(parent, key, _) => {
                    (parent, Step::Key(key.name().clone()))
                }
            };
            steps.push(step);
            self = parent;
        }
    }
}

impl<'a> Node<'a> {
    pub(super) fn root(value: &'a Value, session: &'a Session) -> Self {
        Self { value, trail: &Trail::Root, session, wraps: 0, is_content: false, is_plain: false }
    }

    #[inline]
    pub(super) fn child(self, value: &'a Value, trail: &'a Trail<'a>) -> Self {
        Self { value, trail, wraps: 0, is_content: false, ..self }
    }

    pub(super) fn plain(self) -> Self {
        Self { is_plain: true, ..self }
    }

    pub(super) fn path(self) -> Path {
        self.trail.path()
    }

    /// The value to read as a scalar: for a section, its own value.
    #[inline]
    pub(super) fn scalar(self) -> &'a Value {
        match self.value.kind() {
            Kind::Table(_) => self.use_own_value(),
            _ => self.value,
        }
    }

    #[cold]
    fn use_own_value(self) -> &'a Value {
        let Some(own) = scalar::own_value(self.value).filter(|_| !self.is_content) else {
            return self.value;
        };
        self.leave_keys_unread();
        own
    }

    pub(super) fn leave_keys_unread(self) {
        let keys = self.value.as_table().into_iter().flat_map(|table| table.keys());
        for key in keys.filter(|key| key.as_str() != SECTION_VALUE) {
            self.session.findings().stray(Stray::new(self.path(), key, &[]));
        }
    }

    #[inline]
    fn integer<N: TryFrom<i128> + std::str::FromStr>(
        self,
        is_signed: bool,
        bits: u32,
    ) -> Result<N, Error> {
        let value = self.scalar();
        let number = match scalar::integer(value, is_signed) {
            Some(number) => number.try_into().ok(),
            None if bits > 64 => value.as_loose_str().and_then(|text| text.trim().parse().ok()),
            None => None,
        };
        number.ok_or_else(|| Want::Integer { is_signed, bits, may_be_zero: true }.into())
    }
}

macro_rules! integers {
    ($($method:ident $visit:ident $number:ty,)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit(self.integer(<$number>::MIN != 0, <$number>::BITS)?)
        }
    )*};
}

impl<'de> Deserializer<'de> for Node<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if !self.is_plain
            && let Some(role) = buffered::role_of::<V>()
        {
            return Host::new(self, role).visit(self, visitor);
        }
        match self.value.kind() {
            Kind::Null => visitor.visit_unit(),
            Kind::Bool(value) => visitor.visit_bool(*value),
            Kind::Integer(number) => match number.as_u64() {
                Some(natural) => visitor.visit_u64(natural),
                None => visitor.visit_i64(number.as_i64().unwrap_or(i64::MIN)),
            },
            Kind::Float(number) => visitor.visit_f64(*number),
            Kind::String(text) => visitor.visit_str(text),
            Kind::Bytes(bytes) => visitor.visit_bytes(bytes),
            Kind::DateTime(moment) => visitor.visit_str(moment.as_str()),
            Kind::Duration(duration) => visitor.visit_str(duration.as_str()),
            Kind::Array(_) => self.list(None, visitor),
            Kind::Table(_) => self.table(Keys::All, visitor),
        }
    }

    integers! {
        deserialize_i8 visit_i8 i8,
        deserialize_i16 visit_i16 i16,
        deserialize_i32 visit_i32 i32,
        deserialize_i64 visit_i64 i64,
        deserialize_i128 visit_i128 i128,
        deserialize_u8 visit_u8 u8,
        deserialize_u16 visit_u16 u16,
        deserialize_u32 visit_u32 u32,
        deserialize_u64 visit_u64 u64,
        deserialize_u128 visit_u128 u128,
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.scalar().to_bool()?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f32(scalar::float32(self.scalar())?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f64(self.scalar().to_float()?)
    }

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_char(scalar::character(self.scalar())?)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match Want::of(&visitor) {
            Want::Moment(kind) => visitor.visit_str(&scalar::moment(self.scalar(), kind)?),
            // These fail in words of their own, and ours come with an example.
            want @ Want::Address { .. } => {
                self.deserialize_string(visitor).map_err(|_| want.into())
            }
            _ => self.deserialize_string(visitor),
        }
    }

    #[inline]
    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match scalar::text(self.scalar()) {
            Some(text) => visitor.visit_str(text),
            // Some visitors ask for text and take more, such as a number for an amount.
            None => self.plain().deserialize_any(visitor),
        }
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.scalar().as_str().ok_or(Want::Variant(&[]))?)
    }

    fn deserialize_bytes<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let value = self.scalar();
        match value.as_str().filter(|_| !value.is_loose()) {
            Some(text) => visitor.visit_str(text),
            None => visitor.visit_byte_buf(value.to_bytes()?),
        }
    }

    fn deserialize_byte_buf<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_bytes(visitor)
    }

    #[inline]
    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.value.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.value.kind() {
            Kind::Null => {}
            Kind::Table(_) => self.leave_keys_unread(),
            _ => return Err(Want::Null.into()),
        }
        visitor.visit_unit()
    }

    fn deserialize_unit_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.deserialize_unit(visitor)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let cargo = match name {
            spanned::NAME => Cargo::Span(self.value.span().clone()),
            value::NAME => Cargo::Value(self.value.clone()),
            _ => return visitor.visit_newtype_struct(self),
        };
        visitor.visit_seq(Courier::new(cargo, self))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.list(None, visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(
        self,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.list(Some(length), visitor)
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        length: usize,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.list(Some(length), visitor)
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.session.lesson(self.value).and_then(|lesson| lesson.draft) {
            Some(_) => Host::new(self, Role::Flattened).visit(self, visitor),
            None => self.table(Keys::Map, visitor),
        }
    }

    #[inline]
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if scalar::is_duration(name, fields) && self.value.get("secs").is_none() {
            let parts = scalar::duration(self.scalar())?;
            return Node::root(&parts, &Session::quick()).table(Keys::Fields(fields), visitor);
        }
        self.table(Keys::Fields(fields), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        variants: Names,
        visitor: V,
    ) -> Result<V::Value, Error> {
        self.variant(variants, visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if let Trail::Stray(table, key, fields) = self.trail {
            self.session.findings().stray(Stray::new(table.path(), key, fields));
        }
        visitor.visit_unit()
    }
}

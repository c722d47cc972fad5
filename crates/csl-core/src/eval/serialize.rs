//! Serializes a host's value straight into slots, in the shape that it would have as JSON.
//! Whatever no variable names is skipped unread.

use std::fmt;

use config_value::Value;
use serde::ser::{self, Serialize, Serializer};

use super::input::Document as _;
use super::state::Store;
use super::{Datum, Guard, Unreadable};
use crate::number::widen;
use crate::program::{Paths, Type};

type Bound<T = Option<usize>> = Result<T, Unreadable>;

/// `serde_json` writes a `RawValue`, and under `arbitrary_precision` a number, as a struct with one
/// field of JSON text. The field's name starts so.
const JSON_FIELD: &str = "$serde_json::private::";
/// A [`Value`] writes loose text, date-times and durations as newtypes whose names start so.
const VALUE_NEWTYPE: &str = "$config_value::";

struct Newtype<'a, T: ?Sized>(&'static str, &'a T);

impl<T: Serialize + ?Sized> Serialize for Newtype<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_struct(self.0, self.1)
    }
}

/// Writes one value. Its result is the node that a key names, and is `None` for anything else.
pub(super) struct Binder<'a> {
    guard: &'a Guard,
    store: &'a mut Store,
    target: Target,
}

#[derive(Clone, Copy)]
enum Target {
    Value(usize),
    /// A key of the object at this node.
    Key(usize),
    /// JSON text for the value at this node.
    Json(usize),
    Nothing,
}

impl<'a> Binder<'a> {
    #[inline]
    pub(super) fn new(guard: &'a Guard, store: &'a mut Store, node: usize) -> Self {
        Self { guard, store, target: Target::Value(node) }
    }

    #[inline(always)]
    fn put(&mut self, datum: Datum<'_>) -> Bound {
        let paths = &self.guard.program.paths;
        match (self.target, datum) {
            (Target::Key(node), Datum::String(key)) => return Ok(paths.member(node, key)),
            (Target::Json(node), Datum::String(text)) => return self.put_json(node, text),
            (Target::Value(Paths::ROOT), _) if !matches!(datum, Datum::Object) => {
                return Err(Unreadable::NotAnObject);
            }
            (Target::Value(node), _) => {
                if let Some(slot) = paths.nodes[node].slot {
                    self.store.set(self.guard, slot, datum);
                }
                if !paths.nodes[node].members.is_empty() {
                    self.reset_members(node, matches!(datum, Datum::Object | Datum::Missing));
                }
            }
            _ => {}
        }
        Ok(None)
    }

    #[cold]
    fn put_json(&mut self, node: usize, text: &str) -> Bound {
        let binder = self.child(Target::Value(node));
        if let Ok(whole) = text.parse() {
            binder.serialize_i128(whole)
        } else if let Ok(double) = text.parse() {
            binder.serialize_f64(double)
        } else {
            // Unlike `serde_json`'s own tree, this one refuses a repeated key.
            let value: Value = serde_json::from_str(text).or(Err(Unreadable::NotSerializable))?;
            value.serialize(binder)
        }
    }

    /// Reads a scalar of a [`Value`] as it would be read without serde in between.
    #[cold]
    fn put_value(&mut self, node: usize, scalar: &impl Serialize) -> Bound {
        let value = config_value::to_value(scalar).or(Err(Unreadable::NotSerializable))?;
        let program = &self.guard.program;
        let slot = program.paths.nodes[node].slot;
        self.put(value.datum(slot.map_or(Type::Object, |slot| program.variables[slot].ty)))
    }

    fn reset_members(&mut self, node: usize, is_well_typed: bool) {
        let paths = &self.guard.program.paths;
        let datum = if is_well_typed { Datum::Missing } else { Datum::BELOW_NON_OBJECT };
        let node = &paths.nodes[node];
        paths.for_each_slot_below(node, &mut |slot| self.store.set(self.guard, slot, datum));
        node.members.iter().for_each(|member| self.store.is_given[*member] = false);
    }

    fn child(&mut self, target: Target) -> Binder<'_> {
        Binder { guard: self.guard, store: self.store, target }
    }

    /// The target for the value of a key.
    #[inline]
    fn member(&mut self, key: &(impl Serialize + ?Sized)) -> Bound<Target> {
        let Target::Value(node) = self.target else { return Ok(Target::Nothing) };
        let Some(member) = key.serialize(self.child(Target::Key(node)))? else {
            return Ok(Target::Nothing);
        };
        if std::mem::replace(&mut self.store.is_given[member], true) {
            return Err(Unreadable::RepeatedKey);
        }
        Ok(Target::Value(member))
    }

    /// An enum's variant with content is an object with that variant as its one key.
    fn variant(mut self, name: &str) -> Bound<Self> {
        self.put(Datum::Object)?;
        Ok(Self { target: self.member(name)?, ..self })
    }

    fn list(self) -> Bound<List<'a>> {
        Ok(List { binder: self, length: 0 })
    }

    fn object(mut self) -> Bound<Object<'a>> {
        self.put(Datum::Object)?;
        Ok(Object { binder: self, next: Target::Nothing })
    }
}

macro_rules! scalars {
    ($($method:ident($($value:ident: $type:ty),*) => $datum:expr;)*) => {$(
        #[inline]
        fn $method(mut self, $($value: $type),*) -> Bound {
            self.put($datum)
        }
    )*};
}

impl<'a> Serializer for Binder<'a> {
    type Ok = Option<usize>;
    type Error = Unreadable;
    type SerializeSeq = List<'a>;
    type SerializeTuple = List<'a>;
    type SerializeTupleStruct = List<'a>;
    type SerializeTupleVariant = List<'a>;
    type SerializeMap = Object<'a>;
    type SerializeStruct = Object<'a>;
    type SerializeStructVariant = Object<'a>;

    scalars! {
        serialize_bool(truth: bool) => Datum::Boolean(truth);
        serialize_i8(whole: i8) => Datum::Signed(whole.into());
        serialize_i16(whole: i16) => Datum::Signed(whole.into());
        serialize_i32(whole: i32) => Datum::Signed(whole.into());
        serialize_i64(whole: i64) => Datum::Signed(whole);
        serialize_i128(whole: i128) => Datum::integer(whole);
        serialize_u8(whole: u8) => Datum::Signed(whole.into());
        serialize_u16(whole: u16) => Datum::Signed(whole.into());
        serialize_u32(whole: u32) => Datum::Signed(whole.into());
        serialize_u64(whole: u64) => Datum::integer(whole.into());
        serialize_u128(whole: u128) => Datum::integer(whole.try_into().unwrap_or(i128::MAX));
        serialize_f32(single: f32) => Datum::Double(widen(single));
        serialize_f64(double: f64) => Datum::Double(double);
        serialize_char(letter: char) => Datum::String(letter.encode_utf8(&mut [0; 4]));
        serialize_str(text: &str) => Datum::String(text);
        serialize_bytes(bytes: &[u8]) => Datum::List(bytes.len());
        serialize_none() => Datum::Missing;
        serialize_unit() => Datum::Missing;
        serialize_unit_struct(_name: &'static str) => Datum::Missing;
        serialize_unit_variant(_name: &'static str, _index: u32, variant: &'static str)
            => Datum::String(variant);
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Bound {
        value.serialize(self)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        mut self,
        name: &'static str,
        value: &T,
    ) -> Bound {
        match self.target {
            Target::Value(node) if name.starts_with(VALUE_NEWTYPE) => {
                self.put_value(node, &Newtype(name, value))
            }
            _ => value.serialize(self),
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Bound {
        value.serialize(self.variant(variant)?)
    }

    fn serialize_seq(self, _: Option<usize>) -> Bound<List<'a>> {
        self.list()
    }

    fn serialize_tuple(self, _: usize) -> Bound<List<'a>> {
        self.list()
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Bound<List<'a>> {
        self.list()
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Bound<List<'a>> {
        self.variant(variant)?.list()
    }

    fn serialize_map(self, _: Option<usize>) -> Bound<Object<'a>> {
        self.object()
    }

    fn serialize_struct(self, _: &str, _: usize) -> Bound<Object<'a>> {
        self.object()
    }

    fn serialize_struct_variant(
        self,
        _: &str,
        _: u32,
        variant: &str,
        _: usize,
    ) -> Bound<Object<'a>> {
        self.variant(variant)?.object()
    }
}

/// Rules see only a list's length, so its items are counted and not read.
pub(super) struct List<'a> {
    binder: Binder<'a>,
    length: usize,
}

macro_rules! lists {
    ($($kind:ident::$method:ident),*) => {$(
        impl ser::$kind for List<'_> {
            type Ok = Option<usize>;
            type Error = Unreadable;

            fn $method<T: Serialize + ?Sized>(&mut self, _: &T) -> Bound<()> {
                self.length += 1;
                Ok(())
            }

            fn end(mut self) -> Bound {
                self.binder.put(Datum::List(self.length))
            }
        }
    )*};
}

lists!(
    SerializeSeq::serialize_element,
    SerializeTuple::serialize_element,
    SerializeTupleStruct::serialize_field,
    SerializeTupleVariant::serialize_field
);

pub(super) struct Object<'a> {
    binder: Binder<'a>,
    /// Where the value of the latest key goes.
    next: Target,
}

impl ser::SerializeMap for Object<'_> {
    type Ok = Option<usize>;
    type Error = Unreadable;

    #[inline]
    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Bound<()> {
        self.next = self.binder.member(key)?;
        Ok(())
    }

    #[inline]
    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Bound<()> {
        match self.next {
            Target::Nothing => Ok(()),
            target => value.serialize(self.binder.child(target)).map(drop),
        }
    }

    fn end(self) -> Bound {
        Ok(None)
    }
}

macro_rules! structs {
    ($($kind:ident),*) => {$(
        impl ser::$kind for Object<'_> {
            type Ok = Option<usize>;
            type Error = Unreadable;

            #[inline]
            fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) -> Bound<()> {
                match self.binder.target {
                    Target::Value(node) if key.starts_with(JSON_FIELD) => {
                        value.serialize(self.binder.child(Target::Json(node))).map(drop)
                    }
                    _ => ser::SerializeMap::serialize_entry(self, key, value),
                }
            }

            fn end(self) -> Bound {
                Ok(None)
            }
        }
    )*};
}

structs!(SerializeStruct, SerializeStructVariant);

impl ser::Error for Unreadable {
    /// The host's own words are dropped, because they may quote a secret.
    fn custom<T: fmt::Display>(_: T) -> Self {
        Self::NotSerializable
    }
}

impl std::error::Error for Unreadable {}

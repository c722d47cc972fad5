//! Rust values as [`Value`]s.

use std::fmt;

use chrono::TimeDelta;
use diag::{Limits, Report, Span, syntax};
use serde::ser::{self, Serialize, Serializer};

use super::{diagnostics, value};
use crate::{Duration, Integer, Key, Kind, Step, Table, Text, Value};

/// Makes a value of a Rust value, for instance to lay files over it as the defaults.
///
/// Nothing in it has a place. `None` and `()` become null, a `std::time::Duration` a duration, and an
/// integer beyond 64 bits [loose](crate::loose) text. [`from_value`](crate::from_value) reads it back,
/// except that `Some` of a null comes back as `None`.
///
/// ```
/// #[derive(serde::Serialize)]
/// struct Server {
///     port: u16,
/// }
///
/// let value = config_value::to_value(&Server { port: 8080 })?;
/// assert_eq!(value.get("port"), Some(&8080.into()));
/// # Ok::<(), config_value::Report>(())
/// ```
///
/// # Errors
///
/// If a map's key is not text, a number, a boolean or a plain variant, if two keys are the same, if
/// the nesting passes the default [`Limits`], or if the type's `Serialize` fails.
pub fn to_value<T: Serialize + ?Sized>(value: &T) -> Result<Value, Report> {
    value.serialize(Writer { depth: 0, wrappers: 0 }).map_err(|failure| match failure {
        Failure::TooDeep => syntax::too_deep(Span::NOWHERE, Limits::default()).into(),
        Failure::At { way_up, reason } => {
            diagnostics::unwritable(&way_up.into_iter().rev().collect(), &reason).into()
        }
    })
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("nested too deeply")]
    TooDeep,
    #[error("{reason}")]
    At { way_up: Vec<Step>, reason: String },
}

impl Failure {
    fn under(mut self, step: Step) -> Self {
        if let Self::At { way_up, .. } = &mut self {
            way_up.push(step);
        }
        self
    }
}

impl ser::Error for Failure {
    fn custom<T: fmt::Display>(reason: T) -> Self {
        Self::At { way_up: Vec::new(), reason: reason.to_string() }
    }
}

type Written = Result<Value, Failure>;

#[derive(Clone, Copy)]
struct Writer {
    depth: usize,
    /// The options and newtypes around the value. They add no level, but they do use the stack.
    wrappers: usize,
}

impl Writer {
    fn deeper(self) -> Result<Self, Failure> {
        let depth = self.depth + 1;
        if depth <= Limits::default().depth() {
            Ok(Self { depth, ..self })
        } else {
            Err(Failure::TooDeep)
        }
    }

    fn wrapped<T: Serialize + ?Sized>(self, inner: &T) -> Written {
        if self.wrappers > 4 * Limits::default().depth() {
            return Err(Failure::TooDeep);
        }
        inner.serialize(Self { wrappers: self.wrappers + 1, ..self })
    }

    fn array(self, variant: Option<&'static str>) -> Result<ArrayWriter, Failure> {
        let outer = if variant.is_some() { self.deeper()? } else { self };
        Ok(ArrayWriter { writer: outer.deeper()?, variant, elements: Vec::new() })
    }

    fn table(self, variant: Option<&'static str>) -> Result<TableWriter, Failure> {
        let writer = self.array(variant)?.writer;
        Ok(TableWriter { writer, variant, table: Table::new(), key: None, is_duration: false })
    }
}

/// The content of a variant goes in a table, under the variant's name.
fn tagged(variant: Option<&'static str>, content: Value) -> Value {
    match variant {
        Some(name) => Table::from_iter([(name, content)]).into(),
        None => content,
    }
}

fn wide(number: impl TryInto<i128> + ToString + Copy) -> Value {
    let narrow = number.try_into().ok().and_then(Integer::new);
    narrow.map_or_else(|| Value::loose(number.to_string(), Span::NOWHERE), Value::from)
}

macro_rules! scalars {
    ($($method:ident($content:ty) => $make:expr,)*) => {$(
        fn $method(self, content: $content) -> Written {
            Ok($make(content).into())
        }
    )*};
}

impl Serializer for Writer {
    type Ok = Value;
    type Error = Failure;
    type SerializeSeq = ArrayWriter;
    type SerializeTuple = ArrayWriter;
    type SerializeTupleStruct = ArrayWriter;
    type SerializeTupleVariant = ArrayWriter;
    type SerializeMap = TableWriter;
    type SerializeStruct = TableWriter;
    type SerializeStructVariant = TableWriter;

    scalars! {
        serialize_bool(bool) => Kind::Bool,
        serialize_i8(i8) => i64::from,
        serialize_i16(i16) => i64::from,
        serialize_i32(i32) => i64::from,
        serialize_i64(i64) => Integer::from,
        serialize_i128(i128) => wide,
        serialize_u8(u8) => u64::from,
        serialize_u16(u16) => u64::from,
        serialize_u32(u32) => u64::from,
        serialize_u64(u64) => Integer::from,
        serialize_u128(u128) => wide,
        serialize_f64(f64) => Kind::Float,
        serialize_char(char) => String::from,
        serialize_str(&str) => Text::from,
    }

    /// Through its digits where that loses nothing, so that 0.1 is not 0.10000000149011612.
    fn serialize_f32(self, number: f32) -> Written {
        let short = number.to_string().parse().ok().filter(|short: &f64| *short as f32 == number);
        Ok(short.unwrap_or(number.into()).into())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Written {
        Ok(Kind::Bytes(bytes.to_vec()).into())
    }

    fn serialize_none(self) -> Written {
        self.serialize_unit()
    }

    fn serialize_some<T: Serialize + ?Sized>(self, inner: &T) -> Written {
        self.wrapped(inner)
    }

    fn serialize_unit(self) -> Written {
        Ok(Value::default())
    }

    fn serialize_unit_struct(self, _: &'static str) -> Written {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Written {
        Ok(variant.into())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        inner: &T,
    ) -> Written {
        let inner = self.wrapped(inner)?;
        let loose = || Value::loose(inner.kind().clone(), Span::NOWHERE);
        let restored = match name {
            value::LOOSE => Some(loose()),
            value::VARIABLE => {
                Some(Value::loose(inner.kind().clone(), Span::of_variable("<environment>")))
            }
            value::DATE_TIME => loose().to_date_time().ok().map(Value::from),
            value::DURATION => loose().to_duration().ok().map(Value::from),
            _ => None,
        };
        Ok(restored.unwrap_or(inner))
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        content: &T,
    ) -> Written {
        let mut table = self.table(None)?;
        table.insert(variant.into(), content)?;
        table.finish()
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<ArrayWriter, Failure> {
        self.array(None)
    }

    fn serialize_tuple(self, _: usize) -> Result<ArrayWriter, Failure> {
        self.array(None)
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Result<ArrayWriter, Failure> {
        self.array(None)
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<ArrayWriter, Failure> {
        self.array(Some(variant))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<TableWriter, Failure> {
        self.table(None)
    }

    fn serialize_struct(self, name: &'static str, length: usize) -> Result<TableWriter, Failure> {
        Ok(TableWriter { is_duration: name == "Duration" && length == 2, ..self.table(None)? })
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Result<TableWriter, Failure> {
        self.table(Some(variant))
    }
}

struct ArrayWriter {
    writer: Writer,
    variant: Option<&'static str>,
    elements: Vec<Value>,
}

macro_rules! array_traits {
    ($($name:ident $method:ident,)*) => {$(
        impl ser::$name for ArrayWriter {
            type Ok = Value;
            type Error = Failure;

            fn $method<T: Serialize + ?Sized>(&mut self, element: &T) -> Result<(), Failure> {
                let step = Step::Index(self.elements.len());
                self.elements.push(element.serialize(self.writer).map_err(|failure| failure.under(step))?);
                Ok(())
            }

            fn end(self) -> Written {
                Ok(tagged(self.variant, self.elements.into()))
            }
        }
    )*};
}

array_traits! {
    SerializeSeq serialize_element,
    SerializeTuple serialize_element,
    SerializeTupleStruct serialize_field,
    SerializeTupleVariant serialize_field,
}

struct TableWriter {
    writer: Writer,
    variant: Option<&'static str>,
    table: Table,
    /// The key that waits for its value.
    key: Option<Text>,
    is_duration: bool,
}

impl TableWriter {
    fn insert<T: Serialize + ?Sized>(&mut self, key: Text, value: &T) -> Result<(), Failure> {
        let here = |failure: Failure| failure.under(Step::Key(key.clone()));
        let value = value.serialize(self.writer).map_err(here)?;
        match self.table.insert(Key::from(key.clone()), value) {
            Some(_) => Err(here(ser::Error::custom("its key is written twice"))),
            None => Ok(()),
        }
    }

    fn finish(self) -> Written {
        let duration = if self.is_duration { duration_of(&self.table) } else { None };
        Ok(duration.unwrap_or_else(|| tagged(self.variant, self.table.into())))
    }
}

/// The duration that serde writes as `secs` and `nanos`, unless it is too long for ours.
fn duration_of(parts: &Table) -> Option<Value> {
    let part = |name| parts.get(name)?.to_integer().ok()?.as_u64();
    let length = TimeDelta::new(part("secs")?.try_into().ok()?, part("nanos")?.try_into().ok()?)?;
    Some(Duration::from(length).into())
}

impl ser::SerializeMap for TableWriter {
    type Ok = Value;
    type Error = Failure;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Failure> {
        self.key = Some(match key.serialize(self.writer)?.into_kind() {
            Kind::String(text) => text,
            Kind::Bool(value) => value.to_string().into(),
            Kind::Integer(number) => number.to_string().into(),
            Kind::Float(number) if number.is_finite() => number.to_string().into(),
            other => {
                let reason = format!("a key cannot be {}", other.describe());
                return Err(ser::Error::custom(reason));
            }
        });
        Ok(())
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Failure> {
        let key = self.key.take().ok_or_else(|| ser::Error::custom("a value has no key"))?;
        self.insert(key, value)
    }

    fn end(self) -> Written {
        self.finish()
    }
}

macro_rules! struct_traits {
    ($($name:ident)*) => {$(
        impl ser::$name for TableWriter {
            type Ok = Value;
            type Error = Failure;

            fn serialize_field<T: Serialize + ?Sized>(
                &mut self,
                name: &'static str,
                value: &T,
            ) -> Result<(), Failure> {
                self.insert(name.into(), value)
            }

            fn end(self) -> Written {
                self.finish()
            }
        }
    )*};
}

struct_traits! { SerializeStruct SerializeStructVariant }

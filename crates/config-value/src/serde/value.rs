//! `Serialize` and `Deserialize` for [`Value`].

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess};
use serde::de::{Unexpected, Visitor};
use serde::{Serialize, Serializer};

use super::buffered::Veil;
use super::error::Cargo;
use crate::{Integer, Kind, Table, Value};

// The names of the newtypes by which our own deserializer and serializer know what others see as
// plain data.
pub(super) const NAME: &str = "$config_value::Value";
pub(super) const DATE_TIME: &str = "$config_value::DateTime";
pub(super) const DURATION: &str = "$config_value::Duration";
pub(super) const LOOSE: &str = "$config_value::Loose";
/// Loose text from the environment, which is a list at its commas.
pub(super) const VARIABLE: &str = "$config_value::Variable";

/// Date-times and durations are text, as they were written.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.kind() {
            Kind::Null => serializer.serialize_unit(),
            Kind::Bool(value) => serializer.serialize_bool(*value),
            Kind::Integer(number) => match number.as_i64() {
                Some(signed) => serializer.serialize_i64(signed),
                None => serializer.serialize_u64(number.as_u64().unwrap_or(u64::MAX)),
            },
            Kind::Float(number) => serializer.serialize_f64(*number),
            Kind::String(text) if self.is_loose() => {
                let name = if self.span().variable().is_some() { VARIABLE } else { LOOSE };
                serializer.serialize_newtype_struct(name, text.as_str())
            }
            Kind::String(text) => serializer.serialize_str(text),
            Kind::Bytes(bytes) => serializer.serialize_bytes(bytes),
            Kind::DateTime(moment) => {
                serializer.serialize_newtype_struct(DATE_TIME, moment.as_str())
            }
            Kind::Duration(length) => {
                serializer.serialize_newtype_struct(DURATION, length.as_str())
            }
            Kind::Array(elements) => serializer.collect_seq(elements),
            Kind::Table(table) => {
                serializer.collect_map(table.iter().map(|(key, value)| (key.as_str(), value)))
            }
        }
    }
}

/// Under [`from_value`](crate::from_value) it keeps its places and stays loose, so a part of the
/// configuration can be read later, by a plug-in for instance.
impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(NAME, Recipient)
    }
}

/// Takes the whole value from our deserializer, and leaves any other to [`Builder`].
struct Recipient;

impl<'de> Visitor<'de> for Recipient {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Builder.expecting(f)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        inner.deserialize_any(Builder)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut courier: A) -> Result<Value, A::Error> {
        match courier.next_element::<IgnoredAny>().err().as_ref().and_then(Cargo::of) {
            Some(Cargo::Value(value)) => Ok(value.clone()),
            _ => Err(de::Error::invalid_type(Unexpected::Seq, &self)),
        }
    }
}

struct Builder;

impl<'de> Visitor<'de> for Builder {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any valid configuration value")
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::default())
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::default())
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Value, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<Value, E> {
        Ok(number.into())
    }

    fn visit_u64<E>(self, number: u64) -> Result<Value, E> {
        Ok(number.into())
    }

    fn visit_i128<E: de::Error>(self, number: i128) -> Result<Value, E> {
        Integer::new(number).map(Value::from).ok_or_else(|| E::custom("an integer beyond 64 bits"))
    }

    fn visit_u128<E: de::Error>(self, number: u128) -> Result<Value, E> {
        self.visit_i128(number.try_into().unwrap_or(i128::MAX))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Value, E> {
        Ok(number.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Value, E> {
        Ok(text.into())
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Value, E> {
        match Veil::from_bytes(bytes) {
            Some(_) => Err(E::invalid_type(Unexpected::Bytes(bytes), &self)),
            None => Ok(Kind::Bytes(bytes.to_vec()).into()),
        }
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let elements = std::iter::from_fn(|| access.next_element::<Value>().transpose());
        elements.collect::<Result<Vec<_>, _>>().map(Value::from)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut table = Table::new();
        while let Some((key, value)) = access.next_entry::<String, Value>()? {
            if let Some((key, _)) = table.insert(key, value) {
                return Err(de::Error::custom(format_args!("repeated key `{}`", key.as_str())));
            }
        }
        Ok(table.into())
    }
}

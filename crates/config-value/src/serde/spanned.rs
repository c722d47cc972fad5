//! A Rust value with the place that it was read from.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

use diag::Span;
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, IgnoredAny, SeqAccess, Visitor};
use serde::{Serialize, Serializer};

use super::error::{Cargo, Error, Problem};
use super::node::Node;

/// The name of the newtype by which our deserializer knows a `Spanned`.
pub(super) const NAME: &str = "$config_value::Spanned";

/// A setting with the place where it was written, so that your own errors can point at the file.
///
/// It dereferences, compares, hashes, prints and serializes as the `T` does. The place is
/// [nowhere](Span::NOWHERE) when another deserializer reads it, and inside a flattened struct or an
/// internally tagged or untagged enum, whose content serde copies first.
///
/// ```
/// use config_value::diag::{Diagnostic, Source};
/// use config_value::{Spanned, Value, from_value};
///
/// let file = Source::new("app.laconf", "app { port=80 }");
/// let port: Spanned<u16> = from_value(&Value::loose("80", file.span(11..13)))?.value;
/// assert_eq!(*port, 80);
///
/// let error = Diagnostic::error("app::low-port", "the port needs root").at(port.span().clone());
/// assert!(error.to_string().starts_with("app.laconf:1:12: "));
/// # Ok::<(), config_value::Report>(())
/// ```
#[derive(Clone, Default)]
pub struct Spanned<T> {
    value: T,
    span: Span,
}

impl<T> Spanned<T> {
    /// A value at a place.
    pub fn new(value: T, span: Span) -> Self {
        Self { value, span }
    }

    /// Where it was written.
    pub fn span(&self) -> &Span {
        &self.span
    }

    /// The value, without the place.
    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Spanned<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_newtype_struct(NAME, SpannedVisitor(PhantomData))
    }
}

struct SpannedVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for SpannedVisitor<T> {
    type Value = Spanned<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value with its place")
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<Self::Value, D::Error> {
        T::deserialize(inner).map(Spanned::from)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut courier: A) -> Result<Self::Value, A::Error> {
        let delivery = courier.next_element::<IgnoredAny>().err();
        let span = match delivery.as_ref().and_then(Cargo::of) {
            Some(Cargo::Span(span)) => span.clone(),
            _ => Span::NOWHERE,
        };
        let value = courier.next_element()?.ok_or_else(|| de::Error::invalid_length(1, &self))?;
        Ok(Spanned { value, span })
    }
}

/// A sequence that fails once, to deliver its cargo, and then gives the value.
pub(super) struct Courier<'a> {
    cargo: Option<Cargo>,
    node: Node<'a>,
}

impl<'a> Courier<'a> {
    pub(super) fn new(cargo: Cargo, node: Node<'a>) -> Self {
        Self { cargo: Some(cargo), node }
    }
}

impl<'de> SeqAccess<'de> for Courier<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.cargo.take() {
            Some(cargo) => Err(Problem::Carrying(cargo).into()),
            None => seed.deserialize(self.node).map(Some),
        }
    }
}

impl<T: Serialize> Serialize for Spanned<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

/// A value from nowhere, such as a default.
impl<T> From<T> for Spanned<T> {
    fn from(value: T) -> Self {
        Self::new(value, Span::NOWHERE)
    }
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Spanned<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl<T: Eq> Eq for Spanned<T> {}

impl<T: PartialOrd> PartialOrd for Spanned<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.value.partial_cmp(&other.value)
    }
}

impl<T: Ord> Ord for Spanned<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl<T: Hash> Hash for Spanned<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

impl<T: fmt::Debug> fmt::Debug for Spanned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<T: fmt::Display> fmt::Display for Spanned<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

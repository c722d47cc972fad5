//! What a type is shown in one run.

use std::cell::RefCell;
use std::rc::Rc;
use std::slice;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::tree::Id;
use super::{Veil, abridged, is_buffer};
use crate::serde::attempt::try_alone;
use crate::serde::error::Error;
use crate::serde::node::{Node, Trail};
use crate::serde::placeholder::Placeholder;
use crate::{Text, Value};

pub(super) enum Shape {
    Value(Rc<Value>),
    List(Vec<Shape>),
    Table(Vec<(Name, Shape)>),
    Veil(Veil, Origin),
    /// A veil in this many newtypes, which even the types that take any bytes refuse.
    Opaque(Veil, u8),
    /// An entry that the type reads from us and not from the copy: a tag, or a field beside `flatten`.
    Direct(Id, Origin),
    /// The host as it is.
    Plain,
    /// The host cannot be read, and the session has the reasons.
    Failed,
}

#[derive(Clone)]
pub(super) enum Name {
    Text(Text),
    /// The key of a map whose keys are not text.
    Typed(Rc<Value>),
}

/// Where in the host the value of an entry is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Entry(usize),
    Host,
    Nowhere,
}

/// What the type did with the entries that it asked us for directly.
pub(super) enum Event {
    Taken(Veil),
    Failed(Id),
}

pub(in crate::serde) struct Draft {
    pub(super) shape: Shape,
    pub(super) purpose: Purpose,
    pub(super) events: RefCell<Vec<Event>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// To learn from the error. Heavy direct entries are abridged.
    Trial,
    /// To learn whether a made-up key is a field, without reading its value.
    Guess,
    /// As `Trial`, with nothing abridged.
    Whole,
    /// To give the result.
    Solved,
    /// As `Solved`, with made-up values in it.
    Tainted,
}

impl Draft {
    pub(super) fn new(shape: Shape, purpose: Purpose) -> Self {
        Self { shape, purpose, events: RefCell::default() }
    }

    pub(super) fn plain() -> Self {
        Self::new(Shape::Plain, Purpose::Solved)
    }

    pub(super) fn visit<'de, V: Visitor<'de>>(
        &self,
        host: Node<'_>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if self.purpose == Purpose::Tainted {
            host.session.add_taint();
        }
        let result = Part { shape: &self.shape, draft: self, host }.deserialize_any(visitor);
        if !matches!(self.purpose, Purpose::Solved | Purpose::Tainted) {
            host.session.awaits_verdict.set(true);
        }
        result
    }
}

#[derive(Clone, Copy)]
struct Part<'a> {
    shape: &'a Shape,
    draft: &'a Draft,
    host: Node<'a>,
}

impl<'de> Deserializer<'de> for Part<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.shape {
            Shape::Value(value) => {
                Node::root(value, self.host.session).plain().deserialize_any(visitor)
            }
            Shape::List(elements) => {
                visitor.visit_seq(Elements { part: self, rest: elements.iter() })
            }
            Shape::Table(entries) => visitor.visit_map(Entries {
                part: self,
                rest: entries.iter(),
                is_nested: is_buffer::<V>(),
            }),
            Shape::Veil(veil, _) | Shape::Opaque(veil, 0) => {
                visitor.visit_byte_buf(veil.to_bytes())
            }
            Shape::Opaque(veil, layers) => visitor
                .visit_newtype_struct(Part { shape: &Shape::Opaque(*veil, layers - 1), ..self }),
            Shape::Plain => self.host.plain().deserialize_any(visitor),
            Shape::Direct(..) | Shape::Failed => Err(Error::stop()),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option unit
        unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

struct Elements<'a> {
    part: Part<'a>,
    rest: slice::Iter<'a, Shape>,
}

impl<'de> SeqAccess<'de> for Elements<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.rest.next().map(|shape| seed.deserialize(Part { shape, ..self.part })).transpose()
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

struct Entries<'a> {
    /// Its shape is that of the entry whose key was given last.
    part: Part<'a>,
    rest: slice::Iter<'a, (Name, Shape)>,
    /// Whether the whole table goes into the copy.
    is_nested: bool,
}

impl Entries<'_> {
    /// Reads the current entry from the host itself. `read` gets no node for a missing key.
    fn directly<T>(
        &self,
        read: impl FnOnce(Option<Node<'_>>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Part { shape, draft, host } = self.part;
        let (slot, origin) = match *shape {
            Shape::Direct(slot, origin) => (slot, origin),
            Shape::Veil(veil, origin) => {
                draft.events.borrow_mut().push(Event::Taken(veil));
                if draft.purpose == Purpose::Guess {
                    return Err(Error::stop());
                }
                (veil.slot, origin)
            }
            _ => return Err(Error::stop()),
        };
        let entries = host.value.as_table().map_or(&[][..], |table| table.entries());
        let result = match origin {
            Origin::Entry(position) if let Some((key, value)) = entries.get(position) => {
                if key.as_str() == crate::SECTION_VALUE {
                    read(Some(host.child(value, host.trail)))
                } else {
                    read(Some(host.child(value, &Trail::Key(host.trail, key))))
                }
            }
            Origin::Host => read(Some(host.plain())),
            _ => read(None),
        };
        result.inspect_err(|_| draft.events.borrow_mut().push(Event::Failed(slot)))
    }
}

impl<'de> MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        let Some((name, shape)) = self.rest.next() else { return Ok(None) };
        self.part.shape = shape;
        match name {
            Name::Text(text) => seed.deserialize(serde::de::value::StrDeserializer::new(text)),
            Name::Typed(key) => {
                seed.deserialize(Part { shape: &Shape::Value(Rc::clone(key)), ..self.part })
            }
        }
        .map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        if self.is_nested || is_buffer::<S>() {
            return seed.deserialize(self.part);
        }
        self.directly(|node| node.ok_or_else(Error::stop)?.read_seed(seed))
    }

    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, Error> {
        if self.is_nested {
            return T::deserialize(self.part);
        }
        let Part { draft, host, .. } = self.part;
        let is_trial = matches!(draft.purpose, Purpose::Trial | Purpose::Guess);
        self.directly(|node| {
            let Some(node) = node else { return Placeholder::make(host.session) };
            let short =
                abridged(node.value).filter(|_| is_trial).and_then(|short| try_alone(&short));
            short.map_or_else(|| node.read().or_else(|_| Placeholder::make(host.session)), Ok)
        })
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.rest.len())
    }
}

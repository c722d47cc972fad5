//! Arrays, and loose values that stand for them.

use std::any::type_name;
use std::borrow::Cow;
use std::rc::Rc;

use serde::de::{Deserialize, DeserializeSeed, SeqAccess, Visitor};

use super::error::{Error, Problem};
use super::node::{Node, Trail};
use super::placeholder::Placeholder;
use super::session::Session;
use super::want::Want;
use crate::{Kind, Value};

/// How often one value may stand for a list of itself. A recursive type would ask for ever.
pub(super) const MOST_WRAPS: u8 = 4;

impl Node<'_> {
    /// Reads a list, which for a tuple has a `length`.
    pub(super) fn list<'de, V: Visitor<'de>>(
        self,
        length: Option<usize>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let made;
        let elements = match self.value.kind() {
            Kind::Array(elements) => elements,
            _ => match self.stand_in_elements(type_name::<V::Value>()) {
                Some(Cow::Borrowed(elements)) => elements,
                Some(Cow::Owned(elements)) => {
                    made = keep(self.session, elements);
                    &*made
                }
                None => return Err(length.map_or(Want::List, |n| Want::Tuple(Some(n))).into()),
            },
        };
        if length.is_some_and(|length| length != elements.len()) {
            return Err(Problem::Length(Want::Tuple(length)).into());
        }
        let is_tuple = length.is_some();
        let mut access = Elements { node: self, elements, flags: None, served: 0, is_tuple };
        let read = visitor.visit_seq(&mut access)?;
        if access.served < elements.len() {
            return Err(Problem::Length(Want::Tuple(Some(access.served))).into());
        }
        Ok(read)
    }

    /// The elements of a value that is not an array. `target` is the name of the Rust type.
    fn stand_in_elements(&self, target: &str) -> Option<Cow<'_, [Value]>> {
        // Serde asks for `Vec<u8>` as for any other list, so only its name says that it is bytes.
        let is_bytes = target.ends_with("::Vec<u8>") || target.starts_with("[u8; ");
        if (is_bytes || !self.value.is_loose())
            && let Some(bytes) = split_bytes(self.value)
        {
            return Some(bytes.into());
        }
        self.value.elements().filter(|_| self.wraps < MOST_WRAPS)
    }
}

/// Bytes as a list of numbers. Text that could also be a list of decimal numbers is left to be one,
/// since `10` is 16 among bytes.
pub(super) fn split_bytes(value: &Value) -> Option<Vec<Value>> {
    let is_list = |text: &str| {
        text.trim().parse::<u64>().is_ok()
            || (value.span().variable().is_some() && !text.contains(':'))
    };
    if value.as_array().is_some() || value.as_str().is_some_and(is_list) {
        return None;
    }
    Some(value.to_bytes().ok()?.into_iter().map(|byte| u64::from(byte).into()).collect())
}

fn keep(session: &Session, values: Vec<Value>) -> Rc<[Value]> {
    let values = Rc::from(values);
    session.kept.borrow_mut().push(Rc::clone(&values));
    values
}

/// The names in loose text such as `read, write`.
pub(super) fn split_flags(value: &Value) -> Option<Vec<Value>> {
    let text = value.as_loose_str().filter(|text| text.contains(','))?;
    Some(text.split(',').map(|name| Value::loose(name.trim(), value.span().clone())).collect())
}

struct Elements<'a> {
    node: Node<'a>,
    elements: &'a [Value],
    /// Takes the place of `elements` once the one text there has turned out to be several flags.
    flags: Option<Rc<[Value]>>,
    served: usize,
    is_tuple: bool,
}

impl Elements<'_> {
    #[inline]
    fn with_next<R>(&mut self, read: impl FnOnce(Node<'_>) -> R) -> Option<R> {
        let value = self.flags.as_deref().unwrap_or(self.elements).get(self.served)?;
        let trail = Trail::Index(self.node.trail, self.served);
        self.served += 1;
        let wraps = self.node.wraps + 1;
        Some(read(match self.node.value.kind() {
            Kind::Array(_) => self.node.child(value, &trail),
            // Nobody wrote a list, so an index in the path would only puzzle.
            _ if std::ptr::eq(value, self.node.value) => Node { wraps, ..self.node },
            _ => Node { wraps, ..self.node.child(value, &trail) },
        }))
    }

    /// Splits the text at its commas if `T` is an enum, and none of its variants has that name.
    #[cold]
    fn look_for_flags<'de, T: Deserialize<'de>>(&mut self) {
        let [value] = self.elements else { return };
        let Some(flags) = split_flags(value) else { return };
        let session = Session::quick();
        let alone = Node { wraps: MOST_WRAPS, ..Node::root(value, &session).plain() };
        if T::deserialize(alone)
            .is_err_and(|error| matches!(*error.0, Problem::UnknownVariant { .. }))
        {
            self.flags = Some(keep(self.node.session, flags));
        }
    }
}

impl<'de> SeqAccess<'de> for Elements<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.with_next(|element| element.read_seed(seed)).transpose()
    }

    #[inline]
    fn next_element<T: Deserialize<'de>>(&mut self) -> Result<Option<T>, Error> {
        if self.served == 0 && !self.is_tuple && self.node.value.as_loose_str().is_some() {
            self.look_for_flags::<T>();
        }
        loop {
            match self.with_next(|element| element.read()).transpose() {
                Err(_) if self.is_tuple => return Placeholder::make(self.node.session).map(Some),
                Err(_) if self.node.session.is_thorough => {}
                read => return read,
            }
        }
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.elements.len().saturating_sub(self.served))
    }
}

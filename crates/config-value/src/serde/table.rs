//! Tables as structs and maps.

use serde::de::{Deserialize, DeserializeSeed, IntoDeserializer, MapAccess, Visitor};

use super::buffered::{self, Host, Role};
use super::error::{Error, Names, Problem};
use super::findings::Stray;
use super::key::KeyNode;
use super::node::{Node, Trail};
use super::placeholder::Placeholder;
use super::session::{Lesson, Request};
use super::want::Want;
use super::{diagnostics, scalar};
use crate::{Key, Kind, SECTION_VALUE, Step, Value};

/// Which keys a visitor is after.
#[derive(Clone, Copy)]
pub(super) enum Keys {
    Fields(Names),
    /// Any, but not a section's own value.
    Map,
    All,
}

impl Node<'_> {
    pub(super) fn table<'de, V: Visitor<'de>>(
        self,
        keys: Keys,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let entries = match self.value.kind() {
            Kind::Table(table) => table.entries(),
            Kind::Null => &[],
            _ if self.is_content => &[],
            _ => return Err(Want::Struct.into()),
        };
        let lesson = self.session.lesson(self.value).map(Box::new);
        let mut access = Entries {
            node: self,
            entries,
            keys,
            lesson,
            served: 0,
            current: None,
            own_value: None,
        };
        let read = visitor.visit_map(&mut access).map_err(|error| access.explain(error))?;
        if let Some(key) = access.own_value.filter(|_| !self.is_content) {
            self.session.findings().stray(Stray::new(self.path(), key, &[]));
        }
        Ok(read)
    }
}

/// Gives out the entries in their order, then the deferred one, then placeholders for missing keys.
struct Entries<'a> {
    node: Node<'a>,
    entries: &'a [(Key, Value)],
    keys: Keys,
    lesson: Option<Box<Lesson>>,
    served: usize,
    /// The entry whose key was given last; `None` for a placeholder.
    current: Option<Current<'a>>,
    /// The key of the section's own value, if that was passed over.
    own_value: Option<&'a Key>,
}

#[derive(Clone, Copy)]
struct Current<'a> {
    position: usize,
    key: KeyNode<'a>,
    value: &'a Value,
    is_stray: bool,
}

impl<'a> Entries<'a> {
    /// Moves to the next entry of the table.
    #[inline]
    fn advance(&mut self) -> Option<Current<'a>> {
        self.current = None;
        while self.current.is_none() && self.served <= self.entries.len() {
            let position = match &self.lesson {
                None => Some(self.served),
                Some(lesson) if self.served == self.entries.len() => lesson.deferred,
                Some(lesson) => Some(self.served).filter(|next| lesson.deferred != Some(*next)),
            };
            self.served += 1;
            self.current = position.and_then(|position| self.entry(position));
        }
        self.current
    }

    #[inline]
    fn entry(&mut self, position: usize) -> Option<Current<'a>> {
        let (key, value) = self.entries.get(position)?;
        if self.lesson.as_ref().is_some_and(|lesson| lesson.omitted.contains(&position)) {
            self.node.session.add_taint();
            return None;
        }
        let field = match self.keys {
            // Files tend to keep the order of the fields.
            Keys::Fields(fields) => (fields.get(position).copied())
                .filter(|field| *field == key.as_str())
                .or_else(|| scalar::listed(key.as_str(), key.is_loose(), fields)),
            Keys::Map | Keys::All => None,
        };
        let is_own = field.is_none() && key.as_str() == SECTION_VALUE && self.node.value.is_loose();
        if is_own && (self.node.is_content || !matches!(self.keys, Keys::All)) {
            self.own_value = Some(key);
            return None;
        }
        let key = KeyNode { key, name: field.unwrap_or(key.as_str()) };
        Some(Current { position, key, value, is_stray: field.is_none() })
    }

    fn next_added(&mut self) -> Option<&'static str> {
        let field = *self.lesson.as_ref()?.added.get(self.served - self.entries.len() - 1)?;
        self.served += 1;
        self.node.session.add_taint();
        Some(field)
    }

    #[inline]
    fn trail(&self, current: Current<'a>) -> Trail<'a> {
        match self.keys {
            Keys::Fields(fields) if current.is_stray => {
                Trail::Stray(self.node.trail, current.key.key, fields)
            }
            _ => Trail::Key(self.node.trail, current.key.key),
        }
    }

    /// Asks for the table to be read again, with what has been learnt.
    fn again(&self, change: impl FnOnce(&mut Lesson)) -> Error {
        self.node.session.learn(self.node.value, change);
        self.node.session.request.set(Some(Request::Again));
        Error::stop()
    }

    /// Places an error of the visitor that is about a key.
    #[cold]
    fn explain(&self, error: Error) -> Error {
        let Node { session, value, .. } = self.node;
        match (&*error.0, self.current) {
            _ if !session.is_thorough || session.awaits_verdict.get() => error,
            (&Problem::Missing(field), _) if self.is_omitted(field) => Error::stop(),
            (&Problem::Missing(field), _) => {
                session.findings().missing(self.node.path(), value.span(), field);
                self.again(|lesson| lesson.added.push(field))
            }
            (&Problem::Duplicate(field), Some(current)) => {
                let mut earlier = self.entries.iter().take(current.position).map(|(key, _)| key);
                let first = earlier.find(|key| key.matches(field));
                let mut path = self.node.path();
                path.push(Step::Key(field.into()));
                let repeated = |path: &_| diagnostics::repeated_key(path, first, current.key.key);
                session.findings().push(path, repeated);
                self.again(|lesson| lesson.omitted.push(current.position))
            }
            _ => error,
        }
    }

    /// Whether a field is missing only because we left it out, or could not make it up.
    fn is_omitted(&self, field: &str) -> bool {
        let Some(lesson) = &self.lesson else { return false };
        let mut keys = lesson.omitted.iter().filter_map(|position| self.entries.get(*position));
        lesson.added.contains(&field) || keys.any(|(key, _)| key.matches(field))
    }

    #[cold]
    fn blame_key(&self, key: &Key, error: &Error) -> Error {
        let session = self.node.session;
        if !session.is_thorough {
            return Error::stop();
        }
        let table = self.node.path();
        if let Problem::UnknownKey { fields, .. } = *error.0 {
            session.findings().stray(Stray { is_denied: true, ..Stray::new(table, key, fields) });
        } else {
            let mut path = table.clone();
            path.push(Step::Key(key.name().clone()));
            session.findings().push(path, |_| diagnostics::refused_key(&table, key, &error.0));
        }
        session.add_taint();
        Error::stop()
    }

    /// After a failed entry, asks for a try without it.
    #[cold]
    fn omit(&self, current: Current<'_>) -> Error {
        let session = self.node.session;
        if session.is_thorough && session.request.get().is_none() {
            return self.again(|lesson| lesson.omitted.push(current.position));
        }
        Error::stop()
    }

    /// Serde wants to buffer the current value, because it does not know its type yet.
    #[cold]
    fn buffer<'de, S: DeserializeSeed<'de>>(&self, seed: S) -> Result<S::Value, Error> {
        let is_deferring = self.lesson.as_ref().is_some_and(|lesson| lesson.deferred.is_some());
        match (self.keys, self.current) {
            (Keys::Map, _) if !self.node.is_plain => {
                Err(Host::new(self.node, Role::Flattened).request(self.node.session))
            }
            (Keys::Fields(_), Some(current)) if !is_deferring && !self.node.is_plain => {
                Err(self.again(|lesson| lesson.deferred = Some(current.position)))
            }
            (_, Some(current)) => {
                self.node.child(current.value, &self.trail(current)).plain().read_seed(seed)
            }
            (_, None) => Err(Error::stop()),
        }
    }
}

impl<'de> MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        match self.advance() {
            Some(current) => seed.deserialize(current.key).map(Some).map_err(|error| {
                self.blame_key(current.key.key, &error);
                self.omit(current)
            }),
            None => self
                .next_added()
                .map(|field| seed.deserialize(field.into_deserializer()))
                .transpose(),
        }
    }

    #[inline]
    fn next_key<K: Deserialize<'de>>(&mut self) -> Result<Option<K>, Error> {
        while let Some(current) = self.advance() {
            match K::deserialize(current.key)
                .map_err(|error| self.blame_key(current.key.key, &error))
            {
                Err(_) if self.node.session.is_thorough => {}
                read => return read.map(Some),
            }
        }
        self.next_added().map(|field| K::deserialize(field.into_deserializer())).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        if buffered::is_buffer::<S>() {
            return self.buffer(seed);
        }
        let Some(current) = self.current else {
            return seed.deserialize(Placeholder::new()).map_err(|_| Error::stop());
        };
        let trail = self.trail(current);
        self.node.child(current.value, &trail).read_seed(seed).map_err(|error| {
            if self.node.session.awaits_verdict.get() { error } else { self.omit(current) }
        })
    }

    #[inline]
    fn next_value<T: Deserialize<'de>>(&mut self) -> Result<T, Error> {
        let Some(current) = self.current else { return Placeholder::make(self.node.session) };
        let trail = self.trail(current);
        let read = self.node.child(current.value, &trail).read();
        read.or_else(|_| Placeholder::make(self.node.session).map_err(|_| self.omit(current)))
    }

    /// A map needs no placeholders: it can do without the entries that fail.
    fn next_entry<K: Deserialize<'de>, T: Deserialize<'de>>(
        &mut self,
    ) -> Result<Option<(K, T)>, Error> {
        while let Some(key) = self.next_key()? {
            let Some(current) = self.current else { break };
            match self.node.child(current.value, &self.trail(current)).read() {
                Err(_) if self.node.session.is_thorough => {}
                read => return read.map(|value| Some((key, value))),
            }
        }
        Ok(None)
    }

    fn size_hint(&self) -> Option<usize> {
        Some(self.entries.len().saturating_sub(self.served))
    }
}

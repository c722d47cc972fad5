//! A handle on a section or an attribute.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::PoisonError;
use std::time::Duration;

use config_value::chrono::{DateTime, Utc};
use config_value::{Key, Mismatch, Table, Value, loose};
use diag::syntax::Suggester;
use diag::{Outcome, Report, Span};
use serde::de::DeserializeOwned;

use super::Tree;
use crate::ast::{Document, Kind, NodeId};
use crate::diagnostics::{references, values};
use crate::eval::navigate::{Navigator, Stop};

/// A section or an attribute of a [`Tree`]. An attribute is a node without children.
///
/// Names compare without regard to letter case. The `to_*` conversions ignore whitespace around
/// the value, and their errors point at it; null and empty text convert to nothing.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub(super) tree: &'a Tree,
    pub(super) id: NodeId,
}

/// What the node is.
impl<'a> Node<'a> {
    /// The name, as it is spelt.
    pub fn name(self) -> &'a str {
        self.document().name(self.id)
    }

    /// The value, or `None` for null and for a section that has none.
    #[inline]
    pub fn text(self) -> Option<&'a str> {
        let document = self.document();
        if document[self.id].value.is_null() {
            None
        } else {
            self.tree.expansions.text(document, self.id)
        }
    }

    /// Whether it is a section, and not an attribute.
    pub fn is_section(self) -> bool {
        self.document().kind(self.id) == Kind::Section
    }

    /// Where the name is written.
    pub fn name_span(self) -> Span {
        self.document().name_span(self.id)
    }

    /// Where the value is written, or the name if there is no value. After an override, that may
    /// be in another file than the name.
    pub fn value_span(self) -> Span {
        self.document().value_span(self.id)
    }

    pub(super) fn document(self) -> &'a Document {
        &self.tree.document
    }
}

/// Navigation.
impl<'a> Node<'a> {
    /// The section that holds it, unless it is the root.
    pub fn parent(self) -> Option<Self> {
        self.document()[self.id].parent.map(|id| self.tree.node(id))
    }

    /// The attributes, in order.
    pub fn attributes(self) -> impl ExactSizeIterator<Item = Node<'a>> + Clone {
        self.list(Kind::Attribute)
    }

    /// The sections, in order.
    pub fn sections(self) -> impl ExactSizeIterator<Item = Node<'a>> + Clone {
        self.list(Kind::Section)
    }

    /// The first attribute called `name`.
    pub fn attribute(self, name: &str) -> Option<Self> {
        self.document().attribute(self.id, name).map(|id| self.tree.node(id))
    }

    /// The first section called `name`.
    pub fn section(self, name: &str) -> Option<Self> {
        self.document().section(self.id, name).map(|id| self.tree.node(id))
    }

    /// All the sections called `name`, in order.
    pub fn sections_named(self, name: &str) -> impl Iterator<Item = Node<'a>> {
        self.document().named(self.id, Kind::Section, name).map(move |id| self.tree.node(id))
    }

    /// The node at a path such as `/db[name=main]/$host|/$host`, if there is one. A path without a
    /// leading `/` starts at this section, or at the section that holds this attribute.
    ///
    /// It is an error if the path is malformed, or is marked `!` and finds nothing.
    pub fn navigate(self, path: &str) -> Result<Option<Self>, Report> {
        match self.follow(path) {
            Ok(node) => Ok(Some(node)),
            Err(Stop::Nothing(_)) => Ok(None),
            Err(stop) => Err(self.path_error(&stop, path)),
        }
    }

    /// As [`navigate`](Self::navigate), but finding nothing is always an error.
    pub fn require(self, path: &str) -> Result<Self, Report> {
        self.follow(path).map_err(|stop| self.path_error(&stop, path))
    }

    /// The attributes, then the sections.
    pub(super) fn children(self) -> impl Iterator<Item = Node<'a>> {
        self.attributes().chain(self.sections())
    }

    fn list(self, kind: Kind) -> impl ExactSizeIterator<Item = Node<'a>> + Clone {
        self.document().children(self.id, kind).iter().map(move |&id| self.tree.node(id))
    }

    fn follow<'p>(self, path: &'p str) -> Result<Self, Stop<'p>> {
        let Tree { document, expansions, queries, .. } = self.tree;
        let mut queries = queries.lock().unwrap_or_else(PoisonError::into_inner);
        let mut navigator = Navigator { document, expansions, queries: &mut queries };
        navigator.follow(document.current_section(self.id), path).map(|id| self.tree.node(id))
    }

    fn path_error(self, stop: &Stop<'_>, path: &str) -> Report {
        references::failed_path(
            stop,
            path,
            self.name_span(),
            self.document(),
            &mut Suggester::default(),
        )
        .into()
    }
}

/// Conversions.
impl Node<'_> {
    /// `true t yes y on ok pass` or `false f no n off fail` in any letter case, or a decimal
    /// number, which is true unless it is zero.
    pub fn to_bool(self) -> Result<bool, Report> {
        self.convert(loose::bool)
    }

    /// Decimal digits with an optional sign, or a bit pattern after `0x` or `0b`.
    pub fn to_i64(self) -> Result<i64, Report> {
        self.convert(loose::signed)
    }

    /// A decimal number with an optional exponent, `NaN`, `Infinity` or `-Infinity`.
    pub fn to_f64(self) -> Result<f64, Report> {
        self.convert(loose::float)
    }

    /// A date such as `2024-03-05` or `3/5/2024` with an optional time and zone, or Unix seconds.
    /// No zone means UTC.
    pub fn to_date_time(self) -> Result<DateTime<Utc>, Report> {
        // Every loose form has a date, and so is an instant.
        self.convert(loose::date_time).map(|moment| moment.instant().unwrap_or_default())
    }

    /// A duration such as `0:00:30`, `30s` or `PT30S`. A negative one is an error here;
    /// [`Value::to_duration`] accepts it.
    pub fn to_duration(self) -> Result<Duration, Report> {
        let duration = self.convert(loose::duration)?.to_std();
        duration.ok_or_else(|| values::negative_duration(self.document(), self.id).into())
    }

    /// `base64:` and the encoded text, or a list of bytes such as `0a,ff`.
    pub fn to_bytes(self) -> Result<Vec<u8>, Report> {
        self.convert(loose::bytes)
    }

    /// The variant of `T` that the value names, in any letter case.
    pub fn to_enum<T: DeserializeOwned>(self) -> Result<T, Report> {
        self.variant(self.own_value())
    }

    /// The variants of `T` that the value names, separated by commas.
    ///
    /// ```
    /// #[derive(Debug, PartialEq, serde::Deserialize)]
    /// enum Access { Read, Write, Delete }
    ///
    /// let tree = laconfig::parse("app { allow='read, WRITE' }")?.to_raw_tree();
    /// assert_eq!(tree.require("$allow")?.to_flags::<Access>()?, [Access::Read, Access::Write]);
    /// # Ok::<(), laconfig::Report>(())
    /// ```
    pub fn to_flags<T: DeserializeOwned>(self) -> Result<Vec<T>, Report> {
        let names = self.text().unwrap_or_default().split(',');
        names.map(|name| self.variant(Value::loose(name.trim(), self.value_span()))).collect()
    }

    /// Reads an attribute's value, or a section's content, as a `T`. There is a warning for each
    /// name that `T` never reads.
    pub fn deserialize<T: DeserializeOwned>(self) -> Result<Outcome<T>, Report> {
        config_value::from_value(&self.to_value())
    }

    fn convert<T>(self, read: fn(&str) -> Result<T, Mismatch>) -> Result<T, Report> {
        let converted = read(self.text().unwrap_or_default());
        converted.map_err(|mismatch| values::mismatch(mismatch, self.document(), self.id).into())
    }

    /// Reading the value under its key puts the node's name in any error.
    fn variant<T: DeserializeOwned>(self, value: Value) -> Result<T, Report> {
        let entry = Table::from_iter([(Key::new(self.name(), self.name_span()), value)]);
        let read: Outcome<BTreeMap<String, T>> = config_value::from_value(&entry.into())?;
        read.value.into_values().next().ok_or(read.warnings)
    }
}

/// Shows the path and no value, because that may be a secret.
impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Node").field(&self.document().path_of(self.id)).finish()
    }
}

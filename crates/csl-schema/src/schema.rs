//! A checked schema, and asking it what may stand where.

use std::fmt;
use std::sync::Arc;

use config_value::{Path, Value};
use diag::{Limits, Report, Source, Span};

use crate::ast::{Ast, Config};
use crate::model::{Field, Node, Place, Shape, Step, Type, Types};
use crate::words;

/// One `config` block, checked and compiled. Build it once and share it: a clone is cheap.
#[derive(Clone)]
pub struct Schema(Arc<Inner>);

struct Inner {
    source: Source,
    limits: Limits,
    /// The block as a field, whose node is a table.
    root: Field,
    warnings: Report,
}

impl Schema {
    pub(crate) fn new(ast: &Ast, config: &Config, node: Node, warnings: Report) -> Self {
        let root = Field {
            name: config.name.text.as_str().into(),
            node,
            is_required: true,
            default: None,
            description: config.description.clone(),
            deprecation: None,
            range: config.name.range,
        };
        Self(Arc::new(Inner { source: ast.source.clone(), limits: ast.limits, root, warnings }))
    }

    /// The name of the `config` block.
    pub fn name(&self) -> &str {
        &self.0.root.name
    }

    /// The warnings about the schema's file. Lints come from [`check`](crate::check()).
    pub fn warnings(&self) -> &Report {
        &self.0.warnings
    }

    /// The document as a whole, from which every other entry is reached.
    pub fn root(&self) -> Entry<'_> {
        Entry::new(self.source(), vec![Place::of_field(&self.0.root)])
    }

    /// What may stand at a path, if anything may.
    ///
    /// ```
    /// let text = r#"config App { routes: { method: "GET" | "PUT" = "GET"; }[]; }"#;
    /// let schema = csl_schema::parse(text)?.check()?;
    ///
    /// let method = schema.entry(&"routes[0].method".parse()?).ok_or("no such key")?;
    /// assert_eq!(method.choices(), ["GET".into(), "PUT".into()]);
    /// assert_eq!(method.default(), Some(&"GET".into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entry(&self, path: &Path) -> Option<Entry<'_>> {
        path.steps().iter().try_fold(self.root(), |entry, step| match step {
            config_value::Step::Key(name) => entry.key(name),
            config_value::Step::Index(_) => entry.element(),
        })
    }

    pub(crate) fn node(&self) -> &Node {
        &self.0.root.node
    }

    pub(crate) fn source(&self) -> &Source {
        &self.0.source
    }

    pub(crate) fn limits(&self) -> Limits {
        self.0.limits
    }
}

impl fmt::Debug for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schema")
            .field("name", &self.name())
            .field("source", self.source())
            .finish_non_exhaustive()
    }
}

/// What a schema says about one place in a document: the root, a key or an array's elements.
///
/// Below a union it covers every member: the keys of `{ a: string; } | { b: number; }` are `a` and
/// `b`. It displays as its type, such as `"auto" | number` or `table[]`.
///
/// ```
/// let schema = csl_schema::parse(
///     "config App {
///        hosts: { *: {
///          port: number = 22; // Where the SSH server listens
///        }; };
///      }",
/// )?
/// .check()?;
///
/// let host = schema.root().key("hosts").and_then(|hosts| hosts.key("alpha")).ok_or("no such key")?;
/// let port = &host.keys()[0];
/// assert_eq!((port.name(), port.to_string().as_str()), (Some("port"), "number"));
/// assert_eq!(port.description(), Some("Where the SSH server listens"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Entry<'a> {
    source: &'a Source,
    /// At least one.
    places: Vec<Place<'a>>,
    /// Some table that may hold it does not declare it.
    is_partial: bool,
}

impl<'a> Entry<'a> {
    pub(crate) fn new(source: &'a Source, places: Vec<Place<'a>>) -> Self {
        Self { source, places, is_partial: false }
    }

    fn below(&self, places: Vec<Place<'a>>) -> Option<Self> {
        let is_partial =
            places.len() < self.members().filter(|member| member.types().has(Type::Table)).count();
        (!places.is_empty()).then_some(Self { source: self.source, places, is_partial })
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = &'a Node> {
        Place::members(&self.places)
    }

    fn fields(&self) -> impl Iterator<Item = &'a Field> {
        self.places.iter().filter_map(|place| place.field)
    }

    /// What may stand under a key spelt exactly so: one that is declared, or else any that a
    /// wildcard or `any{}` takes.
    pub fn key(&self, name: &str) -> Option<Self> {
        self.below(Place::follow(&self.places, &Step::Key(name.to_owned(), 0)))
    }

    /// The keys that are declared by name, in the schema's order.
    pub fn keys(&self) -> Vec<Self> {
        let mut positions = foldhash::HashMap::default();
        let mut keys: Vec<Vec<Place<'a>>> = Vec::new();
        for field in self.members().filter_map(Node::table).flat_map(|table| &table.fields) {
            let position = *positions.entry(&field.name).or_insert(keys.len());
            match keys.get_mut(position) {
                Some(places) => places.push(Place::of_field(field)),
                None => keys.push(vec![Place::of_field(field)]),
            }
        }
        let tables = self.members().filter(|member| member.types().has(Type::Table)).count();
        keys.into_iter()
            .map(|places| Self { source: self.source, is_partial: places.len() < tables, places })
            .collect()
    }

    /// What may stand under the keys that are not declared by name.
    pub fn wildcard(&self) -> Option<Self> {
        let other_keys = |member: &'a Node| match &member.shape {
            Shape::Table(table) => table.wildcard.as_ref().map(Place::of_field),
            Shape::AnyTable | Shape::Any => Some(Place::of(&crate::model::ANY)),
            _ => None,
        };
        self.below(self.members().filter_map(other_keys).collect())
    }

    /// What the elements may be, if an array may stand here.
    pub fn element(&self) -> Option<Self> {
        self.below(Place::follow(&self.places, &Step::Index(0)))
    }

    /// The name under which it is declared: a key, `*` for a wildcard, or the `config` block's for
    /// the root. An element has none.
    pub fn name(&self) -> Option<&'a str> {
        self.fields().next().map(|field| &*field.name)
    }

    /// The kinds of value that may stand here. Under `any{}` and `any[]` that is all of them.
    pub fn types(&self) -> Vec<Type> {
        self.members().map(Node::types).collect::<Types>().iter().collect()
    }

    /// The values that the type spells out: its literals, and `true` and `false` for a boolean.
    pub fn choices(&self) -> Vec<Value> {
        let mut seen = foldhash::HashSet::default();
        let choices = self.members().flat_map(|member| match &member.shape {
            Shape::Literal(value) => vec![value.clone()],
            Shape::Boolean => vec![true.into(), false.into()],
            _ => Vec::new(),
        });
        choices.filter(|choice| seen.insert(words::literal(choice))).collect()
    }

    /// The annotations in words, such as "at least 1" or "starts with `/`", those of elements
    /// included.
    pub fn limits(&self) -> Vec<String> {
        self.limit_phrases().iter().map(ToString::to_string).collect()
    }

    pub(crate) fn limit_phrases(&self) -> Vec<words::Phrase> {
        let mut limits = Vec::new();
        for member in self.members() {
            match &member.shape {
                Shape::String(checks) | Shape::Number(checks) => {
                    limits.extend(checks.iter().map(|check| words::limit(&check.test)))
                }
                Shape::Array(element) => {
                    let inner = Self::new(self.source, vec![Place::of(element)]).limit_phrases();
                    let each = if element.element().is_some() { "" } else { "each element: " };
                    limits.extend(inner.into_iter().map(|limit| words::phrase![each, limit]));
                }
                _ => {}
            }
        }
        limits
    }

    /// Whether a table that may hold this key must hold it.
    pub fn is_required(&self) -> bool {
        !self.is_partial
            && self.places.iter().all(|place| place.field.is_some_and(|field| field.is_required))
    }

    /// The value that stands in for the key when it is left out.
    pub fn default(&self) -> Option<&'a Value> {
        self.fields().find_map(|field| field.default.as_ref())
    }

    /// The comments above the declaration and behind it, without their `//`.
    pub fn description(&self) -> Option<&'a str> {
        self.fields().find_map(|field| field.description.as_deref())
    }

    /// The text of its `@deprecated`, which may be empty.
    pub fn deprecation(&self) -> Option<&'a str> {
        self.fields().find_map(|field| Some(field.deprecation.as_ref()?.text.as_str()))
    }

    /// Where the schema declares it: at its name or, for an element, its type. What lies under
    /// `any{}` or `any[]` is declared nowhere.
    pub fn span(&self) -> Span {
        let mut ranges = self
            .places
            .iter()
            .map(|place| place.field.map_or(place.node.range, |field| field.range));
        ranges
            .find(|range| !range.is_empty())
            .map_or(Span::NOWHERE, |range| self.source.span(range))
    }
}

impl fmt::Display for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&words::type_text(self.members()))
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entry")
            .field("name", &self.name())
            .field("type", &self.to_string())
            .finish_non_exhaustive()
    }
}

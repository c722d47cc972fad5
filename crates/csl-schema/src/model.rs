//! A checked schema, in the form that validation, documentation and export all read.

mod checks;
mod constraints;
mod format;
mod names;
mod number;
mod types;

use std::sync::LazyLock;

use config_value::{Kind, Value, loose};
use diag::TextRange;
use foldhash::HashMap;

pub(crate) use self::checks::{Check, Checks, Test};
pub(crate) use self::constraints::{Constraint, Expr, KeyPath, KeysPass, Reading, Step, Subset};
pub(crate) use self::format::Format;
use self::names::Names;
pub(crate) use self::names::same_text;
pub(crate) use self::number::{Fault, Number};
pub use self::types::Type;
pub(crate) use self::types::Types;

/// What may stand in one place.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub shape: Shape,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
#[repr(u8)]
pub(crate) enum Shape {
    String(Checks),
    Number(Checks),
    Boolean,
    DateTime,
    Duration,
    Literal(Value),
    Table(Box<Table>),
    Array(Box<Node>),
    Union(Box<Union>),
    AnyTable,
    AnyArray,
    /// Inside `any{}` or `any[]`, a key that only a constraint names, or a type with an error.
    Any,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub fields: Vec<Field>,
    pub wildcard: Option<Field>,
    pub constraints: Vec<Constraint>,
    /// How many of the fields are required.
    pub required: usize,
    pub has_defaults: bool,
    pub has_deprecations: bool,
    /// A syntax error may have swallowed a declaration.
    pub is_broken: bool,
    names: Names,
    folded_positions: HashMap<String, usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub name: Box<str>,
    pub node: Node,
    /// Neither optional nor with a default.
    pub is_required: bool,
    pub default: Option<Value>,
    pub description: Option<String>,
    pub deprecation: Option<Deprecation>,
    /// Of the name.
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct Deprecation {
    pub text: String,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct Union {
    /// None of them is a union.
    pub members: Vec<Node>,
    /// The members, if they are all string literals.
    words: Option<Names>,
}

/// A node, with the field that declares it unless it is the root, an element or undeclared.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place<'a> {
    pub field: Option<&'a Field>,
    pub node: &'a Node,
}

pub(crate) static ANY: LazyLock<Node> =
    LazyLock::new(|| Node { shape: Shape::Any, range: TextRange::default() });

impl Node {
    pub fn table(&self) -> Option<&Table> {
        if let Shape::Table(table) = &self.shape { Some(table) } else { None }
    }

    pub fn literal(&self) -> Option<&Value> {
        if let Shape::Literal(value) = &self.shape { Some(value) } else { None }
    }

    /// The members of a union, or else the node itself.
    pub fn members(&self) -> &[Node] {
        if let Shape::Union(union) = &self.shape {
            &union.members
        } else {
            std::slice::from_ref(self)
        }
    }

    /// As [`members`](Self::members), but one string literal stands for a whole enum of them. An enum can be long, and its members differ only in their text.
    pub fn unlike_members(&self) -> &[Node] {
        match &self.shape {
            Shape::Union(union) if union.has_only_words() => {
                union.members.get(..1).unwrap_or_default()
            }
            _ => self.members(),
        }
    }

    /// What the elements are, if it can only be an array.
    pub fn element(&self) -> Option<&Node> {
        match &self.shape {
            Shape::Array(element) => Some(element),
            Shape::AnyArray | Shape::Any => Some(&ANY),
            _ => None,
        }
    }

    pub fn types(&self) -> Types {
        match &self.shape {
            Shape::String(_) => Type::String.into(),
            Shape::Number(_) => Type::Number.into(),
            Shape::Boolean => Type::Boolean.into(),
            Shape::DateTime => Type::DateTime.into(),
            Shape::Duration => Type::Duration.into(),
            Shape::Literal(value) => type_of(value).into_iter().collect(),
            Shape::Table(_) | Shape::AnyTable => Type::Table.into(),
            Shape::Array(_) | Shape::AnyArray => Type::Array.into(),
            Shape::Union(_) => self.unlike_members().iter().map(Self::types).collect(),
            Shape::Any => Types::ALL,
        }
    }
}

impl Table {
    /// Adds a field whose name the table does not have yet.
    pub fn push(&mut self, field: Field) {
        self.names.insert(&field.name, self.fields.len());
        self.folded_positions.entry(loose::fold_key(&field.name)).or_insert(self.fields.len());
        self.required += usize::from(field.is_required);
        self.has_deprecations |= field.deprecation.is_some();
        self.has_defaults |= field.default.is_some();
        self.fields.push(field);
    }

    #[inline(always)]
    pub fn field(&self, name: &str) -> Option<&Field> {
        self.fields.get(self.position(name)?)
    }

    /// Where a key is declared.
    #[inline(always)]
    pub fn position(&self, name: &str) -> Option<usize> {
        self.names.get(name)
    }

    /// The field that a loose key stands for.
    pub fn loose_field(&self, name: &str) -> Option<&Field> {
        self.field(name)
            .or_else(|| self.fields.get(*self.folded_positions.get(&loose::fold_key(name))?))
    }

    /// The field of that name, or else the wildcard.
    pub fn field_or_wildcard(&self, name: &str) -> Option<&Field> {
        self.field(name).or(self.wildcard.as_ref())
    }
}

impl Union {
    pub fn new(members: Vec<Node>) -> Self {
        let words = members.iter().try_fold(Names::default(), |mut words, member| {
            words.insert(member.literal()?.as_str()?, 0);
            Some(words)
        });
        Self { members, words }
    }

    /// Whether the members are all string literals.
    pub fn has_only_words(&self) -> bool {
        self.words.is_some()
    }

    /// Whether they are, and `text` is one of them.
    #[inline(always)]
    pub fn has_word(&self, text: &str) -> bool {
        self.words.as_ref().is_some_and(|words| words.get(text).is_some())
    }
}

impl<'a> Place<'a> {
    pub fn of(node: &'a Node) -> Self {
        Self { field: None, node }
    }

    pub fn of_field(field: &'a Field) -> Self {
        Self { field: Some(field), node: &field.node }
    }

    /// Everything that may stand in any of `places`, with unions taken apart.
    pub fn members(places: &[Self]) -> impl Iterator<Item = &'a Node> {
        places.iter().flat_map(|place| place.node.members())
    }

    /// Where one step leads from any of `places`.
    pub fn follow(places: &[Self], step: &Step) -> Vec<Self> {
        let follow = |node: &'a Node| match (step, &node.shape) {
            (Step::Key(name, _), Shape::Table(table)) => {
                table.field_or_wildcard(name).map(Self::of_field)
            }
            (Step::Key(..), Shape::AnyTable | Shape::Any) => Some(Self::of(&ANY)),
            (Step::Key(..), _) => None,
            (Step::Index(_), _) => node.element().map(Self::of),
        };
        Self::members(places).filter_map(follow).collect()
    }
}

/// The type of a value as it stands, without conversions.
pub(crate) fn type_of(value: &Value) -> Option<Type> {
    Some(match value.kind() {
        Kind::String(_) => Type::String,
        Kind::Integer(_) | Kind::Float(_) => Type::Number,
        Kind::Bool(_) => Type::Boolean,
        Kind::DateTime(_) => Type::DateTime,
        Kind::Duration(_) => Type::Duration,
        Kind::Table(_) => Type::Table,
        Kind::Array(_) => Type::Array,
        Kind::Null | Kind::Bytes(_) => return None,
    })
}

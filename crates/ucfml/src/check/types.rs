//! What can be told about a value without answers.

use std::sync::Arc;

use config_value::Text;
use diag::TextRange;

use super::declarations::Declarations;
use crate::ast::{Block, Head, Node, NodeKind, Reference, StepKind};
use crate::diagnostics::meaning::Shape;
use crate::program::{NameId, NameSet};
use crate::tags::{Gives, Sort, Sub, Tag, Want};

/// A `Label` of a larger type is not checked. Labels that are built from labels could otherwise
/// double a type at each level.
const LARGEST_LABEL_TYPE: usize = 200;

#[derive(Clone, Default)]
pub(crate) enum Type {
    /// It depends on the answers, so it is checked when they are known.
    #[default]
    Unknown,
    One(Sort),
    List(Arc<Type>),
    Tuple(Arc<Parts>),
    /// An input, with the type of its answer.
    Input(Arc<Type>),
}

pub(crate) struct Parts {
    /// Empty unless the tuple comes from a `Compound`.
    pub labels: NameSet,
    pub types: Vec<Type>,
}

/// The names that can be used at some place.
pub(crate) struct Scope<'a> {
    pub declarations: &'a Declarations,
    /// Outermost first.
    pub labels: Vec<Label>,
}

/// The `Label` of a `ForEach`, or `this` in a validator.
pub(crate) struct Label {
    /// `None` if it is computed.
    pub name: Option<Text>,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors go there"))]
    pub range: TextRange,
    pub value_type: Type,
}

/// What a name stands for.
pub(crate) enum Meaning<'a> {
    Label(&'a Label),
    Option(NameId),
    /// Perhaps a `Label` whose name is computed.
    Undecided,
    Unknown,
}

impl<'a> Scope<'a> {
    pub fn new(declarations: &'a Declarations) -> Self {
        Self { declarations, labels: Vec::new() }
    }

    pub fn meaning(&self, name: &str) -> Meaning<'_> {
        match self
            .labels
            .iter()
            .rev()
            .find(|label| label.name.as_ref().is_none_or(|known| known == name))
        {
            Some(Label { name: None, .. }) => Meaning::Undecided,
            Some(label) => Meaning::Label(label),
            None => {
                self.declarations.names.get_index_of(name).map_or(Meaning::Unknown, Meaning::Option)
            }
        }
    }

    /// Adds the label that a tag gives to one of its subtags, and tells whether there is one.
    pub fn enter(&mut self, block: &Block, sub: Sub) -> bool {
        let label = match sub {
            Sub::NewVal => {
                let element = block
                    .get(Sub::Input)
                    .map(|list| self.type_of(list).element())
                    .unwrap_or_default();
                let mut room = LARGEST_LABEL_TYPE;
                let name = block.get(Sub::Label);
                Label {
                    name: name.and_then(Node::text).cloned(),
                    range: name.map_or(block.name, |name| name.range),
                    value_type: if element.fits_in(&mut room) { element } else { Type::Unknown },
                }
            }
            Sub::Validator if matches!(self.meaning("this"), Meaning::Unknown) => {
                let sort = if block.tag == Tag::Number { Sort::Number } else { Sort::Text };
                Label { name: Some("this".into()), range: block.name, value_type: Type::One(sort) }
            }
            _ => return false,
        };
        self.labels.push(label);
        true
    }

    /// For `Inset`, the type of the elements that it inserts.
    pub fn type_of(&mut self, node: &Node) -> Type {
        match &node.kind {
            NodeKind::Blank | NodeKind::Broken => Type::Unknown,
            NodeKind::Bool(_) => Type::One(Sort::Bool),
            NodeKind::Number(_) => Type::One(Sort::Number),
            NodeKind::Text(_) => Type::One(Sort::Text),
            NodeKind::Keyword(keyword) => Type::One(keyword.sort()),
            NodeKind::List(elements) => {
                Type::join_all(elements.iter().map(|element| self.type_of(element))).list()
            }
            NodeKind::Tuple { parts, .. } => Type::tuple(
                NameSet::default(),
                parts.iter().map(|part| self.type_of(part)).collect(),
            ),
            NodeKind::Reference(reference) => {
                let head = self.head_type(reference);
                reference
                    .steps
                    .iter()
                    .fold(head, |outer, step| outer.after(&step.kind).unwrap_or_default())
            }
            NodeKind::Block(block) => self.block_type(block),
        }
    }

    pub fn head_type(&self, reference: &Reference) -> Type {
        let Head::Name(name) = &reference.head else { return Type::Unknown };
        match self.meaning(name) {
            Meaning::Label(label) => label.value_type.clone(),
            Meaning::Option(id) => self.declarations.options[id].value_type.clone(),
            Meaning::Undecided | Meaning::Unknown => Type::Unknown,
        }
    }

    fn block_type(&mut self, block: &Block) -> Type {
        let answer = match block.tag {
            Tag::Number => Type::One(Sort::Number),
            Tag::TextInput => Type::One(Sort::Text),
            Tag::Dropdown | Tag::RadioButton => {
                self.inner_type(block, Sub::OptList).element().second()
            }
            Tag::Checkbox => self.inner_type(block, Sub::OptList).element().second().list(),
            Tag::List => self.inner_type(block, Sub::Input).answer().list(),
            Tag::Compound => self.compound_type(block).unwrap_or_default(),
            Tag::Cond => return self.inner_type(block, Sub::Value).element().second(),
            Tag::CondL => return self.inner_type(block, Sub::Value).element().second().list(),
            Tag::Inset => return self.inner_type(block, Sub::Value).element(),
            Tag::Reverse => return self.inner_type(block, Sub::Value).element().list(),
            Tag::Repeat => return self.inner_type(block, Sub::Val).list(),
            Tag::ForEach => return self.inner_type(block, Sub::NewVal).list(),
            tag => {
                return if let Gives::One(sort) = tag.info().gives {
                    Type::One(sort)
                } else {
                    Type::Unknown
                };
            }
        };
        Type::Input(Arc::new(answer))
    }

    fn inner_type(&mut self, block: &Block, sub: Sub) -> Type {
        let Some(node) = block.value.as_ref().or_else(|| block.get(sub)) else {
            return Type::Unknown;
        };
        let outside = self.labels.len();
        self.enter(block, sub);
        let inner = self.type_of(node);
        self.labels.truncate(outside);
        inner
    }

    /// `None` unless all its parts are written out.
    fn compound_type(&mut self, compound: &Block) -> Option<Type> {
        let NodeKind::List(pairs) = &compound.value.as_ref()?.kind else { return None };
        let (mut labels, mut types) = (NameSet::default(), Vec::new());
        for pair in pairs {
            let NodeKind::Tuple { parts, .. } = &pair.kind else { return None };
            let [label, input] = parts.as_array()?;
            labels.insert(label.text()?.clone()).then_some(())?;
            types.push(self.type_of(input).answer());
        }
        Some(Type::tuple(labels, types))
    }
}

impl Type {
    fn list(self) -> Self {
        Self::List(Arc::new(self))
    }

    fn tuple(labels: NameSet, types: Vec<Self>) -> Self {
        Self::Tuple(Arc::new(Parts { labels, types }))
    }

    fn element(&self) -> Self {
        match self {
            Self::List(element) => Self::clone(element),
            _ => Self::Unknown,
        }
    }

    /// The value of a choice or of an arm.
    fn second(&self) -> Self {
        match self {
            Self::Tuple(parts) => parts.types.get(1).cloned().unwrap_or_default(),
            _ => Self::Unknown,
        }
    }

    fn answer(&self) -> Self {
        match self {
            Self::Input(answer) => Self::clone(answer),
            _ => Self::Unknown,
        }
    }

    /// The type after a step of a reference, or `None` if the step makes no sense.
    pub fn after(&self, step: &StepKind) -> Option<Self> {
        match (self, step) {
            (Self::Unknown, _) => Some(Self::Unknown),
            (Self::List(_), StepKind::Index(_)) => Some(self.element()),
            (Self::List(_), StepKind::Slice(..)) => Some(self.clone()),
            (Self::Tuple(parts), StepKind::Label(label)) => {
                parts.types.get(parts.labels.get_index_of(label)?).cloned()
            }
            (Self::Tuple(parts), StepKind::Index(index)) => {
                let position =
                    usize::try_from(crate::ast::from_start(*index, parts.types.len())).ok();
                Some(
                    position
                        .and_then(|position| parts.types.get(position))
                        .cloned()
                        .unwrap_or_default(),
                )
            }
            (Self::Tuple(_), StepKind::Slice(..)) => Some(Self::Unknown.list()),
            _ => None,
        }
    }

    /// What two types have in common.
    pub fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::One(left), Self::One(right)) if left == right => self.clone(),
            (Self::List(left), Self::List(right)) => left.join(right).list(),
            (Self::Input(left), Self::Input(right)) => Self::Input(Arc::new(left.join(right))),
            (Self::Tuple(left), Self::Tuple(right)) if Arc::ptr_eq(left, right) => self.clone(),
            (Self::Tuple(left), Self::Tuple(right))
                if left.types.len() == right.types.len()
                    && left.labels.iter().eq(&right.labels) =>
            {
                Self::tuple(
                    left.labels.clone(),
                    left.types
                        .iter()
                        .zip(&right.types)
                        .map(|(left, right)| left.join(right))
                        .collect(),
                )
            }
            _ => Self::Unknown,
        }
    }

    fn join_all(types: impl Iterator<Item = Self>) -> Self {
        types.reduce(|joined, next| joined.join(&next)).unwrap_or_default()
    }

    fn fits_in(&self, room: &mut usize) -> bool {
        let Some(left) = room.checked_sub(1) else { return false };
        *room = left;
        match self {
            Self::Unknown | Self::One(_) => true,
            Self::List(inner) | Self::Input(inner) => inner.fits_in(room),
            Self::Tuple(parts) => parts.types.iter().all(|part| part.fits_in(room)),
        }
    }

    /// Whether a value of this type may be what is wanted.
    pub fn suits(&self, want: Want) -> bool {
        match (self, want.pair()) {
            _ if want.is(Sort::Any) => true,
            (Self::Unknown, _) => true,
            (Self::One(sort), _) => want.accepts(*sort),
            (Self::Input(_), _) => want.accepts(Sort::Input),
            (Self::List(element), _) => want.accepts_list() && element.suits(want.element()),
            (Self::Tuple(parts), Some(pair)) => {
                parts.types.len() == 2
                    && parts.types.iter().zip(pair).all(|(part, want)| part.suits(want))
            }
            (Self::Tuple(parts), None) => {
                want.accepts_list() && parts.types.iter().all(|part| part.suits(want.element()))
            }
        }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Self::Unknown => Shape::One(Sort::Any),
            Self::One(sort) => Shape::One(*sort),
            Self::List(_) => Shape::List,
            Self::Tuple(_) => Shape::Tuple,
            Self::Input(_) => Shape::One(Sort::Input),
        }
    }
}

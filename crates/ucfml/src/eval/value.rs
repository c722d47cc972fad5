//! Values during an evaluation.

use std::fmt::Write;
use std::rc::Rc;

use config_value::Text;
use diag::TextRange;
use regex_automata::meta::Regex;

use crate::Number;
use crate::diagnostics::meaning::Shape;
use crate::number::Notation;
use crate::program::{Call, NameSet};
use crate::sed::Script;
use crate::tags::{Gives, Keyword, Sort};

/// Cloning one takes constant time.
#[derive(Clone, Default)]
pub(super) enum Val<'p> {
    #[default]
    Unassigned,
    Bool(bool),
    Number(Number, Notation),
    Text(Text),
    Keyword(Keyword),
    Regex(&'p Regex),
    Sed(&'p Script),
    List(Rc<Items<'p>>),
    Tuple(Rc<Items<'p>>),
    /// Elements on their way into the list around them.
    Inset(Rc<Items<'p>>),
    /// An option, section, input, validator or file, whose subtags are evaluated when it is used.
    Tag(&'p Call, Scope<'p>),
}

#[derive(Clone, Default)]
pub(super) struct Items<'p> {
    pub values: Vec<Val<'p>>,
    /// The labels of a `Compound`.
    pub labels: Option<Rc<NameSet>>,
    /// The place of a tuple that is written out, and of its `->`.
    pub range: Option<TextRange>,
    pub arrow: Option<TextRange>,
    /// How many lists and tuples deep it is, itself included.
    pub depth: usize,
    /// Whether every value is assigned.
    pub is_complete: bool,
}

/// The labels around a place, innermost first.
#[derive(Clone, Default)]
pub(super) struct Scope<'p>(Option<Rc<Binding<'p>>>);

pub(super) struct Binding<'p> {
    name: Text,
    pub value: Val<'p>,
    /// Whether an answer went into the value.
    pub is_from_answers: bool,
    outer: Scope<'p>,
}

impl<'p> Val<'p> {
    pub fn number(number: Number) -> Self {
        Self::Number(number, Notation::default())
    }

    pub fn is_unassigned(&self) -> bool {
        matches!(self, Self::Unassigned)
    }

    /// The elements of a list, or the parts of a tuple.
    pub fn items(&self) -> Option<&Rc<Items<'p>>> {
        match self {
            Self::List(items) | Self::Tuple(items) | Self::Inset(items) => Some(items),
            _ => None,
        }
    }

    /// The part with this label or, without one, the element at this position.
    pub fn child_mut(&mut self, position: usize, label: Option<&Text>) -> Option<&mut Self> {
        let (Self::List(items) | Self::Tuple(items)) = self else { return None };
        let position = match label {
            Some(label) => items.labels.as_ref()?.get_index_of(label)?,
            None => position,
        };
        Rc::make_mut(items).values.get_mut(position)
    }

    /// What it adds to a list.
    pub fn spread(&self) -> &[Self] {
        match self {
            Self::Inset(items) => &items.values,
            _ => std::slice::from_ref(self),
        }
    }

    /// Appends it as it appears in a file, unless it is no single text, number or boolean.
    pub fn print(&self, text: &mut String) -> Option<()> {
        match self {
            Self::Text(piece) => text.push_str(piece),
            Self::Bool(boolean) => text.push_str(if *boolean { "True" } else { "False" }),
            Self::Number(number, notation) => write!(text, "{}", notation.print(*number)).ok()?,
            _ => return None,
        }
        Some(())
    }

    pub fn printed(&self) -> Option<Text> {
        if let Self::Text(text) = self {
            return Some(text.clone());
        }
        let mut text = String::new();
        self.print(&mut text).map(|()| text.into())
    }

    /// The bytes of text that it holds.
    pub fn text_length(&self) -> usize {
        if let Self::Text(text) = self { text.len() } else { 0 }
    }

    pub fn shape(&self) -> Shape {
        match self {
            Self::Bool(_) => Shape::One(Sort::Bool),
            Self::Number(..) => Shape::One(Sort::Number),
            Self::Text(_) | Self::Regex(_) | Self::Sed(_) => Shape::One(Sort::Text),
            Self::Keyword(keyword) => Shape::One(keyword.sort()),
            Self::List(_) | Self::Inset(_) => Shape::List,
            Self::Tuple(_) => Shape::Tuple,
            Self::Tag(call, _) if let Gives::One(sort) = call.tag.info().gives => Shape::One(sort),
            Self::Tag(..) | Self::Unassigned => Shape::One(Sort::Any),
        }
    }
}

impl<'p> Items<'p> {
    pub fn new(values: Vec<Val<'p>>) -> Self {
        let deepest = values.iter().filter_map(Val::items).map(|items| items.depth).max();
        let is_complete = !values.iter().any(Val::is_unassigned);
        Self { values, is_complete, depth: deepest.unwrap_or(0) + 1, ..Self::default() }
    }
}

impl<'p> Scope<'p> {
    pub fn with(&self, name: Text, value: Val<'p>, is_from_answers: bool) -> Self {
        Self(Some(Rc::new(Binding { name, value, is_from_answers, outer: self.clone() })))
    }

    pub fn get(&self, name: &str) -> Option<&Binding<'p>> {
        std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref())
            .find(|binding| binding.name == name)
    }
}

//! Names for controls that stay the same while the form changes around them.
//!
//! The page may be a moment behind the answers. An edit that named a position could then hit the
//! wrong entry of a list or the wrong choice, so it names an [`Id`].

use std::collections::HashMap;
use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::ParseIntError;

use serde::{Deserialize, Serialize};
use ucfml::{Choices, Control, Field, File, Input};

/// A name for something on the page, which is also its `id` there. It is a hash, so that no text
/// from the form has to survive being an attribute.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Id(u64);

impl Id {
    /// The box of errors that belong to no control.
    pub const PROBLEMS: Self = Self(0);

    pub fn of(content: impl Hash) -> Self {
        let mut hasher = DefaultHasher::new();
        content.hash(&mut hasher);
        Self(hasher.finish())
    }

    pub fn of_file(file: &File) -> Self {
        Self::of(("file", file.name()))
    }

    /// One for each choice, in order.
    pub fn of_choices(self, choices: &Choices) -> Vec<Self> {
        let mut seen = HashMap::<&str, usize>::new();
        let id = |label| {
            let occurrence = *seen.entry(label).and_modify(|count| *count += 1).or_default();
            self.child(("choice", label, occurrence))
        };
        choices.labels().map(id).collect()
    }

    pub fn child(self, key: impl Hash) -> Self {
        Self::of((self, key))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "c{:x}", self.0)
    }
}

impl From<Id> for String {
    fn from(id: Id) -> Self {
        id.to_string()
    }
}

impl TryFrom<String> for Id {
    type Error = ParseIntError;

    fn try_from(text: String) -> Result<Self, ParseIntError> {
        u64::from_str_radix(text.strip_prefix('c').unwrap_or_default(), 16).map(Self)
    }
}

/// The ids of the entries of each list that has been rearranged.
pub type Orders = HashMap<Id, Vec<Id>>;

/// A control with its id.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub id: Id,
    pub control: &'a Control,
    orders: &'a Orders,
}

impl<'a> Node<'a> {
    pub fn new(field: &'a Field, orders: &'a Orders) -> Self {
        Self { id: Id::of(("field", field.name.as_str())), control: &field.control, orders }
    }

    /// The parts of a compound, or the entries of a list.
    pub fn children(self) -> Vec<Self> {
        let child = |(id, control)| Self { id, control, ..self };
        match &self.control.input {
            Input::Compound(parts) => parts
                .iter()
                .map(|part| child((self.id.child(("part", part.label.as_str())), &part.control)))
                .collect(),
            Input::List(list) => {
                let order = self.orders.get(&self.id).map_or(&[][..], Vec::as_slice);
                let ids = (0_usize..).map(|at| order.get(at).copied().unwrap_or(self.id.child(at)));
                ids.zip(&list.elements).map(child).collect()
            }
            _ => Vec::new(),
        }
    }

    /// This node and all below it, in the page's order.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.children().into_iter().rev());
            Some(node)
        })
    }

    /// The node with an id, and the positions that lead down to it.
    pub fn find(self, id: Id) -> Option<(Self, Vec<usize>)> {
        if self.id == id {
            return Some((self, Vec::new()));
        }
        self.children().into_iter().enumerate().find_map(|(position, child)| {
            let (node, mut path) = child.find(id)?;
            path.insert(0, position);
            Some((node, path))
        })
    }
}

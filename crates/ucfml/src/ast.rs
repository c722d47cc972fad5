//! A form as it was written.

use config_value::Text;
use diag::TextRange;
use foldhash::HashSet;

use crate::Number;
use crate::tags::{Keyword, Sub, Subtag, Tag};

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub root: Block,
    /// The words and texts that were skipped after a syntax error. One of them may be a `RefVar`.
    pub skipped_names: HashSet<Text>,
    /// Whether an unclosed comment or a limit hid the rest of the text.
    pub is_cut_short: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub range: TextRange,
    pub kind: NodeKind,
}

#[derive(Clone, Debug)]
pub(crate) enum NodeKind {
    Blank,
    /// Something that was reported as a syntax error.
    Broken,
    Bool(bool),
    Number(Number),
    /// A text in quotes, or a bare name.
    Text(Text),
    Keyword(Keyword),
    List(Vec<Node>),
    /// With `->` before it, it is picked by default.
    Tuple {
        parts: Vec<Node>,
        arrow: Option<TextRange>,
    },
    Reference(Box<Reference>),
    Block(Box<Block>),
}

/// A tag with what belongs to it.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub tag: Tag,
    pub name: TextRange,
    /// The value of a tag that has no subtags.
    pub value: Option<Node>,
    pub members: Vec<Member>,
    /// The lines that were meant as subtags and could not be read.
    pub strays: Vec<TextRange>,
}

#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub subtag: &'static Subtag,
    pub name: TextRange,
    pub value: Node,
}

#[derive(Clone, Debug)]
pub(crate) struct Reference {
    pub head: Head,
    pub head_range: TextRange,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(crate) enum Head {
    Name(Text),
    Computed(Node),
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub range: TextRange,
    pub kind: StepKind,
}

#[derive(Clone, Debug)]
pub(crate) enum StepKind {
    Label(Text),
    Index(i64),
    Slice(i64, i64),
}

impl Node {
    pub fn new(range: TextRange, kind: NodeKind) -> Self {
        Self { range, kind }
    }

    pub fn is_blank(&self) -> bool {
        matches!(self.kind, NodeKind::Blank)
    }

    pub fn text(&self) -> Option<&Text> {
        match &self.kind {
            NodeKind::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The nodes directly inside this one.
    pub fn children(&self) -> impl Iterator<Item = &Node> {
        let (nodes, members): (&[Node], &[Member]) = match &self.kind {
            NodeKind::List(nodes) | NodeKind::Tuple { parts: nodes, .. } => (nodes, &[]),
            NodeKind::Block(block) => (block.value.as_slice(), &block.members),
            NodeKind::Reference(reference) => match &reference.head {
                Head::Computed(name) => (std::slice::from_ref(name), &[]),
                Head::Name(_) => (&[], &[]),
            },
            _ => (&[], &[]),
        };
        nodes.iter().chain(members.iter().map(|member| &member.value))
    }
}

impl Block {
    pub fn new(tag: Tag, name: TextRange) -> Self {
        Self { tag, name, value: None, members: Vec::new(), strays: Vec::new() }
    }

    pub fn member(&self, sub: Sub) -> Option<&Member> {
        self.members.iter().find(|member| member.subtag.sub == sub)
    }

    pub fn get(&self, sub: Sub) -> Option<&Node> {
        self.member(sub).map(|member| &member.value)
    }
}

/// An index as a distance from the start of a list of `length`. It may lie outside the list.
pub(crate) fn from_start(index: i64, length: usize) -> i64 {
    if index < 0 { index.saturating_add_unsigned(length as u64) } else { index }
}

/// A label as it is written after the dot of a reference.
pub(crate) fn spell_label(label: &str) -> String {
    if label.chars().all(is_name_character) && label.contains(char::is_alphabetic) {
        return label.to_owned();
    }
    format!("\"{}\"", label.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n"))
}

pub(crate) fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

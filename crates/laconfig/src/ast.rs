//! Sections and attributes as they were written, in an arena.
//!
//! Names and values are ranges in their source, so parsing copies only text that holds an escape.
//! Includes and overrides edit the same structure; a node that they remove stays in the arena,
//! without a parent.

mod children;
mod edit;
mod names;

use std::fmt;
use std::ops::{Index, Range};
use std::sync::Arc;

use config_value::Text;
use diag::{Limits, Report, Source, Span, TextRange};

pub(crate) use self::children::Children;
pub(crate) use self::names::{fold, same_name};
use crate::Tree;

/// A file without syntax errors. [`check`](Self::check) is the next step.
#[derive(Clone)]
pub struct Ast {
    pub(crate) document: Arc<Document>,
    pub(crate) limits: Limits,
    pub(crate) warnings: Report,
}

impl Ast {
    /// The tree as it is written: includes have not run, and references are plain text.
    pub fn to_raw_tree(&self) -> Tree {
        Tree::raw(self)
    }

    /// The warnings from decoding and parsing.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ast").field("source", self.document.first_source()).finish_non_exhaustive()
    }
}

/// The nodes of one or more files. The first node is the root.
#[derive(Clone, Default)]
pub(crate) struct Document {
    files: Vec<File>,
    nodes: Vec<Node>,
    bodies: Vec<Body>,
    texts: Vec<Text>,
}

/// One use of a file: a file that is included twice has two of these.
#[derive(Clone)]
pub(crate) struct File {
    pub source: Source,
    pub included_by: Option<FileId>,
}

/// A section or an attribute.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub name: Word,
    pub value: Word,
    pub parent: Option<NodeId>,
    /// Only a section has a body.
    body: Option<u32>,
}

#[derive(Clone, Default)]
struct Body {
    attributes: Children,
    sections: Children,
}

/// A name or a value.
#[derive(Clone, Copy)]
pub(crate) struct Word {
    pub file: FileId,
    /// Where it is written, quotes included.
    pub range: TextRange,
    pub content: Content,
}

/// Where a word's text is kept.
#[derive(Clone, Copy)]
pub(crate) enum Content {
    Null,
    /// In the source, between an opening and a closing mark of these lengths.
    Written {
        opening: u8,
        closing: u8,
    },
    /// In the document, because it differs from what is written.
    Decoded(TextId),
    /// In the document, and never to be expanded.
    Final(TextId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Attribute,
    Section,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FileId(u32);

#[derive(Clone, Copy)]
pub(crate) struct TextId(u32);

impl NodeId {
    pub const ROOT: Self = Self(0);
}

impl FileId {
    pub const FIRST: Self = Self(0);
}

impl Word {
    /// The null value of a section that was given none.
    pub fn to_null(self) -> Self {
        Self { content: Content::Null, ..self }
    }

    pub fn is_null(self) -> bool {
        matches!(self.content, Content::Null)
    }
}

impl Index<NodeId> for Document {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl Index<FileId> for Document {
    type Output = File;

    #[inline]
    fn index(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }
}

impl Document {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    pub fn first_source(&self) -> &Source {
        &self[FileId::FIRST].source
    }

    /// Texts that hold every name and value. A file that is included twice comes twice.
    pub fn all_text(&self) -> impl Iterator<Item = &str> {
        let written = self.files.iter().map(|file| file.source.text());
        written.chain(self.texts.iter().map(Text::as_str))
    }

    /// A word's text, which is empty for null.
    #[inline]
    pub fn text(&self, word: Word) -> &str {
        match word.content {
            Content::Null => "",
            Content::Written { opening, closing } => {
                let start = word.range.start() + usize::from(opening);
                self[word.file].source.slice(start..word.range.end() - usize::from(closing))
            }
            Content::Decoded(id) | Content::Final(id) => &self.texts[id.0 as usize],
        }
    }

    #[inline]
    pub fn name(&self, id: NodeId) -> &str {
        self.text(self[id].name)
    }

    /// A node's value before expansion, which is empty for null.
    #[inline]
    pub fn written_value(&self, id: NodeId) -> &str {
        self.text(self[id].value)
    }

    #[inline]
    pub fn span(&self, word: Word) -> Span {
        self[word.file].source.span(word.range)
    }

    pub fn name_span(&self, id: NodeId) -> Span {
        self.span(self[id].name)
    }

    pub fn value_span(&self, id: NodeId) -> Span {
        self.span(self[id].value)
    }

    /// The place of a part of a word's text, unless escapes have moved it.
    pub fn span_within(&self, word: Word, part: Range<usize>) -> Option<Span> {
        let Content::Written { opening, .. } = word.content else { return None };
        let start = word.range.start() + usize::from(opening);
        Some(self[word.file].source.span(start + part.start..start + part.end))
    }

    #[inline]
    pub fn kind(&self, id: NodeId) -> Kind {
        if self[id].body.is_some() { Kind::Section } else { Kind::Attribute }
    }

    /// A section's attributes or sections. An attribute has none.
    #[inline]
    pub fn children(&self, id: NodeId, kind: Kind) -> &[NodeId] {
        self.list(id, kind).map_or(&[], Children::ids)
    }

    /// The children called `name`, in order.
    pub fn named(&self, id: NodeId, kind: Kind, name: &str) -> impl Iterator<Item = NodeId> {
        let candidates = self.candidates(id, kind, name).iter().copied();
        candidates.filter(move |&child| same_name(self.name(child), name))
    }

    /// Some of the children, in order, that include all those called `name`.
    pub fn candidates(&self, id: NodeId, kind: Kind, name: &str) -> &[NodeId] {
        self.list(id, kind).map_or(&[], |list| list.candidates(name, |child| self.name(child)))
    }

    pub fn attribute(&self, id: NodeId, name: &str) -> Option<NodeId> {
        self.named(id, Kind::Attribute, name).next()
    }

    pub fn section(&self, id: NodeId, name: &str) -> Option<NodeId> {
        self.named(id, Kind::Section, name).next()
    }

    /// The node, its parent, and so on up to its root.
    pub fn ancestry(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(id), |&id| self[id].parent)
    }

    pub fn root_of(&self, id: NodeId) -> NodeId {
        self.ancestry(id).last().unwrap_or(id)
    }

    /// The section from which the paths in a node's value start.
    pub fn current_section(&self, id: NodeId) -> NodeId {
        match self.kind(id) {
            Kind::Section => id,
            Kind::Attribute => self[id].parent.unwrap_or(id),
        }
    }

    /// The section and all those inside it, depth first.
    pub fn sections_within(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.walk(id, |_| true)
    }

    /// As `sections_within`, but not inside the sections that `enter` refuses.
    pub fn walk(&self, id: NodeId, enter: impl Fn(NodeId) -> bool) -> impl Iterator<Item = NodeId> {
        let mut waiting = vec![id];
        std::iter::from_fn(move || {
            let section = waiting.pop()?;
            if enter(section) {
                waiting.extend(self.children(section, Kind::Section).iter().rev());
            }
            Some(section)
        })
    }

    /// The section and all the sections and attributes inside it.
    pub fn nodes_within(&self, id: NodeId) -> impl Iterator<Item = NodeId> {
        self.sections_within(id).flat_map(|section| {
            std::iter::once(section).chain(self.children(section, Kind::Attribute).iter().copied())
        })
    }

    /// A node's path from the root, by names, as messages show it.
    pub fn path_of(&self, id: NodeId) -> String {
        let mut steps: Vec<NodeId> = self.ancestry(id).collect();
        steps.pop();
        let step = |&id: &NodeId| format!("{}{}", self.kind(id).prefix(), self.name(id));
        format!("/{}", steps.iter().rev().map(step).collect::<Vec<_>>().join("/"))
    }

    #[inline]
    fn list(&self, id: NodeId, kind: Kind) -> Option<&Children> {
        let body = &self.bodies[self[id].body? as usize];
        Some(match kind {
            Kind::Attribute => &body.attributes,
            Kind::Section => &body.sections,
        })
    }
}

impl Kind {
    pub const BOTH: [Self; 2] = [Self::Attribute, Self::Section];

    /// What precedes a name of this kind in a path.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Attribute => "$",
            Self::Section => "",
        }
    }
}

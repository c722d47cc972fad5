//! The options that a form declares, gathered first because any may be used before its place.

use diag::TextRange;

use super::types::{Scope, Type};
use crate::ast::{Block, Node, NodeKind};
use crate::program::{NameSet, PartLabels};
use crate::tags::{Sub, Tag};

#[derive(Default)]
pub(crate) struct Declarations {
    pub names: NameSet,
    /// One for each name.
    pub options: Vec<Declared>,
    pub computes_names: bool,
    /// An option lacks its `RefVar`, which may be any name that is not found.
    pub lacks_a_name: bool,
    pub part_labels: PartLabels,
}

pub(crate) struct Declared {
    /// The value of the first `RefVar` with this name.
    pub range: TextRange,
    pub value_type: Type,
    /// Whether several options have the name.
    pub is_shared: bool,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors show it"))]
    pub description: String,
}

impl Declarations {
    pub fn collect(root: &Block) -> Self {
        let mut declarations = Self::default();
        root.members.iter().for_each(|member| declarations.visit(&member.value));
        declarations
    }

    fn visit(&mut self, node: &Node) {
        match &node.kind {
            NodeKind::Block(option) if option.tag == Tag::Option => self.declare(option),
            NodeKind::Block(compound) if compound.tag == Tag::Compound => {
                compound.value.iter().for_each(|parts| self.note_labels(parts));
            }
            _ => {}
        }
        node.children().for_each(|child| self.visit(child));
    }

    fn declare(&mut self, option: &Block) {
        let name = option.get(Sub::RefVar).filter(|name| !matches!(name.kind, NodeKind::Blank));
        self.lacks_a_name |= name.is_none();
        let Some(name) = name else { return };
        let Some(text) = name.text() else {
            self.computes_names |= matches!(name.kind, NodeKind::Block(_) | NodeKind::Reference(_));
            return;
        };
        // No reference is followed, so the result does not depend on the order of the options.
        let value_type =
            match option.get(Sub::Input).map(|input| Scope::new(&Self::default()).type_of(input)) {
                Some(Type::Input(answer)) => Type::clone(&answer),
                _ => Type::Unknown,
            };
        let (id, _) = self.names.insert_full(text.clone());
        if let Some(first) = self.options.get_mut(id) {
            first.value_type = first.value_type.join(&value_type);
            first.is_shared = true;
        } else {
            let texts =
                [Sub::Title, Sub::About].into_iter().filter_map(|sub| option.get(sub)?.text());
            let description = texts.map(|text| text.as_str()).collect::<Vec<_>>().join("\n\n");
            self.options.push(Declared {
                range: name.range,
                value_type,
                is_shared: false,
                description,
            });
        }
    }

    /// Looks at what a `Compound` holds, down through the tags that pick or repeat its parts.
    fn note_labels(&mut self, node: &Node) {
        match &node.kind {
            NodeKind::List(parts) => parts.iter().for_each(|part| self.note_labels(part)),
            NodeKind::Tuple { parts, .. }
                if let Some(label) = parts.first().and_then(Node::text) =>
            {
                self.part_labels.written.insert(label.clone());
            }
            NodeKind::Block(block) if matches!(block.tag, Tag::Cond | Tag::CondL) => {
                match block.value.as_ref().map(|arms| &arms.kind) {
                    Some(NodeKind::List(arms)) => arms
                        .iter()
                        .filter_map(|arm| arm.children().last())
                        .for_each(|value| self.note_labels(value)),
                    _ => self.part_labels.some_are_computed = true,
                }
            }
            NodeKind::Block(block) if let Some(list) = &block.value => self.note_labels(list),
            _ => self.part_labels.some_are_computed = true,
        }
    }
}

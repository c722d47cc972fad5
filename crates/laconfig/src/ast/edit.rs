//! Building and changing a document.

use std::mem;

use config_value::Text;
use diag::Source;

use super::{Body, Children, Content, Document, File, FileId, Kind, Node, NodeId, TextId, Word};

impl Document {
    pub fn add_file(&mut self, source: Source, included_by: Option<FileId>) -> FileId {
        self.files.push(File { source, included_by });
        FileId(last_index(&self.files))
    }

    pub fn add_text(&mut self, text: impl Into<Text>) -> TextId {
        self.texts.push(text.into());
        TextId(last_index(&self.texts))
    }

    /// Makes a node that is in no section yet.
    #[inline]
    pub fn add_node(&mut self, kind: Kind, name: Word, value: Word) -> NodeId {
        let body = (kind == Kind::Section).then(|| {
            self.bodies.push(Body::default());
            last_index(&self.bodies)
        });
        self.nodes.push(Node { name, value, parent: None, body });
        NodeId(last_index(&self.nodes))
    }

    /// Adds the nodes of a freshly parsed file, and gives their root.
    pub fn import(&mut self, parsed: &Self, included_by: Option<FileId>) -> NodeId {
        let file = self.add_file(parsed.first_source().clone(), included_by);
        let [nodes, bodies, texts] =
            [self.nodes.len(), self.bodies.len(), self.texts.len()].map(narrow);
        let node = |id: NodeId| NodeId(id.0 + nodes);
        let word = |word: Word| match word.content {
            Content::Decoded(id) => {
                Word { file, content: Content::Decoded(TextId(id.0 + texts)), ..word }
            }
            _ => Word { file, ..word },
        };
        let list =
            |list: &Children| list.ids().iter().copied().map(node).collect::<Vec<_>>().into();

        self.texts.extend_from_slice(&parsed.texts);
        self.nodes.extend(parsed.nodes.iter().map(|old| Node {
            name: word(old.name),
            value: word(old.value),
            parent: old.parent.map(node),
            body: old.body.map(|body| body + bodies),
        }));
        let body =
            |old: &Body| Body { attributes: list(&old.attributes), sections: list(&old.sections) };
        self.bodies.extend(parsed.bodies.iter().map(body));
        node(NodeId::ROOT)
    }

    /// Makes a copy of a node and its content, which is in no section yet.
    pub fn duplicate(&mut self, original: NodeId) -> NodeId {
        let copy = self.add_node(self.kind(original), self[original].name, self[original].value);
        for kind in Kind::BOTH {
            let mut children = self.children(original, kind).to_vec();
            children.iter_mut().for_each(|child| *child = self.duplicate(*child));
            self.set_children(copy, kind, children);
        }
        copy
    }

    pub fn node_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }

    /// Gives `children` to a section that has none of their kind.
    pub fn set_children(&mut self, section: NodeId, kind: Kind, children: Vec<NodeId>) {
        children.iter().for_each(|&child| self.node_mut(child).parent = Some(section));
        if let Some(list) = self.list_mut(section, kind) {
            *list = children.into();
        }
    }

    /// Removes a section's attributes or sections, and gives them.
    pub fn take_children(&mut self, section: NodeId, kind: Kind) -> Vec<NodeId> {
        let children = self.list_mut(section, kind).map(mem::take).unwrap_or_default().into_ids();
        children.iter().for_each(|&child| self.node_mut(child).parent = None);
        children
    }

    pub fn append(&mut self, section: NodeId, child: NodeId) {
        self.node_mut(child).parent = Some(section);
        self.edit_list(section, self.kind(child), |list, document| {
            list.push(child, document.name(child))
        });
    }

    /// Gives `value` to the first attribute called `name`, which keeps its place and spelling, or
    /// else to a new last one.
    pub fn set_attribute(&mut self, section: NodeId, name: Word, value: Word) {
        if let Some(existing) = self.attribute(section, self.text(name)) {
            self.node_mut(existing).value = value;
        } else {
            let attribute = self.add_node(Kind::Attribute, name, value);
            self.append(section, attribute);
        }
    }

    /// Puts the sections `new` in place of the section `old`.
    pub fn replace_section(&mut self, old: NodeId, new: &[NodeId]) {
        let Some(parent) = self.node_mut(old).parent.take() else { return };
        new.iter().for_each(|&child| self.node_mut(child).parent = Some(parent));
        self.edit_list(parent, Kind::Section, |list, document| {
            list.replace(old, new, |child| document.name(child));
        });
    }

    /// Lends out a list, so that `edit` can read names while it changes the list.
    fn edit_list(&mut self, section: NodeId, kind: Kind, edit: impl FnOnce(&mut Children, &Self)) {
        let mut list = self.list_mut(section, kind).map(mem::take).unwrap_or_default();
        edit(&mut list, self);
        if let Some(home) = self.list_mut(section, kind) {
            *home = list;
        }
    }

    fn list_mut(&mut self, section: NodeId, kind: Kind) -> Option<&mut Children> {
        let index = self[section].body? as usize;
        Some(match kind {
            Kind::Attribute => &mut self.bodies[index].attributes,
            Kind::Section => &mut self.bodies[index].sections,
        })
    }
}

fn last_index<T>(items: &[T]) -> u32 {
    narrow(items.len() - 1)
}

/// Memory runs out long before a document has 2³² nodes.
fn narrow(count: usize) -> u32 {
    u32::try_from(count).unwrap_or(u32::MAX)
}

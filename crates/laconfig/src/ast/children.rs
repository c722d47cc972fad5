//! An ordered list of nodes with a quick look-up by name.

use std::slice;
use std::sync::OnceLock;

use config_value::Text;
use foldhash::HashMap;

use super::NodeId;

/// Up to this many nodes, comparing every name is quicker than hashing one.
const SCAN_LIMIT: usize = 16;

/// The attributes, or the sections, of one section.
#[derive(Clone, Default)]
pub(crate) struct Children {
    ids: Vec<NodeId>,
    /// Built by the first look-up in a long list.
    index: OnceLock<Box<Index>>,
    /// Where the last replacement was made. Includes run in order, so the next is usually near.
    last_edit: usize,
}

/// The nodes of each folded name.
#[derive(Clone, Default)]
struct Index(HashMap<Text, Namesakes>);

#[derive(Clone)]
enum Namesakes {
    One(NodeId),
    /// In order.
    Many(Vec<NodeId>),
    /// An edit has upset their order. A run of edits must not rebuild the index after each one.
    Unknown,
}

impl From<Vec<NodeId>> for Children {
    fn from(ids: Vec<NodeId>) -> Self {
        Self { ids, ..Self::default() }
    }
}

impl Children {
    pub fn ids(&self) -> &[NodeId] {
        &self.ids
    }

    pub fn into_ids(self) -> Vec<NodeId> {
        self.ids
    }

    /// Some of the nodes, in order, that include all those called `name`.
    pub fn candidates<'a>(&self, name: &str, name_of: impl Fn(NodeId) -> &'a str) -> &[NodeId] {
        if self.ids.len() <= SCAN_LIMIT {
            return &self.ids;
        }
        let index = self.index.get_or_init(|| {
            let mut index = Box::<Index>::default();
            self.ids.iter().for_each(|&id| index.append(id, name_of(id)));
            index
        });
        match index.0.get(&super::fold(name)) {
            Some(Namesakes::One(id)) => slice::from_ref(id),
            Some(Namesakes::Many(ids)) => ids,
            Some(Namesakes::Unknown) => &self.ids,
            None => &[],
        }
    }

    pub fn push(&mut self, id: NodeId, name: &str) {
        self.ids.push(id);
        if let Some(index) = self.index.get_mut() {
            index.append(id, name);
        }
    }

    /// Puts `new` in place of `old`.
    pub fn replace<'a>(
        &mut self,
        old: NodeId,
        new: &[NodeId],
        name_of: impl Fn(NodeId) -> &'a str,
    ) {
        let mut positions = (self.last_edit..self.ids.len()).chain(0..self.last_edit);
        let Some(position) = positions.find(|&position| self.ids.get(position) == Some(&old))
        else {
            return;
        };
        self.last_edit = position;
        if let Some(Index(index)) = self.index.get_mut().map(Box::as_mut) {
            index.insert(super::fold(name_of(old)), Namesakes::Unknown);
            for &id in new {
                let entry = index.entry(super::fold(name_of(id)));
                entry.and_modify(|ids| *ids = Namesakes::Unknown).or_insert(Namesakes::One(id));
            }
        }
        self.ids.splice(position..=position, new.iter().copied());
    }
}

impl Index {
    fn append(&mut self, id: NodeId, name: &str) {
        let entry = self.0.entry(super::fold(name));
        entry.and_modify(|namesakes| namesakes.push(id)).or_insert(Namesakes::One(id));
    }
}

impl Namesakes {
    fn push(&mut self, id: NodeId) {
        match self {
            Self::One(first) => *self = Self::Many(vec![*first, id]),
            Self::Many(ids) => ids.push(id),
            Self::Unknown => {}
        }
    }
}

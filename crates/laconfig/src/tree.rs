//! The result of evaluation.

mod from_value;
mod node;
mod to_value;
mod write;

use std::fmt;
use std::sync::{Arc, Mutex};

use config_value::Value;
use diag::{Outcome, Report};
use serde::de::DeserializeOwned;

pub use self::node::Node;
use crate::Ast;
use crate::ast::{Document, NodeId};
use crate::eval::Expansions;
use crate::eval::navigate::Queries;

/// Sections and attributes with their final values, to navigate, convert, deserialize or write.
///
/// Two trees are equal if their names, values and order are, wherever they were written.
///
/// ```
/// let text = "app { db=main { port=5432 } db=spare { port=5433 } }";
/// let tree = laconfig::parse(text)?.check()?.evaluate(&laconfig::Context::default())?;
///
/// assert_eq!(tree.require("/db[spare]/$port")?.to_i64()?, 5433);
/// let names: Vec<_> = tree.root().sections().filter_map(|db| db.text()).collect();
/// assert_eq!(names, ["main", "spare"]);
/// # Ok::<(), laconfig::Report>(())
/// ```
#[derive(Clone)]
pub struct Tree {
    document: Arc<Document>,
    expansions: Arc<Expansions>,
    queries: Arc<Mutex<Queries>>,
    warnings: Report,
}

impl Tree {
    pub(crate) fn new(document: Arc<Document>, expansions: Expansions, warnings: Report) -> Self {
        Self { document, expansions: Arc::new(expansions), queries: Arc::default(), warnings }
    }

    pub(crate) fn raw(ast: &Ast) -> Self {
        Self::new(Arc::clone(&ast.document), Expansions::off(), ast.warnings.clone())
    }

    /// The root section.
    pub fn root(&self) -> Node<'_> {
        self.node(NodeId::ROOT)
    }

    /// [`Node::navigate`] from the root.
    pub fn navigate(&self, path: &str) -> Result<Option<Node<'_>>, Report> {
        self.root().navigate(path)
    }

    /// [`Node::require`] from the root.
    pub fn require(&self, path: &str) -> Result<Node<'_>, Report> {
        self.root().require(path)
    }

    /// [`Node::to_value`] of the root.
    pub fn to_value(&self) -> Value {
        self.root().to_value()
    }

    /// Reads the root's content as a `T`. The warnings are those of the tree, and one for each name
    /// that `T` never reads.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<Outcome<T>, Report> {
        let root = Outcome { value: self.root(), warnings: self.warnings.clone() };
        root.and_then(Node::deserialize)
    }

    /// The warnings from every step so far.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    pub(crate) fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, id }
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        same_content(self.root(), other.root())
    }
}

impl Eq for Tree {}

fn same_content(a: Node<'_>, b: Node<'_>) -> bool {
    let outline = |node: Node<'_>| (node.attributes().len(), node.sections().len());
    (a.name(), a.text(), outline(a)) == (b.name(), b.text(), outline(b))
        && a.children().zip(b.children()).all(|(a, b)| same_content(a, b))
}

/// Shows no values, because they may be secrets.
impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").field("root", &self.root().name()).finish_non_exhaustive()
    }
}

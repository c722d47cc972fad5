//! Types that serde buffers: structs with `flatten`, and internally tagged and untagged enums.
//!
//! Serde copies their data before it knows the types, and reads the copy with a deserializer of its
//! own. That one converts no text, matches keys exactly, and fails without saying where. All that we
//! see of it is the error, which is of our type. So we find out what it wants by asking:
//!
//! 1. Each value is replaced by a [`Veil`], bytes that no ordinary type accepts and that name the
//!    value. A loose key is offered in each of its likely spellings.
//! 2. The type is run. Its error says which veil it met first, under which spelling, and what it
//!    wanted. That value is converted and revealed, and the type is run again.
//! 3. An error about no veil belongs to the value revealed last, or to a table around it.
//! 4. What is still veiled when the type succeeds is never read, and gets a warning.
//!
//! That is one run for each value, so a long list or map is shown one element at a time, and the work
//! stays linear. Untagged enums hide the errors of their variants, and need a search instead.
//!
//! `solver` has the loop, `tree` what it has learnt, `draft` what the type is shown in one run,
//! `reveal` step 2, `blame` step 3, and `search` and `union` the untagged enums.

mod blame;
mod draft;
mod reveal;
mod search;
mod solver;
mod spelling;
mod tree;
mod union;
mod veil;

use std::any::type_name;
use std::ptr;
use std::rc::Rc;

use serde::de::Visitor;

pub(super) use self::draft::Draft;
use self::solver::{Run, Solver};
pub(super) use self::veil::Veil;
use super::error::Error;
use super::node::{Node, Trail};
use super::session::{Request, Session};
use crate::{Kind, Value};

/// Why serde buffers a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Flattened,
    Tagged,
    Untagged,
}

/// Whether a seed or visitor is the one that makes serde's copy. It asks as `serde_json::Value` does,
/// which must get text as text, so only its name tells. The tests notice if serde renames it.
#[inline]
pub(super) fn is_buffer<V>() -> bool {
    role_of::<V>() == Some(Role::Untagged)
}

#[inline]
pub(super) fn role_of<V>() -> Option<Role> {
    let name = type_name::<V>().strip_prefix("serde")?;
    let path = name.split_once('<').map_or(name, |(path, _)| path);
    if path.ends_with("::TaggedContentVisitor") {
        Some(Role::Tagged)
    } else {
        path.ends_with("::ContentVisitor").then_some(Role::Untagged)
    }
}

/// A value that is buffered, whole or in part.
#[derive(Clone, Copy)]
pub(super) struct Host {
    address: *const Value,
    role: Role,
    is_content: bool,
}

impl Host {
    pub(super) fn new(node: Node<'_>, role: Role) -> Self {
        Self { address: node.value, role, is_content: node.is_content }
    }

    /// Shows the visitor the draft for this value, or stops to have one made.
    pub(super) fn visit<'de, V: Visitor<'de>>(
        self,
        node: Node<'_>,
        visitor: V,
    ) -> Result<V::Value, Error> {
        match node.session.lesson(node.value).and_then(|lesson| lesson.draft) {
            Some(draft) => draft.visit(node, visitor),
            None => Err(self.request(node.session)),
        }
    }

    pub(super) fn request(self, session: &Session) -> Error {
        session.request.set(Some(Request::Solve(self)));
        Error::stop()
    }
}

/// Leaves a draft for the host in the session. `run` reads `node`, which is the host or holds it.
pub(super) fn solve(node: Node<'_>, host: Host, run: Run<'_>) {
    let draft = solve_within(node, host, run).unwrap_or_else(Draft::plain);
    node.session.learn(host.address, |lesson| lesson.draft = Some(Rc::new(draft)));
}

fn solve_within(node: Node<'_>, host: Host, run: Run<'_>) -> Option<Draft> {
    if ptr::eq(node.value, host.address) {
        return Some(
            Solver::new(Node { is_content: host.is_content, ..node }, host.role, run).solve(),
        );
    }
    match node.value.kind() {
        Kind::Array(elements) => elements.iter().enumerate().find_map(|(index, element)| {
            solve_within(node.child(element, &Trail::Index(node.trail, index)), host, run)
        }),
        Kind::Table(table) => table.iter().find_map(|(key, value)| {
            solve_within(node.child(value, &Trail::Key(node.trail, key)), host, run)
        }),
        _ => None,
    }
}

/// The number of values in a value, counted no further than `most`.
fn weight(value: &Value, most: usize) -> usize {
    let elements = value.as_array().into_iter().flatten();
    let entries = value.as_table().into_iter().flatten().map(|(_, value)| value);
    let mut total = 1;
    for child in elements.chain(entries) {
        if total >= most {
            break;
        }
        total += weight(child, most - total);
    }
    total
}

/// How many values one run may be shown of something that can be shown in parts.
const HEAVY: usize = 64;

fn is_heavy(value: &Value) -> bool {
    weight(value, HEAVY) >= HEAVY
}

/// An empty array or table, to show for a heavy one that has nothing more to teach.
fn abridged(value: &Value) -> Option<Value> {
    match value.kind() {
        _ if !is_heavy(value) => None,
        Kind::Array(_) => Some(Vec::new().into()),
        _ => Some(crate::Table::new().into()),
    }
}

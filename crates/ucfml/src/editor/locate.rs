//! What is at the cursor.

use crate::ast::{Block, Member, Node, NodeKind};
use crate::check::types::Scope;
use crate::tags::{Sort, Takes, Want};

pub(super) enum Spot<'t> {
    /// The name of a tag that gives a value.
    Tag(&'t Block),
    /// The name of a subtag, and what it has to hold.
    Subtag(&'t Member, Want),
    /// A line of this block that is none of its subtags.
    Stray(&'t Block),
    Value(&'t Node, Want),
}

/// Finds the innermost thing at `offset`, and leaves the labels around it in `scope`.
pub(super) fn locate<'t>(
    root: &'t Block,
    offset: usize,
    scope: &mut Scope<'_>,
) -> Option<Spot<'t>> {
    in_block(root, Want::ANY, offset, scope)
}

fn in_block<'t>(
    block: &'t Block,
    want: Want,
    offset: usize,
    scope: &mut Scope<'_>,
) -> Option<Spot<'t>> {
    if block.strays.iter().any(|stray| stray.touches(offset)) {
        return Some(Spot::Stray(block));
    }
    if let (Takes::Value(inner), Some(value)) = (&block.tag.info().takes, &block.value) {
        return in_node(value, inner.within(want), offset, scope);
    }
    let member = block
        .members
        .iter()
        .find(|member| member.name.cover(member.value.range).touches(offset))?;
    let want = member.subtag.holds.within(want);
    if member.name.touches(offset) {
        return Some(Spot::Subtag(member, want));
    }
    scope.enter(block, member.subtag.sub);
    in_node(&member.value, want, offset, scope)
}

fn in_node<'t>(
    node: &'t Node,
    want: Want,
    offset: usize,
    scope: &mut Scope<'_>,
) -> Option<Spot<'t>> {
    let child = node.children().enumerate().find(|(_, child)| child.range.touches(offset));
    match (&node.kind, child) {
        _ if !node.range.touches(offset) => None,
        (NodeKind::Block(block), _) if block.name.touches(offset) => Some(Spot::Tag(block)),
        (NodeKind::Block(block), _) => in_block(block, want, offset, scope),
        (NodeKind::List(_), Some((_, element))) => in_node(element, want.element(), offset, scope),
        (NodeKind::Tuple { .. }, Some((position, part))) => {
            in_node(part, want.part(position), offset, scope)
        }
        (_, Some((_, name))) => in_node(name, Want::one(Sort::Text), offset, scope),
        (_, None) => Some(Spot::Value(node, want)),
    }
}

//! The layout rule: which subtags belong to a tag.

use diag::syntax::{edit_distance, nearest};

use super::Parser;
use super::tokens::{Token, TokenKind};
use crate::ast::{Block, Member, Node, NodeKind};
use crate::diagnostics::syntax;
use crate::tags::{Inner, Sub, Subtag, Tag, Want};

/// A tag whose subtags are being read.
pub(super) struct OpenBlock {
    tag: Tag,
    /// The column of its first subtag.
    column: Option<u32>,
    /// One bit for each [`Sub`] so far.
    given: u64,
}

/// How the subtags so far were laid out.
#[derive(Default)]
struct Layout {
    /// Whether the last subtag had all of its value on its own line.
    last_is_complete: bool,
    /// The column of a subtag that was too deep, and was accepted with a warning.
    too_deep: Option<u32>,
    /// The column of a subtag that was reported as out of line. Those that follow it share its mistake.
    reported: Option<u32>,
}

impl Parser<'_> {
    /// Reads the subtags of `block`, whose own tag is at `owner` unless it is the whole form.
    pub(super) fn subtags(&mut self, block: &mut Block, owner: Option<Token>, want: Want) {
        self.open.push(OpenBlock { tag: block.tag, column: None, given: 0 });
        let mut layout = Layout::default();
        while self.continues(block, owner) {
            let token = self.peek();
            let Some(subtag) = self.subtag_name(block) else {
                if token.starts_line || token.kind == TokenKind::Tag || block.members.is_empty() {
                    block.strays.push(token.range);
                }
                self.skip_line(
                    (token.starts_line && token.kind == TokenKind::Word).then_some(token.column),
                );
                continue;
            };
            self.check_column(block, owner, subtag, &mut layout);
            self.advance();
            let value = self.member_value(self.as_meant(token, &layout), subtag, want);
            layout.last_is_complete = !value.is_blank() && self.previous().line == token.line;
            self.add_member(block, token, Member { subtag, name: token.range, value });
        }
        self.open.pop();
    }

    /// Whether the next token is for `block` to deal with. That includes a subtag at a wrong column
    /// that no other open tag has a use for.
    fn continues(&self, block: &Block, owner: Option<Token>) -> bool {
        let token = self.peek();
        let Some(owner) = owner else { return token.kind != TokenKind::End };
        if token.ends_tags() {
            return false;
        }
        let is_inside = !token.starts_line || token.column > owner.column;
        if token.kind != TokenKind::Tag {
            return is_inside;
        }
        let subtag = block.tag.subtag(self.text(token));
        let is_claimed = || self.is_claimed(token, self.open.len() - 1);
        match subtag {
            Some(subtag) => is_inside || block.member(subtag.sub).is_none() && !is_claimed(),
            None => is_inside && !is_claimed(),
        }
    }

    /// Whether one of the outermost `count` open tags, inside the current bracket, awaits this subtag.
    pub(super) fn is_claimed(&self, token: Token, count: usize) -> bool {
        let candidates = self.open.get(self.open_outside_bracket..count).unwrap_or_default();
        candidates.iter().any(|open| {
            let awaits = |subtag: &Subtag| {
                open.given & bit(subtag.sub) == 0 || open.column == Some(token.column)
            };
            open.tag.subtag(self.text(token)).is_some_and(awaits)
        })
    }

    /// The subtag that the next token names. Anything else is reported.
    fn subtag_name(&mut self, block: &Block) -> Option<&'static Subtag> {
        let (token, tag) = (self.peek(), block.tag);
        let name = self.text(token);
        match (token.kind, tag.subtag(name)) {
            (TokenKind::Tag, Some(subtag)) => Some(subtag),
            (TokenKind::Tag, None) => self.misspelt_subtag(token, tag),
            (TokenKind::Word, Some(subtag)) if token.starts_line => {
                if self.next_ends_line() {
                    self.warn(token, |span| syntax::tag_without_colon(span, subtag.name));
                } else {
                    self.error(token, |span| syntax::missing_colon(span, subtag.name));
                }
                Some(subtag)
            }
            _ if token.starts_line || block.members.is_empty() => {
                self.error(token, |span| syntax::expected_subtag(span, tag));
                None
            }
            _ => {
                self.error(token, syntax::after_value);
                None
            }
        }
    }

    fn misspelt_subtag(&mut self, token: Token, tag: Tag) -> Option<&'static Subtag> {
        let name = self.text(token);
        let close = only(
            tag.subtags().iter().filter(|subtag| subtag.names().any(|known| is_slip(name, known))),
        );
        match close {
            Some(subtag) => self.warn(token, |span| syntax::misspelt_tag(span, name, subtag.name)),
            None => self.error(token, |span| {
                let suggestion = nearest(name, tag.subtags().iter().map(|subtag| subtag.name));
                syntax::unknown_subtag(span, name, tag, suggestion)
            }),
        }
        close
    }

    fn check_column(
        &mut self,
        block: &mut Block,
        owner: Option<Token>,
        subtag: &Subtag,
        layout: &mut Layout,
    ) {
        let token = self.peek();
        let Some(open) = self.open.last_mut() else { return };
        let is_first = open.given == 0;
        let is_inside = owner.is_none_or(|owner| token.column > owner.column);
        open.column = open.column.or(is_inside.then_some(token.column));
        open.given |= bit(subtag.sub);
        let column = open.column.unwrap_or(token.column);
        let tag = block.tag;
        let follows_overhang =
            matches!(&block.members[..], [first] if Some(first.name) == self.overhanging);
        if !token.starts_line && !is_first {
            self.error(token, |span| syntax::shared_line(span, subtag.name));
        } else if token.column == column && is_inside || layout.reported == Some(token.column) {
            return;
        } else if token.column < column && is_inside && follows_overhang {
            // The first subtag was too deep, which has been reported; this one shows the column.
            open.column = Some(token.column);
            return;
        } else if token.column > column
            && (layout.last_is_complete || layout.too_deep == Some(token.column))
        {
            layout.too_deep = Some(token.column);
            return self.warn(token, |span| {
                syntax::indented_too_deep(span, subtag.name, token.column - column)
            });
        } else {
            layout.reported = Some(token.column);
            if !is_inside {
                self.overhanging = owner.map(|owner| owner.range);
            }
            let first = block.members.first().map(|first| self.source.span(first.name));
            self.error(token, |span| syntax::out_of_line(span, subtag.name, tag, first));
        }
        // The subtag may stand where the one before was meant to have its value.
        if let Some(last) = block.members.last_mut().filter(|last| last.value.is_blank()) {
            last.value.kind = NodeKind::Broken;
        }
    }

    /// A subtag that was reported as too deep is put back in line, so that its value is no second error.
    fn as_meant(&self, token: Token, layout: &Layout) -> Token {
        let column = self
            .open
            .last()
            .and_then(|open| open.column)
            .filter(|_| layout.reported == Some(token.column));
        Token { column: column.map_or(token.column, |column| column.min(token.column)), ..token }
    }

    fn member_value(&mut self, token: Token, subtag: &Subtag, want: Want) -> Node {
        let Inner::Group(tag) = subtag.holds else {
            return self.value_of(token, subtag.name, subtag.holds.within(want));
        };
        let mut group = Box::new(Block::new(tag, token.range));
        self.subtags(&mut group, Some(token), Want::ANY);
        Node::new(self.range_from(token), NodeKind::Block(group))
    }

    fn add_member(&mut self, block: &mut Block, token: Token, member: Member) {
        let Some(first) = block.member(member.subtag.sub) else {
            return block.members.push(member);
        };
        let first = self.source.span(first.name);
        self.error(token, |span| syntax::repeated_tag(span, member.subtag.name, first));
        self.set_aside(&member.value);
    }

    /// Notes the names in a value that is left out of the tree.
    fn set_aside(&mut self, node: &Node) {
        self.skipped_names.extend(node.text().cloned());
        node.children().for_each(|child| self.set_aside(child));
    }
}

fn bit(sub: Sub) -> u64 {
    1 << sub as u8
}

/// Whether `written` is one edit or swap away from `known`, in any letter case.
pub(super) fn is_slip(written: &str, known: &str) -> bool {
    written.len().abs_diff(known.len()) <= 2
        && edit_distance(&written.to_lowercase(), &known.to_lowercase()) == 1
}

pub(super) fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

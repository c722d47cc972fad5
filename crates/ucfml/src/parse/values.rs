//! Values: literals, references, lists, tuples and the tags that give a value.

use std::mem;

use diag::TextRange;
use diag::syntax::{nearest, too_deep};

use super::Parser;
use super::subtags::{is_slip, only};
use super::tokens::{Bracket, Token, TokenKind, unquote};
use crate::Number;
use crate::ast::{Block, Head, Node, NodeKind, Reference, Step, StepKind};
use crate::diagnostics::syntax;
use crate::tags::{Keyword, Sort, Tag, Takes, Want};

impl Parser<'_> {
    /// Reads the value of the tag at `owner`, which may be blank.
    pub(super) fn value_of(&mut self, owner: Token, name: &str, want: Want) -> Node {
        let token = self.peek();
        let is_tag = token.kind == TokenKind::Tag;
        let tag = if is_tag { Tag::named(self.text(token)) } else { None };
        let blank = Node::new(owner.range, NodeKind::Blank);
        if token.ends_tags() {
            return blank;
        }
        if token.starts_line && token.column <= owner.column {
            let is_meant_tag =
                token.column == owner.column && tag.is_some_and(|tag| tag.fits(want));
            if !(token.starts_plain_value() || is_meant_tag) {
                return blank;
            }
            self.overhanging = Some(owner.range);
            self.error(token, |span| syntax::value_not_indented(span, name));
        } else if is_tag
            && tag.is_none()
            && self.is_claimed(token, self.open.len())
            && self.slip_for(token, want).is_none()
        {
            return blank;
        }
        self.value(want, owner.column)
    }

    /// Reads a value. After an unknown tag, the lines indented deeper than `floor` are skipped.
    fn value(&mut self, want: Want, floor: u32) -> Node {
        let first = self.peek();
        let kind = match first.kind {
            TokenKind::Tag => self.tag_named(first, want).map(|tag| self.block(tag, want)),
            TokenKind::Word if let Some(tag) = self.tag_without_colon(first, want) => {
                Some(self.block(tag, want))
            }
            TokenKind::Open(Bracket::List) => {
                Some(NodeKind::List(self.elements(|_| want.element())))
            }
            TokenKind::Open(Bracket::Tuple) | TokenKind::Arrow => self.tuple(want),
            TokenKind::Variable | TokenKind::Dollar => Some(self.reference()),
            _ => self.literal(first, want).inspect(|_| self.position += 1),
        };
        match kind {
            Some(kind) => Node::new(self.range_from(first), kind),
            None => {
                self.skip_line((first.kind == TokenKind::Tag).then_some(floor));
                Node::new(first.range, NodeKind::Broken)
            }
        }
    }

    fn literal(&mut self, token: Token, want: Want) -> Option<NodeKind> {
        let text = self.text(token);
        let keyword = || Keyword::named(text).filter(|keyword| want.accepts(keyword.sort()));
        match token.kind {
            TokenKind::Text => return Some(NodeKind::Text(unquote(text))),
            TokenKind::Word | TokenKind::Number
                if want.is(Sort::Name) && !text.contains(['-', '.']) =>
            {
                return Some(NodeKind::Text(text.into()));
            }
            TokenKind::Number => match Number::from_literal(text) {
                Ok(number) => return Some(NodeKind::Number(number)),
                Err(problem) => self.error(token, |span| syntax::bad_number(span, problem)),
            },
            TokenKind::Word if text.eq_ignore_ascii_case("true") => {
                return Some(NodeKind::Bool(true));
            }
            TokenKind::Word if text.eq_ignore_ascii_case("false") => {
                return Some(NodeKind::Bool(false));
            }
            TokenKind::Word | TokenKind::Symbol if let Some(keyword) = keyword() => {
                return Some(NodeKind::Keyword(keyword));
            }
            _ => self.error(token, |span| syntax::expected_value(span, text, want)),
        }
        None
    }

    /// The tag that a name in a value's place stands for. An unknown one is reported.
    fn tag_named(&mut self, token: Token, want: Want) -> Option<Tag> {
        let name = self.text(token);
        if let Some(tag) = Tag::named(name) {
            return Some(tag);
        }
        let close = self.slip_for(token, want);
        match close {
            Some(tag) => self.warn(token, |span| syntax::misspelt_tag(span, name, tag.name())),
            None => self.error(token, |span| {
                let suggestion =
                    nearest(name, Tag::values().filter(|tag| tag.fits(want)).map(Tag::name));
                syntax::unknown_tag(span, name, want, suggestion)
            }),
        }
        close
    }

    fn slip_for(&self, token: Token, want: Want) -> Option<Tag> {
        only(Tag::values().filter(|tag| tag.fits(want) && is_slip(self.text(token), tag.name())))
    }

    fn tag_without_colon(&mut self, token: Token, want: Want) -> Option<Tag> {
        let is_candidate = self.next_ends_line() && !want.is(Sort::Name);
        let tag = Tag::named(self.text(token)).filter(|tag| is_candidate && tag.fits(want))?;
        self.warn(token, |span| syntax::tag_without_colon(span, tag.name()));
        Some(tag)
    }

    fn block(&mut self, tag: Tag, want: Want) -> NodeKind {
        let token = self.advance();
        if self.depth >= self.limits.depth() {
            self.problems.report.push(too_deep(self.source.span(token.range), self.limits));
            self.position = self.tokens.len();
            self.is_cut_short = true;
            return NodeKind::Broken;
        }
        self.depth += 1;
        let mut block = Box::new(Block::new(tag, token.range));
        match tag.info().takes {
            Takes::Value(inner) => {
                block.value = Some(self.value_of(token, tag.name(), inner.within(want)))
            }
            Takes::Subtags(_) => self.subtags(&mut block, Some(token), want),
        }
        self.depth -= 1;
        NodeKind::Block(block)
    }

    fn tuple(&mut self, want: Want) -> Option<NodeKind> {
        let first = self.peek();
        let arrow = (first.kind == TokenKind::Arrow).then_some(first.range);
        if arrow.is_some() {
            if self.look_ahead(1).kind != TokenKind::Open(Bracket::Tuple) {
                self.error(first, syntax::misplaced_arrow);
                return None;
            }
            self.advance();
        }
        Some(NodeKind::Tuple { parts: self.elements(|position| want.part(position)), arrow })
    }

    /// Reads from an opening bracket to its closer.
    fn elements(&mut self, want_at: impl Fn(usize) -> Want) -> Vec<Node> {
        let opener = self.advance();
        let outside = mem::replace(&mut self.open_outside_bracket, self.open.len());
        let outer_line = self.bracket_line.replace(opener.line);
        let mut elements = Vec::new();
        loop {
            let token = self.peek();
            match token.kind {
                TokenKind::Close(_) | TokenKind::End => break,
                TokenKind::Comma => {
                    self.error(token, syntax::extra_comma);
                    self.advance();
                }
                _ => {
                    elements.push(self.value(want_at(elements.len()), 0));
                    self.separator(&mut elements);
                }
            }
        }
        self.advance();
        (self.open_outside_bracket, self.bracket_line) = (outside, outer_line);
        elements
    }

    /// Reads the `,` after an element, or moves on to where the next element seems to start.
    fn separator(&mut self, elements: &mut Vec<Node>) {
        let token = self.peek();
        if !token.ends_tags() {
            let is_value = token.starts_plain_value() || token.kind == TokenKind::Tag;
            let follows_error =
                elements.last().is_some_and(|last| matches!(last.kind, NodeKind::Broken));
            if !(is_value && follows_error && token.starts_line) {
                self.error(token, |span| syntax::missing_comma(span, is_value));
            }
            let is_mistyped_comma =
                token.starts_line && matches!(token.kind, TokenKind::Stray | TokenKind::Symbol);
            if is_mistyped_comma {
                self.advance();
            } else if !is_value || token.kind == TokenKind::BrokenText {
                self.skip_line(None);
                // What was skipped may have been an element, so the number of them is unknown.
                elements.push(Node::new(token.range, NodeKind::Broken));
            }
        }
        if self.peek().kind == TokenKind::Comma {
            self.advance();
        }
    }

    fn reference(&mut self) -> NodeKind {
        let first = self.advance();
        let head = if first.kind == TokenKind::Variable {
            Head::Name(self.text(first).trim_start_matches('$').into())
        } else {
            match <[Node; 1]>::try_from(self.elements(|_| Want::one(Sort::Text))) {
                Ok([name]) => Head::Computed(name),
                Err(_) => {
                    self.error(first, syntax::computed_name);
                    Head::Computed(Node::new(first.range, NodeKind::Broken))
                }
            }
        };
        let head_range = self.range_from(first);
        let steps = std::iter::from_fn(|| self.step()).collect();
        NodeKind::Reference(Box::new(Reference { head, head_range, steps }))
    }

    fn step(&mut self) -> Option<Step> {
        let token = self.peek();
        let text = self.text(token).strip_prefix('.')?;
        let kind = match (token.kind, text.split_once("::")) {
            (TokenKind::Label, _) => StepKind::Label(unquote(text)),
            (TokenKind::Index, _) => StepKind::Index(position(text)),
            (TokenKind::Slice, Some((first, last))) => {
                StepKind::Slice(position(first), position(last))
            }
            _ => return None,
        };
        self.advance();
        Some(Step { range: TextRange::new(token.range.start() + 1, token.range.end()), kind })
    }
}

/// A position too large to hold is past the end of any list, like the largest that can be held.
fn position(digits: &str) -> i64 {
    digits.parse().unwrap_or(if digits.starts_with('-') { i64::MIN } else { i64::MAX })
}

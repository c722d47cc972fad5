//! Pairs the brackets.
//!
//! In a correct form a bracket may close at any column. When some are missing or left over, the
//! indentation tells which ones, so that the error is at the bracket that has to change and the
//! rest of the form keeps its shape.

use diag::syntax::too_deep;
use diag::{Diagnostic, Limits, Source, TextRange};

use super::Problems;
use super::tokens::{Bracket, Token, TokenKind};
use crate::diagnostics::syntax;

/// Gives the tokens with every missing closer added and every extra one removed.
pub(super) fn balance(
    tokens: Vec<Token>,
    is_cut_short: bool,
    source: &Source,
    limits: Limits,
    problems: &mut Problems,
) -> Result<Vec<Token>, Diagnostic> {
    let mut balancer = Balancer {
        source,
        problems,
        balanced: Vec::with_capacity(tokens.len()),
        open: Vec::new(),
        missing: [0; 2],
        swallowed: [0; 2],
        indent: 0,
    };
    balancer.count(&tokens, is_cut_short);
    for (position, &token) in tokens.iter().enumerate() {
        balancer.take(token, tokens.get(position + 1).copied());
        if balancer.open.len() > limits.depth() {
            return Err(too_deep(source.span(token.range), limits));
        }
    }
    while !balancer.open.is_empty() {
        balancer.close_unclosed();
    }
    Ok(balancer.balanced)
}

struct Balancer<'a> {
    source: &'a Source,
    problems: &'a mut Problems,
    balanced: Vec<Token>,
    open: Vec<Opener>,
    /// For each kind of bracket, the openers minus the closers.
    missing: [isize; 2],
    /// For each kind, the closers inside an unclosed text or comment, which need no error of their own.
    swallowed: [usize; 2],
    /// The column at which the current line starts.
    indent: u32,
}

#[derive(Clone, Copy)]
struct Opener {
    token: Token,
    bracket: Bracket,
    /// In the usual layouts, no line inside the bracket starts left of this column.
    margin: u32,
}

impl Balancer<'_> {
    fn count(&mut self, tokens: &[Token], is_cut_short: bool) {
        for token in tokens {
            match token.kind {
                TokenKind::Open(bracket) => self.missing[bracket as usize] += 1,
                TokenKind::Close(bracket) => self.missing[bracket as usize] -= 1,
                _ => {}
            }
        }
        if is_cut_short {
            self.missing = [0; 2];
            self.swallowed = [tokens.len(); 2];
        }
    }

    fn take(&mut self, token: Token, next: Option<Token>) {
        if token.starts_line {
            self.indent = token.column;
            while self
                .open
                .last()
                .is_some_and(|last| self.lacks(last.bracket) && last.is_left_by(token))
            {
                self.close_unclosed();
            }
        }
        match token.kind {
            TokenKind::Open(bracket) => {
                let margin = self.margin(token, next);
                self.open.push(Opener { token, bracket, margin });
            }
            TokenKind::Close(bracket) => return self.close(token, bracket, next),
            TokenKind::BrokenText => {
                for bracket in [Bracket::List, Bracket::Tuple] {
                    self.swallowed[bracket as usize] +=
                        self.source.slice(token.range).matches(bracket.closer()).count();
                }
            }
            _ => {}
        }
        self.balanced.push(token);
    }

    fn margin(&self, opener: Token, next: Option<Token>) -> u32 {
        match self.balanced.last() {
            _ if next.is_none_or(|next| next.starts_line) => self.indent,
            Some(tag) if tag.kind == TokenKind::Tag && !opener.starts_line => tag.column,
            _ => opener.column,
        }
    }

    fn lacks(&self, bracket: Bracket) -> bool {
        self.missing[bracket as usize] > 0
    }

    fn close(&mut self, closer: Token, bracket: Bracket, next: Option<Token>) {
        let has_spare = self.missing[bracket as usize] < 0;
        while !has_spare
            && self
                .open
                .last()
                .is_some_and(|last| last.bracket != bracket && self.lacks(last.bracket))
        {
            self.close_unclosed();
        }
        let span = self.source.span(closer.range);
        match self.open.last().copied() {
            Some(last)
                if last.bracket == bracket && !(has_spare && last.goes_on_after(closer, next)) =>
            {
                self.open.pop();
                self.balanced.push(closer);
            }
            Some(last) if last.bracket != bracket && (!has_spare || self.lacks(last.bracket)) => {
                let opened = self.source.span(last.token.range);
                self.problems
                    .add(closer.line, || syntax::wrong_bracket(span, opened, last.bracket));
                self.missing[bracket as usize] += 1;
                self.missing[last.bracket as usize] -= 1;
                self.open.pop();
                self.balanced.push(Token { kind: TokenKind::Close(last.bracket), ..closer });
            }
            _ => {
                self.problems.add(closer.line, || syntax::extra_bracket(span, bracket));
                self.missing[bracket as usize] += 1;
            }
        }
    }

    fn close_unclosed(&mut self) {
        let Some(Opener { token, bracket, .. }) = self.open.pop() else { return };
        self.missing[bracket as usize] -= 1;
        match self.swallowed[bracket as usize].checked_sub(1) {
            Some(left) => self.swallowed[bracket as usize] = left,
            None => self.problems.add(token.line, || {
                syntax::unclosed_bracket(self.source.span(token.range), bracket)
            }),
        }
        let last = self.balanced.last().copied().unwrap_or(token);
        let range = TextRange::new(last.range.end(), last.range.end());
        self.balanced.push(Token {
            kind: TokenKind::Close(bracket),
            range,
            starts_line: false,
            ..last
        });
    }
}

impl Opener {
    /// Whether a line that starts with `first` looks as if it were outside the bracket.
    fn is_left_by(self, first: Token) -> bool {
        first.column < self.margin || first.column == self.margin && first.kind == TokenKind::Tag
    }

    /// Whether the next line looks as if the bracket were still open after `closer`.
    fn goes_on_after(self, closer: Token, next: Option<Token>) -> bool {
        let continues =
            |next: Token| next.starts_line && next.ends_tags() && next.column == self.token.column;
        closer.line != self.token.line && next.is_some_and(continues)
    }
}

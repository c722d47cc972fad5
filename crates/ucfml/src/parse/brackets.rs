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

/// How many tokens before a closer its lost opener is looked for.
const LONGEST_LOOK_BACK: usize = 2048;

/// Gives the tokens with every missing bracket added and every extra one removed.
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
                self.missing[bracket as usize] += 1;
                let opener =
                    self.supply_opener(closer, bracket).map(|range| self.source.span(range));
                self.problems.add(closer.line, || syntax::extra_bracket(span, bracket, opener));
            }
        }
    }

    /// Puts in the opener that `closer` seems to have lost, and gives the place.
    fn supply_opener(&mut self, closer: Token, bracket: Bracket) -> Option<TextRange> {
        let last = self.balanced.last()?;
        let is_doubled =
            last.kind == closer.kind && (last.line == closer.line || last.column == closer.column);
        let position = if is_doubled { None } else { self.start_of_contents(closer) }?;
        let first = *self.balanced.get(position)?;
        let range = TextRange::new(first.range.start(), first.range.start());
        self.balanced[position].starts_line = false;
        self.balanced.insert(position, Token { kind: TokenKind::Open(bracket), range, ..first });
        self.balanced.push(closer);
        Some(first.range)
    }

    /// Looks back from a closer for the token after which its opener would usually stand.
    fn start_of_contents(&self, closer: Token) -> Option<usize> {
        let mut depth = 0_usize;
        let mut leftmost = None;
        for (position, token) in self.balanced.iter().enumerate().rev().take(LONGEST_LOOK_BACK) {
            let is_on_line = token.line == closer.line;
            match token.kind {
                TokenKind::Close(_) => depth += 1,
                TokenKind::Open(_) if depth > 0 => depth -= 1,
                _ if depth > 0 => {}
                TokenKind::Open(_) => return Some(position + 1),
                TokenKind::Tag | TokenKind::Arrow if is_on_line => return Some(position + 1),
                TokenKind::Comma
                    if is_on_line
                        && token.starts_line
                        && closer.kind == TokenKind::Close(Bracket::Tuple) =>
                {
                    return Some(position + 1);
                }
                _ if token.column < self.indent => return leftmost,
                _ => {}
            }
            leftmost = Some(position).filter(|_| depth == 0).or(leftmost);
        }
        None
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
        // A comma that ends the line belongs to the list outside.
        let comma = self.balanced.pop_if(|last| last.kind == TokenKind::Comma);
        let last = self.balanced.last().copied().unwrap_or(token);
        let range = TextRange::new(last.range.end(), last.range.end());
        self.balanced.push(Token {
            kind: TokenKind::Close(bracket),
            range,
            starts_line: false,
            ..last
        });
        self.balanced.extend(comma.filter(|_| !self.open.is_empty()));
    }
}

impl Opener {
    /// Whether a line that starts with `first` looks as if it were outside the bracket.
    fn is_left_by(self, first: Token) -> bool {
        first.column < self.margin || first.column == self.margin && first.kind == TokenKind::Tag
    }

    /// Whether the next line looks as if the bracket were still open after `closer`.
    fn goes_on_after(self, closer: Token, next: Option<Token>) -> bool {
        let is_inside = |next: Token| {
            if next.ends_tags() {
                next.column >= self.token.column
            } else {
                next.column > self.margin
            }
        };
        // A bracket that closes on its own line is done, unless a `,` or `]` stands right below it.
        let is_below = |next: Token| next.ends_tags() && next.column == self.token.column;
        next.filter(|next| next.starts_line).is_some_and(|next| {
            if closer.line == self.token.line { is_below(next) } else { is_inside(next) }
        })
    }
}

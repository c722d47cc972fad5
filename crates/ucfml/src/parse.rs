//! From text to a tree, going on after errors.

mod brackets;
mod subtags;
pub(crate) mod tokens;
mod values;

use std::fmt;

use config_value::Text;
use diag::syntax::check_source;
use diag::{Diagnostic, Limits, Report, Source, Span, TextRange};
use foldhash::HashSet;

use self::subtags::OpenBlock;
use self::tokens::{Token, TokenKind};
use crate::ast::{Block, Tree};
use crate::tags::{Tag, Want};

/// Parses a form, within the default limits.
///
/// # Errors
///
/// Every syntax error, together with the mistakes that checking finds in the rest of the text.
pub fn parse(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_with(source, Limits::default())
}

/// As [`parse`](fn@parse), within other limits. They hold for the later steps too.
pub fn parse_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    let source = source.into();
    let (tree, mut report) = recover(&source, limits);
    if report.has_errors() {
        crate::check::compile(&tree, &source, limits, &mut report);
    }
    let outcome = report.without_lints().finish(tree)?;
    Ok(Ast { source, limits, tree: outcome.value, warnings: outcome.warnings })
}

/// A form whose syntax is right. [`check`](Self::check) turns it into a [`Form`](crate::Form).
#[derive(Clone)]
pub struct Ast {
    pub(crate) source: Source,
    pub(crate) limits: Limits,
    pub(crate) tree: Tree,
    warnings: Report,
}

impl Ast {
    /// The slips that were accepted.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ast").field("source", &self.source).finish_non_exhaustive()
    }
}

/// Reads a form as far as it can be read. The report has every syntax error and slip.
pub(crate) fn recover(source: &Source, limits: Limits) -> (Tree, Report) {
    let mut problems = Problems { report: source.warnings(), broken_lines: HashSet::default() };
    let tokens = check_source(source, limits).and_then(|()| {
        let scan = tokens::scan(source, &mut problems);
        let tokens =
            brackets::balance(scan.tokens, scan.is_cut_short, source, limits, &mut problems)?;
        Ok((tokens, scan.is_cut_short))
    });
    let (tokens, is_cut_short) = tokens.unwrap_or_else(|error| {
        problems.report.push(error);
        (Vec::new(), true)
    });
    let mut parser = Parser {
        source,
        limits,
        tokens,
        position: 0,
        problems,
        open: Vec::new(),
        open_outside_bracket: 0,
        bracket_line: None,
        depth: 0,
        overhanging: None,
        skipped_names: HashSet::default(),
        is_cut_short,
    };
    let mut root = Block::new(Tag::Form, TextRange::default());
    parser.subtags(&mut root, None, Want::ANY);
    let Parser { skipped_names, is_cut_short, problems, .. } = parser;
    (Tree { root, skipped_names, is_cut_short }, problems.report)
}

/// The diagnostics so far. After one syntax error the rest of its line cannot be trusted, so each
/// line gets at most one.
#[derive(Default)]
pub(crate) struct Problems {
    report: Report,
    broken_lines: HashSet<u32>,
}

impl Problems {
    fn add(&mut self, line: u32, diagnostic: impl FnOnce() -> Diagnostic) {
        if self.broken_lines.insert(line) {
            self.report.push(diagnostic());
        }
    }
}

struct Parser<'s> {
    source: &'s Source,
    limits: Limits,
    /// Their brackets are balanced.
    tokens: Vec<Token>,
    position: usize,
    problems: Problems,
    /// The tags whose subtags are being read, outermost first.
    open: Vec<OpenBlock>,
    /// How many of `open` are outside the innermost bracket.
    open_outside_bracket: usize,
    /// The line on which the innermost bracket opened.
    bracket_line: Option<u32>,
    /// The number of tags around this place.
    depth: usize,
    /// The last tag whose contents were reported as not indented enough. The tag itself may be the one that is too deep.
    overhanging: Option<TextRange>,
    skipped_names: HashSet<Text>,
    is_cut_short: bool,
}

impl<'s> Parser<'s> {
    fn peek(&self) -> Token {
        self.look_ahead(0)
    }

    fn look_ahead(&self, distance: usize) -> Token {
        let end = || Token::end(self.source.text().len());
        self.tokens.get(self.position + distance).copied().unwrap_or_else(end)
    }

    fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position = (self.position + 1).min(self.tokens.len());
        token
    }

    fn previous(&self) -> Token {
        self.tokens.get(self.position.wrapping_sub(1)).copied().unwrap_or_else(|| Token::end(0))
    }

    /// From the start of `first` to the end of the last token that was read.
    fn range_from(&self, first: Token) -> TextRange {
        first.range.cover(self.previous().range)
    }

    fn text(&self, token: Token) -> &'s str {
        self.source.slice(token.range)
    }

    fn error(&mut self, token: Token, diagnostic: impl FnOnce(Span) -> Diagnostic) {
        if token.kind != TokenKind::End {
            self.problems.add(token.line, || diagnostic(self.source.span(token.range)));
        }
    }

    fn warn(&mut self, token: Token, diagnostic: impl FnOnce(Span) -> Diagnostic) {
        self.problems.report.push(diagnostic(self.source.span(token.range)));
    }

    /// Whether nothing but a `,` or a closing bracket follows the next token on its line.
    fn next_ends_line(&self) -> bool {
        let after = self.look_ahead(1);
        after.starts_line || after.ends_tags()
    }

    /// Skips the rest of the line, with the brackets that open on it and the lines under its tags.
    /// Lines indented deeper than `floor` go too.
    fn skip_line(&mut self, mut floor: Option<u32>) {
        let start = self.position;
        let mut brackets = 0_usize;
        loop {
            let token = self.peek();
            let stops = match token.kind {
                TokenKind::End => return,
                TokenKind::Close(_) => true,
                _ if self.position == start => false,
                TokenKind::Comma => {
                    token.starts_line
                        || self.next_ends_line()
                        || self.bracket_line == Some(token.line)
                }
                _ => token.starts_line && floor.is_none_or(|floor| token.column <= floor),
            };
            match token.kind {
                _ if stops && brackets == 0 => return,
                TokenKind::Open(_) => brackets += 1,
                TokenKind::Close(_) => brackets -= 1,
                TokenKind::Tag if brackets == 0 => {
                    floor = Some(floor.map_or(token.column, |floor| floor.min(token.column)))
                }
                TokenKind::Word | TokenKind::Number | TokenKind::Text | TokenKind::BrokenText => {
                    self.skipped_names
                        .insert(self.text(token).trim_matches(['"', '“', '”', ' ']).into());
                }
                _ => {}
            }
            self.advance();
        }
    }
}

//! From text to [`Ast`]. Only this module and its children see pest's types.

mod comments;
mod declarations;
mod expressions;
mod literals;
mod recovery;
mod tokens;

use std::cell::OnceCell;

use diag::syntax::{check_nesting, check_source, too_deep};
use diag::{Diagnostic, Limits, Report, Source, TextRange};
use pest::Parser as _;
use pest::pratt_parser::PrattParser;

use self::comments::Comments;
use self::grammar::{Grammar, Rule};
pub(crate) use self::tokens::{Token, TokenKind, tokenize};
use self::tokens::{is_blank, opaque_tokens};
use crate::ast::{Ast, Config};
use crate::diagnostics::syntax as diagnostics;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub(super) struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Parses a schema file, within the default limits.
///
/// # Errors
///
/// Every syntax error, together with the mistakes that checking finds in the rest of the text.
pub fn parse(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_with(source, Limits::default())
}

/// As [`parse`](fn@parse), within other limits. They hold for the later steps too.
pub fn parse_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    let ast = recover(source.into(), limits);
    if ast.report.has_errors() {
        Err(crate::check::compile(&ast).1.without_lints())
    } else {
        Ok(ast)
    }
}

/// The tree of whatever could be read, with the syntax errors in its report.
pub(crate) fn recover(source: Source, limits: Limits) -> Ast {
    let mut report = source.warnings();
    let configs = read(&source, limits, &mut report).unwrap_or_else(|refusal| {
        report.push(refusal);
        Vec::new()
    });
    report.sort();
    Ast { source, limits, configs, report }
}

fn read(source: &Source, limits: Limits, report: &mut Report) -> Result<Vec<Config>, Diagnostic> {
    check_source(source, limits)?;
    let opaque = opaque_tokens(source.text());
    guard_nesting(source, limits, &opaque)?;
    // The grammar accepts every text, so pest fails only when it runs out of stack.
    let file = Grammar::parse(Rule::file, source.text())
        .map_err(|_| too_deep(source.span(0..0), limits))?;

    let comments = Comments::new(source.text(), &opaque);
    let pratt = &expressions::precedence();
    let mut builder = Builder {
        source,
        limits,
        opaque,
        tokens: OnceCell::new(),
        comments,
        pratt,
        report,
        is_broken: false,
        misaligned: None,
    };
    let configs = builder.file(file.flat_map(Pair::into_inner));
    if configs.is_empty() && !report.has_errors() {
        return Err(diagnostics::no_config(source.span(0..0)));
    }
    Ok(configs)
}

fn guard_nesting(source: &Source, limits: Limits, opaque: &[Token]) -> Result<(), Diagnostic> {
    let mut opaque = opaque.iter().peekable();
    check_nesting(source, limits, |rest| {
        let offset = source.text().len() - rest.len();
        opaque.next_if(|token| token.range.start() == offset).map_or(0, |token| token.range.len())
    })
}

/// Turns pest's pairs into the tree, and its markers into diagnostics.
struct Builder<'a> {
    source: &'a Source,
    limits: Limits,
    /// The comments, strings and quoted keys.
    opaque: Vec<Token>,
    /// All tokens but the comments. Only a mistake calls for them.
    tokens: OnceCell<Vec<Token>>,
    comments: Comments<'a>,
    pratt: &'a PrattParser<Rule>,
    report: &'a mut Report,
    /// The current statement has had a syntax error, of which any further one would be an echo.
    is_broken: bool,
    /// The block to suspect if one turns out to be unclosed.
    misaligned: Option<TextRange>,
}

impl Builder<'_> {
    /// Builds one statement, and tells whether it had a syntax error.
    fn statement<T>(&mut self, build: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let outer = std::mem::replace(&mut self.is_broken, false);
        let built = build(self);
        (built, std::mem::replace(&mut self.is_broken, outer))
    }

    /// Reports the first syntax error of the current statement.
    fn fail(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.is_broken, true) {
            self.report.push(error);
        }
    }

    /// Whether something of this height is within the depth limit. If not, that is reported.
    fn fits(&mut self, height: usize, range: TextRange) -> bool {
        let fits = height <= self.limits.depth();
        if !fits {
            self.fail(too_deep(self.source.span(range.start()..range.start()), self.limits));
        }
        fits
    }

    /// The range of a pair without the blanks and comments that pest counts to its end.
    fn range(&self, pair: &Pair<'_>) -> TextRange {
        let span = pair.as_span();
        let mut end = span.end();
        loop {
            let code_end = self.source.text()[..end].trim_end_matches(is_blank).len();
            let before = self.opaque.partition_point(|token| token.range.start() < code_end);
            match self.opaque[..before].last().filter(|token| token.range.end() >= code_end) {
                Some(Token { kind: TokenKind::Comment, range }) => end = range.start(),
                // An unclosed string owns its blanks.
                Some(token) => return TextRange::new(span.start(), token.range.end().min(end)),
                None => return TextRange::new(span.start(), code_end),
            }
        }
    }

    fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| {
            let mut tokens = tokenize(self.source.text());
            tokens.retain(|token| token.kind != TokenKind::Comment);
            tokens
        })
    }

    /// The last token that starts before `offset`.
    fn token_before(&self, offset: usize) -> Option<Token> {
        let after = self.tokens().partition_point(|token| token.range.start() < offset);
        self.tokens().get(after.checked_sub(1)?).copied()
    }
}

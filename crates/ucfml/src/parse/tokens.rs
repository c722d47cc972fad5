//! The grammar's tokens, each with its line and column.

use diag::syntax::lookalike_help;
use diag::{Source, TextRange};
use pest::Parser;

use self::grammar::{Grammar, Rule};
use super::Problems;
use crate::diagnostics::syntax;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub(super) struct Grammar;
}

const TAB_STOP: u32 = 8;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    /// For a tag, its name without the colon.
    pub range: TextRange,
    pub line: u32,
    /// Counted from 0, with tabs expanded.
    pub column: u32,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Tag,
    Word,
    Number,
    Text,
    /// A text with a missing or curly quote, which has been reported.
    BrokenText,
    Symbol,
    Arrow,
    Comma,
    Open(Bracket),
    Close(Bracket),
    Variable,
    /// The `$` of `$(expression)`.
    Dollar,
    Label,
    Index,
    Slice,
    Stray,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    List,
    Tuple,
}

#[derive(Default)]
pub(crate) struct Scan {
    pub tokens: Vec<Token>,
    pub comments: Vec<TextRange>,
    /// Whether a comment runs to the end of the text.
    pub is_cut_short: bool,
}

pub(crate) fn scan(source: &Source, problems: &mut Problems) -> Scan {
    let mut scan = Scan::default();
    let mut place = Place::default();
    // The grammar takes any text, so there is no failure to report.
    let pairs = Grammar::parse(Rule::form, source.text())
        .into_iter()
        .flatten()
        .flat_map(|form| form.into_inner());
    for pair in pairs {
        let span = pair.as_span();
        let range = TextRange::new(span.start(), span.end());
        match pair.as_rule() {
            Rule::line_comment | Rule::block_comment => scan.comments.push(range),
            Rule::unclosed_comment => {
                let start = scan.comments.last().map_or(0, |comment| comment.start());
                problems.report.push(syntax::unclosed_comment(source.span(start..start + 2)));
                scan.is_cut_short = true;
            }
            Rule::colon => {
                scan.tokens.last_mut().into_iter().for_each(|word| word.kind = TokenKind::Tag)
            }
            Rule::EOI => {}
            rule => {
                place.move_to(source.text(), range.start());
                let starts_line = scan.tokens.last().is_none_or(|last| last.line != place.line);
                let end = range.end() - usize::from(rule == Rule::plain_tag);
                let token = Token {
                    kind: kind_of(rule),
                    range: TextRange::new(range.start(), end),
                    line: place.line,
                    column: place.column,
                    starts_line,
                };
                if is_kept(rule, token, source, problems) {
                    scan.tokens.push(token);
                }
            }
        }
    }
    scan
}

fn kind_of(rule: Rule) -> TokenKind {
    match rule {
        Rule::plain_tag => TokenKind::Tag,
        Rule::word => TokenKind::Word,
        Rule::number => TokenKind::Number,
        Rule::text => TokenKind::Text,
        Rule::unclosed_text | Rule::curly_text => TokenKind::BrokenText,
        Rule::symbol => TokenKind::Symbol,
        Rule::arrow => TokenKind::Arrow,
        Rule::comma => TokenKind::Comma,
        Rule::open_list => TokenKind::Open(Bracket::List),
        Rule::close_list => TokenKind::Close(Bracket::List),
        Rule::open_tuple => TokenKind::Open(Bracket::Tuple),
        Rule::close_tuple => TokenKind::Close(Bracket::Tuple),
        Rule::variable => TokenKind::Variable,
        Rule::dollar => TokenKind::Dollar,
        Rule::label => TokenKind::Label,
        Rule::index => TokenKind::Index,
        Rule::slice => TokenKind::Slice,
        _ => TokenKind::Stray,
    }
}

/// Reports a token that is wrong wherever it stands. One that only looks like a space is then
/// dropped, so that the layout is read as its author sees it.
fn is_kept(rule: Rule, token: Token, source: &Source, problems: &mut Problems) -> bool {
    if !matches!(token.kind, TokenKind::BrokenText | TokenKind::Stray) {
        return true;
    }
    let text = source.slice(token.range);
    match (rule, text.chars().next()) {
        (Rule::unclosed_text, _) => {
            problems.add(token.line, || syntax::unclosed_text(source.span(token.range), text))
        }
        (Rule::curly_text | Rule::stray, Some(first)) if lookalike_help(first).is_some() => {
            let start = token.range.start();
            problems.add(token.line, || {
                syntax::lookalike(source.span(start..start + first.len_utf8()), first)
            });
            return !first.is_whitespace();
        }
        _ => {}
    }
    true
}

#[derive(Default)]
struct Place {
    offset: usize,
    line: u32,
    column: u32,
}

impl Place {
    fn move_to(&mut self, text: &str, offset: usize) {
        for byte in text.as_bytes().get(self.offset..offset).unwrap_or_default() {
            match byte {
                // Lines are only ever compared, so CRLF may count twice.
                b'\n' | b'\r' => (self.line, self.column) = (self.line + 1, 0),
                b'\t' => self.column = (self.column / TAB_STOP + 1).saturating_mul(TAB_STOP),
                // The later bytes of a character.
                0x80..=0xBF => {}
                _ => self.column = self.column.saturating_add(1),
            }
        }
        self.offset = offset;
    }
}

impl Token {
    pub(super) fn end(offset: usize) -> Self {
        Self {
            kind: TokenKind::End,
            range: TextRange::new(offset, offset),
            line: u32::MAX,
            column: 0,
            starts_line: true,
        }
    }

    /// Whether it ends the open tags inside its bracket, whatever its column.
    pub(super) fn ends_tags(self) -> bool {
        matches!(self.kind, TokenKind::Comma | TokenKind::Close(_) | TokenKind::End)
    }

    /// Whether it can only be the start of a value.
    pub(super) fn starts_plain_value(self) -> bool {
        use TokenKind::{Arrow, BrokenText, Dollar, Number, Open, Text, Variable};
        matches!(self.kind, Arrow | BrokenText | Dollar | Number | Open(_) | Text | Variable)
    }
}

impl Bracket {
    pub(crate) fn opener(self) -> char {
        match self {
            Self::List => '[',
            Self::Tuple => '(',
        }
    }

    pub(crate) fn closer(self) -> char {
        match self {
            Self::List => ']',
            Self::Tuple => ')',
        }
    }
}

/// What a text in quotes stands for.
pub(super) fn unquote(quoted: &str) -> config_value::Text {
    let inside = quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(quoted);
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut text = String::with_capacity(inside.len());
    let mut characters = inside.chars();
    while let Some(character) = characters.next() {
        if character != '\\' {
            text.push(character);
            continue;
        }
        match characters.next() {
            Some('n') => text.push('\n'),
            Some('t') => text.push('\t'),
            Some(escaped @ ('"' | '\\')) => text.push(escaped),
            other => text.extend(['\\'].into_iter().chain(other)),
        }
    }
    text.into()
}

//! The text as a flat list of tokens, for comments, the nesting guard and highlighting.

use diag::TextRange;
use pest::Parser as _;

use super::{Grammar, Pair, Rule};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Comment,
    String,
    QuotedKey,
    /// A number, date-time or duration.
    Number,
    Word,
    Annotation,
    /// `# …` or `/* … */`, which are errors.
    ForeignComment,
    Symbol,
}

pub(crate) fn tokenize(text: &str) -> Vec<Token> {
    scan(Rule::tokens, text)
}

/// Only the comments, strings and quoted keys.
pub(super) fn opaque_tokens(text: &str) -> Vec<Token> {
    scan(Rule::opaque_tokens, text)
}

/// Whether the grammar skips `character` between tokens.
pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t'..='\r')
}

fn scan(rule: Rule, text: &str) -> Vec<Token> {
    let pairs = Grammar::parse(rule, text).into_iter().flatten().flat_map(Pair::into_inner);
    pairs.filter_map(|pair| token(&pair)).collect()
}

fn token(pair: &Pair<'_>) -> Option<Token> {
    let kind = match pair.as_rule() {
        Rule::comment => TokenKind::Comment,
        Rule::string | Rule::raw_string => TokenKind::String,
        Rule::quoted_key | Rule::raw_key => TokenKind::QuotedKey,
        Rule::number | Rule::datetime | Rule::iso_duration => TokenKind::Number,
        Rule::word => TokenKind::Word,
        Rule::annotation_name => TokenKind::Annotation,
        Rule::foreign_comment => TokenKind::ForeignComment,
        Rule::symbol => TokenKind::Symbol,
        _ => return None,
    };
    let span = pair.as_span();
    Some(Token { kind, range: TextRange::new(span.start(), span.end()) })
}

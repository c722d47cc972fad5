//! The text as a flat list of words, literals, symbols and comments.

use diag::{Source, TextRange};
use pest::Parser as _;

use super::{Grammar, Pair, Rule, range};

/// A message quotes at most about this many bytes of a policy.
const LONGEST_QUOTE: usize = 300;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub kind: LexemeKind,
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LexemeKind {
    Comment,
    String,
    Number,
    Reserved,
    Word,
    Symbol,
}

pub(crate) fn lexemes(text: &str) -> impl Iterator<Item = Lexeme> {
    let pairs = Grammar::parse(Rule::lexemes, text).into_iter().flatten();
    pairs.flat_map(Pair::into_inner).map(|pair| {
        let kind = match pair.as_rule() {
            Rule::comment | Rule::open_comment => LexemeKind::Comment,
            Rule::string => LexemeKind::String,
            Rule::number => LexemeKind::Number,
            Rule::keyword => LexemeKind::Reserved,
            Rule::word => LexemeKind::Word,
            _ => LexemeKind::Symbol,
        };
        Lexeme { kind, range: range(&pair) }
    })
}

/// A part of a policy on one line, without its comments, and cut short if it is long.
pub(crate) fn one_line(source: &Source, range: TextRange) -> String {
    let text = source.slice(range);
    let (mut line, mut end) = (String::new(), 0);
    for Lexeme { range, .. } in lexemes(text).filter(|it| it.kind != LexemeKind::Comment) {
        if line.len() > LONGEST_QUOTE {
            return line + " ...";
        }
        if range.start() > end && !line.is_empty() {
            line.push(' ');
        }
        line += &text[range.start()..range.end()];
        end = range.end();
    }
    line
}

/// The length of the string or comment at the start of `text`, or 0, for the nesting guard.
pub(super) fn opaque_length(text: &[u8]) -> usize {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    match text {
        [b'/', b'/', ..] => text.iter().position(is_line_end).unwrap_or(text.len()),
        [b'/', b'*', rest @ ..] => {
            rest.windows(2).position(|pair| pair == b"*/").map_or(text.len(), |end| end + 4)
        }
        [b'"', ..] => {
            let mut length = 1;
            loop {
                match &text[length..] {
                    [b'\\', b'"' | b'\\', ..] => length += 2,
                    [b'"', ..] => return length + 1,
                    [byte, ..] if !is_line_end(byte) => length += 1,
                    _ => return length,
                }
            }
        }
        _ => 0,
    }
}

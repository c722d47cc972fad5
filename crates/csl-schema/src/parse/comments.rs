//! Which comments describe which declaration.

use std::collections::HashMap;

use diag::TextRange;

use super::{Token, TokenKind};

pub(super) struct Comments<'a> {
    /// Where each line but the first starts.
    line_starts: Vec<usize>,
    /// The lines directly above a token that starts a line, by that token's offset.
    above: HashMap<usize, Vec<&'a str>>,
    /// The comment that ends a line of code, with the end of that code, by line.
    behind: HashMap<usize, (&'a str, usize)>,
}

impl<'a> Comments<'a> {
    pub fn new(text: &'a str, tokens: &[Token]) -> Self {
        let line_ends =
            text.match_indices(['\n', '\r']).filter(|(at, _)| !text[*at..].starts_with("\r\n"));
        let line_starts = line_ends.map(|(at, _)| at + 1).collect();
        let mut comments = Self { line_starts, above: HashMap::new(), behind: HashMap::new() };
        let mut run = Vec::new();
        let mut previous_end = None;
        for token in tokens {
            let line = comments.line(token.range.start());
            let lines_down = previous_end.map(|end| line - comments.line(end));
            if lines_down != Some(1) {
                run.clear();
            }
            let words = || words(&text[token.range.start()..token.range.end()]);
            match (token.kind, previous_end) {
                (TokenKind::Comment, Some(end)) if lines_down == Some(0) => {
                    comments.behind.insert(line, (words(), end));
                }
                (TokenKind::Comment, _) => run.push(words()),
                _ if run.is_empty() => {}
                _ => {
                    comments.above.insert(token.range.start(), std::mem::take(&mut run));
                }
            }
            previous_end = Some(token.range.end());
        }
        comments
    }

    /// Takes the description of a statement. Inner statements must ask before outer ones.
    pub fn take(&mut self, statement: TextRange) -> Option<String> {
        let mut lines = self.above.remove(&statement.start()).unwrap_or_default();
        let line = self.line(statement.start());
        // Of several statements on a line, the comment belongs to the one that reaches up to it.
        if self.behind.get(&line).is_some_and(|(_, code_end)| *code_end <= statement.end()) {
            lines.extend(self.behind.remove(&line).map(|(words, _)| words));
        }
        Some(lines.join("\n").trim().to_owned()).filter(|description| !description.is_empty())
    }

    fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}

fn words(comment: &str) -> &str {
    let words =
        comment.strip_prefix("///").or_else(|| comment.strip_prefix("//")).unwrap_or(comment);
    words.strip_prefix(' ').unwrap_or(words).trim_end()
}

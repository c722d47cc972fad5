//! Which comments describe which declaration.

use std::collections::HashMap;

use diag::TextRange;

use super::tokens::is_blank;
use super::{Token, TokenKind};

pub(super) struct Comments<'a> {
    /// The lines directly above a token that starts a line, by that token's offset.
    above: HashMap<usize, Vec<&'a str>>,
    /// The comments that end a line of code, in order, each with the range of that code.
    behind: Vec<(TextRange, Option<&'a str>)>,
}

impl<'a> Comments<'a> {
    pub fn new(text: &'a str, tokens: &[Token]) -> Self {
        let mut comments = Self { above: HashMap::new(), behind: Vec::new() };
        let mut run = Vec::new();
        for Token { range, .. } in tokens.iter().filter(|token| token.kind == TokenKind::Comment) {
            let words = words(&text[range.start()..range.end()]);
            let line_start = text[..range.start()].rfind(['\n', '\r']).map_or(0, |end| end + 1);
            let code = text[line_start..range.start()].trim_end_matches(is_blank);
            if !code.is_empty() {
                let code = TextRange::new(line_start, line_start + code.len());
                comments.behind.push((code, Some(words)));
                continue;
            }
            run.push(words);
            match start_of_next_line(text, range.end()) {
                Some(next) if text[next..].starts_with("//") => {}
                Some(next) => drop(comments.above.insert(next, std::mem::take(&mut run))),
                None => run.clear(),
            }
        }
        comments
    }

    /// Takes the description of a statement. Inner statements must ask before outer ones.
    pub fn take(&mut self, statement: TextRange) -> Option<String> {
        let mut lines = self.above.remove(&statement.start()).unwrap_or_default();
        let next = self.behind.partition_point(|(code, _)| code.end() <= statement.start());
        // Of several statements on a line, the comment belongs to the one that reaches up to it.
        if let Some((code, words)) = self.behind.get_mut(next)
            && code.start() <= statement.start()
            && code.end() <= statement.end()
        {
            lines.extend(words.take());
        }
        Some(lines.join("\n").trim().to_owned()).filter(|description| !description.is_empty())
    }
}

/// Where the first token of the line after `line_end` starts, unless that line is blank.
fn start_of_next_line(text: &str, line_end: usize) -> Option<usize> {
    let rest = &text[line_end..];
    let line = rest.strip_prefix("\r\n").or_else(|| rest.strip_prefix(['\n', '\r']))?;
    let rest = line.trim_start_matches([' ', '\t', '\u{B}', '\u{C}']);
    rest.starts_with(|first| !is_blank(first)).then_some(text.len() - rest.len())
}

fn words(comment: &str) -> &str {
    let words =
        comment.strip_prefix("///").or_else(|| comment.strip_prefix("//")).unwrap_or(comment);
    words.strip_prefix(' ').unwrap_or(words).trim_end()
}

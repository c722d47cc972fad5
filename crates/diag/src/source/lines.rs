//! From byte offsets to lines and columns.

use crate::TextRange;

/// A line and a column, both counted from 1. Columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

const BLOCK: usize = 512;

pub(super) struct Lines {
    starts: Vec<usize>,
    /// The number of characters before each block, so that a column in a minified file of one
    /// long line costs no more than any other.
    characters: Vec<usize>,
}

impl Lines {
    pub(super) fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let starts = [0].into_iter().chain(ends.map(|at| at + 1)).collect();
        let totals = bytes.chunks(BLOCK).scan(0, |total, block| {
            *total += count_characters(block);
            Some(*total)
        });
        Self { starts, characters: [0].into_iter().chain(totals).collect() }
    }

    pub(super) fn position(&self, text: &str, offset: usize) -> Position {
        let offset = text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset);
        let before = |at: usize| {
            self.characters[at / BLOCK] + count_characters(&text.as_bytes()[at - at % BLOCK..at])
        };
        Position { line, column: before(offset) - before(self.starts[line - 1]) + 1 }
    }

    pub(super) fn range(&self, text: &str, line: usize) -> Option<TextRange> {
        let start = *self.starts.get(line.checked_sub(1)?)?;
        let next = self.starts.get(line).copied().unwrap_or(text.len());
        Some(TextRange::new(start, start + text[start..next].trim_end_matches(['\r', '\n']).len()))
    }
}

fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| !(0x80..0xC0).contains(*byte)).count()
}

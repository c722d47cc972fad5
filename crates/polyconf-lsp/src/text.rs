//! A text as the client has it: between byte offsets and the protocol's positions.

use diag::{Source, TextRange};
use gen_lsp_types::{Position, Range};

/// A byte-order mark. A source drops it, but a client that sends one counts it.
const MARK: char = '\u{FEFF}';

/// What the columns of the protocol count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
        }
    }
}

pub(crate) struct Text {
    source: Source,
    encoding: Encoding,
    has_mark: bool,
    /// The offsets of the characters that take two UTF-16 units, so that a column in a very long
    /// line needs no walk along it.
    wide: Vec<usize>,
}

impl Text {
    pub(crate) fn new(name: &str, text: String, encoding: Encoding) -> Self {
        Self { has_mark: text.starts_with(MARK), ..Self::of(Source::new(name, text), encoding) }
    }

    pub(crate) fn of(source: Source, encoding: Encoding) -> Self {
        let wide = source.text().bytes().enumerate().filter(|&(_, byte)| byte >= 0xF0);
        Self { wide: wide.map(|(offset, _)| offset).collect(), source, encoding, has_mark: false }
    }

    pub(crate) fn source(&self) -> &Source {
        &self.source
    }

    /// The text after an edit. No range means all of it.
    pub(crate) fn edited(&self, range: Option<Range>, replacement: String) -> Self {
        let name = self.source.name();
        let Some(range) = range else { return Self::new(name, replacement, self.encoding) };
        let (text, replaced) = (self.source.text(), self.offsets(range));
        let keeps_mark = self.has_mark && range.start != Position::new(0, 0);
        let mut edited = String::from_iter(keeps_mark.then_some(MARK));
        edited.extend([&text[..replaced.start()], &replacement]);
        // What is inserted at the very start pushes the mark along.
        edited.extend((self.has_mark && range.end == Position::new(0, 0)).then_some(MARK));
        edited.push_str(&text[replaced.end()..]);
        Self::new(name, edited, self.encoding)
    }

    /// A position past the end of its line or of the text means that end.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let line = position.line as usize + 1;
        let Some(range) = self.source.line(line) else { return self.source.text().len() };
        let mut column = self.mark_width(line);
        let past = self.source.slice(range).char_indices().find(|&(_, character)| {
            column += self.encoding.width(character);
            column > position.character as usize
        });
        past.map_or(range.end(), |(offset, _)| range.start() + offset)
    }

    pub(crate) fn offsets(&self, range: Range) -> TextRange {
        TextRange::new(self.offset(range.start), self.offset(range.end))
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.source.position(offset).line;
        let range = self.source.line(line).unwrap_or_default();
        // The protocol has no position between a CR and its LF.
        let offset = self.source.text().floor_char_boundary(offset.min(range.end()));
        let wide_before = |offset| self.wide.partition_point(|&wide| wide < offset);
        let column = match self.encoding {
            Encoding::Utf8 => offset - range.start(),
            Encoding::Utf16 => {
                self.source.position(offset).column - 1 + wide_before(offset)
                    - wide_before(range.start())
            }
        };
        Position::new(line as u32 - 1, (column + self.mark_width(line)) as u32)
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    /// The parts of a range that lie in each of its lines, without empty ones.
    pub(crate) fn by_line(&self, range: TextRange) -> impl Iterator<Item = Range> {
        let lines =
            self.source.position(range.start()).line..=self.source.position(range.end()).line;
        lines
            .filter_map(|line| self.source.line(line))
            .map(move |line| {
                TextRange::new(line.start().max(range.start()), line.end().min(range.end()))
            })
            .filter(|part| !part.is_empty())
            .map(|part| self.range(part))
    }

    fn mark_width(&self, line: usize) -> usize {
        if self.has_mark && line == 1 { self.encoding.width(MARK) } else { 0 }
    }
}

//! Places in a source.

use std::fmt;
use std::ops::Range;

use crate::{Position, Source};

/// A range of bytes in a source's decoded text. [`Source::span`] turns it into a [`Span`].
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TextRange {
    start: u32,
    end: u32,
}

impl TextRange {
    /// The bytes from `start` up to, but not including, `end`.
    #[inline]
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Self { start: narrow(start), end: narrow(end.max(start)) }
    }

    /// The offset of the first byte.
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The offset after the last byte.
    #[inline]
    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The number of bytes.
    #[inline]
    pub fn len(self) -> usize {
        self.end() - self.start()
    }

    /// Whether the range is a place between two bytes.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.start == self.end
    }

    /// The smallest range that covers both.
    #[inline]
    #[must_use]
    pub fn cover(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// Whether a cursor at `offset` is in the range or at either end of it.
    #[inline]
    pub fn touches(self, offset: usize) -> bool {
        (self.start()..=self.end()).contains(&offset)
    }
}

impl From<Range<usize>> for TextRange {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

impl From<TextRange> for Range<usize> {
    #[inline]
    fn from(range: TextRange) -> Self {
        range.start()..range.end()
    }
}

impl fmt::Debug for TextRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// Where something was written: a range in a file, an environment variable, or nowhere.
///
/// A span keeps its source alive, so it can be shown long after loading. It displays as
/// `file:line:column`, or as the name of a source that has no text.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Span {
    source: Option<Source>,
    range: TextRange,
}

impl Span {
    /// The span of something that a program made.
    pub const NOWHERE: Self = Self { source: None, range: TextRange { start: 0, end: 0 } };

    #[inline]
    pub(crate) fn new(source: Source, range: TextRange) -> Self {
        Self { source: Some(source), range }
    }

    /// The span of an environment variable. Diagnostics name it and never show its value.
    pub fn of_variable(name: impl Into<String>) -> Self {
        Source::variable(name.into()).span(0..0)
    }

    /// The span of something that has a name but no text, such as a program's defaults.
    pub fn named(name: impl Into<String>) -> Self {
        Source::without_text(name.into()).span(0..0)
    }

    /// The source, unless the span is nowhere.
    #[inline]
    pub fn source(&self) -> Option<&Source> {
        self.source.as_ref()
    }

    /// The bytes in the source's text.
    #[inline]
    pub fn range(&self) -> TextRange {
        self.range
    }

    /// The name of the environment variable, if this is the span of one.
    #[inline]
    pub fn variable(&self) -> Option<&str> {
        self.source().filter(|source| source.is_variable()).map(Source::name)
    }

    /// The line and column of the first character, if the span is in a text.
    pub fn start(&self) -> Option<Position> {
        Some(self.text_source()?.position(self.range.start()))
    }

    /// The line and column after the last character, if the span is in a text.
    pub fn end(&self) -> Option<Position> {
        Some(self.text_source()?.position(self.range.end()))
    }

    pub(crate) fn text_source(&self) -> Option<&Source> {
        self.source().filter(|source| source.has_text())
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = crate::printable(self.source().map_or("<unknown>", Source::name));
        match self.start() {
            Some(Position { line, column }) => write!(f, "{name}:{line}:{column}"),
            None => f.write_str(&name),
        }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

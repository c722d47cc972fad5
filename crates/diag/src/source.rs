//! Named, decoded texts.

mod decode;
mod lines;

use std::fmt;
use std::fs::File;
use std::hash::{Hash, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use lines::Position;

use self::decode::Flaw;
use self::lines::Lines;
use crate::{Limits, Report, Span, TextRange, diagnostics};

/// A named, decoded text. Clones share it, and two sources are equal if one is a clone of the other.
///
/// Bytes are read as UTF-8, with or without a byte-order mark; as UTF-16 or UTF-32 with one; or as
/// UTF-16 without one. Other bytes that are not UTF-8 are read as Windows-1252, with a
/// [warning](Self::warnings). Lines end with LF, CRLF or CR, which stay in the text as they are.
#[derive(Clone)]
pub struct Source(Arc<Inner>);

#[derive(Default)]
struct Inner {
    name: String,
    origin: Origin,
    text: String,
    /// The size before decoding, which is what the file-size limit is about.
    size: usize,
    first_legacy_byte: Option<usize>,
    /// Built on first use, because a file without faults never needs it.
    lines: OnceLock<Lines>,
}

#[derive(Default)]
enum Origin {
    #[default]
    Text,
    File(PathBuf),
    Variable,
    NameOnly,
}

impl Source {
    /// A text that is already in memory. The name appears in diagnostics.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        let size = text.len();
        if text.starts_with(decode::MARK) {
            text.remove(0);
        }
        Self(Arc::new(Inner { name: name.into(), text, size, ..Inner::default() }))
    }

    /// Reads and decodes a file, within the default limits.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Report> {
        Self::read_with(path, Limits::default())
    }

    /// Reads and decodes a file. Failing to read it gives the code `source::unreadable`.
    pub fn read_with(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Report> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| diagnostics::unreadable(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        if size > limits.file_size() as u64 {
            return Err(diagnostics::too_large(Span::named(name), limits).into());
        }
        let bytes = read_within(&name, file, size as usize, limits)?;
        Self::decode(name, Origin::File(path.to_owned()), bytes)
    }

    /// Reads and decodes a stream, such as standard input, stopping at the file-size limit.
    pub fn from_reader(
        name: impl Into<String>,
        reader: impl Read,
        limits: Limits,
    ) -> Result<Self, Report> {
        let name = name.into();
        let bytes = read_within(&name, reader, 0, limits)?;
        Self::decode(name, Origin::Text, bytes)
    }

    /// Decodes the bytes of a file.
    pub fn from_bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Report> {
        Self::decode(name.into(), Origin::Text, bytes.into())
    }

    fn decode(name: String, origin: Origin, bytes: Vec<u8>) -> Result<Self, Report> {
        let size = bytes.len();
        let (text, flaw) = decode::decode(bytes);
        let mut inner = Inner { name, origin, text, size, ..Inner::default() };
        match flaw {
            None => {}
            Some(Flaw::Legacy { offset }) => inner.first_legacy_byte = Some(offset),
            Some(Flaw::Broken { encoding }) => {
                let end = inner.text.len();
                let place = Self(Arc::new(inner)).span(end..end);
                return Err(diagnostics::broken_encoding(place, encoding).into());
            }
        }
        Ok(Self(Arc::new(inner)))
    }

    pub(crate) fn variable(name: String) -> Self {
        Self(Arc::new(Inner { name, origin: Origin::Variable, ..Inner::default() }))
    }

    pub(crate) fn without_text(name: String) -> Self {
        Self(Arc::new(Inner { name, origin: Origin::NameOnly, ..Inner::default() }))
    }

    /// The name that diagnostics show: for a file, its path as it was given.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The path, if the source was read from a file.
    pub fn path(&self) -> Option<&Path> {
        match &self.0.origin {
            Origin::File(path) => Some(path),
            _ => None,
        }
    }

    /// The decoded text, without a byte-order mark.
    #[inline]
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// A part of the text; empty if the range is outside it or splits a character.
    #[inline]
    pub fn slice(&self, range: impl Into<TextRange>) -> &str {
        let range = range.into();
        self.text().get(range.start()..range.end()).unwrap_or_default()
    }

    /// The span of a range of bytes in the text.
    #[inline]
    pub fn span(&self, range: impl Into<TextRange>) -> Span {
        Span::new(self.clone(), range.into())
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        self.lines().position(self.text(), offset)
    }

    /// The bytes of a line, counted from 1, without its line end.
    pub fn line(&self, line: usize) -> Option<TextRange> {
        self.lines().range(self.text(), line)
    }

    /// What decoding had to say: that some bytes were read as Windows-1252, or nothing.
    pub fn warnings(&self) -> Report {
        let first_character =
            |offset| self.span(offset..self.text().ceil_char_boundary(offset + 1));
        self.0
            .first_legacy_byte
            .map(first_character)
            .map(diagnostics::not_utf8)
            .into_iter()
            .collect()
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size
    }

    #[inline]
    pub(crate) fn is_variable(&self) -> bool {
        matches!(self.0.origin, Origin::Variable)
    }

    pub(crate) fn has_text(&self) -> bool {
        matches!(self.0.origin, Origin::Text | Origin::File(_))
    }

    fn lines(&self) -> &Lines {
        self.0.lines.get_or_init(|| Lines::new(self.text()))
    }
}

fn read_within(
    name: &str,
    reader: impl Read,
    expected: usize,
    limits: Limits,
) -> Result<Vec<u8>, Report> {
    let mut bytes = Vec::with_capacity(expected);
    let mut bounded = reader.take(limits.file_size() as u64 + 1);
    bounded.read_to_end(&mut bytes).map_err(|error| diagnostics::unreadable(name, &error))?;
    if bytes.len() > limits.file_size() {
        return Err(diagnostics::too_large(Span::named(name), limits).into());
    }
    Ok(bytes)
}

/// A text under the name `<text>`.
impl From<String> for Source {
    fn from(text: String) -> Self {
        Self::new("<text>", text)
    }
}

/// A text under the name `<text>`.
impl From<&str> for Source {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

/// A text under the name `<text>`.
impl From<&String> for Source {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl From<&Source> for Source {
    fn from(source: &Source) -> Self {
        source.clone()
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Source {}

impl Hash for Source {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).hash(state);
    }
}

/// Shows only the name, because the text may hold secrets.
impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Source").field(&self.name()).finish()
    }
}

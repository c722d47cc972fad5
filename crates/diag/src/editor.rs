//! What an editor wants to know about a text, as plain data.
//!
//! Each language crate, with its feature `editor`, has an `editor::analyze` function that gives an
//! [`Analysis`]. Offsets are bytes in the source's text.

use crate::{Report, Span, TextRange};

/// The knowledge about one text, however broken it is.
pub trait Analysis: Send + Sync {
    /// Everything that checking reports, lints included.
    fn diagnostics(&self) -> Report;

    /// The pieces to highlight, in order and without overlaps. One may span several lines.
    fn tokens(&self) -> Vec<Token>;

    /// The declarations, nested as they are in the text.
    fn outline(&self) -> Vec<Symbol>;

    /// What may be typed at the cursor. The editor filters it by what is there already.
    fn completions(&self, offset: usize) -> Vec<Completion>;

    /// A description of what is under the cursor.
    fn hover(&self, offset: usize) -> Option<Hover>;

    /// Where the name under the cursor is declared.
    fn definition(&self, offset: usize) -> Option<Span>;
}

/// What a token, symbol or completion is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A comment or directive.
    Comment,
    /// A word of the language.
    Keyword,
    /// A text.
    String,
    /// A number, date-time or duration.
    Number,
    /// An operator.
    Operator,
    /// A type or schema.
    Type,
    /// A section, scope or other group of names.
    Namespace,
    /// A key, attribute or member.
    Property,
    /// A variable, or a reference to one.
    Variable,
    /// One of a fixed set of values.
    Choice,
    /// A function, macro or rule.
    Function,
    /// An annotation.
    Annotation,
}

/// A piece of text to highlight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Where it is.
    pub range: TextRange,
    /// What it is.
    pub role: Role,
}

impl Token {
    /// A token.
    pub fn new(range: impl Into<TextRange>, role: Role) -> Self {
        Self { range: range.into(), role }
    }
}

/// An entry in the outline.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// Its name.
    pub name: String,
    /// What it is.
    pub role: Role,
    /// The whole declaration, which includes the name.
    pub range: TextRange,
    /// The name alone.
    pub name_range: TextRange,
    /// The declarations inside it.
    pub children: Vec<Symbol>,
}

impl Symbol {
    /// A symbol without children.
    pub fn new(
        name: impl Into<String>,
        role: Role,
        range: TextRange,
        name_range: TextRange,
    ) -> Self {
        Self {
            name: name.into(),
            role,
            range: range.cover(name_range),
            name_range,
            children: Vec::new(),
        }
    }

    /// Sets the declarations inside it.
    #[must_use]
    pub fn with_children(self, children: Vec<Symbol>) -> Self {
        Self { children, ..self }
    }
}

/// Something that may be typed at the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The text to insert.
    pub text: String,
    /// What it is.
    pub role: Role,
    /// The half-typed text that it replaces, on the cursor's line.
    pub replaces: TextRange,
    /// A few words to show beside it, such as its type.
    pub detail: Option<String>,
    /// A longer description, as plain text.
    pub description: Option<String>,
}

impl Completion {
    /// A completion without detail or description.
    pub fn new(text: impl Into<String>, role: Role, replaces: impl Into<TextRange>) -> Self {
        Self { text: text.into(), role, replaces: replaces.into(), detail: None, description: None }
    }

    /// Sets the words beside it.
    #[must_use]
    pub fn with_detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    /// Sets the longer description.
    #[must_use]
    pub fn with_description(self, description: impl Into<String>) -> Self {
        Self { description: Some(description.into()), ..self }
    }
}

/// A description of what is under the cursor.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// The text that it describes.
    pub range: TextRange,
    /// Its declaration or signature, to be shown as code.
    pub code: String,
    /// Plain text, which may be empty.
    pub description: String,
}

impl Hover {
    /// A hover.
    pub fn new(
        range: impl Into<TextRange>,
        code: impl Into<String>,
        description: impl Into<String>,
    ) -> Self {
        Self { range: range.into(), code: code.into(), description: description.into() }
    }
}

/// Where the cursor stands in a data file, in the terms in which a schema can be asked about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cursor {
    /// The keys from the root to the table around the cursor. Arrays on the way add nothing.
    pub table: Vec<String>,
    /// The key whose value the cursor is in, or `None` if it is in a key or where one may start.
    pub value_of: Option<String>,
    /// The word under the cursor, which may be empty.
    pub word: TextRange,
}

impl Cursor {
    /// A cursor in a key of `table`, or where one may start.
    pub fn in_key(table: Vec<String>, word: impl Into<TextRange>) -> Self {
        Self { table, value_of: None, word: word.into() }
    }

    /// A cursor in the value of `key`.
    pub fn in_value(
        table: Vec<String>,
        key: impl Into<String>,
        word: impl Into<TextRange>,
    ) -> Self {
        Self { table, value_of: Some(key.into()), word: word.into() }
    }
}

//! One problem, and the places that it concerns.

use std::borrow::Cow;
use std::fmt;

use crate::{Span, printable};

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Information that the input asked for.
    Note,
    /// The input is accepted, but may not mean what its author thinks.
    Warning,
    /// The input is refused.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A place that a diagnostic points at, with a few words about it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label {
    span: Span,
    message: String,
}

impl Label {
    /// The place.
    pub fn span(&self) -> &Span {
        &self.span
    }

    /// The words beside it, which may be empty.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// One problem: a stable code, a one-line message, its place, and advice.
///
/// `Display` and `Debug` give one line, `file:line:column: message`.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use]
pub struct Diagnostic(Box<Inner>);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Inner {
    severity: Severity,
    is_lint: bool,
    code: &'static str,
    message: String,
    primary: Label,
    related: Vec<Label>,
    notes: Vec<String>,
    help: Option<String>,
    suggestion: Option<String>,
}

impl Diagnostic {
    /// An error. The code is `area::name`; the message is one lowercase line without a final period.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self(Box::new(Inner {
            severity: Severity::Error,
            is_lint: false,
            code,
            message: message.into(),
            primary: Label::default(),
            related: Vec::new(),
            notes: Vec::new(),
            help: None,
            suggestion: None,
        }))
    }

    /// A warning.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Warning)
    }

    /// A warning that is only advice. Editors show it as a hint.
    pub fn lint(code: &'static str, message: impl Into<String>) -> Self {
        let mut lint = Self::warning(code, message);
        lint.0.is_lint = true;
        lint
    }

    /// A note.
    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self::error(code, message).with_severity(Severity::Note)
    }

    /// Sets the primary place: what the user has to change.
    pub fn at(mut self, span: Span) -> Self {
        self.0.primary.span = span;
        self
    }

    /// Sets the words beside the primary place.
    pub fn with_primary_label(mut self, message: impl Into<String>) -> Self {
        self.0.primary.message = message.into();
        self
    }

    /// Adds a related place, unless the span is nowhere.
    pub fn with_label(mut self, span: Span, message: impl Into<String>) -> Self {
        if span.source().is_some() {
            self.0.related.push(Label { span, message: message.into() });
        }
        self
    }

    /// Adds a fact that explains the problem.
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    /// Sets the advice on what to do.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Proposes a text to replace the primary place, and makes "did you mean" the help.
    /// `None` changes nothing.
    pub fn with_suggestion<'a>(mut self, replacement: impl Into<Option<&'a str>>) -> Self {
        if let Some(replacement) = replacement.into() {
            self.0.help = Some(format!("did you mean `{replacement}`?"));
            self.0.suggestion = Some(replacement.to_owned());
        }
        self
    }

    /// Changes the severity.
    pub fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether it refuses the input.
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// Whether it is only advice.
    pub fn is_lint(&self) -> bool {
        self.0.is_lint
    }

    /// The stable code, such as `schema::unknown-key`.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The one-line message.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The primary place.
    pub fn span(&self) -> &Span {
        &self.0.primary.span
    }

    /// The primary place with its words.
    pub fn primary(&self) -> &Label {
        &self.0.primary
    }

    /// The related places.
    pub fn related(&self) -> &[Label] {
        &self.0.related
    }

    /// The facts that explain the problem.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The advice on what to do.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// A text to replace the primary place with.
    pub fn suggestion(&self) -> Option<&str> {
        self.0.suggestion.as_deref()
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = &Label> {
        [self.primary()].into_iter().chain(self.related())
    }

    /// The notes, after one for each place that has no text to show.
    pub(crate) fn notes_in_full(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let places = self.labels().filter_map(|Label { span, message }| {
            let place = match (span.variable(), span.source()) {
                (Some(name), _) => format!("set by the environment variable `{name}`"),
                (None, Some(source)) if !source.has_text() && !message.is_empty() => {
                    format!("in {}", source.name())
                }
                _ => return None,
            };
            Some(if message.is_empty() { place } else { format!("{message} ({place})") })
        });
        places.map(Cow::Owned).chain(self.notes().iter().map(Cow::from))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.span().source().is_some() {
            write!(f, "{}: ", self.span())?;
        }
        if !self.is_error() {
            write!(f, "{}: ", self.severity())?;
        }
        f.write_str(&printable(self.message()))
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostic {}

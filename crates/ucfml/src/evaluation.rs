//! A form as it stands with some answers.

use std::fmt;

use config_value::Text;
use diag::{Report, Span};

use crate::Control;

/// What a [`Form`](crate::Form) comes to with a set of answers, however incomplete or faulty they
/// are: everything that a user interface shows, and the files.
#[derive(Clone)]
#[must_use]
pub struct Evaluation {
    pub(crate) meta: Meta,
    pub(crate) entries: Vec<Entry>,
    pub(crate) files: Vec<File>,
    pub(crate) report: Report,
    pub(crate) warnings: Report,
}

impl Evaluation {
    /// The finished files, or the [report](Self::report) if it holds any error.
    pub fn files(&self) -> Result<&[File], Report> {
        if self.report.has_errors() { Err(self.report.clone()) } else { Ok(&self.files) }
    }

    /// The files as far as they can be made, to show and never to install. A line is left out if
    /// it needs an answer that is missing, unreadable or outside its limits.
    pub fn preview(&self) -> &[File] {
        &self.files
    }

    /// The form's title and the rest of its `Meta`.
    pub fn meta(&self) -> &Meta {
        &self.meta
    }

    /// The sections and options that are shown, in the form's order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The options that are shown, from all sections, in the form's order.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        let mut open = vec![self.entries.iter()];
        std::iter::from_fn(move || {
            loop {
                match open.last_mut()?.next() {
                    Some(Entry::Field(field)) => return Some(field),
                    Some(Entry::Section(section)) => open.push(section.entries.iter()),
                    None => drop(open.pop()),
                }
            }
        })
    }

    /// Every error and warning, the form's own warnings included. Each [`Fault`](crate::Fault)
    /// is one of the errors.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The warnings alone.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }

    /// The errors that are no field's [`Fault`](crate::Fault), such as an answer for an option
    /// that the form lacks, or a division by zero in the template.
    pub fn other_errors(&self) -> impl Iterator<Item = &diag::Diagnostic> {
        self.report.errors().filter(|error| !crate::diagnostics::answers::is_fault(error))
    }
}

/// Shows no answers, because they may be secrets.
impl fmt::Debug for Evaluation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Evaluation").field("report", &self.report).finish_non_exhaustive()
    }
}

/// What a form says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Meta {
    /// `Title`.
    pub title: Option<Text>,
    /// `About`.
    pub about: Option<Text>,
    /// `UpstreamDocs`, as written: it may lack a scheme, or be no address at all.
    pub upstream_docs: Option<Text>,
    /// `Author`.
    pub author: Option<Text>,
}

/// One thing in the body of a form.
#[derive(Clone, Debug)]
pub enum Entry {
    /// An `Option`.
    Field(Field),
    /// An `OptSection`.
    Section(Section),
}

/// A group of options under a heading.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Section {
    /// `Title`; empty if it is unassigned.
    pub title: Text,
    /// `About`.
    pub about: Option<Text>,
    /// What is shown in it, which may be nothing.
    pub entries: Vec<Entry>,
}

/// An option that is shown.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Field {
    /// Its `RefVar`: the key of its answer. No other field has it.
    pub name: Text,
    /// `Title`, or the name if that is unassigned.
    pub title: Text,
    /// `About`.
    pub about: Option<Text>,
    /// Its input, with the current value and the faults.
    pub control: Control,
}

/// A generated file.
#[derive(Clone)]
pub struct File {
    pub(crate) name: Setting,
    pub(crate) unix_path: Option<Setting>,
    pub(crate) windows_path: Option<Setting>,
    pub(crate) text: String,
    /// The `ConFile` tag.
    pub(crate) span: Span,
}

/// A name or path, with its place in the form.
#[derive(Clone)]
pub(crate) struct Setting {
    pub text: Text,
    pub span: Span,
    /// Whether an answer went into it, so that it is not only the form's author who chose it.
    pub is_from_answers: bool,
}

impl File {
    /// Its `FileName`: a relative path that stays inside the folder it is written to.
    pub fn name(&self) -> &str {
        &self.name.text
    }

    /// `UnixStyle`, as written.
    pub fn unix_path(&self) -> Option<&str> {
        self.unix_path.as_ref().map(|path| path.text.as_str())
    }

    /// `WinStyle`, as written.
    pub fn windows_path(&self) -> Option<&str> {
        self.windows_path.as_ref().map(|path| path.text.as_str())
    }

    /// Its content. Every line ends with `\n`.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// Shows only the name, because the text may hold secrets.
impl fmt::Debug for File {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("File").field("name", &self.name()).finish_non_exhaustive()
    }
}

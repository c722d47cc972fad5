//! The stages between a text and its document.
//!
//! A type in Suzu may come from a value, so checking a file means running it. A [`Program`]
//! therefore holds its result already.

use std::fmt;
use std::sync::Arc;

use diag::{Limits, Report, Source};

use crate::ast::File;
use crate::{Document, eval, parse};

/// A file whose syntax is sound. [`parse`](crate::parse()) makes one.
#[derive(Clone)]
pub struct Ast {
    file: Arc<File>,
    source: Source,
    limits: Limits,
    warnings: Report,
}

impl Ast {
    pub(crate) fn parse(source: Source, limits: Limits) -> Result<Self, Report> {
        let (file, report) = parse::recover(&source, limits);
        if report.has_errors() {
            return Err(report);
        }
        Ok(Self { file: Arc::new(file), source, limits, warnings: report })
    }

    /// Checks names, types, cells and every `expect`, within the limits given to the parser.
    ///
    /// # Errors
    ///
    /// Fails with all the mistakes in the file.
    pub fn check(&self) -> Result<Program, Report> {
        let document = run(&self.file, &self.source, self.limits, self.warnings.clone())?;
        Ok(Program { document })
    }

    /// What decoding the file had to say.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ast").field("source", &self.source).finish_non_exhaustive()
    }
}

/// A file without errors. [`Ast::check`] makes one.
#[derive(Clone, Debug)]
pub struct Program {
    document: Document,
}

impl Program {
    /// The file's data. A file takes no input, so this cannot fail, and it is cheap.
    pub fn evaluate(&self) -> Document {
        self.document.clone()
    }

    /// The warnings so far, and the notes that `print` made.
    pub fn warnings(&self) -> &Report {
        self.document.warnings()
    }
}

/// All the stages at once. What survives a syntax error is checked too.
pub(crate) fn load(source: &Source, limits: Limits) -> Result<Document, Report> {
    let (file, report) = parse::recover(source, limits);
    run(&file, source, limits, report)
}

fn run(
    file: &File,
    source: &Source,
    limits: Limits,
    mut report: Report,
) -> Result<Document, Report> {
    match eval::run(file, source, limits, &mut report) {
        Some(data) => Ok(Document::new(data, report)),
        None => Err(report),
    }
}

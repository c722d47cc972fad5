//! Checking a file.
//!
//! A type in Suzu may come from a value, so checking a file means running it. A [`Program`]
//! therefore holds its result already.

use diag::{Limits, Report, Source};

use crate::{Ast, Document, eval, parse};

/// Every error, warning and note of a file. It evaluates the file, and goes on after syntax errors.
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`](fn@check), within other limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    let source = source.into();
    let (file, mut report) = parse::recover(&source, limits);
    eval::check(&file, &source, limits, &mut report);
    report
}

impl Ast {
    /// Checks names, types, cells and every `expect`, within the limits given to the parser.
    ///
    /// # Errors
    ///
    /// Fails with all the mistakes in the file.
    pub fn check(&self) -> Result<Program, Report> {
        let mut report = self.warnings().clone();
        match eval::run(&self.file, &self.source, self.limits, &mut report) {
            Some(data) => Ok(Program { document: Document::new(data, report) }),
            None => Err(report),
        }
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

//! A schema applied to a document.
//!
//! The [`Judge`] only answers, and is all that a valid document of a typed format meets. If it
//! finds loose text, that is [converted](convert) first. If it finds a fault or a cause for a
//! warning, the [`Reporter`] walks the document again and says what and where. Last, defaults are
//! [filled in](fill).

mod conditions;
mod convert;
mod equality;
mod fill;
mod judge;
mod lookup;
mod operand;
mod reporter;
mod unions;
mod violations;

use config_value::Value;
use diag::syntax::Budget;
use diag::{Outcome, Report, Source};

use self::convert::convert;
use self::fill::fill;
pub(crate) use self::judge::{Judge, matches_literal};
use self::reporter::Reporter;
use crate::Schema;
use crate::model::Field;

/// How [`Schema::evaluate_with`] validates.
///
/// ```
/// use csl_schema::{EvaluateOptions, UnknownKeys};
///
/// let options = EvaluateOptions::default().with_unknown_keys(UnknownKeys::Warn);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct EvaluateOptions {
    unknown_keys: UnknownKeys,
}

impl EvaluateOptions {
    /// Sets what a key that the schema does not declare leads to.
    #[must_use]
    pub fn with_unknown_keys(mut self, unknown_keys: UnknownKeys) -> Self {
        self.unknown_keys = unknown_keys;
        self
    }
}

/// What a key that the schema does not declare leads to. One that is let through stays in the
/// result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnknownKeys {
    /// An error.
    #[default]
    Error,
    /// A warning.
    Warn,
    /// Nothing.
    Ignore,
}

impl Schema {
    /// Validates a document, and gives it back with its defaults filled in, its loose text
    /// converted, and its loose keys spelt as the schema spells them.
    ///
    /// The warnings are about the document. Those about the schema are in
    /// [`warnings`](Self::warnings).
    ///
    /// # Errors
    ///
    /// Every mistake in the document, each once.
    pub fn evaluate(&self, document: Value) -> Result<Outcome<Value>, Report> {
        self.evaluate_with(document, EvaluateOptions::default())
    }

    /// As [`evaluate`](Self::evaluate), with options.
    pub fn evaluate_with(
        &self,
        mut document: Value,
        options: EvaluateOptions,
    ) -> Result<Outcome<Value>, Report> {
        let (root, unknown_keys) = (self.node(), options.unknown_keys);
        let mut judge = Judge::new(unknown_keys);
        let mut is_valid = judge.accepts(root, &document);
        // The judge stops at the first fault, and loose text may lie beyond it.
        if judge.met_loose || !is_valid {
            convert(root, &mut document, unknown_keys);
            judge = Judge::new(unknown_keys);
            is_valid = judge.accepts(root, &document);
        }
        let mut report = Report::new();
        if judge.met_warning || !is_valid {
            report = Reporter::new(self.source(), unknown_keys).document(root, &document);
        }
        if judge.met_gap && is_valid {
            report.extend(
                fill(root, &mut document, unknown_keys, &mut Budget::new(self.limits())).err(),
            );
        }
        report.finish(document)
    }

    /// Whether [`evaluate`](Self::evaluate) would find no mistake in the document.
    ///
    /// It stops at the first, and builds no paths or messages. A document with loose text is
    /// copied.
    pub fn is_valid(&self, document: &Value) -> bool {
        let mut judge = Judge::new(UnknownKeys::Error);
        let is_valid = judge.accepts(self.node(), document);
        if !judge.met_loose {
            return is_valid;
        }
        let mut converted = document.clone();
        convert(self.node(), &mut converted, UnknownKeys::Error);
        Judge::new(UnknownKeys::Error).accepts(self.node(), &converted)
    }
}

/// What would be reported if a document gave `default` as the value of `field`.
pub(crate) fn faults_of_default(schema: &Source, field: &Field, default: &Value) -> Report {
    Reporter::new(schema, UnknownKeys::Error).default_value(field, default)
}

//! Data files: JSON, TOML and YAML in themselves, and these, Laconfig and Suzu under a schema.

mod cursor;
mod guide;
mod link;
mod outline;
mod spelling;

use config_value::{Format, Value};
use csl_schema::Schema;
use diag::editor::{Analysis, Completion, Hover, Symbol, Token};
use diag::{Limits, Report, Source, Span};
use polyconf::Language;

pub(crate) use self::guide::Guide;
pub(crate) use self::link::{Link, OpenSources, Schemas};

pub(crate) fn format(language: Language) -> Option<Format> {
    match language {
        Language::Json => Some(Format::Json),
        Language::Toml => Some(Format::Toml),
        Language::Yaml => Some(Format::Yaml),
        _ => None,
    }
}

/// What `polyconf validate` would report.
pub(crate) fn validate(language: Language, source: &Source, schema: &Schema) -> Report {
    let mut report = Report::new();
    let documents = polyconf::read(source, language, Limits::default());
    for document in report.absorb(documents).unwrap_or_default() {
        report.absorb(schema.evaluate(document));
    }
    report
}

/// The errors and outline of JSON, TOML or YAML. Editors highlight these formats themselves, and
/// everything else about them comes from a schema.
pub(crate) fn analyze(format: Format, source: &Source) -> impl Analysis + use<> {
    let mut report = Report::new();
    let documents = report.absorb(format.read_all(source, Limits::default())).unwrap_or_default();
    DataFile { documents, report }
}

struct DataFile {
    documents: Vec<Value>,
    report: Report,
}

impl Analysis for DataFile {
    fn diagnostics(&self) -> Report {
        self.report.clone()
    }

    fn tokens(&self) -> Vec<Token> {
        Vec::new()
    }

    fn outline(&self) -> Vec<Symbol> {
        self.documents.iter().flat_map(outline::outline).collect()
    }

    fn completions(&self, _: usize) -> Vec<Completion> {
        Vec::new()
    }

    fn hover(&self, _: usize) -> Option<Hover> {
        None
    }

    fn definition(&self, _: usize) -> Option<Span> {
        None
    }
}

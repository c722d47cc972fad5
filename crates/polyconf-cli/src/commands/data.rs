//! JSON, TOML and YAML files.

use config_value::{Format, Value};
use diag::{Diagnostic, Limits, Outcome, Report, Source};
use polyconf::Language;

use crate::diagnostics;

/// The one document in a file.
pub fn read(source: Source, language: Language, limits: Limits) -> Result<Outcome<Value>, Report> {
    format(language)?.read(source, limits)
}

/// Every document in a file.
pub fn read_all(
    source: Source,
    language: Language,
    limits: Limits,
) -> Result<Outcome<Vec<Value>>, Report> {
    format(language)?.read_all(source, limits)
}

/// The text of a value, with a final line end.
pub fn write(value: &Value, language: Language) -> Result<String, Report> {
    format(language)?.write(value)
}

fn format(language: Language) -> Result<Format, Diagnostic> {
    match language {
        Language::Json => Ok(Format::Json),
        Language::Toml => Ok(Format::Toml),
        Language::Yaml => Ok(Format::Yaml),
        other => Err(diagnostics::usage(format!("{other} is not JSON, TOML or YAML"))),
    }
}

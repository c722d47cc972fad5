//! JSON, TOML and YAML files.

use config_value::Value;
use diag::{Limits, Outcome, Report, Source};
use polyconf::Language;

/// The one document in a file.
pub fn read(
    _source: Source,
    _language: Language,
    _limits: Limits,
) -> Result<Outcome<Value>, Report> {
    Err(crate::diagnostics::usage("this format is not available").into())
}

/// Every document in a file.
pub fn read_all(
    _source: Source,
    _language: Language,
    _limits: Limits,
) -> Result<Outcome<Vec<Value>>, Report> {
    Err(crate::diagnostics::usage("this format is not available").into())
}

/// The text of a value, with a final line end.
pub fn write(_value: &Value, _language: Language) -> Result<String, Report> {
    Err(crate::diagnostics::usage("this format is not available").into())
}

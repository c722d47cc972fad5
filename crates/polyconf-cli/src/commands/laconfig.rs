//! Laconfig files.

use config_value::Value;
use diag::{Limits, Outcome, Report, Source};

/// Everything that checking reports, lints included.
pub fn check(_source: Source, _limits: Limits) -> Report {
    crate::diagnostics::usage("Laconfig is not available").into()
}

/// The data of files laid over each other.
pub fn read(_sources: Vec<Source>, _limits: Limits) -> Result<Outcome<Value>, Report> {
    Err(crate::diagnostics::usage("Laconfig is not available").into())
}

/// The same, as `--tree` and `--raw` ask.
pub fn eval(
    _sources: Vec<Source>,
    _tree: bool,
    _raw: bool,
    _limits: Limits,
) -> Result<Outcome<Value>, Report> {
    Err(crate::diagnostics::usage("Laconfig is not available").into())
}

/// The same as Laconfig text.
pub fn rewrite(
    _sources: Vec<Source>,
    _raw: bool,
    _limits: Limits,
) -> Result<Outcome<String>, Report> {
    Err(crate::diagnostics::usage("Laconfig is not available").into())
}

/// The node at a path: loose text, null, or the content of a section without a value.
pub fn get(_source: Source, _path: &str, _limits: Limits) -> Result<Outcome<Value>, Report> {
    Err(crate::diagnostics::usage("Laconfig is not available").into())
}

/// Data from another format as Laconfig text.
pub fn write(_value: &Value) -> Result<String, Report> {
    Err(crate::diagnostics::usage("Laconfig is not available").into())
}

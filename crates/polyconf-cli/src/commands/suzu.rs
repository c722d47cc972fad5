//! Suzu files.

use config_value::Value;
use diag::{Limits, Outcome, Report, Source};

/// Everything that checking reports, lints included.
pub fn check(_source: Source, _limits: Limits) -> Report {
    crate::diagnostics::usage("Suzu is not available").into()
}

/// The data in a file.
pub fn read(_source: Source, _limits: Limits) -> Result<Outcome<Value>, Report> {
    Err(crate::diagnostics::usage("Suzu is not available").into())
}

//! Suzu files.

use config_value::Value;
use diag::{Limits, Outcome, Report, Source};

/// Everything that checking reports, lints included.
pub fn check(source: Source, limits: Limits) -> Report {
    suzu::check_with(source, limits)
}

/// The data in a file.
pub fn read(source: Source, limits: Limits) -> Result<Outcome<Value>, Report> {
    // After a syntax error, `check` also finds the mistakes in the rest of the file.
    let ast = suzu::parse_with(&source, limits).map_err(|_| check(source, limits))?;
    let document = ast.check()?.evaluate();
    Ok(Outcome { warnings: document.warnings().clone(), value: document.into_value() })
}

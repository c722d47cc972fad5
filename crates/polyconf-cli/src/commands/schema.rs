//! `polyconf schema`, and schemas for `check` and `validate`.

use config_value::Value;
use diag::{Limits, Report, Source};

use crate::console::{Console, Run};

#[derive(clap::Subcommand)]
pub enum Command {}

/// `--schema`, `--name`, `--unknown-keys` and `--print`.
#[derive(clap::Args)]
pub struct ValidateFlags {}

pub struct Validator {}

impl Validator {
    /// Loads the schema.
    pub fn new(_flags: ValidateFlags, console: &mut Console) -> Run<Self> {
        Err(console.fail_usage(crate::diagnostics::usage("validation is not available")))
    }

    /// Reports on one document, and prints it if asked to.
    pub fn validate(&self, _document: Value, console: &mut Console) -> Run {
        Err(console.fail_usage(crate::diagnostics::usage("validation is not available")))
    }
}

pub fn run(_command: Command, console: &mut Console) -> Run {
    Err(console.fail_usage(crate::diagnostics::usage("this command is not available")))
}

/// Everything that checking reports, lints included.
pub fn check(_source: Source, _limits: Limits) -> Report {
    crate::diagnostics::usage("CSL is not available").into()
}

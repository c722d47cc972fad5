//! `polyconf policy`.

use diag::{Limits, Report, Source};

use crate::console::{Console, Run};

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(_command: Command, console: &mut Console) -> Run {
    Err(console.fail_usage(crate::diagnostics::usage("this command is not available")))
}

/// Everything that checking reports, lints included.
pub fn check(_source: Source, _limits: Limits) -> Report {
    crate::diagnostics::usage("CSL-Core is not available").into()
}

//! `polyconf form render`.

use diag::{Limits, Report, Source};

use crate::console::{Console, Run};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, console: &mut Console) -> Run {
    Err(console.fail_usage(crate::diagnostics::usage("this command is not available")))
}

/// Everything that checking reports, lints included.
pub fn check(_source: Source, _limits: Limits) -> Report {
    crate::diagnostics::usage("UCFML is not available").into()
}

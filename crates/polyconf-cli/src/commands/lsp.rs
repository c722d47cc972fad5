//! `polyconf lsp`.

use crate::console::{Console, Run};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: Args, console: &mut Console) -> Run {
    Err(console.fail_usage(crate::diagnostics::usage("this command is not available")))
}

//! `polyconf lsp`.

use std::io::{self, BufReader};

use polyconf_lsp::Ending;

use crate::console::{Console, Run, Stop};
use crate::diagnostics;

#[derive(clap::Args)]
pub struct Args {
    /// Accepted because many clients pass it; there is no other transport
    #[arg(long)]
    stdio: bool,
}

pub fn run(_args: Args, console: &mut Console) -> Run {
    match polyconf_lsp::serve(BufReader::new(io::stdin()), io::stdout().lock()) {
        Ok(Ending::Orderly) => Ok(()),
        // The protocol asks for status 1 here.
        Ok(Ending::Abrupt) => Err(Stop::Faults),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(Stop::ClosedPipe),
        Err(error) => {
            let message = format!("cannot talk to the editor: {error}");
            let help =
                "an editor starts this command and speaks the Language Server Protocol to it";
            Err(console.fail_usage(diagnostics::usage(message).with_help(help)))
        }
    }
}

//! The `polyconf` command: a thin shell over the libraries.

mod args;
mod commands;
mod console;
mod diagnostics;
mod input;

use std::process::ExitCode;
use std::thread;

use clap::Parser;

use crate::args::Cli;
use crate::console::Console;

/// Several times what the libraries need for a level of nesting in a debug build.
const STACK_PER_LEVEL: usize = 64 << 10;

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error) => return args::explain(&error),
    };
    // The main thread's stack is fixed, and `--max-depth` is not.
    let stack = cli.global.limits().depth().max(128) * STACK_PER_LEVEL;
    let worker = thread::Builder::new().stack_size(stack).spawn(move || {
        let mut console = Console::new(cli.global);
        let ending = commands::run(cli.command, &mut console);
        console.exit_code(ending)
    });
    worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(ExitCode::from(101))
}

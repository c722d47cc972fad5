//! The commands.

mod check;
mod eval;
mod form;
mod get;
mod laconfig;
mod lsp;
mod policy;
mod schema;
mod serve;
mod validate;

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use crate::args::Cli;
use crate::console::{Console, Run};

#[derive(Subcommand)]
pub enum Command {
    /// Parse and check files of any language
    Check(check::Args),
    /// Print the data in files; later files override earlier ones
    Eval(eval::Args),
    /// Print one value from a file
    Get(get::Args),
    /// Check data files against a schema
    Validate(validate::Args),
    /// Document or export a schema
    #[command(subcommand)]
    Schema(schema::Command),
    /// Verify a policy, or decide inputs with it
    #[command(subcommand)]
    Policy(policy::Command),
    /// Fill in a form and write its files
    #[command(subcommand)]
    Form(FormCommand),
    /// Run the language server on standard input and output
    Lsp(lsp::Args),
    /// Print completions for a shell
    Completions {
        /// The shell
        shell: Shell,
    },
}

#[derive(Subcommand)]
pub enum FormCommand {
    /// Write a form's files from answers
    Render(form::Args),
    /// Fill in a form in the browser
    Serve(serve::Args),
}

pub fn run(command: Command, console: &mut Console) -> Run {
    match command {
        Command::Check(args) => check::run(args, console),
        Command::Eval(args) => eval::run(args, console),
        Command::Get(args) => get::run(args, console),
        Command::Validate(args) => validate::run(args, console),
        Command::Schema(command) => schema::run(command, console),
        Command::Policy(command) => policy::run(command, console),
        Command::Form(FormCommand::Render(args)) => form::run(args, console),
        Command::Form(FormCommand::Serve(args)) => serve::run(args, console),
        Command::Lsp(args) => lsp::run(args, console),
        Command::Completions { shell } => {
            // `generate` panics if it cannot write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "polyconf", &mut script);
            console.print(&String::from_utf8_lossy(&script))
        }
    }
}

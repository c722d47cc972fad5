//! The flags that every command takes, and wrong usage.

use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, ValueEnum};
use diag::{Limits, Report, Style};
use polyconf::Language;

use crate::commands::Command;
use crate::{console, diagnostics};

/// Check, evaluate and validate configuration: Laconfig, CSL schemas, CSL-Core policies, Suzu,
/// UCFML forms, JSON, TOML and YAML.
#[derive(Parser)]
#[command(name = "polyconf", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub global: Global,
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Global {
    /// The language of `-` (standard input), and of files whose extension does not tell
    #[arg(long, global = true, value_parser = language_parser())]
    pub lang: Option<Language>,
    /// Turn warnings into errors
    #[arg(long, global = true)]
    pub deny_warnings: bool,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub color: ColorChoice,
    /// How to print diagnostics
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// The largest file to read [default: 64]
    #[arg(long, global = true, value_name = "MIB", value_parser = clap::value_parser!(u16).range(1..=1024))]
    max_file_size: Option<u16>,
    /// The deepest nesting to accept [default: 128]
    #[arg(long, global = true, value_name = "LEVELS", value_parser = clap::value_parser!(u16).range(1..=4096))]
    max_depth: Option<u16>,
    /// The most data that variables, includes, aliases and repeats may produce [default: 256]
    #[arg(long, global = true, value_name = "MIB", value_parser = clap::value_parser!(u16).range(1..))]
    max_expansion: Option<u16>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// With source snippets
    Human,
    /// One line each
    Short,
    /// One JSON object each
    Json,
}

impl Global {
    pub fn limits(&self) -> Limits {
        let bytes = |mebibytes: u16| usize::from(mebibytes).saturating_mul(1 << 20);
        let default = Limits::default();
        default
            .with_file_size(self.max_file_size.map_or(default.file_size(), bytes))
            .with_depth(self.max_depth.map_or(default.depth(), usize::from))
            .with_expansion(self.max_expansion.map_or(default.expansion(), bytes))
    }
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::ALL.iter().map(|language| language.name()))
        .try_map(|name| Language::from_name(&name).ok_or("unknown language"))
}

/// Prints the help or the version, or says what is wrong with the arguments.
pub fn explain(error: &clap::Error) -> ExitCode {
    if error.use_stderr() && json_was_asked_for() {
        console::write_stderr(
            &Report::from(diagnostics::bad_arguments(error)).render_as(Style::Json),
        );
    } else {
        // If the stream is closed, there is nobody left to tell.
        let _ = error.print();
    }
    ExitCode::from(if error.use_stderr() { 2 } else { 0 })
}

/// Looks at the raw arguments, because they did not parse.
fn json_was_asked_for() -> bool {
    let arguments: Vec<_> = std::env::args_os().collect();
    arguments.iter().any(|argument| argument == "--message-format=json")
        || arguments.windows(2).any(|pair| pair == ["--message-format", "json"])
}

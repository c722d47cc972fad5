//! `polyconf eval`.

use std::path::PathBuf;

use ::laconfig::Tree;
use clap::ValueEnum;
use config_value::{Format, Value};
use diag::{Limits, Outcome, Report};
use polyconf::Language;

use super::laconfig;
use crate::console::{Console, Run};
use crate::input;

#[derive(clap::Args)]
pub struct Args {
    /// The files, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The format to print
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    to: Output,
    /// Lay the environment variables named PREFIX_* on top
    #[arg(long, value_name = "PREFIX")]
    env: Option<String>,
    /// For Laconfig: print names, values, attributes and sections apart
    #[arg(long)]
    tree: bool,
    /// For Laconfig: leave includes and variables as they are written
    #[arg(long)]
    raw: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    Json,
    Toml,
    Yaml,
    Laconfig,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let inputs = input::all_data(console, &args.files)?;
    let limits = console.limits();
    let is_laconfig =
        args.env.is_none() && inputs.iter().all(|input| input.language == Language::Laconfig);
    let text = if is_laconfig {
        let sources = inputs.into_iter().map(|input| input.source).collect();
        laconfig::load(sources, args.raw, limits)
            .and_then(|loaded| loaded.and_then(|tree| write_tree(&tree, &args, limits)))
    } else if args.tree || args.raw {
        return Err(console
            .usage("`--tree` and `--raw` are for Laconfig files alone", "leave the flag out"));
    } else {
        let loaded = input::layers(inputs, args.env, limits).load_value();
        loaded.and_then(|loaded| loaded.and_then(|value| write(&value, args.to, limits)))
    };
    let text = console.accept(text)?;
    console.print(&text)
}

fn write_tree(tree: &Tree, args: &Args, limits: Limits) -> Result<Outcome<String>, Report> {
    match args.to {
        // Plain data would lose the root's name, and the difference between attributes and sections.
        Output::Laconfig => tree.write(limits).map(Outcome::new),
        format if args.tree => write(&laconfig::structure(tree.root()), format, limits),
        format => write(&tree.to_value(), format, limits),
    }
}

fn write(value: &Value, output: Output, limits: Limits) -> Result<Outcome<String>, Report> {
    let format = match output {
        Output::Json => Format::Json,
        Output::Toml => Format::Toml,
        Output::Yaml => Format::Yaml,
        Output::Laconfig => {
            let tree = Tree::from_value(value)?;
            return Ok(Outcome { value: tree.write(limits)?, warnings: tree.warnings().clone() });
        }
    };
    format.write(value, limits).map(Outcome::new)
}

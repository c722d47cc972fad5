//! `polyconf eval`.

use std::path::PathBuf;

use ::laconfig::Tree;
use clap::ValueEnum;
use config_value::Value;
use diag::{Outcome, Report};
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
            .and_then(|loaded| loaded.and_then(|tree| write_tree(&tree, &args)))
    } else if args.tree || args.raw {
        return Err(console
            .usage("`--tree` and `--raw` are for Laconfig files alone", "leave the flag out"));
    } else {
        let loaded = input::layers(inputs, args.env, limits).load_value();
        loaded.and_then(|loaded| loaded.and_then(|value| write(&value, args.to)))
    };
    let text = console.accept(text)?;
    console.print(&text)
}

fn write_tree(tree: &Tree, args: &Args) -> Result<Outcome<String>, Report> {
    match args.to {
        // Plain data would lose the root's name, and the difference between attributes and sections.
        Output::Laconfig => Ok(Outcome::new(tree.to_pretty_string())),
        format if args.tree => write(&laconfig::structure(tree.root()), format),
        format => write(&tree.to_value(), format),
    }
}

fn write(value: &Value, format: Output) -> Result<Outcome<String>, Report> {
    match format {
        Output::Json => config_value::to_json(value).map(Outcome::new),
        Output::Toml => config_value::to_toml(value).map(Outcome::new),
        Output::Yaml => config_value::to_yaml(value).map(Outcome::new),
        Output::Laconfig => Tree::from_value(value).map(|tree| Outcome {
            value: tree.to_pretty_string(),
            warnings: tree.warnings().clone(),
        }),
    }
}

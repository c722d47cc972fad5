//! `polyconf eval`.

use std::path::PathBuf;

use clap::ValueEnum;
use config_value::Value;
use polyconf::Language;

use super::{data, laconfig};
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
    /// For Laconfig: print names, values, attributes and sections apart
    #[arg(long)]
    tree: bool,
    /// For Laconfig: leave includes and variables as they are written
    #[arg(long)]
    raw: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Output {
    Json,
    Toml,
    Yaml,
    Laconfig,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let inputs = input::all_data(console, &args.files)?;
    let limits = console.limits();
    let value = if inputs.iter().all(|input| input.language == Language::Laconfig) {
        let sources = inputs.into_iter().map(|input| input.source).collect();
        if args.to == Output::Laconfig {
            let text = console.accept(laconfig::rewrite(sources, args.raw, limits))?;
            return console.print(&text);
        }
        console.accept(laconfig::eval(sources, args.tree, args.raw, limits))?
    } else {
        let mut merged = Value::default();
        for input in inputs {
            merged.merge(console.accept(input.value(limits))?);
        }
        merged
    };
    let text = match args.to {
        Output::Json => data::write(&value, Language::Json),
        Output::Toml => data::write(&value, Language::Toml),
        Output::Yaml => data::write(&value, Language::Yaml),
        Output::Laconfig => laconfig::write(&value),
    };
    let text = text.map_err(|report| console.fail(report))?;
    console.print(&text)
}

//! `polyconf validate`.

use std::path::{Path, PathBuf};

use super::schema::{ValidateFlags, Validator};
use crate::console::{Console, Run};
use crate::input;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    flags: ValidateFlags,
    /// The data files, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    let validator = Validator::new(args.flags, console)?;
    let results: Vec<Run> =
        args.files.iter().map(|path| validate_file(path, &validator, console)).collect();
    results.into_iter().collect()
}

fn validate_file(path: &Path, validator: &Validator, console: &mut Console) -> Run {
    let documents = input::data(console, path)?.documents(console.limits());
    let documents = console.accept(documents)?;
    let results: Vec<Run> =
        documents.into_iter().map(|document| validator.validate(document, console)).collect();
    results.into_iter().collect()
}

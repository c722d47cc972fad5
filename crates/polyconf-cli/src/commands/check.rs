//! `polyconf check`.

use std::path::{Path, PathBuf};

use crate::console::{Console, Run};
use crate::input::{self, Input};

#[derive(clap::Args)]
pub struct Args {
    /// The files, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Add advice
    #[arg(long)]
    lint: bool,
}

pub fn run(args: Args, console: &mut Console) -> Run {
    console.for_all(&args.files, |console, path| check(path, args.lint, console)).map(drop)
}

fn check(path: &Path, lint: bool, console: &mut Console) -> Run {
    let Input { source, language } = input::any(console, path)?;
    let report = polyconf::check(source, language, console.limits());
    console.report(if lint { report } else { report.without_lints() })
}

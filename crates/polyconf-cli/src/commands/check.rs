//! `polyconf check`.

use std::path::{Path, PathBuf};

use polyconf::Language;

use super::{data, form, laconfig, policy, schema, suzu};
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
    let results: Vec<Run> = args.files.iter().map(|path| check(path, args.lint, console)).collect();
    results.into_iter().collect()
}

fn check(path: &Path, lint: bool, console: &mut Console) -> Run {
    let Input { source, language } = input::any(console, path)?;
    let limits = console.limits();
    let report = match language {
        Language::CslSchema => schema::check(source, limits),
        Language::CslCore => policy::check(source, limits),
        Language::Laconfig => laconfig::check(source, limits),
        Language::Suzu => suzu::check(source, limits),
        Language::Ucfml => form::check(source, limits),
        _ => data::read(source, language, limits)
            .map_or_else(|report| report, |outcome| outcome.warnings),
    };
    console.report(report.into_iter().filter(|diagnostic| lint || !diagnostic.is_lint()).collect())
}

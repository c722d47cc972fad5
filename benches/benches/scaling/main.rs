//! Runs the command on inputs of one size and of ten times that, and prints how its time and
//! memory grow. Words on the command line choose rows by their names.

mod shapes;

use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use polyconf_benches::command::{self, Run};
use polyconf_benches::shape::Shape;
use polyconf_benches::{Filter, print};
use tempfile::TempDir;

const ROUNDS: usize = 11;
const MOST_GROWTH: f64 = 12.0;

fn main() -> Result<()> {
    let filter = Filter::from_arguments();
    let polyconf = command::build_polyconf("release")?;
    print::heading(&[
        "input", "n", "time", "at 10 n", "growth", "peak", "at 10 n", "growth", "12×",
    ])?;
    for shape in shapes::all().filter(|shape| filter.selects(shape.name)) {
        let folders = [shape.write(shape.size)?, shape.write(shape.size * 10)?];
        let [small, large] =
            command::fastest_runs(ROUNDS, &folders, |folder| run(&polyconf, shape, folder))
                .context(shape.name)?;
        let time_growth = large.seconds / small.seconds;
        let memory_growth = large.peak_bytes as f64 / small.peak_bytes as f64;
        print::row(&[
            shape.name,
            &shape.size.to_string(),
            &print::time(small.seconds),
            &print::time(large.seconds),
            &print::times(time_growth),
            &print::memory(small.peak_bytes),
            &print::memory(large.peak_bytes),
            &print::times(memory_growth),
            print::verdict(time_growth.max(memory_growth) <= MOST_GROWTH),
        ])?;
    }
    Ok(())
}

/// Runs the command, and makes sure that it did not end early for some other reason.
fn run(polyconf: &Path, shape: &Shape, folder: &TempDir) -> Result<Run> {
    let run = command::run(polyconf, shape.command, folder.path())?;
    let is_as_meant = match shape.error {
        Some(code) => run.status == Some(1) && run.errors.matches(code).count() >= 100,
        None => run.status == Some(0),
    };
    ensure!(is_as_meant, "the command ended with {:?}:\n{:.1000}", run.status, run.errors);
    Ok(run)
}

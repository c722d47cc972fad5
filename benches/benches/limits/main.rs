//! Runs a release and a debug build of the command on extreme inputs, under a cap on memory, and
//! prints how long each takes to end. Words on the command line choose rows by their names.

mod shapes;

use std::path::Path;

use anyhow::{Context as _, Result, ensure};
use polyconf_benches::command::{self, Run};
use polyconf_benches::shape::Shape;
use polyconf_benches::{Filter, print};

const ROUNDS: usize = 3;
const MOST_MEMORY: u64 = 2 << 30;
const MOST_SECONDS: f64 = 2.0;

fn main() -> Result<()> {
    let filter = Filter::from_arguments();
    let builds = [command::build_polyconf("release")?, command::build_polyconf("dev")?];
    print::heading(&["input", "n", "ends in", "peak", "release", "debug", "2 s"])?;
    for shape in shapes::all().iter().filter(|shape| filter.selects(shape.name)) {
        let folder = shape.write(shape.size)?;
        let [release, debug] =
            command::fastest_runs(ROUNDS, &builds, |build| run(build, shape, folder.path()))
                .context(shape.name)?;
        print::row(&[
            shape.name,
            &shape.size.to_string(),
            &ending(&release),
            &print::memory(release.peak_bytes),
            &print::time(release.seconds),
            &print::time(debug.seconds),
            print::verdict(release.seconds.max(debug.seconds) <= MOST_SECONDS),
        ])?;
    }
    Ok(())
}

/// Runs the command, and makes sure that it ended as it should.
fn run(polyconf: &Path, shape: &Shape, folder: &Path) -> Result<Run> {
    let run = command::run_within(MOST_MEMORY, polyconf, shape.command, folder)?;
    let is_as_meant = match shape.error {
        Some(code) => run.status == Some(1) && ending(&run).contains(code),
        None => run.status == Some(0),
    };
    ensure!(is_as_meant, "the command ended with {:?}:\n{:.1000}", run.status, run.errors);
    Ok(run)
}

/// The code of the first error, if there is one.
fn ending(run: &Run) -> String {
    let code = run.errors.split_once("error[").and_then(|(_, rest)| rest.split_once(']'));
    code.map_or("a result".to_owned(), |(code, _)| format!("`{code}`"))
}

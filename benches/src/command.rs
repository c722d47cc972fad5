//! Measures whole processes.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context as _, Result, ensure};

/// What a process did, and what that cost.
#[derive(Debug)]
pub struct Run {
    /// Its exit status.
    pub status: Option<i32>,
    /// The time from its start to its end.
    pub seconds: f64,
    /// Its largest resident size.
    pub peak_bytes: u64,
    /// What it wrote to standard error.
    pub errors: String,
}

/// Builds the `polyconf` command with a Cargo profile, and gives its path.
pub fn build_polyconf(profile: &str) -> Result<PathBuf> {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--profile", profile, "--package=polyconf-cli"])
        .arg("--message-format=json-render-diagnostics")
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(build.status.success(), "the command did not build");
    serde_json::Deserializer::from_slice(&build.stdout)
        .into_iter::<serde_json::Value>()
        .find_map(|message| message.ok()?["executable"].as_str().map(PathBuf::from))
        .context("cargo named no executable")
}

/// Runs `program` in `folder`, with the words of `arguments`.
pub fn run(program: impl AsRef<OsStr>, arguments: &str, folder: &Path) -> Result<Run> {
    measure(&[program.as_ref()], arguments, folder)
}

/// As [`run`], with at most `bytes` of address space.
pub fn run_within(bytes: u64, program: &Path, arguments: &str, folder: &Path) -> Result<Run> {
    let cap = format!("--as={bytes}");
    measure(&["prlimit".as_ref(), cap.as_ref(), program.as_ref()], arguments, folder)
}

/// The fastest of `rounds` runs of each of two things. They take turns, so that a slow spell of the
/// machine falls on both.
pub fn fastest_runs<T>(
    rounds: usize,
    pair: &[T; 2],
    run: impl Fn(&T) -> Result<Run>,
) -> Result<[Run; 2]> {
    let mut fastest = [run(&pair[0])?, run(&pair[1])?];
    for _ in 1..rounds {
        for (one, fastest) in pair.iter().zip(&mut fastest) {
            let next = run(one)?;
            if next.seconds < fastest.seconds {
                *fastest = next;
            }
        }
    }
    Ok(fastest)
}

fn measure(program: &[&OsStr], arguments: &str, folder: &Path) -> Result<Run> {
    // Linux counts the size of a parent toward its child's peak, so a small program must start it.
    let usage = folder.join("usage.txt");
    let start = Instant::now();
    let output = Command::new("time")
        .args(["--quiet", "--format=%M", "--output"])
        .arg(&usage)
        .args(program)
        .args(arguments.split_whitespace())
        .current_dir(folder)
        .stdout(Stdio::null())
        .output()
        .context("GNU `time` must be on the path")?;
    let seconds = start.elapsed().as_secs_f64();
    let kibibytes: u64 = fs::read_to_string(usage)?.trim().parse()?;
    Ok(Run {
        status: output.status.code(),
        seconds,
        peak_bytes: kibibytes * 1024,
        errors: String::from_utf8_lossy(&output.stderr).into_owned(),
    })
}

//! Prints the table of comparisons. Words on the command line choose rows by their ids.

use std::collections::BTreeMap;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Result, ensure};
use cpu_time::ProcessTime;
use polyconf_benches::inputs::policy;
use polyconf_benches::{Comparison, Filter, Side, Target, command, comparisons, print};

const ROUNDS: usize = 31;
/// Long enough to dwarf reading the clock, and short enough for the sides to meet the same noise.
const SECONDS_IN_A_TURN: f64 = 0.02;

/// What doing the work once costs.
#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    peak_bytes: u64,
}

fn main() -> Result<()> {
    let filter = Filter::from_arguments();
    let peaks = peaks(&filter)?;
    print::heading(&[
        "work", "peer", "our time", "its time", "speed-up", "our peak", "its peak", "target",
    ])?;
    for comparison in comparisons(&filter) {
        let (id, mut comparison) = comparison?;
        let costs: Vec<_> = median_seconds(&mut comparison)
            .into_iter()
            .zip(&peaks[id])
            .map(|(seconds, &peak_bytes)| Cost { seconds, peak_bytes })
            .collect();
        let mut work = comparison.work;
        for (peer, &theirs) in comparison.peers.iter().zip(&costs[1..]) {
            print_row(std::mem::take(&mut work), peer.side.name, costs[0], theirs, peer.targets)?;
        }
    }
    match env::var_os("CSLCORE") {
        Some(original) if filter.selects("policy-verify") => verify(&fs::canonicalize(original)?),
        _ => Ok(()),
    }
}

/// The peak heap of each side, by the id of its comparison.
fn peaks(filter: &Filter) -> Result<BTreeMap<String, Vec<u64>>> {
    let mut memory = Command::new(env!("CARGO_BIN_EXE_memory"));
    let output = memory.args(filter.words()).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "memory could not be measured");
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// The sides take turns, so that a busy moment on the machine falls on all of them.
fn median_seconds(comparison: &mut Comparison) -> Vec<f64> {
    let turns: Vec<u64> = comparison.sides().map(times_in_a_turn).collect();
    let mut samples = vec![Vec::new(); turns.len()];
    for _ in 0..ROUNDS {
        for ((side, &times), samples) in comparison.sides().zip(&turns).zip(&mut samples) {
            // Otherwise this side would pay for the caches and free lists that the last one left.
            side.run(1);
            samples.push(seconds(side, times) / times as f64);
        }
    }
    let median = |mut samples: Vec<f64>| {
        samples.sort_by(f64::total_cmp);
        samples[ROUNDS / 2]
    };
    samples.into_iter().map(median).collect()
}

fn times_in_a_turn(side: &mut Side) -> u64 {
    let mut times = 1;
    while seconds(side, times) < SECONDS_IN_A_TURN {
        times *= 2;
    }
    times
}

fn seconds(side: &mut Side, times: u64) -> f64 {
    let start = ProcessTime::now();
    side.run(times);
    start.elapsed().as_secs_f64()
}

/// Compares our command with that of the original CSL-Core, once, since that takes a minute.
fn verify(original: &std::path::Path) -> Result<()> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("sound.csl"), policy::with_rules(200))?;
    fs::write(folder.path().join("clash.csl"), policy::contradictory())?;
    let cost = |program, verb: &str| {
        let clash = command::run(program, &format!("{verb} clash.csl"), folder.path())?;
        ensure!(clash.status != Some(0), "`{verb}` accepts a contradiction");
        let sound = command::run(program, &format!("{verb} sound.csl"), folder.path())?;
        ensure!(sound.status == Some(0), "`{verb}` refuses a sound policy: {}", sound.errors);
        Ok(Cost { seconds: sound.seconds, peak_bytes: sound.peak_bytes })
    };
    let polyconf = command::build_polyconf("release")?;
    let ours = cost(polyconf.as_path(), "policy verify --solver embedded")?;
    let theirs = cost(original, "verify")?;
    let work = "verify 200 rules, embedded solver";
    print_row(work, "csl-core from PyPI", ours, theirs, &[Target::Speed(100.0)])
}

fn print_row(work: &str, peer: &str, ours: Cost, theirs: Cost, targets: &[Target]) -> Result<()> {
    let speed_up = theirs.seconds / ours.seconds;
    let verdict = |target: &Target| {
        let is_met = match *target {
            Target::Speed(times) => speed_up >= times,
            Target::HalfTheMemory => ours.peak_bytes * 2 < theirs.peak_bytes,
            Target::NoAllocation => ours.peak_bytes == 0,
        };
        format!("{target}: {}", print::verdict(is_met))
    };
    Ok(print::row(&[
        work,
        peer,
        &print::time(ours.seconds),
        &print::time(theirs.seconds),
        &print::times(speed_up),
        &print::memory(ours.peak_bytes),
        &print::memory(theirs.peak_bytes),
        &targets.iter().map(verdict).collect::<Vec<_>>().join("; "),
    ])?)
}

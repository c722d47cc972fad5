//! `polyconf policy`.

mod diagnostics;
mod output;
mod repl;
mod simulate;
mod states;
mod stream;
mod verify;

use std::path::{Path, PathBuf};

use csl_core::{Behavior, CheckOptions, EvaluateOptions, Policy, Solver};
use diag::Report;

use crate::console::{Console, Run, Stop};
use crate::input;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Prove that a policy's rules do not contradict each other
    Verify(verify::Args),
    /// Decide the states in `--input` or `--input-file`
    Simulate(DecideArgs),
    /// Decide states as you type them, one JSON object a line
    Repl(DecideArgs),
}

#[derive(clap::Args)]
pub struct DecideArgs {
    /// The policy
    #[arg(value_name = "POLICY")]
    file: PathBuf,
    /// One state, as a JSON object
    #[arg(long, value_name = "JSON", conflicts_with = "input_file", allow_hyphen_values = true)]
    input: Option<String>,
    /// A file with one object, an array of them or JSON Lines; `-` for standard input
    #[arg(long, value_name = "FILE")]
    input_file: Option<PathBuf>,
    /// Print one JSON object for each state
    #[arg(long)]
    json: bool,
    /// Take the states as one run, for BEFORE, AFTER and EVENTUALLY
    #[arg(long)]
    trace: bool,
    /// List violations, but allow every state
    #[arg(long)]
    dry_run: bool,
    /// Stop at the first violation of each state
    #[arg(long)]
    fast_fail: bool,
    /// For a rule that depends on a missing value
    #[arg(long, value_name = "BEHAVIOR", default_value = "block")]
    missing_key_behavior: BehaviorName,
    /// For a rule that depends on an ill-typed value or a zero divisor
    #[arg(long, value_name = "BEHAVIOR", default_value = "block")]
    evaluation_error_behavior: BehaviorName,
    /// For a value outside its declared domain
    #[arg(long, value_name = "BEHAVIOR", default_value = "block")]
    domain_behavior: BehaviorName,
    /// Load the policy without verifying it
    #[arg(long)]
    skip_verify: bool,
    /// The solver that verifies the policy
    #[arg(long, default_value = "auto")]
    solver: SolverName,
    /// Accepted for scripts written for the Python tool; it changes nothing
    #[arg(long)]
    no_raise: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum BehaviorName {
    Block,
    Warn,
    Ignore,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum SolverName {
    /// Z3 if there is a `z3` program on the path
    Auto,
    Embedded,
    Z3,
}

pub fn run(command: Command, console: &mut Console) -> Run {
    match command {
        Command::Verify(args) => verify::run(&args, console),
        Command::Simulate(args) => simulate::run(&args, console),
        Command::Repl(args) => repl::run(&args, console),
    }
}

/// Reads and checks a policy, and prints its errors or warnings.
fn load(console: &mut Console, path: &Path, options: CheckOptions) -> Run<Policy> {
    let parsed = csl_core::parse_with(input::source(console, path)?, console.limits());
    let policy =
        parsed.and_then(|ast| ast.check_with(options)).map_err(|report| fail(console, report))?;
    console.report(policy.warnings().clone())?;
    Ok(policy)
}

/// A solver that cannot be run is no fault of the policy.
fn fail(console: &mut Console, report: Report) -> Stop {
    let is_usage = report.iter().any(|diagnostic| diagnostic.code() == "policy::solver-failed");
    if is_usage { console.fail_usage(report) } else { console.fail(report) }
}

impl DecideArgs {
    fn load(&self, console: &mut Console) -> Run<Policy> {
        let options = CheckOptions::default().with_solver(self.solver.into());
        load(console, &self.file, options.with_skip_verification(self.skip_verify))
    }

    fn options(&self) -> EvaluateOptions {
        EvaluateOptions::default()
            .with_missing_key_behavior(self.missing_key_behavior.into())
            .with_evaluation_error_behavior(self.evaluation_error_behavior.into())
            .with_domain_behavior(self.domain_behavior.into())
            .with_dry_run(self.dry_run)
            .with_fast_fail(self.fast_fail)
    }
}

impl From<BehaviorName> for Behavior {
    fn from(name: BehaviorName) -> Self {
        match name {
            BehaviorName::Block => Self::Block,
            BehaviorName::Warn => Self::Warn,
            BehaviorName::Ignore => Self::Ignore,
        }
    }
}

impl From<SolverName> for Solver {
    fn from(name: SolverName) -> Self {
        match name {
            SolverName::Auto => Self::Auto,
            SolverName::Embedded => Self::Embedded,
            SolverName::Z3 => Self::Z3,
        }
    }
}

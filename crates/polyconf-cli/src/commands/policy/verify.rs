//! `polyconf policy verify`.

use std::path::PathBuf;

use csl_core::{CheckOptions, Finding, Policy, Proof, Solver, Verification, Witness};
use serde_json::json;

use super::SolverName;
use super::output::count;
use crate::console::{Console, Run};

#[derive(clap::Args)]
pub struct Args {
    /// The policy
    #[arg(value_name = "POLICY")]
    file: PathBuf,
    /// Print the findings as one JSON object
    #[arg(long)]
    json: bool,
    /// The solver
    #[arg(long, default_value = "auto")]
    solver: SolverName,
}

pub fn run(args: &Args, console: &mut Console) -> Run {
    let policy =
        super::load(console, &args.file, CheckOptions::default().with_skip_verification(true))?;
    let verification =
        policy.verify_with(args.solver.into()).map_err(|report| super::fail(console, report))?;
    let is_ok = console.report(verification.report()).is_ok();
    let describe = if args.json { as_json } else { for_a_person };
    console.print_line(&describe(&policy, &verification, is_ok))
}

fn for_a_person(policy: &Policy, verification: &Verification, is_ok: bool) -> String {
    let verdict = match (verification.is_ok(), is_ok) {
        (true, true) => "is consistent",
        (true, false) => "is consistent, but has warnings",
        (false, _) => "failed verification",
    };
    let (rules, findings) =
        (count(policy.rules().len(), "rule"), count(verification.findings().len(), "finding"));
    let mut lines = vec![format!("{} {verdict}: {rules}, {findings}", policy.name())];
    lines.extend(verification.formal().into_iter().flatten().map(|proof| {
        let answer = match (proof.holds(), proof.witness()) {
            (Some(true), _) => "is true in every declared state".to_owned(),
            (_, Some(witness)) => format!("blocks some states, such as {}", shortened(witness)),
            _ => "could not be proved or broken".to_owned(),
        };
        format!("  {} {}", proof.rule(), diag::printable(&answer))
    }));
    lines.join("\n")
}

/// A witness can hold a string of millions of characters. `--json` gives it whole.
fn shortened(witness: &Witness) -> String {
    const LONGEST: usize = 400;
    let text = witness.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Put together as text, because a witness has numbers that no JSON library keeps exact.
fn as_json(policy: &Policy, verification: &Verification, is_ok: bool) -> String {
    let witness =
        |witness: Option<&Witness>| witness.map_or_else(|| "{}".to_owned(), Witness::to_string);
    let finding = |it: &Finding| {
        let (kind, rules, witness) = (it.kind().name(), json!(it.rules()), witness(it.witness()));
        format!(r#"{{"kind":"{kind}","rules":{rules},"witness":{witness}}}"#)
    };
    let proof = |it: &Proof| {
        let (rule, holds, witness) = (json!(it.rule()), json!(it.holds()), witness(it.witness()));
        format!(r#"{{"rule":{rule},"holds":{holds},"witness":{witness}}}"#)
    };
    let (domain, findings) = (json!(policy.name()), array(verification.findings(), finding));
    let solver = if verification.solver() == Solver::Z3 { "z3" } else { "embedded" };
    let formal =
        verification.formal().map(|proofs| format!(r#","formal":{}"#, array(proofs, proof)));
    let formal = formal.unwrap_or_default();
    format!(
        r#"{{"ok":{is_ok},"domain":{domain},"solver":"{solver}","findings":{findings}{formal}}}"#
    )
}

fn array<T>(items: &[T], write: impl Fn(&T) -> String) -> String {
    format!("[{}]", items.iter().map(write).collect::<Vec<_>>().join(","))
}

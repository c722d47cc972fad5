//! Decisions and their totals, for a person and as JSON.

use std::collections::HashMap;

use csl_core::{Decision, Entry, Policy};
use serde_json::json;

pub fn as_json(decision: &Decision<'_>) -> String {
    let entries = |entries: &[Entry]| {
        let entry = |it: &Entry| {
            format!(r#"{{"rule":{},"message":{}}}"#, json!(it.rule()), json!(it.message()))
        };
        entries.iter().map(entry).collect::<Vec<_>>().join(",")
    };
    let (violations, warnings) = (entries(decision.violations()), entries(decision.warnings()));
    let (allowed, triggered) = (decision.is_allowed(), json!(decision.triggered()));
    format!(
        r#"{{"allowed":{allowed},"violations":[{violations}],"warnings":[{warnings}],"triggered_rule_ids":{triggered}}}"#
    )
}

/// `subject` says which state it is, and may be empty.
pub fn for_a_person(decision: &Decision<'_>, subject: &str) -> String {
    let verdict = match (decision.is_allowed(), decision.violations()) {
        (false, _) => "blocked",
        (true, []) => "allowed",
        (true, _) => "allowed in a dry run",
    };
    let mut text =
        if subject.is_empty() { verdict.to_owned() } else { format!("{subject}: {verdict}") };
    for (kind, entries) in [("violation", decision.violations()), ("warning", decision.warnings())]
    {
        text.extend(entries.iter().map(|entry| format!("\n  {kind}: {entry}")));
    }
    text
}

pub fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

const COLUMNS: [&str; 3] = ["triggered", "violations", "warnings"];

/// How often each rule was triggered, violated and warned of.
#[derive(Default)]
pub struct Tally {
    pub states: usize,
    pub blocked: usize,
    rows: Vec<(String, [usize; COLUMNS.len()])>,
    positions: HashMap<String, usize>,
}

impl Tally {
    pub fn new(policy: &Policy) -> Self {
        let mut tally = Self::default();
        for rule in policy.rules() {
            tally.row(rule);
        }
        tally
    }

    pub fn add(&mut self, decision: &Decision<'_>) {
        self.states += 1;
        self.blocked += usize::from(!decision.is_allowed());
        decision.triggered().into_iter().for_each(|rule| self.row(rule)[0] += 1);
        decision.violations().iter().for_each(|entry| self.row(entry.rule())[1] += 1);
        decision.warnings().iter().for_each(|entry| self.row(entry.rule())[2] += 1);
    }

    pub fn render(&self) -> String {
        let (states, allowed) = (count(self.states, "state"), self.states - self.blocked);
        let mut text = format!("\n{states}: {allowed} allowed, {} blocked\n", self.blocked);
        let width = self.rows.iter().map(|(name, _)| name.len()).fold("rule".len(), usize::max);
        let line = |name: &str, [triggered, violations, warnings]: [String; 3]| {
            let gap = " ".repeat(width - name.len());
            format!("{name}{gap}  {triggered:>9}  {violations:>10}  {warnings:>8}\n")
        };
        if !self.rows.is_empty() {
            text += &line("rule", COLUMNS.map(str::to_owned));
        }
        text.extend(
            self.rows.iter().map(|(name, counts)| line(name, counts.map(|it| it.to_string()))),
        );
        text
    }

    fn row(&mut self, name: &str) -> &mut [usize; COLUMNS.len()] {
        let position = self.positions.get(name).copied().unwrap_or_else(|| {
            self.positions.insert(name.to_owned(), self.rows.len());
            self.rows.push((name.to_owned(), Default::default()));
            self.rows.len() - 1
        });
        &mut self.rows[position].1
    }
}

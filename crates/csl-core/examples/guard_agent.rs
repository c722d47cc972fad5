//! Guards the tool calls of several agents, each on its own thread, with one policy.
//!
//! Run it with `cargo run -p csl-core --example guard_agent`.

#![expect(clippy::print_stdout, reason = "an example shows its results")]

use std::thread;

use csl_core::{Policy, Report, Source, Verdict};
use serde::Serialize;

#[derive(Serialize)]
#[serde(tag = "tool", rename_all = "snake_case")]
enum ToolCall {
    ReadFile { path: &'static str },
    WriteFile { path: &'static str, bytes: u64, in_workspace: bool },
    RunCommand { program: &'static str, timeout_seconds: Option<u32> },
}

fn main() -> Result<(), Report> {
    let source = Source::new("coding-agent.csl", include_str!("coding-agent.csl"));
    let policy = csl_core::parse(source)?.check()?;

    let plans = [
        (
            "editor",
            [
                ToolCall::ReadFile { path: "src/main.rs" },
                ToolCall::WriteFile { path: "../notes.txt", bytes: 120, in_workspace: false },
            ],
        ),
        (
            "tester",
            [
                ToolCall::RunCommand { program: "cargo", timeout_seconds: Some(300) },
                ToolCall::RunCommand { program: "cargo", timeout_seconds: None },
            ],
        ),
    ];
    thread::scope(|scope| {
        for (agent, calls) in &plans {
            scope.spawn(|| work(&policy, agent, calls));
        }
    });
    Ok(())
}

fn work(policy: &Policy, agent: &str, calls: &[ToolCall]) {
    // Each thread fills its own state again and again, and they all share the policy.
    let mut state = policy.state();
    for (number, call) in (1..).zip(calls) {
        state.bind(call);
        let decision = policy.evaluate(&state);
        match decision.verdict() {
            Verdict::Allow => println!("{agent}, call {number}: allowed"),
            Verdict::Block => {
                for violation in decision.violations() {
                    println!("{agent}, call {number}: {violation}");
                }
            }
        }
    }
}

//! `polyconf policy`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Folder, Output, run};

const LIMIT: &str = "DOMAIN Shop {
  VARIABLES { n: 0..9, note: String }
  STATE_CONSTRAINT small { ALWAYS THEN n < 5 }
  STATE_CONSTRAINT reaches_four { EVENTUALLY n == 4 THEN TRUE }
}";

const CONTRADICTORY: &str = "CONFIG { ENABLE_FORMAL_VERIFICATION: TRUE }
DOMAIN Shop {
  VARIABLES { n: Int, m: Int }
  STATE_CONSTRAINT low { WHEN m == 7 THEN n < m }
  STATE_CONSTRAINT high { ALWAYS THEN n > 2 * m }
}";

fn simulate(states: impl AsRef<[u8]>, flags: &[&str]) -> Output {
    let folder = Folder::with(&[("p.csl", LIMIT)]);
    folder.write("in.json", states);
    let args =
        ["policy", "simulate", "p.csl", "--input-file", "in.json", "--message-format", "short"];
    folder.run(&[&args, flags].concat())
}

fn verdicts(output: &Output) -> Vec<bool> {
    let verdict = |line| serde_json::from_str::<Value>(line).unwrap()["allowed"] == true;
    output.stdout.lines().map(verdict).collect()
}

fn verify(flags: &[&str], has_path: bool) -> Output {
    let folder = Folder::with(&[("p.csl", CONTRADICTORY)]);
    let mut command = folder.command(&[&["policy", "verify", "p.csl"], flags].concat());
    if !has_path {
        command.env("PATH", folder.path());
    }
    run(&mut command, "")
}

#[test]
fn a_contradiction_is_shown_at_both_rules_with_its_witness() {
    let output = verify(&["--solver", "embedded"], true);
    assert_eq!(output.status, 1);
    insta::assert_snapshot!(output.stderr + &output.stdout);
}

#[test]
fn without_z3_auto_is_the_embedded_solver() {
    let report: Value = serde_json::from_str(&verify(&["--json"], false).stdout).unwrap();
    assert_eq!(
        [&report["ok"], &report["domain"], &report["solver"]],
        [&json!(false), &json!("Shop"), &json!("embedded")]
    );
    assert_eq!(
        report["findings"],
        json!([{"kind": "contradiction", "rules": ["low", "high"], "witness": {"m": 7, "n": 0}}])
    );
    assert_eq!(report["formal"][1]["holds"], false);

    let output = verify(&["--solver", "z3"], false);
    assert_eq!(output.status, 2);
    insta::assert_snapshot!(output.stderr);
}

#[test]
#[ignore = "needs z3"]
fn with_z3_auto_is_z3() {
    let report: Value = serde_json::from_str(&verify(&["--json"], true).stdout).unwrap();
    assert_eq!(
        [&report["solver"], &report["findings"][0]["rules"]],
        [&json!("z3"), &json!(["low", "high"])]
    );
}

#[test]
fn a_contradictory_policy_runs_only_when_verification_is_skipped() {
    let folder = Folder::with(&[("p.csl", CONTRADICTORY)]);
    let args = ["policy", "simulate", "p.csl", "--input", r#"{"n": 1, "m": 0}"#];
    assert_eq!(folder.run(&args).status, 1);
    assert_eq!(folder.run(&[&args[..], &["--skip-verify"]].concat()).stdout, "allowed\n");
}

#[test]
fn a_person_sees_the_rule_the_values_and_the_counts() {
    let output = simulate("{\"n\": 1}\n{\"n\": 12}\n\n{}\n", &["--missing-key-behavior", "warn"]);
    assert_eq!(output.status, 10);
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn every_form_of_a_file_gives_the_same_states() {
    let lines = "{\"n\": 1, \"note\": \"}\\\"é\"}\n{\"n\": 7, \"more\": [{}]}";
    let array = format!("// two\n[{} /* ] */, ]", lines.replace('\n', ",\n"));
    let utf16: Vec<u8> =
        format!("\u{FEFF}{lines}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows_1252 = lines.chars().map(|letter| letter as u8).collect();
    let texts =
        [lines.to_owned(), array, lines.replace('\n', "\r\n\r\n"), format!("\u{FEFF}{lines}")];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16, windows_1252]) {
        assert_eq!(verdicts(&simulate(bytes, &["--json"])), [true, false]);
    }
}

#[test]
fn faulty_input_is_an_error_at_its_place() {
    let mut shown = String::new();
    for text in [
        "",
        "[]",
        "{}\n\n  7",
        "[{},\n [1]]",
        "[{} {}]",
        "[{}",
        "[{}] {}",
        "{}\n{\"n\": 1, \"n\": 2}",
        "{\"n\": NaN}",
        "{\"n\": 1\n{}",
        "{} /*",
    ] {
        let output = simulate(text, &["--json"]);
        assert_eq!(output.status, 1, "{text}");
        shown += &format!("{text:?}\n  {}", output.stderr);
    }
    insta::assert_snapshot!(shown);
    let folder = Folder::with(&[("p.csl", LIMIT)]);
    assert_eq!(folder.run(&["policy", "simulate", "p.csl"]).status, 1);
    assert_eq!(folder.run(&["policy", "simulate", "p.csl", "--input-file", "absent"]).status, 2);
}

#[test]
fn the_last_line_of_a_trace_carries_the_end_of_the_run() {
    assert_eq!(
        verdicts(&simulate("[{\"n\": 1}, {\"n\": 2}]", &["--json", "--trace"])),
        [true, false]
    );
    assert_eq!(verdicts(&simulate("{\"n\": 4} {\"n\": 2}", &["--json", "--trace"])), [true, true]);
}

#[test]
fn a_state_is_answered_before_the_next_is_written() {
    let folder = Folder::with(&[("p.csl", LIMIT)]);
    let mut command = folder.command(&["policy", "simulate", "p.csl", "--input-file", "-"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(output).lines();
    for line in 1..=2 {
        writeln!(input, r#"{{"n": 1}}"#).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), format!("line {line}: allowed"));
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_repl_goes_on_after_a_mistyped_line() {
    let folder = Folder::with(&[("p.csl", LIMIT)]);
    let mut command = folder.command(&["policy", "repl", "p.csl", "--trace"]);
    let output =
        run(&mut command, "{\"n\": 7}\n{n}\n\n:variables\n{\"n\": 1}\n:rules\n:quit\n{\"n\": 4}\n");
    assert_eq!(output.status, 1);
    insta::assert_snapshot!(output.stdout + &output.stderr);
}

#[test]
fn a_run_without_states_leaves_nothing_open() {
    let goal =
        "DOMAIN D { VARIABLES { done: Bool } STATE_CONSTRAINT r { EVENTUALLY done THEN TRUE } }";
    let folder = Folder::with(&[("p.csl", goal)]);
    let repl = |input| run(&mut folder.command(&["policy", "repl", "p.csl", "--trace"]), input);
    assert_eq!(repl("").status, 0);
    assert_eq!(repl("{\"done\": true}\n:end\n").status, 0);
    let failed = repl("{\"done\": false}\n:end\n");
    assert_eq!((failed.status, failed.stdout.matches("end of the run").count()), (10, 1));
}

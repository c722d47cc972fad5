//! What all commands share: languages, streams, flags and exit statuses.

use std::io::Read;
use std::process::Stdio;

use crate::support::{Folder, run};

#[test]
fn check_reports_every_file_and_the_gravest_status() {
    let folder =
        Folder::with(&[("a.toml", "a = "), ("b.json", "{}"), ("c.csl", "config C { a: strin; }")]);
    let output = folder.run(&["check", "--message-format", "short", "a.toml", "b.json", "c.csl"]);
    assert_eq!((output.status, output.stdout.as_str()), (1, ""));
    assert_eq!(
        output.stderr.lines().map(|line| &line[..8]).collect::<Vec<_>>(),
        ["a.toml:1", "c.csl:1:"]
    );
    assert_eq!(folder.run(&["check", "absent.toml", "a.toml"]).status, 2);
}

#[test]
fn lints_are_shown_only_when_asked_for() {
    let folder = Folder::with(&[("a.csl", "config A { extra: any{}; }")]);
    assert_eq!(folder.run(&["check", "--deny-warnings", "a.csl"]).stderr, "");
    assert_eq!(folder.run(&["check", "--lint", "a.csl"]).status, 0);
    assert_eq!(folder.run(&["check", "--lint", "--deny-warnings", "a.csl"]).status, 1);
}

#[test]
fn wrong_usage_has_status_2() {
    let folder = Folder::with(&[
        ("a.txt", "a = 1"),
        ("a.toml", "a = 1"),
        ("a.csl", "config A {}"),
        ("a.laconf", "a {}"),
    ]);
    let usages: [&[&str]; 5] = [
        &["eval", "a.txt"],
        &["eval", "-"],
        &["eval", "a.csl"],
        &["eval", "a.toml", "--tree"],
        &["eval", "--raw", "a.laconf", "a.toml"],
    ];
    let outputs = usages.map(|args| folder.run(args));
    assert_eq!(outputs.each_ref().map(|output| output.status), [2; 5]);
    insta::assert_snapshot!(outputs.map(|output| output.stderr).join("\n"));
}

#[test]
fn bad_arguments_are_json_if_that_was_asked_for() {
    let output = Folder::with(&[]).run(&["--message-format=json", "get", "a.toml"]);
    let diagnostic: serde_json::Value = serde_json::from_str(&output.stderr).unwrap();
    assert_eq!((output.status, diagnostic["code"].as_str()), (2, Some("cli::usage")));
    assert!(diagnostic["message"].as_str().unwrap().contains("<PATH>"));
}

#[test]
fn the_flag_gives_the_language_where_the_name_does_not() {
    let folder = Folder::with(&[("a.conf", "a = 1"), ("b.json", r#"{"b": 2}"#)]);
    let output = run(
        &mut folder.command(&["eval", "--lang", "toml", "--to", "yaml", "a.conf", "b.json", "-"]),
        "c = 3",
    );
    assert_eq!(output.stdout, "a: 1\nb: 2\nc: 3\n");
}

#[test]
fn colour_is_used_only_when_asked_for() {
    let folder = Folder::with(&[("a.json", "{")]);
    let is_coloured =
        |color| folder.run(&["check", "--color", color, "a.json"]).stderr.contains('\x1b');
    assert_eq!(["always", "auto", "never"].map(is_coloured), [true, false, false]);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let folder = Folder::with(&[("a.json", &format!("[{}0]", "12345,".repeat(50_000)))]);
    let mut child = folder
        .command(&["eval", "a.json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let folder = Folder::with(&[("a.json", "1")]);
    let full = std::fs::File::create("/dev/full").unwrap();
    let output = folder.command(&["eval", "a.json"]).stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    insta::assert_snapshot!(String::from_utf8(output.stderr).unwrap());
}

#[test]
fn the_limits_can_be_raised_and_lowered() {
    let folder =
        Folder::with(&[("deep.laconf", &format!("{}{}", "a{".repeat(1000), "}".repeat(1000)))]);
    folder.write("big.json", " ".repeat(2 << 20));
    assert!(folder.run(&["eval", "deep.laconf"]).stderr.contains("128 levels"));
    assert_eq!(folder.run(&["eval", "deep.laconf", "--max-depth", "1000"]).status, 0);
    let output = folder.run(&["check", "big.json", "--max-file-size", "1"]);
    assert_eq!((output.status, output.stderr.contains("1 MiB")), (1, true));
}

#[test]
fn small_data_that_makes_too_much_text_is_refused() {
    let repeated_name = format!("{{\"{}\": [{}{{}}]}}", "k".repeat(2000), "{}, ".repeat(2000));
    let indented = format!("{}{}1{}", "[".repeat(100), "1,".repeat(20_000), "]".repeat(100));
    let folder = Folder::with(&[("name.json", &repeated_name), ("deep.json", &indented)]);
    folder.write("block.suzu", "zeros: block{1000000}");
    for job in [
        "eval name.json --to toml",
        "eval name.json --to laconfig",
        "eval deep.json",
        "eval deep.json --to yaml",
        "get deep.json [0]",
        "eval block.suzu",
    ] {
        let job: Vec<_> = job.split(' ').collect();
        assert_eq!(folder.run(&job).status, 0, "{job:?}");
        let output = folder.run(&[&job[..], &["--max-file-size=1", "--max-expansion=1"]].concat());
        assert_eq!((output.status, output.stdout.as_str()), (1, ""), "{job:?}");
        assert!(output.stderr.contains("as text, the data expands past the limit of 1 MiB"));
    }
}

#[test]
fn get_prints_bare_or_converted() {
    let toml = "at = 2025-01-09T01:00:00.50+02:00\nwait = \"1m\"\nbig = 1e21\nwhole = 3.0\nkey = [1, 255]\n\"a.b\" = nan";
    let folder = Folder::with(&[("a.toml", toml)]);
    let get = |args: &[&str]| folder.run(&[&["get", "a.toml"], args].concat()).stdout;
    assert_eq!(get(&["at"]), "2025-01-09T01:00:00.50+02:00\n");
    assert_eq!(get(&["at", "--as", "datetime"]), "2025-01-08T23:00:00.5Z\n");
    assert_eq!(get(&["wait", "--as", "duration"]), "60000\n");
    assert_eq!(get(&["big", "--as", "float"]) + &get(&["whole", "--as", "float"]), "1e21\n3\n");
    assert_eq!(get(&["key", "--as", "bytes"]), "01ff\n");
    assert_eq!(get(&["\"a.b\""]), "NaN\n");
    assert_eq!(folder.run(&["get", "a.toml", "wait", "--as", "int"]).status, 1);
}

#[test]
fn layers_and_variables_are_validated_as_one() {
    let schema = "config A { db: { host: string; poolSize: number = 1; }; }";
    let folder = Folder::with(&[
        ("a.csl", schema),
        ("a.yaml", "db: {host: 1}"),
        ("b.laconf", "a { db { host=h } }"),
    ]);
    let mut command = folder
        .command(&["validate", "--schema", "a.csl", "--env", "A", "--print", "a.yaml", "b.laconf"]);
    let output = run(command.env("A_DB_POOL_SIZE", "18446744073709551615"), "");
    let printed: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(printed, serde_json::json!({"db": {"host": "h", "poolSize": u64::MAX}}));
}

#[test]
fn eval_lays_variables_over_laconfig() {
    let folder = Folder::with(&[("a.laconf", "a { db { Pool-Size=1 } }")]);
    let output = run(
        folder
            .command(&["eval", "a.laconf", "--env", "A", "--to", "yaml"])
            .env("A_DB__POOL_SIZE", "x"),
        "",
    );
    assert_eq!(output.stdout, "db:\n  Pool-Size: x\n");
}

#[test]
fn completions_name_the_commands() {
    assert!(Folder::with(&[]).run(&["completions", "bash"]).stdout.contains("validate"));
}

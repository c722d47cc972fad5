//! `polyconf form render`, and `check` on forms.

use std::process::Command;

use crate::support::{Folder, Output, root};

const TWO_FILES: &str = r#"
Body:
  [ Option:
      Title: "Volume"
      RefVar: volume
      Input:
        Number:
          URange: 11
          Default: 5
  ]
Template:
  [ ConFile:
      FilePath: UnixStyle: "~/.amp"
      Lines: [$volume]
  , ConFile:
      FileName: "presets/loud"
      Lines: ["11"]
  ]
"#;

fn example(folder: &Folder, name: &str, answers: &str, flag: &[&str]) -> Output {
    let [form, answers] = [name, answers].map(|name| root().join("docs/examples").join(name));
    let output = folder.run(
        &[
            &[
                "form",
                "render",
                form.to_str().unwrap(),
                "--answers",
                answers.to_str().unwrap(),
                "--deny-warnings",
            ],
            flag,
        ]
        .concat(),
    );
    assert_eq!(output.status, 0, "{output:?}");
    output
}

#[test]
fn several_files_print_under_their_names_or_as_json() {
    let folder = Folder::with(&[("amp.ucfml", TWO_FILES)]);
    assert_eq!(
        folder.run(&["form", "render", "amp.ucfml"]).stdout,
        "==> amp.conf <==\n5\n==> presets/loud <==\n11\n"
    );
    let json: serde_json::Value =
        serde_json::from_str(&folder.run(&["form", "render", "amp.ucfml", "--json"]).stdout)
            .unwrap();
    assert_eq!(
        json["files"][0],
        serde_json::json!({"name": "amp.conf", "unix_path": "~/.amp", "windows_path": null, "text": "5\n"})
    );
}

#[test]
fn out_writes_the_files_and_says_where_the_old_one_went() {
    let folder = Folder::with(&[
        ("amp.ucfml", TWO_FILES),
        ("a.toml", "volume = 9"),
        ("out/amp.conf", "3\n"),
    ]);
    let output =
        folder.run(&["form", "render", "amp.ucfml", "--answers", "a.toml", "--out", "out"]);
    assert_eq!((output.status, output.stdout.as_str()), (0, ""));
    assert!(output.stderr.contains("amp.conf.bak"), "{output:?}");
    assert_eq!(
        ["out/amp.conf", "out/amp.conf.bak", "out/presets/loud"].map(|name| folder.read(name)),
        ["9\n", "3\n", "11\n"]
    );
}

#[test]
fn any_error_means_that_nothing_is_written() {
    let folder = Folder::with(&[("amp.ucfml", TWO_FILES), ("a.toml", "volume = 12"), ("file", "")]);
    let status =
        |flags: &[&str]| folder.run(&[&["form", "render", "amp.ucfml"], flags].concat()).status;
    assert_eq!(status(&["--answers", "a.toml", "--out", "out"]), 1);
    assert_eq!(status(&["--install"]), 1);
    assert_eq!(status(&["--install", "--out", "out"]), 2);
    assert_eq!(status(&["--out", "file"]), 2);
    assert_eq!(status(&["--answers", "absent.json", "--out", "out"]), 2);
    assert_eq!(folder.path().read_dir().unwrap().count(), 3);
}

#[test]
fn check_and_render_both_go_on_after_a_syntax_error() {
    let folder = Folder::with(&[(
        "amp.ucfml",
        &TWO_FILES.replace("11\n", "11 dB\n").replace("$volume", "$volum"),
    )]);
    for command in [&["check"][..], &["form", "render"]] {
        let output = folder.run(&[command, &["amp.ucfml", "--message-format", "short"]].concat());
        assert_eq!((output.status, output.stderr.lines().count()), (1, 2), "{output:?}");
    }
}

#[test]
#[ignore = "needs git"]
fn git_reads_the_installed_example() {
    let folder = Folder::with(&[]);
    example(&folder, "gitconfig.ucfml", "gitconfig-answers.toml", &["--install"]);
    let get = |key| {
        let mut git = Command::new("git");
        git.current_dir(folder.path()).args(["config", "-f", ".gitconfig", "--get", key]);
        String::from_utf8(git.output().unwrap().stdout).unwrap()
    };
    assert_eq!(get("user.name"), "Your \"Nick\" Name\n");
    assert_eq!(get("alias.last"), "log -1 --format=\"%h # %s\"\n");
    assert_eq!(get("credential.helper"), "cache --timeout=900\n");
}

#[test]
fn the_ssh_example_uses_generated_and_conditional_options() {
    let text = example(&Folder::with(&[]), "ssh.ucfml", "ssh-answers.yaml", &[]).stdout;
    assert!(
        text.contains("    Port 2222\n    IdentityFile \"~/.ssh/work_ed25519\"\n\nHost pi\n"),
        "{text}"
    );
    assert!(text.contains("ServerAliveInterval 120\n"), "{text}");
}

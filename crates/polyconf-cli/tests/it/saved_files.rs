//! A file as people really save it reads like a clean one, in every language.

use std::fs;

use crate::support::{Folder, Output, root, run};

/// A command, with `{}` for the file, and the example to give it.
const JOBS: [(&[&str], &str); 5] = [
    (&["eval", "{}"], "bakery.suzu"),
    (&["eval", "--raw", "{}"], "shop.laconf"),
    (&["schema", "export", "{}"], "service.csl"),
    (&["policy", "verify", "--solver", "embedded", "--json", "{}"], "agent-tools.csl"),
    (&["check", "--lint", "{}"], "ssh.ucfml"),
];

/// A file of each language with a mistake on line 3, after text that is not ASCII.
const MISTAKES: [(&str, &str); 8] = [
    ("a.laconf", "// café\napp {\n\tname=\"é\" port }\n"),
    ("schema.csl", "// café\nconfig A {\n\t`é`: strin;\n}\n"),
    (
        "policy.csl",
        "// café\nDOMAIN A { VARIABLES { a: {\"é\"} }\n\tSTATE_CONSTRAINT r { WHEN a == \"é\" THEN b }\n}\n",
    ),
    ("a.suzu", "# café\na: 1\n\té: b\n"),
    ("a.ucfml", "-- café\nMeta:\n\tTitle: Concat: [\"é\", $b]\n"),
    ("a.json", "// café\n{\n\t\"é\": ?\n}\n"),
    ("a.yaml", "# café\na: 1\né: *b\n"),
    ("a.toml", "# café\na = 1\n\t\"é\" = ?\n"),
];

fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("byte-order mark", marked.clone().into()),
        ("UTF-16", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_be_bytes)),
        (
            "UTF-32",
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        ),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing blanks", text.replace('\n', " \t\n").into()),
        ("no final line end", text.trim_end().into()),
    ]
}

fn run_on(args: &[&str], name: &str, bytes: &[u8]) -> Output {
    let (folder, path) = (Folder::with(&[]), format!("réglages d'été/{name}"));
    folder.write(&path, bytes);
    let args: Vec<&str> = args.iter().map(|arg| if *arg == "{}" { &path } else { *arg }).collect();
    run(folder.command(&args).args(["--message-format", "short"]), "")
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    for (args, name) in JOBS {
        let text = fs::read_to_string(root().join("docs/examples").join(name)).unwrap();
        let clean = run_on(args, name, text.as_bytes());
        assert_eq!(clean.status, 0, "{name}: {}", clean.stderr);
        for (way, bytes) in variants(&text) {
            let saved = run_on(args, name, &bytes);
            assert_eq!(
                (&saved.stdout, &saved.stderr),
                (&clean.stdout, &clean.stderr),
                "{name}, {way}"
            );
        }
    }
}

#[test]
fn every_way_of_saving_gives_the_same_lines_and_columns() {
    for (name, text) in MISTAKES {
        let check = |bytes: &[u8]| run_on(&["check", "{}"], name, bytes).stderr;
        let clean = check(text.as_bytes());
        assert!(clean.contains(&format!("{name}:3:")) && clean.lines().count() == 1, "{clean}");
        // TOML itself forbids a lone CR.
        for (way, bytes) in
            variants(text).into_iter().filter(|(way, _)| (*way, name) != ("CR", "a.toml"))
        {
            assert_eq!(check(&bytes), clean, "{way}");
        }
        let windows_1252: Vec<u8> =
            text.chars().map(|character| u8::try_from(character).unwrap()).collect();
        let (warning, rest) = check(&windows_1252)
            .split_once('\n')
            .map(|(a, b)| (a.to_owned(), b.to_owned()))
            .unwrap();
        assert!(warning.contains("source::not-utf8"), "{warning}");
        assert_eq!(rest, clean);
    }
}

#[test]
fn curly_quotes_and_no_break_spaces_are_named() {
    let files = [
        ("a.laconf", "app { name=QUOTED port_=_1 }"),
        ("schema.csl", "config A { a:_string = QUOTED; }"),
        ("policy.csl", "DOMAIN A { VARIABLES { a:_{QUOTED} } }"),
        ("a.suzu", "a:_QUOTED"),
        ("a.ucfml", "Meta:_Title: QUOTED"),
        ("a.json", "{\"a\":_QUOTED}"),
        ("a.toml", "a =_QUOTED"),
    ];
    for (name, text) in files {
        let message = |quoted, space| {
            let folder =
                Folder::with(&[(name, &text.replace("QUOTED", quoted).replace('_', space))]);
            folder.run(&["check", name]).stderr
        };
        assert_eq!(message("\"two words\"", " "), "");
        assert!(message("“two words”", " ").contains("curly quote"), "{name}");
        assert!(message("\"two words\"", "\u{A0}").contains("no-break space"), "{name}");
    }
}

#[test]
fn a_markdown_fence_is_named() {
    for (name, text) in MISTAKES {
        for (way, bytes) in variants(&format!("\n```text\n{text}```\n")) {
            let errors = run_on(&["check", "{}"], name, &bytes).stderr;
            let is_named =
                errors.contains(&format!("{name}:2:1")) && errors.contains("Markdown code fence");
            assert!(is_named && errors.lines().count() == 1, "{name}, {way}: {errors}");
        }
    }
}

#[test]
fn colour_codes_are_named() {
    for (name, text) in MISTAKES {
        let coloured = text.replacen('\n', "\u{1B}[0m\n", 1);
        let folder = Folder::with(&[(name, &format!("\u{1B}[32m{coloured}"))]);
        let errors = folder.run(&["check", name]).stderr;
        assert!(errors.contains("terminal's colour code"), "{name}: {errors}");
    }
}

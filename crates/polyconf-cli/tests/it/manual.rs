//! The README and the manual say what the product does.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use polyconf::{Language, Limits};

use crate::support::{Folder, root, run};

/// Every file below `folder` with this extension.
fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("node_modules") {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|other| other == extension) {
            found.push(path);
        }
    }
    found
}

fn pages() -> Vec<(PathBuf, String)> {
    let paths = [
        files(&root().join("docs"), "md"),
        files(&root().join("crates"), "md"),
        vec![root().join("README.md")],
    ];
    paths
        .concat()
        .into_iter()
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The fenced blocks of a page: the word after the fence, and the content.
fn blocks(page: &str) -> impl Iterator<Item = (&str, String)> {
    page.split("\n```").skip(1).step_by(2).map(|block| {
        let (kind, content) = block.split_once('\n').unwrap();
        (kind, format!("{content}\n"))
    })
}

/// Splits a command line as a shell does, as far as the manual needs it.
fn words(line: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut quote = None;
    for character in line.chars() {
        match (quote, character) {
            (None, '\'' | '"') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            (None, ' ') => words.push(String::new()),
            _ => words.last_mut().unwrap().push(character),
        }
    }
    words
}

/// What a terminal shows for a command that is run from the root of the repository.
fn transcript(line: &str) -> String {
    let (variables, arguments) = line.split_once("polyconf ").unwrap();
    let folder = Folder::with(&[]);
    let mut command = folder.command(&[]);
    command
        .args(words(arguments))
        .envs(variables.split_whitespace().map(|pair| pair.split_once('=').unwrap()));
    // Without a path there is no `z3`, so the output is the same on every machine.
    let output = run(command.current_dir(root()).env("PATH", ""), "");
    output.stderr + &output.stdout
}

#[test]
fn every_command_prints_what_its_page_shows() {
    let mut commands = 0;
    for (path, page) in pages() {
        for (_, session) in blocks(&page).filter(|(kind, _)| *kind == "console") {
            for step in format!("\n{session}").split("\n$ ").skip(1) {
                let (line, shown) = step.split_once('\n').unwrap_or((step, ""));
                assert_eq!(
                    transcript(line).trim_end(),
                    shown.trim_end(),
                    "{}: {line}",
                    path.display()
                );
                commands += 1;
            }
        }
    }
    assert!(commands > 10);
}

#[test]
fn every_block_in_one_of_our_languages_is_well_formed() {
    let mut seen = BTreeSet::new();
    for (path, page) in pages() {
        for (kind, text) in blocks(&page) {
            let Some(language) =
                Language::from_name(kind).filter(|language| *language != Language::Json)
            else {
                continue;
            };
            let report = polyconf::check(text, language, Limits::default());
            assert!(!report.has_errors(), "{}:\n{}", path.display(), report.render());
            seen.insert(language.name());
        }
    }
    assert!(seen.is_superset(&["laconfig", "csl-schema", "csl-core", "suzu", "ucfml"].into()));
}

#[test]
fn every_example_file_passes_check() {
    let examples = root().join("docs/examples");
    let extensions: BTreeSet<_> =
        Language::ALL.iter().flat_map(|language| language.extensions()).collect();
    let paths: Vec<_> =
        extensions.into_iter().flat_map(|extension| files(&examples, extension)).collect();
    let output = run(Folder::with(&[]).command(&["check", "--deny-warnings"]).args(&paths), "");
    assert_eq!((output.status, output.stderr.as_str()), (0, ""));
}

#[test]
fn every_page_with_rust_in_it_is_a_doctest() {
    let list = fs::read_to_string(root().join("crates/manual/src/lib.rs")).unwrap();
    for (path, _) in pages().iter().filter(|(_, page)| page.contains("\n```rust")) {
        let name = path.strip_prefix(root()).unwrap().to_str().unwrap().replace('\\', "/");
        assert!(list.contains(&format!("\"{name}\"")), "{name} is not listed");
    }
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for (path, page) in pages() {
        let prose: String =
            page.split("\n```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            let is_fine = link.starts_with("http") || path.parent().unwrap().join(link).exists();
            assert!(is_fine, "{}: {link}", path.display());
        }
    }
}

/// The codes in a text that stand between `open` and `close`, such as `schema::unknown-key`.
fn codes(text: &str, open: &str, close: char) -> BTreeSet<String> {
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '-'))
    };
    let candidates = text.split(open).skip(1).filter_map(|rest| rest.split(close).next());
    let is_code = |code: &&str| {
        code.split_once("::").is_some_and(|(area, name)| is_word(area) && is_word(name))
    };
    candidates.filter(is_code).map(str::to_owned).collect()
}

fn codes_in_the_product() -> BTreeSet<String> {
    let sources = files(&root().join("crates"), "rs").into_iter().filter(|path| {
        let inside = path.strip_prefix(root()).unwrap().to_string_lossy();
        inside.contains("src") && inside.contains("diagnostics")
    });
    sources.flat_map(|path| codes(&fs::read_to_string(path).unwrap(), "\"", '"')).collect()
}

#[test]
fn the_page_of_codes_lists_exactly_those_of_the_product() {
    let listed =
        codes(&fs::read_to_string(root().join("docs/diagnostics.md")).unwrap(), "\n| `", '`');
    let differences: Vec<_> =
        listed.symmetric_difference(&codes_in_the_product()).cloned().collect();
    assert_eq!(differences, Vec::<String>::new());
}

#[test]
fn every_code_has_a_snapshot() {
    let snapshots = files(&root().join("crates"), "snap");
    let text: String = snapshots.iter().map(|path| fs::read_to_string(path).unwrap()).collect();
    let shown = codes(&text.replace(['[', ']', '"', '\n'], " "), " ", ' ');
    // No input causes the first, and the second takes a build without some feature.
    let without: Vec<_> = codes_in_the_product().difference(&shown).cloned().collect();
    assert_eq!(without, ["editor::internal", "load::not-built"]);
}

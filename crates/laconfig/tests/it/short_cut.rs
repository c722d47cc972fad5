//! The grammar's short cut for usual entries reads them as its general rule does.

const NAMES: [&str; 7] = ["a", "log-level", "7", "é", "a/b", "null", "'a b'"];
const GAPS: [&str; 4] = ["", " ", "\t\n ", "\r\n"];
const ENDS: [&str; 6] = ["", " ", "\r\n", "{}", "\n{ }", "// c\n"];
const VALUES: [&str; 16] = [
    "b",
    "-1.5",
    "a/b",
    "aé",
    "a#b",
    "null",
    "$(/$a)",
    "a$\"b\"",
    r#""""#,
    r#""a {=} b""#,
    r#""a\"b""#,
    r#""a\\""#,
    "\"a\rb\"",
    "\"a\nb\"",
    "\"a",
    "'a\"b'",
];

/// The tree, or the codes of the errors.
fn read(entry: &str) -> Result<String, Vec<&'static str>> {
    match laconfig::parse(format!("root {{ {entry} }}")) {
        Ok(ast) => Ok(ast.to_raw_tree().to_compact_string()),
        Err(report) => Err(report.errors().map(laconfig::Diagnostic::code).collect()),
    }
}

#[test]
fn a_comment_after_the_name_changes_nothing() {
    for (name, gap) in NAMES.iter().flat_map(|name| GAPS.map(|gap| (name, gap))) {
        let attributes = VALUES.iter().flat_map(|it| ENDS.map(|end| format!("={gap}{it}{end}")));
        for rest in attributes.chain(["{}".to_owned(), "=".to_owned()]) {
            // No short cut has a comment in it.
            let (usual, general) = (format!("{name}{gap}{rest}"), format!("{name}/**/{gap}{rest}"));
            assert_eq!(read(&usual), read(&general), "{usual:?}");
        }
    }
}

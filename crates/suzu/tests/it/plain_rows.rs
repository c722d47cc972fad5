//! The grammar's short cut for plain rows reads them as its general rule does.

const CELLS: [&str; 17] = [
    "",
    "7",
    "2.50",
    "1.2.3",
    "12px",
    "99999999999999999999",
    "true",
    "known",
    "é",
    "else",
    "\"\"",
    "\"a | b\"",
    r#""a\"b""#,
    "\"a\" \"b\"",
    "1 + 2",
    ":",
    "-1",
];

/// The data with the place of each cell, or else the errors.
fn read(row: &str) -> String {
    let text = format!("known: 1\nRow {{ a, b }}\nrows |=|Row {{\n| a | b |\n| 1 | 2 |\n{row}\n}}");
    match suzu::parse(text).and_then(|ast| ast.check()) {
        Ok(program) => {
            let document = program.evaluate();
            let place = |path| document.value().at(path).unwrap().span().range();
            format!("{:?} {:?}", document.value(), ["rows[1].a", "rows[1].b"].map(place))
        }
        Err(report) => report.to_string(),
    }
}

#[test]
fn a_comment_after_a_row_changes_nothing() {
    for (first, second) in CELLS.iter().flat_map(|first| CELLS.map(|second| (first, second))) {
        for row in [format!("|{first}|{second}|"), format!("|  {first}  | {second} | ")] {
            // No plain row has a comment after it.
            assert_eq!(read(&row), read(&format!("{row}# comment")), "{row}");
        }
    }
}

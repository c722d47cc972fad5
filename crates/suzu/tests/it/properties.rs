//! Seeded properties of generated files.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select, subsequence};
use proptest::test_runner::RngSeed;

use crate::{case_texts, evaluate};

/// A member of the generated schema, with what may stand in its cells.
#[derive(Debug)]
struct Member {
    name: &'static str,
    declared: &'static str,
    values: &'static [&'static str],
    /// What may follow a `:`.
    extensions: &'static [&'static str],
}

static MEMBERS: [Member; 6] = [
    Member {
        name: "level",
        declared: "integer = 3",
        values: &["0", "-17", "1 + 2", r"\xFF", "'|'", "outer"],
        extensions: &["", "+1", "*2", "-5", " / 2 + 1", "%7"],
    },
    Member {
        name: "share",
        declared: "decimal",
        values: &["5", "0.25", "7 / 2"],
        extensions: &["", "/2", "*1.5"],
    },
    Member {
        name: "名前",
        declared: r#"sequence = "x""#,
        values: &[r#""""#, r#""a | b # c""#, r#""\"\255""#],
        extensions: &["", r#"+ "|""#],
    },
    Member {
        name: "if",
        declared: "boolean",
        values: &["true", "(false || true)", "1 > 2"],
        extensions: &["", "== false", "&& true"],
    },
    Member {
        name: "tags",
        declared: "list{byte}",
        values: &["[]", "[1, 2]", "[9; 2]"],
        extensions: &["", "+ [3]"],
    },
    Member {
        name: "spare",
        declared: "option{decimal}",
        values: &["none", "4"],
        extensions: &[""],
    },
];

#[derive(Clone, Debug)]
enum Cell {
    Empty,
    Value(Index),
    Repeat(Index),
}

fn cell() -> impl Strategy<Value = Cell> {
    prop_oneof![1 => Just(Cell::Empty), 2 => any::<Index>().prop_map(Cell::Value), 3 => any::<Index>().prop_map(Cell::Repeat)]
}

/// Writes the rows as a table, and as records in which each `:` is replaced by the text above it.
fn write_both(columns: &[&Member], rows: &[Vec<Cell>], base: &str) -> (String, String) {
    let names: Vec<_> = columns.iter().map(|member| member.name).collect();
    let (mut table, mut records) =
        (format!("|=|{base} {{\n| {} |\n", names.join(" | ")), "[\n".to_owned());
    let mut above = vec![String::new(); columns.len()];
    for (number, row) in rows.iter().enumerate() {
        records += &format!("{base}.{{ ");
        for ((member, cell), above) in columns.iter().zip(row).zip(&mut above) {
            let (written, meant) = match cell {
                Cell::Repeat(pick) if number > 0 => {
                    let extension = pick.get(member.extensions);
                    (format!(":{extension}"), format!("({above}){extension}"))
                }
                Cell::Value(pick) | Cell::Repeat(pick) => {
                    ((*pick.get(member.values)).to_owned(), (*pick.get(member.values)).to_owned())
                }
                Cell::Empty => (String::new(), format!("{base}.{{ }}.{}", member.name)),
            };
            if !written.is_empty() {
                records += &format!("{}: {meant}, ", member.name);
            }
            table += &format!("| {written} ");
            *above = meant;
        }
        table += "|\n";
        records += "}\n";
    }
    (table + "}", records + "]")
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(0x5020),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn a_table_equals_its_rows_written_as_records(
        columns in subsequence(MEMBERS.iter().collect::<Vec<_>>(), 1..=MEMBERS.len()).prop_shuffle(),
        rows in vec(vec(cell(), MEMBERS.len()), 0..10),
        base in select(&["Row", "template"][..]),
    ) {
        let members: String = MEMBERS.iter().map(|member| format!("{} :{}\n", member.name, member.declared)).collect();
        let prelude = format!("outer: 11\nRow {{ {members} }}\ntemplate: Row.{{ level: -2, share: 9, tags: [8] }}\n");
        let (table, records) = write_both(&columns, &rows, base);
        let (table, records) = (evaluate(format!("{prelude}rows {table}")), evaluate(format!("{prelude}rows: {records}")));
        prop_assert_eq!(table.value(), records.value());
    }
}

const PIECES: &[&str] = &[
    "", "(", ")", "[", "]", "{", "}", ".{", "|", "||", "|=|", ":", ",", ";", "=", ".", "\n", "\"",
    "'", "\\", "#", "@", "+", "-", "&", "é", " if ", " else ", " Row ", " Rows ", "list{", "0",
];

proptest! {
    #![proptest_config(config(4000))]

    /// The grammar recovers from anything, and a failure always comes with its reason.
    #[test]
    fn a_damaged_file_gives_data_or_errors(
        mut text in select(case_texts()),
        edits in vec((any::<Index>(), 0..3_usize, select(PIECES)), 1..4),
    ) {
        for (at, length, piece) in edits {
            let start = text.floor_char_boundary(at.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + length), piece);
        }
        let report = suzu::check(&text);
        prop_assert!(report.iter().all(|found| found.code() != "limit::depth"), "{text}");
        prop_assert_eq!(report.has_errors(), suzu::parse(&text).and_then(|ast| ast.check()).is_err());
    }
}

//! Ordinary inputs, and those that tend to take quadratic time.

use polyconf_benches::inputs::catalog::Catalog;
use polyconf_benches::inputs::fleet::{self, Fleet};
use polyconf_benches::inputs::{each, form, policy};
use polyconf_benches::shape::Shape;

pub fn all() -> impl Iterator<Item = &'static Shape> {
    [LACONFIG, SCHEMA, POLICY, SUZU, UCFML].into_iter().flatten()
}

const LACONFIG: &[Shape] = &[
    Shape {
        name: "Laconfig: services",
        size: fleet::IN_1_MB,
        command: "eval a.laconf",
        files: |n| vec![Fleet::new(n).to_laconfig()],
        error: None,
    },
    Shape {
        name: "Laconfig: siblings that each refer to the next",
        size: 10_000,
        command: "eval a.laconf",
        files: |n| {
            let siblings = each(0..n, |i| format!("s{i} {{ v=$(/s{}/$v) }}\n", i + 1));
            vec![format!("app {{\n{siblings}s{n} {{ v=1 }}\n}}\n")]
        },
        error: None,
    },
    Shape {
        name: "Laconfig: siblings that are all overridden",
        size: 10_000,
        command: "eval a.laconf b.laconf",
        files: |n| {
            let route = |i, port| format!("route {{ name=r{i} port={port} }}\n");
            [80, 443].map(|port| format!("app {{\n{}}}\n", each(0..n, |i| route(i, port)))).into()
        },
        error: None,
    },
    Shape {
        name: "Laconfig: errors, misspelt references",
        size: 10_000,
        command: "eval a.laconf",
        files: |n| {
            vec![format!("app {{\n{}}}\n", each(0..n, |i| format!("port{i}=$(!$prot{i})\n")))]
        },
        error: Some("laconfig::"),
    },
];

const SCHEMA: &[Shape] = &[
    Shape {
        name: "schema: services in JSON",
        size: fleet::IN_1_MB,
        command: "validate --schema a.csl a.json",
        files: |n| vec![fleet::SCHEMA.to_owned(), Fleet::new(n).to_json()],
        error: None,
    },
    Shape {
        name: "schema: services in TOML",
        size: fleet::IN_1_MB,
        command: "validate --schema a.csl a.toml",
        files: |n| vec![fleet::SCHEMA.to_owned(), Fleet::new(n).to_toml()],
        error: None,
    },
    Shape {
        name: "schema: keys that each require the next",
        size: 2_000,
        command: "validate --schema a.csl a.yaml",
        files: |n| {
            let keys = each(0..n + 1, |i| format!("k{i}?: number;\n"));
            let rules = each(0..n, |i| format!("requires k{i} => k{};\n", i + 1));
            let schema = format!("config A {{\n{keys}constraints {{\n{rules}}};\n}}\n");
            vec![schema, each(0..n + 1, |i| format!("k{i}: {i}\n"))]
        },
        error: None,
    },
    Shape {
        name: "schema: `subset` of long arrays",
        size: 10_000,
        command: "validate --schema a.csl a.yaml",
        files: |n| {
            let schema = "config A {
                used: { id: string; }[];
                known: { id: string; }[];
                constraints { validate subset(used, known, [id]); };
            }";
            let used = each(0..n, |i| format!("- id: item{}\n", n - 1 - i));
            let known = each(0..n, |i| format!("- id: item{i}\n"));
            vec![schema.to_owned(), format!("used:\n{used}known:\n{known}")]
        },
        error: None,
    },
    Shape {
        name: "schema: errors, misspelt keys",
        size: 10_000,
        command: "validate --schema a.csl a.yaml",
        files: misspelt_keys,
        error: Some("schema::unknown-key"),
    },
    Shape {
        name: "schema: errors on one line, all printed as JSON",
        size: 10_000,
        command: "validate --message-format json --schema a.csl a.json",
        files: |n| {
            let ports = each(0..n, |_| "\"é\", ".to_owned());
            vec!["config A { ports: number[]; }".to_owned(), format!("{{\"ports\": [{ports}1]}}")]
        },
        error: Some("schema::"),
    },
];

fn misspelt_keys(n: usize) -> Vec<String> {
    let keys = each(0..n, |i| format!("port{i}?: number;\n"));
    vec![format!("config A {{\n{keys}}}\n"), each(0..n, |i| format!("prot{i}: 1\n"))]
}

const POLICY: &[Shape] = &[
    Shape {
        name: "policy: rules to check",
        size: 2_000,
        command: "check a.csl",
        files: |n| vec![policy::with_rules(n)],
        error: None,
    },
    Shape {
        name: "policy: rules to verify",
        size: 20,
        command: "policy verify --solver embedded a.csl",
        files: |n| vec![policy::with_rules(n)],
        error: None,
    },
    Shape {
        name: "policy: many rules to verify",
        size: 200,
        command: "policy verify --solver embedded a.csl",
        files: |n| vec![policy::with_rules(n)],
        error: None,
    },
    Shape {
        name: "policy: calls to decide",
        size: 10_000,
        command: "policy simulate a.csl --dry-run --input-file a.jsonl",
        files: |n| {
            let lines = policy::calls(n).iter().map(|call| format!("{call}\n")).collect();
            vec![policy::CSL.to_owned(), lines]
        },
        error: None,
    },
    Shape {
        name: "policy: errors, misspelt variables",
        size: 10_000,
        command: "check a.csl",
        files: |n| {
            let variables = each(0..n, |i| format!("port{i}: Nat\n"));
            let rules =
                each(0..n, |i| format!("STATE_CONSTRAINT r{i} {{ ALWAYS THEN prot{i} > 0 }}\n"));
            vec![format!("DOMAIN A {{\nVARIABLES {{\n{variables}}}\n{rules}}}\n")]
        },
        error: Some("policy::"),
    },
];

const SUZU: &[Shape] = &[
    Shape {
        name: "Suzu: rows",
        size: 10_000,
        command: "eval a.suzu",
        files: |n| vec![Catalog::new(n).to_suzu()],
        error: None,
    },
    Shape {
        name: "Suzu: a chain of repeats",
        size: 10_000,
        command: "eval a.suzu",
        files: |n| {
            let rows = "| :+1 | : |\n".repeat(n);
            let record = "Row { id :natural, shelf :sequence }";
            vec![format!("{record}\nrows |=|Row {{\n| id | shelf |\n| 0 | \"back\" |\n{rows}}}\n")]
        },
        error: None,
    },
    Shape {
        name: "Suzu: siblings that each refer to the last",
        size: 10_000,
        command: "eval a.suzu",
        files: |n| vec![format!("v0: 0\n{}", each(0..n, |i| format!("v{}: v{i} + 1\n", i + 1)))],
        error: None,
    },
    Shape {
        name: "Suzu: errors, misspelt names",
        size: 10_000,
        command: "check a.suzu",
        files: |n| vec![each(0..n, |i| format!("port{i}: 1\nnext{i}: prot{i}\n"))],
        error: Some("suzu::"),
    },
];

const RENDER: &str = "form render a.ucfml --answers a.toml";

const UCFML: &[Shape] = &[
    Shape {
        name: "UCFML: options",
        size: 1_000,
        command: RENDER,
        files: |n| vec![form::text(n), form::answers(n, 80)],
        error: None,
    },
    Shape {
        name: "UCFML: options that each default to the next",
        size: 1_000,
        command: RENDER,
        files: |n| {
            let options = each(0..n, |i| number_option(i, &format!("$port{}", i + 1)));
            vec![small_form(&(options + &number_option(n, "1")), "[$port0]"), String::new()]
        },
        error: None,
    },
    Shape {
        name: "UCFML: a long `Repeat`",
        size: 100_000,
        command: RENDER,
        files: |n| {
            let lines = format!("\n        Repeat:\n          Len: {n}\n          Val: $port0");
            vec![small_form(&number_option(0, "1"), &lines), String::new()]
        },
        error: None,
    },
    Shape {
        name: "UCFML: errors, misspelt names",
        size: 10_000,
        command: "check a.ucfml",
        files: |n| vec![small_form(&each(0..n, |i| number_option(i, &format!("$prot{i}"))), "[]")],
        error: Some("form::"),
    },
];

fn number_option(index: usize, default: &str) -> String {
    format!(
        "Option:\n      Title: \"Port\"\n      RefVar: port{index}\n      Input:\n        \
         Number:\n          Default: {default}\n  , "
    )
}

fn small_form(options: &str, lines: &str) -> String {
    format!("Body:\n  [ {options}]\nTemplate:\n  [ ConFile:\n      Lines: {lines}\n  ]\n")
}

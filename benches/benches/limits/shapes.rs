//! Inputs that are as deep, as long or as explosive as they can be made.

use polyconf_benches::inputs::each;
use polyconf_benches::shape::{Files, Shape};

const MANY: usize = 100_000;
const UNCLOSED: usize = 60;
const DOUBLINGS: usize = 50;

const DEPTH: Option<&str> = Some("limit::depth");
const EXPANSION: Option<&str> = Some("limit::expansion");

pub fn all() -> Vec<Shape> {
    [laconfig(), schema(), policy(), suzu(), ucfml(), data()].into_iter().flatten().collect()
}

/// Makes the shapes that one command reads.
fn read_by(
    command: &'static str,
) -> impl Fn(&'static str, usize, Option<&'static str>, Files) -> Shape {
    move |name, size, error, files| Shape { name, size, command, files, error }
}

fn nest(open: &str, inside: &str, close: &str, levels: usize) -> String {
    format!("{}{inside}{}", open.repeat(levels), close.repeat(levels))
}

fn laconfig() -> Vec<Shape> {
    fn app(entries: String) -> Vec<String> {
        vec![format!("app {{\n{entries}}}\n")]
    }
    let shape = read_by("eval a.laconf");
    vec![
        shape("Laconfig: nested sections", MANY, DEPTH, |n| app(nest("s{", "", "}", n))),
        shape("Laconfig: unclosed sections", UNCLOSED, Some("unclosed"), |n| app("s{".repeat(n))),
        shape("Laconfig: references", MANY, None, |n| {
            app(each(0..n, |i| format!("a{i}=$($a{})\n", i + 1)) + &format!("a{n}=end\n"))
        }),
        shape("Laconfig: references in a circle", MANY, Some("reference-cycle"), |n| {
            app(each(0..n, |i| format!("a{i}=$($a{})\n", (i + 1) % n)))
        }),
        shape("Laconfig: variables that double", DOUBLINGS, EXPANSION, |n| {
            app(each(0..n, |i| format!("a{}=$($a{i})$($a{i})\n", i + 1)) + "a0=x\n")
        }),
        shape("Laconfig: copies that double", DOUBLINGS, EXPANSION, |n| {
            let twice = |i| format!("_include {{ copy=/s{i} }}\n").repeat(2);
            app(each(0..n, |i| format!("s{} {{\n{}}}\n", i + 1, twice(i))) + "s0 { x { } }\n")
        }),
        shape("Laconfig: includes that double", DOUBLINGS, EXPANSION, |n| {
            let twice = |i| format!("_include {{ file={i}.inc }}\n").repeat(2);
            (1..=n).flat_map(|i| app(twice(i))).chain(app("x { }".to_owned())).collect()
        }),
        shape("Laconfig: nesting one copy at a time", 300, DEPTH, |n| {
            let copy = |i| format!("s{} {{ _include {{ name=s copy=/s{i} }} }}\n", i + 1);
            app(each(0..n, copy) + "s0 { }\n")
        }),
    ]
}

fn schema() -> Vec<Shape> {
    fn key(kind: String) -> Vec<String> {
        vec![format!("config A {{ a: {kind}; }}\n"), r#"{"a": 1}"#.to_owned()]
    }
    fn rule(condition: String) -> Vec<String> {
        key(format!("number; constraints {{ validate {condition}; }}"))
    }
    let shape = read_by("validate --schema a.csl a.json");
    vec![
        shape("schema: nested tables", MANY, DEPTH, |n| key(nest("{a:", "number", ";}", n))),
        shape("schema: nested arrays", MANY, DEPTH, |n| key(nest("", "number", "[]", n))),
        shape("schema: nested brackets", MANY, DEPTH, |n| rule(nest("(", "a", ")", n))),
        shape("schema: unclosed brackets", UNCLOSED, Some("schema::"), |n| rule("(".repeat(n))),
        shape("schema: `+`", MANY, DEPTH, |n| rule(nest("", "a", " + 1", n) + " > 0")),
        shape("schema: `&&`", MANY, None, |n| rule(nest("", "a", " && a", n))),
        shape("schema: comparisons joined by or", MANY / 2, None, |n| {
            rule(each(0..n, |i| format!("a == {i} || ")) + "false")
        }),
        shape("schema: negations", MANY, DEPTH, |n| rule(nest("!", "a", "", n))),
        shape("schema: `?:`", MANY / 2, DEPTH, |n| rule(nest("a ? a : ", "a", "", n))),
        shape("schema: steps of a path", MANY, DEPTH, |n| rule(nest("a.", "a", "", n))),
        shape("schema: members of a union", MANY, None, |n| {
            key(each(0..n, |i| format!("{i} | ")) + "boolean")
        }),
    ]
}

fn policy() -> Vec<Shape> {
    fn rule(then: String) -> Vec<String> {
        let variables = "VARIABLES { a: 0..1000000, b: BOOLEAN }";
        let policy =
            format!("DOMAIN A {{ {variables} STATE_CONSTRAINT r {{ ALWAYS THEN {then} }} }}");
        vec![policy, r#"{"a": 1, "b": true}"#.to_owned()]
    }
    let shape = read_by("policy simulate a.csl --input-file a.json");
    vec![
        shape("policy: nested brackets", MANY, DEPTH, |n| rule(nest("(", "b", ")", n))),
        shape("policy: unclosed brackets", UNCLOSED, Some("policy::"), |n| rule("(".repeat(n))),
        shape("policy: `+`", MANY, DEPTH, |n| rule(nest("", "a", " + 1", n) + " > 0")),
        shape("policy: `AND`", MANY, None, |n| rule(nest("", "b", " AND b", n))),
        shape("policy: comparisons joined by `OR`", MANY / 2, None, |n| {
            rule(each(0..n, |i| format!("a == {i} OR ")) + "b")
        }),
        shape("policy: `NOT`", MANY, DEPTH, |n| rule(nest("NOT ", "b", "", n))),
        shape("policy: `-`", MANY, DEPTH, |n| rule(nest("-", "a > 0", "", n))),
    ]
}

fn suzu() -> Vec<Shape> {
    fn value(expression: String) -> Vec<String> {
        vec![format!("a: {expression}\n")]
    }
    let shape = read_by("eval a.suzu");
    vec![
        shape("Suzu: nested brackets", MANY, DEPTH, |n| value(nest("[", "1", "]", n))),
        shape("Suzu: unclosed brackets", UNCLOSED, Some("unclosed"), |n| value("[".repeat(n))),
        shape("Suzu: `+`", MANY, None, |n| value(nest("", "0", " + 1", n))),
        shape("Suzu: `&&`", MANY, None, |n| value(nest("", "true", " && true", n))),
        shape("Suzu: negations", MANY, None, |n| value(nest("!", "true", "", n))),
        shape("Suzu: `else if`", MANY, None, |n| {
            value(nest("if false { 0 } else ", "{ 1 }", "", n))
        }),
        shape("Suzu: references", MANY, None, |n| {
            value("0\nv0: a\n".to_owned() + &each(0..n, |i| format!("v{}: v{i}\n", i + 1)))
        }),
        shape("Suzu: texts that double", DOUBLINGS, EXPANSION, |n| {
            value(nest("", "\"x\"", "\na = a + a", n))
        }),
        shape("Suzu: lists that double", DOUBLINGS, EXPANSION, |n| {
            value(nest("", "[1]", "\na = a + a", n))
        }),
        shape("Suzu: tuples that double", DOUBLINGS, EXPANSION, |n| {
            value(nest("", "var", "\na = (a, a)", n))
        }),
        shape("Suzu: nesting one statement at a time", MANY / 10, DEPTH, |n| {
            value(nest("", "var", "\na = [a]", n))
        }),
        shape("Suzu: a fill", 1_000_000, None, |n| value(format!("[1; {n}]"))),
        shape("Suzu: a huge fill", 1_000_000_000, EXPANSION, |n| value(format!("[1; {n}]"))),
        shape("Suzu: a huge block", 1_000_000_000, EXPANSION, |n| value(format!("block{{{n}}}"))),
    ]
}

fn ucfml() -> Vec<Shape> {
    fn lines(value: String) -> Vec<String> {
        vec![format!("Template: [ConFile: Lines:\n{:22}{value}]\n", "")]
    }
    /// Options that each have the default that `link` makes of a reference to the next.
    fn chain(length: usize, link: fn(String) -> String) -> Vec<String> {
        let option = |i, default: String| {
            format!(
                "Option:\n Title: \"T\"\n RefVar: o{i}\n Input: TextInput: Default: {default},\n"
            )
        };
        let options = each(0..length, |i| option(i, link(format!("$o{}", i + 1))));
        let last = option(length, "\"x\"".to_owned());
        vec![format!("Body: [\n{options}{last}]\nTemplate: [ConFile: Lines: [$o0]]\n")]
    }
    fn repeat(length: usize) -> Vec<String> {
        lines(format!("[Inset: Repeat:\n{0:40}Len: {length}\n{0:40}Val: 1]", ""))
    }
    let shape = read_by("form render a.ucfml");
    vec![
        shape("UCFML: nested brackets", MANY, DEPTH, |n| lines(nest("[", "", "]", n))),
        shape("UCFML: unclosed brackets", UNCLOSED, Some("unclosed"), |n| lines("[".repeat(n))),
        shape("UCFML: nested tags", MANY, DEPTH, |n| lines(nest("Reverse: ", "[]", "", n))),
        shape("UCFML: references", MANY, None, |n| chain(n, |next| next)),
        shape("UCFML: texts that double", DOUBLINGS, EXPANSION, |n| {
            chain(n, |next| format!("Concat: [{next}, {next}]"))
        }),
        shape("UCFML: sed commands that double", DOUBLINGS, EXPANSION, |n| {
            let commands = "s/.*/&&/;".repeat(n);
            lines(format!("[SedExp:\n{0:40}Source: \"x\"\n{0:40}SedCmd: \"{commands}\"]", ""))
        }),
        shape("UCFML: a `Repeat`", 1_000_000, None, repeat),
        shape("UCFML: a huge `Repeat`", 1_000_000_000, EXPANSION, repeat),
    ]
}

fn data() -> Vec<Shape> {
    let [json, toml, yaml] = ["eval a.json", "eval a.toml", "eval a.yaml"].map(read_by);
    vec![
        json("JSON: nested brackets", MANY, DEPTH, |n| vec![nest("[", "", "]", n)]),
        json("JSON: unclosed brackets", UNCLOSED, Some("json::"), |n| vec!["[".repeat(n)]),
        toml("TOML: nested brackets", MANY, DEPTH, |n| {
            vec![format!("a={}", nest("[", "", "]", n))]
        }),
        toml("TOML: unclosed brackets", UNCLOSED, Some("toml::"), |n| vec![nest("", "a=", "[", n)]),
        toml("TOML: a dotted key", MANY, DEPTH, |n| vec![nest("a.", "a=1", "", n)]),
        yaml("YAML: nested brackets", MANY, DEPTH, |n| vec![nest("[", "", "]", n)]),
        yaml("YAML: nested items", MANY, DEPTH, |n| vec![nest("- ", "1", "", n)]),
        yaml("YAML: unclosed brackets", UNCLOSED, Some("yaml::"), |n| vec!["[".repeat(n)]),
        yaml("YAML: references, each merging the last", MANY, DEPTH, |n| {
            let merges = each(0..n, |i| format!("- &a{} {{<<: *a{i}}}\n", i + 1));
            vec![format!("- &a0 {{x: 1}}\n{merges}")]
        }),
        yaml("YAML: aliases that double", DOUBLINGS, EXPANSION, |n| {
            let pairs = each(0..n, |i| format!("a{0}: &a{0} [*a{i}, *a{i}]\n", i + 1));
            vec![format!("a0: &a0 x\n{pairs}")]
        }),
        yaml("YAML: nesting one alias at a time", MANY, DEPTH, |n| {
            let lists = each(0..n, |i| format!("a{0}: &a{0} [*a{i}]\n", i + 1));
            vec![format!("a0: &a0 x\n{lists}")]
        }),
    ]
}

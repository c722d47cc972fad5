//! Huge, deep and senseless input. Tests run on threads with a stack of 2 MB.

use laconfig::{Context, Limits, Report, Tree};
use proptest::prelude::*;

use crate::support::{codes, config, files, seeded, tree};

const MANY: usize = 100_000;

fn repeat(count: usize, entry: impl Fn(usize) -> String) -> String {
    (0..count).map(entry).collect::<Vec<_>>().join("\n")
}

fn nested(depth: usize, inner: &str) -> String {
    format!("{}{inner}{}", "s{".repeat(depth), "}".repeat(depth))
}

/// Evaluates with an expansion limit that a test reaches quickly.
fn evaluate_tightly(text: &str, context: &Context) -> Result<Tree, Report> {
    laconfig::parse_with(text, Limits::default().with_expansion(4 << 20))?
        .check()?
        .evaluate(context)
}

#[test]
fn nesting_stops_at_the_limit() {
    for text in [nested(129, ""), nested(MANY, ""), "{".repeat(MANY)] {
        assert_eq!(codes(&laconfig::parse(text).unwrap_err()).last(), Some(&"limit::depth"));
    }
    assert_eq!(
        codes(&laconfig::parse("s{".repeat(60)).unwrap_err()),
        ["laconfig::unclosed-section"]
    );
}

#[test]
fn every_step_survives_the_deepest_file() {
    let deepest = config(&nested(128, "a=1"));
    let tree = deepest.clone().with_override(deepest).evaluate(&Context::isolated()).unwrap();
    assert_eq!(laconfig::parse(tree.to_pretty_string()).unwrap().to_raw_tree(), tree);
    assert_eq!(Tree::from_value(&tree.to_value()).unwrap().to_value(), tree.to_value());
}

#[test]
fn includes_cannot_nest_past_the_limit() {
    let deep = nested(100, "");
    let outer = nested(100, "_include { file=deep }");
    assert_eq!(
        codes(&config(&outer).evaluate(&files(&[("deep", &deep)])).unwrap_err()),
        ["limit::depth"]
    );

    for option in ["", "pre-process-all-includes=true"] {
        let file = move |name: &str| format!("s {{ _include {{ file={name}x {option} }} }}");
        let endless =
            Context::isolated().with_files(move |path| Ok(file(path.to_str().unwrap()).into()));
        assert_eq!(codes(&config(&file("")).evaluate(&endless).unwrap_err()), ["limit::depth"]);
    }
}

#[test]
fn the_caller_sets_the_limits() {
    let report = |limits| laconfig::parse_with("app { s { } }", limits).unwrap_err();
    assert_eq!(codes(&report(Limits::default().with_depth(1))), ["limit::depth"]);
    assert_eq!(codes(&report(Limits::default().with_file_size(4))), ["limit::file-size"]);
}

#[test]
fn a_long_chain_of_references_resolves() {
    let chain = repeat(MANY, |n| format!("a{n}=$($a{})", n + 1));
    assert_eq!(
        tree(&format!("app {{ {chain} a{MANY}=end }}")).require("$a0").unwrap().text(),
        Some("end")
    );
}

#[test]
fn a_long_cycle_is_one_error() {
    let cycle = repeat(MANY / 10, |n| format!("a{n}=$($a{})", (n + 1) % (MANY / 10)));
    let report = config(&format!("app {{ {cycle} }}")).evaluate(&Context::isolated()).unwrap_err();
    assert_eq!(codes(&report), ["laconfig::reference-cycle"]);
}

#[test]
fn many_queries_and_overrides_read_a_section_once() {
    let count = MANY / 5;
    let hosts = repeat(count, |n| {
        format!("host {{ name={n} peer='$(../host[name={}]/$name)' }}", count - 1 - n)
    });
    let config = config(&format!("app {{ {hosts} }}"));
    let tree = config.clone().with_override(config).evaluate(&Context::isolated()).unwrap();
    assert_eq!(tree.root().sections().len(), count);
    assert_eq!(tree.require("host[name=19998]/$peer").unwrap().text(), Some("1"));
}

#[test]
fn many_includes_share_a_section() {
    let includes = repeat(MANY / 10, |n| format!("_include {{ name=s{n} copy=/template }}"));
    let tree = tree(&format!("app {{ {includes} template {{ a=1 }} }}"));
    assert_eq!(tree.require("s9999/$a").unwrap().text(), Some("1"));
}

#[test]
fn doubling_stops_at_the_limit() {
    let values = repeat(50, |n| format!("a{}=$($a{n})$($a{n})", n + 1));
    let copies = repeat(50, |n| {
        format!("s{} {{ _include {{ copy=/s{n} }} _include {{ copy=/s{n} }} }}", n + 1)
    });
    let twice =
        |name: &str| format!("s {{ _include {{ file={name}x }} _include {{ file={name}x }} }}");
    let context =
        Context::isolated().with_files(move |path| Ok(twice(path.to_str().unwrap()).into()));
    for text in [
        format!("app {{ a0=x {values} }}"),
        format!("app {{ s0 {{ x{{}} }} {copies} }}"),
        twice(""),
    ] {
        assert_eq!(codes(&evaluate_tightly(&text, &context).unwrap_err()), ["limit::expansion"]);
    }
}

#[test]
fn ten_thousand_faults_are_all_reported() {
    let names = repeat(10_000, |n| format!("name{n}"));
    assert_eq!(laconfig::check(format!("app {{\n{names}\n}}")).len(), 10_000);
    let typos = repeat(10_000, |n| format!("name{n}=$($nmae{n})"));
    assert_eq!(tree(&format!("app {{\n{typos}\n}}")).warnings().len(), 10_000);
}

fn soup() -> impl Strategy<Value = String> {
    let pieces = "a é\n{ }{}=\"'$\\/|*#;[]()~@!&:0“\r".chars().map(String::from);
    let words = [
        "$(",
        "a=",
        "a{",
        "::now",
        "::as-int ",
        "fmt=",
        "\\u",
        "null",
        "_include{copy=",
        "..",
        "a='$(",
    ];
    let all: Vec<String> = pieces.chain(words.map(String::from)).collect();
    prop::collection::vec(prop::sample::select(all), 0..16).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_text_gives_a_result_or_a_report(soup in soup()) {
        let quoted = soup.replace('\'', "''");
        for text in [soup.clone(), format!("app {{ {soup} }}"), format!("app {{ a=$'$({quoted})' a {{ }} }}")] {
            let report = laconfig::check(&text);
            prop_assert!(!codes(&report).contains(&"laconfig::parser-stopped"));
            let parsed = laconfig::parse(&text);
            prop_assert_eq!(parsed.is_err(), report.has_errors());
            if let Err(report) = parsed.and_then(|ast| ast.check()?.evaluate(&Context::isolated())) {
                prop_assert!(report.render().contains("error"));
            }
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn too_little_stack_is_an_error() {
    let thread = std::thread::Builder::new().stack_size(48 << 10);
    let report = thread.spawn(|| laconfig::parse("app { }").unwrap_err()).unwrap().join().unwrap();
    insta::assert_snapshot!(report.render());
}

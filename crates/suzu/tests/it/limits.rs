//! Extreme input ends in a result or in an error that names the limit, on a small stack.

use suzu::Limits;

use crate::{codes, evaluate};

/// Longer than any recursion could survive on the stack that these tests have.
const LONG: usize = 20_000;

/// Runs every stage on a 2 MB stack, and gives the codes of the errors.
fn errors_within(text: &str, limits: Limits) -> Vec<&'static str> {
    let run = || match suzu::parse_with(text, limits).and_then(|ast| ast.check()) {
        Ok(program) => {
            drop(program.evaluate().into_value());
            Vec::new()
        }
        Err(report) => codes(&report),
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, run).unwrap().join().unwrap())
}

fn errors(text: &str) -> Vec<&'static str> {
    errors_within(text, Limits::default())
}

fn nest(open: &str, close: &str, levels: usize) -> String {
    format!("Box {{ a }}\nxs: [0]\n{}0{}", open.repeat(levels), close.repeat(levels))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn brackets_nest_up_to_the_limit_and_no_further() {
    let brackets = [
        ("[", "]"),
        ("(1, ", ")"),
        ("xs[", "]"),
        ("list{", "}"),
        ("Box.{ a: ", "}"),
        ("@S {", "}"),
        ("if true { b: ", "}"),
        ("if true { b: 1 + 1 * -", ", 1 }"),
    ];
    for (open, close) in brackets {
        assert_eq!(errors(&nest(open, close, 128)), [""; 0], "{open}");
        assert_eq!(errors(&nest(open, close, 129)), ["limit::depth"], "{open}");
        assert_eq!(errors(&nest(open, close, 100_000)), ["limit::depth"], "{open}");
    }
}

#[test]
fn nesting_without_brackets_is_limited_too() {
    for opener in ["if ", "|=|"] {
        assert_eq!(errors(&opener.repeat(200)), ["limit::depth"]);
        assert_eq!(errors(&opener.repeat(100_000)), ["limit::depth"]);
    }
}

#[test]
fn operators_of_rising_precedence_count_as_nesting() {
    let open = "if true { b: false || true && true == 1 < 1 + 1 * -";
    assert_eq!(errors(&nest(open, ", 1 }", 40)), [""; 0]);
    assert_eq!(errors(&nest(open, ", 1 }", 128)), ["limit::depth"]);
}

#[test]
fn many_unclosed_brackets_are_one_error() {
    for open in ["[", "(", "xs[", "Box.{ a: ", "@S {", "if true {", "{1, "] {
        assert_eq!(errors(&nest(open, "", 60)), ["suzu::unclosed-bracket"], "{open}");
    }
}

#[test]
fn chains_do_not_count_as_nesting() {
    let chains = [
        format!("0{}", "+1".repeat(LONG)),
        format!("{}{LONG}", "--".repeat(LONG)),
        format!("Box.{{ }}{}.{{ a: {LONG} }}.a", ".{}".repeat(LONG)),
        format!("{} {{ {LONG} }}", "if false {} else ".repeat(LONG / 4)),
    ];
    for chain in chains {
        assert_eq!(errors(&format!("Box {{ a }}\nexpect({chain}, \"{LONG}\")")), [""; 0]);
    }
}

#[test]
fn a_chain_of_faults_is_one_error() {
    assert_eq!(errors(&format!("a: 1{}", ". ".repeat(LONG))), ["suzu::syntax"]);
}

#[test]
fn a_long_run_of_repeats_does_not_recurse() {
    let document =
        evaluate(format!("Step {{ n }}\nsteps |=|Step {{\n|n|\n|0|\n{}}}", "|:+1|\n".repeat(LONG)));
    let last = document.value().at(&format!("steps[{LONG}].n")).unwrap();
    assert_eq!(last.to_integer().unwrap().get(), LONG as i128);
}

#[test]
fn values_that_double_reach_the_limit() {
    let texts = [
        format!("a: \"x\"\n{}", "a = a + a\n".repeat(50)),
        format!("a: [1]\n{}", "a = a + a\n".repeat(50)),
        format!("a: var\n{}", "a = (a, a)\n".repeat(50)),
        format!("a: [none, none]\n{}", "a[0] = a, a[1] = a\n".repeat(50)),
        format!(
            "S0 {{ a }}\n{}a: S70",
            lines(70, |n| format!("S{} {{ a :S{n}, b :S{n} }}", n + 1))
        ),
        format!(
            "Row {{ a }}\n|=|Row {{\n|a|\n|\"{}\"|\n{}}}",
            "x".repeat(10_000),
            "|:|\n".repeat(200)
        ),
    ];
    for text in texts {
        assert_eq!(
            errors_within(&text, Limits::default().with_expansion(1 << 20)),
            ["limit::expansion"],
            "{text:.40}"
        );
    }
}

#[test]
fn huge_defaults_are_refused_before_they_are_built() {
    for huge in [
        "[0; \\xFFFFFFFFFFFFFFFF]",
        "block{99999999999}",
        "{99999, {99999, byte}}",
        "[[0; 99999]; 99999] + [[0; 9999999]]",
    ] {
        assert_eq!(errors(&format!("a: {huge}")), ["limit::expansion"], "{huge}");
    }
}

#[test]
fn values_nested_one_statement_at_a_time_reach_the_limit() {
    for step in ["a = [a]", "a = Box.{ a: a }", "b[0] = b", "a = |=|Box {\n|a|\n|a|\n}"] {
        let text = format!("Box {{ a }}\na: var\nb: [none]\n{}", format!("{step}\n").repeat(300));
        assert_eq!(errors(&text), ["limit::depth"], "{step}");
    }
    let schemas = lines(300, |n| format!("S{} {{ a :S{n} }}", n + 1));
    assert_eq!(errors(&format!("S0 {{ a }}\n{schemas}a: S300")), ["limit::depth"]);
}

#[test]
fn appending_and_looking_into_a_value_do_not_copy_it() {
    let text = format!("a: [0]\n{}", lines(1000, |n| format!("a = a + [a[{n}] + 1], a[{n}] = 0")));
    assert_eq!(errors_within(&text, Limits::default().with_expansion(100)), [""; 0]);
}

#[test]
fn joining_to_an_array_counts_the_array() {
    let text = format!("a: [0; 1000]\n{}", "a = a + []\n".repeat(100));
    assert_eq!(
        errors_within(&text, Limits::default().with_expansion(1 << 20)),
        ["limit::expansion"]
    );
}

#[test]
fn every_one_of_many_errors_is_reported() {
    assert_eq!(errors(&lines(10_000, |n| format!("name{n}: nmae{n}"))).len(), 10_000);
}

#[test]
fn the_caller_sets_the_limits() {
    assert_eq!(errors_within("a: [[1]]", Limits::default().with_depth(1)), ["limit::depth"]);
    assert_eq!(errors_within("a: [[1]]", Limits::default().with_depth(2)), [""; 0]);
    assert_eq!(
        codes(&suzu::check_with("a: 12345", Limits::default().with_file_size(4))),
        ["limit::file-size"]
    );
}

//! Huge input ends quickly in a result or in an error that names a limit, on a small stack.

use csl_core::Limits;
use serde_json::json;

use crate::{load, policy_text};

const MANY: usize = 100_000;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

fn requiring(requirement: &str) -> String {
    policy_text("n: 0..9, p: Bool, o: Object", &[format!("ALWAYS THEN {requirement}")])
}

fn codes(text: String) -> Vec<&'static str> {
    csl_core::check(text).errors().map(|error| error.code()).collect()
}

#[test]
fn nesting_and_chains_past_the_limit_are_refused() {
    on_a_small_stack(|| {
        for requirement in [
            "(".repeat(MANY) + "p" + &")".repeat(MANY),
            "{".repeat(MANY),
            "NOT ".repeat(MANY) + "p",
            "-".repeat(MANY) + "n > 0",
            "n + ".repeat(MANY) + "n > 0",
            "o".to_owned() + &".o".repeat(MANY),
        ] {
            assert_eq!(codes(requiring(&requirement)), ["limit::depth"]);
        }
    });
}

#[test]
fn unclosed_brackets_are_one_error() {
    assert_eq!(codes(requiring(&("(".repeat(60) + "p"))), ["policy::syntax"]);
    assert_eq!(codes(requiring(&("max(n, ".repeat(60) + "n"))), ["policy::syntax"]);
}

#[test]
fn input_just_within_the_limit_goes_through_every_stage() {
    on_a_small_stack(|| {
        let nest = |open: &str, core: &str| open.repeat(126) + core + &")".repeat(126);
        for requirement in [
            nest("(", "p"),
            nest("NOT (", "p"),
            nest("p == (", "p"),
            nest("NOT p OR p AND (", "p"),
            nest("p AND (n == 7 OR (", "p").replacen("p AND (n == 7 OR (", "", 63),
            nest("abs(", "n") + " > 0",
            nest("n + (", "n") + " > 0",
            "n + ".repeat(127) + "n > 0",
        ] {
            let policy = load(requiring(&requirement));
            assert!(policy.evaluate(json!({"n": 1, "p": true})).is_allowed());
            assert_eq!(policy.evaluate(json!({})).violations().len(), 1);
            #[cfg(feature = "verify")]
            assert!(policy.verify().is_ok());
        }
    });
}

#[test]
fn a_long_list_of_alternatives_is_not_nesting() {
    on_a_small_stack(|| {
        let alternatives: Vec<_> = (0..10_000).map(|at| format!("o.id == {}", at * 2)).collect();
        let policy = load(requiring(&alternatives.join(" OR ")));
        assert!(policy.evaluate(json!({"o": {"id": 19_998}})).is_allowed());
        assert!(policy.evaluate(json!({"o": {"id": 1}})).violations()[0].message().len() < 500);
        #[cfg(feature = "verify")]
        assert!(policy.verify().is_ok());
    });
}

#[test]
fn ten_thousand_mistakes_are_all_reported() {
    let variables: String = (0..1_000).map(|at| format!("v{at}: Int\n")).collect();
    let rules: Vec<_> = (0..5_000).map(|at| format!("WHEN w{at} THEN v1 = 1")).collect();
    assert_eq!(codes(policy_text(&variables, &rules)).len(), 10_000);
}

#[test]
fn the_caller_sets_the_limits() {
    let refusal = |limits| {
        csl_core::parse_with(requiring("n + n + n + n > 0"), limits).unwrap_err().to_string()
    };
    assert!(refusal(Limits::default().with_depth(3)).contains("3 levels"));
    assert!(refusal(Limits::default().with_file_size(10)).contains("10 bytes"));
    assert_eq!(
        codes(requiring(&format!("n > 0.{}", "1".repeat(MANY)))),
        ["policy::number-too-large"]
    );
}

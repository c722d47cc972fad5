//! The forms of a state, and that all of them fail closed.

use std::collections::BTreeMap;

use csl_core::config_value::{Table, to_value};
use csl_core::{Behavior, Cause, Decision, EvaluateOptions, Mode, Policy, Span, Value};
use proptest::prelude::*;
use serde::Serialize;
use serde_json::json;

use crate::generate::{Vocabulary, seeded, texts};
use crate::{load, policy, policy_text};

const MIXED: Vocabulary = Vocabulary {
    declarations: "a: -2..2, b: Int, x: 0.0..0.3, y: Float, k: {1, 2.5}, p: Bool, c: {R, G}, o: Object, o.s: String",
    wholes: &["a", "b", "len(o.s)"],
    decimals: &["x", "y", "k", "o.deep.n"],
    constants: &["0", "1", "2", "-1", "9007199254740993", "-9223372036854775808"],
    tests: &[
        "p",
        r#"c == "R""#,
        r#"c != "G""#,
        r#"c == "other""#,
        "c == o.s",
        "x <= 0.3",
        "x == 0.1",
        "0.1 < y",
        "y >= 0.30000000000000001",
        "y != 0.1",
        "b > 0.5",
        "b == 0.5",
    ],
    is_nonlinear: true,
};

fn any_state() -> impl Strategy<Value = serde_json::Value> {
    let odd = json!([
        null,
        null,
        "1",
        true,
        [1],
        {},
        0.5,
        -0.0,
        2.0,
        1e300,
        i64::MIN,
        i64::MAX,
        u64::MAX,
        9007199254740993_i64
    ]);
    let value = |usual: serde_json::Value| {
        let from =
            |values: &serde_json::Value| prop::sample::select(values.as_array().unwrap().clone());
        prop_oneof![6 => from(&usual), 1 => from(&odd)]
    };
    let decimals =
        || value(json!([0, 0.1, 0.3, 0.300_000_000_000_000_04, 0.299_999_999_999_999_93]));
    let object = value(
        json!([{"s": "R", "deep": {"n": 1}}, {"s": "other", "deep": 3}, {"deep": {"n": "1"}}]),
    );
    let wholes = || value(json!([-2, 0, 1, 2]));
    let others =
        (value(json!([1, 2.5])), value(json!([true, false])), value(json!(["R", "G", "other"])));
    (wholes(), wholes(), decimals(), decimals(), others, object)
        .prop_map(|(a, b, x, y, (k, p, c), o)| json!({"a": a, "b": b, "x": x, "y": y, "k": k, "p": p, "c": c, "o": o}))
}

fn summary(decision: &Decision<'_>) -> (bool, Vec<String>, Vec<String>) {
    let entries = decision.violations().iter().chain(decision.warnings()).map(ToString::to_string);
    (
        decision.is_allowed(),
        entries.collect(),
        decision.triggered().into_iter().map(str::to_owned).collect(),
    )
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The verdict comes from the fast path, and the violations from the exact one.
    #[test]
    fn every_path_and_every_form_of_a_state_agree(
        rules in MIXED.rules(),
        states in prop::collection::vec(any_state(), 12),
        [missing, error, domain] in prop::array::uniform3(prop::sample::select(&[Behavior::Block, Behavior::Warn][..])),
    ) {
        let policy = policy(MIXED.declarations, &texts(&rules[..rules.len().min(2)]));
        let options = EvaluateOptions::default()
            .with_missing_key_behavior(missing)
            .with_evaluation_error_behavior(error)
            .with_domain_behavior(domain);
        let mut reused = policy.state();
        for state in &states {
            let decision = policy.evaluate_with(state, options);
            prop_assert_eq!(decision.is_allowed(), decision.violations().is_empty());
            reused.bind(state);
            prop_assert_eq!(summary(&policy.evaluate_with(&reused, options)), summary(&decision));
            let value = to_value(state).unwrap();
            prop_assert_eq!(summary(&policy.evaluate_with(&value, options)), summary(&decision));
        }
    }
}

fn causes(decision: &Decision<'_>) -> Vec<Cause> {
    decision.violations().iter().map(|entry| entry.cause()).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Action {
    Pay { amount: f32, to: Vec<&'static str> },
    Wait,
}

#[test]
fn a_rust_value_is_read_in_the_shape_of_its_json() {
    let policy = policy(
        "pay.amount: Float, pay.to: List",
        &["ALWAYS THEN pay.amount == 0.1 AND len(pay.to) < 2"],
    );
    let decide = |action| causes(&policy.evaluate(policy.bind(&action)));
    assert_eq!(decide(Action::Pay { amount: 0.1, to: vec!["ann"] }), []);
    assert_eq!(decide(Action::Pay { amount: 0.1, to: vec!["ann", "bo"] }), [Cause::Broken]);
    assert_eq!(
        decide(Action::Pay { amount: f32::NAN, to: vec![] }),
        [Cause::Domain, Cause::EvaluationError]
    );
    assert_eq!(decide(Action::Wait), [Cause::Unreadable]);
}

#[test]
fn what_is_no_state_blocks_even_a_dry_run_in_log_mode() {
    #[derive(Serialize)]
    struct Twice {
        n: u8,
        #[serde(flatten)]
        rest: BTreeMap<&'static str, u8>,
    }
    struct Failing;
    impl Serialize for Failing {
        fn serialize<S: serde::Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            Err(serde::ser::Error::custom("hunter2"))
        }
    }
    let text = format!(
        "CONFIG {{ ENFORCEMENT_MODE: LOG }} {}",
        policy_text("n: 0..9", &["ALWAYS THEN n < 5"])
    );
    let (policy, other) = (load(&text), load(&text));
    let mut with_foreign_slot = policy.state();
    with_foreign_slot.set(&other.slot("n").unwrap(), 1);
    let twice = Twice { n: 9, rest: [("n", 1)].into() };
    for state in [
        policy.bind(&twice),
        policy.bind(&Failing),
        policy.bind(&[1]),
        other.state(),
        with_foreign_slot,
    ] {
        let decision = policy.evaluate_with(&state, EvaluateOptions::default().with_dry_run(true));
        assert_eq!((decision.is_allowed(), causes(&decision)), (false, vec![Cause::Unreadable]));
        assert!(!policy.monitor().step(&state).is_allowed());
    }
}

#[test]
fn raw_json_in_a_rust_value_is_read_and_not_taken_for_an_empty_object() {
    /// Serializes as `serde_json`'s `RawValue` does, which is behind a feature.
    #[derive(Serialize)]
    struct Raw {
        #[serde(rename = "$serde_json::private::RawValue")]
        json: &'static str,
    }
    let policy = policy("args: Object, args.n: 0..9", &["ALWAYS THEN TRUE"]);
    let decide =
        |json| causes(&policy.evaluate(policy.bind(&BTreeMap::from([("args", Raw { json })]))));
    assert_eq!(decide(r#"{"n": 9}"#), []);
    assert_eq!(decide(r#"{"n": 10}"#), [Cause::Domain]);
    assert_eq!(decide("[]"), [Cause::Domain, Cause::Domain]);
    assert_eq!(decide(r#"{"n": 10, "n": 9}"#), [Cause::Unreadable]);
    assert_eq!(causes(&policy.evaluate(policy.bind(&Raw { json: "1" }))), [Cause::Unreadable]);

    let (mut state, n) = (policy.state(), policy.slot("args.n").unwrap());
    for (json, is_allowed) in [("9", true), ("9.0", true), ("8.5", false), ("1e999", false)] {
        state.set(&n, Raw { json });
        assert_eq!(policy.evaluate(&state).is_allowed(), is_allowed, "{json}");
    }
}

#[test]
fn a_state_that_a_panic_left_half_filled_is_blocked() {
    struct Panicking;
    impl Serialize for Panicking {
        fn serialize<S: serde::Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            std::panic::resume_unwind(Box::new(()))
        }
    }
    let policy = policy("n: 0..9", &["ALWAYS THEN n < 5"]);
    let mut state = policy.bind(&json!({"n": 1}));
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| state.bind(&Panicking))).unwrap_err();
    assert_eq!(causes(&policy.evaluate(&state)), [Cause::Unreadable]);
}

#[test]
fn slots_keep_their_values_until_they_are_set_or_cleared() {
    let policy = policy("user: Object, n: 0..9", &["WHEN n > 0 THEN user.age >= 18"]);
    let [user, age, n] = ["user", "user.age", "n"].map(|name| policy.slot(name).unwrap());
    assert!(policy.slot("user.name").is_none());
    let mut state = policy.state();
    state.set(&n, 10);
    state.set(&age, 30);
    assert_eq!(causes(&policy.evaluate(&state)), [Cause::Domain]);
    state.set(&n, 1);
    assert!(policy.evaluate(&state).is_allowed());
    state.set(&user, json!({"name": "ann"}));
    assert_eq!(causes(&policy.evaluate(&state)), [Cause::MissingKey]);
    state.set(&n, 99);
    state.clear();
    state.set(&n, Some(0));
    assert!(policy.evaluate(&state).is_allowed());
}

#[test]
fn only_loose_text_is_converted() {
    let policy =
        policy("n: 0..9, on: Bool, pin: String", &[r#"WHEN on THEN n == 7 AND pin == "0042""#]);
    for (make, is_allowed) in
        [(Value::loose as fn(&'static str, Span) -> Value, true), (Value::new, false)]
    {
        let mut table = Table::new();
        for (key, text) in [("n", "7"), ("on", "true"), ("pin", "0042")] {
            table.insert(key, make(text, Span::NOWHERE));
        }
        let state = Value::from(table);
        assert_eq!(policy.evaluate(&state).is_allowed(), is_allowed);
        assert_eq!(policy.evaluate(policy.bind(&state)).is_allowed(), is_allowed);
    }
}

#[test]
fn a_bound_value_keeps_its_lists_and_its_types() {
    let policy = policy("hosts: List, day: String", &["ALWAYS THEN len(hosts) < 2"]);
    let day: config_value::DateTime = "2026-01-02".parse().unwrap();
    for (key, value, expected) in [
        ("hosts", Value::loose("a,b", Span::NOWHERE), &[][..]),
        ("hosts", Value::loose("a,b", Span::of_variable("HOSTS")), &[Cause::Broken]),
        ("day", day.into(), &[Cause::Domain]),
    ] {
        let state = Value::from(Table::from_iter([("hosts", Vec::new().into()), (key, value)]));
        assert_eq!(causes(&policy.evaluate(&state)), expected);
        assert_eq!(causes(&policy.evaluate(policy.bind(&state))), expected);
    }
}

#[test]
fn large_policies_and_large_states_are_read_whole() {
    for count in [5, 13, 49, 600] {
        let variables: String = (0..count).map(|at| format!("v{at}: 0..1 ")).collect();
        let policy = policy(&variables, &[format!("ALWAYS THEN v{} == 1", count - 1)]);
        for keys in [count, count * 4] {
            let state = |value| {
                (0..keys).map(|at| (format!("v{at}"), value)).collect::<serde_json::Value>()
            };
            assert!(policy.evaluate(state(1)).is_allowed());
            assert_eq!(policy.evaluate(state(2)).violations().len(), count + 1);
        }
    }
}

#[test]
fn what_may_be_logged_shows_no_value() {
    let policy = policy("token: {ok}", &[r#"ALWAYS THEN token == "ok""#]);
    let state = policy.bind(&json!({"token": "hunter2"}));
    let decision = policy.evaluate(&state);
    let report = decision.require_allowed().unwrap_err();
    assert!(!format!("{state:?} {decision:?} {report} {report:?}").contains("hunter2"));
    assert!(decision.violations()[0].message().contains("hunter2"));
}

#[test]
fn finishing_a_run_starts_a_new_one() {
    let policy = policy("done: Bool", &["EVENTUALLY done THEN TRUE"]);
    let mut run = policy.monitor();
    assert!(run.step(json!({"done": true})).is_allowed());
    assert!(run.finish().is_allowed());
    assert_eq!(causes(&run.finish()), [Cause::Unfinished]);
}

#[test]
fn the_host_can_read_the_settings() {
    fn is_shareable(_: &(impl Clone + Send + Sync)) {}
    let policy: Policy = load(
        r#"CONFIG { enforcement_mode: warn, POLICY_ID: "a\"b\\c\d"; POLICY_VERSION: "2" } DOMAIN D {}"#,
    );
    assert_eq!((policy.name(), policy.mode(), policy.integration()), ("D", Mode::Warn, "native"));
    assert_eq!((policy.id(), policy.version()), (Some(r#"a"b\c\d"#), Some("2")));
    is_shareable(&(&policy, policy.state(), policy.monitor(), policy.evaluate(json!({}))));
}

#[test]
#[cfg(not(feature = "verify"))]
fn a_build_without_the_verifier_refuses_a_policy_that_asks_for_it() {
    let check = |text| csl_core::parse(text).unwrap().check();
    insta::assert_snapshot!(check("DOMAIN D {}").unwrap_err().render());
    assert!(check("CONFIG { CHECK_LOGICAL_CONSISTENCY: FALSE } DOMAIN D {}").is_ok());
}

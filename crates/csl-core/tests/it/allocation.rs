//! Deciding allocates nothing.

use csl_core::Policy;
use csl_core::config_value::to_value;
use serde_json::json;

fn policy() -> Policy {
    crate::policy(
        "tool: {read, pay}, amount: Nat, risk: 0.0..1.0, note: String, user: Object",
        &[
            r#"WHEN tool == "pay" AND risk > 0.25 THEN amount <= user.limit / 3"#,
            r#"WHEN len(note) > 3 THEN note != user.name AND amount * risk < 1000.5"#,
            "WHEN user.absent THEN amount % 7 < 7",
        ],
    )
}

fn state(amount: u32) -> serde_json::Value {
    json!({"tool": "pay", "amount": amount, "risk": 0.1 + 0.2, "note": "rent", "user": {"limit": 900, "name": "ann"}})
}

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn a_borrowed_state_is_decided_without_allocation() {
    let policy = policy();
    for (state, is_allowed) in [(state(300), true), (state(301), false)] {
        let (value, bound) = (to_value(&state).unwrap(), policy.bind(&state));
        let count = allocations(|| {
            assert_eq!(policy.evaluate(&state).is_allowed(), is_allowed);
            assert_eq!(policy.evaluate(&value).is_allowed(), is_allowed);
            assert_eq!(policy.evaluate(&bound).is_allowed(), is_allowed);
        });
        assert_eq!(count, 0);
    }
}

#[test]
fn a_state_is_filled_again_without_allocation() {
    let (policy, call) = (policy(), state(300));
    let (mut state, mut run) = (policy.bind(&call), policy.monitor());
    let [tool, amount] = ["tool", "amount"].map(|name| policy.slot(name).unwrap());
    let count = allocations(|| {
        state.bind(&call);
        state.set(&tool, "read");
        state.set(&amount, 301);
        assert!(policy.evaluate(&state).is_allowed());
        assert!(run.step(&state).is_allowed());
    });
    assert_eq!(count, 0);
}

#[test]
fn messages_are_built_only_when_asked_for() {
    let (policy, state) = (policy(), state(301));
    let decision = policy.evaluate(&state);
    assert!(allocations(|| assert_eq!(decision.violations().len(), 1)) > 0);
}

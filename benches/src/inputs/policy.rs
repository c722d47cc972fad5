//! Policies on an agent's tool calls, and the calls.

use serde_json::{Value, json};

use super::{each, pick, seeded};

/// Ten rules in CSL-Core.
pub const CSL: &str = include_str!("agent.csl");
/// The same rules in Cedar.
pub const CEDAR: &str = include_str!("agent.cedar");
/// The same rules in CEL.
pub const CEL: &str = include_str!("agent.cel");

/// Calls with every field of the ten rules. Some are allowed and some are not.
pub fn calls(count: usize) -> Vec<Value> {
    let mut random = seeded();
    let call = |_| {
        json!({
            "tool": pick(&mut random, &["search", "email", "refund", "transfer", "delete"]),
            "role": pick(&mut random, &["guest", "customer", "staff", "admin"]),
            "region": pick(&mut random, &["eu", "us", "other"]),
            "amount": random.u32(..12_000),
            "balance": random.u32(..40_000),
            "risk": random.u32(..=100),
            "recipients": random.u32(..30),
            "approved": random.bool(),
        })
    };
    (0..count).map(call).collect()
}

/// A consistent policy of so many rules, with ten to a tool. Rules overlap within a tool, and
/// each tenth one applies to every tool.
pub fn with_rules(rules: usize) -> String {
    policy(rules, "")
}

/// A small policy of that kind, with one more rule that contradicts another.
pub fn contradictory() -> String {
    let clash = r#"  STATE_CONSTRAINT clash {
    WHEN tool == "tool_0" AND role == "guest"
    THEN amount > 90000
  }
"#;
    policy(10, clash)
}

fn policy(rules: usize, last_rule: &str) -> String {
    let tools = each(0..rules.div_ceil(10), |tool| format!(", \"tool_{tool}\""));
    let rules = each(0..rules, |n| {
        let (condition, requirement) = rule(n / 10, n % 10);
        format!(
            "  STATE_CONSTRAINT rule_{n} {{\n    WHEN {condition}\n    THEN {requirement}\n  }}\n"
        )
    });
    format!(
        r#"CONFIG {{
  ENFORCEMENT_MODE: BLOCK
  CHECK_LOGICAL_CONSISTENCY: TRUE
}}

DOMAIN Agent {{
  VARIABLES {{
    tool: {{"search"{tools}}}
    role: {{"guest", "customer", "staff", "admin"}}
    region: {{"eu", "us", "other"}}
    approval: {{"none", "manager", "board"}}
    amount: 0..1000000
    balance: 0..1000000
    risk: 0..100
    recipients: 0..1000
    retries: 0..100000
    delay: 0..100000
  }}

{rules}{last_rule}}}
"#
    )
}

fn rule(tool: usize, kind: usize) -> (String, String) {
    let when = |rest: &str| format!("tool == \"tool_{tool}\" AND {rest}");
    match kind {
        0 => (when("role == \"guest\""), format!("amount <= {}", 100 + tool)),
        1 => (when("role == \"customer\""), format!("amount <= {}", 5_000 + tool)),
        2 => (when("role == \"staff\""), format!("amount <= {}", 50_000 + tool)),
        3 => (when("region == \"us\""), "approval MUST NOT BE \"none\"".to_owned()),
        4 => {
            (when("role == \"admin\" AND amount > 20000"), "approval MUST BE \"board\"".to_owned())
        }
        5 => (when("role != \"admin\""), "amount <= balance".to_owned()),
        6 => (when("region == \"eu\""), format!("recipients <= {}", 10 + tool % 40)),
        7 => (when("region == \"other\""), format!("risk <= {}", 30 + tool % 40)),
        8 => (when("region != \"other\" AND risk > 80"), "recipients <= 1".to_owned()),
        _ => (format!("retries > {tool}"), format!("delay >= {}", 10 * (tool + 1))),
    }
}

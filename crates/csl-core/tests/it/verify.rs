//! What the verifier must decide, and when loading verifies.

use csl_core::{CheckOptions, FindingKind, Solver};

use crate::{policy, policy_text};

/// Declarations, rules, and the findings that they must give.
type Case = (&'static str, &'static [&'static str], &'static [&'static str]);

const CONTRADICTS: &[&str] = &["contradiction r0 r1"];

const HARD: &[Case] = &[
    ("n: Int", &["ALWAYS THEN n % 2 == 0", "ALWAYS THEN n % 4 == 1"], CONTRADICTS),
    ("n: Int", &["ALWAYS THEN n % 1000003 == 5", "ALWAYS THEN n % 999983 == 7"], &[]),
    ("n: Nat", &["ALWAYS THEN n % 600000 == 5", "ALWAYS THEN n % 900000 > 600005"], CONTRADICTS),
    ("a: Int, b: Int", &["WHEN 6 * a + 10 * b == 7 THEN FALSE"], &["unreachable r0"]),
    (
        "a: Int, b: Int, c: Int",
        &["WHEN a == 2 * b AND a == 2 * c + 1 THEN FALSE"],
        &["unreachable r0"],
    ),
    (
        "a: Int, b: Int",
        &[
            "ALWAYS THEN 11 * a + 13 * b >= 27 AND 11 * a + 13 * b <= 45",
            "ALWAYS THEN abs(7 * a - 9 * b + 3) <= 7",
        ],
        CONTRADICTS,
    ),
    ("a: Int, b: Int, x: 0.25..0.75", &["WHEN a - b == x THEN FALSE"], &["unreachable r0"]),
    ("n: Int", &["WHEN n > 9223372036854775807 THEN FALSE"], &["unreachable r0"]),
    ("n: Int", &["WHEN abs(n) > 9223372036854775807 THEN FALSE"], &["contradiction r0"]),
    (
        "s: String, t: String",
        &["ALWAYS THEN len(s) + len(t) == 0", "ALWAYS THEN s != t"],
        CONTRADICTS,
    ),
    ("s: String", &[r#"ALWAYS THEN s == "héé""#, "ALWAYS THEN len(s) > 3"], CONTRADICTS),
    ("n: 0..9, d: 0..9", &["ALWAYS THEN n / d < 100", "ALWAYS THEN d == 0"], CONTRADICTS),
    (
        "used: 0..1000, quota: 1..1000, ok: Bool",
        &["WHEN used / quota > 0.9 THEN NOT ok", "WHEN used * 2 <= quota THEN ok"],
        &[],
    ),
    (
        "a: Int, b: Int, ok: Bool",
        &["WHEN a / b > 0.8 THEN NOT ok", "WHEN a * 100 / b < 50 THEN ok"],
        &[],
    ),
    ("a: 1..9, b: -9..-1", &["WHEN a / b > -0.1 THEN FALSE"], &["unreachable r0"]),
    (
        "p: Float, q: Float, ok: Bool",
        &["WHEN p * q > 1000 THEN NOT ok", "WHEN 2 * p * q < 1000 THEN ok"],
        &[],
    ),
    ("u: Object", &["WHEN len(u.a) > 0 AND len(u.b) == 0 THEN u.a == u.b"], &["contradiction r0"]),
    ("x: Float, y: Float", &["WHEN x * x + y * y < 0 THEN FALSE"], &["unreachable r0"]),
    ("a: Nat, b: Nat, c: Nat", &["WHEN a > 0 THEN a * a * a + b * b * b == c * c * c"], &[]),
];

fn decides_hard_cases(solver: Solver) {
    for (variables, rules, expected) in HARD {
        let verification = policy(variables, rules).verify_with(solver).unwrap();
        let findings = verification.findings().iter();
        let found: Vec<_> =
            findings.map(|it| format!("{} {}", it.kind().name(), it.rules().join(" "))).collect();
        assert_eq!(found, *expected, "{rules:?}");
    }
}

#[test]
fn the_embedded_solver_decides_hard_cases() {
    decides_hard_cases(Solver::Embedded);
}

#[test]
#[ignore = "needs z3"]
fn z3_decides_hard_cases() {
    decides_hard_cases(Solver::Z3);
}

/// Thirty variables with two modes each have a billion combinations of requirements.
#[test]
fn independent_modes_under_one_budget_are_not_enumerated() {
    let variables: String = (0..30).map(|at| format!("p{at}: Bool, x{at}: 0..100 ")).collect();
    let sum = (0..30).map(|at| format!("x{at}")).collect::<Vec<_>>().join(" + ");
    for (budget, is_ok) in [(180, true), (179, false)] {
        let modes = (0..30).flat_map(|at| {
            [format!("WHEN p{at} THEN x{at} > 5"), format!("WHEN NOT p{at} THEN x{at} < 3")]
        });
        let rules: Vec<_> = modes.chain([format!("ALWAYS THEN {sum} <= {budget}")]).collect();
        let verification = policy(&variables, &rules).verify();
        assert_eq!(verification.is_ok(), is_ok);
        assert!(verification.findings().iter().all(|it| it.kind() == FindingKind::Contradiction));
    }
}

#[test]
fn loading_verifies_unless_told_not_to() {
    let text = policy_text("n: 0..9", &["ALWAYS THEN n < 2", "ALWAYS THEN n > 7"]);
    let load = |config: &str, options| {
        csl_core::parse(format!("CONFIG {{ {config} }} {text}")).unwrap().check_with(options)
    };
    let default = CheckOptions::default;
    assert!(load("", default()).unwrap_err().to_string().contains("contradict"));
    assert!(load("", default().with_skip_verification(true)).unwrap().verification().is_none());
    assert!(load("CHECK_LOGICAL_CONSISTENCY: 0", default()).is_ok());
    assert!(load("CHECK_LOGICAL_CONSISTENCY: 0 ENABLE_FORMAL_VERIFICATION: 1", default()).is_err());
}

#[test]
fn a_loaded_policy_keeps_the_warnings_of_verification() {
    let policy =
        csl_core::parse(policy_text("n: 0..9", &["ALWAYS THEN n < 10"])).unwrap().check().unwrap();
    assert_eq!(
        policy.warnings().iter().map(|it| it.code()).collect::<Vec<_>>(),
        ["policy::redundant"]
    );
    assert_eq!(policy.verification().unwrap().solver(), Solver::Embedded);
}

/// The findings of `shared` rules, with `each` repeated for twelve items. `#` is an item's number.
fn with_items(variables: [&str; 2], shared: &[&str], each: &[&str]) -> Vec<FindingKind> {
    let numbered = |text: &str| -> Vec<_> {
        (0..12).map(|item| text.replace('#', &item.to_string())).collect()
    };
    let variables = format!("{}, {}", variables[0], numbered(variables[1]).join(", "));
    let sum = numbered("x#").join(" + ");
    let shared = shared.iter().map(|rule| rule.replace("SUM", &sum));
    let rules: Vec<_> = shared.chain(each.iter().flat_map(|rule| numbered(rule))).collect();
    let rules: Vec<_> = rules.iter().map(String::as_str).collect();
    policy(&variables, &rules).verify().findings().iter().map(|it| it.kind()).collect()
}

#[test]
fn independent_modes_that_meet_in_a_total_are_decided() {
    let modes = ["WHEN m# THEN x# == 10", "WHEN NOT m# THEN x# == 0"];
    let findings =
        |total| with_items([total, "m#: Bool, x#: 0..99"], &["ALWAYS THEN SUM == t"], &modes);
    assert_eq!(findings("t: Nat"), []);
    assert_eq!(findings("t: 0..120"), []);
    assert_eq!(findings("t: 0..119"), [FindingKind::Contradiction]);
}

#[test]
fn independent_modes_that_meet_in_a_shared_variable_are_decided() {
    let variables = ["limit: 0..99, strict: Bool", "m#: Bool, x#: 0..99"];
    let modes = ["WHEN m# THEN x# > limit", "WHEN NOT m# THEN x# <= limit"];
    assert_eq!(with_items(variables, &[], &modes), []);

    let limits = ["WHEN strict THEN limit == 10", "WHEN NOT strict THEN limit == 50"];
    assert_eq!(with_items(variables, &limits, &modes), []);

    let too_tight = ["WHEN strict THEN limit >= 50", "WHEN m3 AND m7 AND m9 THEN x7 <= 50"];
    assert_eq!(with_items(variables, &too_tight, &modes), [FindingKind::Contradiction]);
}

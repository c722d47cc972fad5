//! The verifier against brute force, and the two solvers against each other.

use csl_core::{Finding, FindingKind, Policy, Solver, Verification};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::generate::{Rule, Vocabulary, seeded, texts};
use crate::policy;

const SMALL: Vocabulary = Vocabulary {
    declarations: r#"a: -2..2, b: 0..3, k: {0.5, 2}, p: Bool, c: {"R", "G", "BB"}"#,
    wholes: &["a", "b", "len(c)"],
    decimals: &["k"],
    constants: &["0", "1", "2", "-1", "3"],
    tests: &["p", "NOT p", r#"c != "R""#, r#"c != "G""#, r#"c != "BB""#, r#"c == "G""#, "a < b"],
    is_nonlinear: true,
};

/// These rules cannot tell any other strings from those that `string_states` lists.
const STRING_TESTS: &[&str] = &[
    "s == t",
    "s != t",
    "s == c",
    "t != c",
    "c == d",
    r#"s == "R""#,
    r#"s != "G""#,
    r#"t != """#,
    r#"t == "xx""#,
    "len(s) == 0",
    "len(t) > 1",
    "len(s) == len(t)",
    "len(s) != 1",
    "len(t) == len(c)",
];

const WIDE: Vocabulary = Vocabulary {
    declarations: "a: Int, b: Nat, n: -1000000..1000000, x: Float, y: 0.0..10.0, p: Bool, s: String",
    wholes: &["a", "b", "n", "len(s)"],
    decimals: &["x", "y"],
    constants: &["1", "2", "3", "-7", "12", "100"],
    tests: &["p", "NOT p", r#"s == "ab""#, "x < 0.25", "a % 6 == 1", "2 * a == 3 * n"],
    is_nonlinear: false,
};

fn states(variables: &[(&str, Value)]) -> Vec<Value> {
    variables.iter().fold(vec![json!({})], |states, (name, values)| {
        let with = |state: &Value, value: &Value| {
            let mut state = state.clone();
            state[name] = value.clone();
            state
        };
        let values = values.as_array().unwrap();
        states.iter().flat_map(|state| values.iter().map(|value| with(state, value))).collect()
    })
}

fn small_states() -> Vec<Value> {
    states(&[
        ("a", json!([-2, -1, 0, 1, 2])),
        ("b", json!([0, 1, 2, 3])),
        ("k", json!([0.5, 2])),
        ("p", json!([false, true])),
        ("c", json!(["R", "G", "BB"])),
    ])
}

fn string_states() -> Vec<Value> {
    let free = json!(["", "R", "G", "u", "v", "xx", "uu", "vv", "uuu", "vvv"]);
    states(&[
        ("s", free.clone()),
        ("t", free),
        ("c", json!(["R", "G", "xx"])),
        ("d", json!(["G", ""])),
    ])
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_verifier_agrees_with_brute_force(rules in SMALL.rules()) {
        agrees_with_brute_force(SMALL.declarations, &rules, &small_states(), Solver::Embedded);
    }

    #[test]
    #[ignore = "needs z3"]
    fn z3_agrees_with_brute_force(rules in SMALL.rules()) {
        agrees_with_brute_force(SMALL.declarations, &rules, &small_states(), Solver::Z3);
    }

    #[test]
    fn linear_policies_over_wide_domains_are_decided(rules in WIDE.rules()) {
        let verification = policy(WIDE.declarations, &texts(&rules)).verify();
        prop_assert!(of_kind(&verification, FindingKind::Undecided).is_empty());
    }

    #[test]
    #[ignore = "needs z3"]
    fn the_two_solvers_agree(rules in WIDE.rules()) {
        let policy = policy(WIDE.declarations, &texts(&rules));
        let (embedded, z3) = (policy.verify(), policy.verify_with(Solver::Z3).unwrap());
        prop_assert_eq!(z3.solver(), Solver::Z3);
        for kind in [FindingKind::Unreachable, FindingKind::Redundant, FindingKind::Undecided] {
            prop_assert_eq!(of_kind(&embedded, kind), of_kind(&z3, kind));
        }
        // Where there are several minimal sets, the solvers may name different ones.
        let [ours, theirs] = [&embedded, &z3].map(|it| of_kind(it, FindingKind::Contradiction));
        prop_assert_eq!(ours.len(), theirs.len());
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn strings_agree_with_brute_force(rules in prop::collection::vec(string_rule(), 1..6)) {
        let declarations = r#"s: String, t: String, c: {R, G, xx}, d: {G, ""}"#;
        agrees_with_brute_force(declarations, &rules, &string_states(), Solver::Embedded);
    }
}

fn string_rule() -> impl Strategy<Value = Rule> {
    let test = || prop::sample::select(STRING_TESTS);
    (test(), test(), test(), any::<bool>()).prop_map(|(condition, one, other, joins)| {
        (
            "WHEN",
            condition.to_owned(),
            if joins { format!("{one} OR NOT {other}") } else { one.to_owned() },
        )
    })
}

/// Rules as the bits of a number.
type Set = u32;

fn set<'a>(names: impl IntoIterator<Item = &'a str>) -> Set {
    names.into_iter().map(|name| 1 << name[1..].parse::<u32>().unwrap()).sum()
}

fn rules_of(finding: &Finding) -> Set {
    set(finding.rules().iter().map(String::as_str))
}

fn of_kind(verification: &Verification, kind: FindingKind) -> Vec<Set> {
    let mut sets: Vec<_> =
        verification.findings().iter().filter(|it| it.kind() == kind).map(rules_of).collect();
    sets.sort_unstable();
    sets
}

fn members(set: Set) -> impl DoubleEndedIterator<Item = Set> + Clone {
    (0..Set::BITS).map(|index| 1 << index).filter(move |member| set & member != 0)
}

/// For every state, which rules it triggers, satisfies and passes, as the guard sees it.
struct Table(Vec<[Set; 3]>);

impl Table {
    fn new(policy: &Policy, requirements: &Policy, states: &[Value]) -> Self {
        let row = |state| {
            let decision = policy.evaluate(state);
            let failed = set(decision.violations().iter().map(|entry| entry.rule()));
            [set(decision.triggered()), set(requirements.evaluate(state).triggered()), !failed]
        };
        Self(states.iter().map(row).collect())
    }

    fn has(&self, wanted: [Set; 3]) -> bool {
        self.0.iter().any(|row| row.iter().zip(wanted).all(|(has, wanted)| has & wanted == wanted))
    }

    fn rules_and_pairs(&self, rules: Set) -> Vec<Set> {
        let clashes = |set: &Set| self.has([*set, 0, 0]) && !self.has([*set, *set, 0]);
        let alone: Set = members(rules).filter(clashes).sum();
        let pairs = (1..=rules).filter(|set| set.count_ones() == 2 && set & (!rules | alone) == 0);
        let mut sets: Vec<_> = members(alone).chain(pairs.filter(clashes)).collect();
        sets.sort_unstable();
        sets
    }

    fn minimal_sets(rules: Set, clashes: impl Fn(Set) -> bool) -> Vec<Set> {
        let is_minimal =
            |set: &Set| clashes(*set) && members(*set).all(|member| !clashes(set - member));
        (1..=rules).filter(|set| set & !rules == 0).filter(is_minimal).collect()
    }

    fn redundant(&self, candidates: Set, mut others: Set) -> Vec<Set> {
        let mut found = Vec::new();
        for rule in members(candidates).rev().filter(|rule| self.has([*rule, 0, 0])) {
            let rest = others - rule;
            if self.0.iter().all(|[.., passed]| passed & rest != rest || passed & rule != 0) {
                others = rest;
                found.insert(0, rule);
            }
        }
        found
    }
}

fn agrees_with_brute_force(declarations: &str, rules: &[Rule], states: &[Value], solver: Solver) {
    let tested = policy(declarations, &texts(rules));
    let requirements: Vec<_> =
        rules.iter().map(|(.., it)| format!("WHEN {it} THEN TRUE")).collect();
    let table = Table::new(&tested, &policy(declarations, &requirements), states);
    let with =
        |word| (0..rules.len()).filter(|at| rules[*at].0 == word).map(|at| 1 << at).sum::<Set>();
    let [when, eventually, before, after] = ["WHEN", "EVENTUALLY", "BEFORE", "AFTER"].map(with);
    let lone = when | eventually;

    let verification = tested.verify_with(solver).unwrap();
    let found = of_kind(&verification, FindingKind::Contradiction);
    assert_eq!(of_kind(&verification, FindingKind::Undecided), [0; 0]);
    let unreachable: Vec<_> =
        members(when | before | after).filter(|it| !table.has([*it, 0, 0])).collect();
    assert_eq!(of_kind(&verification, FindingKind::Unreachable), unreachable);

    let pairs = table.rules_and_pairs(lone);
    let clashing = |set| table.has([set, 0, 0]) && !table.has([0, set, 0]);
    let sets = [lone, before, after].map(|rules| Table::minimal_sets(rules, clashing)).concat();
    let closed = Table::minimal_sets(lone, |set| !table.has([0, 0, set]));
    let goals: Vec<_> = members(eventually).filter(|goal| !table.has([*goal, 0, lone])).collect();
    match [sets, closed].into_iter().find(|sets| !sets.is_empty()) {
        _ if !pairs.is_empty() => assert_eq!(found, pairs),
        Some(sets) => assert!(
            !found.is_empty() && found.iter().all(|it| sets.contains(it)),
            "{found:?} {sets:?}"
        ),
        None => assert_eq!(found, goals),
    }
    let redundant = if found.is_empty() { table.redundant(when, lone) } else { Vec::new() };
    assert_eq!(of_kind(&verification, FindingKind::Redundant), redundant);

    for finding in verification.findings() {
        let Some(witness) = finding.witness() else { continue };
        let decision =
            tested.evaluate(serde_json::from_str::<Value>(&witness.to_string()).unwrap());
        assert_ne!(set(decision.violations().iter().map(|it| it.rule())) & rules_of(finding), 0);
    }
}

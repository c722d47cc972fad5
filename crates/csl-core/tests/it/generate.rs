//! Seeded policies and states.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

/// What generated rules are made of.
#[derive(Clone, Copy)]
pub struct Vocabulary {
    pub declarations: &'static str,
    pub wholes: &'static [&'static str],
    pub decimals: &'static [&'static str],
    pub constants: &'static [&'static str],
    /// Whole boolean expressions.
    pub tests: &'static [&'static str],
    /// Whether variables are multiplied and divided by each other.
    pub is_nonlinear: bool,
}

/// A rule's opening word, its condition and its requirement.
pub type Rule = (&'static str, String, String);

pub fn texts(rules: &[Rule]) -> Vec<String> {
    rules
        .iter()
        .map(|(word, condition, requirement)| format!("{word} {condition} THEN {requirement}"))
        .collect()
}

impl Vocabulary {
    pub fn rules(self) -> impl Strategy<Value = Vec<Rule>> {
        let word = prop_oneof![12 => Just("WHEN"), 1 => Just("EVENTUALLY"), 1 => Just("BEFORE"), 1 => Just("AFTER")];
        let condition = prop_oneof![5 => self.test(), 1 => Just("TRUE".to_owned())];
        prop::collection::vec((word, condition, self.test()), 1..7)
    }

    fn test(self) -> BoxedStrategy<String> {
        let comparison = || select(&["==", "!=", "!=", "<", "<=", ">", ">="][..]);
        let compare = |(left, comparison, right)| format!("{left} {comparison} {right}");
        let leaf = prop_oneof![
            3 => words(self.tests),
            2 => (words(&[self.wholes, self.decimals].concat()), comparison(), words(self.constants)).prop_map(compare),
            3 => (self.amount(), comparison(), self.amount()).prop_map(compare),
        ];
        let joined = leaf.prop_recursive(2, 4, 2, |inner| {
            let operator = select(&["AND", "OR", "OR", "OR", "==", "!=", "OR NOT"][..]);
            (inner.clone(), operator, inner)
                .prop_map(|(left, operator, right)| format!("({left}) {operator} ({right})"))
        });
        joined.boxed()
    }

    fn amount(self) -> BoxedStrategy<String> {
        let moduli =
            [&["2", "3", "4", "-5"][..], if self.is_nonlinear { self.wholes } else { &[] }]
                .concat();
        let remainder = (
            words(self.wholes),
            select(&["+", "- 2 *", "+ 3 *"][..]),
            words(self.wholes),
            words(&moduli),
        )
            .prop_map(|(left, operator, right, modulus)| {
                format!("({left} {operator} {right}) % {modulus}")
            });
        let variables = [self.wholes, self.decimals].concat();
        let leaf = prop_oneof![5 => words(&variables), 2 => words(self.constants), 2 => remainder];
        let factors = [self.constants, if self.is_nonlinear { &variables } else { &[] }].concat();
        let nested = leaf.prop_recursive(2, 4, 2, move |inner| {
            (0..7, inner.clone(), inner, words(&factors)).prop_map(|(shape, a, b, factor)| {
                match shape {
                    0 => format!("({a} + {b})"),
                    1 => format!("({a} - {b})"),
                    2 => format!("max({a}, {b})"),
                    3 => format!("min({a}, -{b})"),
                    4 => format!("abs({a})"),
                    5 => format!("({a} * {factor})"),
                    _ => format!("({a} / {factor})"),
                }
            })
        });
        nested.boxed()
    }
}

fn words(words: &[&'static str]) -> BoxedStrategy<String> {
    select(words.to_vec()).prop_map(str::to_owned).boxed()
}

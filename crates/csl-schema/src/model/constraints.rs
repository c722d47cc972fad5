//! Constraints with their names resolved and their types checked.

use config_value::Value;
use diag::TextRange;

use super::{Check, Types};
use crate::ast::{Arithmetic, Comparison, Rule};

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub rule: Rule<Expr>,
    pub description: Option<String>,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Literal(Value),
    /// The key's value, or else its default.
    Key(KeyPath),
    /// Whether the document holds the key.
    Present(KeyPath),
    /// Whether the document holds the key, or it has a default.
    Available(KeyPath),
    Count(KeyPath),
    Passes(Box<Expr>, Vec<Check>),
    KeysPass(Box<KeysPass>),
    Subset(Box<Subset>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    Compare(Comparison, Box<[Expr; 2]>),
    Calculate(Arithmetic, Box<[Expr; 2]>),
    Choose(Box<[Expr; 3]>),
}

/// `all_keys` or `wildcard_keys`, with the annotations after it.
#[derive(Clone, Debug)]
pub(crate) struct KeysPass {
    pub table: KeyPath,
    pub skips_declared: bool,
    pub checks: Vec<Check>,
}

#[derive(Clone, Debug)]
pub(crate) struct Subset {
    /// The source and the target, each a key or a list.
    pub arrays: [Expr; 2],
    pub properties: Vec<String>,
}

/// The way from a constraint's table to a key.
#[derive(Clone, Debug)]
pub(crate) struct KeyPath {
    pub steps: Vec<Step>,
    /// What may be found at its end.
    pub types: Types,
    /// A default may stand in for what the document leaves out.
    pub has_default: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// With its place in the schema's table, which is likely its place in the document's too.
    Key(String, usize),
    Index(usize),
}

/// How much of a key's value an expression depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    /// Whether it is there, or which keys it has.
    Outline,
    Whole,
}

impl Constraint {
    /// The keys that it names, from left to right.
    pub fn paths(&self) -> Vec<(&KeyPath, Reading)> {
        let mut paths = Vec::new();
        self.rule
            .conditions()
            .for_each(|condition| condition.collect_paths(Reading::Outline, &mut paths));
        paths
    }
}

impl Expr {
    fn collect_paths<'a>(&'a self, reading: Reading, paths: &mut Vec<(&'a KeyPath, Reading)>) {
        use std::slice::from_ref;
        let (children, reading) = match self {
            Self::Literal(_) => return,
            Self::Key(path) => return paths.push((path, reading)),
            Self::Present(path) | Self::Available(path) | Self::Count(path) => {
                return paths.push((path, Reading::Outline));
            }
            Self::KeysPass(keys) => return paths.push((&keys.table, Reading::Outline)),
            Self::Not(only) => (from_ref(&**only), Reading::Outline),
            Self::All(all) | Self::Any(all) => (all.as_slice(), Reading::Outline),
            Self::Choose(three) => (three.as_slice(), reading),
            Self::Passes(only, _) | Self::Negate(only) => (from_ref(&**only), Reading::Whole),
            Self::Subset(subset) => (subset.arrays.as_slice(), Reading::Whole),
            Self::Compare(_, both) | Self::Calculate(_, both) => (both.as_slice(), Reading::Whole),
        };
        children.iter().for_each(|child| child.collect_paths(reading, paths));
    }
}

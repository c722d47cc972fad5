//! The language in which both solvers are asked: `AND` and `NOT` over linear bounds.
//!
//! Equal formulas are stored once. Whatever is not linear gets a variable with a definition.

use std::ops::Not;

use foldhash::fast::RandomState;
use foldhash::{HashMap, HashSet};
use indexmap::IndexSet;

use super::linear::{Linear, Terms, Var};
use super::ranges::{Cut, Ranges};
use crate::ast::Comparison;
use crate::number::Number;

/// A node, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Formula(usize);

impl Formula {
    pub(super) const TRUE: Self = Self(0);
    pub(super) const FALSE: Self = Self(1);

    pub(super) fn constant(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }

    pub(super) fn node(self) -> usize {
        self.0 / 2
    }

    pub(super) fn is_negated(self) -> bool {
        self.0 % 2 == 1
    }

    pub(super) fn negated_if(self, negates: bool) -> Self {
        Self(self.0 ^ usize::from(negates))
    }

    /// A dense index that tells a formula from its negation.
    pub(super) fn index(self) -> usize {
        self.0
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// The sum with this index lies below the cut.
    Below(usize, Cut),
    All(Vec<Formula>),
}

pub(super) struct Variable {
    pub is_whole: bool,
    pub domain: Ranges,
    /// States the domain or the definition, except that of a product, which is the solver's job.
    pub constraint: Formula,
    pub definition: Option<Definition>,
}

/// Every definition has a value in every state: a quotient by zero is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Definition {
    Max(Linear, Linear),
    Product(Linear, Linear),
    Quotient(Linear, Linear),
    /// The quotient rounded down, by a divisor that is not negative.
    WholeQuotient(Linear, Linear),
    /// The entry that a variable's value is the index of.
    Entry(Var, Vec<Number>),
}

pub(super) struct Formulas {
    nodes: IndexSet<Node, RandomState>,
    /// The coefficients of each sum are whole and share no factor, and the first is positive.
    sums: IndexSet<Terms, RandomState>,
    pub variables: Vec<Variable>,
    defined: HashMap<Definition, Var>,
    has_products: bool,
}

impl Formulas {
    pub(super) fn new() -> Self {
        let nodes = [Node::All(Vec::new())].into_iter().collect();
        Self {
            nodes,
            sums: IndexSet::default(),
            variables: Vec::new(),
            defined: HashMap::default(),
            has_products: false,
        }
    }

    pub(super) fn node(&self, formula: Formula) -> &Node {
        &self.nodes[formula.node()]
    }

    pub(super) fn sum(&self, index: usize) -> &Terms {
        &self.sums[index]
    }

    pub(super) fn are_whole(&self, terms: &Terms) -> bool {
        terms.iter().all(|(var, factor)| self.variables[*var].is_whole && factor.is_whole())
    }

    pub(super) fn is_whole(&self, linear: &Linear) -> bool {
        self.are_whole(&linear.terms) && linear.constant.is_whole()
    }

    /// The variable that a sum consists of, if a state gives its value directly.
    pub(super) fn free_variable(&self, sum: usize) -> Option<Var> {
        let [(var, _)] = self.sums[sum][..] else { return None };
        self.variables[var].definition.is_none().then_some(var)
    }

    pub(super) fn all(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut parts: Vec<_> = parts.into_iter().filter(|part| *part != Formula::TRUE).collect();
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            [only] => only,
            [Formula::FALSE, ..] => Formula::FALSE,
            _ if parts.windows(2).any(|pair| pair[0] == !pair[1]) => Formula::FALSE,
            _ => self.intern(Node::All(parts)),
        }
    }

    pub(super) fn any(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        !self.all(parts.into_iter().map(Not::not))
    }

    pub(super) fn compare(
        &mut self,
        left: &Linear,
        comparison: Comparison,
        right: &Linear,
    ) -> Formula {
        let difference = left.minus(right);
        let mut below = |is_above| self.below(&difference, Cut { number: Number::ZERO, is_above });
        match comparison {
            Comparison::Less => below(false),
            Comparison::AtMost => below(true),
            Comparison::Greater => !below(true),
            Comparison::AtLeast => !below(false),
            Comparison::Equal | Comparison::NotEqual => {
                let bounds = [below(true), !below(false)];
                self.all(bounds).negated_if(comparison == Comparison::NotEqual)
            }
        }
    }

    pub(super) fn equal(&mut self, left: &Linear, right: &Linear) -> Formula {
        self.compare(left, Comparison::Equal, right)
    }

    pub(super) fn has_value(&mut self, var: Var, value: impl Into<Number>) -> Formula {
        self.equal(&Linear::variable(var), &Linear::constant(value.into()))
    }

    pub(super) fn has_one_of(&mut self, var: Var, values: impl Iterator<Item = Number>) -> Formula {
        let cases: Vec<_> = values.map(|value| self.has_value(var, value)).collect();
        self.any(cases)
    }

    pub(super) fn below(&mut self, linear: &Linear, Cut { number, is_above }: Cut) -> Formula {
        let Linear { terms, constant } = linear.minus(&Linear::constant(number)).primitive();
        let Some((_, first)) = terms.first() else {
            return Formula::constant(Cut { number: Number::ZERO, is_above }.exceeds(&constant));
        };
        let flips = first.is_negative();
        let (terms, cut) = if flips {
            let terms = terms.iter().map(|(var, factor)| (*var, -factor)).collect();
            (terms, Cut { number: constant, is_above: !is_above })
        } else {
            (terms, Cut { number: -&constant, is_above })
        };
        let cut = if self.are_whole(&terms) { cut.among_wholes() } else { cut };
        let sum = self.sums.insert_full(terms).0;
        self.intern(Node::Below(sum, cut)).negated_if(flips)
    }

    /// A variable that a state gives a value.
    pub(super) fn declare(&mut self, is_whole: bool, domain: Ranges) -> Var {
        let var = self.push(is_whole, None);
        let mut stretches = Vec::new();
        for (low, high) in domain.stretches() {
            let mut below = |cut: &Cut| self.below(&Linear::variable(var), cut.clone());
            let bounds = [low.map(|cut| !below(cut)), high.map(below)];
            stretches.push(self.all(bounds.into_iter().flatten()));
        }
        self.variables[var].constraint = self.any(stretches);
        self.variables[var].domain = domain;
        var
    }

    /// The variable for a definition. `constrain` states it, given the new variable.
    pub(super) fn define(
        &mut self,
        definition: Definition,
        is_whole: bool,
        constrain: impl FnOnce(&mut Self, &Linear) -> Formula,
    ) -> Linear {
        if let Some(var) = self.defined.get(&definition) {
            return Linear::variable(*var);
        }
        let var = self.push(is_whole, Some(definition.clone()));
        self.has_products |= matches!(definition, Definition::Product(..));
        self.defined.insert(definition, var);
        let value = Linear::variable(var);
        self.variables[var].constraint = constrain(self, &value);
        value
    }

    /// Everything that some formulas depend on, through constraints and definitions too.
    pub(super) fn support(&self, formulas: &[Formula]) -> Support {
        let mut support = Support::default();
        let (mut pending, mut found) = (formulas.to_vec(), Vec::new());
        let (mut seen_nodes, mut seen_variables) = (HashSet::default(), HashSet::default());
        while let Some(formula) = pending.pop() {
            if !seen_nodes.insert(formula.node()) {
                continue;
            }
            support.nodes.push(formula.negated_if(formula.is_negated()));
            match self.node(formula) {
                Node::All(parts) => pending.extend(parts),
                Node::Below(sum, _) => found.extend(self.sums[*sum].iter().map(|(var, _)| *var)),
            }
            while let Some(var) = found.pop() {
                if seen_variables.insert(var) {
                    support.variables.push(var);
                    pending.push(self.variables[var].constraint);
                    found.extend(
                        self.factors(var).into_iter().flatten().flat_map(Linear::variables),
                    );
                }
            }
        }
        support.nodes.sort_unstable();
        support.variables.sort_unstable();
        support
    }

    pub(super) fn has_products(&self) -> bool {
        self.has_products
    }

    /// The factors of a variable that is a product.
    pub(super) fn factors(&self, var: Var) -> Option<[&Linear; 2]> {
        match &self.variables[var].definition {
            Some(Definition::Product(left, right)) => Some([left, right]),
            _ => None,
        }
    }

    fn push(&mut self, is_whole: bool, definition: Option<Definition>) -> Var {
        let (domain, constraint) = (Ranges::ALL, Formula::TRUE);
        self.variables.push(Variable { is_whole, domain, constraint, definition });
        self.variables.len() - 1
    }

    fn intern(&mut self, node: Node) -> Formula {
        Formula(self.nodes.insert_full(node).0 * 2)
    }
}

#[derive(Default)]
pub(super) struct Support {
    /// None is negated, and each comes after its parts.
    pub nodes: Vec<Formula>,
    pub variables: Vec<Var>,
}

//! One complete state, in which formulas can be evaluated.

use super::formula::{Definition, Formula, Formulas, Node};
use super::linear::{self, Linear, Var};
use super::ranges::Cut;
use crate::number::Number;

/// A value for every free variable, always within its domain.
pub(super) struct Point {
    /// Each with the version in which it was worked out, which matters for a defined variable.
    values: Vec<(u64, Number)>,
    truths: Vec<(u64, bool)>,
    version: u64,
}

impl Point {
    /// The point at which every variable has its plainest value.
    pub(super) fn new(formulas: &Formulas) -> Self {
        let plainest = formulas.variables.iter().map(|it| it.domain.pick().unwrap_or(Number::ZERO));
        Self { values: plainest.map(|value| (0, value)).collect(), truths: Vec::new(), version: 1 }
    }

    /// The value of a free variable.
    pub(super) fn get(&self, var: Var) -> &Number {
        &self.values[var].1
    }

    pub(super) fn set(&mut self, var: Var, value: Number) {
        if self.values[var].1 != value {
            self.values[var].1 = value;
            self.version += 1;
        }
    }

    pub(super) fn holds_all(&mut self, formulas: &Formulas, parts: &[Formula]) -> bool {
        parts.iter().all(|part| self.holds(formulas, *part))
    }

    pub(super) fn holds(&mut self, formulas: &Formulas, formula: Formula) -> bool {
        let index = formula.node();
        if index >= self.truths.len() {
            self.truths.resize(index + 1, (0, false));
        }
        if self.truths[index].0 != self.version {
            let truth = match formulas.node(formula) {
                Node::All(parts) => self.holds_all(formulas, parts),
                Node::Below(sum, cut) => self.is_below(formulas, *sum, cut),
            };
            self.truths[index] = (self.version, truth);
        }
        self.truths[index].1 != formula.is_negated()
    }

    fn is_below(&mut self, formulas: &Formulas, sum: usize, cut: &Cut) -> bool {
        match formulas.free_variable(sum) {
            Some(var) => cut.exceeds(self.get(var)),
            None => cut.exceeds(&linear::sum(formulas.sum(sum), |var| self.value(formulas, var))),
        }
    }

    pub(super) fn value(&mut self, formulas: &Formulas, var: Var) -> Number {
        if let Some(definition) = &formulas.variables[var].definition
            && self.values[var].0 != self.version
        {
            self.values[var] =
                (self.version, self.work_out(formulas, definition).unwrap_or(Number::ZERO));
        }
        self.get(var).clone()
    }

    fn work_out(&mut self, formulas: &Formulas, definition: &Definition) -> Option<Number> {
        let mut of = |operand: &Linear| operand.value(|var| self.value(formulas, var));
        match definition {
            Definition::Max(left, right) => Some(of(left).max(of(right))),
            Definition::Product(left, right) => Some(&of(left) * &of(right)),
            Definition::Quotient(left, right) => of(left).divide(&of(right)),
            Definition::WholeQuotient(left, right) => {
                of(left).divide(&of(right)).map(|it| it.floor())
            }
            Definition::Entry(index, table) => {
                table.get(usize::try_from(self.get(*index).to_i64()?).ok()?).cloned()
            }
        }
    }
}

//! Evaluating constraints.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use config_value::{Key, Value};

use super::judge::Judge;
use super::lookup::{Found, View};
use super::operand::Operand;
use crate::ast::{Comparison, Rule};
use crate::model::{ANY, Check, Constraint, Expr, Fault, KeysPass, Node, Number, Type, same_text};

impl Judge {
    /// Whether the table `value`, of the type `node`, meets one of that type's constraints.
    pub(super) fn meets(
        &mut self,
        constraint: &Constraint,
        node: &Node,
        value: &Value,
    ) -> Result<bool, Fault> {
        let table = View { node, value };
        Ok(match &constraint.rule {
            Rule::Conflicts(a, b) => !(self.holds(a, table)? && self.holds(b, table)?),
            Rule::Requires(a, b) => !self.holds(a, table)? || self.holds(b, table)?,
            Rule::Validate(condition) => self.holds(condition, table)?,
        })
    }

    /// Whether a condition on the keys of the table type `node` holds for `value`.
    pub fn holds_for(&mut self, condition: &Expr, node: &Node, value: &Value) -> bool {
        self.holds(condition, View { node, value }) == Ok(true)
    }

    pub(super) fn holds(&mut self, condition: &Expr, table: View<'_>) -> Result<bool, Fault> {
        Ok(match condition {
            Expr::Present(path) => matches!(self.find(table, &path.steps), Found::Written(..)),
            Expr::Available(path) => self.find(table, &path.steps).view().is_some(),
            Expr::Not(inner) => !self.holds(inner, table)?,
            Expr::All(parts) => !self.any_is(false, parts, table)?,
            Expr::Any(parts) => self.any_is(true, parts, table)?,
            Expr::Choose(three) => {
                let branch = self.branch(three, table)?;
                self.holds(branch, table)?
            }
            Expr::Compare(comparison, both) => {
                let (left, right) = (self.value(&both[0], table)?, self.value(&both[1], table)?);
                self.compare(left, *comparison, right)
            }
            Expr::Passes(subject, checks) => {
                let subject = self.value(subject, table)?;
                self.passes(subject, checks)
            }
            Expr::KeysPass(keys) => self.failing_keys(keys, table).next().is_none(),
            Expr::Subset(subset) => {
                self.strays(subset, table, |_, _| ControlFlow::Break(())).is_continue()
            }
            Expr::Literal(_)
            | Expr::Key(_)
            | Expr::Count(_)
            | Expr::Negate(_)
            | Expr::Calculate(..) => self.value(condition, table)?.is_true(),
        })
    }

    fn any_is(&mut self, wanted: bool, parts: &[Expr], table: View<'_>) -> Result<bool, Fault> {
        for part in parts {
            if self.holds(part, table)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn branch<'e>(
        &mut self,
        [test, first, second]: &'e [Expr; 3],
        table: View<'_>,
    ) -> Result<&'e Expr, Fault> {
        Ok(if self.holds(test, table)? { first } else { second })
    }

    #[inline]
    fn value<'a>(&mut self, expr: &'a Expr, table: View<'a>) -> Result<Operand<'a>, Fault> {
        match expr {
            Expr::Literal(_) | Expr::Key(_) => {
                Ok(self.read(expr, table).map_or(Operand::Absent, Operand::of))
            }
            _ => self.compute(expr, table),
        }
    }

    /// A literal, or the value of a key.
    #[inline]
    pub(super) fn read<'a>(&mut self, expr: &'a Expr, table: View<'a>) -> Option<View<'a>> {
        match expr {
            Expr::Literal(value) => Some(View { node: &ANY, value }),
            Expr::Key(path) => self.find(table, &path.steps).view(),
            _ => None,
        }
    }

    fn compute<'a>(&mut self, expr: &'a Expr, table: View<'a>) -> Result<Operand<'a>, Fault> {
        match expr {
            Expr::Count(path) => {
                let count =
                    self.find(table, &path.steps).view().map_or(0, |view| view.keys().count());
                Ok(Operand::Number(Number::Integer(count as i128)))
            }
            Expr::Negate(inner) => self.value(inner, table)?.negate(),
            Expr::Calculate(operator, both) => {
                self.value(&both[0], table)?.calculate(*operator, self.value(&both[1], table)?)
            }
            Expr::Choose(three) => {
                let branch = self.branch(three, table)?;
                self.value(branch, table)
            }
            _ => self.holds(expr, table).map(Operand::Boolean),
        }
    }

    #[inline]
    fn compare(&mut self, left: Operand<'_>, comparison: Comparison, right: Operand<'_>) -> bool {
        let order = match (left, right) {
            (Operand::Text(a), Operand::Text(b)) if comparison.is_equality() => {
                same_text(a, b).then_some(Ordering::Equal)
            }
            (Operand::Compound(a), Operand::Compound(b)) if comparison.is_equality() => {
                self.equal(a, b).then_some(Ordering::Equal)
            }
            (Operand::Boolean(_), _) | (_, Operand::Boolean(_)) if !comparison.is_equality() => {
                None
            }
            _ => left.order(right),
        };
        match comparison {
            Comparison::Equal => order.is_some_and(Ordering::is_eq),
            Comparison::NotEqual => order.is_none_or(Ordering::is_ne),
            Comparison::Less => order.is_some_and(Ordering::is_lt),
            Comparison::LessOrEqual => order.is_some_and(Ordering::is_le),
            Comparison::Greater => order.is_some_and(Ordering::is_gt),
            Comparison::GreaterOrEqual => order.is_some_and(Ordering::is_ge),
        }
    }

    fn passes(&mut self, subject: Operand<'_>, checks: &[Check]) -> bool {
        if let Operand::Compound(array) = subject
            && let Some(elements) = array.value.as_array()
        {
            return elements.iter().all(|element| {
                let element = Operand::of(self.element(array, element));
                self.passes(element, checks)
            });
        }
        checks.iter().all(|Check { test, .. }| match test.subject() {
            Type::Number => subject.as_number().is_some_and(|number| test.passes_number(number)),
            _ => subject.as_text().is_some_and(|text| test.passes_text(text)),
        })
    }

    /// The keys that fail `all_keys` or `wildcard_keys`, each with the first check that it fails.
    pub(super) fn failing_keys<'a>(
        &mut self,
        keys: &'a KeysPass,
        table: View<'a>,
    ) -> impl Iterator<Item = (&'a Key, &'a Check)> + use<'a> {
        let view = self.find(table, &keys.table.steps).view();
        let all = view.into_iter().flat_map(move |view| {
            view.keys().filter(move |key| !(keys.skips_declared && view.declares(key)))
        });
        all.filter_map(move |key| {
            Some((key, keys.checks.iter().find(|check| !check.test.passes_text(key.as_str()))?))
        })
    }
}

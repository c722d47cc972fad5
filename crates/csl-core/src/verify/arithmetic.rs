//! The language's arithmetic in terms of linear bounds.

use super::formula::{Definition, Formula, Formulas};
use super::linear::{Linear, Var};
use crate::ast::{Arithmetic, Comparison};
use crate::number::Number;

impl Formulas {
    /// The result of an operation, which means nothing where a divisor is zero.
    pub(super) fn apply(&mut self, operation: Arithmetic, left: &Linear, right: &Linear) -> Linear {
        if let (Some(left), Some(right)) = (left.as_constant(), right.as_constant()) {
            return Linear::constant(operation.apply(left, right).unwrap_or(Number::ZERO));
        }
        match operation {
            Arithmetic::Add => left.plus(right),
            Arithmetic::Subtract => left.minus(right),
            Arithmetic::Multiply => self.product(left, right),
            Arithmetic::Divide => self.quotient(left, right),
            Arithmetic::Remainder => self.remainder(left, right),
            Arithmetic::Max => self.max(left, right),
            Arithmetic::Min => self.max(&left.negated(), &right.negated()).negated(),
        }
    }

    pub(super) fn abs(&mut self, operand: &Linear) -> Linear {
        self.apply(Arithmetic::Max, operand, &operand.negated())
    }

    /// As `compare`, where no divisor is zero. One quotient against a constant, as in
    /// `used / quota > 0.9`, is multiplied out, which makes it linear.
    pub(super) fn compare_defined(
        &mut self,
        left: &Linear,
        comparison: Comparison,
        right: &Linear,
    ) -> Formula {
        let Linear { terms, constant } = left.minus(right);
        if let [(var, factor)] = &terms[..]
            && let Some(Definition::Quotient(dividend, divisor)) =
                self.variables[*var].definition.clone()
        {
            let scaled = dividend.times(factor).plus_multiple(&divisor, &constant);
            let is_positive = self.compare(&divisor, Comparison::Greater, &Linear::ZERO);
            let cases = [(is_positive, scaled.clone()), (!is_positive, scaled.negated())];
            let cases = cases.map(|(has_sign, side)| {
                let is_so = self.compare(&side, comparison, &Linear::ZERO);
                self.all([has_sign, is_so])
            });
            return self.any(cases);
        }
        self.compare(left, comparison, right)
    }

    /// The whole number at position `index` of a table.
    pub(super) fn entry(&mut self, index: Var, table: Vec<Number>) -> Linear {
        self.define(Definition::Entry(index, table.clone()), true, |formulas, value| {
            let mut cases = Vec::new();
            for (position, entry) in table.into_iter().enumerate() {
                let is_here = formulas.has_value(index, position);
                let is_entry = formulas.equal(value, &Linear::constant(entry));
                cases.push(formulas.any([!is_here, is_entry]));
            }
            formulas.all(cases)
        })
    }

    fn max(&mut self, left: &Linear, right: &Linear) -> Linear {
        let is_whole = self.is_whole(left) && self.is_whole(right);
        self.define(Definition::Max(left.clone(), right.clone()), is_whole, |formulas, max| {
            let mut against =
                |comparison| [left, right].map(|it| formulas.compare(max, comparison, it));
            let ([first, second], reached) =
                (against(Comparison::AtLeast), against(Comparison::AtMost));
            let is_reached = formulas.any(reached);
            formulas.all([first, second, is_reached])
        })
    }

    fn product(&mut self, left: &Linear, right: &Linear) -> Linear {
        match (left.as_constant(), right.as_constant()) {
            (Some(factor), _) => right.times(factor),
            (_, Some(factor)) => left.times(factor),
            // `2 * p * q` and `p * q` share one variable.
            _ if let Some((factor, rest)) = common_factor(left) => {
                self.product(&rest, right).times(&factor)
            }
            _ if common_factor(right).is_some()
                || (&left.terms, &left.constant) > (&right.terms, &right.constant) =>
            {
                self.product(right, left)
            }
            _ => {
                let is_whole = self.is_whole(left) && self.is_whole(right);
                let definition = Definition::Product(left.clone(), right.clone());
                self.define(definition, is_whole, |_, _| Formula::TRUE)
            }
        }
    }

    fn quotient(&mut self, dividend: &Linear, divisor: &Linear) -> Linear {
        if let Some(divisor) = divisor.as_constant() {
            return dividend.times(&Number::ONE.divide(divisor).unwrap_or(Number::ZERO));
        }
        let definition = Definition::Quotient(dividend.clone(), divisor.clone());
        self.define(definition, false, |formulas, quotient| {
            let multiple = formulas.product(quotient, divisor);
            let is_exact = formulas.equal(&multiple, dividend);
            formulas.unless_by_zero(quotient, divisor, is_exact)
        })
    }

    fn remainder(&mut self, dividend: &Linear, divisor: &Linear) -> Linear {
        let size = self.abs(divisor);
        let rest = |formulas: &mut Self, quotient: &Linear| {
            dividend.minus(&formulas.product(quotient, &size))
        };
        let definition = Definition::WholeQuotient(dividend.clone(), size.clone());
        let quotient = self.define(definition, true, |formulas, quotient| {
            let rest = rest(formulas, quotient);
            let low = formulas.compare(&rest, Comparison::AtLeast, &Linear::ZERO);
            let high = formulas.compare(&rest, Comparison::Less, &size);
            let is_in_range = formulas.all([low, high]);
            formulas.unless_by_zero(quotient, &size, is_in_range)
        });
        rest(self, &quotient)
    }

    /// `constraint`, except that the quotient by a zero divisor is zero.
    fn unless_by_zero(
        &mut self,
        quotient: &Linear,
        divisor: &Linear,
        constraint: Formula,
    ) -> Formula {
        let [is_by_zero, is_zero] = [divisor, quotient].map(|it| self.equal(it, &Linear::ZERO));
        let cases = [self.any([is_by_zero, constraint]), self.any([!is_by_zero, is_zero])];
        self.all(cases)
    }
}

/// A sum without a constant as a multiple of a plainer one, unless it is plain.
fn common_factor(sum: &Linear) -> Option<(Number, Linear)> {
    let plain = sum.clone().primitive();
    let factor = sum.terms.first()?.1.divide(&plain.terms.first()?.1)?;
    (sum.constant.is_zero() && factor != Number::ONE).then_some((factor, plain))
}

//! Arithmetic, comparison and logic.

use std::cmp::Ordering;

use config_value::Integer;
use diag::TextRange;

use super::Evaluator;
use super::expressions::Operand;
use super::types::{Shape, Type, Types};
use super::value::{Compound, Kind, Typed};
use crate::ast::{Expr, Operator};
use crate::diagnostics::values as errors;

/// Where the parts of a binary operation are written.
#[derive(Clone, Copy)]
pub(super) struct Operation {
    pub operator: Operator,
    pub symbol: TextRange,
    pub whole: TextRange,
}

impl<'a> Evaluator<'a> {
    pub(super) fn negate(
        &mut self,
        operand: Operand<'a>,
        from: TextRange,
        symbol: TextRange,
    ) -> Option<Typed<'a>> {
        match self.peek(operand, from)?.kind {
            Kind::Whole(number) => self.whole(Some(-number.get()), from.cover(symbol)),
            Kind::Decimal(number) => Some(Typed::decimal(-number)),
            other => self.fail(errors::wrong_operand(
                self.span(from),
                "`-`",
                "a number",
                &self.types.name_of(&other),
            )),
        }
    }

    pub(super) fn not(&mut self, operand: Operand<'a>, from: TextRange) -> Option<Typed<'a>> {
        let value = self.peek(operand, from)?;
        Some(Typed::boolean(!self.boolean(&value, "`!`", from)?))
    }

    pub(super) fn boolean(&mut self, value: &Typed<'a>, user: &str, at: TextRange) -> Option<bool> {
        match &value.kind {
            Kind::Boolean(value) => Some(*value),
            other => self.fail(errors::wrong_operand(
                self.span(at),
                user,
                "a `boolean`",
                &self.types.name_of(other),
            )),
        }
    }

    pub(super) fn binary(
        &mut self,
        left: Option<Operand<'a>>,
        from: TextRange,
        operator: Operator,
        symbol: TextRange,
        right: &'a Expr,
    ) -> Option<Typed<'a>> {
        let left = left.and_then(|left| self.take(left, from));
        let (user, decisive) = match operator {
            Operator::And => ("`&&`", false),
            Operator::Or => ("`||`", true),
            _ => {
                let whole = from.cover(right.range);
                let right = self.right_operand(right);
                return self.operate(
                    left?.kind,
                    right?.kind,
                    Operation { operator, symbol, whole },
                );
            }
        };
        if self.boolean(&left?, user, from)? == decisive {
            return Some(Typed::boolean(decisive));
        }
        let value = self.right_operand(right)?;
        self.boolean(&value, user, right.range).map(Typed::boolean)
    }

    /// Precedence nests operators without any brackets, so the stack needs a guard of its own here.
    /// Two operators count as one level, which lets `(a + b * (…))` nest as far as brackets may.
    fn right_operand(&mut self, right: &'a Expr) -> Option<Typed<'a>> {
        self.check_depth(self.open_operators / 2, right.range)?;
        self.open_operators += 1;
        let value = self.value(right);
        self.open_operators -= 1;
        value
    }

    pub(super) fn operate(
        &mut self,
        left: Kind<'a>,
        right: Kind<'a>,
        operation: Operation,
    ) -> Option<Typed<'a>> {
        let accepts: fn(Ordering) -> bool = match operation.operator {
            Operator::Equal => return self.types.equal(&left, &right).map(Typed::boolean),
            Operator::NotEqual => {
                return self.types.equal(&left, &right).map(|equal| Typed::boolean(!equal));
            }
            Operator::Less => Ordering::is_lt,
            Operator::LessEqual => Ordering::is_le,
            Operator::Greater => Ordering::is_gt,
            Operator::GreaterEqual => Ordering::is_ge,
            _ => return self.calculate(left, right, operation),
        };
        match order(&left, &right) {
            Some(ordering) => Some(Typed::boolean(accepts(ordering))),
            None => self.wrong_operands(&left, &right, operation, "two numbers or two sequences"),
        }
    }

    fn calculate(
        &mut self,
        left: Kind<'a>,
        right: Kind<'a>,
        operation: Operation,
    ) -> Option<Typed<'a>> {
        let Operation { operator, whole: at, .. } = operation;
        let is_list = |compound: &Compound<'a>| self.types.element(compound.ty).is_some();
        let (left, right) = match (operator, left, right) {
            (Operator::Add, Kind::Sequence(left), Kind::Sequence(right)) => {
                return Some(Typed {
                    ty: Type::SEQUENCE,
                    kind: Kind::Sequence(left.joined(&right)),
                });
            }
            (Operator::Add, Kind::Compound(left), Kind::Compound(right))
                if is_list(&left) && is_list(&right) =>
            {
                return self.join(left, &right, at);
            }
            (_, left, right) => (left, right),
        };
        let (Some(first), Some(second)) = (as_decimal(&left), as_decimal(&right)) else {
            let wanted = if operator == Operator::Add {
                "two numbers, two sequences or two lists"
            } else {
                "two numbers"
            };
            return self.wrong_operands(&left, &right, operation, wanted);
        };
        if second == 0.0 && matches!(operator, Operator::Divide | Operator::Remainder) {
            return self.fail(errors::division_by_zero(self.span(at)));
        }
        if let (Kind::Whole(left), Kind::Whole(right)) = (left, right) {
            return self.whole(whole_arithmetic(operator, left.get(), right.get()), at);
        }
        match decimal_arithmetic(operator, first, second) {
            result if result.is_finite() => Some(Typed::decimal(result)),
            _ => self.fail(errors::decimal_overflow(self.span(at))),
        }
    }

    fn whole(&mut self, number: Option<i128>, at: TextRange) -> Option<Typed<'a>> {
        match number.and_then(Integer::new) {
            Some(number) => Some(Typed::whole(number)),
            None => self.fail(errors::whole_overflow(self.span(at))),
        }
    }

    fn wrong_operands<T>(
        &mut self,
        left: &Kind<'a>,
        right: &Kind<'a>,
        operation: Operation,
        wanted: &str,
    ) -> Option<T> {
        let (left, right) = (self.types.name_of(left), self.types.name_of(right));
        self.fail(errors::wrong_operands(
            self.span(operation.whole),
            self.text(operation.symbol),
            wanted,
            &left,
            &right,
        ))
    }
}

fn as_decimal(kind: &Kind<'_>) -> Option<f64> {
    match kind {
        Kind::Whole(number) => Some(number.to_f64()),
        Kind::Decimal(number) => Some(*number),
        _ => None,
    }
}

fn whole_arithmetic(operator: Operator, left: i128, right: i128) -> Option<i128> {
    match operator {
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => left.checked_div(right),
        Operator::Remainder => left.checked_rem(right),
        _ => left.checked_add(right),
    }
}

fn decimal_arithmetic(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Subtract => left - right,
        Operator::Multiply => left * right,
        Operator::Divide => left / right,
        Operator::Remainder => left % right,
        _ => left + right,
    }
}

/// The order of two numbers, which is exact, or of two sequences.
fn order(left: &Kind<'_>, right: &Kind<'_>) -> Option<Ordering> {
    match (left, right) {
        (Kind::Whole(left), Kind::Whole(right)) => Some(left.get().cmp(&right.get())),
        (Kind::Whole(left), Kind::Decimal(right)) => left.compare_float(*right),
        (Kind::Decimal(left), Kind::Whole(right)) => {
            right.compare_float(*left).map(Ordering::reverse)
        }
        (Kind::Decimal(left), Kind::Decimal(right)) => left.partial_cmp(right),
        (Kind::Sequence(left), Kind::Sequence(right)) => Some((**left).cmp(&**right)),
        _ => None,
    }
}

impl<'a> Types<'a> {
    /// Compares by content. Gives `None` if the answer depends on a value that has failed.
    pub fn equal(&self, left: &Kind<'a>, right: &Kind<'a>) -> Option<bool> {
        Some(match (left, right) {
            (Kind::Failed, _) | (_, Kind::Failed) => return None,
            (Kind::None, Kind::None) => true,
            (Kind::Boolean(left), Kind::Boolean(right)) => left == right,
            (Kind::Block(left), Kind::Block(right)) => **left == **right,
            (Kind::Compound(left), Kind::Compound(right)) if self.are_alike(left, right) => {
                let mut verdicts = left
                    .items
                    .iter()
                    .zip(&right.items)
                    .map(|(left, right)| self.equal(&left.kind, &right.kind));
                return verdicts.find(|verdict| *verdict != Some(true)).unwrap_or(Some(true));
            }
            _ => order(left, right) == Some(Ordering::Equal),
        })
    }

    fn are_alike(&self, left: &Compound<'a>, right: &Compound<'a>) -> bool {
        let same_form = match (self.shape(left.ty), self.shape(right.ty)) {
            (Shape::List(_) | Shape::Array(..), Shape::List(_) | Shape::Array(..))
            | (Shape::Tuple(_), Shape::Tuple(_)) => true,
            _ => left.ty == right.ty,
        };
        same_form && left.items.len() == right.items.len()
    }
}

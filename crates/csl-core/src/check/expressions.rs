//! Gives each expression its type. A function returns `None` once a mistake has been reported.

use super::Checker;
use crate::ast::{
    Arithmetic, Comparison, Expression, ExpressionKind as Kind, Name, Relation, Wording,
};
use crate::diagnostics::check as diagnostics;
use crate::number::Number;
use crate::program::{Amount, Domain, Phrase, Test, Type};

enum Typed {
    Test(Test),
    /// With whether it is always whole.
    Amount(Amount, bool),
    Phrase(Phrase),
    /// A variable that no operator takes.
    Container(usize, Type),
}

impl Typed {
    fn ty(&self) -> Type {
        match self {
            Self::Test(_) => Type::Boolean,
            Self::Amount(_, true) => Type::Whole,
            Self::Amount(_, false) => Type::Decimal,
            Self::Phrase(_) => Type::String,
            Self::Container(_, ty) => *ty,
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn test(&mut self, expression: &'a Expression) -> Option<Test> {
        match self.typed(expression, Some(Type::Boolean))? {
            Typed::Test(test) => Some(test),
            other => self.refuse(expression, Type::Boolean, &other),
        }
    }

    fn amount(&mut self, expression: &'a Expression) -> Option<(Amount, bool)> {
        match self.typed(expression, Some(Type::Decimal))? {
            Typed::Amount(amount, is_whole) => Some((amount, is_whole)),
            other => self.refuse(expression, Type::Decimal, &other),
        }
    }

    /// Two strings around `<` or `+` are one mistake.
    fn amounts(&mut self, sides: [&'a Expression; 2]) -> Option<[(Amount, bool); 2]> {
        let typed = sides.map(|side| self.typed(side, Some(Type::Decimal)));
        if let [
            Some(Typed::Amount(left, is_left_whole)),
            Some(Typed::Amount(right, is_right_whole)),
        ] = typed
        {
            return Some([(left, is_left_whole), (right, is_right_whole)]);
        }
        let mut found = sides.into_iter().zip(typed).filter_map(|(side, it)| Some((side, it?)));
        let (side, wrong) = found.find(|(_, it)| !matches!(it, Typed::Amount(..)))?;
        self.refuse(side, Type::Decimal, &wrong)
    }

    /// `wanted` only serves to type a member of an object at its first use.
    fn typed(&mut self, expression: &'a Expression, wanted: Option<Type>) -> Option<Typed> {
        match &expression.kind {
            Kind::Broken => None,
            Kind::Boolean(truth) => Some(Typed::Test(Test::Constant(*truth))),
            Kind::Number(number) => Some(constant(number.clone())),
            Kind::String(text) => Some(Typed::Phrase(Phrase::Constant(text.clone()))),
            Kind::Variable(name) => {
                self.resolve(name, expression.range, wanted).map(|slot| self.variable(slot))
            }
            Kind::Call(function, arguments) => self.call(function, arguments),
            Kind::Not(operand) => self.test(operand).map(|test| Typed::Test(not(test))),
            Kind::Negate(operand) => self.unary(operand, |amount| {
                let operands = [Amount::Constant(Number::ZERO), amount];
                Amount::Arithmetic(Arithmetic::Subtract, Box::new(operands))
            }),
            Kind::All(parts) => self.junction(parts, Test::All),
            Kind::Any(parts) => self.junction(parts, Test::Any),
            Kind::Arithmetic(operation, sides) => self.arithmetic(*operation, &sides[0], &sides[1]),
            Kind::Compare(relation, sides) => self.relation(relation, sides).map(Typed::Test),
        }
    }

    fn variable(&self, slot: usize) -> Typed {
        match self.variables[slot].ty {
            Type::Boolean => Typed::Test(Test::Variable(slot)),
            Type::Whole => Typed::Amount(Amount::Variable(slot), true),
            Type::Decimal => Typed::Amount(Amount::Variable(slot), false),
            Type::String => Typed::Phrase(Phrase::Variable(slot)),
            container => Typed::Container(slot, container),
        }
    }

    fn junction(&mut self, parts: &'a [Expression], join: fn(Vec<Test>) -> Test) -> Option<Typed> {
        let mut tests = Vec::new();
        for part in parts {
            tests.extend(self.test(part));
        }
        (tests.len() == parts.len()).then(|| Typed::Test(join(tests)))
    }

    fn unary(&mut self, operand: &'a Expression, apply: fn(Amount) -> Amount) -> Option<Typed> {
        self.amount(operand).map(|(amount, is_whole)| Typed::Amount(apply(amount), is_whole))
    }

    fn arithmetic(
        &mut self,
        operation: Arithmetic,
        left: &'a Expression,
        right: &'a Expression,
    ) -> Option<Typed> {
        let [(first, is_first_whole), (second, is_second_whole)] = self.amounts([left, right])?;
        let is_whole = is_first_whole && is_second_whole;
        if operation == Arithmetic::Remainder && !is_whole {
            let culprit = if is_first_whole { right } else { left };
            self.report.push(diagnostics::fractional_remainder(self.span(culprit.range)));
            return None;
        }
        let amount = Amount::Arithmetic(operation, Box::new([first, second]));
        Some(Typed::Amount(amount, is_whole && operation != Arithmetic::Divide))
    }

    fn call(&mut self, function: &Name, arguments: &'a [Expression]) -> Option<Typed> {
        match (function.text.as_str(), arguments) {
            ("len", [operand]) => self.length(operand),
            ("abs", [operand]) => self.unary(operand, |amount| Amount::Abs(Box::new(amount))),
            ("max", [left, right]) => self.arithmetic(Arithmetic::Max, left, right),
            ("min", [left, right]) => self.arithmetic(Arithmetic::Min, left, right),
            _ => self.refuse_call(function, arguments.len()),
        }
    }

    fn length(&mut self, operand: &'a Expression) -> Option<Typed> {
        match self.typed(operand, Some(Type::StringOrList))? {
            Typed::Phrase(Phrase::Constant(text)) => Some(constant(text.chars().count().into())),
            Typed::Phrase(Phrase::Variable(slot))
            | Typed::Container(slot, Type::List | Type::StringOrList) => {
                Some(Typed::Amount(Amount::Length(slot), true))
            }
            other => self.refuse(operand, Type::StringOrList, &other),
        }
    }

    fn relation(&mut self, relation: &Relation, sides: &'a [Expression; 2]) -> Option<Test> {
        let test = match relation.comparison {
            Comparison::Equal | Comparison::NotEqual => {
                let typed = self.both_sides(sides)?;
                self.equality(relation, sides, typed)?
            }
            ordering => {
                let amounts = self.amounts(sides.each_ref())?;
                Test::Compare(ordering, Box::new(amounts.map(|(amount, _)| amount)))
            }
        };
        Some(if relation.wording == Wording::Permission { Test::Constant(true) } else { test })
    }

    /// Types the sides of an equality, starting with one that can tell the other its type.
    fn both_sides(&mut self, [left, right]: &'a [Expression; 2]) -> Option<[Typed; 2]> {
        let swaps = self.awaits_type(left) && !self.awaits_type(right);
        let (first, second) = if swaps { (right, left) } else { (left, right) };
        // Lists do not compare, so a member that `len` has left open must be a string.
        let is_open = matches!(&first.kind, Kind::Variable(name) if self.paths.slot(name).is_some())
            && self.awaits_type(first);
        let first = self.typed(first, is_open.then_some(Type::String));
        if first.is_none() && self.awaits_type(second) {
            return None;
        }
        let second = self.typed(second, first.as_ref().map(Typed::ty));
        Some(if swaps { [second?, first?] } else { [first?, second?] })
    }

    fn awaits_type(&self, expression: &Expression) -> bool {
        let Kind::Variable(name) = &expression.kind else { return false };
        match self.paths.slot(name) {
            Some(slot) => matches!(self.variables[slot].domain, Domain::StringOrList),
            None => self.paths.owner(name).is_some(),
        }
    }

    fn equality(
        &mut self,
        relation: &Relation,
        sides: &[Expression; 2],
        typed: [Typed; 2],
    ) -> Option<Test> {
        let same = match typed {
            [Typed::Amount(left, _), Typed::Amount(right, _)] => {
                return Some(Test::Compare(relation.comparison, Box::new([left, right])));
            }
            [Typed::Test(test), Typed::Test(Test::Constant(truth))]
            | [Typed::Test(Test::Constant(truth)), Typed::Test(test)] => {
                if truth {
                    test
                } else {
                    not(test)
                }
            }
            [Typed::Test(left), Typed::Test(right)] => Test::SameTruth(Box::new([left, right])),
            [Typed::Phrase(left), Typed::Phrase(right)] => {
                self.warn_if_not_a_member(&left, &sides[1]);
                self.warn_if_not_a_member(&right, &sides[0]);
                Test::SameString(Box::new([left, right]))
            }
            typed => {
                let sides = [0, 1].map(|side| (self.span(sides[side].range), typed[side].ty()));
                self.report.push(diagnostics::incomparable(self.span(relation.range), sides));
                return None;
            }
        };
        Some(if relation.comparison == Comparison::Equal { same } else { not(same) })
    }

    fn warn_if_not_a_member(&mut self, one: &Phrase, other: &Expression) {
        let (Phrase::Variable(slot), Kind::String(text)) = (one, &other.kind) else { return };
        let variable = &self.variables[*slot];
        if let (Domain::StringSet(members), Some(set)) = (&variable.domain, &variable.declared)
            && members.position(text).is_none()
        {
            let (place, set) = (self.span(other.range), self.span(set.range));
            let nearest = self.suggester.nearest(text, members.iter());
            let suggestion = nearest.map(crate::words::quote);
            let warning = diagnostics::not_a_member(place, text, &variable.name, set);
            self.report.push(warning.with_suggestion(suggestion.as_deref()));
        }
    }

    fn refuse<T>(&mut self, expression: &Expression, wanted: Type, found: &Typed) -> Option<T> {
        self.report.push(diagnostics::wrong_type(self.span(expression.range), wanted, found.ty()));
        None
    }

    fn refuse_call(&mut self, function: &Name, count: usize) -> Option<Typed> {
        let (name, place) = (function.text.as_str(), self.span(function.range));
        self.report.push(match name {
            "len" | "abs" => diagnostics::argument_count(place, name, "1 argument", count),
            "max" | "min" => diagnostics::argument_count(place, name, "2 arguments", count),
            _ => diagnostics::unknown_function(place, name),
        });
        None
    }
}

fn constant(number: Number) -> Typed {
    let is_whole = number.is_whole();
    Typed::Amount(Amount::Constant(number), is_whole)
}

fn not(test: Test) -> Test {
    Test::Not(Box::new(test))
}

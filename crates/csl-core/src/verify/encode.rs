//! A policy as formulas.

use super::formula::{Formula, Formulas};
use super::linear::{Linear, Var};
use super::ranges::Ranges;
use crate::ast::{Arithmetic, Comparison};
use crate::names::Names;
use crate::number::Number;
use crate::program::{Amount, Domain, Phrase, Program, Rule, Test, Type};

pub(super) struct Encoding {
    /// One for each of the policy's variables.
    pub slots: Vec<Encoded>,
    /// The strings that a free string is compared with. The position of each is its tag.
    pub strings: Names,
    pub rules: Vec<EncodedRule>,
}

#[derive(Clone, Copy)]
pub(super) enum Encoded {
    /// A number, a boolean as 0 or 1, or the index of a string in its set.
    Scalar(Var),
    /// Rules can only measure a free string and compare it. So two are the same if they have the
    /// same length, and are empty or have the same tag.
    String {
        length: Var,
        tag: Var,
    },
    List {
        length: Var,
    },
    Object,
}

impl Encoded {
    pub(super) fn variables(self) -> Vec<Var> {
        match self {
            Self::Scalar(var) | Self::List { length: var } => vec![var],
            Self::String { length, tag } => vec![length, tag],
            Self::Object => Vec::new(),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct EncodedRule {
    /// The condition holds.
    pub triggered: Formula,
    /// The requirement holds.
    pub satisfied: Formula,
    /// The rule's result is TRUE.
    pub passed: Formula,
}

/// Where a test is TRUE and where it is FALSE. With a zero divisor it can be neither.
#[derive(Clone, Copy)]
struct Truth {
    holds: Formula,
    fails: Formula,
}

impl Truth {
    fn exactly(holds: Formula) -> Self {
        Self { holds, fails: !holds }
    }

    fn negated(self) -> Self {
        Self { holds: self.fails, fails: self.holds }
    }
}

pub(super) fn encode(program: &Program, formulas: &mut Formulas) -> Encoding {
    let slots = program.variables.iter().map(|it| declare(&it.domain, it.ty, formulas)).collect();
    let mut encoder = Encoder { program, formulas, slots, strings: Names::default() };
    let rules = program.rules.iter().map(|rule| encoder.rule(rule)).collect();
    Encoding { slots: encoder.slots, strings: encoder.strings, rules }
}

fn declare(domain: &Domain, ty: Type, formulas: &mut Formulas) -> Encoded {
    let is_whole = ty != Type::Decimal;
    let between = |low: Number, high: Number| Ranges::between(low, Some(high), is_whole);
    let mut count = || formulas.declare(true, Ranges::between(Number::ZERO, None, true));
    let ranges = match domain {
        Domain::Boolean(None) => between(Number::ZERO, Number::ONE),
        Domain::Boolean(Some(only)) => between(i64::from(*only).into(), i64::from(*only).into()),
        Domain::Whole(low, high) => between((*low).into(), (*high).into()),
        Domain::Decimal(None) => Ranges::ALL,
        Domain::Decimal(Some((low, high))) => between(low.clone(), high.clone()),
        Domain::NumberSet(members) => {
            let points: Vec<_> = members.iter().map(|it| between(it.clone(), it.clone())).collect();
            Ranges::in_at_least(1, &points.iter().collect::<Vec<_>>())
        }
        Domain::StringSet(members) => between(Number::ZERO, (members.len() - 1).into()),
        Domain::String => return Encoded::String { length: count(), tag: count() },
        Domain::List | Domain::StringOrList => return Encoded::List { length: count() },
        Domain::Object => return Encoded::Object,
    };
    Encoded::Scalar(formulas.declare(is_whole, ranges))
}

struct Encoder<'a> {
    program: &'a Program,
    formulas: &'a mut Formulas,
    slots: Vec<Encoded>,
    strings: Names,
}

impl<'a> Encoder<'a> {
    fn rule(&mut self, rule: &Rule) -> EncodedRule {
        let condition = self.test(&rule.condition.test);
        let satisfied = self.test(&rule.requirement.test).holds;
        let passed = self.formulas.any([condition.fails, satisfied]);
        EncodedRule { triggered: condition.holds, satisfied, passed }
    }

    fn test(&mut self, test: &Test) -> Truth {
        match test {
            Test::Constant(truth) => Truth::exactly(Formula::constant(*truth)),
            Test::Variable(slot) => Truth::exactly(self.is_true(*slot)),
            Test::Not(operand) => self.test(operand).negated(),
            Test::All(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.test(part)).collect();
                self.all(&parts)
            }
            Test::Any(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.test(part).negated()).collect();
                self.all(&parts).negated()
            }
            Test::Compare(comparison, sides) => self.compare(*comparison, sides),
            Test::SameTruth(sides) => {
                let (left, right) = (self.test(&sides[0]), self.test(&sides[1]));
                let differences = [[left, right.negated()], [left.negated(), right]];
                let agreements = differences.map(|difference| self.all(&difference).negated());
                self.all(&agreements)
            }
            Test::SameString(sides) => Truth::exactly(self.same_string(sides)),
        }
    }

    fn all(&mut self, parts: &[Truth]) -> Truth {
        let holds = self.formulas.all(parts.iter().map(|part| part.holds));
        Truth { holds, fails: self.formulas.any(parts.iter().map(|part| part.fails)) }
    }

    fn is_true(&mut self, slot: usize) -> Formula {
        let value = self.scalar(slot);
        self.formulas.compare(&value, Comparison::Greater, &Linear::ZERO)
    }

    fn compare(&mut self, comparison: Comparison, sides: &[Amount; 2]) -> Truth {
        let mut divisors = Vec::new();
        let [left, right] = sides.each_ref().map(|side| self.amount(side, &mut divisors));
        if divisors.is_empty() {
            return Truth::exactly(self.formulas.compare(&left, comparison, &right));
        }
        let zeros: Vec<_> =
            divisors.iter().map(|it| self.formulas.equal(it, &Linear::ZERO)).collect();
        let is_defined = !self.formulas.any(zeros);
        let is_so = self.formulas.compare_defined(&left, comparison, &right);
        let [holds, fails] = [is_so, !is_so].map(|it| self.formulas.all([is_defined, it]));
        Truth { holds, fails }
    }

    fn amount(&mut self, amount: &Amount, divisors: &mut Vec<Linear>) -> Linear {
        match amount {
            Amount::Constant(number) => Linear::constant(number.clone()),
            Amount::Variable(slot) => self.scalar(*slot),
            Amount::Length(slot) => self.length(*slot),
            Amount::Abs(operand) => {
                let operand = self.amount(operand, divisors);
                self.formulas.abs(&operand)
            }
            Amount::Arithmetic(operation, sides) => {
                let (left, right) =
                    (self.amount(&sides[0], divisors), self.amount(&sides[1], divisors));
                let result = self.formulas.apply(*operation, &left, &right);
                if matches!(operation, Arithmetic::Divide | Arithmetic::Remainder) {
                    divisors.push(right);
                }
                result
            }
        }
    }

    /// A variable's number or, for a string or a list, its length.
    fn scalar(&self, slot: usize) -> Linear {
        match self.slots[slot] {
            Encoded::Scalar(var)
            | Encoded::String { length: var, .. }
            | Encoded::List { length: var } => Linear::variable(var),
            Encoded::Object => Linear::ZERO,
        }
    }

    fn length(&mut self, slot: usize) -> Linear {
        let Some((index, members)) = self.set(slot) else { return self.scalar(slot) };
        self.formulas.entry(index, members.iter().map(|it| it.chars().count().into()).collect())
    }

    fn set(&self, slot: usize) -> Option<(Var, &'a Names)> {
        match (self.slots[slot], &self.program.variables[slot].domain) {
            (Encoded::Scalar(index), Domain::StringSet(members)) => Some((index, members)),
            _ => None,
        }
    }

    fn same_string(&mut self, sides: &[Phrase; 2]) -> Formula {
        match sides {
            [Phrase::Constant(left), Phrase::Constant(right)] => Formula::constant(left == right),
            [Phrase::Variable(slot), Phrase::Constant(text)]
            | [Phrase::Constant(text), Phrase::Variable(slot)] => self.is_string(*slot, text),
            [Phrase::Variable(left), Phrase::Variable(right)] => self.same_variables(*left, *right),
        }
    }

    fn is_string(&mut self, slot: usize, text: &str) -> Formula {
        if let Encoded::String { length, tag } = self.slots[slot] {
            let has_length = self.formulas.has_value(length, text.chars().count());
            let has_tag = self.formulas.has_value(tag, self.strings.insert(text));
            return if text.is_empty() {
                has_length
            } else {
                self.formulas.all([has_length, has_tag])
            };
        }
        let member =
            self.set(slot).and_then(|(index, members)| Some((index, members.position(text)?)));
        member.map_or(Formula::FALSE, |(index, position)| self.formulas.has_value(index, position))
    }

    fn same_variables(&mut self, left: usize, right: usize) -> Formula {
        if let (
            Encoded::String { length, tag },
            Encoded::String { length: other_length, tag: other_tag },
        ) = (self.slots[left], self.slots[right])
        {
            let [same_length, same_tag] =
                [(length, other_length), (tag, other_tag)].map(|(one, other)| {
                    self.formulas.equal(&Linear::variable(one), &Linear::variable(other))
                });
            let is_empty = self.formulas.has_value(length, Number::ZERO);
            let same_content = self.formulas.any([is_empty, same_tag]);
            return self.formulas.all([same_length, same_content]);
        }
        let mut cases = Vec::new();
        let set = self.set(left).or(self.set(right));
        for member in set.into_iter().flat_map(|(_, members)| members.iter()) {
            let both = [left, right].map(|slot| self.is_string(slot, member));
            cases.push(self.formulas.all(both));
        }
        self.formulas.any(cases)
    }
}

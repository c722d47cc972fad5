//! The fast path: all the rules as one chain of range checks on the slots' keys.
//!
//! With negations pushed down to the comparisons, a rule is TRUE exactly if it is true with every
//! unknown comparison taken as false. So two-way branches can confirm a rule, even in a state with
//! missing values.

use super::datum::{NO_KEY, first_double_key};
use super::{Slots, exact};
use crate::ast::Comparison;
use crate::number::Number;
use crate::program::{Amount, Domain, Phrase, Program, Test};

pub(super) struct Branches {
    steps: Vec<Step>,
    /// Where each rule starts, and then the end.
    entries: Vec<Label>,
    /// The comparisons that are no range of keys, each with the value that it must have.
    others: Vec<(Test, bool)>,
}

/// The index of a step or, counting down from the top, of a rule that is in doubt.
type Label = usize;

fn doubt(rule: usize) -> Label {
    Label::MAX - rule
}

struct Step {
    question: Question,
    yes: Label,
    no: Label,
}

enum Question {
    KeyWithin { slot: u32, low: i64, high: i64 },
    Other(usize),
}

impl Branches {
    pub(super) fn new(program: &Program) -> Self {
        let mut branches = Self { steps: Vec::new(), entries: Vec::new(), others: Vec::new() };
        let mut builder = Builder { program, branches: &mut branches };
        // Built backwards, so that every label exists before a step names it.
        let mut next = doubt(program.rules.len());
        let mut entries = vec![next];
        for (index, rule) in program.rules.iter().enumerate().rev() {
            let requirement = builder.test(&rule.requirement.test, true, next, doubt(index));
            next = builder.test(&rule.condition.test, false, next, requirement);
            entries.push(next);
        }
        entries.reverse();
        Self { entries, ..branches }
    }

    /// The first rule from `rule` on that is not confirmed to be TRUE.
    #[inline]
    pub(super) fn first_doubt(&self, rule: usize, slots: &impl Slots) -> Option<usize> {
        let mut label = self.entries[rule];
        while let Some(step) = self.steps.get(label) {
            let is_so = match step.question {
                Question::KeyWithin { slot, low, high } => {
                    (low..=high).contains(&slots.key(slot as usize))
                }
                Question::Other(index) => {
                    let (test, wanted) = &self.others[index];
                    exact::truth(test, slots) == Ok(*wanted)
                }
            };
            label = if is_so { step.yes } else { step.no };
        }
        Some(doubt(label)).filter(|rule| rule + 1 < self.entries.len())
    }
}

struct Builder<'a> {
    program: &'a Program,
    branches: &'a mut Branches,
}

/// Keys from the first up to, but not including, the second.
type Keys = (i128, i128);

impl Builder<'_> {
    /// Steps that lead to `yes` if `test` is known to be `wanted`, and otherwise to `no`.
    fn test(&mut self, test: &Test, wanted: bool, yes: Label, no: Label) -> Label {
        match test {
            Test::Constant(truth) if *truth == wanted => yes,
            Test::Constant(_) => no,
            Test::Not(operand) => self.test(operand, !wanted, yes, no),
            Test::All(parts) | Test::Any(parts) => {
                let backwards = parts.iter().rev();
                if matches!(test, Test::All(_)) == wanted {
                    backwards.fold(yes, |next, part| self.test(part, wanted, next, no))
                } else {
                    backwards.fold(no, |next, part| self.test(part, wanted, yes, next))
                }
            }
            _ => self.comparison(test, wanted, yes, no),
        }
    }

    fn comparison(&mut self, test: &Test, wanted: bool, yes: Label, no: Label) -> Label {
        let Some((slot, comparison, (first, past))) = self.keyed(test) else {
            self.branches.others.push((test.clone(), wanted));
            return self.step(Question::Other(self.branches.others.len() - 1), yes, no);
        };
        let (below, above) = ((i128::MIN, first), (past, i128::MAX));
        let ranges: &[Keys] = match if wanted { comparison } else { comparison.negated() } {
            Comparison::Equal => &[(first, past)],
            Comparison::NotEqual => &[below, above],
            Comparison::Less => &[below],
            Comparison::AtMost => &[(i128::MIN, past)],
            Comparison::Greater => &[above],
            Comparison::AtLeast => &[(first, i128::MAX)],
        };
        ranges.iter().fold(no, |no, keys| self.key_within(slot, *keys, yes, no))
    }

    /// Reads a test as a comparison of a slot with a constant, which is given as its keys.
    fn keyed(&self, test: &Test) -> Option<(usize, Comparison, Keys)> {
        let domain = |slot: &usize| &self.program.variables[*slot].domain;
        match test {
            Test::Variable(slot) => Some((*slot, Comparison::Equal, (1, 2))),
            Test::SameString(sides) => {
                let ([Phrase::Variable(slot), Phrase::Constant(text)]
                | [Phrase::Constant(text), Phrase::Variable(slot)]) = &**sides
                else {
                    return None;
                };
                let Domain::StringSet(members) = domain(slot) else { return None };
                let index = members.position(text)? as i128;
                Some((*slot, Comparison::Equal, (index, index + 1)))
            }
            Test::Compare(comparison, sides) => match &**sides {
                [Amount::Variable(slot), Amount::Constant(number)] => {
                    Some((*slot, *comparison, keys_equal_to(number, domain(slot))?))
                }
                [Amount::Constant(number), Amount::Variable(slot)] => {
                    Some((*slot, comparison.mirrored(), keys_equal_to(number, domain(slot))?))
                }
                _ => None,
            },
            _ => None,
        }
    }

    fn key_within(&mut self, slot: usize, (first, past): Keys, yes: Label, no: Label) -> Label {
        let (least, most) = match &self.program.variables[slot].domain {
            Domain::Boolean(_) => (0, 1),
            Domain::StringSet(members) => (0, members.len() as i64),
            _ => (NO_KEY + 1, i64::MAX),
        };
        let ends = (first.max(least.into()).try_into(), (past - 1).min(most.into()).try_into());
        match (u32::try_from(slot), ends) {
            (Ok(slot), (Ok(low), Ok(high))) if low <= high => {
                self.step(Question::KeyWithin { slot, low, high }, yes, no)
            }
            _ => no,
        }
    }

    fn step(&mut self, question: Question, yes: Label, no: Label) -> Label {
        self.branches.steps.push(Step { question, yes, no });
        self.branches.steps.len() - 1
    }
}

fn keys_equal_to(number: &Number, domain: &Domain) -> Option<Keys> {
    Some(match domain {
        Domain::Decimal(_) => {
            (first_double_key(number, false).into(), first_double_key(number, true).into())
        }
        _ => (number.ceil().to_i64()?.into(), i128::from(number.floor().to_i64()?) + 1),
    })
}

//! Finding a state in which formulas hold: by ranges and guesses first, and then by a solver.

use std::rc::Rc;

use foldhash::HashMap;

use super::embedded::Embedded;
use super::formula::{Formula, Formulas, Node};
use super::hull::Hulls;
use super::linear::Var;
use super::point::Point;
use super::ranges::{Ranges, roundings};
use crate::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    /// The point has been moved to a state in which the goal holds.
    Found,
    Impossible,
    Unknown,
}

/// A solver.
pub(super) trait Backend {
    /// Looks for a state in which all of `goal` holds. It moves only the variables that the goal
    /// depends on, and only within their domains.
    fn solve(&mut self, formulas: &mut Formulas, goal: &[Formula], point: &mut Point) -> Answer;
}

/// Values for some of the free variables.
pub(super) type Sample = Vec<(Var, Number)>;

pub(super) struct Search<'a> {
    pub formulas: Formulas,
    pub point: Point,
    hulls: Hulls,
    /// Asked before the embedded solver, which also gets whatever this one leaves open.
    pub external: Option<&'a mut dyn Backend>,
}

/// After this many rounds of adding the broken part of a background, all of it is added.
const LAZY_ROUNDS: usize = 24;

impl<'a> Search<'a> {
    pub(super) fn new(formulas: Formulas, external: Option<&'a mut dyn Backend>) -> Self {
        Self { point: Point::new(&formulas), formulas, hulls: Hulls::default(), external }
    }

    pub(super) fn find(&mut self, goal: &[Formula]) -> Answer {
        self.guess(goal).unwrap_or_else(|| self.solve(goal))
    }

    /// As `find` for the goal and the background together. The solver sees only those parts of the
    /// background that get in the way; their positions are given with the answer.
    pub(super) fn find_among(
        &mut self,
        goal: &[Formula],
        background: &[Formula],
    ) -> (Answer, Vec<usize>) {
        let (mut goal, mut used) = (goal.to_vec(), Vec::new());
        let mut rounds = 0;
        loop {
            let answer = self.find(&goal);
            let positions = 0..if answer == Answer::Found { background.len() } else { 0 };
            let broken: Vec<_> = positions.filter(|at| !self.holds(background[*at])).collect();
            if broken.is_empty() {
                used.sort_unstable();
                used.dedup();
                return (answer, used);
            }
            rounds += 1;
            let added = if rounds > LAZY_ROUNDS { (0..background.len()).collect() } else { broken };
            goal.extend(added.iter().map(|at| background[*at]));
            used.extend(added);
        }
    }

    /// Answers without a solver, where ranges alone do: each variable is moved into its own.
    pub(super) fn guess(&mut self, goal: &[Formula]) -> Option<Answer> {
        if self.point.holds_all(&self.formulas, goal) {
            return Some(Answer::Found);
        }
        let Some(hull) = self.hulls.of_all(&self.formulas, goal) else {
            return Some(Answer::Impossible);
        };
        self.move_into(&hull)?;
        if self.point.holds_all(&self.formulas, goal) {
            return Some(Answer::Found);
        }
        self.take_alternatives(goal)?;
        self.point.holds_all(&self.formulas, goal).then_some(Answer::Found)
    }

    /// Meets each part of the goal that is a failing `OR` by the first alternative that may hold.
    /// A long list of alternatives then needs no solver.
    fn take_alternatives(&mut self, goal: &[Formula]) -> Option<()> {
        for &part in goal {
            if part.is_negated()
                && !self.holds(part)
                && let Node::All(refusals) = self.formulas.node(part)
            {
                let hull = refusals.iter().find_map(|it| self.hulls.of(&self.formulas, !*it))?;
                self.move_into(&hull)?;
            }
        }
        Some(())
    }

    fn move_into(&mut self, hull: &[(usize, Rc<Ranges>)]) -> Option<()> {
        for (sum, ranges) in hull {
            if let Some(var) = self.formulas.free_variable(*sum)
                && !ranges.contains(self.point.get(var))
            {
                self.point.set(var, ranges.pick()?);
            }
        }
        Some(())
    }

    pub(super) fn solve(&mut self, goal: &[Formula]) -> Answer {
        // Solvers can lose their way among products, where interval ends, 0 or 1 would do.
        if let Some(plain) = self.plain_factors(goal)
            && Embedded.solve(&mut self.formulas, &[goal, &[plain]].concat(), &mut self.point)
                == Answer::Found
        {
            return Answer::Found;
        }
        let Self { formulas, point, external, .. } = self;
        match external.as_mut().map(|solver| solver.solve(formulas, goal, point)) {
            Some(Answer::Impossible) => Answer::Impossible,
            Some(Answer::Found) if point.holds_all(formulas, goal) => Answer::Found,
            _ => Embedded.solve(formulas, goal, point),
        }
    }

    /// That every variable within a product has a plain value, if the goal has any product.
    fn plain_factors(&mut self, goal: &[Formula]) -> Option<Formula> {
        if !self.formulas.has_products() {
            return None;
        }
        let variables = self.formulas.support(goal).variables;
        let factors = variables.iter().filter_map(|var| self.formulas.factors(*var)).flatten();
        let operands: Vec<Var> = factors.flat_map(|factor| factor.variables()).collect();
        if operands.is_empty() {
            return None;
        }
        let mentions: Vec<_> =
            operands.iter().map(|var| self.formulas.has_value(*var, 0_i64)).collect();
        let mut choices = Vec::new();
        for var in self.free_variables(&mentions) {
            let variable = &self.formulas.variables[var];
            let ends = variable.domain.ends(variable.is_whole).into_iter().flatten();
            let values = ends.chain([Number::ZERO, Number::ONE]);
            choices.push(self.formulas.has_one_of(var, values));
        }
        Some(self.formulas.all(choices))
    }

    pub(super) fn holds(&mut self, formula: Formula) -> bool {
        self.point.holds(&self.formulas, formula)
    }

    /// Whether two formulas plainly never hold together.
    pub(super) fn are_apart(&mut self, one: Formula, other: Formula) -> bool {
        self.hulls.are_apart(&self.formulas, one, other)
    }

    pub(super) fn free_variables(&self, goal: &[Formula]) -> Vec<Var> {
        let mut variables = self.formulas.support(goal).variables;
        variables.retain(|var| self.formulas.variables[*var].definition.is_none());
        variables
    }

    pub(super) fn sample(&self, variables: &[Var]) -> Sample {
        variables.iter().map(|var| (*var, self.point.get(*var).clone())).collect()
    }

    pub(super) fn restore(&mut self, sample: &Sample) {
        sample.iter().for_each(|(var, value)| self.point.set(*var, value.clone()));
    }

    /// Gives variables values that are easier to read, as far as the goal still holds.
    pub(super) fn simplify(&mut self, goal: &[Formula], variables: &[Var]) {
        let hull = self.hulls.of_all(&self.formulas, goal).unwrap_or_default();
        let of_variable = |(sum, ranges): &(usize, Rc<Ranges>)| {
            Some((self.formulas.free_variable(*sum)?, Rc::clone(ranges)))
        };
        let ranges: HashMap<_, _> = hull.iter().filter_map(of_variable).collect();
        for &var in variables {
            let found = self.point.get(var).clone();
            let domain = ranges.get(&var).map_or(&self.formulas.variables[var].domain, |it| it);
            let rounded = roundings(&found).take(if found.is_whole() { 0 } else { usize::MAX });
            let plainer = domain.pick().into_iter().chain(rounded).filter(|it| domain.contains(it));
            for value in plainer.chain([found.clone()]) {
                self.point.set(var, value);
                if self.point.holds_all(&self.formulas, goal) {
                    break;
                }
            }
        }
    }
}

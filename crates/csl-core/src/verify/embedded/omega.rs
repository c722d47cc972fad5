//! Pugh's Omega test: decides linear constraints over whole numbers and fractions by eliminating
//! one variable after another. Unlike branching, it does not depend on how wide the domains are.

use std::collections::BTreeMap;

use super::Values;
use crate::number::Number;
use crate::verify::formula::Formulas;
use crate::verify::linear::{Linear, Terms, Var};
use crate::verify::ranges::{Cut, Ranges};

/// How many constraints one test may look at.
const WORK: usize = 100_000;
/// What a constraint takes from a [`Budget`] if it has a number too long for the processor.
const LONG_WEIGHT: usize = 50;
/// How many eliminations may be under way at once, which bounds the stack.
const DEPTH: usize = 150;

/// `linear >= 0`, or `linear > 0`.
#[derive(Clone)]
pub(super) struct Constraint {
    pub linear: Linear,
    pub is_strict: bool,
}

pub(super) struct GaveUp;

/// Values that meet the constraints, if there are any. A variable that has none is zero.
type Solution = Result<Option<Values>, GaveUp>;

/// What is left for all the tests of a question with products. The planes around those bring numbers
/// that grow with every elimination. A linear question has to be decided, and has no such budget.
pub(super) struct Budget(usize);

impl Budget {
    pub(super) const FULL: Self = Self(2 * WORK);
}

pub(super) fn solve(
    formulas: &Formulas,
    constraints: Vec<Constraint>,
    budget: Option<&mut Budget>,
) -> Solution {
    Omega { formulas, work_left: WORK, budget, depth: 0 }.solve(constraints, None)
}

struct Omega<'a> {
    formulas: &'a Formulas,
    work_left: usize,
    budget: Option<&'a mut Budget>,
    depth: usize,
}

/// The tightest constraint on each sum.
type System = BTreeMap<Terms, Constraint>;

impl Omega<'_> {
    /// Solves the constraints, together with `equation == 0` if there is one.
    fn solve(&mut self, constraints: Vec<Constraint>, equation: Option<Linear>) -> Solution {
        self.spend(&constraints)?;
        if self.depth == DEPTH {
            return Err(GaveUp);
        }
        self.depth += 1;
        let solution = match equation {
            Some(equation) => self.solve_equation(constraints, &equation.primitive()),
            None => self.tighten(constraints).map_or(Ok(None), |system| self.solve_system(system)),
        };
        self.depth -= 1;
        solution
    }

    /// Gives nothing if a constraint without variables is false.
    fn tighten(&self, constraints: Vec<Constraint>) -> Option<System> {
        let mut system = System::new();
        for Constraint { linear, mut is_strict } in constraints {
            let mut linear = linear.primitive();
            if self.formulas.are_whole(&linear.terms) {
                // Negated, the constraint says that the sum lies below a cut.
                let cut = Cut { number: linear.constant, is_above: !is_strict };
                (linear.constant, is_strict) = (cut.among_wholes().number, false);
            }
            if let Some(constant) = linear.as_constant() {
                (!constant.is_negative()).then_some(())?;
            } else if system.get(&linear.terms).is_none_or(|known| {
                (&linear.constant, !is_strict) < (&known.linear.constant, !known.is_strict)
            }) {
                system.insert(linear.terms.clone(), Constraint { linear, is_strict });
            }
        }
        Some(system)
    }

    fn solve_system(&mut self, system: System) -> Solution {
        let mut narrowest: Option<(Number, Linear)> = None;
        for Constraint { linear, is_strict } in system.values() {
            let Some(opposite) = system.get(&linear.negated().terms) else { continue };
            let width = &linear.constant + &opposite.linear.constant;
            if width.is_negative() || (width.is_zero() && (*is_strict || opposite.is_strict)) {
                return Ok(None);
            }
            let is_countable = width.is_zero() || self.formulas.are_whole(&linear.terms);
            if is_countable && narrowest.as_ref().is_none_or(|(least, _)| width < *least) {
                narrowest = Some((width, linear.clone()));
            }
        }
        let constraints: Vec<_> = system.into_values().collect();
        match (narrowest, self.cheapest_variable(&constraints)) {
            (_, None) => Ok(Some(Values::default())),
            (Some((width, equation)), _) if width.is_zero() => {
                self.solve(constraints, Some(equation))
            }
            (narrowest, Some(var)) => self.eliminate(&constraints, var, narrowest),
        }
    }

    /// Substitutes for one variable. A whole one with no unit coefficient is instead shifted by
    /// multiples of the others, which shrinks the equation as Euclid's algorithm does.
    fn solve_equation(&mut self, constraints: Vec<Constraint>, equation: &Linear) -> Solution {
        let rank = |(var, factor): &&(Var, Number)| (self.is_whole(*var), factor.abs());
        let Some((var, factor)) = equation.terms.iter().min_by_key(rank) else { return Ok(None) };
        if self.is_whole(*var) && !equation.constant.is_whole() {
            return Ok(None);
        }
        let unit = equation.times(&Number::ONE.divide(factor).ok_or(GaveUp)?);
        let mut shift = unit.minus(&Linear::variable(*var));
        let (replacement, rest) = if self.is_whole(*var) && !self.formulas.is_whole(&shift) {
            shift.terms.iter_mut().for_each(|(_, factor)| *factor = factor.floor());
            shift.constant = shift.constant.floor();
            let replacement = Linear::variable(*var).minus(&shift);
            let rest = equation.substitute(*var, &replacement);
            (replacement, Some(rest))
        } else {
            (shift.negated(), None)
        };
        let substitute =
            |it: Constraint| Constraint { linear: it.linear.substitute(*var, &replacement), ..it };
        let mut solution = self.solve(constraints.into_iter().map(substitute).collect(), rest)?;
        if let Some(values) = &mut solution {
            values.insert(*var, value(&replacement, values));
        }
        Ok(solution)
    }

    /// Fractional variables go first, as rounding is only right among whole ones.
    fn cheapest_variable(&self, constraints: &[Constraint]) -> Option<Var> {
        // For each variable and side: how many bounds there are, and whether any is a multiple.
        let mut sides: BTreeMap<Var, [(usize, bool); 2]> = BTreeMap::new();
        for (var, factor) in constraints.iter().flat_map(|it| &it.linear.terms) {
            let (count, has_multiple) =
                &mut sides.entry(*var).or_default()[usize::from(factor.is_negative())];
            *count += 1;
            *has_multiple |= factor.abs() != Number::ONE;
        }
        let cost = |(var, [lower, upper]): &(Var, [(usize, bool); 2])| {
            (self.is_whole(*var), lower.1 && upper.1, lower.0 * upper.0)
        };
        sides.into_iter().min_by_key(cost).map(|(var, _)| var)
    }

    fn eliminate(
        &mut self,
        constraints: &[Constraint],
        var: Var,
        narrowest: Option<(Number, Linear)>,
    ) -> Solution {
        let (dark, is_exact) = self.shadow(constraints, var, self.is_whole(var))?;
        if let Some(mut values) = self.solve(dark, None)? {
            let value = self.room(constraints, var, &values).pick().ok_or(GaveUp)?;
            values.insert(var, value);
            return Ok(Some(values));
        }
        if is_exact {
            return Ok(None);
        }
        let (real, _) = self.shadow(constraints, var, false)?;
        if self.solve(real, None)?.is_none() {
            return Ok(None);
        }
        // Any solution now lies close to a lower bound. A narrow strip may have fewer planes.
        let mut strips = splinters(constraints, var);
        let planes =
            strips.iter().fold(Number::ZERO, |sum, (width, _)| &(&sum + width) + &Number::ONE);
        if let Some(strip) = narrowest.filter(|(width, _)| *width < planes) {
            strips = vec![strip];
        }
        for (width, linear) in strips {
            for offset in 0..=width.to_i64().unwrap_or(i64::MAX) {
                let plane = linear.minus(&Linear::constant(offset.into()));
                if let Some(values) = self.solve(constraints.to_vec(), Some(plane))? {
                    return Ok(Some(values));
                }
            }
        }
        Ok(None)
    }

    /// What the other variables must meet for `var` to have a value or, if `is_dark`, to be sure of
    /// a whole one. Also gives whether the two are the same.
    fn shadow(
        &mut self,
        constraints: &[Constraint],
        var: Var,
        is_dark: bool,
    ) -> Result<(Vec<Constraint>, bool), GaveUp> {
        let others = constraints.iter().filter(|it| it.linear.coefficient(var).is_none());
        let (mut shadow, mut is_exact): (Vec<_>, _) = (others.cloned().collect(), true);
        for (a, lower) in bounds(constraints, var, false) {
            self.spend(constraints)?;
            for (b, upper) in bounds(constraints, var, true) {
                let mut linear = lower.linear.times(&b).plus_multiple(&upper.linear, &a);
                let margin = &(&a - &Number::ONE) * &(&b - &Number::ONE);
                if is_dark && !margin.is_zero() {
                    (linear.constant, is_exact) = (&linear.constant - &margin, false);
                }
                shadow.push(Constraint { linear, is_strict: lower.is_strict || upper.is_strict });
            }
        }
        Ok((shadow, is_exact))
    }

    /// The values that `var` can take, given the others'.
    fn room(&self, constraints: &[Constraint], var: Var, values: &Values) -> Ranges {
        let half = |Constraint { linear, is_strict }: &Constraint| {
            let factor = linear.coefficient(var)?;
            let number =
                (-&value(&linear.substitute(var, &Linear::ZERO), values)).divide(factor)?;
            let cut = Cut { number, is_above: *is_strict != factor.is_negative() };
            Some(Ranges::half(
                if self.is_whole(var) { cut.among_wholes() } else { cut },
                factor.is_negative(),
            ))
        };
        let halves: Vec<_> = constraints.iter().filter_map(half).collect();
        Ranges::in_at_least(halves.len(), &halves.iter().collect::<Vec<_>>())
    }

    fn is_whole(&self, var: Var) -> bool {
        self.formulas.variables[var].is_whole
    }

    /// Accounts for one look at the constraints.
    fn spend(&mut self, constraints: &[Constraint]) -> Result<(), GaveUp> {
        let work = constraints.len() + 1;
        self.work_left = self.work_left.checked_sub(work).ok_or(GaveUp)?;
        let Some(Budget(left)) = &mut self.budget else { return Ok(()) };
        let is_long = |Constraint { linear, .. }: &&Constraint| {
            let mut numbers = linear.terms.iter().map(|(_, it)| it).chain([&linear.constant]);
            numbers.any(|number| matches!(number, Number::Big(_)))
        };
        *left =
            left.saturating_sub(work + LONG_WEIGHT * constraints.iter().filter(is_long).count());
        if *left == 0 { Err(GaveUp) } else { Ok(()) }
    }
}

/// The lower or the upper bounds of a variable, each with the size of its coefficient.
fn bounds(
    constraints: &[Constraint],
    var: Var,
    is_upper: bool,
) -> impl Iterator<Item = (Number, &Constraint)> {
    constraints.iter().filter_map(move |constraint| {
        let factor = constraint.linear.coefficient(var)?;
        (factor.is_negative() == is_upper).then(|| (factor.abs(), constraint))
    })
}

/// For each lower bound, how far above it a solution outside the dark shadow can lie.
fn splinters(constraints: &[Constraint], var: Var) -> Vec<(Number, Linear)> {
    let steepest = bounds(constraints, var, true).map(|(b, _)| b).max().unwrap_or(Number::ONE);
    let strip = |(a, lower): (Number, &Constraint)| {
        let reach = &(&(&a * &steepest) - &a) - &steepest;
        Some((reach.divide(&steepest)?.floor(), lower.linear.clone()))
    };
    bounds(constraints, var, false).filter_map(strip).collect()
}

fn value(linear: &Linear, values: &Values) -> Number {
    linear.value(|var| values.get(&var).cloned().unwrap_or(Number::ZERO))
}

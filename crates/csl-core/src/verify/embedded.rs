//! The embedded solver: rz3's SAT core and simplex, with whole numbers and products on top.
//!
//! rz3's own front end is not used. Its only budget is a clock, it prints when certain environment
//! variables are set, and its branch and bound never refutes `n % 2 == 0 AND n % 4 == 1`.

mod omega;
mod problem;
mod products;
mod theory;

use std::panic::{self, AssertUnwindSafe};

use foldhash::HashMap;

use self::omega::{Budget, Constraint, GaveUp};
use self::problem::Problem;
use super::formula::{Formula, Formulas};
use super::groups;
use super::linear::Var;
use super::point::Point;
use super::search::{Answer, Backend};
use crate::number::Number;

/// How often one question may go back to the SAT core with something learnt about numbers.
const ROUNDS: usize = 5_000;
/// The same for a question with products, which may be left undecided.
const ROUNDS_WITH_PRODUCTS: usize = 500;
/// How many of those rounds may be about the products.
const PRODUCT_ROUNDS: usize = 150;
/// Branching is cheap and usually enough, so it is tried this often before the Omega test.
const FIRST_BRANCHES: usize = 12;
/// And this often again whenever the Omega test gives up.
const FURTHER_BRANCHES: usize = 1_000;

pub(super) struct Embedded;

type Values = HashMap<Var, Number>;

impl Backend for Embedded {
    fn solve(&mut self, formulas: &mut Formulas, goal: &[Formula], point: &mut Point) -> Answer {
        // rz3 is young. Should it ever panic, the question stays open and the host lives on.
        panic::catch_unwind(AssertUnwindSafe(|| solve(formulas, goal, point)))
            .unwrap_or(Answer::Unknown)
    }
}

fn solve(formulas: &mut Formulas, goal: &[Formula], point: &mut Point) -> Answer {
    let mut problem = Problem::new(formulas, point);
    problem.require(goal);
    products::bound(&mut problem);
    let (mut branches, mut product_rounds) = (FIRST_BRANCHES, PRODUCT_ROUNDS);
    let mut budget = products::has_any(&problem).then_some(Budget::FULL);
    let rounds = if budget.is_some() { ROUNDS_WITH_PRODUCTS } else { ROUNDS };
    for _ in 0..rounds {
        match problem.check() {
            Answer::Found => {}
            other => return other,
        }
        let Some(values) = whole_values(&mut problem, &mut branches, &mut budget) else { continue };
        for (var, value) in &values {
            if problem.formulas.variables[*var].definition.is_none() {
                problem.point.set(*var, value.clone());
            }
        }
        if problem.point.holds_all(problem.formulas, goal) {
            return Answer::Found;
        }
        if product_rounds == 0 || !products::refine(&mut problem, &values) {
            break;
        }
        product_rounds -= 1;
    }
    Answer::Unknown
}

/// Values within the current bounds that are whole wherever they must be. If it gives none, it has
/// added to the problem, which must be checked again.
fn whole_values(
    problem: &mut Problem<'_>,
    branches: &mut usize,
    budget: &mut Option<Budget>,
) -> Option<Values> {
    let mut values = problem.values();
    let Some((var, floor)) = problem.fractional() else { return Some(values) };
    if *branches == 0 {
        match settle_exactly(problem, &mut values, budget) {
            Ok(true) => return Some(values),
            Ok(false) => return None,
            Err(GaveUp) => *branches = FURTHER_BRANCHES,
        }
    }
    *branches -= 1;
    problem.branch(var, floor);
    None
}

/// Replaces fractional values by the Omega test's, or else forbids the bounds that leave none.
fn settle_exactly(
    problem: &mut Problem<'_>,
    values: &mut Values,
    budget: &mut Option<Budget>,
) -> Result<bool, GaveUp> {
    let bounds = problem.bounds();
    let variables: Vec<Vec<Var>> =
        bounds.iter().map(|(_, it)| it.linear.variables().collect()).collect();
    for group in groups::linked(&variables) {
        let members = || group.iter().flat_map(|bound| &variables[*bound]);
        let is_fractional =
            |var: Var| problem.formulas.variables[var].is_whole && !values[&var].is_whole();
        if !members().any(|var| is_fractional(*var)) {
            continue;
        }
        let mut test = |subset: &[usize]| {
            let constraints: Vec<Constraint> =
                subset.iter().map(|bound| bounds[*bound].1.clone()).collect();
            omega::solve(problem.formulas, constraints, budget.as_mut())
        };
        if let Some(found) = test(&group)? {
            values.extend(
                members().map(|var| (*var, found.get(var).cloned().unwrap_or(Number::ZERO))),
            );
            continue;
        }
        let core = groups::minimal(group, |subset| matches!(test(subset), Ok(None)));
        problem.forbid(core.iter().map(|bound| bounds[*bound].0));
        return Ok(false);
    }
    Ok(true)
}

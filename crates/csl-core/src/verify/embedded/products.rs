//! Products of variables, hemmed in by the planes that touch them.

use super::Values;
use super::problem::Problem;
use crate::ast::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use crate::number::Number;
use crate::verify::formula::{Formula, Formulas};
use crate::verify::linear::{Linear, Var};

/// In bits. Values that close in on an irrational solution grow without end.
const LONGEST_VALUE: u64 = 256;

pub(super) fn has_any(problem: &Problem<'_>) -> bool {
    !products(problem).is_empty()
}

/// Adds what signs and the ends of the domains say about each product.
pub(super) fn bound(problem: &mut Problem<'_>) {
    for (var, factors) in products(problem) {
        let [left, right] = factors.each_ref().map(|factor| extremes(problem.formulas, factor));
        let corners = left.iter().flat_map(|left| right.iter().map(move |right| [left, right]));
        for corner in corners.chain([[&Number::ZERO; 2]]) {
            let lemma = tangent(problem.formulas, var, &factors, corner);
            problem.require(&[lemma]);
        }
    }
}

/// Rules out the wrong values that products have. It is false if it can rule out none.
pub(super) fn refine(problem: &mut Problem<'_>, values: &Values) -> bool {
    let mut has_refined = false;
    for (var, factors) in products(problem) {
        let [left, right] = factors.each_ref().map(|it| it.value(|var| values[&var].clone()));
        let product = &left * &right;
        if product != values[&var] && bits(&product) <= LONGEST_VALUE {
            let lemma = tangent(problem.formulas, var, &factors, [&left, &right]);
            problem.require(&[lemma]);
            has_refined = true;
        }
    }
    has_refined
}

fn bits(number: &Number) -> u64 {
    let fraction = number.to_big();
    fraction.numer().bits() + fraction.denom().bits()
}

fn products(problem: &Problem<'_>) -> Vec<(Var, [Linear; 2])> {
    if !problem.formulas.has_products() {
        return Vec::new();
    }
    let factors = |var| Some((var, problem.formulas.factors(var)?.map(Linear::clone)));
    problem.variables().into_iter().filter_map(factors).collect()
}

/// The least and the greatest value of a sum, as far as its variables' domains give them.
fn extremes(formulas: &Formulas, linear: &Linear) -> Vec<Number> {
    let extreme = |is_greatest: bool| {
        linear.terms.iter().try_fold(linear.constant.clone(), |sum, (var, factor)| {
            let variable = &formulas.variables[*var];
            let [low, high] = variable.domain.ends(variable.is_whole);
            let end = if is_greatest == factor.is_negative() { low } else { high };
            Some(&sum + &(factor * &end?))
        })
    };
    [false, true].into_iter().filter_map(extreme).collect()
}

/// That `(left - a) * (right - b)`, which is linear in the product, has the sign of its factors.
fn tangent(
    formulas: &mut Formulas,
    product: Var,
    factors: &[Linear; 2],
    [a, b]: [&Number; 2],
) -> Formula {
    let [left, right] = factors;
    let height = Linear::variable(product).minus(&left.times(b)).minus(&right.times(a));
    let height = height.plus(&Linear::constant(a * b));
    let across = left.minus(&Linear::constant(a.clone()));
    let along = right.minus(&Linear::constant(b.clone()));
    let mut sign =
        |linear: &Linear, comparison| formulas.compare(linear, comparison, &Linear::ZERO);
    let mut clauses = Vec::new();
    for (first, second, result) in [
        (Greater, Greater, Greater),
        (Less, Less, Greater),
        (Greater, Less, Less),
        (Less, Greater, Less),
    ] {
        clauses.push(vec![!sign(&across, first), !sign(&along, second), sign(&height, result)]);
    }
    for factor in [&across, &along] {
        for side in [AtLeast, AtMost] {
            clauses.push(vec![!sign(factor, Equal), sign(&height, side)]);
        }
    }
    let clauses: Vec<_> = clauses.into_iter().map(|clause| formulas.any(clause)).collect();
    formulas.all(clauses)
}

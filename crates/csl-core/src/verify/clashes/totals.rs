//! Taking apart demands that meet only in a total, as in `a + b + c == total`.
//!
//! The total is replaced by its sum. That can only make demands harder to satisfy, so if they are
//! consistent afterwards, they were before.

use foldhash::HashMap;

use super::{Demand, Verdict};
use crate::number::Number;
use crate::verify::formula::{Formula, Formulas, Node};
use crate::verify::linear::{Linear, Var};
use crate::verify::{Verifier, groups};

/// How many more satisfiable sets than it has demands one group may need after the replacement.
const ROUNDS: usize = 64;

impl Verifier<'_> {
    /// Whether the demands are shown to be consistent with one variable tied to others.
    pub(super) fn is_consistent_with_total(&mut self, demands: &[&Demand]) -> bool {
        let Some(simpler) = self.without_total(demands) else { return false };
        let variables: Vec<_> = simpler.iter().map(|it| &it.variables).collect();
        groups::linked(&variables).into_iter().all(|group| {
            let group: Vec<_> = group.into_iter().map(|position| &simpler[position]).collect();
            matches!(self.find_clash(&group, ROUNDS), Verdict::Consistent)
        })
    }

    fn without_total(&mut self, demands: &[&Demand]) -> Option<Vec<Demand>> {
        let (total, sum) = find_total(&self.search.formulas, demands)?;
        let mentions_sum = self.search.formulas.equal(&sum, &Linear::ZERO);
        let in_domain = (self.search.formulas.variables[total].constraint, Formula::TRUE, &[][..]);
        let all = demands.iter().map(|it| (it.formula, it.is_made, &it.rules[..]));
        let mut replacer = Replacer { var: total, by: sum, done: HashMap::default() };
        let mut simpler = Vec::new();
        for (formula, is_made, rules) in all.chain([in_domain]) {
            let formula = replacer.apply(&mut self.search.formulas, formula);
            for formula in super::parts(&self.search.formulas, formula) {
                let variables = self.search.free_variables(&[formula]);
                simpler.push(Demand { formula, is_made, rules: rules.to_vec(), variables });
            }
        }
        // No replacement reaches inside `abs`, a product and their kin.
        let is_gone = !self.search.free_variables(&[mentions_sum]).contains(&total)
            && simpler.iter().all(|it| !it.variables.contains(&total));
        simpler.retain(|it| self.can_fail(it.formula));
        is_gone.then_some(simpler)
    }
}

/// The least used variable of the widest bound on a sum, and its value at that bound.
fn find_total(formulas: &Formulas, demands: &[&Demand]) -> Option<(Var, Linear)> {
    let bounds = demands.iter().filter_map(|demand| match formulas.node(demand.formula) {
        Node::Below(sum, cut) => Some((demand.formula, formulas.sum(*sum), &cut.number)),
        Node::All(_) => None,
    });
    let (bound, terms, limit) = bounds.max_by_key(|(_, terms, _)| terms.len())?;
    // Above a cut among whole numbers, the first value is one more.
    let step = Number::from(i64::from(bound.is_negated() && formulas.are_whole(terms)));
    let excess = Linear { terms: terms.clone(), constant: -&(limit + &step) };
    let solve_for = |(var, factor): &(Var, Number)| {
        let value = Linear::variable(*var).minus(&excess.times(&Number::ONE.divide(factor)?));
        let variable = &formulas.variables[*var];
        let fits = !variable.is_whole || formulas.is_whole(&value);
        (terms.len() > 1 && variable.definition.is_none() && fits).then_some((*var, value))
    };
    let uses = |var: &Var| demands.iter().filter(|it| it.variables.contains(var)).count();
    terms.iter().filter_map(solve_for).min_by_key(|(var, _)| uses(var))
}

struct Replacer {
    var: Var,
    by: Linear,
    /// Formulas share their parts, so each is rewritten only once.
    done: HashMap<Formula, Formula>,
}

impl Replacer {
    fn apply(&mut self, formulas: &mut Formulas, formula: Formula) -> Formula {
        if let Some(done) = self.done.get(&formula) {
            return *done;
        }
        let node = match formulas.node(formula).clone() {
            Node::Below(sum, cut) => {
                let sum = Linear { terms: formulas.sum(sum).clone(), constant: Number::ZERO };
                formulas.below(&sum.substitute(self.var, &self.by), cut)
            }
            Node::All(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.apply(formulas, *part)).collect();
                formulas.all(parts)
            }
        };
        *self.done.entry(formula).or_insert(node.negated_if(formula.is_negated()))
    }
}

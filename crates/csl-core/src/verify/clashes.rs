//! Test 2: rules that one state triggers, whose requirements no state at all satisfies.
//!
//! It alternates two questions. Is there a state whose triggered requirements are not within a set
//! that is known to be satisfiable? If so, are they satisfiable? If they are, that set is grown as
//! far as it goes, and becomes known.
//!
//! Rules with independent modes have exponentially many such sets. The three modules here each
//! cover one common shape of those in a single step.

mod hubs;
mod menus;
mod totals;

use std::collections::BTreeMap;

use foldhash::HashSet;

use self::hubs::Split;
use super::formula::{Formula, Formulas, Node};
use super::linear::Var;
use super::search::Answer;
use super::{Verifier, groups};
use crate::ast::Timing;
use crate::diagnostics::verify::Clash;

/// How many more satisfiable sets than it has demands one group may need.
const ROUNDS: usize = 500;
/// Covering many sets at once is costly, and most groups are done within this many rounds without.
const PLAIN_ROUNDS: usize = 16;
/// For how many rounds after those the demands are taken apart at their hubs.
const SPLIT_ROUNDS: usize = 32;

/// One of the parts that `AND` joins in a requirement, with the rules that have it.
struct Demand {
    formula: Formula,
    rules: Vec<usize>,
    /// One of the rules is triggered.
    is_made: Formula,
    variables: Vec<Var>,
}

enum Verdict {
    Consistent,
    /// One state triggers these rules, and their requirements clash.
    Clashing(Vec<usize>),
    Undecided(Vec<usize>),
}

impl Verifier<'_> {
    pub(super) fn test_sets(&mut self) {
        let [before, after] =
            [Timing::Before, Timing::After].map(|timing| self.rules_with(&[timing]));
        for rules in [self.lone_state_rules(), before, after] {
            self.test_set(&rules);
        }
    }

    fn test_set(&mut self, rules: &[usize]) {
        let demands = self.demands(rules);
        let variables: Vec<_> = demands.iter().map(|it| &it.variables).collect();
        // A minimal set that clashes is linked by its variables, so each group is tried alone.
        for group in groups::linked(&variables) {
            let group: Vec<_> = group.into_iter().map(|position| &demands[position]).collect();
            match self.find_clash(&group, ROUNDS) {
                Verdict::Consistent => {}
                Verdict::Undecided(rules) => self.undecided(rules),
                Verdict::Clashing(rules) => return self.report_clash(rules),
            }
        }
    }

    /// The demands of the reachable rules, without those that every state meets.
    fn demands(&mut self, rules: &[usize]) -> Vec<Demand> {
        let mut makers: BTreeMap<Formula, Vec<usize>> = BTreeMap::new();
        for &rule in rules.iter().filter(|rule| self.reachability[**rule] != Answer::Impossible) {
            for part in parts(&self.search.formulas, self.encoding.rules[rule].satisfied) {
                makers.entry(part).or_default().push(rule);
            }
        }
        makers.retain(|formula, _| self.can_fail(*formula));
        let demand = |(formula, rules): (Formula, Vec<usize>)| {
            let triggers = self.triggers(&rules);
            let variables = self.search.free_variables(&[formula]);
            Demand { formula, is_made: self.search.formulas.any(triggers), rules, variables }
        };
        makers.into_iter().map(demand).collect()
    }

    fn can_fail(&mut self, formula: Formula) -> bool {
        self.search.find(&[!formula]) != Answer::Impossible
    }

    fn find_clash(&mut self, demands: &[&Demand], rounds: usize) -> Verdict {
        if self.search.find_among(&[], &formulas(demands)).0 == Answer::Found {
            return Verdict::Consistent;
        }
        // For each known set: some demand outside it is made.
        let mut escapes = Vec::new();
        for round in 1..=rounds + demands.len() {
            if round == PLAIN_ROUNDS && self.unaided(|it| it.is_consistent_with_total(demands)) {
                return Verdict::Consistent;
            }
            match self.search.find(&escapes) {
                Answer::Found => {}
                Answer::Impossible => return Verdict::Consistent,
                Answer::Unknown => break,
            }
            let (made, others): (Vec<&Demand>, Vec<_>) =
                demands.iter().partition(|it| self.search.holds(it.is_made));
            let mut triggered = makers(&made);
            triggered.retain(|rule| self.search.holds(self.encoding.rules[*rule].triggered));
            let required = formulas(&made);
            match self.search.find_among(&[], &required).0 {
                Answer::Found => {}
                Answer::Impossible => return Verdict::Clashing(triggered),
                Answer::Unknown => return Verdict::Undecided(triggered),
            }
            if let Some(late) = round.checked_sub(PLAIN_ROUNDS + 1) {
                escapes.extend(self.unaided(|it| it.wide_escapes(demands, &required, late)));
            }
            escapes.push(self.escape(required, &others));
        }
        Verdict::Undecided(makers(demands))
    }

    /// The escapes from many sets at once that are still worth a try in the `round`th late round.
    /// The point meets all that is `required`.
    fn wide_escapes(
        &mut self,
        demands: &[&Demand],
        required: &[Formula],
        round: usize,
    ) -> Vec<Formula> {
        let variables = self.search.free_variables(&formulas(demands));
        let split = (round < SPLIT_ROUNDS).then(|| Split::new(demands)).flatten();
        let split = split.map(|split| (self.search.sample(&split.hubs), split));
        let mut escapes = Vec::new();
        if round < 2 * variables.len() {
            escapes.extend(self.escape_from_menus(demands, &variables, required));
        }
        escapes.extend(split.map(|(values, split)| self.escape_from_parts(&split, values)));
        escapes
    }

    /// Grows a satisfiable set by as many of the others as fit, and gives: one of the rest is made.
    fn escape(&mut self, mut satisfiable: Vec<Formula>, others: &[&Demand]) -> Formula {
        let mut rest = Vec::new();
        for demand in others {
            let is_apart =
                satisfiable.iter().any(|known| self.search.are_apart(*known, demand.formula));
            if !is_apart
                && self.search.find_among(&[demand.formula], &satisfiable).0 == Answer::Found
            {
                satisfiable.push(demand.formula);
            } else {
                rest.push(demand.is_made);
            }
        }
        self.search.formulas.any(rest)
    }

    fn report_clash(&mut self, rules: Vec<usize>) {
        let core = groups::minimal(rules, |rules| {
            let required: Vec<_> =
                rules.iter().map(|rule| self.encoding.rules[*rule].satisfied).collect();
            self.search.find_among(&[], &required).0 == Answer::Impossible
        });
        match self.search.find(&self.triggers(&core)) {
            Answer::Found => self.contradiction(core, Clash::Requirements),
            _ => self.undecided(core),
        }
    }
}

/// The formulas that `whole` is the conjunction of.
fn parts(formulas: &Formulas, whole: Formula) -> Vec<Formula> {
    let (mut parts, mut pending, mut seen) = (Vec::new(), vec![whole], HashSet::default());
    while let Some(formula) = pending.pop() {
        match formulas.node(formula) {
            _ if !seen.insert(formula) => {}
            Node::All(inner) if !formula.is_negated() => pending.extend(inner),
            _ => parts.push(formula),
        }
    }
    parts
}

fn formulas(demands: &[&Demand]) -> Vec<Formula> {
    demands.iter().map(|demand| demand.formula).collect()
}

fn makers(demands: &[&Demand]) -> Vec<usize> {
    let mut rules: Vec<_> =
        demands.iter().flat_map(|demand| demand.rules.iter().copied()).collect();
    rules.sort_unstable();
    rules.dedup();
    rules
}

//! Test 2: rules that one state triggers, whose requirements no state at all satisfies.
//!
//! It alternates two questions. Is there a state whose triggered requirements are not within a set
//! that is known to be satisfiable? If so, are they satisfiable? If they are, that set is grown as
//! far as it goes, and becomes known.

use std::collections::BTreeMap;

use foldhash::HashSet;

use super::formula::{Formula, Formulas, Node};
use super::linear::Var;
use super::search::Answer;
use super::{Verifier, groups};
use crate::ast::Timing;
use crate::diagnostics::verify::Clash;
use crate::number::Number;

/// How many more satisfiable sets than it has demands one group may need.
const ROUNDS: usize = 500;
/// Menus are costly, and most groups are done within this many rounds without them.
const PLAIN_ROUNDS: usize = 16;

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
            match self.find_clash(&group) {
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
        makers.retain(|formula, _| self.search.find(&[!*formula]) != Answer::Impossible);
        let demand = |(formula, rules): (Formula, Vec<usize>)| {
            let triggers = self.triggers(&rules);
            let variables = self.search.free_variables(&[formula]);
            Demand { formula, is_made: self.search.formulas.any(triggers), rules, variables }
        };
        makers.into_iter().map(demand).collect()
    }

    fn find_clash(&mut self, demands: &[&Demand]) -> Verdict {
        if self.search.find_among(&[], &formulas(demands)).0 == Answer::Found {
            return Verdict::Consistent;
        }
        // For each known set: some demand outside it is made.
        let mut escapes = Vec::new();
        let variables = self.search.free_variables(&formulas(demands));
        for round in 1..=ROUNDS + demands.len() {
            match self.search.find(&escapes) {
                Answer::Found => {}
                Answer::Impossible => return Verdict::Consistent,
                Answer::Unknown => break,
            }
            let (made, others): (Vec<&Demand>, Vec<_>) =
                demands.iter().partition(|it| self.search.holds(it.is_made));
            let mut triggered = makers(&made);
            triggered.retain(|rule| self.search.holds(self.encoding.rules[*rule].triggered));
            match self.search.find_among(&[], &formulas(&made)).0 {
                Answer::Found => {
                    if round > PLAIN_ROUNDS && round <= PLAIN_ROUNDS + 2 * variables.len() {
                        escapes.extend(self.escape_from_menus(
                            demands,
                            &variables,
                            &formulas(&made),
                        ));
                    }
                    escapes.push(self.escape(formulas(&made), &others));
                }
                Answer::Impossible => return Verdict::Clashing(triggered),
                Answer::Unknown => return Verdict::Undecided(triggered),
            }
        }
        Verdict::Undecided(makers(demands))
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

    /// Where variables have independent modes, there are exponentially many satisfiable sets. This
    /// covers them at once. Each variable gets a menu of values, any choice from which meets the
    /// demands that link variables. It gives: another linking demand is made, or no value on some
    /// menu meets the demands that are made of its variable alone.
    fn escape_from_menus(
        &mut self,
        demands: &[&Demand],
        variables: &[Var],
        satisfied: &[Formula],
    ) -> Option<Formula> {
        let (own, linking): (Vec<&Demand>, Vec<_>) =
            demands.iter().partition(|it| it.variables.len() == 1);
        if own.is_empty() || linking.is_empty() {
            return None;
        }
        self.search.simplify(satisfied, variables);
        let (kept, broken): (Vec<&Demand>, Vec<_>) =
            linking.iter().partition(|it| self.search.holds(it.formula));
        let menus = self.menus(variables, &own, &formulas(&kept));
        let mut ways_out: Vec<_> = broken.iter().map(|demand| demand.is_made).collect();
        for (var, menu) in menus {
            let mut refusals = Vec::new();
            for value in menu {
                self.search.point.set(var, value);
                let unmet =
                    own.iter().filter(|it| it.variables == [var] && !self.search.holds(it.formula));
                let made: Vec<_> = unmet.map(|demand| demand.is_made).collect();
                refusals.push(self.search.formulas.any(made));
            }
            ways_out.push(self.search.formulas.all(refusals));
        }
        Some(self.search.formulas.any(ways_out))
    }

    /// The point's values, and one for each of the `own` demands where `links` are sure to hold.
    fn menus(
        &mut self,
        variables: &[Var],
        own: &[&Demand],
        links: &[Formula],
    ) -> BTreeMap<Var, Vec<Number>> {
        let start = self.search.sample(variables).into_iter();
        let mut menus: BTreeMap<_, _> = start.map(|(var, value)| (var, vec![value])).collect();
        let breaks_a_link = !self.search.formulas.all(links.iter().copied());
        for demand in own {
            if self.search.find(&[demand.formula]) != Answer::Found {
                continue;
            }
            self.search.simplify(&[demand.formula], &demand.variables);
            let mut wider = menus.clone();
            let (var, value) =
                (demand.variables[0], self.search.point.get(demand.variables[0]).clone());
            if menus[&var].contains(&value) {
                continue;
            }
            wider.entry(var).or_default().push(value);
            let on_menu = |(var, menu): (&Var, &Vec<Number>)| {
                self.search.formulas.has_one_of(*var, menu.iter().cloned())
            };
            let goal: Vec<_> = wider.iter().map(on_menu).chain([breaks_a_link]).collect();
            if self.search.find(&goal) == Answer::Impossible {
                menus = wider;
            }
        }
        menus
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

//! Covering every combination of the modes of single variables at once.

use std::collections::BTreeMap;

use super::{Demand, formulas};
use crate::number::Number;
use crate::verify::Verifier;
use crate::verify::formula::Formula;
use crate::verify::linear::Var;
use crate::verify::search::Answer;

impl Verifier<'_> {
    /// Each variable gets a menu of values, any choice from which meets the demands that link
    /// variables. This gives: another linking demand is made, or no value on some menu meets the
    /// demands that are made of its variable alone.
    pub(super) fn escape_from_menus(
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
}

//! Covering at once the combinations of demands that meet only in a few shared variables.
//!
//! While those *hubs* keep their values, the demands fall into parts that cannot clash with each
//! other. So the satisfiable sets of the parts are listed one part at a time.

use super::{Demand, formulas};
use crate::verify::formula::Formula;
use crate::verify::linear::Var;
use crate::verify::search::{Answer, Sample};
use crate::verify::{Verifier, groups};

/// How many more sets than it has demands are tried for one part.
const ROUNDS: usize = 32;
/// More shared variables than this mean that the demands are one tangle.
const MOST_HUBS: usize = 8;

/// Demands, taken apart at their hubs.
pub(super) struct Split<'d> {
    pub hubs: Vec<Var>,
    parts: Vec<Vec<&'d Demand>>,
}

impl<'d> Split<'d> {
    /// Takes out the most shared variables until no part has more than half of the demands.
    pub fn new(demands: &[&'d Demand]) -> Option<Self> {
        let mut variables: Vec<_> = demands.iter().map(|it| it.variables.clone()).collect();
        let mut hubs = Vec::new();
        while hubs.len() < MOST_HUBS {
            let users = groups::users(&variables);
            let (&hub, _) = users.iter().max_by_key(|(var, users)| (users.len(), **var))?;
            hubs.push(hub);
            variables.iter_mut().for_each(|own| own.retain(|var| *var != hub));
            let parts = groups::linked(&variables);
            if parts.iter().all(|part| part.len() * 2 <= demands.len()) {
                let members = |part: Vec<usize>| part.into_iter().map(|at| demands[at]).collect();
                return Some(Self { hubs, parts: parts.into_iter().map(members).collect() });
            }
        }
        None
    }
}

impl Verifier<'_> {
    /// Gives: some part's demands are within no set that is satisfiable with the hubs at `values`.
    pub(super) fn escape_from_parts(&mut self, split: &Split<'_>, values: Sample) -> Formula {
        let pin = |(var, value)| self.search.formulas.has_value(var, value);
        let pins: Vec<_> = values.into_iter().map(pin).collect();
        let ways_out: Vec<_> =
            split.parts.iter().map(|part| self.escape_from_part(part, &pins)).collect();
        self.search.formulas.any(ways_out)
    }

    fn escape_from_part(&mut self, part: &[&Demand], pins: &[Formula]) -> Formula {
        // The second list rules out the sets that these values of the hubs do not satisfy.
        let (mut escapes, mut given_up) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS + part.len() {
            if self.search.find(&[&escapes[..], &given_up].concat()) != Answer::Found {
                break;
            }
            let (made, others): (Vec<&Demand>, Vec<_>) =
                part.iter().partition(|it| self.search.holds(it.is_made));
            match self.search.find_among(pins, &formulas(&made)) {
                (Answer::Found, _) => {
                    escapes.push(self.escape([pins, &formulas(&made)].concat(), &others));
                }
                (_, involved) => {
                    let all_made = involved.into_iter().map(|position| made[position].is_made);
                    given_up.push(!self.search.formulas.all(all_made));
                }
            }
        }
        self.search.formulas.all(escapes)
    }
}

//! What a formula says about each sum on its own. This settles most questions without a solver.

use std::rc::Rc;

use super::formula::{Formula, Formulas, Node};
use super::ranges::Ranges;

/// Ranges that the sums lie in wherever a formula holds, in ascending order of sum. `None` is for
/// a formula that plainly never holds.
pub(super) type Hull = Option<Rc<[(usize, Rc<Ranges>)]>>;

/// The hulls that have been worked out, by formula.
#[derive(Default)]
pub(super) struct Hulls(Vec<Option<Hull>>);

impl Hulls {
    pub(super) fn of(&mut self, formulas: &Formulas, formula: Formula) -> Hull {
        if let Some(Some(hull)) = self.0.get(formula.index()) {
            return hull.clone();
        }
        let hull = match formulas.node(formula) {
            Node::Below(sum, cut) => {
                bound(formulas, *sum, Ranges::half(cut.clone(), !formula.is_negated()))
            }
            Node::All(parts) if formula.is_negated() => self.of_any_failing(formulas, parts),
            Node::All(parts) => self.of_all(formulas, parts),
        };
        self.0.resize(self.0.len().max(formula.index() + 1), None);
        self.0[formula.index()] = Some(hull.clone());
        hull
    }

    pub(super) fn of_all(&mut self, formulas: &Formulas, parts: &[Formula]) -> Hull {
        let mut bounds = Vec::new();
        for part in parts {
            bounds.extend(self.of(formulas, *part)?.iter().cloned());
        }
        bounds.sort_by_key(|(sum, _)| *sum);
        let meet = |same: &[_]| Some(combine(same.len(), same)).filter(|(_, it)| !it.is_empty());
        bounds.chunk_by(|a, b| a.0 == b.0).map(meet).collect()
    }

    fn of_any_failing(&mut self, formulas: &Formulas, parts: &[Formula]) -> Hull {
        let (mut bounds, mut count) = (Vec::new(), 0);
        for part in parts {
            if let Some(hull) = self.of(formulas, !*part) {
                bounds.extend(hull.iter().cloned());
                count += 1;
            }
        }
        bounds.sort_by_key(|(sum, _)| *sum);
        let in_every_case = bounds.chunk_by(|a, b| a.0 == b.0).filter(|same| same.len() == count);
        (count > 0).then(|| in_every_case.map(|same| combine(1, same)).collect())
    }

    /// Whether two formulas plainly never hold together.
    pub(super) fn are_apart(&mut self, formulas: &Formulas, one: Formula, other: Formula) -> bool {
        let (Some(one), Some(other)) = (self.of(formulas, one), self.of(formulas, other)) else {
            return true;
        };
        one.iter().any(|(sum, ranges)| {
            let same = other.binary_search_by_key(sum, |(sum, _)| *sum);
            same.is_ok_and(|same| !ranges.overlaps(&other[same].1))
        })
    }
}

fn bound(formulas: &Formulas, sum: usize, half: Ranges) -> Hull {
    let ranges = match formulas.free_variable(sum) {
        Some(var) => Ranges::in_at_least(2, &[&half, &formulas.variables[var].domain]),
        None => half,
    };
    (!ranges.is_empty()).then(|| Rc::from([(sum, Rc::new(ranges))]))
}

/// Joins the ranges of one sum into the numbers that are in `needed` of them.
fn combine(needed: usize, same: &[(usize, Rc<Ranges>)]) -> (usize, Rc<Ranges>) {
    if let [only] = same {
        return only.clone();
    }
    let sets: Vec<&Ranges> = same.iter().map(|(_, ranges)| &**ranges).collect();
    (same[0].0, Rc::new(Ranges::in_at_least(needed, &sets)))
}

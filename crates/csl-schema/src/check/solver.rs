//! Finds rules that force a key to be both present and absent, by propagating what each forces.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Not;

/// Formula nodes that may be visited for one table. Past that the search stops, so that a huge
/// schema takes no quadratic time.
const WORK: usize = 2_000_000;

/// A statement about which keys are present.
#[derive(Debug)]
pub(super) enum Formula {
    Known(bool),
    /// Depends on values.
    Unknown,
    Present(usize),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
    Choose(Box<[Formula; 3]>),
}

/// Rules that cannot hold together, and the key that they disagree on.
pub(super) struct Clash {
    pub key: usize,
    pub rules: Vec<usize>,
}

/// A clause is a formula that must hold: first those of the structure, then the rules.
pub(super) struct Solver<'a> {
    clauses: &'a [Formula],
    /// The keys in each clause.
    keys_of: Vec<Vec<usize>>,
    /// The active clauses that name each key.
    clauses_of: Vec<BTreeSet<usize>>,
    facts: Vec<Option<Fact>>,
    /// The keys that have a fact, oldest first.
    trail: Vec<usize>,
    work_left: usize,
}

#[derive(Clone)]
struct Fact {
    is_present: bool,
    /// Its place in the trail.
    age: usize,
    because: Vec<usize>,
}

/// The clauses that led to a false one, and the key that was settled last.
struct Conflict {
    key: usize,
    clauses: BTreeSet<usize>,
}

impl<'a> Solver<'a> {
    pub fn find_clashes(keys: usize, mut clauses: Vec<Formula>, rules: Vec<Formula>) -> Vec<Clash> {
        let first_rule = clauses.len();
        clauses.extend(rules);
        let mut solver = Solver::new(keys, &clauses);
        // The structure alone always holds: a file may have just the mandatory keys.
        let mut conflicts: Vec<Conflict> =
            (0..first_rule).filter_map(|clause| solver.add(clause).err()).collect();

        // A rule that fails by itself takes no part in the rest.
        let mut sound = Vec::new();
        for rule in first_rule..clauses.len() {
            let start = solver.trail.len();
            match solver.add(rule) {
                Ok(()) => sound.push(rule),
                Err(conflict) => conflicts.push(conflict),
            }
            solver.remove(rule, start);
        }
        conflicts.extend(sound.into_iter().filter_map(|rule| solver.add(rule).err()));
        conflicts.extend(solver.try_both_ways());

        let rules = |clauses: BTreeSet<usize>| {
            clauses.iter().filter_map(|clause| clause.checked_sub(first_rule)).collect()
        };
        conflicts
            .into_iter()
            .map(|conflict| Clash { key: conflict.key, rules: rules(conflict.clauses) })
            .collect()
    }

    fn new(keys: usize, clauses: &'a [Formula]) -> Self {
        Self {
            clauses,
            keys_of: clauses.iter().map(Formula::keys).collect(),
            clauses_of: vec![BTreeSet::new(); keys],
            facts: vec![None; keys],
            trail: Vec::new(),
            work_left: WORK,
        }
    }

    /// Activates a clause and draws its consequences. After a conflict, all is as it was.
    fn add(&mut self, clause: usize) -> Result<(), Conflict> {
        let start = self.trail.len();
        for &key in &self.keys_of[clause] {
            self.clauses_of[key].insert(clause);
        }
        self.propagate(VecDeque::from([clause])).inspect_err(|_| self.remove(clause, start))
    }

    fn remove(&mut self, clause: usize, trail_length: usize) {
        for &key in &self.keys_of[clause] {
            self.clauses_of[key].remove(&clause);
        }
        self.forget(trail_length);
    }

    fn forget(&mut self, trail_length: usize) {
        for key in self.trail.drain(trail_length..) {
            self.facts[key] = None;
        }
    }

    /// Looks for a key whose presence and absence each lead to a conflict.
    fn try_both_ways(&mut self) -> Option<Conflict> {
        for key in 0..self.facts.len() {
            for is_present in [true, false] {
                if self.facts[key].is_some() || self.work_left == 0 {
                    break;
                }
                let start = self.trail.len();
                let attempt = self.assume(key, is_present, Vec::new());
                self.forget(start);
                if let Err(refuted) = attempt
                    && let Err(conflict) =
                        self.assume(key, !is_present, refuted.clauses.into_iter().collect())
                {
                    return Some(Conflict { key, ..conflict });
                }
            }
        }
        None
    }

    fn assume(
        &mut self,
        key: usize,
        is_present: bool,
        because: Vec<usize>,
    ) -> Result<(), Conflict> {
        self.settle(key, is_present, because);
        self.propagate(self.clauses_of[key].iter().copied().collect())
    }

    fn settle(&mut self, key: usize, is_present: bool, because: Vec<usize>) {
        self.facts[key] = Some(Fact { is_present, age: self.trail.len(), because });
        self.trail.push(key);
    }

    fn propagate(&mut self, mut queue: VecDeque<usize>) -> Result<(), Conflict> {
        while let Some(clause) = queue.pop_front().filter(|_| self.work_left > 0) {
            let start = self.trail.len();
            let formula = &self.clauses[clause];
            match self.value(formula) {
                Some(true) => {}
                Some(false) => return Err(self.explain(clause)),
                None => self.force(formula, true, clause),
            }
            let woken: BTreeSet<_> =
                self.trail[start..].iter().flat_map(|&key| &self.clauses_of[key]).collect();
            self.work_left = self.work_left.saturating_sub(woken.len());
            queue.extend(woken);
        }
        Ok(())
    }

    fn value(&mut self, formula: &Formula) -> Option<bool> {
        self.work_left = self.work_left.saturating_sub(1);
        match formula {
            Formula::Known(value) => Some(*value),
            Formula::Unknown => None,
            Formula::Present(key) => self.facts[*key].as_ref().map(|fact| fact.is_present),
            Formula::Not(inner) => self.value(inner).map(bool::not),
            Formula::All(parts) | Formula::Any(parts) => {
                let decisive = matches!(formula, Formula::Any(_));
                let mut value = Some(!decisive);
                for part in parts {
                    match self.value(part) {
                        Some(found) if found == decisive => return Some(decisive),
                        Some(_) => {}
                        None => value = None,
                    }
                }
                value
            }
            Formula::Choose(three) => match three.each_ref().map(|part| self.value(part)) {
                [Some(true), chosen, _] | [Some(false), _, chosen] => chosen,
                [None, first, second] => first.filter(|_| first == second),
            },
        }
    }

    /// Settles the keys that must be as they are for `formula` to come out as `wanted`.
    fn force(&mut self, formula: &Formula, wanted: bool, clause: usize) {
        match (formula, wanted) {
            (Formula::Present(key), _) if self.facts[*key].is_none() => {
                self.settle(*key, wanted, vec![clause])
            }
            (Formula::Not(inner), _) => self.force(inner, !wanted, clause),
            (Formula::All(parts), true) | (Formula::Any(parts), false) => {
                parts.iter().for_each(|part| self.force(part, wanted, clause));
            }
            (Formula::All(parts), false) | (Formula::Any(parts), true) => {
                let mut open = parts.iter().filter(|part| self.value(part) != Some(!wanted));
                if let (Some(only), None) = (open.next(), open.next()) {
                    self.force(only, wanted, clause);
                }
            }
            (Formula::Choose(three), _) => match three.each_ref().map(|part| self.value(part)) {
                [Some(taken), ..] => self.force(&three[if taken { 1 } else { 2 }], wanted, clause),
                [None, Some(first), _] if first != wanted => self.force(&three[0], false, clause),
                [None, _, Some(second)] if second != wanted => self.force(&three[0], true, clause),
                _ => {}
            },
            _ => {}
        }
    }

    fn explain(&mut self, failed: usize) -> Conflict {
        let age = |key: &usize| self.facts[*key].as_ref().map(|fact| fact.age);
        let key = self.keys_of[failed].iter().copied().max_by_key(age).unwrap_or(0);
        let mut clauses = BTreeSet::from([failed]);
        // Only facts that were known when a clause was used can have played a part in it.
        let mut pending = vec![(failed, usize::MAX)];
        while let Some((clause, used_at)) = pending.pop() {
            self.work_left = self.work_left.saturating_sub(self.keys_of[clause].len());
            let facts = self.keys_of[clause].iter().filter_map(|&key| self.facts[key].as_ref());
            for fact in facts.filter(|fact| fact.age < used_at) {
                pending.extend(
                    fact.because
                        .iter()
                        .filter(|&&cause| clauses.insert(cause))
                        .map(|&cause| (cause, fact.age)),
                );
            }
        }
        Conflict { key, clauses }
    }
}

impl Formula {
    fn keys(&self) -> Vec<usize> {
        match self {
            Self::Known(_) | Self::Unknown => Vec::new(),
            Self::Present(key) => vec![*key],
            Self::Not(inner) => inner.keys(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::keys).collect(),
            Self::Choose(three) => three.iter().flat_map(Self::keys).collect(),
        }
    }
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        Self::Not(Box::new(self))
    }
}

//! The values of the options, and who is waiting for them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

use config_value::Text;
use diag::TextRange;
use foldhash::HashMap;

use super::value::Val;
use crate::program::{NameId, NameSet, Program};

/// How often a name may be missed before that counts as a circle.
const MOST_MISSES: usize = 2;

pub(super) struct Names<'p> {
    program: &'p Program,
    /// The names that are not written in the form. Their ids follow those of the program.
    computed: NameSet,
    slots: Vec<Slot<'p>>,
    /// The parts of the body that have yet to unfold, and so may still bring any name.
    pub unfolding: usize,
    /// The names that were asked for too early, since the last [`wait`](Self::wait).
    awaited: Vec<NameId>,
    /// The awaited names, those most likely to stay away first.
    candidates: BinaryHeap<Reverse<(Likelihood, NameId)>>,
    /// The names that came after they were given up on, with the places of their options.
    missed: Vec<(Text, TextRange)>,
    /// How often each name was missed in earlier attempts.
    misses: HashMap<Text, usize>,
    /// The options that waited for each other when nothing else was left to give up on.
    deadlock: Vec<Text>,
}

/// How likely a name is to come: whether an option has it, its misses, and its rank.
type Likelihood = (bool, usize, usize);

#[derive(Default)]
struct Slot<'p> {
    shown: Option<Shown<'p>>,
    /// The options with this name that have yet to be evaluated.
    claims: usize,
    /// Whether any option has had this name, shown or not.
    is_declared: bool,
    is_given_up: bool,
    waiters: Vec<usize>,
}

struct Shown<'p> {
    value: Val<'p>,
    is_faulty: bool,
    range: TextRange,
}

impl<'p> Names<'p> {
    pub fn new(program: &'p Program, misses: HashMap<Text, usize>) -> Self {
        Self {
            program,
            computed: NameSet::default(),
            slots: program.names.iter().map(|_| Slot::default()).collect(),
            unfolding: 0,
            awaited: Vec::new(),
            candidates: BinaryHeap::new(),
            missed: Vec::new(),
            deadlock: Vec::new(),
            misses,
        }
    }

    pub fn id(&mut self, name: &Text) -> NameId {
        self.program.names.get_index_of(name).unwrap_or_else(|| {
            let id = self.program.names.len() + self.computed.insert_full(name.clone()).0;
            self.slots.resize_with(self.slots.len().max(id + 1), Slot::default);
            id
        })
    }

    pub fn name(&self, id: NameId) -> &Text {
        self.program
            .names
            .get_index(id)
            .unwrap_or_else(|| &self.computed[id - self.program.names.len()])
    }

    /// Options are evaluated in the order of their ranks, with computed names last.
    pub fn rank(&self, id: NameId) -> usize {
        self.program.ranks.get(id).copied().unwrap_or(usize::MAX)
    }

    /// The names that are written in the form, and the computed ones that an option has.
    pub fn known(&self) -> impl Iterator<Item = &Text> {
        let computed = self.computed.iter().zip(&self.slots[self.program.names.len()..]);
        self.program
            .names
            .iter()
            .chain(computed.filter(|(_, slot)| slot.is_declared).map(|(name, _)| name))
    }

    pub fn is_known(&self, name: &str) -> bool {
        let written = &self.program.names;
        let is_declared = |position: usize| self.slots[written.len() + position].is_declared;
        written.contains(name) || self.computed.get_index_of(name).is_some_and(is_declared)
    }

    /// The value of an option and whether it is faulty, if the option is shown. If that is still
    /// open, the name is noted for [`wait`](Self::wait).
    pub fn value(&mut self, id: NameId) -> Option<(Val<'p>, bool)> {
        let slot = &self.slots[id];
        if slot.shown.is_none() && !slot.is_given_up && slot.claims + self.unfolding > 0 {
            self.awaited.push(id);
        }
        slot.shown.as_ref().map(|shown| (shown.value.clone(), shown.is_faulty))
    }

    /// Makes a task wait for the names that it asked for too early, and gives their number.
    pub fn wait(&mut self, task: usize) -> usize {
        let awaited = mem::take(&mut self.awaited);
        for &id in &awaited {
            if self.slots[id].waiters.is_empty() {
                self.candidates.push(Reverse((self.likelihood(id), id)));
            }
            self.slots[id].waiters.push(task);
        }
        awaited.len()
    }

    pub fn claim(&mut self, id: NameId) {
        self.slots[id].claims += 1;
        self.slots[id].is_declared = true;
    }

    /// Ends the claim of an option that turned out to be hidden.
    pub fn hide(&mut self, id: NameId) {
        self.slots[id].claims -= 1;
        self.candidates.push(Reverse((self.likelihood(id), id)));
    }

    /// Gives a name its value. The result is the tasks that waited for it, or the place of another
    /// option that has it already.
    pub fn show(
        &mut self,
        id: NameId,
        value: Val<'p>,
        is_faulty: bool,
        range: TextRange,
    ) -> Result<Vec<usize>, TextRange> {
        self.slots[id].claims -= 1;
        if let Some(first) = &self.slots[id].shown {
            return Err(first.range);
        }
        if self.slots[id].is_given_up {
            self.missed.push((self.name(id).clone(), range));
        }
        self.slots[id].shown = Some(Shown { value, is_faulty, range });
        Ok(mem::take(&mut self.slots[id].waiters))
    }

    /// The value of an option that is shown.
    pub fn value_mut(&mut self, id: NameId) -> Option<&mut Val<'p>> {
        self.slots[id].shown.as_mut().map(|shown| &mut shown.value)
    }

    pub fn mark_faulty(&mut self, id: NameId) {
        self.slots[id].shown.iter_mut().for_each(|shown| shown.is_faulty = true);
    }

    /// When every task is waiting, takes one name to be hidden, and gives the tasks that waited for it.
    ///
    /// Among written names, the one with the lowest rank can no longer come. With computed names it
    /// is a guess. A wrong guess shows as a missed name, and the next attempt waits
    /// longer for that one.
    pub fn give_up_on_one(&mut self) -> Option<Vec<usize>> {
        loop {
            let Reverse((noted, id)) = self.candidates.pop()?;
            match self.likelihood(id) {
                _ if self.slots[id].waiters.is_empty() => {}
                now if now > noted => self.candidates.push(Reverse((now, id))),
                _ => {
                    if self.slots[id].claims > 0 && self.deadlock.is_empty() {
                        let awaited =
                            (0..self.slots.len()).filter(|&id| !self.slots[id].waiters.is_empty());
                        self.deadlock = awaited.map(|id| self.name(id).clone()).collect();
                    }
                    self.slots[id].is_given_up = true;
                    return Some(mem::take(&mut self.slots[id].waiters));
                }
            }
        }
    }

    fn likelihood(&self, id: NameId) -> Likelihood {
        (
            self.slots[id].claims > 0,
            self.misses.get(self.name(id)).copied().unwrap_or(0),
            self.rank(id),
        )
    }

    /// The names around a circle and the place of one of them, if another attempt cannot help.
    pub fn circle(&self) -> Option<(Vec<Text>, TextRange)> {
        let (_, latest) = self.missed.last()?;
        if !self.deadlock.is_empty() {
            return Some((self.deadlock.clone(), *latest));
        }
        let is_hopeless =
            |name: &Text| self.misses.get(name).is_some_and(|&misses| misses >= MOST_MISSES);
        let (name, range) = self.missed.iter().find(|(name, _)| is_hopeless(name))?;
        Some((vec![name.clone()], *range))
    }

    /// A fresh start that knows of the misses, if there were any.
    pub fn for_next_attempt(&self) -> Option<Self> {
        let mut misses = self.misses.clone();
        self.missed.iter().for_each(|(name, _)| *misses.entry(name.clone()).or_default() += 1);
        (!self.missed.is_empty()).then(|| Self::new(self.program, misses))
    }
}

//! Patterns that refer back to a group, as `(.)\1` does.
//!
//! No automaton can match those, and the backtracking crates prefer the first match to POSIX's
//! longest. So `regex` compiles the pattern with a mark for each reference, and every path
//! through its automaton is tried here.

use regex_automata::PatternID;
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::captures::Captures;
use regex_automata::util::primitives::{NonMaxUsize, StateID};
use regex_automata::util::syntax;

use super::Spend;
use crate::pattern;

/// The marks of groups 1 to 9 follow this byte. UTF-8 has none of them.
const MARKS: u8 = 0xF5;
/// One step of a search counts as this many bytes of data.
const STEP_COST: usize = 64;

#[derive(Clone)]
pub(super) struct Backtracker {
    nfa: NFA,
    /// The groups that the pattern refers to.
    references: Vec<u8>,
    ignores_case: bool,
}

/// What stands for a reference to `group` in the syntax of `regex`.
pub(super) fn mark(group: u8) -> String {
    format!(r"(?-u:\x{:X})", MARKS + group)
}

impl Backtracker {
    /// `None` if the pattern has no marks, and so needs no backtracking.
    pub fn new(pattern: &str, syntax: syntax::Config) -> Result<Option<Self>, String> {
        let references: Vec<u8> = (1..=9).filter(|&it| pattern.contains(&mark(it))).collect();
        let Some(&highest) = references.last() else { return Ok(None) };
        let nfa = pattern::build_automaton(pattern, syntax.utf8(false))?;
        let backtracker = Self { nfa, references, ignores_case: syntax.get_case_insensitive() };
        if usize::from(highest) > backtracker.groups() {
            return Err("the pattern refers to a group that it does not have".into());
        }
        Ok(Some(backtracker))
    }

    pub fn size(&self) -> usize {
        self.nfa.memory_usage()
    }

    pub fn groups(&self) -> usize {
        self.nfa.group_info().all_group_len() - 1
    }

    /// The longest of the matches that start first. `None` once the search has cost too much.
    pub fn find(&self, text: &str, from: usize, spend: Spend<'_>) -> Option<Captures> {
        spend(self.nfa.states().len())?;
        let mut best = Captures::all(self.nfa.group_info().clone());
        let mut search = Search {
            pattern: self,
            text,
            slots: best.slots().to_vec(),
            entered: vec![[None; 2]; self.nfa.states().len()],
            tasks: Vec::new(),
        };
        for start in (from..=text.len()).filter(|&start| text.is_char_boundary(start)) {
            search.longest_from(start, &mut best, spend)?;
            if best.is_match() {
                break;
            }
        }
        Some(best)
    }
}

struct Search<'a> {
    pattern: &'a Backtracker,
    text: &'a str,
    /// Where each group starts and ends on the current path.
    slots: Vec<Option<NonMaxUsize>>,
    /// The last two offsets at which the current path met each fork.
    entered: Vec<[Option<usize>; 2]>,
    tasks: Vec<Task>,
}

enum Task {
    Visit(StateID, usize),
    RestoreSlot(usize, Option<NonMaxUsize>),
    RestoreFork(StateID, [Option<usize>; 2]),
}

impl Search<'_> {
    fn longest_from(&mut self, start: usize, best: &mut Captures, spend: Spend<'_>) -> Option<()> {
        let mut best_end = None;
        self.tasks.push(Task::Visit(self.pattern.nfa.start_anchored(), start));
        while best_end != Some(self.text.len())
            && let Some(task) = self.tasks.pop()
        {
            spend(STEP_COST)?;
            match task {
                Task::RestoreSlot(slot, offset) => self.slots[slot] = offset,
                Task::RestoreFork(fork, offsets) => self.entered[fork] = offsets,
                Task::Visit(id, at)
                    if !matches!(self.pattern.nfa.state(id), State::Match { .. }) =>
                {
                    self.visit(id, at, spend)?;
                }
                Task::Visit(_, end) if Some(end) > best_end => {
                    best_end = Some(end);
                    best.set_pattern(Some(PatternID::ZERO));
                    best.slots_mut().copy_from_slice(&self.slots);
                }
                Task::Visit(..) => {}
            }
        }
        Some(())
    }

    fn visit(&mut self, id: StateID, at: usize, spend: Spend<'_>) -> Option<()> {
        let nfa = &self.pattern.nfa;
        match nfa.state(id) {
            State::Union { alternates } => self.fork(id, at, alternates, spend)?,
            State::BinaryUnion { alt1, alt2 } => self.fork(id, at, &[*alt1, *alt2], spend)?,
            State::Capture { next, slot, .. } => {
                let before = std::mem::replace(&mut self.slots[*slot], NonMaxUsize::new(at));
                let restore = Task::RestoreSlot(slot.as_usize(), before);
                self.tasks.extend([restore, Task::Visit(*next, at)]);
            }
            State::Look { look, next } => {
                if nfa.look_matcher().matches(*look, self.text.as_bytes(), at) {
                    self.tasks.push(Task::Visit(*next, at));
                }
            }
            state => self.read(state, at, spend)?,
        }
        Some(())
    }

    fn fork(&mut self, id: StateID, at: usize, ways: &[StateID], spend: Spend<'_>) -> Option<()> {
        let before @ [last, _] = self.entered[id];
        // One round of an outer loop can end here and the next begin. A third time is an empty loop.
        if before != [Some(at); 2] {
            self.entered[id] = [Some(at), last];
            spend(ways.len() * size_of::<Task>())?;
            self.tasks.push(Task::RestoreFork(id, before));
            self.tasks.extend(ways.iter().rev().map(|&way| Task::Visit(way, at)));
        }
        Some(())
    }

    /// Goes on past the next byte, and past each group whose mark `state` takes.
    fn read(&mut self, state: &State, at: usize, spend: Spend<'_>) -> Option<()> {
        for &group in &self.pattern.references {
            if let Some(next) = after(state, MARKS + group)
                && let Some(earlier) = self.text_of(group.into())
            {
                spend(earlier.len())?;
                let end = self.end_of_repeat(earlier, at);
                self.tasks.extend(end.map(|end| Task::Visit(next, end)));
            }
        }
        let next = self.text.as_bytes().get(at).and_then(|&byte| after(state, byte));
        self.tasks.extend(next.map(|next| Task::Visit(next, at + 1)));
        Some(())
    }

    fn text_of(&self, group: usize) -> Option<&str> {
        self.text.get(self.slots[2 * group]?.get()..self.slots[2 * group + 1]?.get())
    }

    /// Where `earlier` ends if the text has it again from `at` on.
    fn end_of_repeat(&self, earlier: &str, at: usize) -> Option<usize> {
        let mut rest = self.text.get(at..)?;
        if !self.pattern.ignores_case {
            return rest.starts_with(earlier).then_some(at + earlier.len());
        }
        for wanted in earlier.chars() {
            rest = rest.strip_prefix(|it: char| it.to_uppercase().eq(wanted.to_uppercase()))?;
        }
        Some(self.text.len() - rest.len())
    }
}

fn after(state: &State, byte: u8) -> Option<StateID> {
    match state {
        State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
        State::Sparse(transitions) => transitions.matches_byte(byte),
        State::Dense(transitions) => transitions.matches_byte(byte),
        _ => None,
    }
}

//! The loop that runs a type until it has shown all that it wants.

use std::borrow::Cow;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::draft::{Draft, Event, Origin, Purpose, Shape};
use super::tree::{Id, ROOT, Slot, State, Tree, Veils, View};
use super::{Role, Veil, is_heavy, spelling};
use crate::serde::diagnostics;
use crate::serde::error::Problem;
use crate::serde::findings::Stray;
use crate::serde::node::Node;
use crate::serde::want::Want;
use crate::{Key, Path, Step, Text, loose};

/// How a run ended: with a number that tells the variants of an enum apart, or with a problem.
pub(super) type Verdict = Result<u64, Problem>;

/// Runs the type on the current draft.
pub(super) type Run<'a> = &'a dyn Fn() -> Verdict;

/// No slot of a consistent type takes more than a few rounds.
const ROUNDS_PER_SLOT: usize = 32;

/// How many different unread keys get a guess at their field, which takes a thousand names each.
const MOST_GUESSES: usize = 64;

pub(super) struct Solver<'a> {
    pub(super) host: Node<'a>,
    pub(super) tree: Tree<'a>,
    run: Run<'a>,
    /// The slot that was revealed last. The type has got no further than the next veil after it.
    pub(super) last: Id,
    /// The slots whose windows have more to show, innermost last.
    pub(super) windows: Vec<Id>,
    /// The session's taint before any run.
    pub(super) taint: usize,
    /// What else the latest run showed.
    events: Vec<Event>,
    refusal: Option<(Veil, Want)>,
}

impl<'a> Solver<'a> {
    pub(super) fn new(host: Node<'a>, role: Role, run: Run<'a>) -> Self {
        let root = Slot::new(Cow::Borrowed(host.value));
        let tree = Tree::new(Slot { is_content: host.is_content, origin: Origin::Host, ..root });
        let (windows, events, taint) = (Vec::new(), Vec::new(), host.session.taint());
        let mut solver =
            Self { host, tree, run, last: ROOT, windows, taint, events, refusal: None };
        match role {
            Role::Flattened => solver.reveal(ROOT, Want::Struct),
            Role::Tagged => solver.reveal(ROOT, Want::Tagged),
            Role::Untagged => {}
        }
        solver
    }

    pub(super) fn solve(mut self) -> Draft {
        let mut rounds = 0;
        while !self.has_failed() && self.round() {
            rounds += 1;
            if rounds > ROUNDS_PER_SLOT * self.tree.len() {
                self.report(ROOT, &Problem::Stop);
                self.tree[ROOT].is_abandoned = true;
            }
        }
        self.report_unread_keys();
        if self.has_failed() {
            return Draft::new(Shape::Failed, Purpose::Tainted);
        }
        self.tree.whole = Some(ROOT);
        let purpose = if self.tree[ROOT].holds_fault { Purpose::Tainted } else { Purpose::Solved };
        Draft::new(self.tree.shape(View::of(Veils::Lifted)), purpose)
    }

    fn has_failed(&self) -> bool {
        let root = &self.tree[ROOT];
        root.is_abandoned || root.is_made_up || (root.holds_fault && !self.host.session.is_thorough)
    }

    /// Runs the type and learns from it. False once there is nothing left to learn.
    fn round(&mut self) -> bool {
        let verdict = self.run(View::default());
        let has_news = self.take_events();
        match verdict {
            Err(Problem::Veiled(veil, want)) => self.lift(veil, want),
            // The other spellings of a key that was just taken may have confused the type.
            _ if has_news => {}
            Err(problem) => self.resolve(&problem),
            Ok(_) => return self.look_further(),
        }
        true
    }

    pub(super) fn run(&mut self, view: View<'_>) -> Verdict {
        let purpose = match view.veils {
            Veils::Guess(..) => Purpose::Guess,
            _ if self.tree.whole == Some(ROOT) => Purpose::Whole,
            _ => Purpose::Trial,
        };
        let draft = Rc::new(Draft::new(self.tree.shape(view), purpose));
        let session = self.host.session;
        session.learn(self.host.value, |lesson| lesson.draft = Some(Rc::clone(&draft)));
        Veil::take_refusal();
        let outer = session.awaits_verdict.replace(false);
        let verdict = (self.run)();
        session.awaits_verdict.set(outer);
        self.refusal = Veil::take_refusal();
        self.events = draft.events.take();
        // A seed further on in the type may want something too. It will ask again.
        if session.request.take().is_some() { Ok(0) } else { verdict }
    }

    /// Whether the events changed anything.
    fn take_events(&mut self) -> bool {
        let events = std::mem::take(&mut self.events);
        for event in &events {
            match *event {
                Event::Taken(veil) if self.tree[veil.slot].is_veiled() => {
                    self.tree[veil.slot].settle(veil.spelling);
                    self.tree[veil.slot].state = State::Direct;
                }
                Event::Taken(_) => {}
                Event::Failed(id) => self.omit(id),
            }
        }
        !events.is_empty()
    }

    fn lift(&mut self, veil: Veil, want: Want) {
        if veil.slot < self.tree.len() && self.tree[veil.slot].is_veiled() {
            self.tree[veil.slot].settle(veil.spelling);
            self.reveal(veil.slot, want);
        }
    }

    /// After a success: whether the type has read a veil in silence, or has not been shown everything.
    fn look_further(&mut self) -> bool {
        if let Some((veil, want)) =
            self.refusal.take().filter(|(veil, _)| veil.slot < self.tree.len())
        {
            self.tree[veil.slot].settle(veil.spelling);
            self.reveal_to_tolerant(veil.slot, want);
            return true;
        }
        let veils = self.tree.veils_on_show();
        if let Some((veil, want)) = self.find_accepted(&veils) {
            self.lift(veil, want);
            return true;
        }
        veils.into_iter().any(|id| self.respell(id))
            || self.slide_window(ROOT)
            || (is_heavy(self.host.value) && self.show_whole(ROOT))
    }

    /// A veil that was accepted: as bytes, or as the `other` variant of a tag.
    fn find_accepted(&mut self, slots: &[Id]) -> Option<(Veil, Want)> {
        let veils = self.tree.veils_of(slots.iter().copied());
        let mut refusal = |veils: &[Veil]| self.run(View::of(Veils::Opaque(veils))).err();
        let veil = bisect(&veils, |veils| refusal(veils).is_some())?;
        match refusal(&[veil])? {
            Problem::Unfit { want, .. } => Some((veil, want)),
            _ => Some((veil, Want::Anything)),
        }
    }

    /// Whether an unread key turns out to be a field in a spelling that was not offered.
    fn respell(&mut self, id: Id) -> bool {
        let slot = &self.tree[id];
        let is_new = slot.meant.is_none() && !slot.is_made_up;
        let Some(key) = slot.key.clone().filter(|_| is_new) else { return false };
        let Some(field) = self.guess_field(id, &key) else { return false };
        let slot = &mut self.tree[id];
        let is_field = spelling::is_field(&key, &field);
        if is_field {
            slot.rename(&field);
        }
        slot.meant = Some(field);
        is_field
    }

    /// The field that an unread key was meant to be, found by offering all its slips at once.
    fn guess_field(&mut self, id: Id, key: &Key) -> Option<Text> {
        let guesses = &self.host.session.guesses;
        let known = guesses.borrow().get(key.name()).cloned();
        let mut names = match known {
            Some(field) => vec![field?],
            None if guesses.borrow().len() < MOST_GUESSES => spelling::slips(key.as_str()),
            None => return None,
        };
        let siblings =
            self.tree.on_show(self.tree[id].parent?).filter_map(|id| self.tree[id].name());
        let siblings: HashSet<&str> = siblings.collect();
        names.retain(|name| !siblings.contains(name.as_str()));
        let _ = self.run(View::of(Veils::Guess(id, &names)));
        let field = match (self.events.first(), &self.refusal) {
            (Some(Event::Taken(veil)), _) | (_, Some((veil, _))) => {
                names.get(veil.spelling).cloned()
            }
            _ => None,
        };
        guesses.borrow_mut().entry(key.name().clone()).or_insert_with(|| field.clone());
        field
    }

    /// Shows the next element of the innermost long list or table within a slot, if there is one.
    pub(super) fn slide_window(&mut self, within: Id) -> bool {
        while let Some(&id) = self.windows.last()
            && self.tree.way_up(id).any(|outer| outer == within)
        {
            let window = self.tree[id].children_mut().and_then(|children| children.window.as_mut());
            if let Some(window) = window.filter(|window| window.queue.len() > 1) {
                window.queue.pop();
                self.last = id;
                self.tree.whole = None;
                return true;
            }
            self.windows.pop();
        }
        false
    }

    /// Shows a slot without windows, unless it is shown so already.
    pub(super) fn show_whole(&mut self, id: Id) -> bool {
        let is_whole = self.tree.way_up(id).any(|outer| self.tree.whole == Some(outer));
        if !is_whole {
            self.tree.whole = Some(id);
        }
        !is_whole
    }

    pub(super) fn path(&self, id: Id) -> Path {
        self.tree.path(self.host.path(), id)
    }

    fn report_unread_keys(&self) {
        let entries = (0..self.tree.len()).map(|id| &self.tree[id]).filter(|slot| !slot.is_made_up);
        let entries = entries.filter_map(|slot| Some((slot, slot.key.as_ref()?, slot.parent?)));
        let is_unread = |slot: &Slot<'_>, table: Id| match slot.state {
            State::Veiled => self.tree[table].want != Some(Want::Map),
            State::Reserved => true,
            _ => false,
        };
        let (unread, read): (Vec<_>, Vec<_>) =
            entries.partition(|(slot, _, table)| is_unread(slot, *table));
        if unread.is_empty() {
            return;
        }
        let folded = |table: Id, key: &Key| (table, loose::fold_key(key.as_str()));
        let read: HashMap<_, _> =
            read.into_iter().map(|(_, key, table)| (folded(table, key), key)).collect();
        let mut findings = self.host.session.findings();
        for (slot, key, table) in unread {
            let mut path = self.path(table);
            if let Some(first) = read.get(&folded(table, key)).filter(|_| key.is_loose()) {
                path.push(Step::Key(first.name().clone()));
                findings.push(path, |path| diagnostics::repeated_key(path, Some(first), key));
                continue;
            }
            let meant = slot.meant.as_deref().map(str::to_owned);
            let is_doubtful = self.tree[table].is_abandoned;
            findings.stray(Stray { meant, is_doubtful, ..Stray::new(path, key, &[]) });
        }
    }
}

/// The first veil that passes a test, which any set that holds such a veil passes too.
pub(super) fn bisect(mut veils: &[Veil], mut test: impl FnMut(&[Veil]) -> bool) -> Option<Veil> {
    if veils.is_empty() || !test(veils) {
        return None;
    }
    while veils.len() > 1 {
        let (first, second) = veils.split_at(veils.len() / 2);
        veils = if test(first) { first } else { second };
    }
    veils.first().copied()
}

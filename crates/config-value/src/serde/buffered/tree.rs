//! What has been learnt about a host, and the draft that follows from it.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::draft::{Name, Origin, Shape};
use super::{Veil, spelling};
use crate::serde::want::Want;
use crate::{Key, Path, Step, Text, Value};

pub(super) type Id = usize;

pub(super) const ROOT: Id = 0;

/// One value of the host. Those inside it get slots once it is opened.
pub(super) struct Slot<'a> {
    pub(super) value: Cow<'a, Value>,
    pub(super) parent: Option<Id>,
    pub(super) step: Option<Step>,
    pub(super) origin: Origin,
    /// The key as it was written.
    pub(super) key: Option<Key>,
    /// The keys that it is shown under: several while it is veiled, then the one that was read.
    pub(super) names: Vec<Name>,
    pub(super) state: State,
    pub(super) want: Option<Want>,
    /// What to show next, if the type refuses what it is shown.
    pub(super) other_readings: Vec<Value>,
    /// As in `Node`.
    pub(super) wraps: u8,
    pub(super) is_content: bool,
    /// It stands in for a value that is wrong or missing, so nothing about it is reported.
    pub(super) is_made_up: bool,
    /// Something inside it is wrong or missing.
    pub(super) holds_fault: bool,
    /// It was given up before the type had read all of it.
    pub(super) is_abandoned: bool,
    /// The field that an unread key is a slip for.
    pub(super) meant: Option<Text>,
}

pub(super) enum State {
    Veiled,
    /// A section's own value, which is shown only to a type that misses its tag.
    Reserved,
    Direct,
    Shown(Rc<Value>),
    Open(Children),
    Omitted,
}

pub(super) struct Children {
    pub(super) is_table: bool,
    pub(super) all: Vec<Id>,
    pub(super) revealed: usize,
    pub(super) window: Option<Window>,
}

/// The part of a long list or table that trials are shown.
pub(super) struct Window {
    pub(super) pinned: Vec<Id>,
    /// The last is the one on show.
    pub(super) queue: Vec<Id>,
}

/// How one draft departs from the usual.
#[derive(Clone, Copy, Default)]
pub(super) struct View<'a> {
    pub(super) veils: Veils<'a>,
    /// A slot that is followed by a veil under the same key.
    pub(super) echo: Option<Id>,
}

impl<'a> View<'a> {
    pub(super) fn of(veils: Veils<'a>) -> Self {
        Self { veils, echo: None }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) enum Veils<'a> {
    #[default]
    All,
    None,
    /// Only these, which are sorted.
    Only(&'a [Veil]),
    /// All, and opaque if among these, which are sorted.
    Opaque(&'a [Veil]),
    /// Only this slot, under these keys.
    Guess(Id, &'a [Text]),
    /// The values as they are.
    Lifted,
}

pub(super) struct Tree<'a> {
    slots: Vec<Slot<'a>>,
    /// The slot that is shown without windows, with all inside it.
    pub(super) whole: Option<Id>,
}

impl<'a> Slot<'a> {
    pub(super) fn new(value: Cow<'a, Value>) -> Self {
        Self {
            value,
            parent: None,
            step: None,
            origin: Origin::Nowhere,
            key: None,
            names: Vec::new(),
            state: State::Veiled,
            want: None,
            other_readings: Vec::new(),
            wraps: 0,
            is_content: false,
            is_made_up: false,
            holds_fault: false,
            is_abandoned: false,
            meant: None,
        }
    }

    pub(super) fn entry(key: &Key, value: Cow<'a, Value>) -> Self {
        let (step, names) = (Step::Key(key.name().clone()), vec![Name::Text(key.name().clone())]);
        Self { key: Some(key.clone()), step: Some(step), names, ..Self::new(value) }
    }

    /// Offers a loose key in its other spellings too, but for those that `is_taken` by a sibling.
    pub(super) fn respelt(mut self, is_taken: impl Fn(&str) -> bool) -> Self {
        if let Some(key) = self.key.as_ref().filter(|key| key.is_loose()) {
            let others = spelling::spellings(key.as_str()).into_iter().skip(1);
            self.names.extend(others.filter(|name| !is_taken(name)).map(Name::Text));
        }
        self
    }

    pub(super) fn is_veiled(&self) -> bool {
        matches!(self.state, State::Veiled)
    }

    pub(super) fn name(&self) -> Option<&str> {
        if let Some(Name::Text(text)) = self.names.first() { Some(text) } else { None }
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.name() == Some(name)
    }

    pub(super) fn rename(&mut self, name: &str) {
        self.names = vec![Name::Text(name.into())];
    }

    /// Keeps the one spelling that the type has read.
    pub(super) fn settle(&mut self, spelling: usize) {
        self.names = self.names.get(spelling).cloned().into_iter().collect();
    }

    pub(super) fn children(&self) -> Option<&Children> {
        if let State::Open(children) = &self.state { Some(children) } else { None }
    }

    pub(super) fn children_mut(&mut self) -> Option<&mut Children> {
        if let State::Open(children) = &mut self.state { Some(children) } else { None }
    }
}

impl<'a> Tree<'a> {
    pub(super) fn new(root: Slot<'a>) -> Self {
        Self { slots: vec![root], whole: None }
    }

    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn add(&mut self, parent: Id, slot: Slot<'a>) -> Id {
        let is_made_up = slot.is_made_up || self[parent].is_made_up;
        self.slots.push(Slot { parent: Some(parent), is_made_up, ..slot });
        self.slots.len() - 1
    }

    /// The slot, then those around it up to the root.
    pub(super) fn way_up(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |id| self[*id].parent)
    }

    pub(super) fn path(&self, mut host: Path, id: Id) -> Path {
        let steps: Vec<&Step> = self.way_up(id).filter_map(|id| self[id].step.as_ref()).collect();
        steps.into_iter().rev().for_each(|step| host.push(step.clone()));
        host
    }

    /// The children that a trial is shown.
    pub(super) fn on_show(&self, id: Id) -> impl Iterator<Item = Id> {
        let (first, last) = match self[id].children() {
            Some(Children { window: Some(window), .. }) => {
                (&window.pinned[..], window.queue.last())
            }
            Some(children) => (&children.all[..], None),
            None => (&[][..], None),
        };
        first.iter().chain(last).copied()
    }

    /// The veils that a trial is shown.
    pub(super) fn veils_on_show(&self) -> Vec<Id> {
        let (mut veils, mut pending) = (Vec::new(), vec![ROOT]);
        while let Some(id) = pending.pop() {
            veils.extend(self[id].is_veiled().then_some(id));
            pending.extend(self.on_show(id));
        }
        veils
    }

    /// The veils of some slots, under all their spellings, sorted.
    pub(super) fn veils_of(&self, slots: impl Iterator<Item = Id>) -> Vec<Veil> {
        let spellings = |slot: Id| {
            (0..self[slot].names.len().max(1)).map(move |spelling| Veil { slot, spelling })
        };
        let mut veils: Vec<Veil> = slots.flat_map(spellings).collect();
        veils.sort_unstable();
        veils
    }

    pub(super) fn shape(&self, view: View<'_>) -> Shape {
        let mut root = Vec::new();
        self.show(ROOT, view, false, &mut root);
        root.pop().map_or(Shape::Failed, |(_, shape)| shape)
    }

    /// Adds a slot to the entries of its parent: once, under several keys, or not at all.
    fn show(&self, id: Id, view: View<'_>, is_whole: bool, entries: &mut Vec<(Name, Shape)>) {
        let slot = &self[id];
        let is_whole = is_whole || self.whole == Some(id);
        let shape = match &slot.state {
            State::Omitted | State::Reserved => return,
            State::Veiled => return self.show_veil(id, view.veils, entries),
            State::Direct => Shape::Direct(id, slot.origin),
            State::Shown(value) => match slot.want {
                Some(Want::Anything) if !is_whole && let Some(short) = super::abridged(value) => {
                    Shape::Value(Rc::new(short))
                }
                _ => Shape::Value(Rc::clone(value)),
            },
            State::Open(children) => {
                let mut inner = Vec::new();
                let show = |child| self.show(child, view, is_whole, &mut inner);
                if is_whole {
                    children.all.iter().copied().for_each(show);
                } else {
                    self.on_show(id).for_each(show);
                }
                if children.is_table {
                    Shape::Table(inner)
                } else {
                    Shape::List(inner.into_iter().map(|(_, shape)| shape).collect())
                }
            }
        };
        entries.push((self.key(id, 0), shape));
        if view.echo == Some(id) {
            entries
                .push((self.key(id, 0), Shape::Veil(Veil { slot: id, spelling: 0 }, slot.origin)));
        }
    }

    fn show_veil(&self, id: Id, veils: Veils<'_>, entries: &mut Vec<(Name, Shape)>) {
        let slot = &self[id];
        let veil = |spelling| Veil { slot: id, spelling };
        let spellings = 0..slot.names.len().max(1);
        let entry = |spelling| (self.key(id, spelling), Shape::Veil(veil(spelling), slot.origin));
        match veils {
            Veils::Opaque(chosen) => entries.extend(spellings.map(|n| match entry(n) {
                (name, _) if chosen.binary_search(&veil(n)).is_ok() => {
                    (name, Shape::Opaque(veil(n), 4))
                }
                plain => plain,
            })),
            Veils::All => entries.extend(spellings.map(entry)),
            Veils::Only(chosen) => entries
                .extend(spellings.filter(|n| chosen.binary_search(&veil(*n)).is_ok()).map(entry)),
            Veils::Guess(chosen, names) if chosen == id => {
                let names = names.iter().cloned().map(Name::Text).enumerate();
                entries.extend(names.map(|(n, name)| (name, Shape::Veil(veil(n), slot.origin))));
            }
            Veils::Lifted => {
                entries.push((self.key(id, 0), Shape::Value(Rc::new(Value::clone(&slot.value)))));
            }
            Veils::None | Veils::Guess(..) => {}
        }
    }

    /// An element of a list gets an empty name, which is dropped.
    fn key(&self, id: Id, spelling: usize) -> Name {
        self[id].names.get(spelling).cloned().unwrap_or_else(|| Name::Text("".into()))
    }
}

impl<'a> Index<Id> for Tree<'a> {
    type Output = Slot<'a>;

    fn index(&self, id: Id) -> &Slot<'a> {
        &self.slots[id]
    }
}

impl IndexMut<Id> for Tree<'_> {
    fn index_mut(&mut self, id: Id) -> &mut Self::Output {
        &mut self.slots[id]
    }
}

//! A state that is bound once and reused.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::datum::Cell;
use super::serialize::Binder;
use super::{Datum, Guard, Slots, Unreadable};
use crate::program::Paths;

/// The values of one policy's variables. It keeps its buffers, so that filling it again and
/// deciding it allocates nothing.
///
/// ```
/// let policy = csl_core::parse(
///     "DOMAIN Mail {
///        VARIABLES { recipients: Nat }
///        STATE_CONSTRAINT no_bulk { ALWAYS THEN recipients <= 20 }
///      }",
/// )?
/// .check()?;
/// let recipients = policy.slot("recipients").ok_or("the policy has no such variable")?;
///
/// let mut state = policy.state();
/// for (count, is_allowed) in [(3, true), (500, false)] {
///     state.set(&recipients, count);
///     assert_eq!(policy.evaluate(&state).is_allowed(), is_allowed);
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Filling a state cannot fail. If a value cannot be serialized, repeats a key, or is given with
/// another policy's slot, the state is blocked until it is [cleared](Self::clear) or
/// [bound](Self::bind) anew. It is blocked by any policy but its own, too.
#[derive(Clone)]
pub struct State {
    guard: Arc<Guard>,
    store: Store,
    fault: Option<Unreadable>,
}

/// A variable of one policy, looked up once. [`Policy::slot`](crate::Policy::slot) gives it.
#[derive(Clone)]
pub struct Slot {
    guard: Arc<Guard>,
    node: usize,
    index: usize,
}

/// Slots that own their strings.
#[derive(Clone)]
pub(super) struct Store {
    /// A string's cell holds an empty one, and the text is in `strings`.
    cells: Vec<Cell<'static>>,
    strings: Vec<String>,
    misfits: usize,
    /// For each node of the paths, whether the object that is being read has given it.
    pub is_given: Vec<bool>,
}

impl State {
    pub(crate) fn new(guard: Arc<Guard>) -> Self {
        let count = guard.program.variables.len();
        let store = Store {
            cells: vec![Cell::MISSING; count],
            strings: vec![String::new(); count],
            misfits: 0,
            is_given: vec![false; guard.program.paths.nodes.len()],
        };
        Self { guard, store, fault: None }
    }

    /// Sets one variable, and any below it. `None` makes it missing.
    #[inline]
    pub fn set(&mut self, slot: &Slot, value: impl Serialize) {
        if Arc::ptr_eq(&self.guard, &slot.guard) {
            self.write(slot.node, &value);
        } else {
            self.fault = Some(Unreadable::OtherPolicy);
        }
    }

    /// Replaces all the values with those of a type that serializes as a map or a struct.
    ///
    /// A `serde_json` `RawValue` in it is read as the JSON that it holds, which allocates. The keys
    /// of a [`Value`](crate::Value) must be spelt exactly here; `evaluate` also finds loose ones.
    pub fn bind(&mut self, state: &(impl Serialize + ?Sized)) {
        self.fault = None;
        self.write(Paths::ROOT, state);
    }

    /// Makes every variable missing.
    pub fn clear(&mut self) {
        self.store.cells.fill(Cell::MISSING);
        self.store.misfits = 0;
        self.fault = None;
    }

    #[inline]
    fn write(&mut self, node: usize, value: &(impl Serialize + ?Sized)) {
        // Should the host's `serialize` panic, the half-filled state stays blocked.
        let earlier = self.fault.replace(Unreadable::NotSerializable);
        let written = value.serialize(Binder::new(&self.guard, &mut self.store, node));
        self.fault = written.err().or(earlier);
    }

    /// Whether `guard` can decide this state.
    #[inline]
    pub(super) fn check(&self, guard: &Guard) -> Result<(), Unreadable> {
        if !std::ptr::eq(&*self.guard, guard) {
            return Err(Unreadable::OtherPolicy);
        }
        self.fault.map_or(Ok(()), Err)
    }
}

impl Store {
    #[inline(always)]
    pub(super) fn set(&mut self, guard: &Guard, slot: usize, datum: Datum<'_>) {
        let Cell { datum, key, fits } = guard.admit(slot, datum);
        let datum = match datum {
            Datum::String(text) => {
                self.strings[slot].clear();
                self.strings[slot].push_str(text);
                Datum::String("")
            }
            Datum::Boolean(truth) => Datum::Boolean(truth),
            Datum::Signed(whole) => Datum::Signed(whole),
            Datum::Unsigned(whole) => Datum::Unsigned(whole),
            Datum::Double(double) => Datum::Double(double),
            Datum::List(length) => Datum::List(length),
            Datum::Object => Datum::Object,
            Datum::IllTyped(found) => Datum::IllTyped(found),
            _ => Datum::Missing,
        };
        let old = std::mem::replace(&mut self.cells[slot], Cell { datum, key, fits });
        self.misfits = self.misfits + usize::from(!fits) - usize::from(!old.fits);
    }
}

impl Slots for State {
    #[inline]
    fn datum(&self, slot: usize) -> Datum<'_> {
        match self.store.cells[slot].datum {
            Datum::String(_) => Datum::String(&self.store.strings[slot]),
            other => other,
        }
    }

    #[inline]
    fn key(&self, slot: usize) -> i64 {
        self.store.cells[slot].key
    }

    fn fits(&self, slot: usize) -> bool {
        self.store.cells[slot].fits
    }

    #[inline]
    fn all_fit(&self) -> bool {
        self.store.misfits == 0
    }
}

impl Slot {
    pub(crate) fn new(guard: &Arc<Guard>, variable: &str) -> Option<Self> {
        let paths = &guard.program.paths;
        let node = paths.node(variable)?;
        Some(Self { index: paths.nodes[node].slot?, node, guard: Arc::clone(guard) })
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("State").field("policy", &self.guard.program.name).finish_non_exhaustive()
    }
}

impl fmt::Debug for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Slot").field(&self.guard.program.variables[self.index].name).finish()
    }
}

//! The forms in which a state can be given, and reading them into slots.

use std::fmt;

use config_value::{Integer, Kind, Value};
use serde_json::Value as Json;

use super::datum::Cell;
use super::{Datum, Guard, Slots, State};
use crate::program::{PathNode, Paths, Type};

/// A state to decide. It is made with `into` from a `serde_json::Value`, a [`Value`] or a
/// [`State`], owned or borrowed; only the borrowed forms are free of allocation.
///
/// [Loose](config_value::loose) text in a [`Value`], as Laconfig and the environment give it,
/// becomes the number or boolean that its variable asks for. Nothing else is ever converted.
#[derive(Clone)]
pub struct Input<'a>(Form<'a>);

#[derive(Clone)]
enum Form<'a> {
    Json(Held<'a, Json>),
    Value(Held<'a, Value>),
    State(Held<'a, State>),
}

/// As `Cow`, but two words in size.
#[derive(Clone)]
enum Held<'a, T> {
    Borrowed(&'a T),
    Owned(Box<T>),
}

impl<T> Held<'_, T> {
    fn get(&self) -> &T {
        match self {
            Self::Borrowed(value) => value,
            Self::Owned(value) => value,
        }
    }
}

macro_rules! input_from {
    ($($form:ident: $type:ty),*) => {$(
        impl<'a> From<&'a $type> for Input<'a> {
            #[inline]
            fn from(state: &'a $type) -> Self {
                Self(Form::$form(Held::Borrowed(state)))
            }
        }

        impl From<$type> for Input<'_> {
            fn from(state: $type) -> Self {
                Self(Form::$form(Held::Owned(Box::new(state))))
            }
        }
    )*};
}

input_from!(Json: serde_json::Value, Value: Value, State: State);

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Input").finish_non_exhaustive()
    }
}

/// Why an input is no state at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unreadable {
    NotAnObject,
    RepeatedKey,
    NotSerializable,
    OtherPolicy,
}

/// Something to do with a state once it is in slots. A closure could not take each kind of slots.
pub(super) trait Task {
    type Output;

    fn run(self, slots: &impl Slots) -> Self::Output;
}

impl Input<'_> {
    #[inline]
    pub(super) fn read<T: Task>(&self, guard: &Guard, task: T) -> Result<T::Output, Unreadable> {
        match &self.0 {
            Form::Json(state) => read_document(guard, state.get(), task),
            Form::Value(state) => read_document(guard, state.get(), task),
            Form::State(state) => state.get().check(guard).map(|()| task.run(state.get())),
        }
    }
}

/// The slots are on the stack, in an array that is not much longer than the policy needs.
fn read_document<T: Task>(
    guard: &Guard,
    state: &impl Document,
    task: T,
) -> Result<T::Output, Unreadable> {
    if !matches!(state.datum(Type::Object), Datum::Object) {
        return Err(Unreadable::NotAnObject);
    }
    let run = |cells: &mut [_]| {
        let mut slots = Borrowed { cells, all_fit: true };
        slots.fill_members(guard, &guard.program.paths.nodes[Paths::ROOT], state);
        task.run(&slots)
    };
    Ok(match guard.program.variables.len() {
        ..=12 => on_stack::<12, _>(run),
        13..=48 => on_stack::<48, _>(run),
        49..=512 => on_stack::<512, _>(run),
        count => run(&mut vec![Cell::MISSING; count]),
    })
}

#[inline(never)]
fn on_stack<'a, const COUNT: usize, T>(run: impl FnOnce(&mut [Cell<'a>]) -> T) -> T {
    run(&mut [Cell::MISSING; COUNT])
}

/// Slots whose strings stay in the document.
struct Borrowed<'cells, 'a> {
    cells: &'cells mut [Cell<'a>],
    all_fit: bool,
}

impl<'a> Borrowed<'_, 'a> {
    fn fill_members(&mut self, guard: &Guard, node: &PathNode, object: &'a impl Document) {
        object.for_each_member(node, |position, value| {
            let member = &guard.program.paths.nodes[node.members[position]];
            if let Some(slot) = member.slot {
                self.set(guard, slot, value.datum(guard.program.variables[slot].ty));
            }
            if !member.members.is_empty() {
                match value.datum(Type::Object) {
                    Datum::Missing => {}
                    Datum::Object => self.fill_members(guard, member, value),
                    _ => guard.program.paths.for_each_slot_below(member, &mut |slot| {
                        self.set(guard, slot, Datum::BELOW_NON_OBJECT);
                    }),
                }
            }
        });
    }

    #[inline(always)]
    fn set(&mut self, guard: &Guard, slot: usize, datum: Datum<'a>) {
        let cell = guard.admit(slot, datum);
        self.all_fit &= cell.fits;
        self.cells[slot] = cell;
    }
}

impl Slots for Borrowed<'_, '_> {
    fn datum(&self, slot: usize) -> Datum<'_> {
        self.cells[slot].datum
    }

    fn key(&self, slot: usize) -> i64 {
        self.cells[slot].key
    }

    fn fits(&self, slot: usize) -> bool {
        self.cells[slot].fits
    }

    fn all_fit(&self) -> bool {
        self.all_fit
    }
}

/// A tree of values.
pub(super) trait Document {
    fn datum(&self, wanted: Type) -> Datum<'_>;

    /// Visits those members of an object that `node` names, each with its position there.
    fn for_each_member<'a>(&'a self, node: &PathNode, visit: impl FnMut(usize, &'a Self));
}

impl Document for Json {
    #[inline(always)]
    fn datum(&self, _: Type) -> Datum<'_> {
        match self {
            Self::Null => Datum::Missing,
            Self::Bool(truth) => Datum::Boolean(*truth),
            Self::Number(number) => (number.as_i64().map(Datum::Signed))
                .or_else(|| number.as_u64().map(Datum::Unsigned))
                .unwrap_or_else(|| Datum::Double(number.as_f64().unwrap_or(f64::NAN))),
            Self::String(text) => Datum::String(text),
            Self::Array(items) => Datum::List(items.len()),
            Self::Object(_) => Datum::Object,
        }
    }

    #[inline]
    fn for_each_member<'a>(&'a self, node: &PathNode, mut visit: impl FnMut(usize, &'a Self)) {
        let Self::Object(object) = self else { return };
        // Walking the object is faster than searching it, unless most of it is of no interest.
        if object.len() <= 3 * node.names.len() {
            for (name, value) in object {
                if let Some(position) = node.names.position(name) {
                    visit(position, value);
                }
            }
        } else {
            let found = node
                .names
                .iter()
                .enumerate()
                .filter_map(|(at, name)| Some((at, object.get(name)?)));
            found.for_each(|(position, value)| visit(position, value));
        }
    }
}

impl Document for Value {
    fn datum(&self, wanted: Type) -> Datum<'_> {
        let converted = if self.is_loose() { convert(self, wanted) } else { None };
        converted.unwrap_or_else(|| match self.kind() {
            Kind::Null => Datum::Missing,
            Kind::Bool(truth) => Datum::Boolean(*truth),
            Kind::Integer(whole) => integer(*whole),
            Kind::Float(double) => Datum::Double(*double),
            Kind::String(text) => Datum::String(text),
            Kind::Array(items) => Datum::List(items.len()),
            Kind::Table(_) => Datum::Object,
            _ => Datum::IllTyped(self.kind().describe()),
        })
    }

    fn for_each_member<'a>(&'a self, node: &PathNode, mut visit: impl FnMut(usize, &'a Self)) {
        let Some(table) = self.as_table() else { return };
        for (position, name) in node.names.iter().enumerate() {
            if let Some((_, value)) = table.find(name) {
                visit(position, value);
            }
        }
    }
}

fn convert(loose: &Value, wanted: Type) -> Option<Datum<'static>> {
    match wanted {
        Type::Boolean => loose.to_bool().ok().map(Datum::Boolean),
        Type::Whole | Type::Decimal => {
            loose.to_integer().map(integer).or_else(|_| loose.to_float().map(Datum::Double)).ok()
        }
        Type::List => loose.elements().map(|items| Datum::List(items.len())),
        _ => None,
    }
}

fn integer(whole: Integer) -> Datum<'static> {
    Datum::integer(whole.get())
}

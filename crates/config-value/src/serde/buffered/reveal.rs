//! Showing a value in the form that the type has asked for.

use std::borrow::Cow;
use std::rc::Rc;

use super::draft::Origin;
use super::solver::Solver;
use super::tree::{Children, Id, Slot, State, Window};
use super::{HEAVY, is_heavy};
use crate::serde::error::{Error, Problem};
use crate::serde::findings::Stray;
use crate::serde::list::{self, MOST_WRAPS};
use crate::serde::want::Want;
use crate::serde::{diagnostics, scalar};
use crate::{Key, Kind, SECTION_VALUE, Step, Table, Value};

/// How deep made-up tables may nest, for a type that holds itself.
const DEEPEST_MADE_UP: usize = 8;

impl<'a> Solver<'a> {
    pub(super) fn reveal(&mut self, id: Id, want: Want) {
        if let Err(error) = self.try_reveal(id, want) {
            self.fault(id, &error.0);
        }
    }

    /// As [`Self::reveal`], for a type that goes on without a value that it cannot read. That is its
    /// right, but the user should hear of it.
    pub(super) fn reveal_to_tolerant(&mut self, id: Id, want: Want) {
        if let Err(error) = self.try_reveal(id, want) {
            let value = Value::clone(&self.tree[id].value);
            let warn = |path: &_| diagnostics::passed_over(path, &value, &error.0);
            self.host.session.findings().push(self.path(id), warn);
            self.show(id, value);
        }
    }

    fn try_reveal(&mut self, id: Id, want: Want) -> Result<(), Error> {
        self.last = id;
        self.tree[id].want = Some(want.clone());
        self.count_revealed(id);
        let slot = &self.tree[id];
        let value = &*slot.value;
        match (&want, value.kind()) {
            _ if slot.is_made_up => self.make_up(id),
            // The veil does not tell whether the type is an `Option`.
            (_, Kind::Null) if slot.parent.is_some() => self.show(id, Value::default()),
            (Want::Anything, _) => self.show(id, value.clone()),
            (Want::List | Want::Tuple(_), _) | (Want::Other(_), Kind::Array(_)) => {
                self.open_list(id, &want)?
            }
            (Want::Enum, Kind::Table(_)) => self.open_enum(id)?,
            (Want::Duration, _) if value.get("secs").is_some() => self.open_table(id, &want)?,
            (Want::Map | Want::Struct | Want::Tagged, _) | (Want::Other(_), Kind::Table(_)) => {
                self.open_table(id, &want)?;
            }
            _ => self.show_scalar(id, &want)?,
        }
        Ok(())
    }

    pub(super) fn show(&mut self, id: Id, value: Value) {
        self.tree[id].state = State::Shown(Rc::new(value));
    }

    fn show_scalar(&mut self, id: Id, want: &Want) -> Result<(), Error> {
        let slot = &self.tree[id];
        let is_byte = *want == Want::Integer { is_signed: false, bits: 8, may_be_zero: true };
        if let Some(list) = slot.parent.filter(|_| is_byte && slot.wraps > 0)
            && let Some(bytes) = list::split_bytes(&self.tree[list].value)
        {
            self.last = list;
            self.show(list, bytes.into());
            return Ok(());
        }
        let own = scalar::own_value(&slot.value).filter(|_| !slot.is_content);
        let value = own.unwrap_or(&slot.value);
        let shown = match (want, value.kind()) {
            (Want::Null, Kind::Table(_)) => Value::default(),
            _ => scalar::convert(value, want)?,
        };
        let keys = slot.value.as_table().into_iter().flat_map(Table::keys);
        for key in keys.filter(|key| key.as_str() != SECTION_VALUE) {
            self.host.session.findings().stray(Stray::new(self.path(id), key, &[]));
        }
        if matches!(want, Want::Other(_)) {
            self.tree[id].other_readings = scalar::typed_readings(value).collect();
        }
        self.show(id, shown);
        Ok(())
    }

    fn open_list(&mut self, id: Id, want: &Want) -> Result<(), Error> {
        let slot = &self.tree[id];
        let elements: Vec<Cow<'a, Value>> = match slot.value {
            Cow::Borrowed(value) if let Some(Cow::Borrowed(elements)) = value.elements() => {
                elements.iter().map(Cow::Borrowed).collect()
            }
            ref value => {
                let elements =
                    value.elements().map(Cow::into_owned).or_else(|| list::split_bytes(value));
                elements.ok_or_else(|| want.clone())?.into_iter().map(Cow::Owned).collect()
            }
        };
        match want {
            _ if slot.wraps >= MOST_WRAPS => Err(want.clone().into()),
            Want::Tuple(Some(length)) if *length != elements.len() => {
                Err(Problem::Length(want.clone()).into())
            }
            _ => {
                self.open_elements(id, elements);
                Ok(())
            }
        }
    }

    pub(super) fn open_elements(&mut self, id: Id, elements: Vec<Cow<'a, Value>>) {
        let list = &self.tree[id];
        let is_array = list.value.as_array().is_some();
        let is_numbered = is_array || elements.len() > 1;
        let (wraps, is_content) =
            if is_array { (0, false) } else { (list.wraps + 1, list.is_content) };
        let slots = elements.into_iter().enumerate().map(|(index, element)| {
            let step = is_numbered.then_some(Step::Index(index));
            Slot { step, wraps, is_content, ..Slot::new(element) }
        });
        self.open(id, false, slots.collect());
    }

    pub(super) fn open_table(&mut self, id: Id, want: &Want) -> Result<(), Error> {
        let slot = &self.tree[id];
        let slots = match (&slot.value, slot.value.kind()) {
            (_, Kind::Null) => Vec::new(),
            (&Cow::Borrowed(value), Kind::Table(_)) => entries(value, want, slot.is_content),
            // `log=stdout` is short for `log=stdout { }`.
            (value, Kind::String(_)) if *want == Want::Tagged && value.is_loose() => {
                let own =
                    Slot::entry(&Key::loose(SECTION_VALUE, value.span().clone()), value.clone());
                vec![Slot { state: State::Reserved, step: None, origin: Origin::Host, ..own }]
            }
            _ => return Err(Want::Struct.into()),
        };
        self.open(id, true, slots);
        Ok(())
    }

    /// The table with one key that serde reads a variant and its content from.
    fn open_enum(&mut self, id: Id) -> Result<(), Error> {
        let slot = &self.tree[id];
        let Cow::Borrowed(value) = slot.value else { return Err(Want::Enum.into()) };
        let mut slots = entries(value, &Want::Map, true);
        if let Some(own) = scalar::own_value(value).filter(|_| !slot.is_content) {
            let key = Key::loose(own.as_str().ok_or(Want::Enum)?, own.span().clone());
            slots = vec![Slot {
                step: None,
                is_content: true,
                ..Slot::entry(&key, Cow::Borrowed(value))
            }];
        }
        if slots.len() != 1 {
            return Err(Want::Enum.into());
        }
        self.open(id, true, slots);
        Ok(())
    }

    fn open(&mut self, id: Id, is_table: bool, slots: Vec<Slot<'a>>) {
        let all = slots.into_iter().map(|slot| self.tree.add(id, slot)).collect();
        let slot = &mut self.tree[id];
        slot.state = State::Open(Children { is_table, all, revealed: 0, window: None });
        if matches!(slot.want, Some(Want::List | Want::Map)) && is_heavy(&slot.value) {
            self.open_window(id);
        }
    }

    /// A struct must be shown all its keys, but one that reads this many ends in a flattened map.
    fn count_revealed(&mut self, id: Id) {
        let Some(parent) = self.tree[id].parent else { return };
        let is_tuple = matches!(self.tree[parent].want, Some(Want::Tuple(_)));
        let Some(children) = self.tree[parent].children_mut() else { return };
        children.revealed += 1;
        if children.revealed == HEAVY && children.window.is_none() && !is_tuple {
            // This one is about to stop being veiled, and must stay on show.
            self.tree[id].state = State::Direct;
            self.open_window(parent);
        }
    }

    fn open_window(&mut self, id: Id) {
        let all = self.tree.on_show(id);
        let (mut queue, pinned): (Vec<Id>, Vec<Id>) =
            all.partition(|id| self.tree[*id].is_veiled());
        queue.reverse();
        if let Some(children) = self.tree[id].children_mut() {
            children.window = Some(Window { pinned, queue });
            self.windows.push(id);
        }
    }

    /// Shows something that the type may accept, so that it goes on to the next value.
    pub(super) fn make_up(&mut self, id: Id) {
        let depth = self.tree.way_up(id).take_while(|id| self.tree[*id].is_made_up).count();
        let slot = &mut self.tree[id];
        let want = slot.want.clone().unwrap_or(Want::Enum);
        slot.is_made_up = true;
        match want.example().and_then(|example| scalar::convert(&example, &want).ok()) {
            Some(example) => self.show(id, example),
            None if want == Want::Enum => self.show(id, "".into()),
            None if want.is_table() && depth < DEEPEST_MADE_UP => self.open(id, true, Vec::new()),
            None => self.omit(id),
        }
    }
}

/// The slots for the entries of a table. Only the keys of a map are sure to keep their spelling.
fn entries<'a>(value: &'a Value, want: &Want, is_content: bool) -> Vec<Slot<'a>> {
    let Some(table) = value.as_table() else { return Vec::new() };
    let slots = table.iter().enumerate().filter_map(|(position, (key, entry))| {
        let slot =
            Slot { origin: Origin::Entry(position), ..Slot::entry(key, Cow::Borrowed(entry)) };
        if key.as_str() == SECTION_VALUE && value.is_loose() {
            (!is_content).then_some(Slot { state: State::Reserved, step: None, ..slot })
        } else if *want == Want::Map {
            Some(slot)
        } else {
            Some(slot.respelt(|name| table.get(name).is_some()))
        }
    });
    slots.collect()
}

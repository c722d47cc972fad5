//! Errors that name no veil: finding what they are about, and getting past them.

use std::borrow::Cow;
use std::rc::Rc;

use super::Veil;
use super::draft::Name;
use super::solver::{Solver, bisect};
use super::spelling::is_field;
use super::tree::{Id, ROOT, Slot, State, Veils, View};
use crate::serde::error::{Names, Problem};
use crate::serde::findings::Stray;
use crate::serde::want::Want;
use crate::serde::{diagnostics, list, scalar, variant};
use crate::{Key, Step, Value};

impl Solver<'_> {
    pub(super) fn resolve(&mut self, problem: &Problem) {
        if self.resolve_key(problem).is_some() {
            return;
        }
        if matches!(problem, Problem::Custom(_))
            && let Some(veil) = self.find_union(problem)
        {
            self.tree[veil.slot].settle(veil.spelling);
            return self.search(veil.slot, problem);
        }
        let id = self.locate(problem);
        let slot = &mut self.tree[id];
        match problem {
            Problem::Missing(field) => self.supply(id, field),
            _ if slot.children().is_some() => self.refuse_container(id, problem),
            Problem::UnknownVariant { name, variants } => self.choose(id, name, variants, problem),
            Problem::Unfit { .. } if !slot.other_readings.is_empty() => {
                let next = slot.other_readings.remove(0);
                self.show(id, next);
            }
            Problem::Unfit { want, .. }
                if want.is_table() && slot.value.is_null() && !slot.is_made_up =>
            {
                if self.open_table(id, want).is_err() {
                    self.fault(id, problem);
                }
            }
            Problem::Custom(_) if let Some(want @ Want::Address { .. }) = slot.want.clone() => {
                self.fault(id, &Problem::Unfit { want, text: None });
            }
            _ => self.fault(id, problem),
        }
    }

    /// The innermost slot around the last one that the error comes from. A veil right after it is never
    /// reached, so it leaves the error as it is.
    fn locate(&mut self, problem: &Problem) -> Id {
        let way_up: Vec<Id> = self.tree.way_up(self.last).collect();
        let may_raise = |slot: &Slot<'_>| match (problem, slot.children()) {
            (Problem::Missing(_), children) => {
                children.is_some_and(|children| children.is_table) && slot.want != Some(Want::Enum)
            }
            (Problem::Length(_), children) => children.is_some(),
            _ => true,
        };
        let found = way_up.into_iter().find(|&id| {
            // The content of a variant can have nothing after it.
            let is_enum = |parent: &Id| self.tree[*parent].want == Some(Want::Enum);
            let echo = self.tree[id].parent.filter(is_enum).or(Some(id));
            let view = View { echo, ..View::default() };
            id != ROOT && may_raise(&self.tree[id]) && self.run(view).as_ref() == Err(problem)
        });
        found.unwrap_or(ROOT)
    }

    /// The veil that an untagged enum has refused, in words that do not name it.
    fn find_union(&mut self, problem: &Problem) -> Option<Veil> {
        if self.tree[ROOT].is_veiled() {
            return Some(Veil { slot: ROOT, spelling: 0 });
        }
        let veils = self.tree.veils_of(self.within_reach().filter(|id| self.tree[*id].is_veiled()));
        let mut raises =
            |veils: &[Veil]| self.run(View::of(Veils::Only(veils))).as_ref() == Err(problem);
        if raises(&[]) { None } else { bisect(&veils, raises) }
    }

    /// The slots that the type may have been about to read, nearest first.
    fn within_reach(&self) -> impl Iterator<Item = Id> {
        let ids = self.tree.way_up(self.last).flat_map(|id| self.tree.on_show(id));
        ids.filter(|id| !matches!(self.tree[*id].state, State::Omitted | State::Reserved))
    }

    /// Deals with an error about a key, if it is one.
    fn resolve_key(&mut self, problem: &Problem) -> Option<()> {
        let id = self.find_key(problem)?;
        let (key, parent) = (self.tree[id].key.clone()?, self.tree[id].parent?);
        let listed = |names| scalar::listed(key.as_str(), key.is_loose(), names);
        let better = match problem {
            Problem::UnknownKey { name, fields: names }
            | Problem::UnknownVariant { name, variants: names } => listed(names)
                .filter(|listed| listed != name)
                .map(|listed| Name::Text(listed.into())),
            Problem::Unfit { want, .. } => {
                let typed =
                    scalar::convert(&Value::loose(key.name().clone(), key.span().clone()), want);
                typed
                    .ok()
                    .filter(|typed| typed.as_str().is_none())
                    .map(|typed| Name::Typed(Rc::new(typed)))
            }
            _ => None,
        };
        match better {
            Some(name) => self.tree[id].names = vec![name],
            None if self.tree[parent].want == Some(Want::Enum) => {
                let name = variant::name_of(&key);
                let describe = |path: &_| diagnostics::refused(path, &name, problem);
                self.host.session.findings().push(self.path(parent), describe);
                self.abandon(parent);
            }
            None => self.refuse_key(id, parent, &key, problem),
        }
        Some(())
    }

    fn find_key(&self, problem: &Problem) -> Option<Id> {
        let is_in_map = |id: Id| {
            let parent = self.tree[id].parent.map(|parent| &self.tree[parent].want);
            matches!(parent, Some(Some(Want::Map | Want::Enum))) && self.tree[id].is_veiled()
        };
        let mut ids = self.within_reach();
        match problem {
            Problem::UnknownKey { name, .. } => {
                ids.find(|id| self.tree[*id].is_veiled() && self.tree[*id].is_named(name))
            }
            Problem::UnknownVariant { name, .. } | Problem::Unfit { text: Some(name), .. } => {
                ids.find(|id| is_in_map(*id) && self.tree[*id].is_named(name))
            }
            Problem::Duplicate(field) => {
                let ids: Vec<Id> = ids.collect();
                let is_it =
                    |id: &&Id| self.tree[**id].key.as_ref().is_some_and(|key| key.matches(field));
                let is_veiled = |id: &&Id| self.tree[**id].is_veiled();
                // If the key is an alias, all we know is that the type has not got past it.
                let found = ids.iter().filter(is_veiled).find(is_it).or(ids.iter().find(is_veiled));
                found.or(ids.iter().rfind(is_it)).copied()
            }
            _ => None,
        }
    }

    fn refuse_key(&mut self, id: Id, parent: Id, key: &Key, problem: &Problem) {
        let (mut findings, mut table) = (self.host.session.findings(), self.path(parent));
        match *problem {
            Problem::UnknownKey { fields, .. } => {
                findings.stray(Stray { is_denied: true, ..Stray::new(table, key, fields) });
            }
            Problem::Duplicate(field) => {
                let mut siblings = self.tree.on_show(parent).map(|sibling| &self.tree[sibling]);
                let first = siblings.find(|slot| !slot.is_veiled() && slot.is_named(field));
                let first = first.and_then(|slot| slot.key.as_ref());
                table.push(Step::Key(field.into()));
                findings.push(table, |path| diagnostics::repeated_key(path, first, key));
            }
            _ => findings.push(self.path(id), |_| diagnostics::refused_key(&table, key, problem)),
        }
        drop(findings);
        self.omit(id);
    }

    /// The name of a variant was refused.
    fn choose(&mut self, id: Id, name: &str, variants: Names, problem: &Problem) {
        let slot = &self.tree[id];
        let is_loose = scalar::own_value(&slot.value).unwrap_or(&slot.value).is_loose();
        let list = slot.parent.filter(|_| slot.wraps > 0 && !slot.is_made_up);
        if let Some(variant) =
            scalar::variant(name, is_loose, variants).filter(|listed| *listed != name)
        {
            self.show(id, variant.into());
        } else if let Some((list, flags)) = list.zip(list::split_flags(&slot.value)) {
            self.last = list;
            self.open_elements(list, flags.into_iter().map(Cow::Owned).collect());
        } else if let (Some(Want::Enum), Some(first)) = (&slot.want, variants.first()) {
            self.report(id, problem);
            self.tree[id].is_made_up = true;
            self.show(id, (*first).into());
        } else {
            self.fault(id, problem);
        }
    }

    /// The type misses a key of a table.
    fn supply(&mut self, table: Id, field: &'static str) {
        let all = self.tree[table].children().map_or(&[][..], |children| &children.all);
        let is_match = |id: &Id| {
            let slot = &self.tree[*id];
            slot.is_named(field) || slot.key.as_ref().is_some_and(|key| is_field(key, field))
        };
        let is_tag = |id: &Id| {
            self.tree[table].want == Some(Want::Tagged)
                && matches!(self.tree[*id].state, State::Reserved)
                && all
                    .iter()
                    .all(|id| matches!(self.tree[*id].state, State::Veiled | State::Reserved))
        };
        let found = all.iter().copied().find(is_match).or_else(|| all.iter().copied().find(is_tag));
        let Some(id) = found else { return self.add_missing(table, field) };
        let is_on_show = self.tree.on_show(table).any(|shown| shown == id);
        let slot = &mut self.tree[id];
        match slot.state {
            State::Omitted => self.abandon(table),
            State::Veiled | State::Reserved if !slot.is_named(field) => {
                slot.rename(field);
                slot.state = State::Veiled;
            }
            _ if !is_on_show => self.pin(table, id),
            // It is there, so the key is missing from something that we cannot see into.
            _ => self.refuse_container(table, &Problem::Custom(format!("missing key `{field}`"))),
        }
    }

    fn add_missing(&mut self, table: Id, field: &'static str) {
        if !self.tree[table].is_made_up {
            self.host.session.findings().missing(
                self.path(table),
                self.tree[table].value.span(),
                field,
            );
        }
        let absent = Slot::entry(&field.into(), Cow::Owned(Value::default()));
        let id = self.tree.add(table, Slot { is_made_up: true, ..absent });
        if let Some(children) = self.tree[table].children_mut() {
            children.all.push(id);
        }
        self.pin(table, id);
        self.mark_fault(table);
    }

    fn pin(&mut self, table: Id, id: Id) {
        if let Some(window) =
            self.tree[table].children_mut().and_then(|children| children.window.as_mut())
        {
            window.queue.retain(|queued| *queued != id);
            window.pinned.push(id);
        }
    }

    /// A whole list or table was refused: by a check that may have seen only a part of it, or by a
    /// flattened untagged enum.
    fn refuse_container(&mut self, id: Id, problem: &Problem) {
        let is_custom = matches!(problem, Problem::Custom(_));
        if self.slide_window(id)
            || self.show_whole(id)
            || (is_custom && self.search_entries(id, problem))
        {
            return;
        }
        let is_tainted = id == ROOT && self.host.session.taint() != self.taint;
        if !self.tree[id].holds_fault && !is_tainted {
            self.report(id, problem);
        }
        self.abandon(id);
    }

    /// Leaves out a list or table that cannot be made to pass, once all inside it has been looked at.
    fn abandon(&mut self, id: Id) {
        if !self.slide_window(id) {
            self.tree[id].is_abandoned = true;
            self.omit(id);
        }
    }

    /// Reports a value and stands in for it, or leaves it out if the stand-in is what failed.
    pub(super) fn fault(&mut self, id: Id, problem: &Problem) {
        self.report(id, problem);
        if self.tree[id].is_made_up { self.omit(id) } else { self.make_up(id) }
    }

    pub(super) fn omit(&mut self, id: Id) {
        self.tree[id].state = State::Omitted;
        self.tree[id].is_abandoned = true;
        self.last = self.tree[id].parent.unwrap_or(ROOT);
        self.mark_fault(id);
    }

    pub(super) fn report(&mut self, id: Id, problem: &Problem) {
        let slot = &self.tree[id];
        if !slot.is_made_up {
            let describe = |path: &_| diagnostics::refused(path, &slot.value, problem);
            self.host.session.findings().push(self.path(id), describe);
        }
        self.mark_fault(id);
    }

    fn mark_fault(&mut self, id: Id) {
        let mut next = Some(id);
        while let Some(id) = next {
            self.tree[id].holds_fault = true;
            next = self.tree[id].parent;
        }
    }
}

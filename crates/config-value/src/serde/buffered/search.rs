//! Untagged enums. They say only whether a value fits one of their variants, so we try the readings
//! that [`Union`] lists until one does.

use super::draft::Name;
use super::solver::{Solver, Verdict};
use super::spelling::spellings;
use super::tree::{Id, State, Veils, View};
use super::union::{Choice, FEWEST_TRIES, Place, Union};
use crate::serde::error::Problem;
use crate::serde::findings::Stray;
use crate::{Path, Table, Value};

/// The search for one enum.
struct Search<'a> {
    subject: Subject<'a>,
    union: Union,
    /// The error that the enum gives for what it does not accept.
    refusal: &'a Problem,
}

#[derive(Clone, Copy)]
enum Subject<'a> {
    Slot(Id),
    /// The entries that are left for a flattened enum.
    Entries(&'a [Id]),
}

struct Found {
    choice: Choice,
    unread: Vec<Place>,
}

impl Solver<'_> {
    /// Shows a slot in a reading that its enum accepts.
    pub(super) fn search(&mut self, id: Id, refusal: &Problem) {
        self.last = id;
        if self.tree[id].is_made_up {
            return self.omit(id);
        }
        let union = Union::new(Value::clone(&self.tree[id].value));
        let mut search = Search { subject: Subject::Slot(id), union, refusal };
        let Some(found) = self.find(&mut search) else {
            self.report(id, refusal);
            return self.omit(id);
        };
        self.report_unread(&search.union, &found.unread, || self.path(id));
        self.present(&search, &found.choice);
    }

    /// Whether the veiled entries of a table have a reading that a flattened enum accepts.
    pub(super) fn search_entries(&mut self, table: Id, refusal: &Problem) -> bool {
        let is_left = |id: &Id| self.tree[*id].is_veiled() && self.tree[*id].key.is_some();
        let ids: Vec<Id> = self.tree.on_show(table).filter(is_left).collect();
        let slots = ids.iter().map(|id| &self.tree[*id]);
        let names: Vec<Vec<Name>> = slots.clone().map(|slot| slot.names.clone()).collect();
        let entries = slots.filter_map(|slot| Some((slot.key.clone()?, Value::clone(&slot.value))));
        let union = Union::new(entries.collect::<Table>().into());
        let mut search = Search { subject: Subject::Entries(&ids), union, refusal };
        let mut is_needed = vec![false; ids.len()];
        if let Some(Found { choice, mut unread }) = self.find(&mut search) {
            // What the enum can do without is veiled again, since another flattened field may read it.
            for (is_needed, place) in is_needed.iter_mut().zip(search.union.outer_places()) {
                let veiled = choice.veiling(place);
                *is_needed = self.try_choice(&search, &veiled).as_ref() == Err(refusal);
                unread.retain(|inner| *is_needed || !search.union.is_within(*inner, place));
            }
            self.report_unread(&search.union, &unread, || self.path(table));
            self.present(&search, &choice);
        }
        for ((id, names), _) in
            ids.iter().zip(names).zip(&is_needed).filter(|(_, needed)| !**needed)
        {
            self.tree[*id].names = names;
            self.tree[*id].state = State::Veiled;
        }
        self.last = table;
        is_needed.contains(&true)
    }

    fn find(&mut self, search: &mut Search<'_>) -> Option<Found> {
        while let Some((choice, verdict)) = self.first_accepted(search) {
            if let Some(unread) = self.find_unread(search, &choice, &verdict) {
                return Some(Found { choice, unread });
            }
        }
        self.host.session.count_failed_search();
        None
    }

    fn first_accepted(&mut self, search: &Search<'_>) -> Option<(Choice, Verdict)> {
        let may_search = self.host.session.may_search();
        let most_tries = if may_search { search.union.most_tries } else { FEWEST_TRIES };
        search.union.choices().take(most_tries).find_map(|choice| {
            let verdict = self.try_choice(search, &choice);
            // Serde reads a struct from a list too, which must not make `5` a struct with one field.
            let is_accepted = verdict.as_ref() != Err(search.refusal)
                && choice
                    .stretched()
                    .is_none_or(|longer| self.try_choice(search, &longer) == verdict);
            is_accepted.then_some((choice, verdict))
        })
    }

    /// The places where a veil changes nothing. `None` if one of them is a field under another
    /// spelling, which calls for a new search.
    fn find_unread(
        &mut self,
        search: &mut Search<'_>,
        choice: &Choice,
        verdict: &Verdict,
    ) -> Option<Vec<Place>> {
        let mut unread: Vec<Place> = Vec::new();
        for place in search.union.places().take(search.union.most_tries) {
            let veiled = choice.veiling(place);
            if unread.last().is_some_and(|outer| search.union.is_within(place, *outer))
                || self.try_choice(search, &veiled) != *verdict
            {
                continue;
            }
            let key = search.union.key(place).clone();
            if key.is_loose() && !search.union.spellings.contains_key(&place) {
                for spelling in spellings(key.as_str()) {
                    search.union.spellings.insert(place, spelling);
                    if [&veiled, choice]
                        .iter()
                        .any(|next| self.try_choice(search, next) != *verdict)
                    {
                        return None;
                    }
                }
                search.union.spellings.remove(&place);
            }
            unread.push(place);
        }
        Some(unread)
    }

    fn try_choice(&mut self, search: &Search<'_>, choice: &Choice) -> Verdict {
        self.present(search, choice);
        self.run(View::of(Veils::None))
    }

    fn present(&mut self, search: &Search<'_>, choice: &Choice) {
        let built = search.union.build(choice);
        match search.subject {
            Subject::Slot(id) => self.show(id, built),
            Subject::Entries(ids) => {
                for (id, (key, value)) in ids.iter().zip(built.as_table().into_iter().flatten()) {
                    self.tree[*id].rename(key.as_str());
                    self.show(*id, value.clone());
                }
            }
        }
    }

    fn report_unread(&self, union: &Union, unread: &[Place], path: impl FnOnce() -> Path) {
        if !unread.is_empty() {
            let mut findings = self.host.session.findings();
            union.each_key(unread, path(), &mut |table, key| {
                findings.stray(Stray::new(table.clone(), key, &[]));
            });
        }
    }
}

//! The answers while they are being edited.
//!
//! They hold what the user did and no more: a number as it was typed, and nothing for an option
//! that was left alone, so that its default goes on following the other answers.

use std::collections::HashSet;

use config_value::{Key, Kind, Table, Text, Value};
use diag::{Diagnostic, Span};
use serde::Deserialize;
use ucfml::{Control, Evaluation, Field, Input, ListInput, Part};

use crate::node::{Id, Node, Orders};

/// The code of an error or warning about an answer for an option that the form lacks.
pub const UNKNOWN_OPTION: &str = "form::unknown-option";

/// One thing that the user did to a control.
#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "kebab-case")]
pub enum Edit {
    /// The whole new content of a text or number box.
    Type {
        text: String,
    },
    Pick {
        choice: Option<Id>,
    },
    Tick {
        choice: Id,
        ticked: bool,
    },
    /// Replaces an answer that the control cannot show by what it does show.
    Discard,
    Add,
    Remove {
        entry: Id,
    },
    MoveUp {
        entry: Id,
    },
    MoveDown {
        entry: Id,
    },
}

pub struct Draft {
    answers: Table,
    orders: Orders,
    entries_added: u64,
}

impl Draft {
    pub fn new(answers: Table) -> Self {
        let placed = |key: Key| {
            let new = if key.is_loose() { Key::loose } else { Key::new };
            new(key.name().clone(), own_place())
        };
        let answers = answers.into_iter().map(|(key, value)| (placed(key), value)).collect();
        Self { answers, orders: Orders::new(), entries_added: 0 }
    }

    pub fn answers(&self) -> &Table {
        &self.answers
    }

    pub fn node<'a>(&'a self, field: &'a Field) -> Node<'a> {
        Node::new(field, &self.orders)
    }

    /// Applies an edit, and gives the control that should have the keyboard next, if that changes.
    /// An edit to something that has vanished in the meantime does nothing.
    pub fn edit(&mut self, evaluation: &Evaluation, id: Id, edit: Edit) -> Option<Id> {
        let (field, (node, path)) =
            evaluation.fields().find_map(|field| Some((field, self.node(field).find(id)?)))?;
        // The copy is dropped if the edit does not fit the control.
        let old = self.answers.find(&field.name).map(|(_, answer)| answer.clone());
        let mut answer = old.unwrap_or_default();
        let slot = descend(&mut answer, &field.control, &path)?;

        let mut focus = None;
        match (&node.control.input, edit) {
            (_, Edit::Discard) => {
                *slot = node.control.answer();
                focus = Some(id);
            }
            (Input::List(list), edit) => {
                let mut entries = Entries::new(slot, node, list)?;
                let fresh = id.child(("added", self.entries_added));
                focus = entries.edit(&edit, fresh);
                let ids = entries.ids;
                self.entries_added += 1;
                self.orders.insert(id, ids);
            }
            (_, edit) => *slot = simple_answer(node, edit)?,
        }

        *entry(&mut self.answers, &field.name)? = answer;
        focus
    }

    /// The names of the answers for which the form has no option.
    pub fn unknown(&self, evaluation: &Evaluation) -> Vec<Text> {
        let about_them = evaluation.report().iter().filter(|found| found.code() == UNKNOWN_OPTION);
        let places: HashSet<&Span> = about_them.map(Diagnostic::span).collect();
        let unknown = self.answers.keys().filter(|key| places.contains(key.span()));
        unknown.map(|key| key.name().clone()).collect()
    }

    /// The answers without those for some options.
    pub fn without(&self, names: &[Text]) -> Table {
        let names: HashSet<&str> = names.iter().map(Text::as_str).collect();
        self.answers.iter().filter(|(key, _)| !names.contains(key.as_str())).cloned().collect()
    }
}

/// A place that equals no other, by which a diagnostic about one key is recognized.
fn own_place() -> Span {
    Span::named("answers")
}

/// The new answer of a control that has no others inside it.
fn simple_answer(node: Node<'_>, edit: Edit) -> Option<Value> {
    let position =
        |choices, choice| node.id.of_choices(choices).iter().position(|&id| id == choice);
    match (&node.control.input, edit) {
        (Input::Text(_) | Input::Number(_), Edit::Type { text }) => Some(text.into()),
        (Input::Dropdown(input) | Input::RadioButton(input), Edit::Pick { choice }) => match choice
        {
            Some(choice) => input.choices.answer(position(&input.choices, choice)?),
            None => Some(Kind::Null.into()),
        },
        (Input::Checkbox(input), Edit::Tick { choice, ticked }) => {
            let changed = position(&input.choices, choice)?;
            let mut selected = input.selected.clone();
            selected.retain(|&other| other != changed);
            selected.extend(ticked.then_some(changed));
            selected.sort_unstable();
            let answers = selected.into_iter().filter_map(|at| input.choices.answer(at));
            Some(answers.collect::<Vec<_>>().into())
        }
        _ => None,
    }
}

/// The place in `answer` of the control that `path` leads to. Lists and compounds on the way get
/// the shape that they have on the page.
fn descend<'a>(answer: &'a mut Value, control: &Control, path: &[usize]) -> Option<&'a mut Value> {
    let Some((&position, rest)) = path.split_first() else { return Some(answer) };
    match &control.input {
        Input::List(list) => {
            let entry = as_entries(answer, control, list)?.get_mut(position)?;
            descend(entry, list.elements.get(position)?, rest)
        }
        Input::Compound(parts) => {
            let part = parts.get(position)?;
            descend(entry(as_parts(answer, parts)?, &part.label)?, &part.control, rest)
        }
        _ => None,
    }
}

/// A list's answer, which starts as a copy of its default.
fn as_entries<'a>(
    answer: &'a mut Value,
    control: &Control,
    list: &ListInput,
) -> Option<&'a mut Vec<Value>> {
    if answer.as_array().map(<[Value]>::len) != Some(list.elements.len()) {
        *answer = control.answer();
    }
    match answer.kind_mut() {
        Kind::Array(entries) => Some(entries),
        _ => None,
    }
}

/// A compound's answer as a table, however it was written.
fn as_parts<'a>(answer: &'a mut Value, parts: &[Part]) -> Option<&'a mut Table> {
    if answer.as_table().is_none() {
        let answered = parts.iter().filter(|part| part.control.is_answered);
        let table: Table =
            answered.map(|part| (part.label.clone(), part.control.answer())).collect();
        *answer = table.into();
    }
    answer.as_table_mut()
}

/// The place for `name` in a table, under exactly that key: a loose one may be spelt otherwise.
fn entry<'a>(table: &'a mut Table, name: &Text) -> Option<&'a mut Value> {
    if table.get(name).is_none() {
        let loose = table.find(name).map(|(key, _)| key.name().clone());
        let old = loose.and_then(|loose| table.remove(&loose)).map(|(_, value)| value);
        table.insert(Key::new(name.clone(), own_place()), old.unwrap_or_default());
    }
    table.get_mut(name)
}

/// The answers and the ids of a list's entries, which change together.
struct Entries<'a> {
    list: &'a ListInput,
    list_id: Id,
    answers: &'a mut Vec<Value>,
    ids: Vec<Id>,
}

impl<'a> Entries<'a> {
    fn new(answer: &'a mut Value, node: Node<'_>, list: &'a ListInput) -> Option<Self> {
        let ids = node.children().iter().map(|entry| entry.id).collect();
        Some(Self { list, list_id: node.id, answers: as_entries(answer, node.control, list)?, ids })
    }

    /// Gives the control that should have the keyboard next, if that changes.
    fn edit(&mut self, edit: &Edit, fresh: Id) -> Option<Id> {
        match *edit {
            Edit::Add if self.list.length.max.is_none_or(|max| self.ids.len() < max) => {
                let new = self.list.new_element();
                // The parts of a compound take their defaults by being left out.
                let is_compound = new.as_table().is_some();
                self.answers.push(if is_compound { Table::new().into() } else { new.clone() });
                self.ids.push(fresh);
                return Some(fresh);
            }
            Edit::Remove { entry } => {
                let position = self.position(entry)?;
                self.answers.remove(position);
                self.ids.remove(position);
                return Some(*self.ids.get(position).or(self.ids.last()).unwrap_or(&self.list_id));
            }
            Edit::MoveUp { entry } => self.swap_with_next(self.position(entry)?.checked_sub(1)?),
            Edit::MoveDown { entry } => self.swap_with_next(self.position(entry)?),
            _ => {}
        }
        None
    }

    fn position(&self, entry: Id) -> Option<usize> {
        self.ids.iter().position(|&id| id == entry)
    }

    fn swap_with_next(&mut self, position: usize) {
        if position + 1 < self.ids.len() {
            self.answers.swap(position, position + 1);
            self.ids.swap(position, position + 1);
        }
    }
}

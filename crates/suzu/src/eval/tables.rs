//! Tables, their cells and their labels.

use std::rc::Rc;

use diag::TextRange;
use diag::editor::Role;
use foldhash::HashMap;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::Evaluator;
use super::expressions::Operand;
use super::records::Base;
use super::scopes::{Meaning, VariableId};
use super::trace::Owner;
use super::types::{Shape, Type};
use super::value::{Kind, Typed, Value};
use crate::ast::{Column, Expr, ExprKind, LabelKind, Row, Table};
use crate::diagnostics::{names, values as errors};

pub(super) type TableId = usize;

/// The labels of all the tables so far.
#[derive(Default)]
pub(super) struct Tables<'a> {
    pub all: Vec<Labels<'a>>,
    /// For each `+` label, the first table that has it, and the second if there is one.
    global: IndexMap<&'a str, (TableId, Option<TableId>), RandomState>,
    /// The name of a table for each `&` label of the first `references_read` tables. Only errors need it.
    references: HashMap<&'a str, TextRange>,
    references_read: usize,
}

pub(super) struct Labels<'a> {
    /// The variable that the table defines.
    name: Option<TextRange>,
    pub labels: IndexMap<&'a str, Label, RandomState>,
    /// Whether its rows are still being evaluated.
    pub is_open: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Label {
    pub kind: LabelKind,
    pub row: usize,
    pub range: TextRange,
}

impl<'a> Tables<'a> {
    pub fn index_labels(&self) -> impl Iterator<Item = &'a str> {
        self.global.keys().copied()
    }

    /// The name of a table that has `label` as a `&` label.
    pub fn with_reference(&mut self, label: &str) -> Option<TextRange> {
        while let Some(table) = self.all.get(self.references_read).filter(|table| !table.is_open) {
            self.references
                .extend(table.labels.keys().filter_map(|label| Some((*label, table.name?))));
            self.references_read += 1;
        }
        let newest = self.all.last().filter(|table| table.labels.contains_key(label));
        newest.and_then(|table| table.name).or_else(|| self.references.get(label).copied())
    }
}

/// A table while its rows are evaluated.
struct Progress<'a> {
    table: &'a Table,
    id: TableId,
    /// Holds the rows so far, so that cells reach them as any other expression would.
    variable: VariableId,
    base: Option<Base<'a>>,
    /// For each column, the position of its member.
    positions: Vec<Option<usize>>,
    /// For each column, the cell above, before it was converted to the member's type. Keeping its
    /// value makes a `:` take constant time however long the run is.
    above: Vec<Option<Typed<'a>>>,
}

impl<'a> Evaluator<'a> {
    pub(super) fn define_table(
        &mut self,
        name: TextRange,
        declared: Option<Type>,
        table: &'a Table,
        at: TextRange,
    ) {
        let (variable, rows) = self.table(Some(name), table, at);
        let ty = declared.or(rows.as_ref().map(|rows| rows.ty)).unwrap_or(Type::UNKNOWN);
        self.scopes.variables[variable].value = self.fit(rows, ty, at, name);
        self.scopes.variables[variable].ty = ty;
        self.finish_variable(variable, Role::Variable);
    }

    pub(super) fn unnamed_table(&mut self, table: &'a Table, at: TextRange) -> Option<Typed<'a>> {
        self.table(None, table, at).1
    }

    fn table(
        &mut self,
        name: Option<TextRange>,
        table: &'a Table,
        at: TextRange,
    ) -> (VariableId, Option<Typed<'a>>) {
        let mut progress = self.open_table(name, table, at);
        for (index, row) in table.rows.iter().enumerate() {
            if self.is_halted {
                break;
            }
            let record = self.row(&mut progress, row, index);
            self.add_row(&progress, row, index, record);
        }
        (progress.variable, self.close_table(&progress, at))
    }

    fn open_table(
        &mut self,
        name: Option<TextRange>,
        table: &'a Table,
        at: TextRange,
    ) -> Progress<'a> {
        let mut base =
            self.operand(&table.base).and_then(|operand| self.base(operand, table.base.range));
        let positions = match &mut base {
            Some(base) => self.header(table, base),
            None => vec![None; table.columns.len()],
        };
        let ty =
            self.types.intern(Shape::List(base.as_ref().map_or(Type::UNKNOWN, |base| base.ty)));
        let rows =
            self.compound(ty, Vec::with_capacity(table.rows.len()), at).map(|rows| rows.kind);
        let variable =
            self.scopes.add_variable(name.unwrap_or_default(), ty, rows.unwrap_or_default().at(at));

        let has_labels = table.columns.iter().any(|column| matches!(column, Column::Label(_)));
        let labels = IndexMap::with_capacity_and_hasher(
            if has_labels { table.rows.len() } else { 0 },
            RandomState::default(),
        );
        let id = self.tables.all.len();
        self.tables.all.push(Labels { name, labels, is_open: true });
        self.scopes.variables[variable].table = Some(id);
        if let Some(name) = name {
            self.bind(name, Meaning::Variable(variable));
        }
        Progress { table, id, variable, base, positions, above: vec![None; table.columns.len()] }
    }

    fn close_table(&mut self, progress: &Progress<'a>, at: TextRange) -> Option<Typed<'a>> {
        self.tables.all[progress.id].is_open = false;
        let Kind::Compound(mut rows) =
            std::mem::take(&mut self.scopes.variables[progress.variable].value.kind)
        else {
            return None;
        };
        self.check_depth(rows.extent.depth, at)?;
        let ty = self.types.intern(Shape::Array(rows.items.len(), progress.base.as_ref()?.ty));
        Rc::make_mut(&mut rows).ty = ty;
        Some(Typed { ty, kind: Kind::Compound(rows) })
    }

    /// Finds the member that each column sets.
    fn header(&mut self, table: &Table, base: &mut Base<'a>) -> Vec<Option<usize>> {
        self.note(|trace| trace.headers.push((table.header, Owner::Schema(base.ty))));
        let mut seen = HashMap::default();
        let position_of = |column: &Column| {
            let position = match *column {
                Column::Label(_) => return None,
                Column::Broken => None,
                Column::Member(name) => self.find_member(&base.schema, name).and_then(|position| {
                    match *seen.entry(position).or_insert(name) {
                        first if first == name => Some(position),
                        first => self.fail(names::duplicate_column(
                            self.span(name),
                            self.text(name),
                            self.span(first),
                        )),
                    }
                }),
            };
            base.is_sound &= position.is_some();
            position
        };
        table.columns.iter().map(position_of).collect()
    }

    fn row(&mut self, progress: &mut Progress<'a>, row: &Row, index: usize) -> Option<Typed<'a>> {
        let Some(first_cell) = row.first_cell else {
            progress.above.clear();
            return None;
        };
        let Progress { table, base, positions, above, .. } = progress;
        above.resize(table.columns.len(), None);
        let mut items = base.as_ref().map(Base::blank).unwrap_or_default();
        let cells = table.columns.iter().zip(&table.cells[first_cell..]);
        for (((column, cell), position), above) in cells.zip(positions.iter()).zip(above) {
            let Column::Member(key) = *column else { continue };
            if index == 0 && starts_with_repeat(cell) {
                self.emit(errors::nothing_above(self.span(cell.range)));
            }
            self.above = above.take();
            match (base.as_ref(), *position) {
                (Some(base), Some(position)) => {
                    items[position] = Value { key, ..self.cell(base, position, cell, above) }
                }
                _ => *above = self.value(cell),
            }
        }
        self.above = None;
        self.finish_record(base.as_ref()?, items, row.range)
    }

    /// Evaluates a cell, and leaves in `below` what a `:` under it will stand for.
    fn cell(
        &mut self,
        base: &Base<'a>,
        position: usize,
        cell: &'a Expr,
        below: &mut Option<Typed<'a>>,
    ) -> Value<'a> {
        let member = &base.schema.members[position];
        if matches!(cell.kind, ExprKind::Empty) {
            let value = self.inherit(base, position, cell.range).unwrap_or_default();
            *below = value.kind.clone().typed(member.ty);
            return if value.range == TextRange::default() {
                value.kind.at(cell.range)
            } else {
                value
            };
        }
        let written = self.value(cell);
        let value = self.fit(written.clone(), member.ty, cell.range, member.range);
        *below = written.filter(|_| !matches!(value.kind, Kind::Failed));
        value
    }

    fn add_row(
        &mut self,
        progress: &Progress<'a>,
        row: &Row,
        index: usize,
        record: Option<Typed<'a>>,
    ) {
        if let Kind::Compound(rows) = &mut self.scopes.variables[progress.variable].value.kind {
            Rc::make_mut(rows)
                .push(record.map(|record| record.kind).unwrap_or_default().at(row.range));
        }
        let cells = row.first_cell.map_or(&[][..], |first| &progress.table.cells[first..]);
        for (column, cell) in progress.table.columns.iter().zip(cells) {
            let Column::Label(kind) = *column else { continue };
            match cell.kind {
                ExprKind::Empty | ExprKind::Broken(_) => {}
                ExprKind::Name(range) => {
                    self.add_label(progress, Label { kind, row: index, range })
                }
                _ => self.emit(names::invalid_label(self.span(cell.range))),
            }
        }
    }

    fn add_label(&mut self, progress: &Progress<'a>, label: Label) {
        let (id, name) = (progress.id, self.text(label.range));
        let first = self.tables.all[id].labels.entry(name).or_insert(label).range;
        if first != label.range {
            return self.emit(names::duplicate_label(
                self.span(label.range),
                name,
                self.span(first),
            ));
        }
        if label.kind == LabelKind::Index {
            let note_second = |(_, second): &mut (_, Option<_>)| *second = second.or(Some(id));
            self.tables.global.entry(name).and_modify(note_second).or_insert((id, None));
            self.note_typed(Owner::Table(id), label.range, Role::Choice, Type::NATURAL);
        } else {
            let row = progress.base.as_ref().map_or(Type::UNKNOWN, |base| base.ty);
            self.note_typed(Owner::Table(id), label.range, Role::Variable, row);
        }
    }

    pub(super) fn table_of(&self, variable: VariableId) -> Option<&Labels<'a>> {
        self.tables.all.get(self.scopes.variables[variable].table?)
    }

    /// The label that `Table.name` means.
    pub(super) fn find_label(&mut self, variable: VariableId, range: TextRange) -> Option<Label> {
        let (id, name) = (self.scopes.variables[variable].table?, self.text(range));
        self.note(|trace| trace.selections.push((range, Owner::Table(id))));
        let table = &self.tables.all[id];
        if let Some(label) = table.labels.get(name).copied() {
            self.note(|trace| trace.uses.push((range, label.range)));
            return Some(label);
        }
        let suggestion = self.hints.nearest(name, table.labels.keys().copied())?;
        self.fail(names::unknown_label(
            self.span(range),
            name,
            self.text(table.name?),
            table.is_open,
            suggestion,
        ))
    }

    pub(super) fn read_label(
        &mut self,
        variable: VariableId,
        name: TextRange,
    ) -> Option<Operand<'a>> {
        let label = self.find_label(variable, name)?;
        match label.kind {
            LabelKind::Index => Some(Operand::Value(Typed::count(label.row))),
            LabelKind::Reference => self.labelled_row(variable, label, name).map(Operand::Held),
        }
    }

    pub(super) fn labelled_row(
        &mut self,
        variable: VariableId,
        label: Label,
        name: TextRange,
    ) -> Option<Typed<'a>> {
        match &self.scopes.variables[variable].value.kind {
            Kind::Failed => None,
            Kind::Compound(rows)
                if label.row < rows.items.len() && self.types.element(rows.ty).is_some() =>
            {
                self.item(rows, label.row)
            }
            _ => self.fail(names::row_is_gone(self.span(name), self.text(name))),
        }
    }

    /// The row index of a `+` label that is used bare.
    pub(super) fn index_label(&mut self, range: TextRange) -> Option<usize> {
        let name = self.text(range);
        let Some(&(first, second)) = self.tables.global.get(name) else {
            return self.unknown_name(range);
        };
        if let Some(second) = second {
            let [first, second] = [first, second].map(|id| {
                let table = &self.tables.all[id];
                (table.name.map(|name| self.text(name)), self.span(table.labels[name].range))
            });
            return self.fail(names::ambiguous_label(self.span(range), name, first, second));
        }
        let label = self.tables.all[first].labels[name];
        self.note(|trace| trace.uses.push((range, label.range)));
        Some(label.row)
    }
}

fn starts_with_repeat(cell: &Expr) -> bool {
    match &cell.kind {
        ExprKind::Chain(chain) => matches!(chain.first.kind, ExprKind::Above),
        kind => matches!(kind, ExprKind::Above),
    }
}

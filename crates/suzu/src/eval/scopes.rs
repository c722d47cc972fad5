//! Scopes, variables, and what a name means where it is used.

use diag::TextRange;
use diag::editor::Role;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::Evaluator;
use super::expressions::Operand;
use super::tables::TableId;
use super::trace::Owner;
use super::types::Type;
use super::value::{Typed, Value};
use crate::ast::Block;
use crate::diagnostics::names as errors;

pub(super) type ScopeId = usize;
pub(super) type VariableId = usize;

/// The scope of the file itself.
pub(super) const TOP: ScopeId = 0;

pub(super) struct Scopes<'a> {
    pub all: Vec<Scope<'a>>,
    pub current: ScopeId,
    pub variables: Vec<Variable<'a>>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    parent: Option<ScopeId>,
    /// How many scopes are around it.
    depth: usize,
    pub names: IndexMap<&'a str, Binding, RandomState>,
}

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub range: TextRange,
    pub meaning: Meaning,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Variable(VariableId),
    Schema(Type),
    Scope(ScopeId),
    /// Defined twice, so that nobody knows which is meant.
    Failed,
}

pub(super) struct Variable<'a> {
    pub name: TextRange,
    pub ty: Type,
    pub value: Value<'a>,
    /// How many scopes are around it.
    pub depth: usize,
    /// The table that defined it, whose labels are read through it.
    pub table: Option<TableId>,
}

impl<'a> Scopes<'a> {
    pub fn new() -> Self {
        Self { all: vec![Scope::default()], current: TOP, variables: Vec::new() }
    }

    /// Makes a scope inside the current one.
    pub fn add(&mut self) -> ScopeId {
        let depth = self.all[self.current].depth + 1;
        self.all.push(Scope { parent: Some(self.current), depth, names: IndexMap::default() });
        self.all.len() - 1
    }

    pub fn add_variable(&mut self, name: TextRange, ty: Type, value: Value<'a>) -> VariableId {
        self.variables.push(Variable {
            name,
            ty,
            value,
            depth: self.all[self.current].depth,
            table: None,
        });
        self.variables.len() - 1
    }

    /// The current scope and those around it, innermost first.
    pub fn visible(&self) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(self.all.get(self.current), |scope| self.all.get(scope.parent?))
    }
}

impl<'a> Evaluator<'a> {
    /// Runs a block in `scope`, and gives the value of the expression that ends it.
    pub(super) fn block(&mut self, block: &'a Block, scope: ScopeId) -> Option<Operand<'a>> {
        self.note(|trace| trace.blocks.push((block.range, Owner::Scope(scope))));
        let outer = std::mem::replace(&mut self.scopes.current, scope);
        let result = self.statements(&block.statements);
        self.scopes.current = outer;
        result
    }

    /// Defines a name in the current scope, and says whether it was new there.
    pub(super) fn bind(&mut self, range: TextRange, meaning: Meaning) -> bool {
        let name = self.text(range);
        let names = &mut self.scopes.all[self.scopes.current].names;
        let binding = names.entry(name).or_insert(Binding { range, meaning });
        let first = binding.range;
        if first != range {
            binding.meaning = meaning;
            self.emit(errors::duplicate_name(self.span(range), name, self.span(first)));
        }
        first == range
    }

    /// As [`bind`](Self::bind), but a name that is not new loses its meaning.
    pub(super) fn bind_once(&mut self, range: TextRange, meaning: Meaning) {
        if !self.bind(range, meaning) {
            let name = self.text(range);
            self.scopes.all[self.scopes.current].names[name].meaning = Meaning::Failed;
        }
    }

    pub(super) fn define_variable(
        &mut self,
        name: TextRange,
        ty: Type,
        value: Value<'a>,
        role: Role,
    ) {
        let variable = self.scopes.add_variable(name, ty, value);
        self.bind_once(name, Meaning::Variable(variable));
        self.finish_variable(variable, role);
    }

    /// The last step of a definition, once the variable has its type and value.
    pub(super) fn finish_variable(&mut self, variable: VariableId, role: Role) {
        let Variable { name, ty, ref value, depth, .. } = self.scopes.variables[variable];
        self.check_depth(depth + value.kind.extent().depth, name);
        self.note_typed(Owner::Scope(self.scopes.current), name, role, ty);
    }

    /// What a bare name means here. `next` is the name after its `.`, if one follows.
    pub(super) fn look_up(
        &mut self,
        range: TextRange,
        next: Option<TextRange>,
    ) -> Option<Operand<'a>> {
        match self.visible_binding(self.text(range), next.map(|next| self.text(next))) {
            Some(binding) => self.operand_of(binding, range),
            None => self.index_label(range).map(|index| Operand::Value(Typed::count(index))),
        }
    }

    /// In its own cells a table's name serves only to reach the labels of earlier rows. For any
    /// other use it does not hide an outer name yet.
    fn visible_binding(&self, name: &str, next: Option<&str>) -> Option<Binding> {
        let mut unfinished = None;
        for binding in self.scopes.visible().filter_map(|scope| scope.names.get(name)) {
            let table = match binding.meaning {
                Meaning::Variable(variable) => {
                    self.table_of(variable).filter(|table| table.is_open)
                }
                _ => None,
            };
            if table.is_none_or(|table| next.is_some_and(|label| table.labels.contains_key(label)))
            {
                return Some(*binding);
            }
            unfinished = unfinished.or(Some(*binding));
        }
        unfinished
    }

    /// What `Scope.name` means. `owner` is the text before the dot.
    pub(super) fn scope_member(
        &mut self,
        scope: ScopeId,
        owner: TextRange,
        range: TextRange,
    ) -> Option<Operand<'a>> {
        self.note(|trace| trace.selections.push((range, Owner::Scope(scope))));
        let name = self.text(range);
        let names = &self.scopes.all[scope].names;
        if let Some(binding) = names.get(name) {
            return self.operand_of(*binding, range);
        }
        let suggestion = self.hints.nearest(name, names.keys().copied())?;
        self.fail(errors::not_in_scope(self.span(range), name, self.last_name(owner), suggestion))
    }

    fn operand_of(&mut self, binding: Binding, used_at: TextRange) -> Option<Operand<'a>> {
        self.note(|trace| trace.uses.push((used_at, binding.range)));
        match binding.meaning {
            Meaning::Variable(variable) => Some(Operand::Variable(variable)),
            Meaning::Schema(ty) => Some(Operand::Type(ty)),
            Meaning::Scope(scope) => Some(Operand::Scope(scope)),
            Meaning::Failed => None,
        }
    }

    /// The name that an expression ends with. Unlike all of its text, that cannot hold a value.
    pub(super) fn last_name(&self, expr: TextRange) -> Option<&'a str> {
        let text = self.text(expr);
        let name = text.rsplit(['.', ' ', '\t', '\n', '\r']).next()?;
        (!name.contains([')', ']', '}', ':'])).then_some(name)
    }
}

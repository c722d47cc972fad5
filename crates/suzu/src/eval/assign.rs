//! Assignment.

use std::rc::Rc;

use diag::TextRange;

use super::Evaluator;
use super::expressions::Operand;
use super::operators::Operation;
use super::scopes::{Meaning, VariableId};
use super::types::{Shape, Type};
use super::value::{Kind, Typed, Value};
use crate::ast::{Conditional, Expr, ExprKind, LabelKind, Operator, StatementKind, Step, StepKind};
use crate::diagnostics::names as errors;

/// A variable, or a member or element inside one.
struct Place {
    variable: VariableId,
    path: Vec<usize>,
}

/// What a place takes, and the name that was declared so.
struct Slot {
    ty: Type,
    holder: TextRange,
}

impl<'a> Evaluator<'a> {
    pub(super) fn assign(&mut self, target: &'a Expr, expr: &'a Expr) {
        let (place, value) = match self.as_append(target, expr) {
            Some((operation, addition)) => self.append(target, operation, addition),
            None => {
                let value = self.value(expr);
                (self.place(target), value)
            }
        };
        let Some(place) = place else { return };
        let Some(Slot { ty, holder }) = self.slot(&place) else { return };
        let value = self.fit(value, ty, expr.range, holder);
        self.store(&place, value);
        let variable = &self.scopes.variables[place.variable];
        self.check_depth(variable.depth + variable.value.kind.extent().depth, expr.range);
    }

    /// Recognises `a.b = a.b + addition`.
    fn as_append(&self, target: &Expr, expr: &'a Expr) -> Option<(Operation, &'a Expr)> {
        let ExprKind::Chain(chain) = &expr.kind else { return None };
        let (last, path) = chain.steps.split_last()?;
        let StepKind::Binary(operator @ Operator::Add, addition) = &last.kind else { return None };
        let left = path.iter().fold(chain.first.range, |left, step| left.cover(step.range));
        let is_append = matches!(chain.first.kind, ExprKind::Name(_))
            && path.iter().all(|step| matches!(step.kind, StepKind::Member))
            && self.text(left) == self.text(target.range);
        is_append.then_some((
            Operation { operator: *operator, symbol: last.range, whole: expr.range },
            addition,
        ))
    }

    /// Moves the old value out instead of copying it, so that growing a list or a sequence one
    /// statement at a time is linear and only what is added counts against the limit.
    fn append(
        &mut self,
        target: &'a Expr,
        operation: Operation,
        addition: &'a Expr,
    ) -> (Option<Place>, Option<Typed<'a>>) {
        let place = self.place(target);
        let old = place.as_ref().and_then(|place| self.held(place));
        let addition = self.value(addition);
        if let Some(place) = &place {
            self.store(place, Value::default());
        }
        let sum = old.zip(addition).and_then(|(old, addition)| {
            if !self.grows_in_place(&old.kind) {
                self.spend(old.kind.extent().size, operation.whole)?;
            }
            self.operate(old.kind, addition.kind, operation)
        });
        (place, sum)
    }

    /// An array does not: it turns into a list and back, which visits every element.
    fn grows_in_place(&self, kind: &Kind<'a>) -> bool {
        !matches!(kind, Kind::Compound(old) if matches!(self.types.shape(old.ty), Shape::Array(..)))
    }

    fn place(&mut self, target: &'a Expr) -> Option<Place> {
        let (first, mut steps) = match &target.kind {
            ExprKind::Chain(chain) => (&chain.first, &chain.steps[..]),
            _ => (target, &[][..]),
        };
        let is_path = |step: &Step| matches!(step.kind, StepKind::Member | StepKind::Index(_));
        match first.kind {
            ExprKind::Broken(_) => return self.operand(first).and(None),
            ExprKind::Name(_) if steps.iter().all(is_path) => {}
            _ => return self.not_assignable(target, "the result of an expression"),
        }
        let mut operand = self.chain_start(first, steps)?;
        let mut from = first.range;
        while let (Operand::Scope(scope), [Step { kind: StepKind::Member, range }, rest @ ..]) =
            (&operand, steps)
        {
            operand = self.scope_member(*scope, from, *range)?;
            (from, steps) = (from.cover(*range), rest);
        }
        match operand {
            Operand::Variable(variable) => self.place_within(variable, from, steps, target),
            Operand::Type(_) => self.not_assignable(target, "a schema or its members"),
            Operand::Scope(_) => self.not_assignable(target, "a scope"),
            Operand::Value(_) | Operand::Held(_) => self.not_assignable(target, "a `+` label"),
        }
    }

    fn place_within(
        &mut self,
        variable: VariableId,
        mut from: TextRange,
        steps: &'a [Step],
        target: &Expr,
    ) -> Option<Place> {
        let mut place = Place { variable, path: Vec::new() };
        let is_open = self.table_of(variable).map(|table| table.is_open);
        if is_open == Some(true) && !matches!(steps, [Step { kind: StepKind::Member, .. }, ..]) {
            return self.fail(errors::unfinished_table(
                self.span(from),
                self.text(self.scopes.variables[variable].name),
            ));
        }
        for step in steps {
            let position = match &step.kind {
                StepKind::Member if is_open.is_some() && place.path.is_empty() => {
                    self.row_of_label(variable, step.range, target)?
                }
                StepKind::Index(index) => {
                    self.element_of(self.held(&place).as_ref(), from, index)?.1
                }
                _ => self.member_of(&self.held(&place)?, step.range)?.1,
            };
            place.path.push(position);
            from = from.cover(step.range);
            // An index may hold an `if` that assigns to the very list that it indexes.
            if self.slot(&place).is_none() {
                return self.not_assignable(target, "something that its own index has removed");
            }
        }
        Some(place)
    }

    fn row_of_label(
        &mut self,
        variable: VariableId,
        name: TextRange,
        target: &Expr,
    ) -> Option<usize> {
        let label = self.find_label(variable, name)?;
        if label.kind == LabelKind::Index {
            return self.not_assignable(target, "a `+` label");
        }
        self.labelled_row(variable, label, name).map(|_| label.row)
    }

    fn not_assignable<T>(&mut self, target: &Expr, what: &str) -> Option<T> {
        self.fail(errors::not_assignable(self.span(target.range), what))
    }

    fn held(&self, place: &Place) -> Option<Typed<'a>> {
        let variable = &self.scopes.variables[place.variable];
        place.path.iter().try_fold(
            variable.value.kind.clone().typed(variable.ty)?,
            |outer, position| match outer.kind {
                Kind::Compound(compound) => self.item(&compound, *position),
                _ => None,
            },
        )
    }

    fn slot(&self, place: &Place) -> Option<Slot> {
        let variable = &self.scopes.variables[place.variable];
        let (mut slot, mut value) =
            (Slot { ty: variable.ty, holder: variable.name }, &variable.value);
        for &position in &place.path {
            let Kind::Compound(compound) = &value.kind else { return None };
            value = compound.items.get(position)?;
            slot.ty = self.types.item(compound.ty, position);
            if let Some(schema) = self.types.schema(compound.ty) {
                slot.holder = schema.members[position].range;
            }
        }
        Some(slot)
    }

    fn store(&mut self, place: &Place, value: Value<'a>) {
        replace(&mut self.scopes.variables[place.variable].value, &place.path, value);
    }

    /// After a condition has failed, nobody knows what the variables that its branches assign hold.
    pub(super) fn abandon_branches(&mut self, conditional: &Conditional) {
        let blocks =
            conditional.branches.iter().map(|(_, block)| block).chain(&conditional.otherwise);
        for statement in blocks.flat_map(|block| &block.statements) {
            let StatementKind::Assign { target, .. } = &statement.kind else { continue };
            let root =
                if let ExprKind::Chain(chain) = &target.kind { &chain.first } else { target };
            let binding =
                self.scopes.visible().find_map(|scope| scope.names.get(self.text(root.range)));
            if let Some(Meaning::Variable(variable)) = binding.map(|binding| binding.meaning) {
                self.scopes.variables[variable].value.kind = Kind::Failed;
            }
        }
    }
}

/// Puts `value` at `path` inside `outer`, and keeps the extents along the way up to date.
fn replace<'a>(outer: &mut Value<'a>, path: &[usize], value: Value<'a>) {
    let (Some((position, rest)), Kind::Compound(compound)) = (path.split_first(), &mut outer.kind)
    else {
        if path.is_empty() {
            *outer = Value { key: outer.key, ..value };
        }
        return;
    };
    let compound = Rc::make_mut(compound);
    let Some(item) = compound.items.get_mut(*position) else { return };
    let old = item.kind.extent();
    replace(item, rest, value);
    let new = item.kind.extent();
    compound.extent.size = compound.extent.size.saturating_sub(old.size).saturating_add(new.size);
    // Finding a smaller depth would take a look at every item, so it only ever grows.
    compound.extent.depth = compound.extent.depth.max(new.depth + 1);
}

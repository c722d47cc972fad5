//! Expressions, and the steps that lead from one operand to the next.

use config_value::Integer;
use diag::TextRange;

use super::Evaluator;
use super::scopes::{ScopeId, VariableId};
use super::trace::Owner;
use super::types::{Shape, Type};
use super::value::{Bytes, Compound, Kind, Typed};
use crate::ast::{Conditional, Expr, ExprKind, Generic, Step, StepKind};
use crate::diagnostics::{names, values as errors};

/// What an expression stands for.
pub(super) enum Operand<'a> {
    /// A value that the expression has made.
    Value(Typed<'a>),
    /// A value that is held elsewhere. Looking into it is free; taking it is a copy.
    Held(Typed<'a>),
    Variable(VariableId),
    Type(Type),
    Scope(ScopeId),
}

impl<'a> Evaluator<'a> {
    pub(super) fn value(&mut self, expr: &'a Expr) -> Option<Typed<'a>> {
        let operand = self.operand(expr)?;
        self.take(operand, expr.range)
    }

    /// The type that an expression is, or else the type of its value.
    pub(super) fn type_of(&mut self, expr: &'a Expr) -> Option<Type> {
        if let ExprKind::Tuple(parts) = &expr.kind {
            let types: Vec<_> = parts.iter().map(|part| self.type_of(part)).collect();
            return Some(
                self.types.intern(Shape::Tuple(types.into_iter().collect::<Option<_>>()?)),
            );
        }
        match self.operand(expr)? {
            Operand::Type(ty) => Some(ty),
            operand => Some(self.peek(operand, expr.range)?.ty),
        }
    }

    /// The operand as a value of its own.
    pub(super) fn take(&mut self, operand: Operand<'a>, at: TextRange) -> Option<Typed<'a>> {
        if let Operand::Value(value) = operand {
            return Some(value);
        }
        let value = self.peek(operand, at)?;
        self.spend(value.kind.extent().size, at)?;
        Some(value)
    }

    /// The operand as a value to look into.
    pub(super) fn peek(&mut self, operand: Operand<'a>, at: TextRange) -> Option<Typed<'a>> {
        match operand {
            Operand::Value(value) | Operand::Held(value) => Some(value),
            Operand::Variable(variable)
                if self.table_of(variable).is_some_and(|table| table.is_open) =>
            {
                self.fail(names::unfinished_table(
                    self.span(at),
                    self.text(self.scopes.variables[variable].name),
                ))
            }
            Operand::Variable(variable) => {
                let variable = &self.scopes.variables[variable];
                variable.value.kind.clone().typed(variable.ty)
            }
            Operand::Type(Type::UNKNOWN) => None,
            Operand::Type(ty) => {
                let is_schema = self.types.schema(ty).is_some();
                self.fail(errors::type_as_value(self.span(at), &self.types.name(ty), is_schema))
            }
            Operand::Scope(_) => {
                self.fail(errors::scope_as_value(self.span(at), self.last_name(at)))
            }
        }
    }

    /// The operand as a statement gives it: a type or a value, and no longer a way to a name.
    pub(super) fn settle(&mut self, operand: Operand<'a>, at: TextRange) -> Option<Operand<'a>> {
        match operand {
            Operand::Variable(_) | Operand::Scope(_) => self.peek(operand, at).map(Operand::Held),
            _ => Some(operand),
        }
    }

    pub(super) fn operand(&mut self, expr: &'a Expr) -> Option<Operand<'a>> {
        match &expr.kind {
            ExprKind::Name(name) => self.look_up(*name, None),
            ExprKind::Chain(chain) => self.chain(&chain.first, &chain.steps),
            ExprKind::If(conditional) => self.conditional(conditional),
            ExprKind::Tuple(parts) => self.tuple(parts, expr.range),
            ExprKind::List(list) => self.list(list, expr.range).map(Operand::Value),
            ExprKind::Table(table) => self.unnamed_table(table, expr.range).map(Operand::Value),
            ExprKind::Generic(generic, argument) => {
                self.generic_type(*generic, argument).map(Operand::Type)
            }
            ExprKind::ArrayType { length, element } => {
                self.array_type(length, element).map(Operand::Type)
            }
            ExprKind::Primitive(primitive) => Some(Operand::Type((*primitive).into())),
            ExprKind::Above => self.above.take().map(Operand::Held),
            ExprKind::Broken(understood) if self.trace.is_some() => self.trace_only(understood),
            literal => self.literal(literal).map(Operand::Value),
        }
    }

    fn literal(&mut self, literal: &'a ExprKind) -> Option<Typed<'a>> {
        let sequence =
            |bytes| Typed { ty: Type::SEQUENCE, kind: Kind::Sequence(Bytes::Written(bytes)) };
        Some(match literal {
            ExprKind::None => Typed::NONE,
            ExprKind::Boolean(value) => Typed::boolean(*value),
            ExprKind::Whole(number) => Typed::whole(Integer::from(*number)),
            ExprKind::Decimal(number) => Typed::decimal(*number),
            ExprKind::Verbatim(range) => sequence(self.text(*range).as_bytes()),
            ExprKind::Sequence(bytes) => sequence(bytes),
            ExprKind::Block(bytes) => Typed {
                ty: self.types.intern(Shape::Block(bytes.len())),
                kind: Kind::Block(Bytes::Written(bytes)),
            },
            _ => return None,
        })
    }

    /// Evaluates the parts of a half-typed expression so that the editor learns its names, and reports nothing.
    fn trace_only(&mut self, parts: &'a [Expr]) -> Option<Operand<'a>> {
        let report = std::mem::take(&mut self.report);
        for part in parts {
            self.operand(part);
        }
        self.report = report;
        None
    }

    fn generic_type(&mut self, generic: Generic, argument: &'a Expr) -> Option<Type> {
        let shape = match generic {
            Generic::Block => Shape::Block(self.length(argument)?),
            Generic::Option => Shape::Option(self.type_of(argument)?),
            Generic::List => Shape::List(self.type_of(argument)?),
        };
        Some(self.types.intern(shape))
    }

    fn array_type(&mut self, length: &'a Expr, element: &'a Expr) -> Option<Type> {
        let (length, element) = (self.length(length), self.type_of(element));
        Some(self.types.intern(Shape::Array(length?, element?)))
    }

    fn conditional(&mut self, conditional: &'a Conditional) -> Option<Operand<'a>> {
        let mut taken = conditional.otherwise.as_ref();
        for (condition, block) in &conditional.branches {
            let value = self.value(condition);
            let Some(holds) = value.and_then(|value| self.boolean(&value, "`if`", condition.range))
            else {
                self.abandon_branches(conditional);
                return None;
            };
            if holds {
                taken = Some(block);
                break;
            }
        }
        let Some(block) = taken else { return Some(Operand::Value(Typed::NONE)) };
        let scope = self.scopes.add();
        self.block(block, scope)
    }

    pub(super) fn chain(&mut self, first: &'a Expr, steps: &'a [Step]) -> Option<Operand<'a>> {
        let mut operand = self.chain_start(first, steps);
        let mut so_far = first.range;
        for step in steps {
            operand = self.step(operand, so_far, step);
            so_far = so_far.cover(step.reach());
        }
        operand
    }

    pub(super) fn chain_start(&mut self, first: &'a Expr, steps: &[Step]) -> Option<Operand<'a>> {
        match (&first.kind, steps.first()) {
            (ExprKind::Name(name), Some(Step { kind: StepKind::Member, range })) => {
                self.look_up(*name, Some(*range))
            }
            _ => self.operand(first),
        }
    }

    /// Takes a step from the operand written at `from`. Even if that has failed, the step's own
    /// expressions are still checked.
    fn step(
        &mut self,
        operand: Option<Operand<'a>>,
        from: TextRange,
        step: &'a Step,
    ) -> Option<Operand<'a>> {
        match &step.kind {
            StepKind::Member => self.member(operand?, from, step.range),
            StepKind::Index(index) => self.element(operand, from, index),
            StepKind::Instantiate(fields) => {
                self.instantiate(operand, from, fields, step.range).map(Operand::Value)
            }
            StepKind::Negate => self.negate(operand?, from, step.range).map(Operand::Value),
            StepKind::Not => self.not(operand?, from).map(Operand::Value),
            StepKind::Binary(operator, right) => {
                self.binary(operand, from, *operator, step.range, right).map(Operand::Value)
            }
        }
    }

    fn member(
        &mut self,
        operand: Operand<'a>,
        from: TextRange,
        name: TextRange,
    ) -> Option<Operand<'a>> {
        match operand {
            Operand::Scope(scope) => self.scope_member(scope, from, name),
            Operand::Variable(variable) if self.table_of(variable).is_some() => {
                self.read_label(variable, name)
            }
            Operand::Type(ty) => {
                let position = self.member_position(ty, name)?;
                Some(Operand::Type(self.types.item(ty, position)))
                    .filter(|ty| !matches!(ty, Operand::Type(Type::UNKNOWN)))
            }
            _ => {
                let record = self.peek(operand, from)?;
                let (record, position) = self.member_of(&record, name)?;
                self.item(record, position).map(Operand::Held)
            }
        }
    }

    fn element(
        &mut self,
        operand: Option<Operand<'a>>,
        from: TextRange,
        index: &'a Expr,
    ) -> Option<Operand<'a>> {
        let list = operand.and_then(|operand| self.peek(operand, from));
        let (list, position) = self.element_of(list.as_ref(), from, index)?;
        self.item(list, position).map(Operand::Held)
    }

    pub(super) fn item(&self, compound: &Compound<'a>, position: usize) -> Option<Typed<'a>> {
        compound.items.get(position)?.kind.clone().typed(self.types.item(compound.ty, position))
    }

    /// The record that a value is, and the position of its member `name`.
    pub(super) fn member_of<'v>(
        &mut self,
        value: &'v Typed<'a>,
        name: TextRange,
    ) -> Option<(&'v Compound<'a>, usize)> {
        match &value.kind {
            Kind::Compound(record) => Some((record, self.member_position(record.ty, name)?)),
            other => self.fail(names::no_members(
                self.span(name),
                self.text(name),
                &self.types.name_of(other),
                false,
            )),
        }
    }

    fn member_position(&mut self, ty: Type, name: TextRange) -> Option<usize> {
        let Some(schema) = self.types.schema(ty).cloned() else {
            let is_table =
                self.types.element(ty).is_some_and(|row| self.types.schema(row).is_some());
            return self.fail(names::no_members(
                self.span(name),
                self.text(name),
                &self.types.name(ty),
                is_table,
            ));
        };
        self.note(|trace| trace.selections.push((name, Owner::Schema(ty))));
        self.find_member(&schema, name)
    }
}

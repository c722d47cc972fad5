//! Declaring schemas and making records.

use std::cell::Cell;
use std::rc::Rc;

use diag::TextRange;
use diag::editor::Role;
use indexmap::IndexMap;

use super::Evaluator;
use super::expressions::Operand;
use super::scopes::Meaning;
use super::trace::Owner;
use super::types::{Member, Schema, Type};
use super::value::{Compound, Kind, SLOT_SIZE, Typed, Value};
use crate::ast::{self, Expr, ExprKind, Field, StepKind};
use crate::diagnostics::{names, values as errors};

/// The name of members that only take up a position.
const UNNAMED: &str = "_";

/// What a record or table starts from.
pub(super) struct Base<'a> {
    pub ty: Type,
    pub schema: Rc<Schema<'a>>,
    /// The record whose values stand in for the members' defaults.
    record: Option<Rc<Compound<'a>>>,
    /// Whether every field or column names a member. If one does not, any member that is left out
    /// may be the one that was meant.
    pub is_sound: bool,
}

impl<'a> Base<'a> {
    /// The members of a new record, none of them set.
    pub fn blank(&self) -> Vec<Value<'a>> {
        vec![Value::default(); self.schema.members.len()]
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn declare_schema(&mut self, name: TextRange, declared: &'a [ast::Member]) {
        let mut members = IndexMap::<_, Member<'a>, _>::default();
        for declaration in declared {
            let (key, member) = (self.text(declaration.name), self.declare_member(declaration));
            if let Some(first) = members.get(key) {
                self.emit(names::duplicate_member(
                    self.span(member.range),
                    key,
                    self.span(first.range),
                ));
            } else if key != UNNAMED {
                members.insert(key, member);
            }
        }
        let names_size = members.keys().map(|key| key.len()).sum();
        let typed: Vec<_> = members.values().map(|member| (member.range, member.ty)).collect();
        let ty = self.types.declare(Schema { name: self.text(name), members, names_size });
        self.bind_once(name, Meaning::Schema(ty));
        self.note_owner(name, Role::Type, Owner::Schema(ty));
        for (range, member_type) in typed {
            self.note_typed(Owner::Schema(ty), range, Role::Property, member_type);
        }
    }

    fn declare_member(&mut self, member: &'a ast::Member) -> Member<'a> {
        let (ty, literal) = match &member.declared {
            None => (Type::VAR, None),
            Some(literal) if is_literal(literal) && member.default.is_none() => match self
                .value(literal)
            {
                Some(value) => (value.ty, (!self.is_default(&value.kind)).then_some(literal.range)),
                None => (Type::UNKNOWN, None),
            },
            Some(declared) => (self.type_of(declared).unwrap_or(Type::UNKNOWN), None),
        };
        let default = member.default.as_ref().map(|default| {
            let value = self.value(default);
            self.fit(value, ty, default.range, member.name)
        });
        let name = self.text(member.name).into();
        Member { name, range: member.name, ty, default, misleading_literal: Cell::new(literal) }
    }

    pub(super) fn find_member(&mut self, schema: &Schema<'a>, range: TextRange) -> Option<usize> {
        let name = self.text(range);
        if let Some((position, _, member)) = schema.members.get_full(name) {
            self.note(|trace| trace.uses.push((range, member.range)));
            return Some(position);
        }
        if name == UNNAMED {
            return self.fail(names::unnamed_member(self.span(range)));
        }
        let known = || schema.members.keys().copied();
        let suggestion = self.hints.nearest(name, known())?;
        self.fail(names::unknown_member(self.span(range), name, schema.name, suggestion, known()))
    }

    pub(super) fn base(&mut self, operand: Operand<'a>, at: TextRange) -> Option<Base<'a>> {
        let (ty, record) = match operand {
            Operand::Type(ty) => (ty, None),
            _ => match self.peek(operand, at)?.kind {
                Kind::Compound(record) => (record.ty, Some(record)),
                other => {
                    return self
                        .fail(errors::not_a_schema(self.span(at), &self.types.name_of(&other)));
                }
            },
        };
        match self.types.schema(ty) {
            Some(schema) => Some(Base { ty, schema: schema.clone(), record, is_sound: true }),
            None => self.fail(errors::not_a_schema(self.span(at), &self.types.name(ty))),
        }
    }

    pub(super) fn instantiate(
        &mut self,
        operand: Option<Operand<'a>>,
        from: TextRange,
        fields: &'a [Field],
        braces: TextRange,
    ) -> Option<Typed<'a>> {
        let Some(mut base) = operand.and_then(|operand| self.base(operand, from)) else {
            fields.iter().for_each(|field| drop(self.value(&field.value)));
            return None;
        };
        self.note(|trace| trace.records.push((braces, Owner::Schema(base.ty))));
        let mut items = base.blank();
        for field in fields {
            let value = self.value(&field.value);
            self.set_field(&mut base, &mut items, field, value);
        }
        self.finish_record(&base, items, from.cover(braces))
    }

    fn set_field(
        &mut self,
        base: &mut Base<'a>,
        items: &mut [Value<'a>],
        field: &Field,
        value: Option<Typed<'a>>,
    ) {
        let Some(position) = self.find_member(&base.schema, field.name) else {
            base.is_sound = false;
            return;
        };
        let (member, item) = (&base.schema.members[position], &mut items[position]);
        if item.key.is_empty() {
            *item = Value {
                key: field.name,
                ..self.fit(value, member.ty, field.value.range, member.range)
            };
        } else {
            self.emit(names::duplicate_field(
                self.span(field.name),
                &member.name,
                self.span(item.key),
            ));
            item.kind = Kind::Failed;
            base.is_sound = false;
        }
    }

    /// Makes a record of `items`, in which the members without a key take the base's values.
    pub(super) fn finish_record(
        &mut self,
        base: &Base<'a>,
        mut items: Vec<Value<'a>>,
        at: TextRange,
    ) -> Option<Typed<'a>> {
        let mut unwritten_size = base.schema.names_size;
        for (position, item) in items.iter_mut().enumerate().filter(|(_, item)| item.key.is_empty())
        {
            unwritten_size += SLOT_SIZE;
            if base.is_sound {
                *item = self.inherit(base, position, at)?;
            }
        }
        self.spend(unwritten_size, at)?;
        self.compound(base.ty, items, at)
    }

    /// The value of a member that the record or cell at `at` does not set.
    pub(super) fn inherit(
        &mut self,
        base: &Base<'a>,
        position: usize,
        at: TextRange,
    ) -> Option<Value<'a>> {
        let Some(record) = &base.record else {
            return self.member_default(&base.schema.members[position], at);
        };
        let value = record.items.get(position)?;
        self.spend(value.kind.extent().size, at)?;
        Some(value.clone())
    }
}

/// Whether an expression is a value written out, which a reader may take for a default.
fn is_literal(expr: &Expr) -> bool {
    use ExprKind::{Block, Boolean, Chain, Decimal, List, Sequence, Tuple, Verbatim, Whole};
    match &expr.kind {
        Boolean(_)
        | Whole(_)
        | Decimal(_)
        | Verbatim(_)
        | Sequence(_)
        | Block(_)
        | List(_)
        | ExprKind::None => true,
        Tuple(parts) => parts.iter().all(is_literal),
        Chain(chain) => match chain.steps.last().map(|step| &step.kind) {
            Some(StepKind::Negate) => chain.steps.len() == 1 && is_literal(&chain.first),
            last => matches!(last, Some(StepKind::Instantiate(_))),
        },
        _ => false,
    }
}

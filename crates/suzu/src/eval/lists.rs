//! Lists, arrays and tuples.

use std::rc::Rc;

use diag::TextRange;
use foldhash::HashSet;

use super::Evaluator;
use super::expressions::Operand;
use super::types::{Shape, Type};
use super::value::{Compound, Kind, SLOT_SIZE, Typed, Value};
use crate::ast::{Expr, List};
use crate::diagnostics::values as errors;

impl<'a> Evaluator<'a> {
    pub(super) fn list(&mut self, list: &'a List, at: TextRange) -> Option<Typed<'a>> {
        let (mut items, mut types) = (Vec::with_capacity(list.elements.len()), Vec::new());
        for element in &list.elements {
            if let Some(Typed { ty, kind }) = self.value(element) {
                items.push(kind.at(element.range));
                if types.last() != Some(&ty) {
                    types.push(ty);
                }
            }
        }
        let length = list.length.as_ref().map(|length| self.length(length));
        if items.len() < list.elements.len() {
            return None;
        }

        let element = self.common_type(&types, &[&items], at)?;
        if types != [element] {
            items.iter_mut().for_each(|item| self.types.convert(&mut item.kind, element));
        }
        let shape = match length {
            Some(length) => self.fill(&mut items, length?, element, at)?,
            None => Shape::List(element),
        };
        let ty = self.types.intern(shape);
        self.compound(ty, items, at)
    }

    /// The first of `types` that all the items fit, or else `var`.
    fn common_type(
        &mut self,
        types: &[Type],
        items: &[&[Value<'a>]],
        at: TextRange,
    ) -> Option<Type> {
        if let [only] = types {
            return Some(*only);
        }
        let mut tried = HashSet::default();
        for &ty in types.iter().filter(|ty| tried.insert(**ty)) {
            let mut passed_size = 0;
            let all_fit = items.iter().copied().flatten().all(|item| {
                let fits = self.types.misfit(&item.kind, ty, at).is_none();
                passed_size += if fits { SLOT_SIZE + item.kind.extent().size } else { 0 };
                fits
            });
            if all_fit {
                return Some(ty);
            }
            // Many types that each fail late would otherwise take quadratic time.
            self.spend(passed_size, at)?;
        }
        Some(Type::VAR)
    }

    fn fill(
        &mut self,
        items: &mut Vec<Value<'a>>,
        length: usize,
        element: Type,
        at: TextRange,
    ) -> Option<Shape> {
        let Some(missing) = length.checked_sub(items.len()) else {
            return self.fail(errors::overfull_array(self.span(at), items.len(), length));
        };
        if missing > 0 {
            let each = self.types.default_extent(element).size.saturating_add(SLOT_SIZE);
            self.spend(each.saturating_mul(missing), at)?;
            items.resize(length, self.build_default(element).at(TextRange::default()));
        }
        Some(Shape::Array(length, element))
    }

    pub(super) fn length(&mut self, expr: &'a Expr) -> Option<usize> {
        match self.value(expr)?.kind {
            Kind::Whole(number) if number.get() >= 0 => {
                Some(usize::try_from(number.get()).unwrap_or(usize::MAX))
            }
            other => self.fail(errors::wrong_operand(
                self.span(expr.range),
                "a length",
                "a `natural`",
                &self.types.name_of(&other),
            )),
        }
    }

    /// A tuple of types is a type, and any other is a value.
    pub(super) fn tuple(&mut self, parts: &'a [Expr], at: TextRange) -> Option<Operand<'a>> {
        let mut operands = Vec::with_capacity(parts.len());
        for part in parts {
            let operand = self.operand(part);
            operands.extend(operand.and_then(|operand| self.settle(operand, part.range)));
        }
        if operands.len() < parts.len() {
            return None;
        }
        self.tuple_of(operands, parts, at)
    }

    fn tuple_of(
        &mut self,
        operands: Vec<Operand<'a>>,
        parts: &[Expr],
        at: TextRange,
    ) -> Option<Operand<'a>> {
        let as_type =
            |operand: &Operand<'a>| if let Operand::Type(ty) = operand { Some(*ty) } else { None };
        if let Some(types) = operands.iter().map(as_type).collect() {
            return Some(Operand::Type(self.types.intern(Shape::Tuple(types))));
        }
        let (mut items, mut types) = (Vec::new(), Vec::new());
        for (operand, part) in operands.into_iter().zip(parts) {
            let Typed { ty, kind } = self.take(operand, part.range)?;
            items.push(kind.at(part.range));
            types.push(ty);
        }
        let ty = self.types.intern(Shape::Tuple(types.into()));
        self.compound(ty, items, at).map(Operand::Value)
    }

    /// Joins two lists or arrays into a list, whose type is chosen as a literal's is.
    pub(super) fn join(
        &mut self,
        left: Rc<Compound<'a>>,
        right: &Compound<'a>,
        at: TextRange,
    ) -> Option<Typed<'a>> {
        let (first, second) = (self.types.element(left.ty)?, self.types.element(right.ty)?);
        // Checking only what is added keeps a list that grows piece by piece linear.
        let keeps_type = first == second
            || right.items.iter().all(|item| self.types.misfit(&item.kind, first, at).is_none());
        let element = match keeps_type {
            // `[]` says nothing about its elements.
            _ if left.items.is_empty() && first == Type::VAR => second,
            true => first,
            false => self.common_type(&[first, second], &[&right.items, &left.items], at)?,
        };

        let mut joined = Rc::unwrap_or_clone(left);
        if element != first {
            joined.items.iter_mut().for_each(|item| self.types.convert(&mut item.kind, element));
        }
        joined.items.reserve(right.items.len());
        for mut item in right.items.iter().cloned() {
            if element != second {
                self.types.convert(&mut item.kind, element);
            }
            joined.push(item);
        }
        joined.ty = self.types.intern(Shape::List(element));
        Some(Typed { ty: joined.ty, kind: Kind::Compound(joined.into()) })
    }

    /// The list, array or tuple that a value is, and the position that `index` gives in it.
    pub(super) fn element_of<'v>(
        &mut self,
        value: Option<&'v Typed<'a>>,
        from: TextRange,
        index: &'a Expr,
    ) -> Option<(&'v Compound<'a>, usize)> {
        let position = self.value(index);
        let list = match &value?.kind {
            Kind::Compound(list) if self.types.schema(list.ty).is_none() => list,
            other => {
                let found = self.types.name_of(other);
                return self.fail(errors::wrong_operand(
                    self.span(from),
                    "`[ ]`",
                    "a list, an array or a tuple",
                    &found,
                ));
            }
        };
        match position?.kind {
            Kind::Whole(number) => match usize::try_from(number.get()) {
                Ok(position) if position < list.items.len() => Some((list, position)),
                _ => self.fail(errors::index_out_of_range(
                    self.span(index.range),
                    number,
                    list.items.len(),
                )),
            },
            other => self.fail(errors::wrong_operand(
                self.span(index.range),
                "an index",
                "a whole number",
                &self.types.name_of(&other),
            )),
        }
    }
}

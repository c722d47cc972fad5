//! Which values a type takes, and the value that it has by default.

use std::rc::Rc;

use config_value::Integer;
use diag::TextRange;

use super::Evaluator;
use super::types::{Member, Shape, Type, Types};
use super::value::{Bytes, Compound, Kind, Typed, Value};
use crate::diagnostics::values as errors;

/// The innermost part of a value that does not fit.
pub(super) struct Misfit<'v, 'a> {
    kind: &'v Kind<'a>,
    wanted: Type,
    range: TextRange,
}

impl<'a> Types<'a> {
    /// Finds what keeps a value, written at `range`, from fitting `wanted`.
    pub fn misfit<'v>(
        &self,
        kind: &'v Kind<'a>,
        wanted: Type,
        range: TextRange,
    ) -> Option<Misfit<'v, 'a>> {
        let fits = match (self.shape(wanted), kind) {
            (Shape::Var | Shape::Unknown, _)
            | (_, Kind::Failed)
            | (Shape::Boolean, Kind::Boolean(_))
            | (Shape::Decimal, Kind::Decimal(_) | Kind::Whole(_))
            | (Shape::Sequence, Kind::Sequence(_))
            | (Shape::Option(_), Kind::None) => true,
            (Shape::Option(inner), _) => return self.misfit(kind, *inner, range),
            (_, Kind::Whole(number)) => {
                bounds(wanted).is_some_and(|(least, most)| (least..=most).contains(&number.get()))
            }
            (Shape::Block(size), Kind::Block(bytes)) => bytes.len() == *size,
            (_, Kind::Compound(compound)) if compound.ty == wanted => true,
            (_, Kind::Compound(compound)) if self.has_form(compound, wanted) => {
                return compound.items.iter().enumerate().find_map(|(position, item)| {
                    // An element that was copied from elsewhere is not at fault where it was written.
                    let is_inside = !item.range.is_empty() && range.cover(item.range) == range;
                    self.misfit(
                        &item.kind,
                        self.item(wanted, position),
                        if is_inside { item.range } else { range },
                    )
                });
            }
            _ => false,
        };
        (!fits).then_some(Misfit { kind, wanted, range })
    }

    /// Whether a list, array or tuple fits `wanted` provided that its elements do.
    fn has_form(&self, compound: &Compound<'a>, wanted: Type) -> bool {
        match (self.shape(compound.ty), self.shape(wanted)) {
            (Shape::List(_) | Shape::Array(..), Shape::List(_)) => true,
            (Shape::List(_) | Shape::Array(..), Shape::Array(length, _)) => {
                compound.items.len() == *length
            }
            (Shape::Tuple(_), Shape::Tuple(parts)) => compound.items.len() == parts.len(),
            _ => false,
        }
    }

    /// Gives a value the form of a type that it fits.
    pub fn convert(&self, kind: &mut Kind<'a>, wanted: Type) {
        match (self.shape(wanted), &mut *kind) {
            (Shape::Unknown, _) => *kind = Kind::Failed,
            (Shape::Option(inner), _) => self.convert(kind, *inner),
            (Shape::Decimal, Kind::Whole(number)) => *kind = Kind::Decimal(number.to_f64()),
            (Shape::List(_) | Shape::Array(..) | Shape::Tuple(_), Kind::Compound(compound))
                if compound.ty != wanted =>
            {
                let compound = Rc::make_mut(compound);
                compound.ty = wanted;
                for (position, item) in compound.items.iter_mut().enumerate() {
                    self.convert(&mut item.kind, self.item(wanted, position));
                }
            }
            _ => {}
        }
    }
}

/// The least and the most that a whole type holds.
fn bounds(ty: Type) -> Option<(i128, i128)> {
    match ty {
        Type::BYTE => Some((0, u8::MAX.into())),
        Type::NATURAL => Some((0, u64::MAX.into())),
        Type::INTEGER => Some((i64::MIN.into(), i64::MAX.into())),
        _ => None,
    }
}

impl<'a> Evaluator<'a> {
    /// The value written at `at`, as the variable or member declared at `holder` is to hold it.
    pub(super) fn fit(
        &mut self,
        value: Option<Typed<'a>>,
        wanted: Type,
        at: TextRange,
        holder: TextRange,
    ) -> Value<'a> {
        let Some(Typed { ty, mut kind }) = value else { return Kind::Failed.at(at) };
        if ty != wanted {
            if let Some(misfit) = self.types.misfit(&kind, wanted, at) {
                self.report_misfit(&misfit, holder);
                return Kind::Failed.at(at);
            }
            self.types.convert(&mut kind, wanted);
        }
        kind.at(at)
    }

    fn report_misfit(&mut self, misfit: &Misfit<'_, 'a>, holder: TextRange) {
        let (name, wanted) = (self.text(holder), self.types.name(misfit.wanted));
        let place = self.span(misfit.range);
        let error = match (misfit.kind, bounds(misfit.wanted), self.types.shape(misfit.wanted)) {
            (Kind::Whole(_), Some(bounds), _) => errors::out_of_range(place, name, &wanted, bounds),
            (Kind::Compound(list), _, Shape::Array(length, _))
                if self.types.element(list.ty).is_some() =>
            {
                errors::wrong_length(place, name, *length, list.items.len())
            }
            (found, ..) => errors::type_mismatch(place, name, &wanted, &self.types.name_of(found)),
        };
        self.emit(errors::with_holder(error, self.span(holder)));
    }

    /// The default of a type, which something at `at` needs.
    pub(super) fn default_of(&mut self, ty: Type, at: TextRange) -> Option<Kind<'a>> {
        let extent = self.types.default_extent(ty);
        self.check_depth(extent.depth, at)?;
        self.spend(extent.size, at)?;
        Some(self.build_default(ty))
    }

    /// The value of a member that the record at `at` leaves out.
    pub(super) fn member_default(
        &mut self,
        member: &Member<'a>,
        at: TextRange,
    ) -> Option<Value<'a>> {
        let extent = self.types.member_extent(member);
        self.check_depth(extent.depth, at)?;
        self.spend(extent.size, at)?;
        Some(self.build_member_default(member))
    }

    fn build_member_default(&mut self, member: &Member<'a>) -> Value<'a> {
        if let Some(literal) = member.misleading_literal.take() {
            let ty = self.types.name(member.ty);
            self.emit(errors::literal_is_not_default(
                self.span(member.range),
                &member.name,
                &ty,
                self.text(literal),
            ));
        }
        member.default.clone().unwrap_or_else(|| unwritten(self.build_default(member.ty)))
    }

    pub(super) fn build_default(&mut self, ty: Type) -> Kind<'a> {
        let items = match self.types.shape(ty).clone() {
            Shape::Unknown => return Kind::Failed,
            Shape::Boolean => return Kind::Boolean(false),
            Shape::Byte | Shape::Natural | Shape::Integer => return Kind::Whole(Integer::from(0)),
            Shape::Decimal => return Kind::Decimal(0.0),
            Shape::Sequence => return Kind::Sequence(Bytes::Written(b"")),
            Shape::Var | Shape::Option(_) => return Kind::None,
            Shape::Block(size) => return Kind::Block(Bytes::Made(vec![0; size].into())),
            Shape::List(_) | Shape::Array(0, _) => Vec::new(),
            Shape::Array(length, element) => vec![unwritten(self.build_default(element)); length],
            Shape::Tuple(parts) => {
                parts.iter().map(|part| unwritten(self.build_default(*part))).collect()
            }
            Shape::Record(_) => {
                let Some(schema) = self.types.schema(ty).cloned() else { return Kind::Failed };
                schema.members.values().map(|member| self.build_member_default(member)).collect()
            }
        };
        Kind::Compound(Compound { ty, items, extent: self.types.default_extent(ty) }.into())
    }

    /// Whether a value equals the default of its type, which may be too large to build.
    pub(super) fn is_default(&self, kind: &Kind<'a>) -> bool {
        match kind {
            Kind::Failed | Kind::None => true,
            Kind::Boolean(value) => !value,
            Kind::Whole(number) => number.get() == 0,
            Kind::Decimal(number) => *number == 0.0,
            Kind::Sequence(bytes) => bytes.is_empty(),
            Kind::Block(bytes) => bytes.iter().all(|byte| *byte == 0),
            Kind::Compound(list) if matches!(self.types.shape(list.ty), Shape::List(_)) => {
                list.items.is_empty()
            }
            Kind::Compound(compound) => {
                compound.items.iter().enumerate().all(|(position, item)| {
                    let member =
                        self.types.schema(compound.ty).map(|schema| &schema.members[position]);
                    match (
                        member.and_then(|member| member.default.as_ref()),
                        self.types.shape(self.types.item(compound.ty, position)),
                    ) {
                        (Some(default), _) => {
                            self.types.equal(&item.kind, &default.kind) != Some(false)
                        }
                        (None, Shape::Var | Shape::Option(_)) => matches!(item.kind, Kind::None),
                        (None, _) => self.is_default(&item.kind),
                    }
                })
            }
        }
    }
}

fn unwritten(kind: Kind<'_>) -> Value<'_> {
    kind.at(TextRange::default())
}

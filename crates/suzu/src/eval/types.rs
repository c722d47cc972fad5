//! Types and schemas. Each type is stored once, so comparing two is comparing numbers.

use std::cell::Cell;
use std::rc::Rc;

use config_value::Text;
use diag::TextRange;
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use super::value::{Extent, Kind, SLOT_SIZE, Value};
use crate::ast::Primitive;

/// A type's name is cut short after this many bytes.
const LONGEST_NAME: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Type(usize);

impl Type {
    /// The type of something whose error has been reported. Everything fits it.
    pub(super) const UNKNOWN: Self = Self(0);
    pub(super) const BOOLEAN: Self = Self(1);
    pub(super) const BYTE: Self = Self(2);
    pub(super) const NATURAL: Self = Self(3);
    pub(super) const INTEGER: Self = Self(4);
    pub(super) const DECIMAL: Self = Self(5);
    pub(super) const SEQUENCE: Self = Self(6);
    pub(super) const VAR: Self = Self(7);
}

impl From<Primitive> for Type {
    fn from(primitive: Primitive) -> Self {
        match primitive {
            Primitive::Boolean => Self::BOOLEAN,
            Primitive::Byte => Self::BYTE,
            Primitive::Natural => Self::NATURAL,
            Primitive::Integer => Self::INTEGER,
            Primitive::Decimal => Self::DECIMAL,
            Primitive::Sequence => Self::SEQUENCE,
            Primitive::Var => Self::VAR,
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Unknown,
    Boolean,
    Byte,
    Natural,
    Integer,
    Decimal,
    Sequence,
    Var,
    Block(usize),
    Option(Type),
    List(Type),
    Array(usize, Type),
    Tuple(Rc<[Type]>),
    /// The position of its schema.
    Record(usize),
}

pub(super) struct Schema<'a> {
    pub name: &'a str,
    pub members: IndexMap<&'a str, Member<'a>, RandomState>,
    /// The length of all the members' names, which each record repeats when it is written out.
    pub names_size: usize,
}

pub(super) struct Member<'a> {
    /// The name, as all the records of a document share it.
    pub name: Text,
    pub range: TextRange,
    pub ty: Type,
    pub default: Option<Value<'a>>,
    /// The literal that gave the type and looks like a default, until a warning has said so.
    pub misleading_literal: Cell<Option<TextRange>>,
}

pub(super) struct Types<'a> {
    /// Each type with the extent of its default, which is known before that is built.
    shapes: IndexMap<Shape, Extent, RandomState>,
    schemas: Vec<Rc<Schema<'a>>>,
}

impl<'a> Types<'a> {
    pub fn new() -> Self {
        use Shape::{Boolean, Byte, Decimal, Integer, Natural, Sequence, Unknown, Var};
        // The order is that of the constants of `Type`.
        let shapes = [Unknown, Boolean, Byte, Natural, Integer, Decimal, Sequence, Var];
        Self {
            shapes: shapes.into_iter().map(|shape| (shape, Extent::default())).collect(),
            schemas: Vec::new(),
        }
    }

    pub fn intern(&mut self, shape: Shape) -> Type {
        let extent = match &shape {
            Shape::Option(inner) if matches!(self.shape(*inner), Shape::Option(_)) => {
                return *inner;
            }
            Shape::Block(size) => Extent { size: *size, depth: 0 },
            Shape::List(_) | Shape::Array(0, _) => Extent::of_items([]),
            Shape::Array(length, element) => {
                let one = self.default_extent(*element);
                Extent {
                    size: one.size.saturating_add(SLOT_SIZE).saturating_mul(*length),
                    depth: one.depth + 1,
                }
            }
            Shape::Tuple(parts) => {
                Extent::of_items(parts.iter().map(|part| self.default_extent(*part)))
            }
            _ => Extent::default(),
        };
        Type(self.shapes.insert_full(shape, extent).0)
    }

    pub fn declare(&mut self, schema: Schema<'a>) -> Type {
        let mut extent =
            Extent::of_items(schema.members.values().map(|member| self.member_extent(member)));
        extent.size = extent.size.saturating_add(schema.names_size);
        let shape = Shape::Record(self.schemas.len());
        self.schemas.push(schema.into());
        Type(self.shapes.insert_full(shape, extent).0)
    }

    pub fn shape(&self, ty: Type) -> &Shape {
        self.shapes.get_index(ty.0).map_or(&Shape::Unknown, |(shape, _)| shape)
    }

    pub fn schema(&self, ty: Type) -> Option<&Rc<Schema<'a>>> {
        match self.shape(ty) {
            Shape::Record(position) => self.schemas.get(*position),
            _ => None,
        }
    }

    pub fn default_extent(&self, ty: Type) -> Extent {
        self.shapes[ty.0]
    }

    pub fn member_extent(&self, member: &Member<'a>) -> Extent {
        member
            .default
            .as_ref()
            .map_or_else(|| self.default_extent(member.ty), |default| default.kind.extent())
    }

    /// The type of the elements of a list or array.
    pub fn element(&self, ty: Type) -> Option<Type> {
        match self.shape(ty) {
            Shape::List(element) | Shape::Array(_, element) => Some(*element),
            _ => None,
        }
    }

    /// The type of what stands at `position` in a list, array, tuple or record.
    pub fn item(&self, ty: Type, position: usize) -> Type {
        let item = match self.shape(ty) {
            Shape::Tuple(parts) => parts.get(position).copied(),
            Shape::Record(schema) => {
                self.schemas[*schema].members.get_index(position).map(|(_, member)| member.ty)
            }
            _ => self.element(ty),
        };
        item.unwrap_or(Type::UNKNOWN)
    }

    /// The type as a file would write it.
    pub fn name(&self, ty: Type) -> String {
        let mut name = String::new();
        self.write_name(ty, &mut name);
        if name.len() > LONGEST_NAME {
            name.truncate(name.floor_char_boundary(LONGEST_NAME));
            name.push('…');
        }
        name
    }

    /// The name of the type that a value has by itself, whatever holds it.
    pub fn name_of(&self, kind: &Kind<'a>) -> String {
        self.name(match kind {
            Kind::None => return "none".to_owned(),
            Kind::Block(bytes) => return format!("block{{{}}}", bytes.len()),
            Kind::Failed => Type::UNKNOWN,
            Kind::Boolean(_) => Type::BOOLEAN,
            Kind::Whole(number) if number.get() < 0 => Type::INTEGER,
            Kind::Whole(_) => Type::NATURAL,
            Kind::Decimal(_) => Type::DECIMAL,
            Kind::Sequence(_) => Type::SEQUENCE,
            Kind::Compound(compound) => compound.ty,
        })
    }

    fn write_name(&self, ty: Type, name: &mut String) {
        match self.shape(ty) {
            Shape::Unknown => name.push('?'),
            Shape::Boolean => name.push_str("boolean"),
            Shape::Byte => name.push_str("byte"),
            Shape::Natural => name.push_str("natural"),
            Shape::Integer => name.push_str("integer"),
            Shape::Decimal => name.push_str("decimal"),
            Shape::Sequence => name.push_str("sequence"),
            Shape::Var => name.push_str("var"),
            Shape::Block(size) => name.push_str(&format!("block{{{size}}}")),
            Shape::Option(inner) => self.write_parts("option{", &[*inner], '}', name),
            Shape::List(element) => self.write_parts("list{", &[*element], '}', name),
            Shape::Array(length, element) => {
                self.write_parts(&format!("{{{length}, "), &[*element], '}', name)
            }
            Shape::Tuple(parts) => self.write_parts("(", parts, ')', name),
            Shape::Record(schema) => {
                name.extend(self.schemas[*schema].name.chars().take(LONGEST_NAME + 1))
            }
        }
    }

    fn write_parts(&self, opener: &str, parts: &[Type], closer: char, name: &mut String) {
        name.push_str(opener);
        for (position, part) in parts.iter().enumerate() {
            // Types share their parts, so a full name can be exponentially long.
            if name.len() > LONGEST_NAME {
                return;
            }
            name.push_str(if position == 0 { "" } else { ", " });
            self.write_name(*part, name);
        }
        name.push(closer);
    }
}

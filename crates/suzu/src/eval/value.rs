//! Values while a file runs. Copies share their content until one is changed.

use std::ops::Deref;
use std::rc::Rc;

use config_value::Integer;
use diag::TextRange;

use super::types::Type;

/// What one element or member counts for against the limit on expanded data, apart from its content.
/// It is about what one takes in the document.
pub(super) const SLOT_SIZE: usize = 64;

#[derive(Clone, Default)]
pub(super) enum Kind<'a> {
    /// In place of a value whose error has been reported.
    #[default]
    Failed,
    None,
    Boolean(bool),
    Whole(Integer),
    Decimal(f64),
    Sequence(Bytes<'a>),
    Block(Bytes<'a>),
    Compound(Rc<Compound<'a>>),
}

/// What a variable, member or element holds.
#[derive(Clone, Default)]
pub(super) struct Value<'a> {
    pub kind: Kind<'a>,
    /// The expression that set it. Empty for a type's default, which nobody wrote.
    pub range: TextRange,
    /// In a record, the name of the field or column that set it; otherwise empty.
    pub key: TextRange,
}

/// The result of an expression. Its type may say more than the value does: `byte`, `option{T}`.
#[derive(Clone)]
pub(super) struct Typed<'a> {
    pub ty: Type,
    pub kind: Kind<'a>,
}

/// A list, array, tuple or record, as its type says.
#[derive(Clone)]
pub(super) struct Compound<'a> {
    pub ty: Type,
    pub items: Vec<Value<'a>>,
    pub extent: Extent,
}

/// How large a value would be if nothing in it were shared.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub size: usize,
    pub depth: usize,
}

#[derive(Clone)]
pub(super) enum Bytes<'a> {
    Written(&'a [u8]),
    Made(Rc<Vec<u8>>),
}

impl<'a> Kind<'a> {
    pub fn extent(&self) -> Extent {
        match self {
            Self::Sequence(bytes) | Self::Block(bytes) => Extent { size: bytes.len(), depth: 0 },
            Self::Compound(compound) => compound.extent,
            _ => Extent::default(),
        }
    }

    pub fn at(self, range: TextRange) -> Value<'a> {
        Value { kind: self, range, key: TextRange::default() }
    }

    /// The value as the result of an expression, unless it has failed.
    pub fn typed(self, ty: Type) -> Option<Typed<'a>> {
        (!matches!(self, Self::Failed)).then_some(Typed { ty, kind: self })
    }
}

impl Typed<'_> {
    pub const NONE: Self = Self { ty: Type::VAR, kind: Kind::None };

    pub fn boolean(value: bool) -> Self {
        Self { ty: Type::BOOLEAN, kind: Kind::Boolean(value) }
    }

    pub fn whole(number: Integer) -> Self {
        Self {
            ty: if number.get() < 0 { Type::INTEGER } else { Type::NATURAL },
            kind: Kind::Whole(number),
        }
    }

    pub fn count(count: usize) -> Self {
        Self::whole(Integer::from(count as u64))
    }

    pub fn decimal(number: f64) -> Self {
        Self { ty: Type::DECIMAL, kind: Kind::Decimal(number) }
    }
}

impl<'a> Compound<'a> {
    pub fn push(&mut self, item: Value<'a>) {
        self.extent.add(item.kind.extent());
        self.items.push(item);
    }
}

impl Extent {
    pub fn of_items(items: impl IntoIterator<Item = Self>) -> Self {
        let mut extent = Self { size: 0, depth: 1 };
        items.into_iter().for_each(|item| extent.add(item));
        extent
    }

    fn add(&mut self, item: Self) {
        self.size = self.size.saturating_add(item.size).saturating_add(SLOT_SIZE);
        self.depth = self.depth.max(item.depth + 1);
    }
}

impl Bytes<'_> {
    /// Appends in place where nothing shares the bytes, which keeps a long run of joins linear.
    pub fn joined(self, more: &[u8]) -> Self {
        let mut bytes = match self {
            Self::Written(bytes) => bytes.to_vec(),
            Self::Made(bytes) => Rc::unwrap_or_clone(bytes),
        };
        bytes.extend_from_slice(more);
        Self::Made(bytes.into())
    }
}

impl Deref for Bytes<'_> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        match self {
            Self::Written(bytes) => bytes,
            Self::Made(bytes) => bytes,
        }
    }
}

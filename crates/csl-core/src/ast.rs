//! A policy as it was written: plain data with ranges.

use std::cmp::Ordering;

use diag::TextRange;

use crate::number::Number;

/// Everything that could be read from a file, which after a syntax error is not all of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct File {
    pub settings: Vec<Setting>,
    pub domain: Option<Name>,
    pub declarations: Vec<Declaration>,
    pub rules: Vec<Rule>,
    pub blocks: Vec<Block>,
    /// Words in text that could not be read, any of which may have been meant to declare a name.
    pub unread_words: Vec<String>,
}

/// Where a block other than a rule stands.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors ask for places"))]
pub(crate) struct Block {
    pub kind: BlockKind,
    pub keyword: TextRange,
    /// From the keyword to the closing brace, or to where that is missing.
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockKind {
    Config,
    Domain,
    Variables,
}

/// A word, or words joined by dots.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub key: Name,
    pub value: Option<Literal>,
}

#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub kind: LiteralKind,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) enum LiteralKind {
    Boolean(bool),
    Number(Number),
    String(String),
    Word(String),
}

#[derive(Clone, Debug)]
pub(crate) struct Declaration {
    pub name: Name,
    pub values: Values,
    pub values_range: TextRange,
}

/// What stands after the colon of a declaration.
#[derive(Clone, Debug)]
pub(crate) enum Values {
    Interval { low: Number, high: Number, has_point: bool },
    Set(Vec<Literal>),
    Type(String),
    Broken,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: Name,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors ask for it"))]
    pub range: TextRange,
    /// In source order, as the first use of an object's member gives it its type.
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Debug)]
pub(crate) struct Clause {
    /// `None` for THEN.
    pub timing: Option<Timing>,
    pub expression: Expression,
    pub range: TextRange,
}

/// The word that opens a rule's condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Timing {
    When,
    Always,
    Before,
    After,
    Eventually,
}

#[derive(Clone, Debug)]
pub(crate) struct Expression {
    pub kind: ExpressionKind,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) enum ExpressionKind {
    Boolean(bool),
    Number(Number),
    String(String),
    Variable(String),
    Call(Name, Vec<Expression>),
    Not(Box<Expression>),
    Negate(Box<Expression>),
    All(Vec<Expression>),
    Any(Vec<Expression>),
    Arithmetic(Arithmetic, Box<[Expression; 2]>),
    Compare(Relation, Box<[Expression; 2]>),
    /// Stands for text that has already been reported.
    Broken,
}

impl Expression {
    pub(crate) fn operands(&self) -> &[Self] {
        use ExpressionKind as Kind;
        match &self.kind {
            Kind::Not(operand) | Kind::Negate(operand) => std::slice::from_ref(operand),
            Kind::Call(_, operands) | Kind::All(operands) | Kind::Any(operands) => operands,
            Kind::Arithmetic(_, operands) | Kind::Compare(_, operands) => &**operands,
            _ => &[],
        }
    }

    /// Visits this expression and all those inside it, in source order.
    pub(crate) fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        for operand in self.operands() {
            operand.visit(visitor);
        }
    }
}

/// A comparison, with any modal form reduced to the comparison that it means.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Relation {
    pub comparison: Comparison,
    pub wording: Wording,
    pub range: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wording {
    Plain,
    Modal,
    /// `MAY BE` before a bare value, which requires nothing.
    Permission,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub(crate) fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::AtLeast => ordering.is_ge(),
        }
    }

    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::AtLeast,
            Self::AtMost => Self::Greater,
            Self::Greater => Self::AtMost,
            Self::AtLeast => Self::Less,
        }
    }

    /// The comparison that says the same of the operands in the other order.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
        }
    }
}

/// An operation on two numbers. `max` and `min` are written as calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Max,
    Min,
}

impl Arithmetic {
    /// The result, or nothing for a zero divisor.
    pub(crate) fn apply(self, left: &Number, right: &Number) -> Option<Number> {
        match self {
            Self::Add => Some(left + right),
            Self::Subtract => Some(left - right),
            Self::Multiply => Some(left * right),
            Self::Divide => left.divide(right),
            Self::Remainder => left.remainder(right),
            Self::Max => Some(left.max(right).clone()),
            Self::Min => Some(left.min(right).clone()),
        }
    }
}

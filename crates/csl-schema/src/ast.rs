//! A schema file as it was written: plain data with ranges.

use config_value::Value;
use diag::{Limits, Report, Source, TextRange};

/// A schema file without syntax errors. [`check`](Self::check) turns it into a
/// [`Schema`](crate::Schema).
#[derive(Clone, Debug)]
pub struct Ast {
    pub(crate) source: Source,
    pub(crate) limits: Limits,
    pub(crate) configs: Vec<Config>,
    /// What parsing had to say. It holds errors only while the tree is a recovered one.
    pub(crate) report: Report,
}

#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub name: Name,
    pub description: Option<String>,
    pub table: Table,
}

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub text: String,
    pub range: TextRange,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub fields: Vec<Field>,
    pub blocks: Vec<Block>,
    pub range: TextRange,
    /// A syntax error may have swallowed a declaration.
    pub is_broken: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub name: Name,
    pub is_wildcard: bool,
    pub is_optional: bool,
    /// Left out in `key = literal;`.
    pub ty: Option<Type>,
    pub default: Option<Literal>,
    /// Those that follow the default.
    pub annotations: Vec<Annotation>,
    pub description: Option<String>,
    pub range: TextRange,
    pub is_broken: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Type {
    pub kind: TypeKind,
    pub annotations: Vec<Annotation>,
    pub range: TextRange,
    /// The levels of tables and arrays in it.
    pub height: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum TypeKind {
    Named(String),
    Literal(Literal),
    Table(Box<Table>),
    Array(Box<Type>),
    Union(Vec<Type>),
    AnyTable,
    AnyArray,
    Broken,
}

/// A value in the schema's text, or a list of them.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub value: Value,
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct Annotation {
    /// Without the `@`, which its range includes.
    pub name: Name,
    pub arguments: Vec<Argument>,
    pub range: TextRange,
    pub is_broken: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Literal(Literal),
    Word(Name),
}

/// A `constraints { }` block.
#[derive(Clone, Debug)]
pub(crate) struct Block {
    pub keyword: TextRange,
    pub constraints: Vec<Constraint>,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only the outline needs it"))]
    pub range: TextRange,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub rule: Rule<Expr>,
    pub description: Option<String>,
    pub range: TextRange,
    pub is_broken: bool,
}

/// The three kinds of constraint, over conditions as written or as checked.
#[derive(Clone, Debug)]
pub(crate) enum Rule<E> {
    Conflicts(E, E),
    Requires(E, E),
    Validate(E),
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub range: TextRange,
    /// The levels of operators in it.
    pub height: usize,
}

#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Literal(Literal),
    Path(Vec<Segment>),
    List(Vec<Expr>),
    Call(Name, Vec<Expr>),
    Annotated(Box<Expr>, Vec<Annotation>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// A whole chain of `&&`, so that a long one is not a deep one.
    All(Vec<Expr>),
    /// A whole chain of `||`.
    Any(Vec<Expr>),
    Compare(Comparison, Box<[Expr; 2]>),
    Calculate(Arithmetic, Box<[Expr; 2]>),
    Choose(Box<[Expr; 3]>),
    Broken,
}

#[derive(Clone, Debug)]
pub(crate) enum Segment {
    Key(Name),
    Index(usize, TextRange),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl<E> Rule<E> {
    pub fn conditions(&self) -> impl Iterator<Item = &E> {
        let (first, second) = match self {
            Self::Conflicts(left, right) | Self::Requires(left, right) => (left, Some(right)),
            Self::Validate(only) => (only, None),
        };
        std::iter::once(first).chain(second)
    }
}

impl ExprKind {
    pub fn children(&self) -> &[Expr] {
        match self {
            Self::Literal(_) | Self::Path(_) | Self::Broken => &[],
            Self::List(all) | Self::Call(_, all) | Self::All(all) | Self::Any(all) => all,
            Self::Annotated(only, _) | Self::Not(only) | Self::Negate(only) => {
                std::slice::from_ref(only)
            }
            Self::Compare(_, both) | Self::Calculate(_, both) => both.as_slice(),
            Self::Choose(three) => three.as_slice(),
        }
    }
}

impl Segment {
    pub fn range(&self) -> TextRange {
        match self {
            Self::Key(name) => name.range,
            Self::Index(_, range) => *range,
        }
    }
}

impl Comparison {
    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    /// The comparison that says the same with its sides exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

impl Arithmetic {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
        }
    }
}

//! The syntax tree: plain data with ranges. A name is a range of the source's text.

use diag::TextRange;

/// A whole file, with whatever could be recovered around its syntax errors.
#[derive(Debug, Default)]
pub(crate) struct File {
    pub statements: Vec<Statement>,
    /// Text that recovery passed over. A name in it may have been meant as a definition.
    pub skipped: Vec<TextRange>,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub kind: StatementKind,
    pub range: TextRange,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    /// `name: value`, `name :declared = value` or `name |=|Base { … }`.
    Define {
        name: TextRange,
        declared: Option<Box<Expr>>,
        value: Expr,
    },
    Assign {
        target: Expr,
        value: Expr,
    },
    Schema {
        name: TextRange,
        members: Vec<Member>,
    },
    Scope {
        name: TextRange,
        body: Block,
    },
    Enum {
        name: TextRange,
        variants: Vec<TextRange>,
    },
    Expect {
        actual: Expr,
        expected: Expr,
    },
    Print(Expr),
    Expr(Expr),
}

#[derive(Debug)]
pub(crate) struct Block {
    pub statements: Vec<Statement>,
    pub range: TextRange,
}

#[derive(Debug)]
pub(crate) struct Member {
    pub name: TextRange,
    pub declared: Option<Expr>,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub range: TextRange,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    None,
    Boolean(bool),
    Whole(u64),
    Decimal(f64),
    /// A sequence without escapes, whose bytes are those of this range.
    Verbatim(TextRange),
    Sequence(Box<[u8]>),
    Block(Box<[u8]>),
    Name(TextRange),
    Primitive(Primitive),
    Generic(Generic, Box<Expr>),
    ArrayType {
        length: Box<Expr>,
        element: Box<Expr>,
    },
    List(Box<List>),
    Tuple(Box<[Expr]>),
    Table(Box<Table>),
    If(Box<Conditional>),
    Chain(Box<Chain>),
    /// The `:` that starts a cell.
    Above,
    /// A cell with nothing in it.
    Empty,
    /// A syntax error, already reported, with the parts that were understood.
    Broken(Box<[Expr]>),
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Primitive {
    Boolean,
    Byte,
    Natural,
    Integer,
    Decimal,
    Sequence,
    Var,
}

/// A type that takes one argument in braces.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Generic {
    Block,
    Option,
    List,
}

#[derive(Debug)]
pub(crate) struct List {
    pub elements: Vec<Expr>,
    pub length: Option<Expr>,
}

#[derive(Debug)]
pub(crate) struct Conditional {
    pub branches: Vec<(Expr, Block)>,
    pub otherwise: Option<Block>,
}

/// An operand and what is done to it, in order.
///
/// `-a.b + 1` is `a`, then `.b`, `-` and `+ 1`. A list in place of a tree lets a chain of any
/// length be built, evaluated and dropped without recursion.
#[derive(Debug)]
pub(crate) struct Chain {
    pub first: Expr,
    pub steps: Vec<Step>,
}

#[derive(Debug)]
pub(crate) struct Step {
    pub kind: StepKind,
    /// The operator, the member's name, or the brackets with their content.
    pub range: TextRange,
}

impl Step {
    /// The step's text, with its right operand.
    pub fn reach(&self) -> TextRange {
        match &self.kind {
            StepKind::Binary(_, right) => self.range.cover(right.range),
            _ => self.range,
        }
    }
}

#[derive(Debug)]
pub(crate) enum StepKind {
    /// `.name`. The range is empty where the name has not been typed yet.
    Member,
    Index(Expr),
    Instantiate(Vec<Field>),
    Negate,
    Not,
    Binary(Operator, Expr),
}

#[derive(Debug)]
pub(crate) struct Field {
    pub name: TextRange,
    pub value: Expr,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Equal,
    NotEqual,
    And,
    Or,
}

#[derive(Debug)]
pub(crate) struct Table {
    pub base: Expr,
    pub header: TextRange,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// The cells of all sound rows, one row after another.
    pub cells: Vec<Expr>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Column {
    Member(TextRange),
    Label(LabelKind),
    Broken,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum LabelKind {
    /// A `+` column: the label is the row's index.
    Index,
    /// A `&` column: the label is the row.
    Reference,
}

#[derive(Debug)]
pub(crate) struct Row {
    pub range: TextRange,
    /// Where the row starts in [`Table::cells`], unless its cells cannot be matched to columns.
    pub first_cell: Option<usize>,
}

pub(crate) const TYPE_NAMES: [&str; 10] = [
    "boolean", "byte", "natural", "integer", "decimal", "sequence", "block", "option", "var",
    "list",
];

pub(crate) const KEYWORDS: [&str; 8] =
    ["true", "false", "none", "if", "else", "enum", "expect", "print"];

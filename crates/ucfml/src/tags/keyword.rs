//! The operators, comparisons, gates and number bases.

use super::Sort;
use crate::Base;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Operator(Operator),
    Comparison(Comparison),
    Gate(Gate),
    Base(Base),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Greater,
    Less,
    GreaterOrEqual,
    LessOrEqual,
}

/// A truth table. From its highest bit down, the rows are false-false, false-true, true-false and
/// true-true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Gate(u8);

const KEYWORDS: &[(&str, Keyword)] = &[
    ("+", Keyword::Operator(Operator::Add)),
    ("-", Keyword::Operator(Operator::Subtract)),
    ("*", Keyword::Operator(Operator::Multiply)),
    ("/", Keyword::Operator(Operator::Divide)),
    ("//", Keyword::Operator(Operator::FloorDivide)),
    ("%", Keyword::Operator(Operator::Remainder)),
    ("^", Keyword::Operator(Operator::Power)),
    ("=", Keyword::Comparison(Comparison::Equal)),
    ("!=", Keyword::Comparison(Comparison::NotEqual)),
    (">", Keyword::Comparison(Comparison::Greater)),
    ("<", Keyword::Comparison(Comparison::Less)),
    (">=", Keyword::Comparison(Comparison::GreaterOrEqual)),
    ("<=", Keyword::Comparison(Comparison::LessOrEqual)),
    ("Bin", Keyword::Base(Base::Binary)),
    ("Oct", Keyword::Base(Base::Octal)),
    ("Dec", Keyword::Base(Base::Decimal)),
    ("Hex", Keyword::Base(Base::Hexadecimal)),
    ("AND", Keyword::Gate(Gate(0b0001))),
    ("OR", Keyword::Gate(Gate(0b0111))),
    ("XOR", Keyword::Gate(Gate(0b0110))),
    ("NAND", Keyword::Gate(Gate(0b1110))),
    ("NOR", Keyword::Gate(Gate(0b1000))),
    ("XNOR", Keyword::Gate(Gate(0b1001))),
    ("Never", Keyword::Gate(Gate(0b0000))),
    ("Alwys", Keyword::Gate(Gate(0b1111))),
    ("Always", Keyword::Gate(Gate(0b1111))),
    ("idL", Keyword::Gate(Gate(0b0011))),
    ("NidL", Keyword::Gate(Gate(0b1100))),
    ("idR", Keyword::Gate(Gate(0b0101))),
    ("NidR", Keyword::Gate(Gate(0b1010))),
    ("LnotR", Keyword::Gate(Gate(0b0010))),
    ("NLntR", Keyword::Gate(Gate(0b1101))),
    ("RnotL", Keyword::Gate(Gate(0b0100))),
    ("NRntL", Keyword::Gate(Gate(0b1011))),
];

impl Keyword {
    pub fn named(name: &str) -> Option<Self> {
        KEYWORDS
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|(_, keyword)| *keyword)
    }

    /// The fixed words and signs that are values of this sort.
    pub fn spellings(sort: Sort) -> impl Iterator<Item = &'static str> {
        let booleans = ["True", "False"].into_iter().filter(move |_| sort == Sort::Bool);
        KEYWORDS
            .iter()
            .filter(move |(_, keyword)| keyword.sort() == sort)
            .map(|(name, _)| *name)
            .chain(booleans)
    }

    pub fn sort(self) -> Sort {
        match self {
            Self::Operator(_) => Sort::Operator,
            Self::Comparison(_) => Sort::Comparison,
            Self::Gate(_) => Sort::Gate,
            Self::Base(_) => Sort::Base,
        }
    }
}

impl Comparison {
    pub fn needs_order(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }

    pub fn holds(self, order: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Greater => order.is_gt(),
            Self::Less => order.is_lt(),
            Self::GreaterOrEqual => order.is_ge(),
            Self::LessOrEqual => order.is_le(),
        }
    }
}

impl Gate {
    pub fn apply(self, left: bool, right: bool) -> bool {
        let row = 2 * u8::from(left) + u8::from(right);
        self.0 & (0b1000 >> row) != 0
    }
}

//! A form as it is evaluated: names are resolved, patterns compiled and blank subtags gone.

use config_value::Text;
use diag::{Limits, Source, TextRange};
use foldhash::HashSet;
use foldhash::fast::RandomState;
use indexmap::IndexSet;
use regex_automata::meta::Regex;

use crate::Number;
use crate::ast::Step;
use crate::sed::Script;
use crate::tags::{Keyword, Sub, Tag};

/// Names in order, each found in constant time.
pub(crate) type NameSet = IndexSet<Text, RandomState>;

pub(crate) struct Program {
    pub source: Source,
    pub limits: Limits,
    pub root: Call,
    /// Every `RefVar` that is written out. A [`NameId`] is a position in it.
    pub names: NameSet,
    /// For each name, its place in an order in which an option follows those that it depends on.
    pub ranks: Vec<usize>,
    pub computes_names: bool,
    pub part_labels: PartLabels,
}

pub(crate) type NameId = usize;

/// The labels of the parts of every `Compound` in a form.
#[derive(Default)]
pub(crate) struct PartLabels {
    pub written: HashSet<Text>,
    pub some_are_computed: bool,
}

pub(crate) struct Expr {
    pub range: TextRange,
    pub kind: ExprKind,
}

pub(crate) enum ExprKind {
    /// Something that was reported as an error. A form that has one is never evaluated in earnest.
    Faulty,
    Bool(bool),
    Number(Number),
    Text(Text),
    Keyword(Keyword),
    Regex(Regex),
    Sed(Script),
    List(Vec<Expr>),
    Tuple {
        parts: Vec<Expr>,
        arrow: Option<TextRange>,
    },
    Lookup(Box<Lookup>),
    Call(Box<Call>),
}

pub(crate) struct Lookup {
    pub name: Name,
    pub steps: Vec<Step>,
}

pub(crate) enum Name {
    Option(NameId),
    /// A `Label`, `this`, or an option whose `RefVar` is computed.
    Scoped(Text),
    Computed(Expr),
}

/// A tag with its subtags.
pub(crate) struct Call {
    pub tag: Tag,
    pub name: TextRange,
    pub arguments: Vec<(Sub, Expr)>,
}

impl Call {
    pub fn get(&self, sub: Sub) -> Option<&Expr> {
        self.arguments.iter().find(|(known, _)| *known == sub).map(|(_, argument)| argument)
    }

    /// The subtags of `Meta` or `FilePath`.
    pub fn group(&self, sub: Sub) -> Option<&Self> {
        self.get(sub).and_then(Expr::call)
    }

    /// The place of a subtag's value, or else of the tag.
    pub fn range_of(&self, sub: Sub) -> TextRange {
        self.get(sub).map_or(self.name, |argument| argument.range)
    }
}

impl Expr {
    pub fn call(&self) -> Option<&Call> {
        match &self.kind {
            ExprKind::Call(call) => Some(call),
            _ => None,
        }
    }

    /// The elements of a list that is written out.
    pub fn elements(&self) -> Option<&[Self]> {
        match &self.kind {
            ExprKind::List(elements) => Some(elements),
            _ => None,
        }
    }

    /// The halves of a pair that is written out.
    pub fn pair(&self) -> Option<&[Self; 2]> {
        match &self.kind {
            ExprKind::Tuple { parts, .. } => parts.as_array(),
            _ => None,
        }
    }
}

impl PartLabels {
    pub fn may_include(&self, label: &str) -> bool {
        self.some_are_computed || self.written.contains(label)
    }
}

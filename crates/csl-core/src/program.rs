//! A checked policy: variables are slots, set members are indexes, and every expression has a type.

use std::sync::OnceLock;

use diag::{Source, Span, TextRange};
use foldhash::HashSet;

use crate::ast::{Arithmetic, Comparison, Timing};
use crate::check::Settings;
use crate::names::Names;
use crate::number::Number;

#[derive(Debug)]
pub(crate) struct Program {
    pub source: Source,
    pub name: String,
    pub settings: Settings,
    /// Declared variables in declaration order, then members of objects in order of first use.
    pub variables: Vec<Variable>,
    pub paths: Paths,
    pub rules: Vec<Rule>,
}

impl Program {
    pub(crate) fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }
}

#[derive(Debug)]
pub(crate) struct Variable {
    pub name: String,
    /// The name in the declaration, or at the first use of an undeclared member.
    pub range: TextRange,
    /// The declared values. An undeclared member of an object has none.
    pub declared: Option<Excerpt>,
    pub domain: Domain,
    /// The type of the domain.
    pub ty: Type,
}

#[derive(Debug)]
pub(crate) enum Domain {
    /// Booleans, or only the one given.
    Boolean(Option<bool>),
    Whole(i64, i64),
    Decimal(Option<(Number, Number)>),
    /// In ascending order.
    NumberSet(Vec<Number>),
    StringSet(Names),
    String,
    List,
    /// An undeclared member that is only ever given to `len`.
    StringOrList,
    Object,
}

impl Domain {
    pub(crate) fn ty(&self) -> Type {
        match self {
            Self::Boolean(_) => Type::Boolean,
            Self::Whole(..) => Type::Whole,
            Self::NumberSet(members) if members.iter().all(Number::is_whole) => Type::Whole,
            Self::Decimal(_) | Self::NumberSet(_) => Type::Decimal,
            Self::StringSet(_) | Self::String => Type::String,
            Self::List => Type::List,
            Self::StringOrList => Type::StringOrList,
            Self::Object => Type::Object,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Boolean,
    Whole,
    Decimal,
    String,
    List,
    StringOrList,
    Object,
}

impl Type {
    /// The type as a message names it.
    pub(crate) fn describe(self) -> &'static str {
        match self {
            Self::Boolean => "a boolean",
            Self::Whole | Self::Decimal => "a number",
            Self::String => "a string",
            Self::List => "a list",
            Self::StringOrList => "a string or a list",
            Self::Object => "an object",
        }
    }
}

/// The dotted names of the variables, as a tree with the shape of a state.
#[derive(Debug)]
pub(crate) struct Paths {
    pub nodes: Vec<PathNode>,
}

#[derive(Debug, Default)]
pub(crate) struct PathNode {
    pub slot: Option<usize>,
    pub names: Names,
    /// The node of each name.
    pub members: Vec<usize>,
}

impl Default for Paths {
    fn default() -> Self {
        Self { nodes: vec![PathNode::default()] }
    }
}

impl Paths {
    /// The node of the state itself.
    pub(crate) const ROOT: usize = 0;

    pub(crate) fn insert(&mut self, name: &str, slot: usize) {
        let mut node = Self::ROOT;
        for word in name.split('.') {
            node = self.member(node, word).unwrap_or_else(|| {
                let fresh = self.nodes.len();
                self.nodes[node].names.insert(word);
                self.nodes[node].members.push(fresh);
                self.nodes.push(PathNode::default());
                fresh
            });
        }
        self.nodes[node].slot = Some(slot);
    }

    pub(crate) fn node(&self, name: &str) -> Option<usize> {
        name.split('.').try_fold(Self::ROOT, |node, word| self.member(node, word))
    }

    #[inline]
    pub(crate) fn member(&self, node: usize, word: &str) -> Option<usize> {
        let node = &self.nodes[node];
        node.names.position(word).map(|position| node.members[position])
    }

    pub(crate) fn slot(&self, name: &str) -> Option<usize> {
        self.nodes[self.node(name)?].slot
    }

    pub(crate) fn for_each_slot_below(&self, node: &PathNode, visit: &mut dyn FnMut(usize)) {
        for member in node.members.iter().map(|member| &self.nodes[*member]) {
            member.slot.into_iter().for_each(&mut *visit);
            self.for_each_slot_below(member, visit);
        }
    }

    /// The slot of the longest variable name that `name` continues with a dot.
    pub(crate) fn owner(&self, name: &str) -> Option<usize> {
        let (parents, _) = name.rsplit_once('.')?;
        let nodes = parents.split('.').scan(Self::ROOT, |node, word| {
            *node = self.member(*node, word)?;
            Some(*node)
        });
        nodes.filter_map(|node| self.nodes[node].slot).last()
    }
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub name_range: TextRange,
    pub timing: Timing,
    pub condition: Clause,
    pub requirement: Clause,
    /// Whether the requirement has a `MAY BE` before a bare value.
    #[cfg_attr(not(feature = "verify"), expect(dead_code, reason = "only the verifier asks"))]
    pub has_permission: bool,
}

impl Rule {
    /// The slots that the rule reads, each once, in order of first use.
    pub(crate) fn slots(&self) -> impl Iterator<Item = usize> {
        let mut seen = HashSet::default();
        let all = self.condition.slots.iter().chain(&self.requirement.slots);
        all.copied().filter(move |slot| seen.insert(*slot))
    }
}

#[derive(Debug)]
pub(crate) struct Clause {
    pub test: Test,
    /// The slots that the clause names, each once.
    pub slots: Vec<usize>,
    pub excerpt: Excerpt,
}

/// A part of the policy that messages quote.
#[derive(Debug)]
pub(crate) struct Excerpt {
    pub range: TextRange,
    one_line: OnceLock<String>,
}

impl Excerpt {
    pub(crate) fn new(range: TextRange) -> Self {
        Self { range, one_line: OnceLock::new() }
    }

    /// The text on one line, without its comments.
    pub(crate) fn text(&self, source: &Source) -> &str {
        self.one_line.get_or_init(|| crate::parse::one_line(source, self.range))
    }
}

/// A boolean expression.
#[derive(Clone, Debug)]
pub(crate) enum Test {
    Constant(bool),
    Variable(usize),
    Not(Box<Test>),
    All(Vec<Test>),
    Any(Vec<Test>),
    Compare(Comparison, Box<[Amount; 2]>),
    SameTruth(Box<[Test; 2]>),
    SameString(Box<[Phrase; 2]>),
}

/// A numeric expression.
#[derive(Clone, Debug)]
pub(crate) enum Amount {
    Constant(Number),
    Variable(usize),
    Length(usize),
    Abs(Box<Amount>),
    Arithmetic(Arithmetic, Box<[Amount; 2]>),
}

/// A string expression.
#[derive(Clone, Debug)]
pub(crate) enum Phrase {
    Constant(String),
    Variable(usize),
}

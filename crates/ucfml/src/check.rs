//! Everything that can be known without answers, and the step from a tree to a program.

mod blocks;
pub(crate) mod declarations;
mod order;
mod references;
pub(crate) mod types;

use config_value::Text;
use diag::syntax::{Budget, Suggester};
use diag::{Diagnostic, Limits, Report, Source, Span, TextRange};
use foldhash::{HashMap, HashSet};
use regex_automata::meta::Regex;

use self::declarations::Declarations;
use self::order::{Graph, Vertex};
use self::types::Scope;
use crate::ast::{Node, NodeKind, Tree};
use crate::diagnostics::{meaning, syntax};
use crate::program::{Expr, ExprKind, NameId, Program};
use crate::sed::Script;
use crate::tags::{Sort, Want};
use crate::{eval, pattern};

/// Every mistake, slip and lint in a form. After a syntax error it still checks the rest.
pub fn check(source: impl Into<Source>) -> Report {
    check_with(source, Limits::default())
}

/// As [`check`](fn@check), within other limits.
pub fn check_with(source: impl Into<Source>, limits: Limits) -> Report {
    let source = source.into();
    let (tree, mut report) = crate::parse::recover(&source, limits);
    compile(&tree, &source, limits, &mut report);
    report.sort();
    report
}

/// The program may be evaluated only if the report has no error.
pub(crate) fn compile(
    tree: &Tree,
    source: &Source,
    limits: Limits,
    report: &mut Report,
) -> Program {
    let declarations = Declarations::collect(&tree.root);
    let mut checker = Checker {
        tree,
        source,
        broken_lines: report.errors().filter_map(line_of).collect(),
        report,
        scope: Scope::new(&declarations),
        graph: Graph::new(declarations.names.len()),
        role: Role::Free,
        gate: None,
        shown: HashMap::default(),
        is_used: vec![false; declarations.names.len()],
        computes_references: false,
        suggester: Suggester::default(),
        patterns: HashMap::default(),
        scripts: HashMap::default(),
        budget: Budget::new(limits),
    };
    let root = checker.call(&tree.root, Want::ANY);
    let ranks = checker.order();
    checker.lint_unused_options();
    let program = Program {
        source: source.clone(),
        limits,
        root,
        names: declarations.names,
        ranks,
        computes_names: declarations.computes_names,
        part_labels: declarations.part_labels,
    };
    report.extend(eval::check_inputs(&program));
    program
}

struct Checker<'a> {
    tree: &'a Tree,
    source: &'a Source,
    report: &'a mut Report,
    /// The lines with a syntax error. What seems wrong with a value there may only follow from that.
    broken_lines: HashSet<usize>,
    scope: Scope<'a>,
    graph: Graph,
    role: Role,
    /// The innermost condition or loop that decides whether the options here are shown.
    gate: Option<Vertex>,
    /// The options that are sure to be shown when their gate is open, with their `RefVar`s.
    shown: HashMap<(NameId, Option<Vertex>), TextRange>,
    is_used: Vec<bool>,
    computes_references: bool,
    suggester: Suggester,
    patterns: HashMap<Text, Result<Regex, String>>,
    scripts: HashMap<Text, Result<Script, String>>,
    budget: Budget,
}

/// What the value being checked is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It lists options and sections.
    Body,
    /// An option or a gate depends on it.
    Feeds(Vertex),
    /// It is worked out once every option has its value, so it may refer to any.
    Free,
}

impl Checker<'_> {
    fn value(&mut self, node: &Node, want: Want) -> Expr {
        let kind = match &node.kind {
            NodeKind::Blank | NodeKind::Broken => Ok(ExprKind::Faulty),
            NodeKind::Bool(_) | NodeKind::Number(_) | NodeKind::Keyword(_) => {
                self.scalar(node, want)
            }
            NodeKind::Text(text) => self.text(text, node.range, want),
            NodeKind::List(elements) => self.list(node, elements, want),
            NodeKind::Tuple { parts, arrow } => self.tuple(node, parts, *arrow, want),
            NodeKind::Reference(reference) => self.reference(node, reference, want),
            NodeKind::Block(block) => self.block(node, block, want),
        };
        Expr { range: node.range, kind: kind.unwrap_or_else(|error| self.fail(error)) }
    }

    fn scalar(&mut self, node: &Node, want: Want) -> Result<ExprKind, Diagnostic> {
        let (sort, kind) = match node.kind {
            NodeKind::Bool(boolean) => (Sort::Bool, ExprKind::Bool(boolean)),
            NodeKind::Number(number)
                if want.is(Sort::Count) && number.whole().is_none_or(i64::is_negative) =>
            {
                return Err(meaning::not_a_count(self.span(node.range)));
            }
            NodeKind::Number(number) => (Sort::Number, ExprKind::Number(number)),
            NodeKind::Keyword(keyword) => (keyword.sort(), ExprKind::Keyword(keyword)),
            _ => return Ok(ExprKind::Faulty),
        };
        if want.accepts(sort) && !want.is(Sort::Caption) {
            Ok(kind)
        } else {
            Err(self.wrong_type(node, want))
        }
    }

    fn text(&mut self, text: &Text, range: TextRange, want: Want) -> Result<ExprKind, Diagnostic> {
        match want.sort() {
            Some(Sort::Regex) => self.regex(text, range).unwrap_or(Ok(ExprKind::Faulty)),
            Some(Sort::Sed) => self.script(text, range).unwrap_or(Ok(ExprKind::Faulty)),
            _ if want.accepts(Sort::Text) => Ok(ExprKind::Text(text.clone())),
            _ => Err(meaning::unwanted_quotes(self.span(range), text, want)),
        }
    }

    /// `None` past the limit on data.
    fn regex(&mut self, text: &Text, range: TextRange) -> Option<Result<ExprKind, Diagnostic>> {
        self.spend(0, range)?;
        if !self.patterns.contains_key(text) {
            let compiled = pattern::compile(text);
            self.spend(compiled.as_ref().map_or(0, Regex::memory_usage), range)?;
            self.patterns.insert(text.clone(), compiled);
        }
        let compiled = self.patterns.get(text)?.clone();
        Some(
            compiled
                .map(ExprKind::Regex)
                .map_err(|reason| meaning::bad_pattern(self.span(range), &reason)),
        )
    }

    /// `None` past the limit on data.
    fn script(&mut self, text: &Text, range: TextRange) -> Option<Result<ExprKind, Diagnostic>> {
        self.spend(0, range)?;
        if !self.scripts.contains_key(text) {
            let compiled = Script::compile(text, &mut |bytes| self.spend(bytes, range))?;
            self.scripts.insert(text.clone(), compiled);
        }
        let compiled = self.scripts.get(text)?.clone();
        Some(
            compiled
                .map(ExprKind::Sed)
                .map_err(|reason| meaning::bad_sed(self.span(range), &reason)),
        )
    }

    /// Accounts for compiled patterns, of which a short one can take megabytes. The limit is reported once.
    fn spend(&mut self, bytes: usize, range: TextRange) -> Option<()> {
        if !self.budget.is_exhausted() {
            self.report.extend(self.budget.spend(bytes, || self.source.span(range)).err());
        }
        (!self.budget.is_exhausted()).then_some(())
    }

    fn list(&mut self, node: &Node, elements: &[Node], want: Want) -> Result<ExprKind, Diagnostic> {
        if !want.accepts_list() {
            return Err(self.wrong_type(node, want));
        }
        Ok(ExprKind::List(
            elements.iter().map(|element| self.value(element, want.element())).collect(),
        ))
    }

    fn tuple(
        &mut self,
        node: &Node,
        parts: &[Node],
        arrow: Option<TextRange>,
        want: Want,
    ) -> Result<ExprKind, Diagnostic> {
        if let Some(arrow) = arrow.filter(|_| !want.is(Sort::Choice) && !want.is(Sort::Any)) {
            self.report.push(syntax::misplaced_arrow(self.span(arrow)));
        }
        if parts.iter().any(|part| matches!(part.kind, NodeKind::Broken)) && parts.len() != 2 {
            return Ok(ExprKind::Faulty);
        }
        match want.pair() {
            Some(_) if parts.len() != 2 => {
                return Err(meaning::not_a_pair(self.span(node.range), want, parts.len()));
            }
            None if !want.is(Sort::Any) => return Err(self.wrong_type(node, want)),
            _ => {}
        }
        let parts = parts
            .iter()
            .enumerate()
            .map(|(position, part)| self.value(part, want.part(position)))
            .collect();
        Ok(ExprKind::Tuple { parts, arrow })
    }

    fn wrong_type(&mut self, node: &Node, want: Want) -> Diagnostic {
        meaning::wrong_type(self.span(node.range), want, self.scope.type_of(node).shape())
    }

    fn fail(&mut self, error: Diagnostic) -> ExprKind {
        if !line_of(&error).is_some_and(|line| self.broken_lines.contains(&line)) {
            self.report.push(error);
        }
        ExprKind::Faulty
    }

    fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }
}

fn line_of(diagnostic: &Diagnostic) -> Option<usize> {
    Some(diagnostic.span().start()?.line)
}

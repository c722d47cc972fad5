//! Constraints that no file can meet, judged by which keys they force to be present or absent.
//!
//! Each constraint becomes a [`Formula`] over the presence of keys. What it says about values is
//! unknown here, so a contradiction that is reported is certain, and some go unnoticed.

use std::collections::{HashMap, HashSet};

use diag::TextRange;

use super::Checker;
use super::solver::{Clash, Formula, Solver};
use crate::ast::{Comparison, Rule};
use crate::diagnostics::check as diagnostics;
use crate::model::{Expr, KeyPath, Node, Shape, Step, Table, Type};

impl Checker<'_> {
    pub(super) fn find_contradictions(&mut self, root: &Node) {
        let mut reported = HashSet::new();
        // A table that a file may leave out can contradict itself without ruling out every file.
        let mut pending = vec![(root, true)];
        while let Some((node, is_root)) = pending.pop() {
            match &node.shape {
                Shape::Table(table) => {
                    let mut problem = Problem::new(node);
                    problem.add_table(0, table, true);
                    pending.extend(problem.uncertain.iter().map(|&node| (node, false)));
                    self.solve(problem, is_root, &mut reported);
                }
                Shape::Array(element) => pending.push((element, false)),
                Shape::Union(union) => {
                    pending.extend(union.members.iter().map(|member| (member, false)))
                }
                _ => {}
            }
        }
    }

    fn solve(&mut self, problem: Problem<'_>, is_root: bool, reported: &mut HashSet<TextRange>) {
        let Problem { keys, structure, rules, .. } = problem;
        if rules.is_empty() {
            return;
        }
        let (ranges, formulas): (Vec<_>, Vec<_>) = rules.into_iter().unzip();
        for Clash { key, rules } in Solver::find_clashes(keys.len(), structure, formulas) {
            let rules: Vec<TextRange> = rules.into_iter().map(|rule| ranges[rule]).collect();
            if !rules.last().is_some_and(|&last| reported.insert(last)) {
                continue;
            }
            let spans: Vec<_> = rules.iter().map(|&rule| self.span(rule)).collect();
            self.report.push(match &spans[..] {
                [only] => diagnostics::never_met(only.clone()),
                _ => diagnostics::contradiction(&name_of(&keys, key), spans, is_root),
            });
        }
    }
}

/// The keys under one table, which is key 0, and what is known about them.
struct Problem<'a> {
    keys: Vec<Key<'a>>,
    children: HashMap<(usize, String), usize>,
    /// What the declarations say.
    structure: Vec<Formula>,
    rules: Vec<(TextRange, Formula)>,
    /// What may be absent although the top table is present.
    uncertain: Vec<&'a Node>,
}

struct Key<'a> {
    parent: usize,
    /// `.name` or `[index]`.
    step: String,
    node: Option<&'a Node>,
}

impl<'a> Problem<'a> {
    fn new(top: &'a Node) -> Self {
        Self {
            keys: vec![Key { parent: 0, step: String::new(), node: Some(top) }],
            children: HashMap::new(),
            structure: vec![Formula::Present(0)],
            rules: Vec::new(),
            uncertain: Vec::new(),
        }
    }

    fn add_table(&mut self, key: usize, table: &'a Table, is_certain: bool) {
        for constraint in &table.constraints {
            let holds = match &constraint.rule {
                Rule::Conflicts(a, b) => {
                    Formula::Any(vec![!self.formula(key, a), !self.formula(key, b)])
                }
                Rule::Requires(a, b) => {
                    Formula::Any(vec![!self.formula(key, a), self.formula(key, b)])
                }
                Rule::Validate(condition) => self.formula(key, condition),
            };
            self.rules.push((constraint.range, Formula::Any(vec![!Formula::Present(key), holds])));
        }
        for field in &table.fields {
            let inner = field.node.table();
            if is_certain && !(field.is_required && inner.is_some()) {
                self.uncertain.push(&field.node);
            }
            if let Some(inner) = inner {
                let child = self.child(key, &Step::Key(field.name.to_string(), 0));
                self.add_table(child, inner, is_certain && field.is_required);
            }
        }
        self.uncertain
            .extend(table.wildcard.iter().filter(|_| is_certain).map(|wildcard| &wildcard.node));
    }

    fn child(&mut self, parent: usize, step: &Step) -> usize {
        let (step, field) = match step {
            Step::Key(name, _) => (
                format!(".{name}"),
                self.keys[parent].node.and_then(Node::table).and_then(|table| table.field(name)),
            ),
            Step::Index(index) => (format!("[{index}]"), None),
        };
        *self.children.entry((parent, step.clone())).or_insert_with(|| {
            let key = self.keys.len();
            self.keys.push(Key { parent, step, node: field.map(|field| &field.node) });
            self.structure
                .push(Formula::Any(vec![!Formula::Present(key), Formula::Present(parent)]));
            if field.is_some_and(|field| field.is_required) {
                self.structure
                    .push(Formula::Any(vec![!Formula::Present(parent), Formula::Present(key)]));
            }
            key
        })
    }

    fn present(&mut self, table: usize, path: &KeyPath) -> Formula {
        Formula::Present(path.steps.iter().fold(table, |parent, step| self.child(parent, step)))
    }

    fn formula(&mut self, table: usize, condition: &Expr) -> Formula {
        match condition {
            Expr::Literal(value) => value.to_bool().map_or(Formula::Unknown, Formula::Known),
            Expr::Present(path) => self.present(table, path),
            Expr::Available(path) if !path.has_default => self.present(table, path),
            Expr::Key(path) if !path.has_default && !path.types.has(Type::Boolean) => {
                self.present(table, path)
            }
            Expr::Key(_) => self.needing(table, std::slice::from_ref(condition)),
            Expr::Passes(subject, _) => self.needing(table, std::slice::from_ref(subject)),
            Expr::Compare(Comparison::NotEqual, both) => !self.needing(table, both.as_slice()),
            Expr::Compare(_, both) => self.needing(table, both.as_slice()),
            Expr::Not(inner) => !self.formula(table, inner),
            Expr::All(all) => {
                Formula::All(all.iter().map(|part| self.formula(table, part)).collect())
            }
            Expr::Any(any) => {
                Formula::Any(any.iter().map(|part| self.formula(table, part)).collect())
            }
            Expr::Choose(three) => {
                Formula::Choose(Box::new(three.each_ref().map(|part| self.formula(table, part))))
            }
            _ => Formula::Unknown,
        }
    }

    /// A condition that is false unless these operands have values.
    fn needing(&mut self, table: usize, operands: &[Expr]) -> Formula {
        let mut parts = vec![Formula::Unknown];
        for operand in operands {
            match operand {
                Expr::Key(path) if !path.has_default => parts.push(self.present(table, path)),
                Expr::Calculate(_, both) => parts.push(self.needing(table, both.as_slice())),
                _ => {}
            }
        }
        Formula::All(parts)
    }
}

fn name_of(keys: &[Key<'_>], mut key: usize) -> String {
    let mut name = String::new();
    while key != 0 {
        name.insert_str(0, &keys[key].step);
        key = keys[key].parent;
    }
    name.strip_prefix('.').unwrap_or(&name).to_owned()
}

//! Reporting a constraint that fails.

use std::ops::ControlFlow;

use config_value::{Step, Value};
use diag::Span;

use super::lookup::{Found, View};
use super::reporter::Reporter;
use crate::ast::Rule;
use crate::diagnostics::document as diagnostics;
use crate::model::{Constraint, Expr, KeyPath, KeysPass, Node, Reading, Subset};
use crate::words::full_path;

impl Reporter<'_> {
    /// `place` is where the error goes if the document holds none of the constraint's keys.
    pub fn constraint(
        &mut self,
        constraint: &Constraint,
        node: &Node,
        value: &Value,
        place: &Span,
    ) {
        let verdict = self.judge.meets(constraint, node, value);
        if verdict == Ok(true) {
            return;
        }
        let (table, paths) = (View { node, value }, constraint.paths());
        if paths.iter().any(|&(path, reading)| self.reads_a_fault(table, path, reading)) {
            return;
        }
        if let (Ok(_), Rule::Requires(_, condition) | Rule::Validate(condition)) =
            (verdict, &constraint.rule)
            && self.itemize(constraint, condition, table)
        {
            return;
        }
        let mut places =
            paths.iter().filter_map(|(path, _)| match self.judge.find(table, &path.steps) {
                Found::Written(_, place) => Some(place),
                _ => None,
            });
        let first = places.next();
        let other = places.find(|other| Some(*other) != first);
        let first = first.or_else(|| self.lacking_table(table, paths.first()?.0)).unwrap_or(place);
        self.report.push(diagnostics::failed_constraint(
            first,
            other,
            &self.path,
            constraint,
            verdict.err(),
            self.schema,
        ));
    }

    /// The key of the innermost table along an absent path that the document holds.
    fn lacking_table<'v>(&mut self, table: View<'v>, path: &KeyPath) -> Option<&'v Span> {
        (1..path.steps.len()).rev().find_map(|length| {
            match self.judge.find(table, &path.steps[..length]) {
                Found::Written(_, place) => Some(place),
                _ => None,
            }
        })
    }

    /// Whether the path meets something that has an error already, of which this one would be an
    /// echo.
    fn reads_a_fault(&mut self, table: View<'_>, path: &KeyPath, reading: Reading) -> bool {
        (1..=path.steps.len()).any(|length| match self.judge.find(table, &path.steps[..length]) {
            Found::Missing => true,
            Found::Written(view, _) => {
                let reads_inside = length == path.steps.len() && reading == Reading::Whole;
                self.has_failed(view.value) || (reads_inside && self.is_flawed(view.value))
            }
            Found::Default(_) | Found::Absent => false,
        })
    }

    /// Reports the keys and elements that make a false condition false. Tells whether they are all
    /// there is to it.
    fn itemize(&mut self, constraint: &Constraint, condition: &Expr, table: View<'_>) -> bool {
        match condition {
            Expr::KeysPass(keys) => {
                self.itemize_keys(keys, table);
                true
            }
            Expr::Subset(subset) => self.itemize_strays(constraint, subset, table),
            Expr::Choose(three) => self
                .judge
                .branch(three, table)
                .is_ok_and(|branch| self.itemize(constraint, branch, table)),
            Expr::All(parts) => {
                let mut is_complete = true;
                for part in parts {
                    is_complete &= self
                        .judge
                        .holds(part, table)
                        .is_ok_and(|holds| holds || self.itemize(constraint, part, table));
                }
                is_complete
            }
            _ => false,
        }
    }

    fn itemize_keys(&mut self, keys: &KeysPass, table: View<'_>) {
        let path = full_path(&self.path, &keys.table);
        for (key, check) in self.judge.failing_keys(keys, table) {
            self.report.push(diagnostics::invalid_key(key, &path, check, self.schema));
        }
    }

    fn itemize_strays(
        &mut self,
        constraint: &Constraint,
        subset: &Subset,
        table: View<'_>,
    ) -> bool {
        // The elements of a list or default in the schema are not the user's to change.
        let Expr::Key(source) = &subset.arrays[0] else { return false };
        if !matches!(self.judge.find(table, &source.steps), Found::Written(..)) {
            return false;
        }
        let mut path = full_path(&self.path, source);
        let _ = self.judge.strays(subset, table, |index, element| {
            path.push(Step::Index(index));
            self.report.push(diagnostics::not_in_subset(
                element,
                &path,
                &self.path,
                subset,
                constraint,
                self.schema,
            ));
            path.pop();
            ControlFlow::Continue(())
        });
        true
    }
}

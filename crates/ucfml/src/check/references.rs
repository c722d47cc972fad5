//! `$name`, `$(expression)` and their steps.

use config_value::Text;
use diag::{Diagnostic, TextRange};

use super::types::{Meaning, Type};
use super::{Checker, Role};
use crate::ast::{Head, Node, Reference, Step, StepKind};
use crate::diagnostics::meaning;
use crate::program::{ExprKind, Lookup, Name};
use crate::tags::{Sort, Sub, Want};

impl Checker<'_> {
    pub(super) fn reference(
        &mut self,
        node: &Node,
        reference: &Reference,
        want: Want,
    ) -> Result<ExprKind, Diagnostic> {
        let name = match &reference.head {
            Head::Name(name) => self.name(name, reference.head_range)?,
            Head::Computed(name) => {
                self.computes_references = true;
                Name::Computed(self.value(name, Want::one(Sort::Text)))
            }
        };
        let mut found = self.scope.head_type(reference);
        for step in &reference.steps {
            found = self.step(&found, step)?;
        }
        if !found.suits(want) {
            return Err(meaning::wrong_type(self.span(node.range), want, found.shape()));
        }
        Ok(ExprKind::Lookup(Box::new(Lookup { name, steps: reference.steps.clone() })))
    }

    fn name(&mut self, name: &Text, range: TextRange) -> Result<Name, Diagnostic> {
        let declarations = self.scope.declarations;
        match self.scope.meaning(name) {
            Meaning::Option(id) => {
                self.is_used[id] = true;
                if let Role::Feeds(vertex) = self.role {
                    self.graph.add_edge(vertex, id, range);
                }
                return Ok(Name::Option(id));
            }
            Meaning::Label(_) => {}
            Meaning::Undecided => self.computes_references = true,
            // The option may be in a part of the text that could not be read.
            Meaning::Unknown
                if self.tree.is_cut_short || self.tree.skipped_names.contains(name) => {}
            Meaning::Unknown if declarations.lacks_a_name => {}
            Meaning::Unknown => {
                let labels = self.scope.labels.iter().filter_map(|label| label.name.as_ref());
                let suggestion = self
                    .suggester
                    .nearest(name, labels.chain(&declarations.names).map(Text::as_str));
                if !declarations.computes_names {
                    return Err(meaning::unknown_name(self.span(range), name, suggestion));
                }
                self.report.push(meaning::perhaps_unknown_name(self.span(range), name, suggestion));
            }
        }
        Ok(Name::Scoped(name.clone()))
    }

    fn step(&mut self, outer: &Type, step: &Step) -> Result<Type, Diagnostic> {
        let span = self.span(step.range);
        let labels = &self.scope.declarations.part_labels;
        match (outer.after(&step.kind), outer, &step.kind) {
            (_, Type::Unknown, StepKind::Label(label))
                if !labels.may_include(label) && !self.has_gaps() =>
            {
                Err(meaning::unknown_label(span, label, None, []))
            }
            (Some(inner), ..) => Ok(inner),
            (None, Type::Tuple(parts), StepKind::Label(label)) => {
                let known = || parts.labels.iter().map(Text::as_str);
                Err(meaning::unknown_label(
                    span,
                    label,
                    self.suggester.nearest(label, known()),
                    known(),
                ))
            }
            (None, ..) => Err(meaning::bad_step(span, outer.shape(), &step.kind)),
        }
    }

    /// Whether some of the text could not be read.
    fn has_gaps(&self) -> bool {
        self.tree.is_cut_short || !self.tree.skipped_names.is_empty()
    }

    pub(super) fn lint_unused_options(&mut self) {
        if self.computes_references
            || self.report.has_errors()
            || self.tree.root.member(Sub::Template).is_none()
        {
            return;
        }
        let declarations = self.scope.declarations;
        for ((name, option), is_used) in
            declarations.names.iter().zip(&declarations.options).zip(&self.is_used)
        {
            if !is_used {
                self.report.push(meaning::unused_option(self.source.span(option.range), name));
            }
        }
    }
}

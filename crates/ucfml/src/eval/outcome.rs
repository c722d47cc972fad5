//! Once every option has its value: titles, validators, and the tree of sections and fields.

use std::mem;

use config_value::Text;

use super::Evaluator;
use super::body::{Body, Shown, Task, Unfolded};
use super::fill::{Located, Validation};
use super::value::Val;
use crate::diagnostics::answers::{Problem, subject};
use crate::tags::{Sort, Sub, Tag, Want};
use crate::{Entry, Field, Section};

/// What the diagnostic for a fault counts as in bytes.
const FAULT: usize = 512;

impl<'p> Evaluator<'p> {
    pub(super) fn entries(&mut self, body: Body<'p>) -> Vec<Entry> {
        let Body { mut tasks, mut fields, .. } = body;
        for shown in &mut fields {
            self.validate_option(shown);
            if !shown.filling.faults.is_empty() {
                self.names.mark_faulty(shown.id);
            }
        }
        let mut fields: Vec<Option<Field>> =
            fields.into_iter().map(|shown| Some(self.field(shown))).collect();
        self.assemble(&mut tasks, &mut fields)
    }

    /// An option's own validators also see the values that its limits refused, so that one run tells all that is wrong with them.
    fn validate_option(&mut self, shown: &mut Shown<'p>) -> Option<()> {
        let validations = mem::take(&mut shown.filling.validations);
        let whole = self.names.value_mut(shown.id)?;
        let accepted = whole.clone();
        for refused in validations.iter().filter(|validation| validation.is_refused) {
            let place = refused.path.iter().try_fold(&mut *whole, |outer, (position, label)| {
                outer.child_mut(*position, label.as_ref())
            });
            place.into_iter().for_each(|place| *place = refused.value.clone());
        }
        for validation in validations {
            let (errors, is_refused) = (self.diagnostics.len(), validation.is_refused);
            self.validate(validation, &mut shown.filling.faults);
            if is_refused {
                // The limits may be what keeps a condition from dividing by zero.
                self.take_back(errors);
            }
        }
        *self.names.value_mut(shown.id)? = accepted;
        Some(())
    }

    fn validate(&mut self, validation: Validation<'p>, faults: &mut Vec<Located>) {
        let Validation { validators, scope, value, path, span, .. } = validation;
        let is_taken = scope.get("this").is_some() || self.names.is_known("this");
        let scope = if is_taken { scope } else { scope.with("this".into(), value, true) };
        let rules = self.eval(validators, &scope);
        for rule in rules.items().map_or(std::slice::from_ref(&rules), |items| &items.values) {
            let problem = self.broken_rule(rule, validators.range);
            faults.extend(problem.map(|problem| Located {
                problem,
                path: path.clone(),
                span: span.clone(),
            }));
        }
    }

    fn broken_rule(&mut self, rule: &Val<'p>, range: diag::TextRange) -> Option<Problem> {
        match rule {
            Val::Tag(call, scope) if matches!(call.tag, Tag::MustBe | Tag::MustNot) => {
                let is_broken =
                    self.boolean(call, Sub::Condition, scope)? != (call.tag == Tag::MustBe);
                is_broken.then(|| {
                    Problem::Rule(self.caption(call, Sub::Hint, scope), self.span(call.name))
                })
            }
            other => self.mismatch(other, range, Want::one(Sort::Validator)),
        }
    }

    fn field(&mut self, shown: Shown<'p>) -> Field {
        let Shown { call, scope, id, mut control, filling } = shown;
        let name = self.names.name(id).clone();
        let title = self.caption(call, Sub::Title, &scope).unwrap_or_else(|| name.clone());
        for Located { problem, path, span } in filling.faults {
            if self.spend(FAULT, call.name).is_none() {
                break;
            }
            let subject = subject(
                &title,
                path.iter().map(|(position, label)| (*position, label.as_ref().map(Text::as_str))),
            );
            self.diagnostics.push(match (span, &problem) {
                (Some(span), Problem::Missing) => problem
                    .diagnostic(&subject, self.span(call.name))
                    .with_label(span, "left empty here"),
                (span, _) => {
                    problem.diagnostic(&subject, span.unwrap_or_else(|| self.span(call.name)))
                }
            });
            if let Some(faulty) = path
                .iter()
                .try_fold(&mut control, |control, (position, _)| control.child_mut(*position))
            {
                faulty.faults.push(problem.fault());
            }
        }
        Field { name, title, about: self.caption(call, Sub::About, &scope), control }
    }

    /// Walks the tree of tasks. `entries` is a stack: a section takes the entries above its start.
    fn assemble(&mut self, tasks: &mut [Task<'p>], fields: &mut [Option<Field>]) -> Vec<Entry> {
        let mut entries = Vec::with_capacity(fields.len());
        let mut open = vec![(Unfolded::Sequence(0..tasks.len().min(1)), 0)];
        while let Some((innermost, _)) = open.last_mut() {
            let next = match innermost {
                Unfolded::Sequence(rest)
                | Unfolded::Reversed(rest)
                | Unfolded::Section(_, _, rest) => rest.next(),
                Unfolded::Nothing | Unfolded::Field(_) => None,
            };
            if let Some(task) = next {
                open.push((mem::take(&mut tasks[task].result), entries.len()));
                continue;
            }
            match open.pop() {
                Some((Unfolded::Field(position), _)) => {
                    entries.extend(fields[position].take().map(Entry::Field))
                }
                Some((Unfolded::Reversed(_), start)) => entries[start..].reverse(),
                Some((Unfolded::Section(call, scope, _), start)) => {
                    let [title, about] =
                        [Sub::Title, Sub::About].map(|sub| self.caption(call, sub, &scope));
                    let section = Section {
                        title: title.unwrap_or_default(),
                        about,
                        entries: entries.drain(start..).collect(),
                    };
                    entries.push(Entry::Section(section));
                }
                _ => {}
            }
        }
        entries
    }
}

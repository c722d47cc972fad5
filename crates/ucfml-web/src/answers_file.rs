//! The file in which Save keeps the answers.

use std::path::{self, PathBuf};

use config_value::{Format, Kind, Table, Value};
use diag::{Limits, Report};
use ucfml::{Control, Evaluation, Field, Form, Input, Plan};

use crate::diagnostics;

pub struct AnswersFile {
    pub path: PathBuf,
    pub format: Format,
}

impl AnswersFile {
    /// The file's text. `evaluation` is that of `answers`, and has no errors.
    pub fn text(
        &self,
        mut answers: Table,
        form: &Form,
        evaluation: &Evaluation,
    ) -> Result<String, Report> {
        for field in evaluation.fields() {
            if let Some(answer) = answers.get_mut(&field.name) {
                tidy(answer, &field.control);
            }
        }
        let mut answers = Value::from(answers);
        if self.format == Format::Toml {
            // TOML has no null. Leaving a blank choice out means the same, unless it has a default.
            remove_nulls(&mut answers);
            if let Some(field) = first_difference(evaluation, &form.evaluate(&answers)) {
                return Err(diagnostics::blank_in_toml(&field.title).into());
            }
        }
        self.format.write(&answers, Limits::default())
    }

    /// Refuses a plan that writes this same file.
    pub fn check_apart_from(&self, plan: &Plan) -> Result<(), Report> {
        let resolve =
            |path: &path::Path| path.canonicalize().or_else(|_| path::absolute(path)).ok();
        let own = resolve(&self.path);
        if plan.changes().iter().any(|change| resolve(change.path()) == own) {
            return Err(diagnostics::answers_over_file(&self.path).into());
        }
        Ok(())
    }
}

/// Makes an answer what a person would write: numbers as numbers, and an empty box as empty text.
fn tidy(answer: &mut Value, control: &Control) {
    match (&control.input, answer.kind_mut()) {
        (Input::List(list), Kind::Array(entries)) => {
            entries
                .iter_mut()
                .zip(&list.elements)
                .for_each(|(entry, control)| tidy(entry, control));
        }
        (Input::Compound(parts), Kind::Table(table)) => {
            for part in parts {
                if let Some(answer) = table.get_mut(&part.label) {
                    tidy(answer, &part.control);
                }
            }
        }
        (Input::Text(input), _) => *answer = input.text.clone().into(),
        (Input::Number(input), _) if input.value.is_none() => *answer = "".into(),
        _ => *answer = control.answer(),
    }
}

fn remove_nulls(value: &mut Value) {
    match value.kind_mut() {
        Kind::Table(table) => {
            *table =
                std::mem::take(table).into_iter().filter(|(_, part)| !part.is_null()).collect();
            table.iter_mut().for_each(|(_, part)| remove_nulls(part));
        }
        Kind::Array(entries) => {
            entries.retain(|entry| !entry.is_null());
            entries.iter_mut().for_each(remove_nulls);
        }
        _ => {}
    }
}

fn first_difference<'a>(before: &'a Evaluation, after: &Evaluation) -> Option<&'a Field> {
    let mut after = after.fields().map(|field| field.control.answer());
    before.fields().find(|field| after.next() != Some(field.control.answer()))
}

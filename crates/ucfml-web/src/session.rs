//! The state of a page. It lives here and not in the browser, so reloading loses nothing.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use config_value::Text;
use diag::Report;
use serde::Deserialize;
use ucfml::{Change, Evaluation, Fault, Field, Form, Plan, Target};

use crate::Page;
use crate::answers_file::AnswersFile;
use crate::draft::{Draft, Edit, UNKNOWN_OPTION};
use crate::node::{Id, Node};

const MISSING_ANSWER: &str = "form::missing-answer";

/// How many loads of the page are told apart before the earlier ones are forgotten.
const MOST_VISITS: usize = 4096;

/// An edit as the script sends it. The script sends it again if it gets no reply, and the number
/// makes sure that it counts once, and never after a later one.
#[derive(Deserialize)]
pub struct NumberedEdit {
    /// A random number for each load of the page.
    visit: u32,
    number: u32,
    control: Id,
    #[serde(flatten)]
    edit: Edit,
}

/// What came of pressing Save.
pub enum Saving {
    /// Nothing was written, because of this control.
    Faulty(Id),
    /// There is an error that no control shows.
    Failed,
    /// Nothing was written yet. The user agrees by sending the id back.
    Review(Plan, Id),
    Written,
    Downloads,
}

/// How the answers relate to what is on disk.
pub enum Status {
    Untouched,
    Edited,
    /// With the path of each file.
    Saved(Vec<PathBuf>),
    /// Nothing was written.
    Failed(Report),
    /// The files were written, but the answers were not.
    AnswersNotKept(Report),
}

pub struct Session {
    form: Form,
    target: Option<Target>,
    answers_file: Option<AnswersFile>,
    draft: Draft,
    /// Always that of `draft`.
    evaluation: Evaluation,
    /// The answers from the start for which the form has no option, until Save drops them.
    left_out: Vec<Text>,
    status: Status,
    /// The controls that were edited, or were there when Save was pressed. Only these complain
    /// about being empty, so that a new form does not start out in red.
    visited: HashSet<Id>,
    last_numbers: HashMap<u32, u32>,
}

impl Session {
    pub fn new(page: Page) -> Self {
        let Page { form, answers, target, answers_file } = page;
        let evaluate = |draft: &Draft| form.evaluate(&draft.answers().clone().into());
        let mut draft = Draft::new(answers);
        let mut evaluation = evaluate(&draft);
        let left_out = draft.unknown(&evaluation);
        // No control could mend such an error. Where it is only a warning, the form generates
        // options, and the answer stays in case its option comes back.
        if evaluation.other_errors().any(|error| error.code() == UNKNOWN_OPTION) {
            draft = Draft::new(draft.without(&left_out));
            evaluation = evaluate(&draft);
        }
        Self {
            evaluation,
            form,
            target,
            answers_file,
            draft,
            left_out,
            status: Status::Untouched,
            visited: HashSet::new(),
            last_numbers: HashMap::new(),
        }
    }

    /// Applies edits in order. It gives the control that should have the keyboard after the last.
    pub fn edit(&mut self, edits: Vec<NumberedEdit>) -> Option<Id> {
        if self.last_numbers.len() > MOST_VISITS {
            self.last_numbers.retain(|&visit, _| edits.iter().any(|edit| edit.visit == visit));
        }
        let mut focus = None;
        for NumberedEdit { visit, number, control, edit } in edits {
            let last = self.last_numbers.entry(visit).or_default();
            if number <= *last {
                continue;
            }
            *last = number;
            focus = self.draft.edit(&self.evaluation, control, edit);
            self.evaluation = self.form.evaluate(&self.draft.answers().clone().into());
            self.visited.insert(control);
            self.status = Status::Edited;
        }
        if !self.left_out.is_empty() {
            let shown: HashSet<&Text> = self.evaluation.fields().map(|field| &field.name).collect();
            self.left_out.retain(|name| !shown.contains(name));
        }
        focus
    }

    /// Saves, unless that would replace a file in a way other than the one that was `reviewed`.
    pub fn save(&mut self, reviewed: Option<Id>) -> Saving {
        self.visited = self.nodes().map(|node| node.id).collect();
        if matches!(self.status, Status::Failed(_) | Status::AnswersNotKept(_)) {
            self.status = Status::Edited;
        }
        if let Some(node) = self.nodes().find(|node| !node.control.faults.is_empty()) {
            return Saving::Faulty(node.id);
        }
        if self.evaluation.report().has_errors() {
            return Saving::Failed;
        }
        self.write(reviewed).unwrap_or_else(|report| {
            self.status = Status::Failed(report);
            Saving::Failed
        })
    }

    fn write(&mut self, reviewed: Option<Id>) -> Result<Saving, Report> {
        let files = self.evaluation.files()?;
        let plan = self.target.as_ref().map(|target| Plan::new(files, target)).transpose()?;
        // Whatever can be known to fail does so before the first file is written.
        let answers = self.answers_text(plan.as_ref())?;
        let mut written = Vec::new();
        if let Some(plan) = plan {
            let fingerprint = fingerprint(&plan);
            let replaces = plan.changes().iter().any(|change| change.backup().is_some());
            if replaces && reviewed != Some(fingerprint) {
                return Ok(Saving::Review(plan, fingerprint));
            }
            plan.write()?;
            written = plan.changes().iter().map(|change| change.path().to_owned()).collect();
        }
        if let Some((path, text)) = self.answers_path().zip(answers) {
            if let Err(report) = ucfml::write_atomically(path, text) {
                self.status = Status::AnswersNotKept(report);
                // The downloads do not depend on the answers' file.
                return Ok(if self.target.is_some() { Saving::Failed } else { Saving::Downloads });
            }
            self.left_out.clear();
        }
        self.status = Status::Saved(written);
        Ok(if self.target.is_some() { Saving::Written } else { Saving::Downloads })
    }

    fn answers_text(&self, plan: Option<&Plan>) -> Result<Option<String>, Report> {
        let Some(file) = &self.answers_file else { return Ok(None) };
        plan.map_or(Ok(()), |plan| file.check_apart_from(plan))?;
        // Options that were generated for a while, and are gone, leave their answers behind.
        let answers = self.draft.without(&self.draft.unknown(&self.evaluation));
        file.text(answers, &self.form, &self.evaluation).map(Some)
    }

    pub fn evaluation(&self) -> &Evaluation {
        &self.evaluation
    }

    pub fn target(&self) -> Option<&Target> {
        self.target.as_ref()
    }

    pub fn answers_path(&self) -> Option<&Path> {
        self.answers_file.as_ref().map(|file| file.path.as_path())
    }

    pub fn left_out(&self) -> &[Text] {
        &self.left_out
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    pub fn node<'a>(&'a self, field: &'a Field) -> Node<'a> {
        self.draft.node(field)
    }

    /// Every control, in the page's order.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.evaluation.fields().flat_map(|field| self.node(field).descendants())
    }

    /// The faults that the page shows for a control.
    pub fn faults<'a>(&self, node: Node<'a>) -> Vec<&'a Fault> {
        let is_visited = self.visited.contains(&node.id);
        node.control
            .faults
            .iter()
            .filter(|fault| is_visited || fault.code != MISSING_ANSWER)
            .collect()
    }
}

/// Differs as soon as a destination, its present content or its new content does.
fn fingerprint(plan: &Plan) -> Id {
    let of_change =
        |change: &Change| Id::of((change.path(), change.present(), change.file().text()));
    Id::of(plan.changes().iter().map(of_change).collect::<Vec<_>>())
}

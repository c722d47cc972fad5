//! Finding each option's answer in the table of answers.

use config_value::loose::fold_key;
use config_value::{Key, SECTION_VALUE, Table, Text, Value};
use diag::syntax::Suggester;
use diag::{Diagnostic, Report};
use foldhash::{HashMap, HashSet};

use super::names::Names;
use crate::diagnostics::answers as diagnostics;
use crate::program::Program;

pub(super) struct Answers<'a> {
    table: Option<&'a Table>,
    /// The loose keys that are not spelt exactly like a `RefVar`, by their folded spelling.
    loose: HashMap<String, &'a Value>,
    form_computes_names: bool,
}

impl<'a> Answers<'a> {
    pub fn new(answers: &'a Value, program: &Program, report: &mut Report) -> Self {
        let table = answers.as_table();
        if table.is_none() && !answers.is_null() {
            report.push(diagnostics::answers_not_a_table(answers.span().clone()));
        }
        let loose = table
            .into_iter()
            .flatten()
            .filter(|(key, _)| key.is_loose() && !program.names.contains(key.name()));
        Self {
            table,
            loose: loose.map(|(key, value)| (fold_key(key.as_str()), value)).collect(),
            form_computes_names: program.computes_names,
        }
    }

    pub fn get(&self, name: &str) -> Option<&'a Value> {
        self.table?.get(name).or_else(|| {
            if self.loose.is_empty() { None } else { self.loose.get(&fold_key(name)).copied() }
        })
    }

    /// A diagnostic for each answer whose option the form lacks.
    pub fn unknown(&self, names: &Names<'_>, suggester: &mut Suggester) -> Vec<Diagnostic> {
        let folded: HashSet<String> = if self.loose.is_empty() {
            HashSet::default()
        } else {
            names.known().map(|name| fold_key(name)).collect()
        };
        let is_known = |key: &Key| {
            names.is_known(key.as_str())
                || key.is_loose()
                    && (key.as_str() == SECTION_VALUE || folded.contains(&fold_key(key.as_str())))
        };
        let unknown = self.table.into_iter().flat_map(Table::keys).filter(|key| !is_known(key));
        unknown
            .map(|key| {
                let suggestion = suggester.nearest(key.as_str(), names.known().map(Text::as_str));
                diagnostics::unknown_option(
                    key.span().clone(),
                    key.as_str(),
                    suggestion,
                    self.form_computes_names,
                )
            })
            .collect()
    }
}

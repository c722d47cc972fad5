//! The schema between the layers and the result.

use std::path::{Path, PathBuf};

use config_value::{Step, Text, Value};
use csl_schema::{Entry, EvaluateOptions, Schema};
use diag::{Limits, Report, Source};

use super::Loader;
use crate::environment::Keys;

#[derive(Clone, Default)]
pub(super) struct Validation {
    origin: Option<Origin>,
    options: EvaluateOptions,
}

#[derive(Clone)]
enum Origin {
    Checked(Schema),
    File(PathBuf),
}

impl Loader {
    /// Checks the merged layers against a schema, which also fills in its defaults and tells which
    /// keys the variables set.
    pub fn with_schema(mut self, schema: Schema) -> Self {
        self.validation.origin = Some(Origin::Checked(schema));
        self
    }

    /// As [`with_schema`](Self::with_schema), with a file that holds one `config` block.
    pub fn with_schema_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.validation.origin = Some(Origin::File(path.into()));
        self
    }

    /// Sets how the schema validates, such as what an undeclared key leads to.
    pub fn with_schema_options(mut self, options: EvaluateOptions) -> Self {
        self.validation.options = options;
        self
    }

    pub(super) fn validated(
        &self,
        schema: Result<Schema, Report>,
        report: &mut Report,
    ) -> Option<Value> {
        match schema {
            Ok(schema) => {
                let data = self.merged(Some(&|path| keys_of_schema(&schema, path)), report)?;
                report.absorb(schema.evaluate_with(data, self.validation.options))
            }
            Err(faults) => {
                // The schema's warnings are for its author. The files' own faults can still be shown.
                report.extend(faults.errors().cloned());
                self.merged(None, report);
                None
            }
        }
    }
}

impl Validation {
    pub(super) fn schema(&self, limits: Limits) -> Option<Result<Schema, Report>> {
        Some(match self.origin.as_ref()? {
            Origin::Checked(schema) => Ok(schema.clone()),
            Origin::File(path) => read_schema(path, limits),
        })
    }
}

fn read_schema(path: &Path, limits: Limits) -> Result<Schema, Report> {
    csl_schema::parse_with(Source::read_with(path, limits)?, limits)?.check()
}

fn keys_of_schema(schema: &Schema, path: &[Step]) -> Keys {
    let Some(entry) = schema.entry(&path.iter().cloned().collect()) else { return Keys::default() };
    Keys {
        named: entry.keys().iter().filter_map(Entry::name).map(Text::from).collect(),
        is_open: entry.wildcard().is_some(),
        is_list: entry.element().is_some(),
    }
}

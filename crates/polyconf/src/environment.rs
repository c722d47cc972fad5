//! Environment variables as a layer.

mod resolve;

use std::ffi::OsString;

use config_value::{Key, Kind, Path, Step, Table, Text, Value};
use diag::{Diagnostic, Limits, Report, Span, syntax};

use self::resolve::Resolver;
pub(crate) use self::resolve::{Guide, Keys};
use crate::diagnostics;

/// The variables under a prefix.
#[derive(Clone)]
pub(crate) struct Environment {
    pub(crate) prefix: String,
    /// Stands in for the process's environment.
    pub(crate) variables: Option<Vec<(OsString, OsString)>>,
}

struct Assignment {
    path: Vec<Step>,
    variable: Span,
    text: String,
}

impl Environment {
    /// Lays the variables over `data`, and reports those that cannot be used.
    pub(crate) fn apply(
        &self,
        data: &mut Value,
        guide: Option<Guide<'_>>,
        limits: Limits,
    ) -> Report {
        let mut report = Report::new();
        let resolver = Resolver { data, guide };
        let mut assignments = Vec::new();
        for (name, text) in self.under_prefix() {
            match self.read(name, text, &resolver, limits) {
                Ok(assignment) => assignments.push(assignment),
                Err(diagnostic) => report.push(diagnostic),
            }
        }
        // Sorted by path, a variable comes right after one that sets the same key or a table above it.
        assignments.sort_by(|a, b| a.path.cmp(&b.path));
        assignments.dedup_by(|later, earlier| {
            let clashes = later.path.starts_with(&earlier.path);
            if clashes {
                report.push(diagnostics::clashing_variables(
                    &later.variable,
                    &earlier.variable,
                    &to_path(&earlier.path),
                ));
            }
            clashes
        });
        report.extend(
            assignments.into_iter().filter_map(|assignment| assign(data, assignment).err()),
        );
        report
    }

    fn full_prefix(&self) -> String {
        if self.prefix.is_empty() || self.prefix.ends_with('_') {
            self.prefix.clone()
        } else {
            format!("{}_", self.prefix)
        }
    }

    fn under_prefix(&self) -> Vec<(OsString, OsString)> {
        let prefix = self.full_prefix();
        let mut variables = self.variables.clone().unwrap_or_else(|| std::env::vars_os().collect());
        variables.retain(|(name, _)| name.as_encoded_bytes().starts_with(prefix.as_bytes()));
        variables.sort();
        variables
    }

    fn read(
        &self,
        name: OsString,
        text: OsString,
        resolver: &Resolver,
        limits: Limits,
    ) -> Result<Assignment, Diagnostic> {
        let variable = Span::of_variable(name.to_string_lossy());
        let rest = name
            .to_str()
            .and_then(|name| name.strip_prefix(&self.full_prefix()))
            .unwrap_or_default();
        // `APP__DB__PORT` is how other loaders spell it.
        let parts: Vec<&str> = rest.strip_prefix('_').unwrap_or(rest).split("__").collect();
        if parts.iter().any(|part| part.trim_matches('_').is_empty()) {
            return Err(diagnostics::nameless_variable(variable, &self.full_prefix()));
        }
        if parts.len() > limits.depth() {
            return Err(syntax::too_deep(variable, limits));
        }
        let mut paths = resolver.resolve(&parts);
        if paths.len() > 1 {
            let paths: Vec<Path> = paths.iter().map(|path| to_path(path)).collect();
            return Err(diagnostics::ambiguous_variable(variable, &paths));
        }
        let text =
            text.into_string().map_err(|_| diagnostics::variable_not_utf8(variable.clone()))?;
        Ok(Assignment { path: paths.pop().unwrap_or_default(), variable, text })
    }
}

fn assign(
    data: &mut Value,
    Assignment { path, variable, text }: Assignment,
) -> Result<(), Diagnostic> {
    let mut place = data;
    for (depth, step) in path.iter().enumerate() {
        let entered = match step {
            Step::Key(name) => enter_key(place, name, &variable, depth + 1 == path.len()),
            Step::Index(index) => enter_element(place, *index),
        };
        place = entered.ok_or_else(|| {
            diagnostics::no_such_element(variable.clone(), &to_path(&path[..depth]))
        })?;
    }
    *place = Value::loose(text, variable);
    Ok(())
}

/// The value of a key, which is made if need be. `None` in an array, which the key would wipe out.
fn enter_key<'a>(
    parent: &'a mut Value,
    name: &Text,
    variable: &Span,
    is_last: bool,
) -> Option<&'a mut Value> {
    if !matches!(parent.kind(), Kind::Table(_) | Kind::Array(_)) {
        *parent = Value::loose(Table::new(), variable.clone());
    }
    let table = parent.as_table_mut()?;
    let existing = table.find(name).map(|(key, _)| key.name().clone());
    let spelling = existing.as_ref().unwrap_or(name);
    // The key of a table that the variable only passes through keeps its place in the file.
    if is_last || existing.is_none() {
        table.insert(Key::loose(spelling.clone(), variable.clone()), Value::default());
    }
    table.get_mut(spelling)
}

fn enter_element(parent: &mut Value, index: usize) -> Option<&mut Value> {
    if parent.as_array().is_none() {
        return (index == 0 && parent.is_loose()).then_some(parent);
    }
    if let Kind::Array(elements) = parent.kind_mut() { elements.get_mut(index) } else { None }
}

fn to_path(steps: &[Step]) -> Path {
    steps.iter().cloned().collect()
}

//! What is wrong with a document, and where.

use std::collections::HashSet;

use config_value::{Key, Kind, Path, Step, Value};
use diag::syntax::Suggester;
use diag::{Diagnostic, Report, Severity, Source, Span};

use super::UnknownKeys;
use super::judge::{Judge, entries};
use super::unions::{has_shape, unknown_tag};
use crate::diagnostics::document as diagnostics;
use crate::model::{Check, Field, Node, Number, Shape, Table};

pub(super) struct Reporter<'a> {
    pub schema: &'a Source,
    pub judge: Judge,
    pub path: Path,
    pub report: Report,
    unknown_keys: UnknownKeys,
    suggester: Suggester,
    /// The addresses of the values that have failed their type.
    failed: HashSet<usize>,
    /// The same for the tables and arrays that lack a key or hold such a value.
    flawed: HashSet<usize>,
}

impl<'a> Reporter<'a> {
    pub fn new(schema: &'a Source, unknown_keys: UnknownKeys) -> Self {
        Self {
            schema,
            judge: Judge::new(unknown_keys),
            path: Path::default(),
            report: Report::new(),
            unknown_keys,
            suggester: Suggester::default(),
            failed: HashSet::new(),
            flawed: HashSet::new(),
        }
    }

    pub fn document(mut self, root: &Node, document: &Value) -> Report {
        let span = document.span();
        let start = span.source().map_or(Span::NOWHERE, |source| {
            source.span(span.range().start()..span.range().start())
        });
        self.value(root, document, &start);
        self.report
    }

    pub fn default_value(mut self, field: &Field, default: &Value) -> Report {
        self.enter(Step::Key((*field.name).into()), &field.node, default, default.span());
        self.report
    }

    pub fn has_failed(&self, value: &Value) -> bool {
        self.failed.contains(&address(value))
    }

    pub fn is_flawed(&self, value: &Value) -> bool {
        self.flawed.contains(&address(value))
    }

    fn enter(&mut self, step: Step, node: &Node, value: &Value, place: &Span) {
        self.path.push(step);
        self.value(node, value, place);
        self.path.pop();
    }

    /// `place` is where a key that the value lacks is reported.
    fn value(&mut self, node: &Node, value: &Value, place: &Span) {
        let faults = self.failed.len() + self.flawed.len();
        match (&node.shape, value.kind()) {
            (Shape::Table(table), Kind::Table(_) | Kind::Null) => {
                self.table(node, table, value, place)
            }
            (Shape::Array(node), Kind::Array(elements)) => {
                for (index, element) in elements.iter().enumerate() {
                    self.enter(Step::Index(index), node, element, element.span());
                }
            }
            (Shape::Union(_), _) => match self.judge.member_to_blame(node, value) {
                Some(member) => self.value(member, value, place),
                None => self.leaf(node, value),
            },
            _ => self.leaf(node, value),
        }
        if self.failed.len() + self.flawed.len() > faults {
            self.flawed.insert(address(value));
        }
    }

    fn leaf(&mut self, node: &Node, value: &Value) {
        if !self.judge.accepts(node, value) {
            self.failed.insert(address(value));
            let error =
                self.failed_checks(node, value).unwrap_or_else(|| self.wrong_value(node, value));
            self.report.push(error);
        }
    }

    fn failed_checks(&self, node: &Node, value: &Value) -> Option<Diagnostic> {
        let failed: Vec<&Check> = match (&node.shape, value.as_str(), Number::of(value)) {
            (Shape::String(checks), Some(text), _) => {
                checks.iter().filter(|check| !check.test.passes_text(text)).collect()
            }
            (Shape::Number(checks), _, Some(number)) => {
                checks.iter().filter(|check| !check.test.passes_number(number)).collect()
            }
            _ => return None,
        };
        Some(diagnostics::failed_annotations(
            value.span().clone(),
            &self.path,
            &failed,
            self.schema,
        ))
    }

    fn wrong_value(&mut self, node: &Node, value: &Value) -> Diagnostic {
        let choices = node.members().iter().filter_map(|member| member.literal()?.as_str());
        let nearest = value.as_str().and_then(|text| self.suggester.nearest(text, choices));
        let has_shape = node.unlike_members().iter().any(|member| has_shape(member, value));
        let error =
            diagnostics::wrong_value(value, &self.path, node, has_shape, nearest, self.schema);
        unknown_tag(node, value).into_iter().fold(error, diagnostics::with_unknown_tag)
    }

    fn table(&mut self, node: &Node, table: &Table, value: &Value, place: &Span) {
        let mut misspelt = HashSet::new();
        for (key, written) in entries(value) {
            match (table.field(key.as_str()), &table.wildcard) {
                (Some(_), _) if written.is_null() => {}
                (None, _) if self.is_repeated(table, key, value) => {}
                (Some(field), _) | (None, Some(field)) => self.entry(field, key, written),
                (None, None) => misspelt.extend(self.unknown_key(node, key, value)),
            }
        }
        self.missing_keys(table, value, place, &misspelt);
        for constraint in &table.constraints {
            self.constraint(constraint, node, value, place);
        }
    }

    fn entry(&mut self, field: &Field, key: &Key, value: &Value) {
        self.path.push(Step::Key(key.name().clone()));
        if let Some(deprecation) = &field.deprecation {
            self.report.push(diagnostics::deprecated(
                key.span().clone(),
                &self.path,
                deprecation,
                self.schema,
            ));
        }
        self.value(&field.node, value, key.span());
        self.path.pop();
    }

    /// Reports a loose key whose field another key of the table has taken.
    fn is_repeated(&mut self, table: &Table, key: &Key, value: &Value) -> bool {
        let Some(field) =
            Some(key).filter(|key| key.is_loose()).and_then(|key| table.loose_field(key.as_str()))
        else {
            return false;
        };
        let first = value.as_table().and_then(|written| written.get_entry(&field.name));
        let first = first.map_or(Span::NOWHERE, |(first, _)| first.span().clone());
        self.report.push(diagnostics::repeated_key(
            key.span().clone(),
            &self.path_to(&field.name),
            first,
        ));
        true
    }

    /// Gives the key that it is probably a slip for, if this error makes another for that one
    /// needless.
    fn unknown_key<'n>(&mut self, node: &'n Node, key: &Key, value: &Value) -> Option<&'n str> {
        let table = node.table().filter(|_| self.unknown_keys != UnknownKeys::Ignore)?;
        let is_error = self.unknown_keys == UnknownKeys::Error;
        let names = table.fields.iter().map(|field| &*field.name);
        let nearest =
            self.suggester.nearest(key.as_str(), names).and_then(|name| table.field(name));
        let meant =
            nearest.map(|field| (field, field.is_required && value.get(&field.name).is_none()));
        let severity = if is_error { Severity::Error } else { Severity::Warning };
        let problem = diagnostics::unknown_key(key, &self.path, node, meant, self.schema);
        self.report.push(problem.with_severity(severity));
        meant.filter(|&(_, is_missing)| is_error && is_missing).map(|(field, _)| &*field.name)
    }

    fn missing_keys(
        &mut self,
        table: &Table,
        value: &Value,
        place: &Span,
        misspelt: &HashSet<&str>,
    ) {
        for field in table.fields.iter().filter(|field| field.is_required) {
            let written = value.get(&field.name);
            if written.is_none_or(Value::is_null) {
                self.flawed.insert(address(value));
                if !misspelt.contains(&*field.name) {
                    let path = self.path_to(&field.name);
                    self.report.push(diagnostics::missing_key(
                        place.clone(),
                        &path,
                        field,
                        written,
                        self.schema,
                    ));
                }
            }
        }
    }

    fn path_to(&self, name: &str) -> Path {
        let mut path = self.path.clone();
        path.push(Step::Key(name.into()));
        path
    }
}

fn address(value: &Value) -> usize {
    std::ptr::from_ref(value).addr()
}

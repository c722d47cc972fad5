//! A schema as a manual for the people who write the files.

mod html;
mod markdown;

use diag::Source;

use crate::model::{Node, Place, Shape, Table};
use crate::words::{self, Phrase, code, phrase};
use crate::{Entry, Schema};

impl Schema {
    /// A reference in Markdown: every key with its type, default, limits, description and
    /// deprecation, and each constraint in words.
    pub fn to_markdown(&self) -> String {
        markdown::write(&Page::of(self))
    }

    /// The same as [`to_markdown`](Self::to_markdown), as one HTML page that needs no other file
    /// and has no scripts.
    pub fn to_html(&self) -> String {
        html::write(&Page::of(self))
    }
}

struct Page<'a> {
    title: &'a str,
    source: &'a Source,
    /// One for each table, the root first.
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    /// `routes[]`; empty for the root.
    path: String,
    /// Which of several tables at that path it is.
    variant: Option<Phrase>,
    depth: usize,
    description: Option<&'a str>,
    rows: Vec<Row<'a>>,
    rules: Vec<(Phrase, Option<&'a str>)>,
}

struct Row<'a> {
    entry: Entry<'a>,
    is_wildcard: bool,
    /// The section of the first table in its type.
    section: Option<usize>,
}

impl<'a> Page<'a> {
    fn of(schema: &'a Schema) -> Self {
        let mut page = Self { title: schema.name(), source: schema.source(), sections: Vec::new() };
        page.add_tables(schema.node(), "", 0, schema.root().description());
        page
    }

    /// Adds a section for each table in `node`.
    fn add_tables(
        &mut self,
        node: &'a Node,
        path: &str,
        depth: usize,
        description: Option<&'a str>,
    ) {
        let tables = node.members().iter().filter_map(Node::table).count();
        let mut number = 0;
        for member in node.members() {
            match &member.shape {
                Shape::Array(element) => {
                    self.add_tables(element, &format!("{path}[]"), depth, description)
                }
                Shape::Table(table) => {
                    number += 1;
                    let variant = (tables > 1).then(|| variant(table, number));
                    let rules = table
                        .constraints
                        .iter()
                        .map(|each| (words::sentence(&each.rule), each.description.as_deref()))
                        .collect();
                    self.sections.push(Section {
                        path: path.to_owned(),
                        variant,
                        depth,
                        description,
                        rows: Vec::new(),
                        rules,
                    });
                    self.add_rows(table, path, depth);
                }
                _ => {}
            }
        }
    }

    fn add_rows(&mut self, table: &'a Table, path: &str, depth: usize) {
        let section = self.sections.len() - 1;
        for (position, field) in table.fields.iter().chain(&table.wildcard).enumerate() {
            let entry = Entry::new(self.source, vec![Place::of_field(field)]);
            let is_wildcard = position == table.fields.len();
            let step =
                config_value::Path::from_iter([config_value::Step::Key((*field.name).into())]);
            let inner = self.sections.len();
            self.add_tables(
                &field.node,
                &format!("{path}{}{step}", if path.is_empty() { "" } else { "." }),
                depth + 1,
                entry.description(),
            );
            let row = Row {
                entry,
                is_wildcard,
                section: Some(inner).filter(|&inner| inner < self.sections.len()),
            };
            self.sections[section].rows.push(row);
        }
    }
}

fn variant(table: &Table, number: usize) -> Phrase {
    match table.fields.iter().find_map(|field| Some((&field.name, field.node.literal()?))) {
        Some((name, tag)) => phrase!["where ", code(name), " is ", code(words::literal(tag))],
        None => format!("form {number}").into(),
    }
}

impl Section<'_> {
    fn heading(&self) -> Phrase {
        let name = if self.depth == 0 { "Top level".into() } else { code(&self.path) };
        Phrase::join([name].into_iter().chain(self.variant.clone()), " ")
    }
}

impl Row<'_> {
    fn name(&self) -> Phrase {
        if self.is_wildcard {
            phrase![code("*"), " (any other key)"]
        } else {
            code(self.entry.name().unwrap_or_default())
        }
    }

    fn default(&self) -> Phrase {
        match self.entry.default() {
            Some(default) => code(words::literal(default)),
            None if self.entry.is_required() => "required".into(),
            None => "optional".into(),
        }
    }

    fn limits(&self) -> Option<Phrase> {
        let limits = self.entry.limit_phrases();
        (!limits.is_empty()).then(|| Phrase::join(limits, "; ").into_sentence())
    }
}

/// A comment as prose, in which backticks mark code.
fn prose(text: &str) -> Phrase {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if text.matches('`').count() % 2 == 1 {
        return text.into();
    }
    Phrase::join(
        text.split('`')
            .enumerate()
            .map(|(position, part)| if position % 2 == 0 { part.into() } else { code(part) }),
        "",
    )
}

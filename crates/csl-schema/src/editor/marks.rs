//! The names in a schema file, and what each stands for.

use diag::TextRange;
use diag::editor::Role;

use crate::ast::{self, Annotation, Argument, Ast, Expr, ExprKind, Segment, TypeKind};
use crate::builtins::{ANNOTATIONS, Builtin, FUNCTIONS};
use crate::model::{Format, Step};

/// The types that have a name, each with what it takes.
pub(super) const TYPES: [(&str, &str); 7] = [
    ("string", "A text."),
    ("number", "An integer or a float."),
    ("boolean", "`true` or `false`."),
    ("datetime", "A date, a time of day or both, in ISO 8601."),
    ("duration", "A length of time, such as `30s`, `1h30m` or `PT30S`."),
    ("any{}", "Any table. Nothing inside it is checked."),
    ("any[]", "Any array. Nothing inside it is checked."),
];

pub(super) struct Mark {
    pub range: TextRange,
    pub role: Role,
    pub meaning: Meaning,
}

/// A table is given by the offset of its `{`.
pub(super) enum Meaning {
    Key { table: usize, steps: Vec<Step> },
    Wildcard { table: usize },
    Explained { code: String, summary: String },
    None,
}

pub(super) fn collect(ast: &Ast) -> Vec<Mark> {
    let mut marks = Marks(Vec::new());
    for config in &ast.configs {
        let meaning = explained(
            &format!("config {}", config.name.text),
            config.description.as_deref().unwrap_or_default(),
        );
        marks.add(config.name.range, Role::Namespace, meaning);
        marks.table(&config.table);
    }
    marks.0.sort_by_key(|mark| mark.range);
    marks.0
}

struct Marks(Vec<Mark>);

impl Marks {
    fn add(&mut self, range: TextRange, role: Role, meaning: Meaning) {
        if !range.is_empty() {
            self.0.push(Mark { range, role, meaning });
        }
    }

    fn table(&mut self, written: &ast::Table) {
        let table = written.range.start();
        for field in &written.fields {
            let steps = vec![Step::Key(field.name.text.clone(), 0)];
            let meaning = if field.is_wildcard {
                Meaning::Wildcard { table }
            } else {
                Meaning::Key { table, steps }
            };
            self.add(field.name.range, Role::Property, meaning);
            field.ty.iter().for_each(|ty| self.ty(ty));
            self.annotations(&field.annotations);
        }
        for constraint in written.blocks.iter().flat_map(|block| &block.constraints) {
            constraint.rule.conditions().for_each(|condition| self.expr(condition, table));
        }
    }

    fn ty(&mut self, ty: &ast::Type) {
        let name = match &ty.kind {
            TypeKind::Named(name) => Some(name.as_str()),
            TypeKind::AnyTable => Some("any{}"),
            TypeKind::AnyArray => Some("any[]"),
            _ => None,
        };
        if let Some(name) = name {
            let known = TYPES.iter().find(|(known, _)| *known == name);
            self.add(
                ty.range,
                Role::Type,
                known.map_or(Meaning::None, |(name, summary)| explained(name, summary)),
            );
        }
        match &ty.kind {
            TypeKind::Table(table) => self.table(table),
            TypeKind::Array(element) => self.ty(element),
            TypeKind::Union(members) => members.iter().for_each(|member| self.ty(member)),
            _ => {}
        }
        self.annotations(&ty.annotations);
    }

    fn annotations(&mut self, annotations: &[Annotation]) {
        for Annotation { name, arguments, .. } in annotations {
            self.add(name.range, Role::Annotation, builtin(&ANNOTATIONS, &name.text));
            for argument in arguments {
                let Argument::Word(word) = argument else { continue };
                let format = Format::ALL.into_iter().find(|format| format.name() == word.text);
                let meaning = format.map_or(Meaning::None, |format| {
                    explained(&format!("@format({})", word.text), &summary_of(format))
                });
                self.add(word.range, Role::Choice, meaning);
            }
        }
    }

    fn expr(&mut self, expr: &Expr, table: usize) {
        match &expr.kind {
            ExprKind::Path(segments) => self.path(segments, table, Vec::new()),
            ExprKind::Annotated(_, annotations) => self.annotations(annotations),
            ExprKind::Call(function, arguments) => {
                self.add(function.range, Role::Function, builtin(&FUNCTIONS, &function.text));
                if let ("subset", [source, target, list]) = (function.text.as_str(), &arguments[..])
                {
                    self.expr(source, table);
                    self.expr(target, table);
                    return self.properties(source, list, table);
                }
            }
            _ => {}
        }
        expr.kind.children().iter().for_each(|child| self.expr(child, table));
    }

    /// The names in the list of a `subset` are keys of the source's elements.
    fn properties(&mut self, source: &Expr, list: &Expr, table: usize) {
        let ExprKind::Path(array) = &source.kind else { return };
        for property in list.kind.children() {
            if let ExprKind::Path(segments) = &property.kind {
                self.path(
                    segments,
                    table,
                    array.iter().map(step).chain([Step::Index(0)]).collect(),
                );
            }
        }
    }

    fn path(&mut self, segments: &[Segment], table: usize, mut steps: Vec<Step>) {
        for segment in segments {
            steps.push(step(segment));
            if let Segment::Key(name) = segment {
                self.add(name.range, Role::Variable, Meaning::Key { table, steps: steps.clone() });
            }
        }
    }
}

fn step(segment: &Segment) -> Step {
    match segment {
        Segment::Key(name) => Step::Key(name.text.clone(), 0),
        Segment::Index(index, _) => Step::Index(*index),
    }
}

fn explained(code: &str, summary: &str) -> Meaning {
    Meaning::Explained { code: code.to_owned(), summary: summary.to_owned() }
}

fn builtin(all: &[Builtin], name: &str) -> Meaning {
    all.iter()
        .find(|known| known.name == name)
        .map_or(Meaning::None, |known| explained(known.example, known.summary))
}

pub(super) fn summary_of(format: Format) -> String {
    format!("The string is {}: {}.", format.noun(), format.advice())
}

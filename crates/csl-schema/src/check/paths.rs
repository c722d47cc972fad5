//! What the paths in a constraint refer to.

use diag::TextRange;

use super::constraints::Scope;
use crate::ast::{Name, Segment};
use crate::builtins::FUNCTIONS;
use crate::diagnostics::constraints as diagnostics;
use crate::model::{Field, KeyPath, Node, Place, Shape, Step, Type, Types};

impl Scope<'_, '_> {
    pub fn path(&mut self, segments: &[Segment]) -> Option<KeyPath> {
        if segments.first()?.range().start() < self.dashed_until {
            return None;
        }
        let mut path = KeyPath { steps: Vec::new(), types: Type::Table.into(), has_default: false };
        for segment in segments {
            let step = match segment {
                Segment::Key(name) if path.types.has(Type::Table) => self.key(&path, name)?,
                Segment::Index(index, _) if path.types.has(Type::Array) => Step::Index(*index),
                _ => {
                    return self.checker.fail(diagnostics::dead_end(
                        self.span(segment.range()),
                        &path,
                        segment,
                    ));
                }
            };
            path.steps.push(step);
            let places = self.reach(&path.steps);
            path.types = Place::members(&places).map(Node::types).collect::<Types>();
            path.has_default |=
                places.iter().any(|place| place.field.is_some_and(|field| field.default.is_some()));
        }
        Some(path)
    }

    /// Everything that the steps may lead to.
    pub fn reach(&self, steps: &[Step]) -> Vec<Place<'_>> {
        reach(self.table, steps)
    }

    /// The step from the end of `parent` to its key `name`.
    fn key(&mut self, parent: &KeyPath, name: &Name) -> Option<Step> {
        let places = reach(self.table, &parent.steps);
        if let Some(dashed) = self.dashed_key(&places, name) {
            self.dashed_until = dashed.end();
            return self.checker.fail(diagnostics::dashed_key(
                self.span(dashed),
                self.checker.source.slice(dashed),
            ));
        }
        let tables = || Place::members(&places).filter_map(Node::table);
        let step = Step::Key(
            name.text.clone(),
            tables().find_map(|table| table.position(&name.text)).unwrap_or(0),
        );
        if !Place::follow(&places, &step).is_empty() {
            return Some(step);
        }
        if tables().any(|table| table.is_broken) {
            return None;
        }
        let place = self.span(name.range);
        let mut enclosing = self.checker.enclosing.iter().rev().filter(|_| parent.steps.is_empty());
        if let Some(&declared) = enclosing.find_map(|keys| keys.get(name.text.as_str())) {
            return self.checker.fail(diagnostics::out_of_scope(
                place,
                &name.text,
                self.span(declared),
            ));
        }
        let declared = tables().flat_map(|table| &table.fields).map(|field| &*field.name);
        let nearest = self.checker.suggester.nearest(&name.text, declared);
        self.checker.report.push(diagnostics::undeclared_key(place, &name.text, nearest));
        allow_key(self.table, &parent.steps, name);
        Some(step)
    }

    /// The whole of `runs-on`, if `name` is its `runs` and no subtraction can have been meant.
    fn dashed_key(&self, parents: &[Place<'_>], name: &Name) -> Option<TextRange> {
        let source = self.checker.source;
        let is_word = |character: char| character.is_ascii_alphanumeric() || character == '_';
        let after = source.text()[name.range.end()..]
            .strip_prefix('-')
            .filter(|after| after.starts_with(is_word))?;
        let length = after
            .bytes()
            .take(256)
            .take_while(|&byte| is_word(byte.into()) || byte == b'-')
            .count();
        let whole = TextRange::new(
            name.range.start(),
            name.range.end() + 1 + after[..length].trim_end_matches('-').len(),
        );
        let next = after[..length].split('-').next()?;

        let declares = |places: &[Place<'_>], name: &str| {
            Place::members(places).filter_map(Node::table).any(|table| table.field(name).is_some())
        };
        let is_operand = next.starts_with(|first: char| first.is_ascii_digit())
            || next.parse::<config_value::Duration>().is_ok()
            || FUNCTIONS.iter().any(|function| function.name == next)
            || declares(&[Place::of(self.table)], next);
        let is_bare = source.slice(name.range) == name.text;
        (is_bare && (declares(parents, source.slice(whole)) || !is_operand)).then_some(whole)
    }
}

fn reach<'a>(table: &'a Node, steps: &[Step]) -> Vec<Place<'a>> {
    steps.iter().fold(vec![Place::of(table)], |places, step| Place::follow(&places, step))
}

/// Lets every table at the end of `steps` have the key `name`, with any value.
fn allow_key(node: &mut Node, steps: &[Step], name: &Name) {
    match (&mut node.shape, steps) {
        (Shape::Union(union), _) => {
            union.members.iter_mut().for_each(|member| allow_key(member, steps, name))
        }
        (Shape::Array(element), [Step::Index(_), rest @ ..]) => allow_key(element, rest, name),
        (Shape::Table(table), [Step::Key(key, _), rest @ ..]) => {
            let field = match table.position(key) {
                Some(position) => table.fields.get_mut(position),
                None => table.wildcard.as_mut(),
            };
            if let Some(field) = field {
                allow_key(&mut field.node, rest, name);
            }
        }
        (Shape::Table(table), []) => table.push(Field {
            name: name.text.as_str().into(),
            node: Node { shape: Shape::Any, range: name.range },
            is_required: false,
            default: None,
            description: None,
            deprecation: None,
            range: name.range,
        }),
        _ => {}
    }
}

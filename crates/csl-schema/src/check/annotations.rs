//! Annotations: their names, their arguments and where they may stand.

use std::cmp::Ordering;
use std::sync::Arc;

use diag::TextRange;
use regex::{Regex, RegexBuilder};

use super::Checker;
use super::types::last_annotations;
use crate::ast::{self, Annotation, Argument};
use crate::builtins::{ANNOTATIONS, Builtin};
use crate::diagnostics::check as diagnostics;
use crate::model::{Check, Deprecation, Format, Node, Number, Shape, Test, Type};

/// The last is the `regex` crate's own limit.
const PATTERN_SIZES: [usize; 5] = [16 << 10, 128 << 10, 512 << 10, 2 << 20, 10 << 20];

pub(super) fn is_deprecation(annotation: &Annotation) -> bool {
    annotation.name.text == "deprecated"
}

/// As in `duration @min(1s)`, where no other argument would help.
fn is_bound_on_time(annotation: &Annotation, node: &Node) -> bool {
    matches!(annotation.name.text.as_str(), "min" | "max" | "range")
        && matches!(node.shape, Shape::Duration | Shape::DateTime)
}

impl Checker<'_> {
    /// Applies the annotations that follow a type. From `@deprecated` on they are the key's
    /// business.
    pub(super) fn annotate(
        &mut self,
        node: &mut Node,
        annotations: &[Annotation],
        ends_declaration: bool,
    ) {
        for annotation in annotations {
            if is_deprecation(annotation) {
                if ends_declaration {
                    break;
                }
                self.report.push(diagnostics::deprecation_inside_type(self.span(annotation.range)));
            } else if is_bound_on_time(annotation, node) {
                self.misapplied(annotation.range, &annotation.name.text, Type::Number, node);
            } else if let Some(check) = self.check(annotation) {
                self.attach(node, &check, &annotation.name.text);
            }
        }
    }

    /// Gives a check to every primitive in `node`.
    fn attach(&mut self, node: &mut Node, check: &Check, name: &str) -> Option<()> {
        self.spend(size_of::<Check>() + check.range.len(), check.range)?;
        match (&mut node.shape, check.test.subject()) {
            (Shape::String(checks), Type::String) | (Shape::Number(checks), Type::Number) => {
                // A schema has a handful of annotations on a type; the bound keeps a flood of them
                // linear.
                if let Some(other) =
                    checks.iter().take(64).find(|other| excludes(&other.test, &check.test))
                {
                    return self.fail(diagnostics::empty_range(
                        self.span(check.range),
                        Some(self.span(other.range)),
                    ));
                }
                checks.push(check.clone());
                Some(())
            }
            (Shape::Array(element), _) => self.attach(element, check, name),
            (Shape::Union(union), _) => {
                union.members.iter_mut().try_for_each(|member| self.attach(member, check, name))
            }
            (Shape::Any, _) => Some(()),
            (_, subject) => self.misapplied(check.range, name, subject, node),
        }
    }

    fn misapplied(&mut self, at: TextRange, name: &str, subject: Type, node: &Node) -> Option<()> {
        let found = crate::words::kind(node);
        self.fail(diagnostics::misapplied_annotation(self.span(at), name, subject, &found))
    }

    pub(super) fn deprecation(&mut self, field: &ast::Field) -> Option<Deprecation> {
        let before_default = field.ty.as_ref().map_or(&[][..], last_annotations);
        let mut found: Option<&Annotation> = None;
        for annotation in before_default
            .iter()
            .skip_while(|annotation| !is_deprecation(annotation))
            .chain(&field.annotations)
        {
            let place = self.span(annotation.range);
            match found {
                None if is_deprecation(annotation) => found = Some(annotation),
                Some(first) if is_deprecation(annotation) => {
                    self.report.push(diagnostics::deprecated_twice(place, self.span(first.range)));
                }
                _ if self.builtin(annotation).is_none() => {}
                _ => self.report.push(diagnostics::late_annotation(
                    place,
                    &annotation.name.text,
                    found.is_some(),
                )),
            }
        }
        let annotation = found.filter(|annotation| !annotation.is_broken)?;
        match &annotation.arguments[..] {
            [] => Some(""),
            [only] => text(only),
            _ => None,
        }
        .map(|text| Deprecation { text: text.trim().to_owned(), range: annotation.range })
        .or_else(|| self.wrong_arguments(annotation))
    }

    /// Compiles a local annotation.
    pub(super) fn check(&mut self, annotation: &Annotation) -> Option<Check> {
        let name = self.builtin(annotation).filter(|_| !annotation.is_broken)?.name;
        let test = match (name, &annotation.arguments[..]) {
            ("regex", [argument @ Argument::Literal(literal)]) => match text(argument) {
                Some(pattern) => Some(Test::Pattern(self.pattern(pattern, literal.range)?)),
                None => None,
            },
            ("format", [Argument::Word(word)]) => Some(self.format(&word.text, word.range)?),
            ("format", [argument @ Argument::Literal(literal)]) => match text(argument) {
                Some(name) => Some(self.format(name, literal.range)?),
                None => None,
            },
            (_, arguments) => plain_test(name, arguments),
        };
        match test {
            Some(test) if excludes(&test, &test) => {
                self.fail(diagnostics::empty_range(self.span(annotation.range), None))
            }
            Some(test) => Some(Check { test, range: annotation.range }),
            None => self.wrong_arguments(annotation),
        }
    }

    fn builtin(&mut self, annotation: &Annotation) -> Option<&'static Builtin> {
        let name = &annotation.name;
        ANNOTATIONS.iter().find(|known| known.name == name.text).or_else(|| {
            let nearest =
                self.suggester.nearest(&name.text, ANNOTATIONS.iter().map(|known| known.name));
            let start = ANNOTATIONS
                .iter()
                .map(|known| known.name)
                .filter(|known| name.text.starts_with(known));
            self.fail(diagnostics::unknown_annotation(
                self.span(name.range),
                &name.text,
                nearest.or(start.max()),
            ))
        })
    }

    fn wrong_arguments<T>(&mut self, annotation: &Annotation) -> Option<T> {
        let example = self.builtin(annotation)?.example;
        self.fail(diagnostics::annotation_arguments(
            self.span(annotation.range),
            &annotation.name.text,
            example,
        ))
    }

    fn format(&mut self, name: &str, range: TextRange) -> Option<Test> {
        let Some(format) = Format::ALL.into_iter().find(|format| format.name() == name) else {
            let nearest = self.suggester.nearest(name, Format::ALL.map(Format::name));
            return self.fail(diagnostics::unknown_format(self.span(range), name, nearest));
        };
        Some(Test::Format(format, self.pattern(&format.pattern(), range)?))
    }

    fn pattern(&mut self, pattern: &str, range: TextRange) -> Option<Arc<Regex>> {
        if let Some(compiled) = self.patterns.get(pattern) {
            return Some(compiled.clone());
        }
        // A short pattern can compile to megabytes. The limit that it fits in tells roughly how
        // many.
        for size in PATTERN_SIZES {
            self.spend(size / 4, range)?;
            match RegexBuilder::new(pattern).size_limit(size).build() {
                Ok(compiled) => {
                    // A search may note the place of every group in every state.
                    self.spend(size / 4 * (compiled.captures_len() - 1), range)?;
                    return Some(
                        self.patterns.entry(pattern.to_owned()).or_insert(compiled.into()).clone(),
                    );
                }
                Err(regex::Error::CompiledTooBig(_)) => {}
                Err(_) => break,
            }
        }
        self.fail(diagnostics::invalid_pattern(
            self.span(range),
            regex_syntax::parse(pattern).err(),
        ))
    }
}

/// The test of an annotation that needs no compiling, if its arguments are right.
fn plain_test(name: &str, arguments: &[Argument]) -> Option<Test> {
    Some(match (name, arguments) {
        ("int", []) => Test::Integer,
        ("float", []) => Test::Float,
        ("min", [min]) => Test::Range(Some(bound(min)?), None),
        ("max", [max]) => Test::Range(None, Some(bound(max)?)),
        ("range", [min, max]) => Test::Range(Some(bound(min)?), Some(bound(max)?)),
        ("length", [exact]) => Test::Length(length(exact)?, length(exact)?),
        ("min_length", [min]) => Test::Length(length(min)?, usize::MAX),
        ("max_length", [max]) => Test::Length(0, length(max)?),
        ("start_with" | "starts_with", [part]) => Test::StartsWith(text(part)?.to_owned()),
        ("end_with" | "ends_with", [part]) => Test::EndsWith(text(part)?.to_owned()),
        ("contain" | "contains", [part]) => Test::Contains(text(part)?.to_owned()),
        _ => return None,
    })
}

fn text(argument: &Argument) -> Option<&str> {
    if let Argument::Literal(literal) = argument { literal.value.as_str() } else { None }
}

fn bound(argument: &Argument) -> Option<Number> {
    let Argument::Literal(literal) = argument else { return None };
    Number::of(&literal.value).filter(|number| !number.to_f64().is_nan())
}

fn length(argument: &Argument) -> Option<usize> {
    if let Number::Integer(length) = bound(argument)? { length.try_into().ok() } else { None }
}

/// Whether no value can pass both tests.
fn excludes(a: &Test, b: &Test) -> bool {
    let is_below = |a: &Test, b: &Test| match (a, b) {
        (Test::Range(_, Some(max)), Test::Range(Some(min), _)) => {
            max.partial_cmp(min) == Some(Ordering::Less)
        }
        (Test::Length(_, max), Test::Length(min, _)) => max < min,
        (Test::Integer, Test::Float) => true,
        (Test::Integer, Test::Range(Some(min), Some(max))) => min.to_f64().ceil() > max.to_f64(),
        _ => false,
    };
    is_below(a, b) || is_below(b, a)
}

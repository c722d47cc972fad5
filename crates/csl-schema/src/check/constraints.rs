//! Constraints and the types of their expressions.

use config_value::Value;
use diag::{Span, TextRange};

use super::Checker;
use super::annotations::is_deprecation;
use crate::ast::{self, Annotation, Arithmetic, Comparison, ExprKind, Rule};
use crate::diagnostics::constraints as diagnostics;
use crate::eval::matches_literal;
use crate::model::{Check, Constraint, Expr, Node, Place, Shape, Type, Types, type_of};

/// Checks one constraint of a table. A function here gives `None` once it has reported an error.
pub(super) struct Scope<'s, 'a> {
    pub checker: &'s mut Checker<'a>,
    /// It gains the keys that only constraints name.
    pub table: &'s mut Node,
    /// The end of the last dashed key, whose parts the parser took for a subtraction.
    pub dashed_until: usize,
}

/// What a bare path asks where a condition is wanted.
#[derive(Clone, Copy)]
enum Bare {
    Truth,
    Presence,
    PresenceOrDefault,
}

/// An expression, with the types that it may have.
type Typed = (Expr, Types);

impl<'s, 'a> Scope<'s, 'a> {
    pub fn new(checker: &'s mut Checker<'a>, table: &'s mut Node) -> Self {
        Self { checker, table, dashed_until: 0 }
    }

    pub fn span(&self, range: TextRange) -> Span {
        self.checker.span(range)
    }

    pub fn constraint(mut self, written: &ast::Constraint) -> Option<Constraint> {
        let rule = match &written.rule {
            Rule::Conflicts(left, right) => {
                let sides =
                    (self.condition(left, Bare::Presence), self.condition(right, Bare::Presence));
                Rule::Conflicts(sides.0?, sides.1?)
            }
            Rule::Requires(left, right) => {
                let sides = (
                    self.condition(left, Bare::Presence),
                    self.condition(right, Bare::PresenceOrDefault),
                );
                Rule::Requires(sides.0?, sides.1?)
            }
            Rule::Validate(condition) => Rule::Validate(self.condition(condition, Bare::Truth)?),
        };
        Some(Constraint { rule, description: written.description.clone(), range: written.range })
    }

    fn condition(&mut self, written: &ast::Expr, bare: Bare) -> Option<Expr> {
        let strict = if matches!(bare, Bare::Truth) { bare } else { Bare::Presence };
        match &written.kind {
            ExprKind::Path(segments) => self.path(segments).map(match bare {
                Bare::Truth => Expr::Key,
                Bare::Presence => Expr::Present,
                Bare::PresenceOrDefault => Expr::Available,
            }),
            ExprKind::Not(inner) => Some(Expr::Not(Box::new(self.condition(inner, strict)?))),
            ExprKind::All(parts) => self.conditions(parts, bare).map(Expr::All),
            ExprKind::Any(parts) => self.conditions(parts, bare).map(Expr::Any),
            ExprKind::Choose(three) => {
                let (test, branches) =
                    (self.condition(&three[0], strict), self.conditions(&three[1..], bare));
                let [first, second] = branches?.try_into().ok()?;
                Some(Expr::Choose(Box::new([test?, first, second])))
            }
            _ => match self.value(written, bare)? {
                (expr, types) if types.has(Type::Boolean) => Some(expr),
                (_, types) => {
                    self.checker.fail(diagnostics::not_a_condition(self.span(written.range), types))
                }
            },
        }
    }

    fn conditions(&mut self, written: &[ast::Expr], bare: Bare) -> Option<Vec<Expr>> {
        let mut checked = Vec::new();
        for part in written {
            checked.push(self.condition(part, bare));
        }
        checked.into_iter().collect()
    }

    fn value(&mut self, written: &ast::Expr, bare: Bare) -> Option<Typed> {
        match &written.kind {
            ExprKind::Literal(_) | ExprKind::List(_) | ExprKind::Path(_) => self.operand(written),
            ExprKind::Call(function, arguments) => self.call(function, arguments, written.range),
            ExprKind::Annotated(subject, annotations) => {
                self.annotated(subject, annotations, bare).map(boolean)
            }
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) => {
                self.condition(written, bare).map(boolean)
            }
            ExprKind::Negate(inner) => {
                let inner = self.value(inner, bare)?;
                self.negate(inner, written.range)
            }
            ExprKind::Compare(comparison, both) => {
                let sides = self.both(both, bare)?;
                self.compare(*comparison, *sides, both).map(boolean)
            }
            ExprKind::Calculate(operator, both) => {
                let sides = self.both(both, bare)?;
                self.calculate(*operator, *sides, written.range)
            }
            ExprKind::Choose(three) => self.choose(three, bare),
            ExprKind::Broken => None,
        }
    }

    fn both(&mut self, written: &[ast::Expr; 2], bare: Bare) -> Option<Box<[Typed; 2]>> {
        let (left, right) = (self.value(&written[0], bare), self.value(&written[1], bare));
        Some(Box::new([left?, right?]))
    }

    /// A key, a literal or a list of literals.
    pub fn operand(&mut self, written: &ast::Expr) -> Option<Typed> {
        if let ExprKind::Path(segments) = &written.kind {
            return self.path(segments).map(|path| (Expr::Key(path.clone()), path.types));
        }
        let value = self.constant(written)?;
        let types = type_of(&value).into_iter().collect();
        Some((Expr::Literal(value), types))
    }

    fn constant(&mut self, written: &ast::Expr) -> Option<Value> {
        match &written.kind {
            ExprKind::Literal(literal) => Some(literal.value.clone()),
            ExprKind::List(items) => {
                let elements: Vec<Value> =
                    items.iter().map(|item| self.constant(item)).collect::<Option<_>>()?;
                Some(Value::new(elements, self.span(written.range)))
            }
            ExprKind::Broken => None,
            _ => self.checker.fail(diagnostics::not_a_literal(self.span(written.range))),
        }
    }

    fn choose(&mut self, [test, first, second]: &[ast::Expr; 3], bare: Bare) -> Option<Typed> {
        let (test, first, second) =
            (self.condition(test, bare), self.value(first, bare), self.value(second, bare));
        let ((first, first_types), (second, second_types)) = (first?, second?);
        Some((Expr::Choose(Box::new([test?, first, second])), first_types | second_types))
    }

    fn annotated(
        &mut self,
        subject: &ast::Expr,
        annotations: &[Annotation],
        bare: Bare,
    ) -> Option<Expr> {
        if let ExprKind::Call(function, arguments) = &subject.kind
            && matches!(function.text.as_str(), "all_keys" | "wildcard_keys")
        {
            return self.keys_pass(function, arguments, subject.range, annotations);
        }
        let subject = self.value(subject, bare);
        let types = match &subject {
            Some((Expr::Key(path), _)) => {
                Place::members(&self.reach(&path.steps)).map(types_within).collect()
            }
            Some((_, types)) => *types,
            None => Types::ALL,
        };
        let checks = self.checks(annotations, types)?;
        let (subject, _) = subject?;
        Some(if checks.is_empty() {
            Expr::Literal(true.into())
        } else {
            Expr::Passes(Box::new(subject), checks)
        })
    }

    /// Compiles the annotations on a subject of these types.
    pub fn checks(&mut self, annotations: &[Annotation], types: Types) -> Option<Vec<Check>> {
        let mut checks = Vec::new();
        for annotation in annotations {
            let place = self.span(annotation.range);
            if is_deprecation(annotation) {
                self.checker.report.push(diagnostics::deprecation_in_condition(place));
                continue;
            }
            checks.push(self.checker.check(annotation).and_then(
                |check| match check.test.subject() {
                    subject if types.has(subject) => Some(check),
                    subject => {
                        let (name, found) = (&annotation.name.text, types.to_string());
                        self.checker.fail(crate::diagnostics::check::misapplied_annotation(
                            place, name, subject, &found,
                        ))
                    }
                },
            ));
        }
        checks.into_iter().collect()
    }

    fn negate(&mut self, (inner, types): Typed, range: TextRange) -> Option<Typed> {
        let result = types & Types::from_iter([Type::Number, Type::Duration]);
        if result.is_empty() {
            return self.checker.fail(diagnostics::cannot_calculate(
                self.span(range),
                "-",
                &[types],
            ));
        }
        Some((Expr::Negate(Box::new(inner)), result))
    }

    fn calculate(
        &mut self,
        operator: Arithmetic,
        [left, right]: [Typed; 2],
        range: TextRange,
    ) -> Option<Typed> {
        let pairs = left.1.iter().flat_map(|left| right.1.iter().map(move |right| (left, right)));
        let result: Types =
            pairs.filter_map(|(left, right)| result_type(left, operator, right)).collect();
        if result.is_empty() {
            return self.checker.fail(diagnostics::cannot_calculate(
                self.span(range),
                operator.symbol(),
                &[left.1, right.1],
            ));
        }
        Some((Expr::Calculate(operator, Box::new([left.0, right.0])), result))
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        [left, right]: [Typed; 2],
        written: &[ast::Expr; 2],
    ) -> Option<Expr> {
        let place = self.span(written[0].range.cover(written[1].range));
        let common = left.1 & right.1;
        let ordered =
            Types::from_iter([Type::String, Type::Number, Type::DateTime, Type::Duration]);
        if common.is_empty() {
            return self.checker.fail(diagnostics::cannot_compare(place, left.1, right.1));
        } else if comparison.is_equality() {
            self.check_choice(&left.0, &right.0);
            self.check_choice(&right.0, &left.0);
        } else if (common & ordered).is_empty() {
            return self.checker.fail(diagnostics::cannot_order(place, common));
        }
        Some(Expr::Compare(comparison, Box::new([left.0, right.0])))
    }

    /// Warns if `key` is an enum that cannot hold `literal`.
    fn check_choice(&mut self, key: &Expr, literal: &Expr) {
        let (Expr::Key(path), Expr::Literal(value)) = (key, literal) else { return };
        let places = self.reach(&path.steps);
        let may_hold = |member: &Node| match member.literal() {
            Some(choice) => matches_literal(choice, value),
            None => type_of(value).is_some_and(|ty| member.types().has(ty)),
        };
        if let Some(first) = places.first().filter(|_| !Place::members(&places).any(may_hold)) {
            let warning = diagnostics::impossible_choice(value, path, self.span(first.node.range));
            self.checker.report.push(warning);
        }
    }
}

fn boolean(expr: Expr) -> Typed {
    (expr, Type::Boolean.into())
}

/// The types that an annotation on `node` would meet: on an array it applies to each element.
fn types_within(node: &Node) -> Types {
    match &node.shape {
        Shape::Array(element) => element.members().iter().map(types_within).collect(),
        _ => node.types(),
    }
}

fn result_type(left: Type, operator: Arithmetic, right: Type) -> Option<Type> {
    use Arithmetic::{Add, Divide, Multiply, Remainder, Subtract};
    use Type::{DateTime, Duration, Number};
    match (left, operator, right) {
        (Number, _, Number) | (Duration, Divide, Duration) => Some(Number),
        (Duration, Add | Subtract | Remainder, Duration)
        | (Duration, Multiply | Divide, Number)
        | (Number, Multiply, Duration)
        | (DateTime, Subtract, DateTime) => Some(Duration),
        (DateTime, Add | Subtract, Duration) | (Duration, Add, DateTime) => Some(DateTime),
        _ => None,
    }
}

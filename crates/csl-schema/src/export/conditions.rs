//! Constraints as JSON Schema. Each is stated exactly or not at all, since `not` would turn a
//! schema that accepts too much into one that rejects too much.

use config_value::{Table as Object, Value};

use super::{Exporter, both, bound, combine, is_json, not, nothing, object, of_type, takes_null};
use crate::UnknownKeys;
use crate::ast::{Comparison, Rule};
use crate::diagnostics::export::Loss;
use crate::eval::Judge;
use crate::model::{ANY, Check, Expr, KeyPath, KeysPass, Node, Number, Shape, Step, Table, Type};

impl Exporter<'_> {
    pub(super) fn constraints(&mut self, node: &Node, table: &Table) -> Vec<Object> {
        let mut schemas = Vec::new();
        for constraint in &table.constraints {
            match self.rule(&constraint.rule, node) {
                Some(schema) => schemas.push(schema),
                None => self.warn(constraint.range, Loss::Constraint),
            }
        }
        schemas
    }

    fn rule(&self, rule: &Rule<Expr>, table: &Node) -> Option<Object> {
        Some(match rule {
            Rule::Conflicts(a, b) => {
                not(combine("allOf", [self.condition(a, table)?, self.condition(b, table)?]))
            }
            Rule::Requires(a, b) => object([
                ("if", self.condition(a, table)?.into()),
                ("then", self.condition(b, table)?.into()),
            ]),
            Rule::Validate(condition) => self.condition(condition, table)?,
        })
    }

    fn condition(&self, condition: &Expr, table: &Node) -> Option<Object> {
        let all = |parts: &[Expr]| {
            parts.iter().map(|part| self.condition(part, table)).collect::<Option<Vec<_>>>()
        };
        match condition {
            Expr::Literal(value) => {
                Some(if value.to_bool().ok()? { Object::new() } else { nothing() })
            }
            Expr::Not(inner) => self.condition(inner, table).map(not),
            Expr::All(parts) => Some(combine("allOf", all(parts)?)),
            Expr::Any(parts) => Some(combine("anyOf", all(parts)?)),
            Expr::Choose(three) => {
                Some(["if", "then", "else"].into_iter().zip(all(three.as_slice())?).collect())
            }
            _ => self.test_of_one_key(condition, table),
        }
    }

    fn test_of_one_key(&self, condition: &Expr, table: &Node) -> Option<Object> {
        let key = |path| Subject::find(table, path, condition);
        Some(match condition {
            Expr::Present(path) | Expr::Available(path) => key(path)?.is(Object::new()),
            Expr::Key(path) => key(path)?.is(not(object([("const", false.into())]))),
            Expr::Passes(subject, checks) if let Expr::Key(path) = &**subject => {
                let subject = key(path)?;
                subject.is(self.passes(subject.node, checks)?)
            }
            Expr::KeysPass(keys) => {
                let subject = key(&keys.table)?;
                subject.is(self.names(subject.node, keys)?)
            }
            Expr::Compare(comparison, both) => {
                let (measured, comparison, literal) = match &**both {
                    [measured, Expr::Literal(literal)] => (measured, *comparison, literal),
                    [Expr::Literal(literal), measured] => {
                        (measured, comparison.mirrored(), literal)
                    }
                    _ => return None,
                };
                match measured {
                    Expr::Key(path) if !reads_text_as_time(key(path)?.node) => {
                        key(path)?.is(compares(comparison, literal)?)
                    }
                    Expr::Count(path) if !has_optional_keys(key(path)?.node) => {
                        key(path)?.is(counts(comparison, literal)?)
                    }
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    fn passes(&self, node: &Node, checks: &[Check]) -> Option<Object> {
        if let Shape::Array(element) = &node.shape {
            return Some(object([("items", self.passes(element, checks)?.into())]));
        }
        // Arrays of unknown depth would need a recursive schema, and a text may be a duration.
        if [Type::Array, Type::DateTime, Type::Duration].into_iter().any(|ty| node.types().has(ty))
        {
            return None;
        }
        self.all_pass(checks)
    }

    fn all_pass(&self, checks: &[Check]) -> Option<Object> {
        let typed = |check: &Check| {
            Some(both(of_type(check.test.subject().name()), self.test(&check.test).ok()?))
        };
        checks.iter().try_fold(Object::new(), |all, check| Some(both(all, typed(check)?)))
    }

    fn names(&self, node: &Node, keys: &KeysPass) -> Option<Object> {
        if node.members().len() > 1 {
            return None;
        }
        let fields = node.table().map_or(&[][..], |table| &table.fields);
        let passes = |name: &str| keys.checks.iter().all(|check| check.test.passes_text(name));
        let failing: Vec<_> = fields.iter().filter(|field| !passes(&field.name)).collect();
        let mut names = self.all_pass(&keys.checks)?;
        if !failing.is_empty() {
            let declared: Vec<Value> = failing.iter().map(|field| (*field.name).into()).collect();
            names = combine("anyOf", [names, object([("enum", declared.into())])]);
        }
        let mut schema = object([("propertyNames", names.into())]);
        if !keys.skips_declared && !failing.is_empty() {
            // Such a key passes only if it is null, and so absent.
            schema.insert(
                "properties",
                failing.iter().map(|field| (&*field.name, of_type("null"))).collect::<Object>(),
            );
        }
        Some(schema)
    }
}

/// The key that a condition is about.
struct Subject<'a> {
    steps: &'a [Step],
    node: &'a Node,
    /// A null there is an empty table, not an absent key.
    takes_null: bool,
    /// Whether the condition holds when the key is left out.
    holds_without: bool,
}

impl<'a> Subject<'a> {
    /// `None` if what the condition says depends on more than whether the key is there, and on its
    /// value.
    fn find(table: &'a Node, path: &'a KeyPath, condition: &Expr) -> Option<Self> {
        let (mut node, mut is_declared, mut is_certain) = (table, true, true);
        for (position, step) in path.steps.iter().enumerate() {
            let is_last = position + 1 == path.steps.len();
            (node, is_declared) = match (step, &node.shape) {
                (Step::Key(name, _), Shape::Table(table)) => {
                    let field = table.field_or_wildcard(name)?;
                    is_certain &= is_last || field.is_required;
                    (&field.node, table.field(name).is_some())
                }
                (Step::Key(..), Shape::AnyTable | Shape::Any) => (&*ANY, false),
                (Step::Index(0..=16), _) if !path.has_default => (node.element()?, false),
                _ => return None,
            };
        }
        let sees_default = path.has_default && !matches!(condition, Expr::Present(_));
        // A default is there only if its table is, so that would make three cases.
        if sees_default && !is_certain {
            return None;
        }
        let takes_null = !is_declared && !matches!(node.shape, Shape::Any) && takes_null(node);
        let bare = table_with(&path.steps[..path.steps.len() - 1]);
        let holds_without = Judge::new(UnknownKeys::Error).holds_for(condition, table, &bare);
        Some(Self { steps: &path.steps, node, takes_null, holds_without })
    }

    /// The condition, given the schema that the key's value must meet for it to hold.
    fn is(&self, holds: Object) -> Object {
        let has = |schema: Object| {
            let written = if self.takes_null { schema } else { both(not(of_type("null")), schema) };
            self.steps.iter().rev().fold(written, |inner, step| containing(step, inner))
        };
        if self.holds_without { not(has(not(holds))) } else { has(holds) }
    }
}

/// A document that holds only the tables along `steps`.
fn table_with(steps: &[Step]) -> Value {
    steps.iter().rev().fold(Object::new().into(), |inner, step| match step {
        Step::Key(name, _) => object([(name, inner)]).into(),
        Step::Index(_) => inner,
    })
}

fn containing(step: &Step, inner: Object) -> Object {
    match step {
        Step::Key(name, _) => object([
            ("type", "object".into()),
            ("required", vec![Value::from(name.as_str())].into()),
            ("properties", object([(name, inner.into())]).into()),
        ]),
        Step::Index(index) => {
            let items: Vec<Value> =
                std::iter::repeat_n(true.into(), *index).chain([inner.into()]).collect();
            object([
                ("type", "array".into()),
                ("minItems", (items.len() as u64).into()),
                ("prefixItems", items.into()),
            ])
        }
    }
}

fn compares(comparison: Comparison, literal: &Value) -> Option<Object> {
    let keyword = match comparison {
        _ if !is_json(literal) => return None,
        Comparison::Equal => return Some(object([("const", literal.clone())])),
        Comparison::NotEqual => return compares(Comparison::Equal, literal).map(not),
        Comparison::Less => "exclusiveMaximum",
        Comparison::LessOrEqual => "maximum",
        Comparison::Greater => "exclusiveMinimum",
        Comparison::GreaterOrEqual => "minimum",
    };
    Some(both(of_type("number"), bound(keyword, Number::of(literal)?)))
}

/// What is not a table has no keys.
fn counts(comparison: Comparison, literal: &Value) -> Option<Object> {
    let Number::Integer(count) = Number::of(literal)? else { return None };
    let at_least = |count: i128| match u64::try_from(count) {
        Ok(count @ 1..) => object([("type", "object".into()), ("minProperties", count.into())]),
        _ if count > 0 => nothing(),
        _ => Object::new(),
    };
    Some(match comparison {
        Comparison::GreaterOrEqual => at_least(count),
        Comparison::Greater => at_least(count + 1),
        Comparison::Less => not(at_least(count)),
        Comparison::LessOrEqual => not(at_least(count + 1)),
        Comparison::Equal => combine("allOf", [at_least(count), not(at_least(count + 1))]),
        Comparison::NotEqual => not(counts(Comparison::Equal, literal)?),
    })
}

/// Such a key may be null, which JSON Schema would count.
fn has_optional_keys(node: &Node) -> bool {
    node.members().iter().filter_map(Node::table).any(|table| table.required < table.fields.len())
}

/// There `"60s"` equals `"1m"`.
fn reads_text_as_time(node: &Node) -> bool {
    let types = node.types();
    !matches!(node.shape, Shape::Any) && (types.has(Type::DateTime) || types.has(Type::Duration))
}

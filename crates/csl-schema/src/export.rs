//! A schema as JSON Schema 2020-12.

mod conditions;
mod pattern;

use config_value::{Kind, Table as Object, Value};
use diag::{Outcome, Report, Source, TextRange};

use self::pattern::Translator;
use crate::diagnostics::export::{Loss, not_exported};
use crate::eval::Judge;
use crate::model::{Check, Field, Node, Number, Shape, Table, Test, Type};
use crate::{Schema, UnknownKeys};

impl Schema {
    /// The schema as JSON Schema 2020-12, with descriptions and defaults.
    ///
    /// The result never rejects a JSON file that this schema accepts. Each rule that JSON Schema
    /// cannot state is left out with a warning; without warnings, the two accept the same files.
    ///
    /// ```
    /// let schema = csl_schema::parse("config App { port: number @min(1); }")?.check()?;
    /// let exported = schema.to_json_schema();
    /// assert!(exported.warnings.is_empty());
    /// assert_eq!(exported.value.at("properties.port.minimum")?, &1.into());
    /// # Ok::<(), csl_schema::Report>(())
    /// ```
    pub fn to_json_schema(&self) -> Outcome<Value> {
        let mut exporter = Exporter {
            source: self.source(),
            translator: Translator::new(),
            warnings: Report::new(),
        };
        let mut root = object([
            ("$schema", "https://json-schema.org/draft/2020-12/schema".into()),
            ("title", self.name().into()),
        ]);
        if let Some(description) = self.root().description() {
            root.insert("description", description);
        }
        let root = both(root, exporter.entry(self.node()));
        exporter.warnings.sort();
        Outcome { value: root.into(), warnings: exporter.warnings }
    }
}

struct Exporter<'a> {
    source: &'a Source,
    translator: Translator,
    warnings: Report,
}

impl Exporter<'_> {
    fn warn(&mut self, range: TextRange, loss: Loss) {
        self.warnings.push(not_exported(self.source.span(range), loss));
    }

    /// The root, an element or a wildcard's entry, where null reads as an empty table.
    fn entry(&mut self, node: &Node) -> Object {
        let schema = self.node(node);
        if takes_null(node) { or_null(schema) } else { schema }
    }

    /// A schema that refuses null, unless it takes anything.
    fn node(&mut self, node: &Node) -> Object {
        match &node.shape {
            Shape::String(checks) => self.primitive("string", checks),
            Shape::Number(checks) => self.primitive("number", checks),
            Shape::Boolean => of_type("boolean"),
            Shape::Literal(value) if is_json(value) => object([("const", value.clone())]),
            // JSON has no `inf` and no `nan`.
            Shape::Literal(_) if node.types().is_only(Type::Number) => nothing(),
            Shape::DateTime | Shape::Duration | Shape::Literal(_) => {
                self.warn(node.range, Loss::Time);
                of_type("string")
            }
            Shape::Table(table) => self.table(node, table),
            Shape::Array(element) => {
                object([("type", "array".into()), ("items", self.entry(element).into())])
            }
            Shape::Union(union) => {
                let choices = union
                    .members
                    .iter()
                    .map(|member| member.literal().filter(|value| is_json(value)).cloned());
                match choices.collect::<Option<Vec<Value>>>() {
                    Some(choices) => object([("enum", choices.into())]),
                    None => combine("anyOf", union.members.iter().map(|member| self.node(member))),
                }
            }
            Shape::AnyTable => of_type("object"),
            Shape::AnyArray => of_type("array"),
            Shape::Any => Object::new(),
        }
    }

    fn primitive(&mut self, json_type: &str, checks: &[Check]) -> Object {
        let is_integer = checks.iter().any(|check| matches!(check.test, Test::Integer));
        let mut schema = of_type(if is_integer { "integer" } else { json_type });
        for check in checks {
            match self.test(&check.test) {
                Ok(keywords) => schema = both(schema, keywords),
                Err(loss) => self.warn(check.range, loss),
            }
        }
        schema
    }

    /// The keywords that say just what `test` says about a value of its type.
    fn test(&self, test: &Test) -> Result<Object, Loss> {
        let pattern = match test {
            Test::Integer => return Err(Loss::Integer),
            Test::Float => return Err(Loss::Float),
            Test::Range(min, max) => {
                let bounds = [("minimum", min), ("maximum", max)]
                    .map(|(keyword, limit)| limit.map(|limit| bound(keyword, limit)));
                return Ok(bounds.into_iter().flatten().fold(Object::new(), both));
            }
            Test::Length(min, max) => {
                let bounds = [("minLength", *min, 0), ("maxLength", *max, usize::MAX)].into_iter();
                return Ok(bounds
                    .filter(|(_, limit, none)| limit != none)
                    .map(|(keyword, limit, _)| (keyword, limit as u64))
                    .collect());
            }
            Test::Pattern(regex) | Test::Format(_, regex) => {
                self.translator.translate(regex.as_str()).ok_or(Loss::Pattern)?
            }
            Test::StartsWith(part) => format!("^{}", pattern::escape(part)),
            Test::EndsWith(part) => format!("{}$", pattern::escape(part)),
            Test::Contains(part) => pattern::escape(part),
        };
        Ok(object([("pattern", pattern.into())]))
    }

    fn table(&mut self, node: &Node, table: &Table) -> Object {
        let mut schema = of_type("object");
        let mut properties = Object::new();
        for field in &table.fields {
            // Null on a declared key counts as absent.
            let value = self.node(&field.node);
            properties.insert(
                &*field.name,
                self.describe(field, if field.is_required { value } else { or_null(value) }),
            );
        }
        if !properties.is_empty() {
            schema.insert("properties", properties);
        }
        let required: Vec<Value> = table
            .fields
            .iter()
            .filter(|field| field.is_required)
            .map(|field| (*field.name).into())
            .collect();
        if !required.is_empty() {
            schema.insert("required", required);
        }
        let others = table.wildcard.as_ref().map(|wildcard| {
            let value = self.entry(&wildcard.node);
            self.describe(wildcard, value)
        });
        schema.insert("additionalProperties", others.map_or(false.into(), Value::from));
        let constraints = self.constraints(node, table);
        if constraints.is_empty() { schema } else { both(schema, combine("allOf", constraints)) }
    }

    fn describe(&mut self, field: &Field, schema: Object) -> Object {
        let mut described = Object::new();
        let deprecation =
            field.deprecation.iter().filter(|deprecation| !deprecation.text.is_empty());
        let paragraphs: Vec<String> = field
            .description
            .iter()
            .cloned()
            .chain(deprecation.map(|deprecation| format!("Deprecated: {}", deprecation.text)))
            .collect();
        if !paragraphs.is_empty() {
            described.insert("description", paragraphs.join("\n\n"));
        }
        let mut described = both(described, schema);
        match field.default.as_ref().map(|default| as_json(default).ok_or(default.span().range())) {
            Some(Ok(default)) => drop(described.insert("default", default)),
            Some(Err(range)) => self.warn(range, Loss::Default),
            None => {}
        }
        if field.deprecation.is_some() {
            described.insert("deprecated", true);
        }
        described
    }
}

fn takes_null(node: &Node) -> bool {
    Judge::new(UnknownKeys::Error).accepts(node, &Value::default())
}

/// Whether a literal is one that JSON has, and compares as the schema does.
fn is_json(literal: &Value) -> bool {
    match literal.kind() {
        Kind::Float(float) => float.is_finite(),
        kind => matches!(kind, Kind::Bool(_) | Kind::Integer(_) | Kind::String(_)),
    }
}

fn as_json(default: &Value) -> Option<Value> {
    match default.kind() {
        Kind::DateTime(moment) => Some(moment.as_str().into()),
        Kind::Duration(length) => Some(length.as_str().into()),
        Kind::Array(elements) => {
            elements.iter().map(as_json).collect::<Option<Vec<_>>>().map(Value::from)
        }
        _ => is_json(default).then(|| default.clone()),
    }
}

/// A keyword such as `minimum`. Every JSON number is on one side of an infinite limit.
fn bound(keyword: &str, limit: Number) -> Object {
    let is_lower = keyword.ends_with("inimum");
    match limit {
        Number::Float(float) if float.is_infinite() && is_lower == (float < 0.0) => Object::new(),
        Number::Float(float) if !float.is_finite() => nothing(),
        _ => object([(keyword, limit.to_kind().into())]),
    }
}

fn object<const N: usize>(entries: [(&str, Value); N]) -> Object {
    entries.into_iter().collect()
}

fn of_type(json_type: &str) -> Object {
    object([("type", json_type.into())])
}

fn not(schema: Object) -> Object {
    object([("not", schema.into())])
}

fn nothing() -> Object {
    not(Object::new())
}

fn combine(keyword: &str, schemas: impl IntoIterator<Item = Object>) -> Object {
    object([(keyword, schemas.into_iter().map(Value::from).collect::<Vec<_>>().into())])
}

/// What both schemas accept. `b` must not have `properties` unless `a` only describes.
fn both(mut a: Object, b: Object) -> Object {
    if b.keys().all(|keyword| a.get(keyword.as_str()).is_none()) {
        return a.into_iter().chain(b).collect();
    }
    match a.get_mut("allOf").map(Value::kind_mut) {
        Some(Kind::Array(schemas)) => schemas.push(b.into()),
        _ => drop(a.insert("allOf", vec![Value::from(b)])),
    }
    a
}

/// Editors give the best completions for a schema that stays flat, so `anyOf` is the last resort.
fn or_null(mut schema: Object) -> Object {
    if schema.get("not").or(schema.get("const")).is_some() {
        return combine("anyOf", [schema, of_type("null")]);
    }
    if let Some(rules) = schema.remove("allOf") {
        schema.insert("if", not(of_type("null")));
        schema.insert("then", Object::from_iter([rules]));
    }
    for (keyword, value) in schema.iter_mut() {
        match (keyword.as_str(), value.kind_mut()) {
            ("type", kind) => *kind = vec![Value::from(kind.clone()), "null".into()].into(),
            ("enum", Kind::Array(choices)) => choices.push(Value::default()),
            ("anyOf", Kind::Array(schemas)) => schemas.push(of_type("null").into()),
            _ => {}
        }
    }
    schema
}

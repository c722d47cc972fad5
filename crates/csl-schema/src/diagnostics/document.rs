//! Mistakes in a document. No message here quotes one of its values.

use config_value::{Key, Kind, Path, Value};
use diag::{Diagnostic, Source, Span};

use super::any_of;
use crate::model::{
    Check, Constraint, Deprecation, Fault, Field, Node, Number, Subset, Test, Type, Types, type_of,
};
use crate::words;

const RULE: &str = "the schema's rule";

/// Up to this many keys are listed as advice.
const LISTED_KEYS: usize = 12;

/// " in `server`", or nothing at the root.
fn within(table: &Path) -> String {
    if table.steps().is_empty() { String::new() } else { format!(" in `{table}`") }
}

/// The opening brace stands for a table type, which may fill the page.
fn rule_of(node: &Node, schema: &Source) -> Span {
    let text = schema.slice(node.range);
    let first_line = text.bytes().take(400).position(|byte| matches!(byte, b'\n' | b'\r'));
    let length = first_line.map_or(text.len(), |end| {
        text[..end].split("//").next().unwrap_or_default().trim_end().len()
    });
    schema.span(node.range.start()..node.range.start() + length)
}

pub(crate) fn wrong_value(
    value: &Value,
    path: &Path,
    node: &Node,
    has_shape: bool,
    nearest: Option<&str>,
    schema: &Source,
) -> Diagnostic {
    let (subject, wanted) = (path.describe(), words::wanted(node));
    let error = if has_shape {
        Diagnostic::error("schema::wrong-value", format!("{subject} must be {wanted}"))
    } else if value.as_loose_str().is_some() {
        Diagnostic::error("schema::wrong-type", format!("{subject} must be {wanted}"))
    } else {
        let found = type_of(value).map_or(value.kind().describe(), Type::noun);
        Diagnostic::error("schema::wrong-type", format!("{subject} must be {wanted}, not {found}"))
    };
    let error = error.at(value.span().clone()).with_label(rule_of(node, schema), RULE);
    match (nearest, advice_on_type(value, node)) {
        (Some(nearest), _) => error.with_suggestion(nearest),
        (None, Some(advice)) => error.with_help(advice),
        (None, None) => error,
    }
}

fn advice_on_type(value: &Value, node: &Node) -> Option<&'static str> {
    let wanted: Types = node
        .unlike_members()
        .iter()
        .filter(|member| member.literal().is_none())
        .map(Node::types)
        .collect();
    let is_text = value.as_str().is_some();
    match value.kind() {
        Kind::Null | Kind::Table(_) | Kind::Array(_) => None,
        Kind::String(text)
            if !value.is_loose()
                && wanted.has(Type::Number)
                && Number::from_loose(text).is_some() =>
        {
            Some("a number is written without quotes")
        }
        _ if wanted.has(Type::Duration) => {
            value.to_duration().err().map(|mismatch| mismatch.help())
        }
        _ if wanted.has(Type::DateTime) => {
            value.to_date_time().err().map(|mismatch| mismatch.help())
        }
        _ if wanted.has(Type::Boolean) && is_text => {
            Some("write `true` or `false`, without quotes")
        }
        _ if !is_text && (wanted.has(Type::String) || node.types().is_only(Type::String)) => {
            Some("to make it a string, put it in quotes")
        }
        _ if wanted.has(Type::Array) && !value.is_loose() => {
            Some("a list of one is written in brackets too")
        }
        _ => None,
    }
}

pub(crate) fn failed_annotations(
    place: Span,
    path: &Path,
    checks: &[&Check],
    schema: &Source,
) -> Diagnostic {
    let message = format!("{} must {}", path.describe(), words::demands(checks.iter().copied()));
    checks
        .iter()
        .fold(Diagnostic::error("schema::failed-annotation", message).at(place), |error, check| {
            with_check(error, check, schema)
        })
}

fn with_check(error: Diagnostic, check: &Check, schema: &Source) -> Diagnostic {
    let error = error.with_label(schema.span(check.range), RULE);
    match check.test {
        Test::Format(format, _) => error.with_help(format.advice()),
        Test::Integer => error.with_help("write it without a point or an exponent"),
        Test::Float => error.with_help("write it with a point, as in `3.0`"),
        _ => error,
    }
}

/// `meant` is the nearest declared key, with whether it is mandatory and missing.
pub(crate) fn unknown_key(
    key: &Key,
    table: &Path,
    declared: &Node,
    meant: Option<(&Field, bool)>,
    schema: &Source,
) -> Diagnostic {
    let message = format!("unknown key `{}`{}", key.as_str(), within(table));
    let error = Diagnostic::error("schema::unknown-key", message).at(key.span().clone());
    if let Some((field, is_missing)) = meant {
        let label =
            if is_missing { "this mandatory key is missing" } else { "the nearest declared key" };
        return error.with_label(schema.span(field.range), label).with_suggestion(&*field.name);
    }
    let error = error.with_label(rule_of(declared, schema), "not declared in this table");
    match declared.table().map_or(&[][..], |table| &table.fields) {
        [] => error.with_help("the schema allows no keys here"),
        fields if fields.len() <= LISTED_KEYS => error.with_help(format!(
            "a key here is {}",
            any_of(fields.iter().map(|field| &*field.name))
        )),
        _ => error,
    }
}

/// Adds the value that tells tables apart, and that no member of the union has.
pub(crate) fn with_unknown_tag(error: Diagnostic, tag: &Value) -> Diagnostic {
    error.with_label(tag.span().clone(), "no member of the union has this")
}

pub(crate) fn repeated_key(place: Span, path: &Path, first: Span) -> Diagnostic {
    Diagnostic::error("schema::repeated-key", format!("`{path}` is set twice, in two spellings"))
        .at(place)
        .with_label(first, "also set here")
}

/// `null` is what the document has in its place, if anything.
pub(crate) fn missing_key(
    place: Span,
    path: &Path,
    field: &Field,
    null: Option<&Value>,
    schema: &Source,
) -> Diagnostic {
    let error = Diagnostic::error("schema::missing-key", format!("missing key `{path}`"))
        .at(place)
        .with_label(schema.span(field.range), "declared as mandatory")
        .with_help(format!("set it to {}", words::wanted(&field.node)));
    null.into_iter()
        .fold(error, |error, null| error.with_label(null.span().clone(), "null counts as absent"))
}

pub(crate) fn deprecated(
    place: Span,
    path: &Path,
    deprecation: &Deprecation,
    schema: &Source,
) -> Diagnostic {
    let reason = deprecation.text.split_whitespace().collect::<Vec<_>>().join(" ");
    let colon = if reason.is_empty() { "" } else { ": " };
    Diagnostic::warning("schema::deprecated", format!("`{path}` is deprecated{colon}{reason}"))
        .at(place)
        .with_label(schema.span(deprecation.range), RULE)
}

pub(crate) fn failed_constraint(
    place: &Span,
    other: Option<&Span>,
    table: &Path,
    constraint: &Constraint,
    fault: Option<Fault>,
    schema: &Source,
) -> Diagnostic {
    let error =
        Diagnostic::error("schema::failed-constraint", words::violation(&constraint.rule, table))
            .at(place.clone())
            .with_label(other.cloned().unwrap_or_default(), "also involved");
    let error = with_constraint(error, constraint, schema);
    match fault {
        Some(Fault::DivisionByZero) => error.with_note("it fails because it divides by zero"),
        Some(Fault::Overflow) => error.with_note("it fails because its arithmetic overflows"),
        None => error,
    }
}

fn with_constraint(error: Diagnostic, constraint: &Constraint, schema: &Source) -> Diagnostic {
    let error = error.with_label(schema.span(constraint.range), RULE);
    constraint
        .description
        .iter()
        .fold(error, |error, description| error.with_note(description.replace('\n', " ")))
}

pub(crate) fn invalid_key(key: &Key, table: &Path, check: &Check, schema: &Source) -> Diagnostic {
    let message =
        format!("the key `{}`{} must {}", key.as_str(), within(table), words::demands([check]));
    with_check(
        Diagnostic::error("schema::invalid-key", message).at(key.span().clone()),
        check,
        schema,
    )
}

pub(crate) fn not_in_subset(
    element: &Value,
    path: &Path,
    table: &Path,
    subset: &Subset,
    constraint: &Constraint,
    schema: &Source,
) -> Diagnostic {
    let message = format!("`{path}` is not in {}", words::subset_target(subset, table));
    with_constraint(
        Diagnostic::error("schema::not-in-subset", message).at(element.span().clone()),
        constraint,
        schema,
    )
}

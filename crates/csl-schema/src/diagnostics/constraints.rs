//! Mistakes inside a constraint.

use config_value::{Path, Value};
use diag::{Diagnostic, Span};

use super::any_of;
use crate::ast::Segment;
use crate::model::{KeyPath, Type, Types};
use crate::words::{full_path, literal};

fn name_of(path: &KeyPath) -> Path {
    full_path(&Path::default(), path)
}

pub(crate) fn undeclared_key(place: Span, name: &str, nearest: Option<&str>) -> Diagnostic {
    Diagnostic::warning(
        "schema::undeclared-key",
        format!("`{name}` is named in a constraint but not declared"),
    )
    .at(place)
    .with_note("files may have it, with any value")
    .with_help("declare it, with `?` if it is optional")
    .with_suggestion(nearest)
}

pub(crate) fn out_of_scope(place: Span, name: &str, declared: Span) -> Diagnostic {
    Diagnostic::error("schema::out-of-scope", format!("`{name}` belongs to an enclosing table"))
        .at(place)
        .with_label(declared, "declared here")
        .with_help(
            "a constraint sees only its own table and those inside it; move it out to that table",
        )
}

pub(crate) fn dashed_key(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("schema::dashed-key", format!("`{name}` needs backticks in an expression"))
        .at(place)
        .with_suggestion(format!("`{name}`").as_str())
        .with_help("put the key in backticks or, to subtract, put spaces around the `-`")
}

pub(crate) fn dead_end(place: Span, parent: &KeyPath, next: &Segment) -> Diagnostic {
    let (name, types) = (name_of(parent), parent.types);
    let lacks = if matches!(next, Segment::Key(_)) { "keys" } else { "elements" };
    let error = Diagnostic::error(
        "schema::invalid-path",
        format!("`{name}` is {types}, so it has no {lacks}"),
    )
    .at(place);
    if types.has(Type::Array) {
        return error.with_help(
            "pick an element with `[0]`, or move the constraint into the elements' table",
        );
    }
    error
}

pub(crate) fn unknown_function(
    place: Span,
    name: &str,
    nearest: Option<&str>,
    all: &[&str],
) -> Diagnostic {
    Diagnostic::error("schema::unknown-function", format!("unknown function `{name}`"))
        .at(place)
        .with_help(format!("use {}", any_of(all.iter().copied())))
        .with_suggestion(nearest)
}

pub(crate) fn function_arguments(
    place: Span,
    name: &str,
    problem: &str,
    example: &str,
) -> Diagnostic {
    Diagnostic::error("schema::wrong-arguments", format!("`{name}` {problem}"))
        .at(place)
        .with_help(format!("write it like `{example}`"))
}

pub(crate) fn unknown_property(place: Span, name: &str, array: &KeyPath) -> Diagnostic {
    Diagnostic::error(
        "schema::unknown-property",
        format!("the elements of `{}` have no key `{name}`", name_of(array)),
    )
    .at(place)
}

pub(crate) fn whole_tables(place: Span) -> Diagnostic {
    Diagnostic::lint("schema::whole-tables", "this `subset` compares whole tables")
        .at(place)
        .with_help("list the keys that identify an element, as in `subset(a, b, [id])`")
}

pub(crate) fn deprecation_in_condition(place: Span) -> Diagnostic {
    Diagnostic::lint("schema::always-true", "`@deprecated` in a constraint is always true")
        .at(place)
        .with_help("to warn about a key, put it on the key's declaration")
}

pub(crate) fn not_a_literal(place: Span) -> Diagnostic {
    type_mistake(place, "a list may hold only literals".to_owned())
}

pub(crate) fn not_a_condition(place: Span, found: Types) -> Diagnostic {
    type_mistake(place, format!("expected a condition, found {found}"))
        .with_help("compare it with something")
}

pub(crate) fn cannot_compare(place: Span, left: Types, right: Types) -> Diagnostic {
    let error = type_mistake(place, format!("cannot compare {left} with {right}"));
    match left | right {
        both if both.has(Type::Duration) && both.has(Type::Number) => {
            error.with_help("a duration has a unit, as in `10s`")
        }
        both if both.has(Type::String) && !both.has(Type::Table) && !both.has(Type::Array) => {
            error.with_help("only strings are written in quotes")
        }
        _ => error,
    }
}

pub(crate) fn property_never_agrees(place: Span, name: &str, [from, to]: [Types; 2]) -> Diagnostic {
    type_mistake(place, format!("`{name}` is {from} in one array and {to} in the other"))
}

pub(crate) fn cannot_order(place: Span, types: Types) -> Diagnostic {
    type_mistake(place, format!("{types} is neither less nor more than another"))
        .with_help("use `==` or `!=`")
}

pub(crate) fn cannot_calculate(place: Span, operator: &str, operands: &[Types]) -> Diagnostic {
    let operands: Vec<String> = operands.iter().map(Types::to_string).collect();
    type_mistake(place, format!("`{operator}` does not apply to {}", operands.join(" and ")))
}

fn type_mistake(place: Span, message: String) -> Diagnostic {
    Diagnostic::error("schema::mismatched-types", message).at(place)
}

pub(crate) fn impossible_choice(value: &Value, key: &KeyPath, declared: Span) -> Diagnostic {
    Diagnostic::warning(
        "schema::impossible-choice",
        format!("`{}` can never be `{}`", name_of(key), literal(value)),
    )
    .at(value.span().clone())
    .with_label(declared, "its choices")
}

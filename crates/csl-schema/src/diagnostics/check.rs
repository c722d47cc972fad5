//! Mistakes in a schema's declarations, and constraints that no file can meet.

use diag::{Diagnostic, Span};
use regex_syntax::ast::ErrorKind;

use super::any_of;
use crate::model::{Format, Type};

pub(crate) fn several_configs<'a>(
    second: Span,
    names: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    Diagnostic::error(
        "schema::several-configs",
        "the schema has several `config` blocks, and none was chosen",
    )
    .at(second)
    .with_help(format!("choose {} by name", any_of(names)))
}

pub(crate) fn unknown_config<'a>(
    file: Span,
    name: &str,
    names: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    Diagnostic::error(
        "schema::unknown-config",
        format!("the schema has no `config` block named `{name}`"),
    )
    .at(file)
    .with_help(format!("choose {}", any_of(names)))
}

pub(crate) fn duplicate_config(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error(
        "schema::duplicate-config",
        format!("there are two `config` blocks named `{name}`"),
    )
    .at(place)
    .with_label(first, "the first")
}

pub(crate) fn duplicate_key(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("schema::duplicate-key", format!("`{name}` is declared twice"))
        .at(place)
        .with_label(first, "first declared here")
}

pub(crate) fn duplicate_constraints(place: Span, first: Span) -> Diagnostic {
    Diagnostic::error(
        "schema::duplicate-constraints",
        "a table may have only one `constraints` block",
    )
    .at(place)
    .with_label(first, "move the constraints into this one")
}

pub(crate) fn unknown_type(place: Span, name: &str, nearest: Option<&str>) -> Diagnostic {
    let error =
        Diagnostic::error("schema::unknown-type", format!("unknown type `{name}`")).at(place);
    match name {
        "int" | "integer" => error.with_suggestion("number @int"),
        "float" | "double" => error.with_suggestion("number"),
        "any" | "object" | "table" | "array" => {
            error.with_help("write `any{}` for any table, or `any[]` for any array")
        }
        _ => error
            .with_help(format!(
                "use {}, or put a literal in quotes",
                any_of(Type::PRIMITIVES.map(Type::name))
            ))
            .with_suggestion(nearest),
    }
}

pub(crate) fn redundant_literal(literal: Span, ty: Type, primitive: Span) -> Diagnostic {
    Diagnostic::error(
        "schema::redundant-literal",
        format!("a union cannot have both `{ty}` and a {ty} literal"),
    )
    .at(literal)
    .with_label(primitive, format!("this is every {ty}"))
    .with_help("remove one of the two")
}

pub(crate) fn invalid_default(name: &str, fault: &Diagnostic) -> Diagnostic {
    let error = Diagnostic::error(
        "schema::invalid-default",
        format!("the default of `{name}` does not fit its type"),
    )
    .at(fault.span().clone())
    .with_primary_label(fault.message());
    fault.help().into_iter().fold(error, Diagnostic::with_help)
}

pub(crate) fn unused_default(place: Span) -> Diagnostic {
    Diagnostic::warning("schema::unused-default", "the default of a wildcard is never used")
        .at(place)
        .with_help("declare the keys that have a default by name")
}

pub(crate) fn unknown_annotation(place: Span, name: &str, nearest: Option<&str>) -> Diagnostic {
    Diagnostic::error("schema::unknown-annotation", format!("unknown annotation `@{name}`"))
        .at(place)
        .with_suggestion(nearest.map(|nearest| format!("@{nearest}")).as_deref())
}

pub(crate) fn annotation_arguments(place: Span, name: &str, example: &str) -> Diagnostic {
    Diagnostic::error("schema::wrong-arguments", format!("wrong arguments for `@{name}`"))
        .at(place)
        .with_help(format!("write it like `{example}`"))
}

pub(crate) fn misapplied_annotation(
    place: Span,
    name: &str,
    subject: Type,
    found: &str,
) -> Diagnostic {
    let error = Diagnostic::error(
        "schema::misapplied-annotation",
        format!("`@{name}` applies to {}, not to {found}", subject.noun()),
    )
    .at(place);
    match name {
        "min" | "max" if found == Type::String.noun() => {
            error.with_help(format!("for a length, use `@{name}_length`"))
        }
        "min" | "max" | "range"
            if found == Type::Duration.noun() || found == Type::DateTime.noun() =>
        {
            error.with_help("compare it in a `validate` constraint instead")
        }
        _ => error,
    }
}

pub(crate) fn deprecation_inside_type(place: Span) -> Diagnostic {
    Diagnostic::error(
        "schema::misplaced-annotation",
        "`@deprecated` applies to a key, not to a part of its type",
    )
    .at(place)
    .with_help("move it to the end of the declaration")
}

pub(crate) fn deprecated_twice(place: Span, first: Span) -> Diagnostic {
    Diagnostic::error("schema::misplaced-annotation", "the key is deprecated twice")
        .at(place)
        .with_label(first, "first here")
}

pub(crate) fn late_annotation(place: Span, name: &str, follows_deprecation: bool) -> Diagnostic {
    let previous = if follows_deprecation { "`@deprecated`" } else { "the default" };
    Diagnostic::error("schema::misplaced-annotation", format!("`@{name}` cannot follow {previous}"))
        .at(place)
        .with_help("put it directly after the type that it applies to")
}

pub(crate) fn empty_range(place: Span, other: Option<Span>) -> Diagnostic {
    let error = |message| Diagnostic::error("schema::empty-range", message).at(place);
    match other {
        Some(other) => {
            error("no value can pass both of these annotations").with_label(other, "the other one")
        }
        None => {
            error("the lower bound is above the upper").with_help("the lower bound comes first")
        }
    }
}

pub(crate) fn unknown_format(place: Span, name: &str, nearest: Option<&str>) -> Diagnostic {
    Diagnostic::error("schema::unknown-format", format!("unknown format `{name}`"))
        .at(place)
        .with_help(format!("use {}, or a `@regex`", any_of(Format::ALL.map(Format::name))))
        .with_suggestion(nearest)
}

/// Without a syntax error, the pattern was too large to compile.
pub(crate) fn invalid_pattern(place: Span, cause: Option<regex_syntax::Error>) -> Diagnostic {
    let reason = match cause {
        Some(regex_syntax::Error::Parse(error)) => match error.kind() {
            ErrorKind::UnsupportedLookAround => {
                "look-ahead and look-behind are not supported".to_owned()
            }
            ErrorKind::UnsupportedBackreference => "back-references are not supported".to_owned(),
            other => other.to_string(),
        },
        Some(regex_syntax::Error::Translate(error)) => error.kind().to_string(),
        _ => "it compiles to more than the limit of 10 MiB".to_owned(),
    };
    Diagnostic::error("schema::invalid-pattern", format!("invalid pattern: {reason}"))
        .at(place)
        .with_help("patterns have the syntax of Rust's regex crate: https://docs.rs/regex")
}

pub(crate) fn unchecked_content(place: Span, is_table: bool) -> Diagnostic {
    let (written, better) =
        if is_table { ("any{}", "{ *: string; }") } else { ("any[]", "string[]") };
    Diagnostic::lint("schema::unchecked-content", format!("nothing inside `{written}` is checked"))
        .at(place)
        .with_help(format!("if you know what belongs there, say so, as in `{better}`"))
}

pub(crate) fn never_met(constraint: Span) -> Diagnostic {
    Diagnostic::lint("schema::never-met", "this constraint can never be met")
        .at(constraint)
        .with_help("if it asks for a mandatory key to be absent, make that key optional with `?`")
}

/// `is_certain` is whether every file has the table that the constraints are about.
pub(crate) fn contradiction(key: &str, mut constraints: Vec<Span>, is_certain: bool) -> Diagnostic {
    let message = format!("these constraints force `{key}` to be both present and absent");
    let problem = if is_certain {
        Diagnostic::error("schema::contradiction", message).with_note("no file can meet them all")
    } else {
        Diagnostic::lint("schema::contradiction", message)
            .with_note("no file that has their table can meet them all")
    };
    let problem = problem
        .at(constraints.pop().unwrap_or_default())
        .with_primary_label("cannot hold with the rest");
    constraints
        .into_iter()
        .fold(problem, |problem, other| problem.with_label(other, "also involved"))
}

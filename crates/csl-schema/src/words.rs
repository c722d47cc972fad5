//! A schema's rules in plain words, for messages and documentation alike.

mod conditions;
mod phrase;

use config_value::{Kind, Path, Value};
use diag::syntax::join_with_or;

pub(crate) use self::conditions::{sentence, subset_target, violation};
pub(crate) use self::phrase::{Phrase, Piece, code, phrase};
use crate::model::{Check, KeyPath, Node, Shape, Step, Test};

/// A message names up to this many members of a union, or keys of a table.
const LISTED: usize = 8;

/// A constraint's path, from the root of the document.
pub(crate) fn full_path(table: &Path, path: &KeyPath) -> Path {
    let steps = path.steps.iter().map(|step| match step {
        Step::Key(name, _) => config_value::Step::Key(name.into()),
        Step::Index(index) => config_value::Step::Index(*index),
    });
    table.steps().iter().cloned().chain(steps).collect()
}

/// A literal of the schema, on one line.
pub(crate) fn literal(value: &Value) -> String {
    match value.kind() {
        Kind::String(text) => quoted(text),
        Kind::Array(elements) => {
            format!("[{}]", elements.iter().map(literal).collect::<Vec<_>>().join(", "))
        }
        Kind::Bool(value) => value.to_string(),
        _ => {
            value.span().source().map_or("", |source| source.slice(value.span().range())).to_owned()
        }
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", on_one_line(&text.replace('\\', r"\\").replace('"', "\\\"")))
}

fn on_one_line(text: &str) -> String {
    let shown = |character: char| match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ if character.is_control() => format!(r"\u{:04X}", u32::from(character)),
        _ => character.to_string(),
    };
    text.chars().map(shown).collect()
}

/// A choice between types as the language writes it, with `table` for a table's keys.
pub(crate) fn type_text<'a>(members: impl IntoIterator<Item = &'a Node>) -> String {
    let mut seen = foldhash::HashSet::default();
    let texts = members.into_iter().map(member_text).filter(|text| seen.insert(text.clone()));
    texts.collect::<Vec<_>>().join(" | ")
}

fn member_text(node: &Node) -> String {
    match &node.shape {
        Shape::Literal(value) => literal(value),
        Shape::Array(element) => match type_text(element.members()) {
            text if element.members().len() > 1 && text.contains(" | ") => format!("({text})[]"),
            text => text + "[]",
        },
        Shape::AnyTable => "any{}".to_owned(),
        Shape::AnyArray => "any[]".to_owned(),
        Shape::Any => "any".to_owned(),
        _ => node.types().iter().map(|ty| ty.name()).collect(),
    }
}

/// What sort of type `node` is: "a table", "a literal".
pub(crate) fn kind(node: &Node) -> String {
    match &node.shape {
        Shape::Literal(_) => "a literal".to_owned(),
        Shape::AnyTable | Shape::AnyArray => format!("`{}`", member_text(node)),
        _ => node.types().to_string(),
    }
}

/// What a value must be: "a number that is at least 1 or `"auto"`".
pub(crate) fn wanted(node: &Node) -> String {
    let members = node.members();
    let is_table_among_others =
        node.unlike_members().iter().filter(|member| member.table().is_some()).take(2).count() > 1;
    let mut listed: Vec<String> = members
        .iter()
        .take(LISTED)
        .map(|member| one_wanted(member, is_table_among_others))
        .collect();
    listed.dedup();
    match members.len().saturating_sub(LISTED) {
        0 => {}
        1 => listed.push(one_wanted(&members[LISTED], is_table_among_others)),
        more => listed.push(format!("one of {more} others")),
    }
    join_with_or(&listed)
}

fn one_wanted(node: &Node, tells_tables_apart: bool) -> String {
    match &node.shape {
        Shape::Literal(value) => format!("`{}`", literal(value)),
        Shape::String(checks) | Shape::Number(checks) if !checks.is_empty() => {
            format!(
                "{} ({})",
                node.types(),
                Phrase::join(checks.iter().map(|check| limit(&check.test)), ", ")
            )
        }
        Shape::Array(element) if element.members().len() == 1 && element.literal().is_none() => {
            element.types().iter().take(1).map(|ty| format!("an array of {ty}s")).collect()
        }
        Shape::Table(table) if tells_tables_apart => {
            let tag =
                table.fields.iter().find_map(|field| Some((&field.name, field.node.literal()?)));
            let required = table.fields.iter().filter(|field| field.is_required);
            match (tag, required.chain(&table.fields).next()) {
                (Some((name, tag)), _) => format!("a table whose `{name}` is `{}`", literal(tag)),
                (None, Some(field)) => format!("a valid table of the kind with `{}`", field.name),
                (None, None) => "a valid table".to_owned(),
            }
        }
        _ => node.types().to_string(),
    }
}

/// What follows "must": "be at least 1 and an integer".
pub(crate) fn demands<'a>(checks: impl IntoIterator<Item = &'a Check>) -> Phrase {
    let mut previous = "";
    let demand = |check: &Check| {
        let (verb, rest) = predicate(&check.test);
        let is_repeated = std::mem::replace(&mut previous, verb.plain) == verb.plain;
        if is_repeated { rest } else { phrase![verb.plain, " ", rest] }
    };
    Phrase::join(checks.into_iter().map(demand), " and ")
}

/// A test without a subject: "at least 1", "starts with `/`".
pub(crate) fn limit(test: &Test) -> Phrase {
    match predicate(test) {
        (Verb { plain: "be", .. }, rest) => rest,
        (verb, rest) => phrase![verb.singular, " ", rest],
    }
}

struct Verb {
    plain: &'static str,
    singular: &'static str,
}

fn predicate(test: &Test) -> (Verb, Phrase) {
    let with_text =
        |plain, singular, text: &str| (Verb { plain, singular }, code(on_one_line(text)));
    let characters = |count: &usize| {
        if *count == 1 { "1 character long".to_owned() } else { format!("{count} characters long") }
    };
    let being = match test {
        Test::Pattern(pattern) => return with_text("match", "matches", pattern.as_str()),
        Test::StartsWith(part) => return with_text("start with", "starts with", part),
        Test::EndsWith(part) => return with_text("end with", "ends with", part),
        Test::Contains(part) => return with_text("contain", "contains", part),
        Test::Range(Some(min), Some(max)) => format!("between {min} and {max}"),
        Test::Range(Some(min), None) => format!("at least {min}"),
        Test::Range(None, Some(max)) => format!("at most {max}"),
        Test::Range(None, None) => "a number".to_owned(),
        Test::Integer => "an integer".to_owned(),
        Test::Float => "a float".to_owned(),
        Test::Length(min, max) if min == max => format!("exactly {}", characters(min)),
        Test::Length(min, usize::MAX) => format!("at least {}", characters(min)),
        Test::Length(_, max) => format!("at most {}", characters(max)),
        Test::Format(format, _) => format.noun().to_owned(),
    };
    (Verb { plain: "be", singular: "is" }, being.into())
}

//! Completion, hover and go-to-definition inside `$( )`.

use diag::editor::{Completion, Hover, Role};
use diag::{Span, TextRange};
use foldhash::HashSet;

use crate::ast::{Document, Kind, NodeId, fold};
use crate::eval::Expansions;
use crate::eval::macros::{MACROS, Operation};
use crate::eval::navigate::{Navigator, Queries};
use crate::eval::reference::{self, PLAIN_TEXT_PREFIX, Target};

pub(super) fn completions(document: &Document, offset: usize) -> Option<Vec<Completion>> {
    let holder = holder_at(document, offset)?;
    let before = document.first_source().slice(document[holder].value.range.start()..offset);
    let (_, typed) = before.rsplit_once("$(")?;
    if typed.contains([')', '\n', '\r'])
        || document.written_value(holder).starts_with(PLAIN_TEXT_PREFIX)
    {
        return None;
    }
    let replacing = |word: &str| TextRange::new(offset - word.len(), offset);
    if let Some((_, name)) = typed.split_once("::") {
        let complete = |&(known, operation): &(&str, Operation)| {
            Completion::new(known, Role::Function, replacing(name))
                .with_description(describe(operation))
        };
        return (!name.contains(' ')).then(|| MACROS.iter().map(complete).collect());
    }

    let alternative =
        typed.rsplit(['|', ';']).next()?.trim_start_matches(['@', '&', '#', '!', ' ']);
    if alternative.starts_with('~') {
        return None;
    }
    let (steps, word) =
        alternative.split_at(alternative.rfind(['/', '\\']).map_or(0, |slash| slash + 1));
    let section = if steps.is_empty() {
        document.current_section(holder)
    } else {
        follow(document, holder, steps)?
    };
    Some(next_steps(document, section, replacing(word)))
}

fn next_steps(document: &Document, section: NodeId, replaces: TextRange) -> Vec<Completion> {
    let mut seen = HashSet::default();
    let mut completions = Vec::new();
    for (kind, role) in [(Kind::Attribute, Role::Property), (Kind::Section, Role::Namespace)] {
        let names = document.children(section, kind).iter().map(|&child| document.name(child));
        let names = names.filter(|name| !name.is_empty() && seen.insert((kind, fold(name))));
        completions.extend(
            names.map(|name| Completion::new(format!("{}{name}", kind.prefix()), role, replaces)),
        );
    }
    if document[section].parent.is_some() {
        completions
            .push(Completion::new("..", Role::Namespace, replaces).with_detail("the parent"));
    }
    completions
}

fn describe(operation: Operation) -> &'static str {
    match operation {
        Operation::String => "The value, or `dflt` if it is empty.",
        Operation::Int => "The value, or else `dflt`, as an integer of 32 bits.",
        Operation::Long => "The value, or else `dflt`, as an integer of 64 bits.",
        Operation::Double => "The value, or else `dflt`, as a floating-point number.",
        Operation::Bool => "The value, or else `dflt`, as `True` or `False`.",
        Operation::DateTime => "The value, or else `dflt`, as a date and time.",
        Operation::Now => "The time in UTC, written as `fmt` says.",
    }
}

pub(super) fn hover(document: &Document, offset: usize) -> Option<Hover> {
    let Some((holder, range, target)) = reference_at(document, offset) else {
        let id = document
            .nodes_within(NodeId::ROOT)
            .find(|&id| document[id].name.range.touches(offset))?;
        let what = if document.kind(id) == Kind::Section { "section" } else { "attribute" };
        return Some(Hover::new(
            document[id].name.range,
            document.path_of(id),
            format!("The path of this {what}."),
        ));
    };
    Some(match target {
        Target::Nothing => return None,
        Target::Variable { name, required: true } => {
            Hover::new(range, name, "An environment variable, which must be set and not blank.")
        }
        Target::Variable { name, required: false } => Hover::new(
            range,
            name,
            "An environment variable. If it is not set, the reference gives empty text.",
        ),
        Target::Path(path) => match follow(document, holder, path) {
            Some(id) => Hover::new(
                range,
                declaration(document, id),
                format!("At {}.", document.path_of(id)),
            ),
            None => Hover::new(
                range,
                path,
                "Nothing in this file has this path. Another file may supply it.",
            ),
        },
    })
}

fn declaration(document: &Document, id: NodeId) -> String {
    let (name, value) = (document[id].name.range, document[id].value.range);
    let source = document.first_source();
    let assignment =
        if value == name { String::new() } else { format!("={}", source.slice(value)) };
    let body = if document.kind(id) == Kind::Section { " { … }" } else { "" };
    format!("{}{assignment}{body}", source.slice(name))
}

pub(super) fn definition(document: &Document, offset: usize) -> Option<Span> {
    let (holder, _, Target::Path(path)) = reference_at(document, offset)? else { return None };
    follow(document, holder, path).map(|id| document.name_span(id))
}

/// The node whose value the cursor is in.
fn holder_at(document: &Document, offset: usize) -> Option<NodeId> {
    let mut values =
        document.nodes_within(NodeId::ROOT).filter(|&id| !document[id].value.is_null());
    values.find(|&id| document[id].value.range.touches(offset))
}

/// The reference under the cursor, with the node that holds it and its place.
fn reference_at(document: &Document, offset: usize) -> Option<(NodeId, TextRange, Target<'_>)> {
    let holder = holder_at(document, offset)?;
    let value = document[holder].value.range;
    // Escapes move the references in the text away from where they are written, but keep their order.
    let written = reference::all(document.first_source().slice(value));
    let written = written
        .map(|it| TextRange::new(value.start() + it.range.start, value.start() + it.range.end));
    let mut pairs = written.zip(reference::all(document.written_value(holder)));
    let (range, reference) =
        pairs.find(|(range, _)| (range.start()..range.end()).contains(&offset))?;
    Some((holder, range, reference.target))
}

fn follow(document: &Document, holder: NodeId, path: &str) -> Option<NodeId> {
    let mut navigator =
        Navigator { document, expansions: &Expansions::off(), queries: &mut Queries::default() };
    navigator.follow(document.current_section(holder), path).ok()
}

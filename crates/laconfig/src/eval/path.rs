//! The syntax of navigation paths, such as `&/db[name=main]/$host | /$host`.

use std::ops::Range;

use crate::ast::Kind;

/// One way to reach a node. A path is a list of these.
pub(crate) struct Alternative<'a> {
    /// The alternative as written, for messages.
    pub text: &'a str,
    pub skip_blank: Option<Blank>,
    pub required: bool,
    pub from_root: bool,
    steps: &'a str,
}

/// When a value counts as blank.
#[derive(Clone, Copy)]
pub(crate) enum Blank {
    AsWritten,
    Expanded,
}

#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Parent,
    Named(Kind, &'a str),
    /// `None` is a position that no list has: negative, or huge.
    At(Kind, Option<usize>),
    Query(Query<'a>),
}

/// `name[text]` or `name[attribute=text]`.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub name: &'a str,
    pub attribute: Option<&'a str>,
    pub text: &'a str,
}

/// Why a path cannot be followed.
#[derive(Clone, Copy)]
pub(crate) enum Malformed {
    UnclosedBracket,
    PositionNotInteger,
    StepAfterAttribute,
}

pub(crate) fn alternatives(path: &str) -> impl Iterator<Item = Alternative<'_>> {
    split(path, ['|', ';']).map(|text| {
        let (skip_blank, rest) = match text.split_at_checked(1) {
            Some(("&", rest)) => (Some(Blank::AsWritten), rest.trim_start()),
            Some(("#", rest)) => (Some(Blank::Expanded), rest.trim_start()),
            _ => (None, text),
        };
        let steps = rest.strip_prefix('!').map_or(rest, str::trim_start);
        Alternative {
            text,
            skip_blank,
            required: rest.starts_with('!'),
            from_root: steps.starts_with(['/', '\\']),
            steps,
        }
    })
}

impl<'a> Alternative<'a> {
    pub fn steps(&self) -> impl Iterator<Item = Result<Step<'a>, Malformed>> + use<'a> {
        split(self.steps, ['/', '\\']).map(step)
    }
}

fn step(text: &str) -> Result<Step<'_>, Malformed> {
    if text == ".." {
        return Ok(Step::Parent);
    }
    let (kind, text) = match text.strip_prefix('$') {
        Some(rest) => (Kind::Attribute, rest),
        None => (Kind::Section, text),
    };
    let (name, rest) = match text.split_once('[') {
        // Attributes have no queries, so a bracket in an attribute's name is part of the name.
        Some((name, rest)) if name.is_empty() || kind == Kind::Section => (name.trim_end(), rest),
        _ => return Ok(Step::Named(kind, text)),
    };
    let inside = rest.strip_suffix(']').ok_or(Malformed::UnclosedBracket)?.trim();
    if name.is_empty() {
        return position(inside).map(|position| Step::At(kind, position));
    }
    Ok(Step::Query(match inside.split_once('=') {
        Some((attribute, text)) => {
            Query { name, attribute: Some(attribute.trim_end()), text: text.trim_start() }
        }
        None => Query { name, attribute: None, text: inside },
    }))
}

fn position(text: &str) -> Result<Option<usize>, Malformed> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Malformed::PositionNotInteger);
    }
    Ok(digits.parse().ok().filter(|&position| position == 0 || !text.starts_with('-')))
}

/// The trimmed, non-empty pieces between `separators`. One inside `[ ]` is ordinary text, so that
/// a query can ask for a URL or a file path.
fn split(text: &str, separators: [char; 2]) -> impl Iterator<Item = &str> {
    let mut closers_left = text.matches(']').count();
    let mut in_brackets = false;
    let is_separator = move |c| {
        match c {
            '[' => in_brackets = closers_left > 0,
            ']' => (in_brackets, closers_left) = (false, closers_left - 1),
            _ => {}
        }
        !in_brackets && separators.contains(&c)
    };
    text.split(is_separator).map(str::trim).filter(|piece| !piece.is_empty())
}

/// Where `part`, which is a slice of `whole`, stands in it.
pub(crate) fn range_of(part: &str, whole: &str) -> Option<Range<usize>> {
    let start = part.as_ptr().addr().checked_sub(whole.as_ptr().addr())?;
    Some(start..start + part.len()).filter(|range| range.end <= whole.len())
}

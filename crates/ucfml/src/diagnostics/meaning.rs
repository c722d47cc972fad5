//! Mistakes in what a form says: names, types and calculations. Most are found by checking; those
//! that depend on answers are found by evaluating.

use diag::{Diagnostic, Span};

use super::{listing, listing_with_and, shorten};
use crate::Number;
use crate::ast::StepKind;
use crate::number::ArithmeticError;
use crate::tags::{Keyword, Sort, Tag, Want};

/// The outside of a value, which is all that a message tells about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    One(Sort),
    List,
    Tuple,
}

impl Shape {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::One(sort) => sort.in_words(),
            Self::List => "a list",
            Self::Tuple => "a group of values",
        }
    }
}

pub(crate) fn wrong_type(span: Span, want: Want, found: Shape) -> Diagnostic {
    if found == Shape::List && want.accepts_list() {
        let message =
            format!("expected a list in which each element is {}", want.element().in_words());
        return type_error(message, span).with_help(
            "`ForEach` can make something else of each element, and `Inset` spreads one out",
        );
    }
    let error =
        type_error(format!("expected {}, but this is {}", want.in_words(), found.in_words()), span);
    match found {
        _ if want.accepts_list() && !want.is(Sort::Sized) => {
            error.with_help("a list goes between `[` and `]`, even a list of one")
        }
        Shape::List | Shape::Tuple if want.is_element() => {
            error.with_help("write `Inset:` before it to put its elements here one by one")
        }
        Shape::List | Shape::Tuple if want.accepts(Sort::Text) => {
            error.with_help("to join its elements into one text, write `Concat: [Inset: ...]`")
        }
        Shape::One(Sort::Number | Sort::Bool) if want.accepts(Sort::Text) => {
            error.with_help("a text goes between quotes; `Concat` makes a text of any single value")
        }
        _ => error,
    }
}

fn type_error(message: String, span: Span) -> Diagnostic {
    Diagnostic::error("form::wrong-type", message).at(span)
}

/// A text where something else is wanted.
pub(crate) fn unwanted_quotes(span: Span, text: &str, want: Want) -> Diagnostic {
    let error = wrong_type(span, want, Shape::One(Sort::Text));
    let is_word = want
        .sort()
        .into_iter()
        .flat_map(Keyword::spellings)
        .any(|word| word.eq_ignore_ascii_case(text));
    if is_word || want.accepts(Sort::Number) && Number::from_literal(text).is_ok() {
        error.with_help("remove the quotes")
    } else {
        error
    }
}

pub(crate) fn not_a_count(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::not-a-count",
        "this counts things, so it must be a whole number, 0 or more",
    )
    .at(span)
}

pub(crate) fn not_a_pair(span: Span, want: Want, parts: usize) -> Diagnostic {
    let values = if parts == 1 { "value" } else { "values" };
    Diagnostic::error(
        "form::not-a-pair",
        format!("expected {}, but this has {parts} {values}", want.in_words()),
    )
    .at(span)
}

pub(crate) fn inset_outside_list(span: Span) -> Diagnostic {
    Diagnostic::error("form::inset-outside-list", "`Inset` can only stand inside a list")
        .at(span)
        .with_help("where a whole list is expected, leave `Inset:` out")
}

pub(crate) fn blank(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::error("form::blank", format!("`{tag}` cannot be left blank"))
        .at(span)
        .with_help("write its value after the `:`, or indented on the next line")
}

pub(crate) fn missing_subtags(span: Span, tag: Tag, missing: &[&str]) -> Diagnostic {
    let them = if missing.len() == 1 { "it" } else { "them" };
    Diagnostic::error(
        "form::missing-subtag",
        format!("this `{}` needs {}", tag.name(), listing_with_and(missing.iter().copied())),
    )
    .at(span)
    .with_help(format!("add {them} below, further right than the first letter of `{}`", tag.name()))
}

pub(crate) fn no_template(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::no-template",
        "the form has no `Template`, so there is no file to write",
    )
    .at(span)
    .with_help("add `Template:` with a list of `ConFile` tags")
}

pub(crate) fn unknown_name(span: Span, name: &str, suggestion: Option<&str>) -> Diagnostic {
    let help = match name {
        "this" => "`$this` can only be used inside a `Validator`",
        _ => "a name comes from the `RefVar` of an option, or the `Label` of a `ForEach` around it",
    };
    Diagnostic::error("form::unknown-name", format!("no option is called `{}`", shorten(name)))
        .at(span)
        .with_help(help)
        .with_suggestion(suggestion.map(|name| format!("${name}")).as_deref())
}

pub(crate) fn perhaps_unknown_name(span: Span, name: &str, suggestion: Option<&str>) -> Diagnostic {
    unknown_name(span, name, suggestion)
        .with_severity(diag::Severity::Warning)
        .with_note("it has no value unless a computed `RefVar` turns out to be this name")
}

pub(crate) fn repeated_name(span: Span, first: Span, name: &str) -> Diagnostic {
    let is_generated = span == first;
    let error = Diagnostic::error(
        "form::repeated-name",
        format!("two options are called `{}`", shorten(name)),
    )
    .at(span);
    match is_generated {
        true => error
            .with_help("this option is made several times, and each one needs a name of its own"),
        false => error
            .with_label(first, "the first")
            .with_help("options can share a name only if they are never shown together"),
    }
}

pub(crate) fn unused_option(span: Span, name: &str) -> Diagnostic {
    Diagnostic::lint(
        "form::unused-option",
        format!("the answer to `{}` is never used", shorten(name)),
    )
    .at(span)
    .with_help("use it in `Template`, or remove the option")
}

pub(crate) fn unknown_label<'a>(
    span: Span,
    label: &str,
    suggestion: Option<&str>,
    known: impl IntoIterator<Item = &'a str>,
) -> Diagnostic {
    let error = Diagnostic::error(
        "form::unknown-label",
        format!("there is no part called `{}`", shorten(label)),
    )
    .at(span);
    match (suggestion, listing_with_and(known)) {
        (Some(label), _) => error.with_suggestion(crate::ast::spell_label(label).as_str()),
        (None, known) if known.is_empty() => {
            error.with_help("only the parts of a `Compound` have labels")
        }
        (None, known) => error.with_help(format!("the parts are {known}")),
    }
}

pub(crate) fn repeated_label(span: Span, label: &str) -> Diagnostic {
    Diagnostic::error("form::repeated-label", "two parts of this `Compound` have the same label")
        .at(span)
        .with_primary_label(format!("a second `{}`", shorten(label)))
}

pub(crate) fn bad_step(span: Span, outer: Shape, step: &StepKind) -> Diagnostic {
    let what = if matches!(step, StepKind::Label(_)) { "labelled parts" } else { "elements" };
    let error =
        Diagnostic::error("form::bad-step", format!("{} has no {what}", outer.in_words())).at(span);
    if outer == Shape::List {
        error.with_help("pick an element first, like `.0`, or go through them with `ForEach`")
    } else {
        error
    }
}

/// `uses` are the references that close the circle.
pub(crate) fn circle(names: &[&str], mut uses: impl Iterator<Item = Span>) -> Diagnostic {
    let message = match names {
        [name] => format!("the option `{}` depends on itself", shorten(name)),
        _ => format!(
            "the options {} depend on each other in a circle",
            listing_with_and(names.iter().copied())
        ),
    };
    let error = circle_error(message).at(uses.next().unwrap_or_default());
    uses.take(3).fold(error, |error, span| error.with_label(span, "the circle goes on here"))
}

pub(crate) fn computed_circle(span: Span, names: &[config_value::Text]) -> Diagnostic {
    let listed = listing_with_and(names.iter().map(|name| name.as_str()));
    let message = match names {
        [_] => format!("with these answers, the option {listed} depends on itself"),
        _ => format!("with these answers, there is a circle among the options {listed}"),
    };
    circle_error(message).at(span)
}

fn circle_error(message: String) -> Diagnostic {
    Diagnostic::error("form::circle", message).with_help(
        "to compare answers with each other, use a `Validator`, which may refer to any option",
    )
}

pub(crate) fn two_defaults(span: Span, first: Span, tag: Tag) -> Diagnostic {
    let error = Diagnostic::error(
        "form::two-defaults",
        format!("a `{}` can have only one default choice", tag.name()),
    );
    let error = if span == first { error } else { error.with_label(first, "the first default") };
    error.at(span).with_help("keep one `->`, or use a `Checkbox`")
}

pub(crate) fn impossible_limits(span: Span, upper: Span) -> Diagnostic {
    Diagnostic::warning(
        "form::impossible-limits",
        "the lower limit is above the upper limit, so no answer fits",
    )
    .at(span)
    .with_label(upper, "the upper limit")
}

pub(crate) fn bad_pattern(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::error("form::bad-pattern", format!("this pattern is not valid: {reason}")).at(span)
}

pub(crate) fn bad_sed(span: Span, reason: &str) -> Diagnostic {
    Diagnostic::error("form::bad-sed", format!("this sed command is not valid: {reason}")).at(span)
}

pub(crate) fn sed_adds_line(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::sed-adds-line",
        "a sed command that is made from answers cannot add a line break",
    )
    .at(span)
}

pub(crate) fn no_order(span: Span, sort: Sort) -> Diagnostic {
    Diagnostic::error(
        "form::no-order",
        format!("only numbers are larger or smaller, but this is {}", sort.in_words()),
    )
    .at(span)
    .with_help(format!("other values can be compared with {}", listing(["=", "!="])))
}

pub(crate) fn incomparable(span: Span, left: Sort, right: Sort) -> Diagnostic {
    Diagnostic::error(
        "form::incomparable",
        format!("{} cannot be compared with {}", left.in_words(), right.in_words()),
    )
    .at(span)
}

pub(crate) fn arithmetic(span: Span, problem: ArithmeticError) -> Diagnostic {
    match problem {
        ArithmeticError::Overflow => {
            Diagnostic::error("form::overflow", "the result of this calculation is too large")
        }
        ArithmeticError::DivisionByZero => {
            Diagnostic::error("form::division-by-zero", "this calculation divides by zero")
        }
        ArithmeticError::Undefined => Diagnostic::error(
            "form::no-result",
            "this calculation takes a root of a negative number",
        ),
    }
    .at(span)
}

//! Faults in paths, references and macros.

use std::ops::Range;

use diag::syntax::{Suggester, join_with_or, nearest};
use diag::{Diagnostic, Span};

use crate::ast::{Document, NodeId};
use crate::eval::navigate::Stop;
use crate::eval::path::{Malformed, range_of};
use crate::eval::reference::Reference;

/// How many values of a cycle its error points at.
const CYCLE_LABELS: usize = 4;
/// The longest string with escapes in which a reference is searched for, to point at it exactly.
const SEARCH_LIMIT: usize = 4096;

/// A reference in a value. Its span is worked out only when there is something to report.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    document: &'a Document,
    holder: NodeId,
    range: &'a Range<usize>,
}

impl<'a> Site<'a> {
    pub fn new(document: &'a Document, holder: NodeId, reference: &'a Reference<'_>) -> Self {
        Self { document, holder, range: &reference.range }
    }

    pub fn span(self) -> Span {
        let text =
            self.document.written_value(self.holder).get(self.range.clone()).unwrap_or_default();
        self.exact_span(text).unwrap_or_else(|| self.document.value_span(self.holder))
    }

    /// The place of `part`, which is a slice of the value.
    fn exact_span(self, part: &str) -> Option<Span> {
        let word = self.document[self.holder].value;
        let range = range_of(part, self.document.text(word))?;
        self.document.span_within(word, range).or_else(|| {
            let source = &self.document[word.file].source;
            let written =
                Some(source.slice(word.range)).filter(|written| written.len() <= SEARCH_LIMIT)?;
            let offset = written.find(part).filter(|&first| written.rfind(part) == Some(first))?;
            let start = word.range.start() + offset;
            Some(source.span(start..start + part.len()))
        })
    }

    /// Points `fault` at `part`, a slice of the value, and offers `replacement` for it.
    fn pinpoint(self, fault: Diagnostic, part: &str, replacement: Option<&str>) -> Diagnostic {
        match (self.exact_span(part), replacement) {
            (Some(place), _) => fault.at(place).with_suggestion(replacement),
            (None, Some(meant)) => {
                fault.at(self.span()).with_help(format!("did you mean `{meant}`?"))
            }
            (None, None) => fault.at(self.span()),
        }
    }
}

/// A path that had to find a node, and did not.
pub(crate) fn failed_path(
    stop: &Stop<'_>,
    path: &str,
    place: Span,
    document: &Document,
    suggester: &mut Suggester,
) -> Diagnostic {
    let error = path_error(stop, path).at(place);
    match mended(stop, path, document, suggester) {
        Some(meant) => error.with_help(format!("did you mean `{meant}`?")),
        None => error,
    }
}

/// The same for the path of a reference, where finding nothing is only a warning.
pub(crate) fn failed_reference(
    stop: &Stop<'_>,
    path: &str,
    site: Site<'_>,
    suggester: &mut Suggester,
) -> Diagnostic {
    let fault = match stop {
        Stop::Nothing(_) => {
            let message = format!("`{path}` finds nothing, so the reference gives empty text");
            Diagnostic::warning("laconfig::unresolved-reference", message)
        }
        _ => path_error(stop, path),
    };
    match mended(stop, path, site.document, suggester) {
        Some(meant) => site.pinpoint(fault, path, Some(&meant)),
        None => fault.at(site.span()),
    }
}

fn path_error(stop: &Stop<'_>, path: &str) -> Diagnostic {
    match *stop {
        Stop::Nothing(_) | Stop::Needs(_) => not_found(path),
        Stop::Required(alternative, _) => not_found(alternative),
        Stop::Malformed(fault) => bad_path(path, fault),
    }
}

pub(crate) fn bad_path(path: &str, fault: Malformed) -> Diagnostic {
    let fault = match fault {
        Malformed::UnclosedBracket => "a step with `[` must end with `]`",
        Malformed::PositionNotInteger => "a position must be an integer",
        Malformed::StepAfterAttribute => "only `..` can follow an attribute",
    };
    Diagnostic::error("laconfig::bad-path", format!("cannot follow the path `{path}`: {fault}"))
}

fn not_found(path: &str) -> Diagnostic {
    let message = match path.trim() {
        "" => "the path is empty".to_owned(),
        _ => format!("`{path}` finds nothing"),
    };
    Diagnostic::error("laconfig::not-found", message)
}

fn mended(
    stop: &Stop<'_>,
    path: &str,
    document: &Document,
    suggester: &mut Suggester,
) -> Option<String> {
    match stop {
        Stop::Nothing(miss) | Stop::Required(_, miss) => {
            miss.as_ref()?.mend(path, document, suggester)
        }
        Stop::Malformed(_) | Stop::Needs(_) => None,
    }
}

pub(crate) fn nested_reference(site: Site<'_>) -> Diagnostic {
    Diagnostic::error("laconfig::nested-reference", "a reference cannot hold another `$(`")
        .at(site.span())
        .with_help("a reference ends at the first `)`; check that each `$(` has its own")
}

/// `others` are the values between the reference and its own value, in order.
pub(crate) fn cycle(site: Site<'_>, others: impl ExactSizeIterator<Item = NodeId>) -> Diagnostic {
    let Site { document, holder, .. } = site;
    let unlabelled = others.len().saturating_sub(CYCLE_LABELS);
    let message = format!("the value of `{}` needs itself", document.path_of(holder));
    let error = Diagnostic::error("laconfig::reference-cycle", message).at(site.span());
    let error = others.take(CYCLE_LABELS).fold(error, |error, id| {
        error.with_label(document.value_span(id), format!("through `{}`", document.path_of(id)))
    });
    if unlabelled > 0 { error.with_note(format!("the cycle has {unlabelled} more")) } else { error }
}

pub(crate) fn unset_variable(site: Site<'_>, name: &str) -> Diagnostic {
    let message =
        format!("the environment variable `{name}` is not set, so the reference gives empty text");
    Diagnostic::warning("laconfig::unset-variable", message)
        .at(site.span())
        .with_help(format!("give it a default with `\"$(~{name}::as-string dflt=…)\"`, or require it with `$(~!{name})`"))
}

pub(crate) fn required_variable(site: Site<'_>, name: &str, is_blank: bool) -> Diagnostic {
    let state = if is_blank { "blank" } else { "not set" };
    let message = format!("the required environment variable `{name}` is {state}");
    Diagnostic::error("laconfig::required-variable", message).at(site.span())
}

pub(crate) fn variable_not_unicode(site: Site<'_>, name: &str) -> Diagnostic {
    let message = format!("the environment variable `{name}` is not valid Unicode");
    Diagnostic::error("laconfig::variable-not-unicode", message).at(site.span())
}

pub(crate) fn unknown_macro(site: Site<'_>, name: &str, known: &[&str]) -> Diagnostic {
    let message = match name {
        "" => "expected a macro after `::`".to_owned(),
        _ => format!("the macro `{name}` is not supported"),
    };
    let error = Diagnostic::error("laconfig::unknown-macro", message)
        .with_help(format!("use {}", list(known)));
    site.pinpoint(error, name, nearest(name, known.iter().copied()))
}

pub(crate) fn second_macro(site: Site<'_>) -> Diagnostic {
    Diagnostic::error("laconfig::bad-macro", "a reference can have only one macro")
        .at(site.span())
        .with_help("put quotes around a parameter's value that holds `::`")
}

pub(crate) fn bad_parameter(site: Site<'_>, macro_name: &str) -> Diagnostic {
    let message =
        format!("each parameter of `{macro_name}` must be `key=value` or `key=\"two words\"`");
    Diagnostic::error("laconfig::bad-macro", message).at(site.span())
}

pub(crate) fn repeated_parameter(site: Site<'_>, name: &str) -> Diagnostic {
    site.pinpoint(
        Diagnostic::error("laconfig::bad-macro", format!("the parameter `{name}` is given twice")),
        name,
        None,
    )
}

pub(crate) fn unknown_parameter(
    site: Site<'_>,
    macro_name: &str,
    name: &str,
    known: &[&str],
) -> Diagnostic {
    let error = Diagnostic::error(
        "laconfig::unknown-parameter",
        format!("`{macro_name}` has no parameter `{name}`"),
    )
    .with_help(format!("use {}", list(known)));
    site.pinpoint(error, name, nearest(name, known.iter().copied()))
}

pub(crate) fn unknown_placeholder(site: Site<'_>, placeholder: &str) -> Diagnostic {
    let error = Diagnostic::error(
        "laconfig::unknown-format",
        format!("the format `{placeholder}` is not supported"),
    )
    .with_help(
        "write `{0}` for the result, `{0:pattern}` for a date, and `{{` or `}}` for a brace",
    );
    site.pinpoint(error, placeholder, None)
}

pub(crate) fn unknown_pattern(site: Site<'_>, letters: &str, known: &[&str]) -> Diagnostic {
    let error = Diagnostic::error(
        "laconfig::unknown-format",
        format!("the date pattern `{letters}` is not supported"),
    )
    .with_help(format!("use {}", list(known)));
    site.pinpoint(error, letters, None)
}

pub(crate) fn failed_macro(
    site: Site<'_>,
    source: &str,
    wanted: &str,
    has_default: bool,
) -> Diagnostic {
    let (message, help) = if has_default {
        (format!("neither `{source}` nor its default is {wanted}"), "correct the value or `dflt`")
    } else {
        (format!("`{source}` is not {wanted}"), "correct the value, or add `dflt=…` to the macro")
    };
    Diagnostic::error("laconfig::failed-macro", message).at(site.span()).with_help(help)
}

pub(crate) fn no_clock(site: Site<'_>) -> Diagnostic {
    Diagnostic::error("laconfig::no-clock", "`now` has no time to give")
        .at(site.span())
        .with_note("this program has switched off the clock, or set it outside the calendar")
}

pub(crate) fn unclosed_reference(place: Span) -> Diagnostic {
    Diagnostic::lint(
        "laconfig::unclosed-reference",
        "this value has a `$(` without a `)`, which is plain text",
    )
    .at(place)
    .with_help("close the reference, or start the value with `$(###)` if it is meant as text")
}

/// A fault that evaluation would report, as the advice that checking gives.
pub(crate) fn as_advice(fault: Diagnostic) -> Diagnostic {
    let mut lint = Diagnostic::lint(fault.code(), fault.message()).at(fault.span().clone());
    if let Some(help) = fault.help() {
        lint = lint.with_help(help);
    }
    lint.with_suggestion(fault.suggestion())
}

fn list(names: &[&str]) -> String {
    join_with_or(&names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>())
}

//! Faults in includes and overrides, and the features that only Azos has.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use diag::syntax::{join_with_or, nearest};
use diag::{Diagnostic, Report, Span};

use crate::ast::{Document, NodeId};

const ONE_SOURCE: &str = "give either `file`, a Laconfig file, or `copy`, the path of a section";

pub(crate) fn missing_include(place: Span, file: &str, tried: &[PathBuf]) -> Diagnostic {
    let tried: Vec<String> = tried.iter().map(|path| format!("`{}`", path.display())).collect();
    Diagnostic::error(
        "laconfig::missing-include",
        format!("the included file `{file}` does not exist"),
    )
    .at(place)
    .with_note(format!("there is nothing at {}", join_with_or(&tried)))
    .with_help("add `required=false` if the file is optional")
}

pub(crate) fn unreadable_include(place: Span, path: &Path, reason: &dyn Display) -> Diagnostic {
    let message = format!("cannot include `{}`: {reason}", path.display());
    Diagnostic::error("laconfig::unreadable-include", message).at(place)
}

/// Ties the faults of reading a file to the include that asked for it.
pub(crate) fn refused_include(place: Span, faults: Report) -> Report {
    let tie = |fault: Diagnostic| match fault.span().start() {
        Some(_) => fault.with_label(place.clone(), "included here"),
        None => {
            Diagnostic::error("laconfig::unreadable-include", fault.message()).at(place.clone())
        }
    };
    faults.into_iter().map(tie).collect()
}

pub(crate) fn files_switched_off(place: Span, path: &Path) -> Diagnostic {
    let message =
        format!("cannot include `{}`: this program has switched off file access", path.display());
    Diagnostic::error("laconfig::files-switched-off", message).at(place)
}

pub(crate) fn include_cycle(place: Span, file: &str) -> Diagnostic {
    Diagnostic::error("laconfig::include-cycle", format!("`{file}` ends up including itself"))
        .at(place)
}

pub(crate) fn copy_cycle(place: Span, section: &str) -> Diagnostic {
    Diagnostic::error("laconfig::include-cycle", format!("`{section}` ends up including itself"))
        .at(place)
        .with_note("the path starts at the include itself, so a sibling is `../name`")
}

pub(crate) fn copy_of_attribute(place: Span, path: &str) -> Diagnostic {
    Diagnostic::error(
        "laconfig::not-found",
        format!("`{path}` is an attribute, but `copy` needs a section"),
    )
    .at(place)
}

pub(crate) fn include_has_two_sources(include: Span) -> Diagnostic {
    Diagnostic::error("laconfig::include-source", "this include has both `file` and `copy`")
        .at(include)
        .with_help(ONE_SOURCE)
}

/// `blank` is the option that is there, if one is, and the place of its value.
pub(crate) fn include_has_no_source(include: Span, blank: Option<(&str, Span)>) -> Diagnostic {
    let error = |message| Diagnostic::error("laconfig::include-source", message).at(include);
    match blank {
        Some((option, value)) => error(format!("the `{option}` of this include is blank"))
            .with_label(value, "this gives no text"),
        None => {
            error("this include has neither `file` nor `copy`".to_owned()).with_help(ONE_SOURCE)
        }
    }
}

pub(crate) fn misspelt_include_option(place: Span, name: &str, meant: &str) -> Diagnostic {
    Diagnostic::warning(
        "laconfig::unknown-include-option",
        format!("`{name}` means nothing to an include"),
    )
    .at(place)
    .with_suggestion(meant)
}

pub(crate) fn unsupported_include(place: Span, feature: &str) -> Diagnostic {
    Diagnostic::error(
        "laconfig::unsupported",
        format!("includes with `{feature}` are not supported"),
    )
    .at(place)
    .with_help("include a local Laconfig file with `file`")
}

pub(crate) fn unsupported_format(place: Span, extension: &str) -> Diagnostic {
    Diagnostic::error(
        "laconfig::unsupported",
        format!("including a `.{extension}` file is not supported"),
    )
    .at(place)
    .with_help("convert the file to Laconfig")
}

pub(crate) fn exclude_section(place: Span) -> Diagnostic {
    Diagnostic::error("laconfig::unsupported", "`_exclude` sections are not supported")
        .at(place)
        .with_note("their conditions are .NET types")
}

pub(crate) fn script_section(place: Span, name: &str) -> Diagnostic {
    let message = format!("scripts are not run, so `{name}` stays as an ordinary section");
    Diagnostic::warning("laconfig::script-not-run", message).at(place)
}

pub(crate) fn root_mismatch(document: &Document, upper: NodeId) -> Diagnostic {
    let (name, base_name) = (document.name(upper), document.name(NodeId::ROOT));
    Diagnostic::error(
        "laconfig::root-mismatch",
        format!("the root `{name}` cannot override the root `{base_name}`"),
    )
    .at(document.name_span(upper))
    .with_label(document.name_span(NodeId::ROOT), "the first file's root")
    .with_help("give both roots the same name")
}

pub(crate) fn root_deleted(marker: Span) -> Diagnostic {
    Diagnostic::error("laconfig::root-deleted", "`_delete` cannot remove the root section")
        .at(marker)
        .with_help("to empty the root, write `_clear=true` and `_clear{}`")
}

pub(crate) fn override_forbidden(upper: Span, section: &str, rule: Span) -> Diagnostic {
    Diagnostic::error(
        "laconfig::override-forbidden",
        format!("the section `{section}` may not be overridden"),
    )
    .at(upper)
    .with_label(rule, "its `_override` forbids it")
}

pub(crate) fn unknown_override<'a>(
    rule: Span,
    word: &str,
    modes: impl IntoIterator<Item = &'a str>,
    upper: Span,
) -> Diagnostic {
    Diagnostic::error("laconfig::unknown-override", "this is not a word that `_override` knows")
        .at(rule)
        .with_label(upper, "this section is laid over it")
        .with_help("write `all`, `attributes`, `sections`, `replace`, `stop` or `fail`")
        .with_suggestion(nearest(word, modes))
}

//! The codes and messages about values and paths.

use diag::{Diagnostic, Span};

use crate::{Mismatch, Path, Step, Value};

pub(crate) fn mismatch(mismatch: Mismatch, subject: &str, place: Span) -> Diagnostic {
    let error =
        Diagnostic::error("value::wrong-type", format!("{subject} must be {}", mismatch.wanted()));
    error.at(place).with_help(mismatch.help())
}

pub(crate) fn bad_path(text: &str) -> Diagnostic {
    Diagnostic::error("value::bad-path", format!("`{text}` is not a path")).with_help(
        "write it like `servers[0].host`, with double quotes around a key that holds a dot",
    )
}

pub(crate) fn not_found(
    walked: &Path,
    step: &Step,
    last: &Value,
    nearest: Option<&str>,
) -> Diagnostic {
    let subject = walked.describe();
    let message = match (step, last.as_array(), last.as_table()) {
        (Step::Key(name), _, Some(_)) => format!("{subject} has no key `{name}`"),
        (Step::Key(name), ..) => {
            format!("{subject} is {}, so it has no key `{name}`", last.kind().describe())
        }
        (Step::Index(index), Some(all), _) => {
            format!("{subject} has no element {index}: its length is {}", all.len())
        }
        (Step::Index(index), ..) => {
            format!("{subject} is {}, so it has no element {index}", last.kind().describe())
        }
    };
    let error = Diagnostic::error("value::not-found", message).at(last.span().clone());
    // The slip is in the path, not at the place in the file, so this is no replacement for it.
    match nearest {
        Some(name) => error.with_help(format!("did you mean `{name}`?")),
        None => error,
    }
}

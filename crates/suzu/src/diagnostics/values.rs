//! Mistakes about values and types, and what `expect` and `print` have to say.

use config_value::Integer;
use diag::{Diagnostic, Span};

use super::counted;
use super::names::the_scope;

pub(crate) fn type_mismatch(place: Span, holder: &str, wanted: &str, found: &str) -> Diagnostic {
    let error = Diagnostic::error(
        "suzu::type-mismatch",
        format!("expected `{wanted}` for `{holder}`, found `{found}`"),
    )
    .at(place);
    match (wanted, found) {
        (_, "none") => {
            error.with_help(format!("to allow `none`, declare it as `option{{{wanted}}}`"))
        }
        ("byte" | "natural" | "integer", "decimal") => {
            error.with_help("write a whole number, without a point")
        }
        ("byte" | "natural" | "integer" | "decimal" | "boolean", "sequence") => {
            error.with_help("a text is never converted; write the value without quotes")
        }
        ("sequence", _) => error.with_help("a `sequence` is written in double quotes"),
        _ => error,
    }
}

pub(crate) fn out_of_range(
    place: Span,
    holder: &str,
    wanted: &str,
    (least, most): (i128, i128),
) -> Diagnostic {
    Diagnostic::error(
        "suzu::out-of-range",
        format!("the number for `{holder}` is outside the range of `{wanted}`"),
    )
    .at(place)
    .with_note(format!("`{wanted}` holds {least} to {most}"))
}

pub(crate) fn wrong_length(place: Span, holder: &str, wanted: usize, found: usize) -> Diagnostic {
    Diagnostic::error(
        "suzu::wrong-length",
        format!("expected {} for `{holder}`, found {found}", counted(wanted, "element")),
    )
    .at(place)
}

/// Adds the variable or member that a value does not fit.
pub(crate) fn with_holder(error: Diagnostic, holder: Span) -> Diagnostic {
    error.with_label(holder, "declared here")
}

pub(crate) fn overfull_array(place: Span, found: usize, length: usize) -> Diagnostic {
    Diagnostic::error("suzu::wrong-length", "this array has more elements than its length")
        .at(place)
        .with_primary_label(format!("{}, but the length is {length}", counted(found, "element")))
}

pub(crate) fn wrong_operand(place: Span, user: &str, wanted: &str, found: &str) -> Diagnostic {
    Diagnostic::error("suzu::wrong-operand", format!("{user} needs {wanted}, found `{found}`"))
        .at(place)
}

pub(crate) fn wrong_operands(
    place: Span,
    operator: &str,
    wanted: &str,
    left: &str,
    right: &str,
) -> Diagnostic {
    Diagnostic::error(
        "suzu::wrong-operand",
        format!("`{operator}` needs {wanted}, found `{left}` and `{right}`"),
    )
    .at(place)
}

pub(crate) fn division_by_zero(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::division-by-zero", "division by zero").at(place)
}

pub(crate) fn whole_overflow(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::overflow", "the result is outside the range of whole numbers")
        .at(place)
        .with_note(format!("they go from {} to {}", i64::MIN, u64::MAX))
}

pub(crate) fn decimal_overflow(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::overflow", "the result is too large for a `decimal`").at(place)
}

pub(crate) fn index_out_of_range(place: Span, index: Integer, length: usize) -> Diagnostic {
    let valid = match length.checked_sub(1) {
        Some(last) => format!("the indexes go from 0 to {last}"),
        None => "there are no elements".to_owned(),
    };
    Diagnostic::error("suzu::index-out-of-range", "this index is out of range")
        .at(place)
        .with_primary_label(format!("it is {index}, but {valid}"))
}

pub(crate) fn type_as_value(place: Span, ty: &str, is_schema: bool) -> Diagnostic {
    let error = |noun| {
        Diagnostic::error("suzu::not-a-value", format!("expected a value, found the {noun} `{ty}`"))
            .at(place)
    };
    if is_schema {
        error("schema").with_help(format!("a record of its defaults is written `{ty}.{{ }}`"))
    } else {
        error("type")
    }
}

pub(crate) fn scope_as_value(place: Span, scope: Option<&str>) -> Diagnostic {
    Diagnostic::error("suzu::not-a-value", format!("{} is not a value", the_scope(scope)))
        .at(place)
        .with_help("read one of its names with a `.`")
}

pub(crate) fn not_a_schema(place: Span, found: &str) -> Diagnostic {
    Diagnostic::error(
        "suzu::not-a-schema",
        format!("expected a schema or a record, found `{found}`"),
    )
    .at(place)
}

pub(crate) fn nothing_above(place: Span) -> Diagnostic {
    Diagnostic::error(
        "suzu::nothing-to-repeat",
        "`:` repeats the cell above, but this is the first row",
    )
    .at(place)
    .with_help("write a value, or leave the cell empty for the default")
}

pub(crate) fn failed_expect(place: Span, found: &str, wanted: &str) -> Diagnostic {
    Diagnostic::error("suzu::failed-expect", "this value does not have the expected text")
        .at(place)
        .with_note(format!("expected: {wanted}"))
        .with_note(format!("   found: {found}"))
}

/// The one message that holds a value: the file has asked for it to be shown.
pub(crate) fn printed(place: Span, text: String) -> Diagnostic {
    Diagnostic::note("suzu::print", text).at(place)
}

pub(crate) fn literal_is_not_default(
    place: Span,
    member: &str,
    ty: &str,
    literal: &str,
) -> Diagnostic {
    let literal =
        if literal.len() > 60 || literal.contains(['\n', '\r']) { "…" } else { literal };
    Diagnostic::warning(
        "suzu::literal-not-default",
        format!("the literal gives `{member}` its type, but not its default"),
    )
    .at(place)
    .with_note(format!("a record that leaves `{member}` out gets the default of `{ty}`"))
    .with_help(format!("to make it the default, write `{member} :{ty} = {literal}`"))
}

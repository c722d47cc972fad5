//! Faults in converting values, and in writing other data as Laconfig.

use config_value::{Key, Mismatch, Value};
use diag::Diagnostic;

use crate::ast::{Document, NodeId};

pub(crate) fn mismatch(mismatch: Mismatch, document: &Document, id: NodeId) -> Diagnostic {
    mismatch.to_diagnostic(&format!("`{}`", document.path_of(id)), document.value_span(id))
}

pub(crate) fn negative_duration(document: &Document, id: NodeId) -> Diagnostic {
    let message = format!("`{}` must not be a negative duration", document.path_of(id));
    Diagnostic::error("laconfig::negative-duration", message).at(document.value_span(id))
}

pub(crate) fn repeated_attribute(document: &Document, repeat: NodeId, first: NodeId) -> Diagnostic {
    let message = format!("the attribute `{}` is repeated", document.name(repeat));
    Diagnostic::lint("laconfig::repeated-attribute", message)
        .at(document.name_span(repeat))
        .with_label(document.name_span(first), "a path finds only this one")
        .with_help("remove one of them, unless they are meant as a list")
}

pub(crate) fn root_not_table(value: &Value) -> Diagnostic {
    let message =
        format!("only a table can be written as Laconfig, and this is {}", value.kind().describe());
    Diagnostic::error("laconfig::cannot-write", message).at(value.span().clone())
}

pub(crate) fn nested_array(key: &Key, inner: &Value) -> Diagnostic {
    let message = format!("Laconfig cannot hold the array inside the array `{}`", key.as_str());
    Diagnostic::error("laconfig::cannot-write", message)
        .at(inner.span().clone())
        .with_note("an array is written as a repeated name")
}

pub(crate) fn plain_value_after_table(key: &Key, element: &Value) -> Diagnostic {
    let message = format!(
        "Laconfig cannot keep the order of `{}`, where a plain value follows a table",
        key.as_str()
    );
    Diagnostic::error("laconfig::cannot-write", message)
        .at(element.span().clone())
        .with_note("attributes always come before sections")
}

pub(crate) fn table_would_run(key: &Key) -> Diagnostic {
    let message = format!("Laconfig cannot hold a table named `{}`", key.as_str());
    Diagnostic::error("laconfig::cannot-write", message)
        .at(key.span().clone())
        .with_note("whoever read the file would take it for an instruction, not for data")
}

pub(crate) fn empty_array(key: &Key) -> Diagnostic {
    Diagnostic::warning(
        "laconfig::lossy-write",
        format!("the empty array `{}` is left out", key.as_str()),
    )
    .at(key.span().clone())
    .with_note("an array is written as a repeated name")
}

pub(crate) fn keys_differ_in_case(key: &Key, earlier: &Key) -> Diagnostic {
    let message =
        format!("`{}` and `{}` are one repeated name in Laconfig", earlier.as_str(), key.as_str());
    Diagnostic::warning("laconfig::lossy-write", message)
        .at(key.span().clone())
        .with_label(earlier.span().clone(), "this differs only in letter case")
}

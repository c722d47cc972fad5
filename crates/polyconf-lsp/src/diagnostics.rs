//! The codes and messages of the server itself.

use std::path::Path;

use diag::{Diagnostic, Report, Source, Span, syntax};

const UNREADABLE: &str = "editor::schema-unreadable";

pub(crate) fn schema_missing(place: Span, schema: &Path) -> Diagnostic {
    Diagnostic::error(UNREADABLE, format!("there is no schema file `{}`", schema.display()))
        .at(place)
        .with_help("the path starts from this file's folder")
}

pub(crate) fn schema_unreadable(place: Span, schema: &Path, why: &Report) -> Diagnostic {
    Diagnostic::error(UNREADABLE, format!("cannot read the schema `{}`", file_name(schema)))
        .at(place)
        .with_note(why.to_string())
}

pub(crate) fn schema_faulty(place: Span, schema: &Path, faults: &Report) -> Diagnostic {
    let message = format!("this file is not validated, because `{}` has errors", file_name(schema));
    let warning = Diagnostic::warning("editor::schema-faulty", message).at(place);
    faults
        .errors()
        .take(5)
        .fold(warning, |warning, fault| warning.with_label(fault.span().clone(), fault.message()))
}

pub(crate) fn schema_name(place: Span, schema: &Path, blocks: &[String]) -> Diagnostic {
    let name = file_name(schema);
    let blocks: Vec<String> = blocks.iter().map(|block| format!("`#{block}`")).collect();
    let message =
        format!("this file is not validated, because it names no `config` block of `{name}`");
    Diagnostic::warning("editor::schema-name", message).at(place).with_help(format!(
        "write a comment `polyconf-schema: PATH`, and end the path with {}",
        syntax::join_with_or(&blocks)
    ))
}

pub(crate) fn internal(source: &Source) -> Diagnostic {
    Diagnostic::warning(
        "editor::internal",
        "checking this text failed, through a fault in polyconf",
    )
    .at(source.span(0..0))
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

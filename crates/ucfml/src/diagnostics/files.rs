//! Mistakes in the names and paths of files, and failures to write them.

use std::io::{self, ErrorKind};
use std::path::Path;

use diag::{Diagnostic, Span};

use super::shorten;
use crate::file_name::Problem;

pub(crate) fn bad_file_name(span: Span, problem: Problem) -> Diagnostic {
    let reason = match problem {
        Problem::Absolute => "is a whole path",
        Problem::LeavesFolder => "leads out of the folder that the file is written to",
        Problem::NamesFolder => "ends with a folder",
        Problem::ControlCharacter => "has a line break or another control character in it",
    };
    Diagnostic::error("form::bad-file-name", format!("this `FileName` {reason}"))
        .at(span)
        .with_help(
            "write a name like `app.conf` or `themes/dark.conf`; the folder goes in `FilePath`",
        )
}

pub(crate) fn repeated_file(span: Span, first: Span, name: &str) -> Diagnostic {
    let error = Diagnostic::error("form::repeated-file", "two files have the same name");
    let error = if span == first { error } else { error.with_label(first, "the first") };
    error.at(span).with_primary_label(format!("a second `{}`", shorten(name)))
}

pub(crate) fn file_as_folder(span: Span, file: Span) -> Diagnostic {
    Diagnostic::error("form::file-as-folder", "a folder in this name is also the name of a file")
        .at(span)
        .with_label(file, "the file")
}

pub(crate) fn path_climbs(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::path-climbs",
        "a path that is made from answers cannot have `..` in it",
    )
    .at(span)
}

pub(crate) fn no_path(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::error("form::no-path", "the form does not say where to install this file")
        .at(span)
        .with_help(format!(
            "give it a `FilePath` with `{tag}`, or write the files into a folder of your choice"
        ))
}

pub(crate) fn no_home(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::no-home",
        "this path starts with `~`, but the home folder is not known",
    )
    .at(span)
}

pub(crate) fn other_home(span: Span) -> Diagnostic {
    Diagnostic::error("form::other-home", "`~` can only stand for your own home folder")
        .at(span)
        .with_help("put a `/` after it")
}

pub(crate) fn unset_variable(span: Span, name: &str) -> Diagnostic {
    Diagnostic::error(
        "form::unset-variable",
        format!("this path needs the environment variable `{}`, which is not set", shorten(name)),
    )
    .at(span)
}

pub(crate) fn link_leads_out(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::link-leads-out",
        "this name is made from answers, and a symbolic link takes it out of its folder",
    )
    .at(span)
}

pub(crate) fn same_destination(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::same-destination",
        "this file would be written over another file of the form",
    )
    .at(span)
}

pub(crate) fn changed_meanwhile(path: &Path) -> Diagnostic {
    cannot_write(path, &io::Error::other("something else changed it in the meantime"))
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let reason = match error.kind() {
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::NotADirectory => "a file is in the place of one of its folders".to_owned(),
        ErrorKind::PermissionDenied => "permission denied".to_owned(),
        _ => error.to_string(),
    };
    Diagnostic::error("form::cannot-write", format!("cannot write `{}`: {reason}", path.display()))
}

//! Finding and parsing included files.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use diag::Source;
use foldhash::HashMap;

use super::request::FileRequest;
use crate::ast::{Document, FileId};
use crate::context::FileFault;
use crate::diagnostics::layers;
use crate::eval::run::{Failed, Run};

/// The formats that Azos can include besides Laconfig.
const OTHER_FORMATS: [&str; 2] = ["xml", "json"];

/// The files that have been read. `None` stands for one that does not exist.
#[derive(Default)]
pub(super) struct Files(HashMap<PathBuf, Result<Option<Arc<Document>>, Failed>>);

impl Files {
    /// The parsed file, or `None` if it is missing and not required.
    pub fn load(
        &mut self,
        document: &Document,
        request: &FileRequest,
        first: FileId,
        run: &mut Run<'_>,
    ) -> Result<Option<Arc<Document>>, Failed> {
        let extension = Path::new(&request.path).extension().unwrap_or_default();
        if let Some(format) =
            OTHER_FORMATS.into_iter().find(|format| extension.eq_ignore_ascii_case(format))
        {
            return Err(run.fail(layers::unsupported_format(request.place.clone(), format)));
        }

        let mut paths = [request.written_in, first]
            .map(|file| beside(&document[file].source, &request.path))
            .to_vec();
        paths.dedup();
        for path in &paths {
            let read = self.0.entry(path.clone()).or_insert_with(|| read(path, request, run));
            let Some(parsed) = read.clone()? else { continue };
            if is_being_included(document, request.written_in, parsed.first_source()) {
                return Err(run.fail(layers::include_cycle(
                    request.place.clone(),
                    parsed.first_source().name(),
                )));
            }
            return Ok(Some(parsed));
        }
        if request.required {
            return Err(run.fail(layers::missing_include(
                request.place.clone(),
                &request.path,
                &paths,
            )));
        }
        Ok(None)
    }
}

fn read(
    path: &Path,
    request: &FileRequest,
    run: &mut Run<'_>,
) -> Result<Option<Arc<Document>>, Failed> {
    let place = request.place.clone();
    let report = match run
        .context
        .read(path, run.limits)
        .map(|source| crate::parse_with(source, run.limits))
    {
        Ok(Ok(ast)) => {
            run.report.extend(ast.warnings);
            return Ok(Some(ast.document));
        }
        Err(FileFault::Missing) => return Ok(None),
        Ok(Err(report)) => report,
        Err(FileFault::Refused(report)) => layers::refused_include(place, report),
        Err(FileFault::SwitchedOff) => layers::files_switched_off(place, path).into(),
        Err(FileFault::NotRegular) => {
            layers::unreadable_include(place, path, &"it is a folder, device or pipe").into()
        }
        Err(FileFault::Unreadable(error)) => layers::unreadable_include(place, path, &error).into(),
    };
    run.report.extend(report);
    Err(Failed)
}

/// Whether `source` is the file `innermost` or one of those that led to it.
///
/// A cycle through a symbolic link escapes this test, and ends at the depth limit.
fn is_being_included(document: &Document, innermost: FileId, source: &Source) -> bool {
    let chain = std::iter::successors(Some(innermost), |&file| document[file].included_by);
    let mut sources = chain.map(|file| &document[file].source);
    sources.any(|outer| {
        outer == source || (outer.text() == source.text() && resolved(outer) == resolved(source))
    })
}

fn path_of(source: &Source) -> &Path {
    source.path().unwrap_or_else(|| Path::new(source.name()))
}

/// The path `relative`, taken from the folder of `source`.
fn beside(source: &Source, relative: &str) -> PathBuf {
    let joined = path_of(source).parent().unwrap_or(Path::new("")).join(relative);
    joined.components().filter(|component| *component != Component::CurDir).collect()
}

/// A source's path without `.`, and with `..` applied where it can be.
fn resolved(source: &Source) -> PathBuf {
    let mut path = PathBuf::new();
    for component in path_of(source).components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() => {
                path.pop();
            }
            other => path.push(other),
        }
    }
    path
}

//! Finding the schema of a data file.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use csl_schema::Schema;
use diag::{Diagnostic, Report, Source, Span};
use polyconf::Language;

use crate::{diagnostics, paths};

const DIRECTIVE: &str = "polyconf-schema:";
const LINES_SEARCHED: usize = 10;

/// The text of a file as the editor has it, if it is open.
pub(crate) type OpenSources<'a> = &'a dyn Fn(&Path) -> Option<Source>;

pub(crate) struct Link {
    /// Where the schema is, or would be if there were one.
    pub(crate) path: PathBuf,
    pub(crate) schema: Option<Schema>,
}

/// The schemas compiled so far, by file and `config` block.
#[derive(Default)]
pub(crate) struct Schemas(HashMap<(PathBuf, Option<String>), Compiled>);

struct Compiled {
    source: Source,
    schema: Result<Schema, Unusable>,
}

enum Unusable {
    Faulty(Report),
    /// The file has these blocks, and the data file does not pick one of them.
    Unnamed(Vec<String>),
}

struct Reference {
    path: PathBuf,
    block: Option<String>,
    /// The path in the comment, or `None` for the schema beside the file.
    comment: Option<Span>,
}

impl Schemas {
    /// Finds the schema of the data file at `path`, and reports why if it cannot be used.
    pub(crate) fn link(
        &mut self,
        data: &Source,
        path: &Path,
        open: OpenSources,
        report: &mut Report,
    ) -> Link {
        let beside = || Reference { path: path.with_extension("csl"), block: None, comment: None };
        let reference = named_in_comment(data, path).unwrap_or_else(beside);
        let schema = self.load(&reference, data, open).unwrap_or_else(|error| {
            report.push(error);
            None
        });
        Link { path: reference.path, schema }
    }

    fn load(
        &mut self,
        reference: &Reference,
        data: &Source,
        open: OpenSources,
    ) -> Result<Option<Schema>, Diagnostic> {
        let Reference { path, block, comment } = reference;
        let place = comment.clone().unwrap_or_else(|| data.span(0..0));
        // Opening a pipe or a device could block the server.
        let source = match open(path).map(Ok).or_else(|| path.is_file().then(|| Source::read(path)))
        {
            Some(Ok(source)) => source,
            Some(Err(report)) => return Err(diagnostics::schema_unreadable(place, path, &report)),
            None if comment.is_some() => return Err(diagnostics::schema_missing(place, path)),
            None => return Ok(None),
        };
        if comment.is_none() && Language::detect(path, source.text()) == Some(Language::CslCore) {
            return Ok(None);
        }
        let compile =
            || Compiled { schema: compile(&source, block.as_deref()), source: source.clone() };
        let compiled = self.0.entry((path.clone(), block.clone())).or_insert_with(compile);
        if !is_current(&compiled.source, &source) {
            *compiled = compile();
        }
        match &compiled.schema {
            Ok(schema) => Ok(Some(schema.clone())),
            Err(Unusable::Faulty(report)) => Err(diagnostics::schema_faulty(place, path, report)),
            Err(Unusable::Unnamed(blocks)) => Err(diagnostics::schema_name(place, path, blocks)),
        }
    }
}

/// A schema's spans must be in the editor's own copy if it has one, since that may be unsaved.
fn is_current(compiled: &Source, now: &Source) -> bool {
    compiled == now
        || (compiled.path().is_some() && now.path().is_some() && compiled.text() == now.text())
}

fn compile(source: &Source, block: Option<&str>) -> Result<Schema, Unusable> {
    let ast = csl_schema::parse(source).map_err(Unusable::Faulty)?;
    match block {
        None if ast.names().len() <= 1 => ast.check().map_err(Unusable::Faulty),
        Some(name) if ast.names().any(|known| known == name) => {
            ast.check_named(name).map_err(Unusable::Faulty)
        }
        _ => Err(Unusable::Unnamed(ast.names().map(str::to_owned).collect())),
    }
}

/// Reads `polyconf-schema: PATH` or `polyconf-schema: PATH#Block` from a comment on a line of its own.
fn named_in_comment(data: &Source, path: &Path) -> Option<Reference> {
    (1..=LINES_SEARCHED).map_while(|line| data.line(line)).find_map(|line| {
        let (opener, rest) = data.slice(line).split_once(DIRECTIVE)?;
        let is_comment = opener.contains(['#', '/', '*'])
            && !opener.contains(|character: char| {
                character.is_alphanumeric() || "\"'".contains(character)
            });
        let rest = rest.trim_start();
        let target = rest.split("*/").next()?.trim_end().trim_end_matches("*|").trim_end();
        let (file, block) = match target.rsplit_once('#') {
            Some((file, block)) if !block.contains(['.', '/']) => (file, Some(block.to_owned())),
            _ => (target, None),
        };
        let start = line.end() - rest.len();
        let comment = Some(data.span(start..start + target.len()));
        is_comment.then_some(Reference {
            path: paths::tidy(&path.parent()?.join(file)),
            block,
            comment,
        })
    })
}

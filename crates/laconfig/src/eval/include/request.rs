//! Reading the options of one include.

use diag::Span;

use crate::ast::{Document, FileId, Kind, NodeId, same_name};
use crate::diagnostics::{layers, references};
use crate::eval::expand::Expander;
use crate::eval::navigate::Stop;
use crate::eval::run::{Failed, Run};

const OPTIONS: [&str; 6] =
    ["file", "copy", "name", "required", "override", "pre-process-all-includes"];
/// The options that need Azos's .NET classes.
const UNSUPPORTED: [&str; 3] = ["provider", "fs", "safe-algo"];

/// An include, with its options expanded.
pub(super) struct Request {
    pub include: NodeId,
    pub origin: Origin,
    /// The `name` attribute and its text.
    pub name: Option<(NodeId, String)>,
    pub overrides: bool,
    pub runs_own_includes: bool,
    /// The attributes of `with`, and their text unless they are null.
    pub parameters: Vec<(NodeId, Option<String>)>,
}

pub(super) enum Origin {
    File(FileRequest),
    Section(NodeId),
    /// A `copy` that finds no section.
    Nothing,
}

pub(super) struct FileRequest {
    pub path: String,
    pub place: Span,
    pub written_in: FileId,
    pub required: bool,
}

impl Request {
    pub fn read(document: &Document, include: NodeId, run: &mut Run<'_>) -> Result<Self, Failed> {
        check_options(document, include, run)?;
        let mut options = Options { document, include, expander: Expander::new(document, run) };
        Ok(Self {
            include,
            origin: options.origin()?,
            name: options.text("name")?,
            overrides: options.flag("override", false)?,
            runs_own_includes: options.flag("pre-process-all-includes", false)?,
            parameters: options.parameters()?,
        })
    }
}

fn check_options(document: &Document, include: NodeId, run: &mut Run<'_>) -> Result<(), Failed> {
    for &option in Kind::BOTH.iter().flat_map(|&kind| document.children(include, kind)) {
        let name = document.name(option);
        if let Some(feature) = UNSUPPORTED.iter().find(|feature| same_name(name, feature)) {
            return Err(run.fail(layers::unsupported_include(document.name_span(option), feature)));
        }
        // Other attributes are allowed, since the options may refer to them.
        if !OPTIONS.iter().chain(&["with"]).any(|known| same_name(name, known))
            && let Some(meant) = run.suggester.nearest(name, OPTIONS)
        {
            run.tell(layers::misspelt_include_option(document.name_span(option), name, meant))?;
        }
    }
    Ok(())
}

struct Options<'a, 'c> {
    document: &'a Document,
    include: NodeId,
    expander: Expander<'a, 'c>,
}

impl Options<'_, '_> {
    fn origin(&mut self) -> Result<Origin, Failed> {
        let document = self.document;
        match (self.text("file")?, self.text("copy")?) {
            (Some((attribute, path)), None) => Ok(Origin::File(FileRequest {
                path: path.trim().replace('\\', "/"),
                place: document.value_span(attribute),
                written_in: document[self.include].name.file,
                required: self.flag("required", true)?,
            })),
            (None, Some((attribute, path))) => {
                self.copied_section(&path, document.value_span(attribute))
            }
            (Some(_), Some(_)) => {
                let error = layers::include_has_two_sources(document.name_span(self.include));
                Err(self.expander.run().fail(error))
            }
            (None, None) => {
                let blank = ["file", "copy"].into_iter().find_map(|option| {
                    Some((option, document.value_span(document.attribute(self.include, option)?)))
                });
                let error = layers::include_has_no_source(document.name_span(self.include), blank);
                Err(self.expander.run().fail(error))
            }
        }
    }

    fn copied_section(&mut self, path: &str, place: Span) -> Result<Origin, Failed> {
        let document = self.document;
        let error = match self.expander.navigate(self.include, path)? {
            Ok(id) if document.ancestry(self.include).any(|ancestor| ancestor == id) => {
                layers::copy_cycle(place, &document.path_of(id))
            }
            Ok(id) if document.kind(id) == Kind::Section => return Ok(Origin::Section(id)),
            Ok(_) if path.contains('!') => layers::copy_of_attribute(place, path),
            Ok(_) | Err(Stop::Nothing(_)) => return Ok(Origin::Nothing),
            Err(stop) => references::failed_path(
                &stop,
                path,
                place,
                document,
                &mut self.expander.run().suggester,
            ),
        };
        Err(self.expander.run().fail(error))
    }

    fn parameters(&mut self) -> Result<Vec<(NodeId, Option<String>)>, Failed> {
        let document = self.document;
        let with = document.section(self.include, "with");
        let attributes =
            with.map(|with| document.children(with, Kind::Attribute)).unwrap_or_default();
        let parameter = |&id: &NodeId| {
            let text = self.expander.text(id)?;
            Ok((id, (!document[id].value.is_null()).then(|| text.to_owned())))
        };
        attributes.iter().map(parameter).collect()
    }

    /// An option and its text, unless that is blank.
    fn text(&mut self, option: &str) -> Result<Option<(NodeId, String)>, Failed> {
        let Some(attribute) = self.document.attribute(self.include, option) else {
            return Ok(None);
        };
        let text = self.expander.text(attribute)?;
        Ok((!text.trim().is_empty()).then(|| (attribute, text.to_owned())))
    }

    fn flag(&mut self, option: &str, default: bool) -> Result<bool, Failed> {
        self.document
            .attribute(self.include, option)
            .map_or(Ok(default), |id| self.expander.flag(id))
    }
}

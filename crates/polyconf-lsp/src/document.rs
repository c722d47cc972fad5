//! An open file, and what is known about it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use diag::editor::Analysis;
use diag::{Diagnostic, Report, Source};
use gen_lsp_types::{Range, TextDocumentItem, Uri};
use polyconf::Language;

use crate::data::{self, Guide, Link, OpenSources, Schemas};
use crate::text::{Encoding, Text};
use crate::{diagnostics, paths};

pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) path: Option<PathBuf>,
    pub(crate) version: i32,
    pub(crate) text: Text,
    pub(crate) checked: Checked,
    /// What the verifier found in this very text.
    pub(crate) findings: Report,
    /// What the client calls its language, which counts if the extension says nothing.
    declared: Option<Language>,
}

#[derive(Default)]
pub(crate) struct Checked {
    analysis: Option<Box<dyn Analysis>>,
    link: Option<Link>,
    report: Report,
}

impl Document {
    pub(crate) fn new(item: TextDocumentItem, encoding: Encoding) -> Self {
        let path = paths::from_uri(&item.uri);
        // Laconfig finds its includes from the name.
        let name = path.as_ref().map_or(item.uri.to_string(), |path| path.display().to_string());
        let declared = match item.language_id.as_str() {
            "jsonc" => Some(Language::Json),
            name => Language::from_name(name),
        };
        let text = Text::new(&name, item.text, encoding);
        let (checked, findings) = Default::default();
        Self { uri: item.uri, path, version: item.version, text, checked, findings, declared }
    }

    pub(crate) fn edit(
        &mut self,
        version: i32,
        edits: impl Iterator<Item = (Option<Range>, String)>,
    ) {
        for (range, replacement) in edits {
            self.text = self.text.edited(range, replacement);
        }
        (self.version, self.findings) = (version, Report::new());
    }

    /// An edit can change it, since a `.csl` file's first word decides.
    pub(crate) fn language(&self) -> Option<Language> {
        let source = self.text.source();
        Language::detect(source.name(), source.text()).or(self.declared)
    }

    pub(crate) fn check(&self, schemas: &mut Schemas, open: OpenSources) -> Checked {
        let (source, Some(language)) = (self.text.source(), self.language()) else {
            return Checked::default();
        };
        let check = || {
            let analysis = analyze(language, source)?;
            let mut report = analysis.diagnostics();
            let is_readable = !report.has_errors();
            let data_path = self.path.as_deref().filter(|_| language.is_data());
            let link = data_path.map(|path| schemas.link(source, path, open, &mut report));
            if let Some(schema) =
                link.as_ref().and_then(|link| link.schema.as_ref()).filter(|_| is_readable)
            {
                report.extend(data::validate(language, source, schema));
            }
            report.sort();
            Some(Checked { analysis: Some(analysis), link, report })
        };
        // A fault of ours on one text must not cost the user the session.
        catch_unwind(AssertUnwindSafe(check)).map_or_else(
            |_| Checked { report: diagnostics::internal(source).into(), ..Checked::default() },
            Option::unwrap_or_default,
        )
    }

    pub(crate) fn analysis(&self) -> Option<&dyn Analysis> {
        self.checked.analysis.as_deref()
    }

    pub(crate) fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.checked.report.iter().chain(&self.findings)
    }

    /// What the file's schema says about the place at `offset`.
    pub(crate) fn guide(&self, offset: usize) -> Option<Guide<'_>> {
        let schema = self.checked.link.as_ref()?.schema.as_ref()?;
        Guide::new(self.language()?, self.text.source(), offset, schema)
    }

    pub(crate) fn has_schema(&self) -> bool {
        self.checked.link.as_ref().is_some_and(|link| link.schema.is_some())
    }

    pub(crate) fn depends_on(&self, path: &Path) -> bool {
        self.checked.link.as_ref().is_some_and(|link| paths::same_file(&link.path, path))
    }
}

fn analyze(language: Language, source: &Source) -> Option<Box<dyn Analysis>> {
    let source = source.clone();
    Some(match language {
        Language::CslSchema => Box::new(csl_schema::editor::analyze(source)),
        Language::CslCore => Box::new(csl_core::editor::analyze(source)),
        Language::Laconfig => Box::new(laconfig::editor::analyze(source)),
        Language::Suzu => Box::new(suzu::editor::analyze(source)),
        Language::Ucfml => Box::new(ucfml::editor::analyze(source)),
        other => Box::new(data::analyze(data::format(other)?, &source)),
    })
}

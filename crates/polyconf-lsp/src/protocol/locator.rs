//! From spans to the protocol's locations.

use std::collections::HashMap;

use diag::{Source, Span};
use gen_lsp_types::Location;

use crate::paths;
use crate::text::Text;
use crate::workspace::Workspace;

pub(crate) struct Locator<'a> {
    workspace: &'a Workspace,
    /// The files that are not open, such as schemas and includes, each indexed once.
    others: HashMap<Source, Text>,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(workspace: &'a Workspace) -> Self {
        Self { workspace, others: HashMap::new() }
    }

    /// `None` for a span that is in no file.
    pub(crate) fn locate(&mut self, span: &Span) -> Option<Location> {
        let source = span.source()?;
        if let Some(document) = self.workspace.holding(source) {
            return Some(Location::new(document.uri.clone(), document.text.range(span.range())));
        }
        let uri = paths::to_uri(&paths::tidy(source.path()?));
        let encoding = self.workspace.client.encoding;
        let text =
            self.others.entry(source.clone()).or_insert_with(|| Text::of(source.clone(), encoding));
        Some(Location::new(uri, text.range(span.range())))
    }
}

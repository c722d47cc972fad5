//! The open documents, and which of them need checking again.

use std::collections::HashMap;
use std::path::Path;

use diag::{Report, Source};
use gen_lsp_types::{Range, TextDocumentItem, Uri};

use crate::data::Schemas;
use crate::document::Document;
use crate::paths;
use crate::protocol::Client;

#[derive(Default)]
pub(crate) struct Workspace {
    pub(crate) client: Client,
    documents: HashMap<Uri, Document>,
    schemas: Schemas,
    /// The documents whose diagnostics the client has yet to get, in the order in which they changed.
    pending: Vec<Uri>,
}

impl Workspace {
    pub(crate) fn get(&self, uri: &Uri) -> Option<&Document> {
        self.documents.get(uri)
    }

    /// The open document that holds a source.
    pub(crate) fn holding(&self, source: &Source) -> Option<&Document> {
        self.documents.values().find(|document| document.text.source() == source)
    }

    pub(crate) fn open(&mut self, item: TextDocumentItem) {
        let uri = item.uri.clone();
        self.documents.insert(uri.clone(), Document::new(item, self.client.encoding));
        self.touch(&uri);
    }

    pub(crate) fn edit(
        &mut self,
        uri: &Uri,
        version: i32,
        edits: impl Iterator<Item = (Option<Range>, String)>,
    ) {
        if let Some(document) = self.documents.get_mut(uri) {
            document.edit(version, edits);
            self.touch(uri);
        }
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        self.documents.remove(uri);
        self.touch(uri);
    }

    /// A saved file may be a schema or an include of any data file.
    pub(crate) fn changed_on_disk(&mut self, uri: &Uri) {
        self.touch(uri);
        let validated = self.documents.values().filter(|document| document.has_schema());
        self.pending.extend(validated.map(|document| document.uri.clone()));
    }

    /// Takes the verifier's findings, unless the text has changed since.
    pub(crate) fn add_findings(&mut self, uri: &Uri, source: &Source, findings: Report) {
        if let Some(document) = self.documents.get_mut(uri).filter(|it| it.text.source() == source)
        {
            document.findings = findings;
            self.pending.push(uri.clone());
        }
    }

    /// Checks the documents that need it, and says which they were.
    pub(crate) fn refresh(&mut self) -> Vec<Uri> {
        let mut refreshed = Vec::new();
        for uri in std::mem::take(&mut self.pending) {
            let Some(document) = self.documents.get(&uri).filter(|_| !refreshed.contains(&uri))
            else {
                continue;
            };
            let checked =
                document.check(&mut self.schemas, &|path| open_source(&self.documents, path));
            self.documents.entry(uri.clone()).and_modify(|document| document.checked = checked);
            refreshed.push(uri);
        }
        refreshed
    }

    /// Marks a file, and the files whose schema it is or would be.
    fn touch(&mut self, uri: &Uri) {
        self.pending.push(uri.clone());
        if let Some(path) = paths::from_uri(uri) {
            let dependents = self.documents.values().filter(|document| document.depends_on(&path));
            self.pending.extend(dependents.map(|document| document.uri.clone()));
        }
    }
}

fn open_source(documents: &HashMap<Uri, Document>, path: &Path) -> Option<Source> {
    let is_it = |document: &&Document| {
        document.path.as_ref().is_some_and(|own| paths::same_file(own, path))
    };
    documents.values().find(is_it).map(|document| document.text.source().clone())
}

//! What the client tells the server about files.

use gen_lsp_types as lsp;
use gen_lsp_types::{
    LspNotificationMethod as Method, TextDocumentContentChangeEvent as Change, Uri,
};
use lsp_server::{Message, Notification};
use polyconf::Language;
use serde_json::from_value;

use super::verifier::Verifier;
use crate::protocol;
use crate::workspace::Workspace;

/// Gives the message to send in return, if any. An unknown or malformed notification is ignored.
pub(super) fn handle(
    Notification { method, params }: Notification,
    workspace: &mut Workspace,
    verifier: &mut Verifier,
) -> Option<Message> {
    match Method::from(method.as_str()) {
        Method::Initialized => return workspace.client.watch_request().map(Message::from),
        Method::TextDocumentDidOpen => {
            let item = from_value::<lsp::DidOpenTextDocumentParams>(params).ok()?.text_document;
            let uri = item.uri.clone();
            workspace.open(item);
            verify_if_policy(uri, workspace, verifier);
        }
        Method::TextDocumentDidChange => {
            let lsp::DidChangeTextDocumentParams { text_document, content_changes } =
                from_value(params).ok()?;
            let edits = content_changes.into_iter().map(|change| match change {
                Change::TextDocumentContentChangePartial(part) => (Some(part.range), part.text),
                Change::TextDocumentContentChangeWholeDocument(whole) => (None, whole.text),
            });
            workspace.edit(
                &text_document.text_document_identifier.uri,
                text_document.version,
                edits,
            );
        }
        Method::TextDocumentDidSave => {
            let uri = from_value::<lsp::DidSaveTextDocumentParams>(params).ok()?.text_document.uri;
            workspace.changed_on_disk(&uri);
            verify_if_policy(uri, workspace, verifier);
        }
        Method::TextDocumentDidClose => {
            let uri = from_value::<lsp::DidCloseTextDocumentParams>(params).ok()?.text_document.uri;
            workspace.close(&uri);
            return Some(protocol::publication(uri, None, Vec::new()).into());
        }
        Method::WorkspaceDidChangeWatchedFiles => {
            for change in from_value::<lsp::DidChangeWatchedFilesParams>(params).ok()?.changes {
                workspace.changed_on_disk(&change.uri);
            }
        }
        _ => {}
    }
    None
}

fn verify_if_policy(uri: Uri, workspace: &Workspace, verifier: &mut Verifier) {
    if let Some(policy) = workspace.get(&uri).filter(|it| it.language() == Some(Language::CslCore))
    {
        verifier.request(uri, policy.text.source().clone());
    }
}

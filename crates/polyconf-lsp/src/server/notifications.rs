//! What the client tells the server about files.

use gen_lsp_types as lsp;
use gen_lsp_types::{LspNotificationMethod as Method, Uri};
use lsp_server::{Message, Notification};
use polyconf::Language;
use serde_json::{Value, from_value};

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
            let document: lsp::VersionedTextDocumentIdentifier =
                from_value(params["textDocument"].clone()).ok()?;
            let edits = params["contentChanges"].as_array()?.iter().filter_map(edit);
            workspace.edit(&document.text_document_identifier.uri, document.version, edits);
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

/// A change's range and text. `gen-lsp-types` would take one with a column of -1, which some
/// clients send for the end of a line, for a change of the whole document.
fn edit(change: &Value) -> Option<(Option<lsp::Range>, String)> {
    let number = |it: &Value| it.as_u64().and_then(|it| it.try_into().ok()).unwrap_or(u32::MAX);
    let position = |it: &Value| lsp::Position::new(number(&it["line"]), number(&it["character"]));
    let range = Some(&change["range"]).filter(|range| !range.is_null());
    let range = range.map(|it| lsp::Range::new(position(&it["start"]), position(&it["end"])));
    Some((range, change["text"].as_str()?.to_owned()))
}

fn verify_if_policy(uri: Uri, workspace: &Workspace, verifier: &mut Verifier) {
    if let Some(policy) = workspace.get(&uri).filter(|it| it.language() == Some(Language::CslCore))
    {
        verifier.request(uri, policy.text.source().clone());
    }
}

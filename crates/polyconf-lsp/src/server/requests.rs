//! What the client asks about a document.

use gen_lsp_types as lsp;
use gen_lsp_types::LspRequestMethod as Method;
use lsp_server::ErrorCode;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::document::Document;
use crate::protocol::{self, Offer};
use crate::workspace::Workspace;

pub(super) type Answer = Result<Value, (ErrorCode, String)>;

/// A question about a document that is not open gets `null`.
pub(super) fn answer(method: &str, params: Value, workspace: &Workspace) -> Answer {
    match Method::from(method) {
        Method::TextDocumentCompletion => call(completion, params, workspace),
        Method::TextDocumentHover => call(hover, params, workspace),
        Method::TextDocumentDefinition => call(definition, params, workspace),
        Method::TextDocumentDocumentSymbol => call(outline, params, workspace),
        Method::TextDocumentSemanticTokensFull => call(tokens, params, workspace),
        Method::TextDocumentCodeAction => call(quick_fixes, params, workspace),
        _ => Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
    }
}

fn call<P: DeserializeOwned, R: Serialize>(
    handler: fn(P, &Workspace) -> Option<R>,
    params: Value,
    workspace: &Workspace,
) -> Answer {
    let params = serde_json::from_value(params)
        .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
    Ok(json!(handler(params, workspace)))
}

fn locate<'a>(
    at: &lsp::TextDocumentPositionParams,
    workspace: &'a Workspace,
) -> Option<(&'a Document, usize)> {
    let document = workspace.get(&at.text_document.uri)?;
    Some((document, document.text.offset(at.position)))
}

fn completion(
    at: lsp::TextDocumentPositionParams,
    workspace: &Workspace,
) -> Option<Vec<lsp::CompletionItem>> {
    let (document, offset) = locate(&at, workspace)?;
    let mut offers: Vec<Offer> =
        document.analysis()?.completions(offset).into_iter().map(Offer::from).collect();
    if offers.is_empty() {
        offers = document.guide(offset).map(|guide| guide.offers()).unwrap_or_default();
    }
    Some(
        offers
            .into_iter()
            .map(|offer| protocol::completion(offer, offset, &document.text, workspace.client))
            .collect(),
    )
}

fn hover(at: lsp::TextDocumentPositionParams, workspace: &Workspace) -> Option<lsp::Hover> {
    let (document, offset) = locate(&at, workspace)?;
    let (own, guide) = (document.analysis()?.hover(offset), document.guide(offset));
    // About a key the schema has more to say. In a value, the language may know a reference.
    let hover = match guide {
        Some(guide) if guide.is_in_key() || own.is_none() => guide.hover().or(own),
        _ => own,
    }?;
    Some(protocol::hover(&hover, &document.text, workspace.client))
}

fn definition(at: lsp::TextDocumentPositionParams, workspace: &Workspace) -> Option<lsp::Location> {
    let (document, offset) = locate(&at, workspace)?;
    let span =
        document.analysis()?.definition(offset).or_else(|| document.guide(offset)?.definition())?;
    protocol::Locator::new(workspace).locate(&span)
}

fn outline(
    params: lsp::DocumentSymbolParams,
    workspace: &Workspace,
) -> Option<lsp::DocumentSymbolResponse> {
    let document = workspace.get(&params.text_document.uri)?;
    Some(protocol::outline(&document.analysis()?.outline(), document, workspace.client))
}

fn tokens(params: lsp::SemanticTokensParams, workspace: &Workspace) -> Option<lsp::SemanticTokens> {
    let document = workspace.get(&params.text_document.uri)?;
    Some(protocol::tokens(&document.analysis()?.tokens(), &document.text))
}

fn quick_fixes(
    params: lsp::CodeActionParams,
    workspace: &Workspace,
) -> Option<Vec<lsp::CodeAction>> {
    let is_wanted =
        |kind: &_| matches!(kind, lsp::CodeActionKind::QuickFix | lsp::CodeActionKind::Empty);
    if params.context.only.is_some_and(|kinds| !kinds.iter().any(is_wanted)) {
        return None;
    }
    let document = workspace.get(&params.text_document.uri)?;
    Some(protocol::quick_fixes(document, document.text.offsets(params.range), workspace))
}

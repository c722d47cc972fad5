//! Diagnostics and their quick fixes.

use diag::{Diagnostic, Label, Severity, TextRange};
use gen_lsp_types as lsp;
use lsp_server::Notification;

use super::Locator;
use crate::document::Document;
use crate::workspace::Workspace;

pub(crate) fn publication(
    uri: lsp::Uri,
    version: Option<i32>,
    diagnostics: Vec<lsp::Diagnostic>,
) -> Notification {
    let params = lsp::PublishDiagnosticsParams { uri, version, diagnostics };
    Notification::new("textDocument/publishDiagnostics".to_owned(), params)
}

pub(crate) fn diagnostics(document: &Document, workspace: &Workspace) -> Vec<lsp::Diagnostic> {
    let mut locator = Locator::new(workspace);
    document.diagnostics().map(|diagnostic| translate(diagnostic, document, &mut locator)).collect()
}

/// A fix for each "did you mean" whose place touches `selection`.
pub(crate) fn quick_fixes(
    document: &Document,
    selection: TextRange,
    workspace: &Workspace,
) -> Vec<lsp::CodeAction> {
    let mut locator = Locator::new(workspace);
    let fix = |diagnostic: &Diagnostic| {
        let (suggestion, range) = (diagnostic.suggestion()?, own_range(diagnostic, document)?);
        if !range.touches(selection.start()) && !selection.touches(range.start()) {
            return None;
        }
        let new_text = in_same_quotes(suggestion, document.text.source().slice(range));
        let edit = lsp::TextEdit::new(document.text.range(range), new_text);
        let changes = Some([(document.uri.clone(), vec![edit])].into());
        Some(lsp::CodeAction {
            title: format!("Change to `{suggestion}`"),
            kind: Some(lsp::CodeActionKind::QuickFix),
            diagnostics: Some(vec![translate(diagnostic, document, &mut locator)]),
            is_preferred: Some(true),
            edit: Some(lsp::WorkspaceEdit { changes, ..Default::default() }),
            ..Default::default()
        })
    };
    document.diagnostics().filter_map(fix).collect()
}

/// A schema suggests a bare name, whatever the format of the file.
fn in_same_quotes(suggestion: &str, replaced: &str) -> String {
    match replaced.chars().next() {
        Some(quote) if suggestion.starts_with(quote) => suggestion.to_owned(),
        Some('\'') if !suggestion.contains('\'') => format!("'{suggestion}'"),
        Some('"' | '\'') => serde_json::json!(suggestion).to_string(),
        _ => suggestion.to_owned(),
    }
}

/// The primary place, unless it is elsewhere, such as in an included file.
fn own_range(diagnostic: &Diagnostic, document: &Document) -> Option<TextRange> {
    let span = diagnostic.span();
    (span.source() == Some(document.text.source())).then(|| span.range())
}

fn translate(
    diagnostic: &Diagnostic,
    document: &Document,
    locator: &mut Locator,
) -> lsp::Diagnostic {
    let range = own_range(diagnostic, document);
    let elsewhere = range.is_none().then(|| diagnostic.primary());
    let relate = |label: &Label| {
        let message =
            if label.message().is_empty() { diagnostic.message() } else { label.message() };
        Some(lsp::DiagnosticRelatedInformation::new(
            locator.locate(label.span())?,
            message.to_owned(),
        ))
    };
    let related: Vec<_> =
        elsewhere.into_iter().chain(diagnostic.related()).filter_map(relate).collect();
    let is_deprecation = diagnostic.code().contains("deprecated");
    lsp::Diagnostic {
        range: document.text.range(range.unwrap_or_default()),
        severity: Some(match diagnostic.severity() {
            _ if diagnostic.is_lint() => lsp::DiagnosticSeverity::Hint,
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Note => lsp::DiagnosticSeverity::Information,
        }),
        code: Some(diagnostic.code().to_owned().into()),
        code_description: None,
        source: Some("polyconf".to_owned()),
        message: message(diagnostic, range.is_some()).into(),
        tags: is_deprecation.then(|| vec![lsp::DiagnosticTag::Deprecated]),
        related_information: (!related.is_empty()).then_some(related),
        data: None,
    }
}

/// The protocol has one text, so the label, notes and help follow the message on lines of their own.
fn message(diagnostic: &Diagnostic, is_here: bool) -> String {
    let mut lines =
        vec![if is_here { diagnostic.message().to_owned() } else { diagnostic.to_string() }];
    lines.extend(Some(diagnostic.primary().message().to_owned()).filter(|label| !label.is_empty()));
    lines.extend(diagnostic.notes().iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.help().map(|help| format!("help: {help}")));
    lines.join("\n")
}

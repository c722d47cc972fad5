//! Completions, hovers, outlines and semantic tokens.

use diag::TextRange;
use diag::editor::{Completion, Hover, Role, Symbol, Token};
use gen_lsp_types as lsp;
use gen_lsp_types::{CompletionItemKind as Item, SymbolKind};

use super::{Client, markdown};
use crate::document::Document;
use crate::text::Text;

/// The legend of semantic tokens. The names are the protocol's own, which every theme colours.
pub(super) const TOKEN_TYPES: [(Role, &str); 12] = [
    (Role::Comment, "comment"),
    (Role::Keyword, "keyword"),
    (Role::String, "string"),
    (Role::Number, "number"),
    (Role::Operator, "operator"),
    (Role::Type, "type"),
    (Role::Namespace, "namespace"),
    (Role::Property, "property"),
    (Role::Variable, "variable"),
    (Role::Choice, "enumMember"),
    (Role::Function, "function"),
    (Role::Annotation, "decorator"),
];

/// Each level is two of JSON, and some clients refuse a message with more than 128 of those.
const OUTLINE_LEVELS: usize = 32;

/// A completion as a menu shows it.
pub(crate) struct Offer {
    pub(crate) completion: Completion,
    /// The name, where the text to insert adds quotes to it.
    pub(crate) label: String,
    pub(crate) is_deprecated: bool,
}

impl From<Completion> for Offer {
    fn from(completion: Completion) -> Self {
        Self { label: completion.text.clone(), completion, is_deprecated: false }
    }
}

pub(crate) fn completion(
    offer: Offer,
    offset: usize,
    text: &Text,
    client: Client,
) -> lsp::CompletionItem {
    let Completion { text: new_text, role, replaces, detail, description, .. } = offer.completion;
    // The protocol wants a range that holds the cursor and stays on its line.
    let line = text.source().line(text.source().position(offset).line).unwrap_or_default();
    let (start, end) = (replaces.start().min(offset), replaces.end().max(offset));
    let replaces = TextRange::new(start.max(line.start()), end.min(line.end()));
    // The client matches this against the replaced text, with any quote that it starts with.
    let quote =
        text.source().slice(replaces).chars().next().filter(|first| matches!(first, '"' | '\''));
    let filter_text = quote
        .filter(|&quote| !offer.label.starts_with(quote))
        .map(|quote| format!("{quote}{}", offer.label));
    lsp::CompletionItem {
        label: offer.label,
        kind: Some(kinds(role, client.knows_later_items).0),
        tags: offer.is_deprecated.then(|| vec![lsp::CompletionItemTag::Deprecated]),
        detail,
        documentation: description.filter(|text| !text.is_empty()).map(Into::into),
        filter_text,
        text_edit: Some(lsp::TextEdit::new(text.range(replaces), new_text).into()),
        ..Default::default()
    }
}

fn kinds(role: Role, knows_later_kinds: bool) -> (Item, SymbolKind) {
    match role {
        Role::Keyword | Role::Annotation if knows_later_kinds => (Item::Keyword, SymbolKind::Key),
        Role::Operator if knows_later_kinds => (Item::Operator, SymbolKind::Operator),
        Role::Type if knows_later_kinds => (Item::Struct, SymbolKind::Struct),
        Role::Choice if knows_later_kinds => (Item::EnumMember, SymbolKind::EnumMember),
        Role::Keyword | Role::Annotation | Role::Operator => (Item::Keyword, SymbolKind::Field),
        Role::Type => (Item::Class, SymbolKind::Class),
        Role::Choice => (Item::Value, SymbolKind::Constant),
        Role::String => (Item::Value, SymbolKind::String),
        Role::Number => (Item::Value, SymbolKind::Number),
        Role::Namespace => (Item::Module, SymbolKind::Namespace),
        Role::Property => (Item::Property, SymbolKind::Property),
        Role::Function => (Item::Function, SymbolKind::Function),
        _ => (Item::Variable, SymbolKind::Variable),
    }
}

pub(crate) fn hover(hover: &Hover, text: &Text, client: Client) -> lsp::Hover {
    let (kind, code, description) = if client.shows_markdown {
        (
            lsp::MarkupKind::Markdown,
            markdown::code_block(&hover.code),
            markdown::text(&hover.description),
        )
    } else {
        (lsp::MarkupKind::PlainText, hover.code.clone(), hover.description.clone())
    };
    let value = format!("{code}\n\n{description}").trim().to_owned();
    lsp::Hover {
        contents: lsp::MarkupContent { kind, value }.into(),
        range: Some(text.range(hover.range)),
    }
}

pub(crate) fn outline(
    symbols: &[Symbol],
    document: &Document,
    client: Client,
) -> lsp::DocumentSymbolResponse {
    if client.nests_symbols {
        return nest(symbols, OUTLINE_LEVELS, &document.text, client).into();
    }
    let mut flat = Vec::new();
    flatten(symbols, None, document, client, &mut flat);
    flat.into()
}

fn nest(
    symbols: &[Symbol],
    levels: usize,
    text: &Text,
    client: Client,
) -> Vec<lsp::DocumentSymbol> {
    let translate = |symbol: &Symbol| {
        let (range, name_range) = (text.range(symbol.range), text.range(symbol.name_range));
        let children = (levels > 1).then(|| nest(&symbol.children, levels - 1, text, client));
        lsp::DocumentSymbol::new(
            name(symbol),
            None,
            kinds(symbol.role, client.knows_later_symbols).1,
            None,
            None,
            range,
            name_range,
            children,
        )
    };
    symbols.iter().map(translate).collect()
}

fn flatten(
    symbols: &[Symbol],
    parent: Option<&Symbol>,
    document: &Document,
    client: Client,
    flat: &mut Vec<lsp::SymbolInformation>,
) {
    for symbol in symbols {
        let location = lsp::Location::new(document.uri.clone(), document.text.range(symbol.range));
        let base = lsp::BaseSymbolInformation::new(
            name(symbol),
            kinds(symbol.role, client.knows_later_symbols).1,
            None,
            parent.map(name),
        );
        flat.push(lsp::SymbolInformation::new(None, location, base));
        flatten(&symbol.children, Some(symbol), document, client, flat);
    }
}

/// The protocol forbids a blank name.
fn name(symbol: &Symbol) -> String {
    if symbol.name.trim().is_empty() { format!("{:?}", symbol.name) } else { symbol.name.clone() }
}

/// Not every client takes a token of several lines, so those are split.
pub(crate) fn tokens(tokens: &[Token], text: &Text) -> lsp::SemanticTokens {
    let mut data = Vec::with_capacity(tokens.len());
    let mut previous = lsp::Position::default();
    for token in tokens {
        let Some(token_type) = TOKEN_TYPES.iter().position(|(role, _)| *role == token.role) else {
            continue;
        };
        for lsp::Range { start, end } in text.by_line(token.range) {
            let delta_line = start.line.saturating_sub(previous.line);
            let origin = if delta_line == 0 { previous.character } else { 0 };
            data.push(lsp::SemanticToken {
                delta_line,
                delta_start: start.character.saturating_sub(origin),
                length: end.character - start.character,
                token_type: token_type as u32,
                token_modifiers_bitset: 0,
            });
            previous = start;
        }
    }
    lsp::SemanticTokens { result_id: None, data }
}

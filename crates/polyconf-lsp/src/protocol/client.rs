//! What the client can do, and what the server tells it that it can.

use lsp_server::Request;
use serde_json::{Value, json};

use super::features::TOKEN_TYPES;
use crate::text::Encoding;

#[derive(Clone, Copy, Default)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(super) shows_markdown: bool,
    pub(super) nests_symbols: bool,
    /// Whether it knows more kinds of completion, and of symbol, than the protocol began with.
    pub(super) knows_later_items: bool,
    pub(super) knows_later_symbols: bool,
    watches_files: bool,
}

impl Client {
    /// Reads only the few capabilities that matter, so that an odd one elsewhere does no harm.
    pub(crate) fn new(initialize: &Value) -> Self {
        let capabilities = &initialize["capabilities"];
        let lists = |list: &Value, item: &str| {
            list.as_array().is_some_and(|all| all.contains(&json!(item)))
        };
        let takes_utf8 = lists(&capabilities["general"]["positionEncodings"], "utf-8");
        let document = &capabilities["textDocument"];
        Self {
            encoding: if takes_utf8 { Encoding::Utf8 } else { Encoding::Utf16 },
            shows_markdown: lists(&document["hover"]["contentFormat"], "markdown"),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            knows_later_items: document["completion"]["completionItemKind"]["valueSet"].is_array(),
            knows_later_symbols: document["documentSymbol"]["symbolKind"]["valueSet"].is_array(),
            watches_files: capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"]
                == true,
        }
    }

    /// The answer to `initialize`.
    pub(crate) fn introduction(self) -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "serverInfo": {"name": "polyconf", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": if self.encoding == Encoding::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": {"openClose": true, "change": INCREMENTAL, "save": true},
                "completionProvider": {"triggerCharacters": ["\"", "$", "(", ".", "/", "@"]},
                "hoverProvider": true,
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "codeActionProvider": true,
                "semanticTokensProvider": {
                    "legend": {"tokenTypes": TOKEN_TYPES.map(|(_, name)| name), "tokenModifiers": []},
                    "full": true,
                },
            },
        })
    }

    /// Asks to be told when a schema changes outside the editor.
    pub(crate) fn watch_request(self) -> Option<Request> {
        let registrations = json!({"registrations": [{
            "id": "schemas",
            "method": "workspace/didChangeWatchedFiles",
            "registerOptions": {"watchers": [{"globPattern": "**/*.csl"}]},
        }]});
        self.watches_files
            .then(|| Request::new(1.into(), "client/registerCapability".to_owned(), registrations))
    }
}

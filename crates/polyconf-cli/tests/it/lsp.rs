//! The command and lsp.

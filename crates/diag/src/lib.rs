//! Sources, spans and diagnostics for the polyconf configuration languages.

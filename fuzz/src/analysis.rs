//! What holds for every editor analysis.

use diag::editor::{Analysis, Symbol};
use diag::{Report, Source, TextRange};

use crate::{Picker, check_span};

/// Asks what an editor would, and checks that each answer can be placed in the text.
pub fn check_analysis(source: &Source, analysis: &impl Analysis) {
    check_places(&analysis.diagnostics());
    check_outline(source, &analysis.outline());

    let mut end = 0;
    for token in analysis.tokens() {
        check_range(source, token.range, "a token");
        assert!(token.range.start() >= end, "{token:?} overlaps the one before");
        end = token.range.end();
    }

    let mut picker = Picker::new(source);
    for offset in [picker.offset(), picker.offset(), source.text().len()] {
        for completion in analysis.completions(offset) {
            check_range(source, completion.replaces, "a completion");
        }
        if let Some(hover) = analysis.hover(offset) {
            check_range(source, hover.range, "a hover");
        }
        if let Some(span) = analysis.definition(offset) {
            check_span(&span, "a definition");
        }
    }
}

fn check_places(report: &Report) {
    for diagnostic in report.iter() {
        check_span(diagnostic.span(), diagnostic.code());
    }
}

fn check_outline(source: &Source, symbols: &[Symbol]) {
    for symbol in symbols {
        check_range(source, symbol.range, "a symbol");
        check_range(source, symbol.name_range, "a symbol's name");
        check_outline(source, &symbol.children);
    }
}

fn check_range(source: &Source, range: TextRange, owner: &str) {
    check_span(&source.span(range), owner);
}

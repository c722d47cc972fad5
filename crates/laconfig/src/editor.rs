//! What an editor needs to know about a file, however broken or half typed it is.
//!
//! ```
//! use laconfig::diag::editor::Analysis;
//!
//! let text = "app { db { host=a } url=\"$(/db/";
//! let completions = laconfig::editor::analyze(text).completions(text.len());
//! assert_eq!(completions[0].text, "$host");
//! ```

mod cursor;
mod references;
mod syntax;

use std::ops::ControlFlow;

use diag::editor::{Analysis, Completion, Hover, Symbol, Token};
use diag::{Limits, Report, Source, Span};

pub use self::cursor::cursor;
use crate::check::with_lints;
use crate::parse::{Item, Recovered, Root, recover, scan};

/// Analyses one file. It reads no includes and no environment.
pub fn analyze(source: impl Into<Source>) -> impl Analysis + 'static {
    File(recover(&source.into(), Limits::default(), Root::Written))
}

struct File(Recovered);

impl Analysis for File {
    fn diagnostics(&self) -> Report {
        with_lints(&self.0)
    }

    fn tokens(&self) -> Vec<Token> {
        syntax::tokens(self.0.document.first_source())
    }

    fn outline(&self) -> Vec<Symbol> {
        syntax::outline(self.0.document.first_source())
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        references::completions(&self.0.document, offset).unwrap_or_default()
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        references::hover(&self.0.document, offset)
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        references::definition(&self.0.document, offset)
    }
}

/// The items of a text, in the order in which they start.
fn items(source: &Source) -> Vec<Item> {
    let mut items = Vec::new();
    // If the parser stops early, the diagnostics say so, and the items before that are still good.
    let _ = scan(source.text(), |item| {
        items.push(item);
        ControlFlow::Continue(())
    });
    items.sort_by_key(start_of);
    items
}

fn start_of(item: &Item) -> usize {
    match item {
        Item::Entry(entry) => entry.start,
        Item::Close(range) | Item::Comment(range) | Item::UnclosedComment(range) => range.start(),
    }
}

//! Sources, places and diagnostics, shared by every polyconf language.
//!
//! ```
//! use diag::{Diagnostic, Report, Source};
//!
//! let source = Source::new("app.toml", "prot = 8080\n");
//! let typo = Diagnostic::error("app::unknown-key", "unknown key `prot`")
//!     .at(source.span(0..4))
//!     .with_suggestion("port");
//! let report = Report::from(typo);
//!
//! assert_eq!(report.to_string(), "app.toml:1:1: unknown key `prot`");
//! assert!(report.render().contains("did you mean `port`?"));
//! ```
//!
//! - A [`Source`] is a named, decoded text, and a [`Span`] is a place in one.
//! - A [`Diagnostic`] is one problem, with a stable code. A [`Report`] holds all those of a run, and
//!   is the error type of every polyconf crate. An [`Outcome`] is a success with its warnings.
//! - [`Limits`] bound the size of what is read.
//! - [`syntax`] and [`editor`] serve the language crates and the language server.
//!
//! # Guarantees
//!
//! `Display` and `Debug` never show a source's text, so they are safe to log. [`Report::render`]
//! does show the lines at fault. No rendering passes a control character from a file to the terminal.

mod diagnostic;
mod diagnostics;
pub mod editor;
mod limits;
mod render;
mod report;
mod source;
mod span;
pub mod syntax;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use limits::Limits;
pub use render::{Style, printable};
pub use report::{Outcome, Report};
pub use source::{Position, Source};
pub use span::{Span, TextRange};

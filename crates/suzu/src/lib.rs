//! Reads Suzu, a configuration language whose tables look like a spreadsheet, into Rust structs.
//!
//! ```
//! #[derive(serde::Deserialize)]
//! struct Shop {
//!     items: Vec<Item>,
//! }
//!
//! #[derive(serde::Deserialize)]
//! struct Item {
//!     name: String,
//!     price: u32,
//!     stock: u8,
//! }
//!
//! let shop: Shop = suzu::from_str(
//!     r#"
//!     Item { name :sequence, price :natural, stock :byte = 10 }
//!
//!     items |=|Item {
//!         | name      | price | stock |
//!         | "Rope"    | 12    |       |
//!         | "Lantern" | :*3   | 2     |
//!     }
//!     "#,
//! )?;
//!
//! assert_eq!((shop.items[0].name.as_str(), shop.items[0].stock), ("Rope", 10));
//! assert_eq!(shop.items[1].price, 36);
//! # Ok::<(), suzu::Report>(())
//! ```
//!
//! An empty cell takes the member's default, and a `:` stands for the cell above. A wrong cell is
//! reported at that cell, along with every other mistake in the file:
//!
//! ```
//! let text = "Item { stock :byte }\nitems |=|Item {\n| stock |\n| 300 |\n}";
//!
//! let report = suzu::check(suzu::Source::new("shop.suzu", text));
//! assert_eq!(report.to_string(), "shop.suzu:4:3: the number for `stock` is outside the range of `byte`");
//! ```
//!
//! # Where to start
//!
//! | to | use |
//! | --- | --- |
//! | fill a Rust type | [`from_path`], [`from_str`] |
//! | see warnings, look a row up by its label, or walk the data | [`parse()`], [`Ast::check`], [`Program::evaluate`], which gives a [`Document`] |
//! | only list a file's problems | [`check()`] |
//! | show problems with source snippets | [`Report::render`] |
//!
//! # Guarantees
//!
//! - A file always terminates. It cannot read other files, the environment or the clock.
//! - No input causes a panic. Whole numbers are exact, and a result out of range is an error.
//! - A table takes time linear in its rows, and all of them share their schema's member names.
//! - `Display` and `Debug` of a [`Report`] hold no values from the file, except those that it
//!   passes to `print`.
//! - [`Ast`], [`Program`] and [`Document`] are `Clone + Send + Sync`.
//!
//! # Limits
//!
//! By default a file may have 64 MiB, nest 128 levels deep, and produce 256 MiB through copies,
//! joins, fills and defaults. [`parse_with`] and [`check_with`] take other [`Limits`].
//!
//! # Features
//!
//! - `editor`: the module `editor`, with highlighting, completion and navigation for half-typed text.

mod ast;
mod check;
mod diagnostics;
mod document;
#[cfg(feature = "editor")]
pub mod editor;
mod eval;
mod parse;

use std::path::Path;

pub use config_value::{Spanned, Value};
pub use diag::{Diagnostic, Limits, Outcome, Report, Source, Span};
use serde::de::DeserializeOwned;
pub use {config_value, diag};

pub use self::check::{Program, check, check_with};
pub use self::document::Document;
pub use self::parse::{Ast, parse, parse_with};

/// Reads a text into a Rust type. To see warnings too, use [`Document::deserialize`].
///
/// # Errors
///
/// Fails with all the mistakes in the text, or else with the values that do not suit the type.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Report> {
    from_source(&text.into())
}

/// Reads a file into a Rust type, as [`from_str`] does a text.
///
/// # Errors
///
/// Also fails if the file cannot be read.
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T, Report> {
    from_source(&Source::read(path)?)
}

fn from_source<T: DeserializeOwned>(source: &Source) -> Result<T, Report> {
    // A statement of its own frees the syntax tree before the `T` is built.
    let program = parse(source)?.check()?;
    Ok(program.evaluate().deserialize()?.value)
}

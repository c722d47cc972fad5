//! Reads Laconfig, the configuration format of the Azos framework, into your own types, with
//! errors that point at the line.
//!
//! ```
//! use std::time::Duration;
//!
//! #[derive(serde::Deserialize)]
//! struct App {
//!     port: u16,
//!     idle_timeout: Duration,
//!     upstream: Vec<Upstream>,
//! }
//!
//! #[derive(serde::Deserialize)]
//! struct Upstream {
//!     url: String,
//! }
//!
//! let app: App = laconfig::from_str(r#"
//!     gateway
//!     {
//!       port=8080
//!       idle-timeout=90s
//!       upstream { url="http://10.0.0.1:$(/$port)" }
//!       upstream { url="http://10.0.0.2:$(/$port)" }
//!     }
//! "#)?;
//! assert_eq!(app.idle_timeout, Duration::from_secs(90));
//! assert_eq!(app.upstream[1].url, "http://10.0.0.2:8080");
//! # Ok::<(), laconfig::Report>(())
//! ```
//!
//! [`from_path`] does the same for a file. A value is text until your type asks for something else,
//! so `0042` stays `"0042"` in a `String`. Names match fields in any letter case, with `-` equal to
//! `_`, and a repeated name fills a `Vec`.
//!
//! # Step by step
//!
//! Take the steps yourself to see the warnings, such as a name that your type never reads, to lay
//! files over each other, or to choose what the file may read.
//!
//! ```
//! #[derive(serde::Deserialize)]
//! struct App {
//!     region: String,
//!     workers: Option<u8>,
//! }
//!
//! let source = laconfig::Source::new("app.laconf", "app { region=$(~REGION) wokers=4 }");
//! let context = laconfig::Context::isolated().with_variables([("REGION", "eu")]);
//!
//! let config = laconfig::parse(source)?.check()?;
//! let tree = config.evaluate(&context)?;
//! let app = tree.deserialize::<App>()?;
//!
//! assert_eq!(app.value.region, "eu");
//! assert!(app.warnings.render().contains("did you mean `workers`?"));
//! # Ok::<(), laconfig::Report>(())
//! ```
//!
//! | type | what it is |
//! | --- | --- |
//! | [`Ast`] | a file without syntax errors, from [`parse`] |
//! | [`Config`] | one file, or several [laid over each other](Config::with_override), ready to evaluate |
//! | [`Context`] | the environment, files and clock, each of which can be replaced or switched off |
//! | [`Tree`], [`Node`] | the result, to navigate by path, convert, deserialize or write |
//! | [`Report`] | every error and warning of a step; [`Report::render`] adds source lines and advice |
//!
//! # Guarantees
//!
//! - No input causes a panic, and one run reports all the syntax errors of a file.
//! - `Display` and `Debug` of a [`Report`] give one `file:line:column: message` line for each
//!   diagnostic and quote no value, so they are safe to log.
//! - Text from the environment is never expanded again.
//! - The environment, included files and the clock are read only through a [`Context`]. The default
//!   one lets a file read any variable and include any Laconfig file that the process can, so
//!   evaluate text that you do not trust with [`Context::isolated`].
//! - [`Config`] and [`Tree`] own their data and are `Clone + Send + Sync`.
//!
//! # Limits
//!
//! A file may have 64 MiB, sections and includes may nest 128 deep, and references and includes may
//! produce 256 MiB. [`parse_with`] takes other [`Limits`].
//!
//! What needs Azos's .NET classes is an error that names it: includes through a provider or of XML
//! and JSON files, `_exclude`, and the macros `decipher` and `ctx-name`. Script sections such as
//! `_if` stay in the tree as they are, with a warning.
//!
//! # Features
//!
//! `editor`, which is off by default, adds the module of that name: highlighting, an outline,
//! completion, hover and go-to-definition for half-typed text.

mod ast;
mod check;
mod context;
mod diagnostics;
#[cfg(feature = "editor")]
pub mod editor;
mod eval;
mod parse;
mod tree;

use std::path::Path;

pub use config_value::{Spanned, Value, chrono};
pub use diag::{Diagnostic, Limits, Outcome, Report, Source, Span};
use serde::Serialize;
use serde::de::DeserializeOwned;
pub use {config_value, diag};

pub use self::ast::Ast;
pub use self::check::{Config, check, check_with};
pub use self::context::Context;
pub use self::parse::{parse, parse_rootless, parse_rootless_with, parse_with};
pub use self::tree::{Node, Tree};

/// Reads a `T` from text, in the default [`Context`]. Includes are relative to the working folder.
///
/// Warnings are dropped unless there is an error too; [`Tree::deserialize`] keeps them.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Report> {
    from_source(text.into())
}

/// Reads a `T` from a file, in the default [`Context`].
///
/// Warnings are dropped unless there is an error too; [`Tree::deserialize`] keeps them.
///
/// ```no_run
/// #[derive(serde::Deserialize)]
/// struct App {
///     port: u16,
/// }
///
/// let app: App = laconfig::from_path("app.laconf")?;
/// # Ok::<(), laconfig::Report>(())
/// ```
pub fn from_path<T: DeserializeOwned>(path: impl AsRef<Path>) -> Result<T, Report> {
    from_source(Source::read(path)?)
}

/// Writes a struct or map as a file whose root is named `config`. The warnings name what Laconfig
/// cannot hold; see [`Tree::from_value`].
///
/// ```
/// let ports = std::collections::BTreeMap::from([("port", [80, 443])]);
/// assert_eq!(laconfig::to_string(&ports)?.value, "config\n{\n  port=80\n  port=443\n}\n");
/// # Ok::<(), laconfig::Report>(())
/// ```
pub fn to_string<T: Serialize + ?Sized>(data: &T) -> Result<Outcome<String>, Report> {
    let tree = Tree::from_value(&config_value::to_value(data)?)?;
    Ok(Outcome { value: tree.write(Limits::default())?, warnings: tree.warnings().clone() })
}

fn from_source<T: DeserializeOwned>(source: Source) -> Result<T, Report> {
    let tree = parse(source)?.check()?.evaluate(&Context::default())?;
    Ok(tree.deserialize()?.value)
}

//! Validates JSON, TOML, YAML and other configuration against a schema in the Config Schema
//! Language, and reports every mistake at the line that someone typed.
//!
//! ```
//! use csl_schema::config_value::from_toml;
//!
//! let schema = csl_schema::parse(
//!     r#"config Server {
//!          host: string;
//!          port: number @range(1, 65535) = 8080;
//!          mode: "eager" | "lazy" = "lazy";
//!        }"#,
//! )?
//! .check()?;
//!
//! let settings = schema.evaluate(from_toml("host = 'example.com'")?)?.value;
//! assert_eq!(settings.at("port")?, &8080.into());
//!
//! let report = schema.evaluate(from_toml("hots = 'example.com'\nport = 70000")?).unwrap_err();
//! assert_eq!(
//!     report.to_string(),
//!     "<text>:1:1: unknown key `hots`\n<text>:2:8: `port` must be between 1 and 65535"
//! );
//! # Ok::<(), csl_schema::Report>(())
//! ```
//!
//! # Main types
//!
//! - [`parse`] reads a schema file into an [`Ast`], and [`Ast::check`] compiles it into a
//!   [`Schema`].
//! - [`Schema::evaluate`] validates a [`Value`] and gives it back with its defaults filled in.
//!   [`Schema::is_valid`] only answers.
//! - [`Schema::root`] gives an [`Entry`], which tells what may stand where.
//! - [`Schema::to_markdown`], [`Schema::to_html`] and [`Schema::to_json_schema`] write it out.
//! - Every step fails with a [`Report`]. [`Report::render`] shows each mistake beside the schema's
//!   rule.
//!
//! # Guarantees
//!
//! - One run reports every mistake, each once.
//! - A message never quotes a document's value, so a report's `Display` and `Debug` are safe to
//!   log.
//! - Strings of typed formats are never read as numbers or booleans. [Loose](config_value::loose)
//!   text, from Laconfig or the environment, takes the type that the schema asks for.
//! - Nothing here does I/O or panics, and patterns match in linear time.
//!
//! # Limits
//!
//! A schema file may have 64 MiB and 128 levels of nesting, and filled-in defaults 256 MiB.
//! [`parse_with`] takes other [`Limits`].
//!
//! # Features
//!
//! - `json`, `toml` and `yaml` switch on the readers and writers of [`config_value`].
//! - `editor` adds the module `editor`: highlighting, completion and hover for schema files.

mod ast;
mod builtins;
mod check;
mod diagnostics;
mod doc;
#[cfg(feature = "editor")]
pub mod editor;
mod eval;
mod export;
mod model;
mod parse;
mod schema;
mod words;

pub use config_value::{Path, Value};
pub use diag::{Diagnostic, Limits, Outcome, Report, Source, Span};
pub use {config_value, diag};

pub use self::ast::Ast;
pub use self::check::{check, check_with};
pub use self::eval::{EvaluateOptions, UnknownKeys};
pub use self::model::Type;
pub use self::parse::{parse, parse_with};
pub use self::schema::{Entry, Schema};

//! Loads a service's configuration from layered files and the environment. Every error names the
//! file and line, or the variable, that caused it, and all errors come at once.
//!
//! ```
//! use polyconf::{Language, Loader, Source};
//!
//! #[derive(serde::Deserialize)]
//! struct App {
//!     name: String,
//!     db: Db,
//! }
//!
//! #[derive(serde::Deserialize)]
//! struct Db {
//!     host: String,
//!     pool_size: u32,
//! }
//!
//! let file = Source::new("app.laconf", "app { name=shop db { host=db1 pool-size=4 } }");
//! let loaded = Loader::new()
//!     .source(file, Language::Laconfig) // or .file("app.laconf")
//!     .optional_file("local.toml")
//!     .variables("APP", [("APP_DB_POOL_SIZE", "16")]) // or .env("APP")
//!     .load::<App>()?;
//!
//! assert_eq!(loaded.value.db.pool_size, 16);
//! assert_eq!(loaded.origin("db.host")?.to_string(), "app.laconf:1:27");
//! assert_eq!(loaded.origin("db.pool_size")?.to_string(), "APP_DB_POOL_SIZE");
//! # Ok::<(), polyconf::Report>(())
//! ```
//!
//! # Main types
//!
//! - A [`Loader`] lists the layers: defaults, files in any format and the environment, with an
//!   optional schema. It gives a [`Loaded`]: the value, the warnings, and where each part came from.
//! - [`Language`] tells what a file is in, and [`check`] and [`read`] take a file of any of them.
//! - Each language is re-exported as a module of this crate.
//!
//! # Guarantees
//!
//! No input causes a panic. `Display` and `Debug` of a [`Report`] never show a value from a file or
//! the environment, so they are safe to log; [`Report::render`] adds the lines at fault.
//!
//! # Limits
//!
//! By default a file may have 64 MiB and 128 levels of nesting, and may expand to 256 MiB.
//! [`Loader::with_limits`] takes others.
//!
//! # Features
//!
//! All are on by default. `laconfig`, `suzu`, `csl-schema`, `csl-core` and `ucfml` are the languages;
//! `json`, `toml` and `yaml` the data formats; `verify` is the solver of `csl-core`.

mod diagnostics;
mod environment;
mod language;
mod loaded;
mod loader;
mod read;

pub use config_value::{self, Spanned, Value};
#[cfg(feature = "csl-core")]
pub use csl_core;
#[cfg(feature = "csl-schema")]
pub use csl_schema;
pub use diag::{self, Diagnostic, Limits, Outcome, Report, Source, Span};
#[cfg(feature = "laconfig")]
pub use laconfig;
#[cfg(feature = "suzu")]
pub use suzu;
#[cfg(feature = "ucfml")]
pub use ucfml;

pub use self::language::Language;
pub use self::loaded::Loaded;
pub use self::loader::Loader;
pub use self::read::{check, read};

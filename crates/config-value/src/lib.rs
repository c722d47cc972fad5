//! A configuration value that remembers where it was written, so that an error found long after
//! parsing still points at the line.
//!
//! ```
//! # #[cfg(all(feature = "toml", feature = "yaml"))] {
//! use config_value::{Source, from_toml, from_value, from_yaml};
//!
//! #[derive(Debug, serde::Deserialize)]
//! struct App {
//!     host: String,
//!     port: u16,
//! }
//!
//! let mut value = from_toml(Source::new("base.toml", "host = 'a'\nport = 70000"))?;
//! value.merge(from_yaml(Source::new("local.yaml", "host: b"))?);
//!
//! let report = from_value::<App>(&value).unwrap_err();
//! assert_eq!(report.to_string(), "base.toml:2:8: `port` must be an integer from 0 to 65535");
//! # }
//! # Ok::<(), config_value::Report>(())
//! ```
//!
//! # Main types
//!
//! - A [`Value`] is a [`Kind`] with a [`Span`]: null, a boolean, an [`Integer`], a float, [`Text`], bytes,
//!   a [`DateTime`], a [`Duration`], an array or an ordered [`Table`].
//! - [`from_value`] reads one into a Rust type, and [`to_value`] writes one. A [`Spanned`] field keeps
//!   its place.
//! - [`loose`] text, from Laconfig or the environment, takes the type that is asked of it.
//! - [`Format`] reads and writes JSON, TOML and YAML.
//!
//! # Guarantees
//!
//! Integers are exact over all of `i64` and `u64`. What a format cannot hold is an error, never a
//! changed value. No message quotes a value, and no input causes a panic.
//!
//! # Limits
//!
//! By default a file may have 64 MiB and 128 levels of nesting, and YAML's aliases may expand to
//! 256 MiB. The readers of [`Format`] take other [`Limits`].
//!
//! # Features
//!
//! `json`, `toml` and `yaml` each add a reader and a writer. None is on by default.

mod convert;
mod diagnostics;
mod format;
mod integer;
pub mod loose;
mod merge;
mod path;
mod serde;
mod table;
mod text;
mod time;
mod value;

pub use diag::{Limits, Outcome, Report, Source, Span};
pub use {chrono, diag};

pub use self::convert::Mismatch;
pub use self::format::*;
pub use self::integer::Integer;
pub use self::path::{Path, Step};
#[doc(hidden)]
pub use self::serde::{Fields, fields_at};
pub use self::serde::{Spanned, from_value, to_value};
pub use self::table::{Key, Table};
pub use self::text::Text;
pub use self::time::{DateTime, Duration};
pub use self::value::{Kind, SECTION_VALUE, Value};

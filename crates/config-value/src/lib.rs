//! A configuration value that remembers where it was written.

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
pub use self::serde::*;
pub use self::table::{Key, Table};
pub use self::text::Text;
pub use self::time::{DateTime, Duration};
pub use self::value::{Kind, SECTION_VALUE, Value};

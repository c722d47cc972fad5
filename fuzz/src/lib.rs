//! What the fuzz targets share: reading an input, and the promises that every language keeps.

mod analysis;
mod picker;
mod reports;
mod values;

use config_value::{Format, Value};
use diag::{Limits, Source};

pub use self::analysis::check_analysis;
pub use self::picker::Picker;
pub use self::reports::{check_report, check_span, passed};
pub use self::values::{check_value, same};

/// The data formats that can be both read and written.
pub const FORMATS: [Format; 3] = [Format::Json, Format::Toml, Format::Yaml];

/// Limits that a short input can reach, and that keep each run short.
pub fn limits() -> Limits {
    Limits::default().with_file_size(64 << 10).with_depth(24).with_expansion(128 << 10)
}

/// Decodes an input as a file.
pub fn source(bytes: &[u8]) -> Option<Source> {
    passed(Source::from_bytes("input", bytes))
}

/// Splits an input at its first `---` line, into a program and the file that goes with it.
pub fn split(bytes: &[u8]) -> (&[u8], &[u8]) {
    const DIVIDER: &[u8] = b"\n---\n";
    match bytes.windows(DIVIDER.len()).position(|window| window == DIVIDER) {
        Some(start) => (&bytes[..start], &bytes[start + DIVIDER.len()..]),
        None => (bytes, &[]),
    }
}

/// The documents of a YAML stream, or none if it is broken.
pub fn documents(bytes: &[u8]) -> Vec<Value> {
    let read = |source| Format::Yaml.read_all(source, limits()).ok();
    source(bytes).and_then(read).map(|outcome| outcome.value).unwrap_or_default()
}

//! What a loader gives.

use std::fmt;

use config_value::Value;
use diag::{Report, Span};

/// A loaded configuration, with its warnings and the origin of each part.
#[derive(Clone)]
pub struct Loaded<T> {
    /// The configuration.
    pub value: T,
    /// What deserves a line in the log, such as keys and variables that nothing reads.
    pub warnings: Report,
    pub(crate) data: Value,
}

impl<T> Loaded<T> {
    /// Where the value at a path such as `db.hosts[0]` came from. It displays as `file:line:column`,
    /// a variable's name or `defaults`. The error says that no layer has such a value.
    pub fn origin(&self, path: &str) -> Result<&Span, Report> {
        Ok(self.data.at(path)?.span())
    }

    /// The merged layers, from which the configuration was read.
    pub fn data(&self) -> &Value {
        &self.data
    }
}

/// Leaves out the merged layers, which would show the secrets that `T` takes care to hide.
impl<T: fmt::Debug> fmt::Debug for Loaded<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Loaded")
            .field("value", &self.value)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}

//! The data of an evaluated file.

use std::fmt;
use std::sync::Arc;

use config_value::{Text, Value};
use diag::{Outcome, Report, TextRange};
use foldhash::HashMap;
use serde::de::DeserializeOwned;

/// The data of a file: its top-level variables and named scopes, in order, with their final values.
///
/// Clones share the data.
#[derive(Clone)]
pub struct Document {
    data: Arc<Data>,
    warnings: Report,
}

pub(crate) struct Data {
    pub value: Value,
    /// The labels of each table that has any, by the place of its name.
    pub labels: HashMap<TextRange, RowLabels>,
}

/// The index of the row that each label marks.
pub(crate) type RowLabels = HashMap<Text, usize>;

impl Document {
    pub(crate) fn new(data: Data, warnings: Report) -> Self {
        Self { data: Arc::new(data), warnings }
    }

    /// The data, as a table. Each value has the span of the field or cell that set it.
    pub fn value(&self) -> &Value {
        &self.data.value
    }

    /// The data, without a copy unless a [`Program`](crate::Program) or a clone still shares it.
    pub fn into_value(self) -> Value {
        Arc::try_unwrap(self.data).map_or_else(|shared| shared.value.clone(), |data| data.value)
    }

    /// The row of `table` that has `label` in a `+` or `&` column, found in constant time.
    ///
    /// `table` is the variable that the table defines, with dots if it is in a named scope:
    /// `"Shop.Items"`.
    ///
    /// ```
    /// let text = r#"
    /// Planet { Moons :natural }
    /// Planets |=|Planet {
    ///     | &     | Moons |
    ///     | Earth | 1     |
    ///     | Mars  | 2     |
    /// }"#;
    /// let document = suzu::parse(text)?.check()?.evaluate();
    ///
    /// let mars = document.row("Planets", "Mars").ok_or("no such row")?;
    /// assert_eq!(suzu::config_value::from_value::<u8>(mars.at("Moons")?)?.value, 2);
    /// assert_eq!(document.row_index("Planets", "Mars"), Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn row(&self, table: &str, label: &str) -> Option<&Value> {
        self.find_row(table, label).map(|(_, row)| row)
    }

    /// The index of the row that [`row`](Self::row) finds, which is also its index in a `Vec` that
    /// the table is deserialized into.
    pub fn row_index(&self, table: &str, label: &str) -> Option<usize> {
        self.find_row(table, label).map(|(index, _)| index)
    }

    fn find_row(&self, table: &str, label: &str) -> Option<(usize, &Value)> {
        let mut names = table.split('.');
        let name = names.next_back()?;
        let (key, rows) = names.try_fold(self.value(), Value::get)?.as_table()?.get_entry(name)?;
        let index = *self.data.labels.get(&key.span().range())?.get(label)?;
        Some((index, rows.as_array()?.get(index)?))
    }

    /// Reads the data into a Rust type. The warnings are the document's, and those about variables
    /// and members that the type does not read.
    ///
    /// # Errors
    ///
    /// Fails at each field or cell that does not suit the type.
    pub fn deserialize<T: DeserializeOwned>(&self) -> Result<Outcome<T>, Report> {
        Outcome { value: self.value(), warnings: self.warnings.clone() }
            .and_then(config_value::from_value)
    }

    /// The warnings of every stage, and the notes that `print` made.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

/// Shows no values, because they may be secrets.
impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("source", &self.value().span().source())
            .finish_non_exhaustive()
    }
}

//! Values to Rust types and back.
//!
//! Reading is one pass of [`node::Node`] over the value. Only if that fails is the value read again,
//! *thoroughly*: each fault is recorded, and reading goes on with a [`placeholder`]. Types that serde
//! buffers (`flatten`, tagged and untagged enums) need the help of [`buffered`].

mod attempt;
mod buffered;
mod diagnostics;
mod error;
mod fields;
mod findings;
mod key;
mod list;
mod node;
mod placeholder;
mod scalar;
mod session;
mod spanned;
mod table;
mod value;
mod variant;
mod want;
mod write;

use diag::{Outcome, Report};
use serde::de::DeserializeOwned;

pub use self::fields::{Fields, fields_at};
use self::node::Node;
use self::session::Session;
pub use self::spanned::Spanned;
pub use self::write::to_value;
use crate::Value;

/// Reads a value into a Rust type.
///
/// [Loose](crate::loose) text takes the type that is asked of it, and loose keys match fields in any
/// letter case, with `-` equal to `_`. A key that the type does not read is a warning.
///
/// ```
/// use config_value::{Table, Value, from_value};
/// use std::time::Duration;
///
/// #[derive(serde::Deserialize)]
/// struct Client {
///     timeout: Duration,
///     retries: Option<u8>,
/// }
///
/// let value = Value::from(Table::from_iter([("timeout", "30s"), ("retires", "3")]));
/// let client = from_value::<Client>(&value)?;
/// assert_eq!(client.value.timeout, Duration::from_secs(30));
/// assert!(client.warnings.render().contains("did you mean `retries`?"));
/// # Ok::<(), config_value::Report>(())
/// ```
///
/// # Errors
///
/// Every value that does not fit and every missing key, each with its path and place. No message
/// quotes a value. To get past one error to the next, the type's `Deserialize` is run again with
/// made-up values, whose results are dropped.
pub fn from_value<T: DeserializeOwned>(value: &Value) -> Result<Outcome<T>, Report> {
    let quick = Session::quick();
    if let Ok(read) = Node::root(value, &quick).read() {
        return quick.into_report().finish(read);
    }
    let thorough = Session::thorough();
    let _ = Node::root(value, &thorough).read::<T>();
    let mut report = thorough.into_report();
    if !report.has_errors() {
        // The type gave two answers for one value.
        report.push(diagnostics::unreadable(value.span()));
    }
    report.sort();
    Err(report)
}

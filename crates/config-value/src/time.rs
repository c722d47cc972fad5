//! Date-times and durations.

mod date_time;
mod duration;
pub(crate) mod scan;

pub use date_time::DateTime;
pub use duration::Duration;

//! JSON, with comments and trailing commas.

mod read;
mod write;

pub(super) use self::read::read;
pub(super) use self::write::write;

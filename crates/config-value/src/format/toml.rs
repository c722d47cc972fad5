//! TOML 1.1.

mod draft;
mod items;
mod read;
mod write;

pub(super) use self::read::read;
pub(super) use self::write::write;

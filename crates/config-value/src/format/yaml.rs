//! YAML 1.2 under its core schema.

mod items;
mod read;
mod scalar;
mod write;

pub(super) use self::read::read;
pub(super) use self::write::write;

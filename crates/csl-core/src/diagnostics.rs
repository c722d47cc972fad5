//! Every code and message of the language, by the stage that reports it.

pub(crate) mod check;
pub(crate) mod decision;
pub(crate) mod syntax;
#[cfg(feature = "verify")]
pub(crate) mod verify;

//! Every code and message of Laconfig.
//!
//! A message may quote a name, a path or a variable's name, but never a value.

pub(crate) mod layers;
pub(crate) mod references;
pub(crate) mod syntax;
pub(crate) mod values;

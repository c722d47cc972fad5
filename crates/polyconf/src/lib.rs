//! Loads a service's configuration from layered files and the environment.

mod language;

pub use language::Language;

//! One language server for Laconfig, CSL schemas, CSL-Core, Suzu and UCFML, and for JSON, TOML and
//! YAML files under a schema.
//!
//! `polyconf lsp` runs it on standard input and output. A program of your own can do the same:
//!
//! ```no_run
//! use std::io::{BufReader, stdin, stdout};
//!
//! polyconf_lsp::serve(BufReader::new(stdin()), stdout())?;
//! # Ok::<(), std::io::Error>(())
//! ```
//!
//! It gives diagnostics with quick fixes, completion, hover, go-to-definition, an outline and semantic
//! tokens. All knowledge of the languages comes from their crates' `editor` modules.
//!
//! # Guarantees
//!
//! - No edit ends the server.
//! - Policies are verified on other threads, so no request waits for the solver.
//! - It writes no file and opens no connection. It reads the schemas that open files name, and the
//!   includes and environment variables of a Laconfig file that has a schema.

mod data;
mod diagnostics;
mod document;
mod paths;
mod protocol;
mod server;
mod text;
mod transport;
mod workspace;

pub use server::{Ending, serve};

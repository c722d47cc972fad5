//! Generates a program's configuration files from a UCFML form and a set of answers.
//!
//! ```
//! use ucfml::Table;
//!
//! let form = ucfml::parse(
//!     r#"
//! Body:
//!   [ Option:
//!       Title: "Port"
//!       RefVar: port
//!       Input:
//!         Number:
//!           URange: 65535
//!           Default: 80
//!   ]
//! Template: [ ConFile: Lines: [ Concat: ["listen ", $port] ] ]
//! "#,
//! )?
//! .check()?;
//!
//! let evaluation = form.evaluate(&Table::from_iter([("port", 8080)]).into());
//! assert_eq!(evaluation.files()?[0].text(), "listen 8080\n");
//!
//! let evaluation = form.evaluate(&Table::from_iter([("port", 70000)]).into());
//! assert!(evaluation.files().is_err());
//! let port = evaluation.fields().next().ok_or("no field")?;
//! assert_eq!(port.control.faults[0].message, "must be at most 65535");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Main types
//!
//! - [`parse`](fn@parse) gives an [`Ast`], and [`Ast::check`] a [`Form`]. [`check`](fn@check)
//!   reports all that is wrong with a form in one run, also after syntax errors.
//! - [`Form::evaluate`] gives an [`Evaluation`]: the [`Section`]s and [`Field`]s that are shown,
//!   each [`Control`] with its current value and [`Fault`]s, and the [`File`]s. A user interface
//!   needs nothing else; it evaluates again after each edit.
//! - A [`Plan`] shows what writing the files to a [`Target`] would change, and then writes them.
//!
//! Answers are a [`Value`], which [`config_value`] reads from JSON, TOML or YAML.
//!
//! # Guarantees
//!
//! - No form and no answer causes a panic. Only [`Plan`] and [`write_atomically`] touch files, and
//!   only [`Target::install`] reads the environment.
//! - An answer cannot add a line break to a file, or move a file out of its folder.
//! - Files are written all or none, each in one step, and other content is backed up first.
//! - A message holds no answer, unless the form makes a name, title, hint or limit out of one.
//!
//! # Limits
//!
//! By default a form may have 64 MiB and 128 levels of brackets and of tags, and one evaluation may
//! produce 256 MiB. [`parse_with`] takes other [`Limits`].
//!
//! # Features
//!
//! - `json`, `toml` and `yaml` switch on the readers of [`config_value`], for answers.
//! - `editor` adds the module `editor`: highlighting, completion and the like, for a language server.

mod ast;
mod check;
mod choices;
mod control;
mod diagnostics;
#[cfg(feature = "editor")]
pub mod editor;
mod eval;
mod evaluation;
mod file_name;
mod form;
mod number;
mod parse;
mod pattern;
mod program;
mod sed;
mod tags;
mod write;

pub use config_value::{Table, Text, Value};
pub use diag::{Diagnostic, Limits, Report, Source, Span};
pub use {config_value, diag};

pub use self::check::{check, check_with};
pub use self::choices::Choices;
pub use self::control::{
    Bounds, CheckboxInput, ChoiceInput, Control, Fault, Input, ListInput, NumberInput, Part,
    TextInput,
};
pub use self::evaluation::{Entry, Evaluation, Field, File, Meta, Section};
pub use self::form::Form;
pub use self::number::{Base, Number};
pub use self::parse::{Ast, parse, parse_with};
pub use self::write::{Change, Plan, Target, write_atomically};

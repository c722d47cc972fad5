//! Policies for AI agents that are proved consistent when they load, and fail closed.
//!
//! A CSL-Core policy declares the fields of an action and the rules that they must meet. A service
//! loads it once and asks it about every tool call.
//!
//! ```
//! use serde_json::json;
//!
//! let policy = csl_core::parse(
//!     r#"DOMAIN Support {
//!          VARIABLES { tool: {"search", "refund"}, amount: 0..10000 }
//!          STATE_CONSTRAINT small_refunds { WHEN tool == "refund" THEN amount <= 200 }
//!        }"#,
//! )?
//! .check()?;
//!
//! assert!(policy.evaluate(&json!({"tool": "search"})).is_allowed());
//!
//! // A misspelt field does not slip through.
//! let call = json!({"tool": "refund", "amout": 5000});
//! let decision = policy.evaluate(&call);
//! assert!(!decision.is_allowed());
//! assert!(decision.violations()[0].message().ends_with("amount is missing"));
//! # Ok::<(), csl_core::Report>(())
//! ```
//!
//! # Main types
//!
//! - [`parse`] gives an [`Ast`], and [`Ast::check`] a verified [`Policy`]. Use [`Source::read`] for
//!   a file. The function [`check`] lists every mistake in a text, without verifying.
//! - [`Policy::evaluate`] gives a [`Decision`], with an [`Entry`] for each violation and warning.
//!   [`EvaluateOptions`] soften what a faulty state leads to.
//! - A state is a `serde_json::Value`, a [`Value`] or a [`State`], which is filled from any
//!   `Serialize` type or [`Slot`] by slot.
//! - A [`Monitor`] decides a run of states, for `BEFORE`, `AFTER` and `EVENTUALLY`.
//! - `Policy::verify` gives the verifier's findings as data.
//!
//! # Guarantees
//!
//! - A value that is missing or ill-typed blocks wherever a rule depends on it, and a value outside
//!   its declared domain always does. Nothing is converted.
//! - Arithmetic is exact, in the guard and the verifier alike: `0.1 + 0.2 == 0.3`.
//! - Deciding a borrowed state allocates nothing, for up to 512 variables (any number in a
//!   [`State`]) and while fractions fit in 128 bits. Messages are built when they are asked for.
//! - The embedded solver counts steps, not time, so a policy gets the same findings on every
//!   machine. The witness of a contradiction has been replayed through the guard.
//! - Nothing here panics, prints or reads the environment. Z3 is started only if you choose it.
//!
//! # Limits
//!
//! A policy may have 64 MiB and 128 levels of nesting; [`parse_with`] changes both. Each operator
//! in a comparison counts as a level, but `AND` and `OR` do not. A policy that multiplies or
//! divides variables by each other can be beyond the verifier, and then does not load unless
//! verification is skipped.
//!
//! # Features
//!
//! - `verify` (default): the verifier. Without it, a policy that asks to be verified, as one does
//!   by default, loads only with [`CheckOptions::with_skip_verification`].
//! - `editor`: the module `editor`, for a language server.

mod ast;
mod check;
mod diagnostics;
#[cfg(feature = "editor")]
pub mod editor;
mod eval;
mod names;
mod number;
mod parse;
mod policy;
mod program;
#[cfg(feature = "verify")]
mod verify;
mod words;

pub use self::check::{Mode, check, check_with};
pub use self::eval::{
    Behavior, Cause, Decision, Entry, EvaluateOptions, Input, Monitor, Slot, State, Verdict,
};
pub use self::parse::{Ast, parse, parse_with};
pub use self::policy::{CheckOptions, Policy};
#[cfg(feature = "verify")]
pub use self::verify::{Finding, FindingKind, Proof, Solver, Verification, Witness};
pub use config_value::Value;
pub use diag::{Diagnostic, Limits, Report, Source, Span};
pub use {config_value, diag, serde_json};

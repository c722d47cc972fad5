//! What the parsers and evaluators of all the languages need. A program that only uses a language
//! has no need of this module.

mod escape;
mod expected;
mod guard;
mod output;
mod suggest;

pub use escape::{control_escape, leading_digits};
pub use expected::{describe_character, expected, join_with_or, lookalike_help};
pub use guard::{Budget, check_nesting, check_source, too_deep};
pub use output::{Output, indent};
pub use suggest::{Suggester, edit_distance, nearest};

//! Rules that are left out of an exported JSON Schema.

use diag::{Diagnostic, Span};

/// What JSON Schema cannot state.
#[derive(Clone, Copy)]
pub(crate) enum Loss {
    Integer,
    Float,
    Time,
    Pattern,
    Default,
    Constraint,
}

pub(crate) fn not_exported(place: Span, loss: Loss) -> Diagnostic {
    let (what, outcome) = match loss {
        Loss::Integer => (
            "that `3.0` is no integer",
            "the export asks for a whole number, however it is written",
        ),
        Loss::Float => ("that `3` is no float", "the export takes any number"),
        Loss::Time => ("which texts are date-times or durations", "the export takes any string"),
        Loss::Pattern => {
            ("this pattern's word or line boundaries", "the export leaves the pattern out")
        }
        Loss::Default => ("a default of `inf` or `nan`", "the export leaves the default out"),
        Loss::Constraint => ("this constraint", "the export leaves the constraint out"),
    };
    Diagnostic::warning("schema::not-exported", format!("JSON Schema cannot state {what}"))
        .at(place)
        .with_note(outcome)
}

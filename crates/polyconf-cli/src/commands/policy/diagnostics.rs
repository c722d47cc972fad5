//! What can be wrong with the states that are given to a policy, besides their JSON.

use std::io;

use diag::{Diagnostic, Span};

pub fn not_an_object(place: Span, found: &str) -> Diagnostic {
    Diagnostic::error("policy::invalid-input", format!("a state must be an object, not {found}"))
        .at(place)
}

pub fn no_state(name: &str) -> Diagnostic {
    Diagnostic::error("policy::invalid-input", "there is no state to decide").at(Span::named(name))
}

pub fn no_input() -> Diagnostic {
    Diagnostic::error("policy::invalid-input", "there is no state to decide")
        .with_help("give one with `--input`, or a file of them with `--input-file`")
}

pub fn broken_array(place: Span, wanted: &str) -> Diagnostic {
    Diagnostic::error("policy::invalid-input", format!("expected {wanted}")).at(place)
}

pub fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error("source::unreadable", format!("cannot read `{name}`: {}", error.kind()))
}

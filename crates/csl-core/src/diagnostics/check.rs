//! Mistakes in settings, declarations, names and types.

use diag::{Diagnostic, Span, syntax};

use crate::program::Type;
use crate::words;

pub(crate) fn unknown_setting(place: Span, key: &str, keys: &[&str]) -> Diagnostic {
    Diagnostic::error("policy::unknown-setting", format!("unknown setting `{key}` in `CONFIG`"))
        .at(place)
        .with_help(format!("the settings are {}", keys.join(", ")))
        .with_suggestion(syntax::nearest(key, keys.iter().copied()))
}

pub(crate) fn repeated_setting(place: Span, key: &str, first: Span) -> Diagnostic {
    Diagnostic::error("policy::repeated-setting", format!("`{key}` is set twice"))
        .at(place)
        .with_label(first, "first set here")
}

pub(crate) fn invalid_setting(place: Span, key: &str, choices: &[&str]) -> Diagnostic {
    let choices: Vec<_> = choices.iter().map(|choice| format!("`{choice}`")).collect();
    let wanted =
        if choices.is_empty() { "a string".into() } else { syntax::join_with_or(&choices) };
    Diagnostic::error("policy::invalid-setting", format!("`{key}` must be {wanted}")).at(place)
}

pub(crate) fn idle_setting(place: Span, key: &str) -> Diagnostic {
    Diagnostic::warning("policy::idle-setting", format!("`{key}` has no effect")).at(place)
}

pub(crate) fn repeated_variable(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("policy::repeated-variable", format!("`{name}` is declared twice"))
        .at(place)
        .with_label(first, "first declared here")
}

pub(crate) fn repeated_rule(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::warning("policy::repeated-rule", format!("two rules are named `{name}`"))
        .at(place)
        .with_label(first, "the first is here")
        .with_help("both apply; give each its own name, so that a violation says which it is")
}

pub(crate) fn reversed_interval(place: Span, name: &str) -> Diagnostic {
    let message = format!("the interval of `{name}` ends below its start");
    Diagnostic::error("policy::reversed-interval", message)
        .at(place)
        .with_help("write the lower end first, as in `-5..5`")
}

pub(crate) fn widened_interval(place: Span, name: &str, decimals: &str, cause: Span) -> Diagnostic {
    let message = format!("`{name}` takes decimals, because a rule compares it with a fraction");
    Diagnostic::warning("policy::widened-interval", message)
        .at(place)
        .with_label(cause, "compared with this")
        .with_help(format!("declare it as `{decimals}` to say so"))
}

pub(crate) fn empty_set(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("policy::empty-set", format!("the set of `{name}` has no members")).at(place)
}

pub(crate) fn mixed_set(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("policy::mixed-set", format!("the set of `{name}` mixes types"))
        .at(place)
        .with_label(first, "this member has another type")
        .with_help("a set holds only strings, only numbers or only booleans")
}

pub(crate) fn unknown_type(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("policy::unknown-type", format!("unknown type `{name}`"))
        .at(place)
        .with_help(format!("write an interval, a set, or one of {}", words::TYPES.join(", ")))
        .with_suggestion(syntax::nearest(name, words::TYPES))
}

pub(crate) fn not_an_object(place: Span, path: &str, owner: &str, declared: Span) -> Diagnostic {
    let message = format!("`{owner}` is not an object, so `{path}` cannot exist");
    Diagnostic::error("policy::not-an-object", message)
        .at(place)
        .with_label(declared, format!("`{owner}` gets its type here"))
}

pub(crate) fn undeclared(place: Span, name: &str, suggestion: Option<&str>) -> Diagnostic {
    Diagnostic::error("policy::undeclared-variable", format!("`{name}` is not declared"))
        .at(place)
        .with_help("declare it in `VARIABLES`, or put it in double quotes if it is a string")
        .with_suggestion(suggestion)
}

pub(crate) fn untyped_member(place: Span, name: &str) -> Diagnostic {
    let message = format!("the type of `{name}` does not follow from its first use");
    Diagnostic::error("policy::untyped-member", message)
        .at(place)
        .with_help(format!("declare it in `VARIABLES`, as in `{name}: String`"))
}

pub(crate) fn unknown_function(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("policy::unknown-function", format!("unknown function `{name}`"))
        .at(place)
        .with_help("the functions are `len`, `abs`, `max` and `min`")
        .with_suggestion(syntax::nearest(name, words::FUNCTIONS))
}

pub(crate) fn argument_count(place: Span, name: &str, wanted: &str, found: usize) -> Diagnostic {
    Diagnostic::error("policy::argument-count", format!("`{name}` takes {wanted}, not {found}"))
        .at(place)
}

pub(crate) fn wrong_type(place: Span, wanted: Type, found: Type) -> Diagnostic {
    let message = format!("expected {}, found {}", wanted.describe(), found.describe());
    let error = Diagnostic::error("policy::wrong-type", message).at(place);
    match (wanted, found) {
        (_, Type::List) => error.with_help("a list can only be given to `len`"),
        (_, Type::Object) => error.with_help("name one of its members, with a dot"),
        (Type::Boolean, _) => error.with_help("compare it with a value; nothing is converted"),
        _ => error,
    }
}

pub(crate) fn incomparable(place: Span, sides: [(Span, Type); 2]) -> Diagnostic {
    let [left, right] = sides.each_ref().map(|(_, ty)| ty.describe());
    let error =
        Diagnostic::error("policy::incomparable", format!("cannot compare {left} with {right}"))
            .at(place)
            .with_help("equality takes two numbers, two strings or two booleans");
    sides.into_iter().fold(error, |error, (side, ty)| error.with_label(side, ty.describe()))
}

pub(crate) fn fractional_remainder(place: Span) -> Diagnostic {
    Diagnostic::error("policy::fractional-remainder", "`%` takes only whole numbers")
        .at(place)
        .with_primary_label("this can have a fraction")
}

pub(crate) fn modal_in_condition(place: Span) -> Diagnostic {
    Diagnostic::error("policy::modal-in-condition", "`MUST` and `MAY` can only follow `THEN`")
        .at(place)
        .with_help("in a condition, compare with `==`, `!=`, `<` or `>`")
}

pub(crate) fn ignored_condition(place: Span) -> Diagnostic {
    Diagnostic::warning("policy::ignored-condition", "a condition after `ALWAYS` is ignored")
        .at(place)
        .with_help("the rule applies in every state; write `WHEN` to make it depend on this")
}

pub(crate) fn not_a_member(place: Span, text: &str, variable: &str, set: Span) -> Diagnostic {
    let message = format!("`\"{text}\"` is not in the set of `{variable}`");
    Diagnostic::warning("policy::not-a-member", message).at(place).with_label(set, "the set")
}

pub(crate) fn unused_variable(place: Span, name: &str) -> Diagnostic {
    Diagnostic::lint("policy::unused-variable", format!("no rule reads `{name}`"))
        .at(place)
        .with_note("its domain is still checked in every state that has it")
}

#[cfg(not(feature = "verify"))]
pub(crate) fn verification_unavailable(place: Span) -> Diagnostic {
    let message = "the policy asks to be verified, but this program was built without a verifier";
    Diagnostic::error("policy::no-verifier", message).at(place).with_help(
        "turn on the `verify` feature of csl-core, or load it with `with_skip_verification(true)`",
    )
}

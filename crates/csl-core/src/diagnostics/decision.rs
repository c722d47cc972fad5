//! The messages of violations and warnings.

use std::fmt;

use diag::Diagnostic;

use crate::ast::Timing;
use crate::eval::exact::Truth;
use crate::eval::{Datum, Slots, Unreadable};
use crate::program::{Domain, Program, Rule, Test, Variable};
use crate::{Cause, Entry, Mode};

/// A message quotes at most this many characters of a string in a state.
const LONGEST_STRING: usize = 60;

/// An entry as an error. Its values stay out of the message, so that it is safe to log.
pub(crate) fn blocked(entry: &Entry) -> Diagnostic {
    let name = entry.rule();
    let message = match (entry.cause(), name.split_once(':')) {
        (Cause::Unreadable, _) => {
            return Diagnostic::error("policy::unreadable-state", entry.message());
        }
        (_, Some((_, variable))) => format!("blocked: `{variable}` is outside its domain"),
        (Cause::MissingKey, _) => format!("blocked: rule `{name}` needs a value that is missing"),
        (Cause::EvaluationError, _) => format!("blocked: rule `{name}` cannot be evaluated"),
        _ => format!("blocked by rule `{name}`"),
    };
    Diagnostic::error("policy::blocked", message)
        .at(entry.span().clone())
        .with_note(entry.message())
}

/// What a rule in a run saw of the previous state.
#[derive(Clone, Copy)]
pub(crate) enum Look {
    NoState,
    Requirement(Truth),
    Condition(Truth),
}

pub(crate) fn failed_rule(
    program: &Program,
    rule: &Rule,
    cause: Cause,
    look: Option<Look>,
    slots: &impl Slots,
) -> String {
    let read_now: Vec<usize> = match look {
        None => rule.slots().collect(),
        Some(Look::Condition(_)) => rule.requirement.slots.clone(),
        Some(_) => rule.condition.slots.clone(),
    };
    let facts: Vec<String> =
        read_now.iter().map(|slot| fact(&program.variables[*slot], slots.datum(*slot))).collect();
    let is_ill_typed = read_now.iter().any(|slot| matches!(slots.datum(*slot), Datum::IllTyped(_)));
    let remark = match look {
        Some(Look::NoState) => Some("there is no previous state"),
        Some(Look::Requirement(Ok(false))) => Some("the previous state did not meet it"),
        Some(Look::Requirement(Err(_)) | Look::Condition(Err(_))) => {
            Some("the previous state left it unknown")
        }
        _ if cause == Cause::EvaluationError && !is_ill_typed => Some("a divisor is zero"),
        _ => None,
    };
    let demand = demand(program, rule, look.is_some());
    let link = if cause == Cause::Broken { ", but" } else { ", which cannot be decided:" };
    let joint = if facts.is_empty() { "" } else { " and " };
    match (facts.join(", "), remark) {
        (facts, Some(remark)) => format!("{demand}{link} {facts}{joint}{remark}"),
        (facts, None) if facts.is_empty() => demand,
        (facts, None) => format!("{demand}{link} {facts}"),
    }
}

pub(crate) fn unfinished_rule(program: &Program, rule: &Rule) -> String {
    if rule.timing == Timing::After {
        return format!("{}, but the run ends there", demand(program, rule, true));
    }
    let condition = rule.condition.excerpt.text(&program.source);
    format!(
        "rule `{}` requires `{condition}` in some state, but the run ends without one",
        rule.name
    )
}

fn demand(program: &Program, rule: &Rule, is_in_run: bool) -> String {
    let requirement = rule.requirement.excerpt.text(&program.source);
    let condition = rule.condition.excerpt.text(&program.source);
    let occasion = match rule.timing {
        Timing::Before if is_in_run => format!(" in the state before `{condition}`"),
        Timing::After if is_in_run => format!(" in the state after `{condition}`"),
        _ if matches!(rule.condition.test, Test::Constant(true)) => String::new(),
        _ => format!(" when `{condition}`"),
    };
    format!("rule `{}` requires `{requirement}`{occasion}", rule.name)
}

pub(crate) fn outside_domain(program: &Program, variable: &Variable, datum: Datum<'_>) -> String {
    let declared = variable.declared.as_ref().map_or("", |it| it.text(&program.source));
    let fact = fact(variable, datum);
    let message = format!("`{}` is declared as `{declared}`, but {fact}", variable.name);
    match (&variable.domain, datum) {
        (Domain::Whole(low, high), Datum::Double(double)) if double.fract() != 0.0 => {
            let is_named = declared.starts_with(char::is_alphabetic);
            let decimals = if is_named { "Float".to_owned() } else { format!("{low}.0..{high}.0") };
            format!("{message}; to allow fractions, declare `{decimals}`")
        }
        _ => message,
    }
}

pub(crate) fn not_enforced(mode: Mode, violation: &str) -> String {
    format!("{}: {violation}", if mode == Mode::Log { "logged" } else { "would be blocked" })
}

/// A variable with its value, as in `amount = 5` or `tool is missing`.
pub(crate) fn fact(variable: &Variable, datum: Datum<'_>) -> String {
    let name = &variable.name;
    match datum {
        Datum::Missing => format!("{name} is missing"),
        Datum::Boolean(truth) => format!("{name} = {truth}"),
        Datum::Signed(whole) => format!("{name} = {whole}"),
        Datum::Unsigned(whole) => format!("{name} = {whole}"),
        Datum::Double(double) => format!("{name} = {double:?}"),
        #[cfg(feature = "verify")]
        Datum::Exact(number) => format!("{name} = {number}"),
        Datum::String(text) => match text.char_indices().nth(LONGEST_STRING) {
            None => format!("{name} = {}", serde_json::Value::from(text)),
            Some((end, _)) => {
                let (start, length) = (serde_json::Value::from(&text[..end]), text.chars().count());
                format!("{name} = {start}... ({length} characters)")
            }
        },
        Datum::List(length) => format!("len({name}) = {length}"),
        Datum::Object => format!("{name} is an object"),
        Datum::IllTyped(found) => format!("{name} is {found}"),
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAnObject => "the state is not an object",
            Self::RepeatedKey => "the state repeats a key",
            Self::NotSerializable => "the state could not be serialized",
            Self::OtherPolicy => {
                "the state, or a slot that was set in it, belongs to another policy"
            }
        })
    }
}

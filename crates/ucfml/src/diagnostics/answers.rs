//! Faults in answers. A message names the option and never quotes the answer.

use config_value::Text;
use diag::{Diagnostic, Severity, Span};

use super::{listing, listing_with_and, shorten};
use crate::{Base, Choices, Fault};

/// What is wrong with one answer.
pub(crate) enum Problem {
    Missing,
    /// What was wanted, and what was found.
    WrongKind(&'static str, &'static str),
    LineBreak,
    NotANumber(Base),
    Fraction,
    Negative,
    Huge,
    /// The limit, as it prints.
    Below(String),
    Above(String),
    TooFew(usize, Unit),
    TooMany(usize, Unit),
    NotAChoice(Choices, Option<Text>),
    /// The label in the answer, and advice.
    UnknownPart(Text, String),
    /// A validator failed, with its hint and the place of the validator.
    Rule(Option<Text>, Span),
}

#[derive(Clone, Copy)]
pub(crate) enum Unit {
    Characters,
    Entries,
    Choices,
    Parts,
}

const FAULT_CODES: [&str; 10] = [
    "form::missing-answer",
    "form::wrong-answer-type",
    "form::line-break",
    "form::not-a-number",
    "form::out-of-range",
    "form::too-few",
    "form::too-many",
    "form::not-a-choice",
    "form::unknown-part",
    "form::rule-broken",
];

/// Whether an error is also shown on a field.
pub(crate) fn is_fault(error: &Diagnostic) -> bool {
    FAULT_CODES.contains(&error.code())
}

impl Problem {
    pub fn fault(&self) -> Fault {
        let [
            missing,
            wrong_type,
            line_break,
            not_a_number,
            out_of_range,
            too_few,
            too_many,
            not_a_choice,
            unknown_part,
            rule_broken,
        ] = FAULT_CODES;
        let (code, message) = match self {
            Self::Missing => (missing, "needs an answer".to_owned()),
            Self::WrongKind(wanted, found) => {
                (wrong_type, format!("must be {wanted}, not {found}"))
            }
            Self::LineBreak => (line_break, "must stay on one line".to_owned()),
            Self::NotANumber(base) => (not_a_number, format!("must be {}", number_in(*base))),
            Self::Fraction => (not_a_number, "must be a whole number".to_owned()),
            Self::Negative => (out_of_range, "cannot be negative".to_owned()),
            Self::Huge => (out_of_range, "has too many digits".to_owned()),
            Self::Below(limit) => (out_of_range, format!("must be at least {limit}")),
            Self::Above(limit) => (out_of_range, format!("must be at most {limit}")),
            Self::TooFew(least, unit) => {
                (too_few, format!("needs at least {}", unit.count(*least)))
            }
            Self::TooMany(most, unit) => {
                (too_many, format!("can have at most {}", unit.count(*most)))
            }
            Self::NotAChoice(..) => {
                (not_a_choice, "must be one of the choices on offer".to_owned())
            }
            Self::UnknownPart(label, _) => {
                (unknown_part, format!("has no part called `{}`", shorten(label)))
            }
            Self::Rule(hint, _) => {
                (rule_broken, hint.as_deref().unwrap_or("is not accepted").to_owned())
            }
        };
        Fault { code, message }
    }

    /// `subject` names the option, and the part or entry of it.
    pub fn diagnostic(&self, subject: &str, span: Span) -> Diagnostic {
        let Fault { code, message } = self.fault();
        let message = match self {
            Self::Rule(Some(_), _) => format!("{subject} is not accepted: {message}"),
            _ => format!("{subject} {message}"),
        };
        self.with_advice(Diagnostic::error(code, message).at(span))
    }

    /// The same problem in a `Default`, found without answers.
    pub fn in_default(&self, span: Span) -> Diagnostic {
        let message =
            format!("this default does not fit its own input: it {}", self.fault().message);
        self.with_advice(Diagnostic::error("form::bad-default", message).at(span))
    }

    fn with_advice(&self, error: Diagnostic) -> Diagnostic {
        match self {
            Self::WrongKind(TEXT, found) if !matches!(*found, "a list" | "a table") => {
                error.with_help("put it between quotes")
            }
            Self::NotAChoice(_, Some(label)) => error.with_help(format!("did you mean `{label}`?")),
            Self::NotAChoice(choices, None) if choices.labels().len() == 0 => {
                error.with_help("with the other answers as they are, there is nothing to choose")
            }
            Self::NotAChoice(choices, None) => {
                error.with_help(format!("choose {}", listing(choices.labels())))
            }
            Self::UnknownPart(_, advice) => error.with_help(advice),
            Self::Rule(_, rule) => error.with_label(rule.clone(), "the rule"),
            _ => error,
        }
    }

    pub fn unknown_part<'a>(
        label: &Text,
        suggestion: Option<&str>,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let advice = match suggestion {
            Some(label) => format!("did you mean `{label}`?"),
            None => format!("its parts are {}", listing_with_and(known)),
        };
        Self::UnknownPart(label.clone(), advice)
    }
}

pub(crate) const TEXT: &str = "a text";

fn number_in(base: Base) -> &'static str {
    match base {
        Base::Binary => "a number in the digits 0 and 1",
        Base::Octal => "a number in the digits 0 to 7",
        Base::Decimal => "a number",
        Base::Hexadecimal => "a number in the digits 0 to 9 and a to f",
    }
}

impl Unit {
    fn count(self, count: usize) -> String {
        let (one, many) = match self {
            Self::Characters => ("character", "characters"),
            Self::Entries => ("entry", "entries"),
            Self::Choices => ("choice", "choices"),
            Self::Parts => ("part", "parts"),
        };
        format!("{count} {}", if count == 1 { one } else { many })
    }
}

/// "`Port` in entry 2 of `Hosts`". Each step has a part's label, or else an entry's position.
pub(crate) fn subject<'a>(
    title: &str,
    steps: impl DoubleEndedIterator<Item = (usize, Option<&'a str>)>,
) -> String {
    let step = |(position, label): (usize, Option<&str>)| match label {
        Some(label) => format!("`{}` in ", shorten(label)),
        None => format!("entry {} of ", position + 1),
    };
    format!("{}`{}`", steps.rev().map(step).collect::<String>(), shorten(title))
}

pub(crate) fn answers_not_a_table(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::answers-not-a-table",
        "the answers must be a table from each option's name to its answer",
    )
    .at(span)
}

pub(crate) fn unknown_option(
    span: Span,
    name: &str,
    suggestion: Option<&str>,
    form_computes_names: bool,
) -> Diagnostic {
    let error = Diagnostic::error(
        "form::unknown-option",
        format!("the form has no option called `{}`", shorten(name)),
    )
    .at(span);
    let error = match suggestion {
        Some(name) => error.with_help(format!("did you mean `{name}`?")),
        None => error.with_help("an answer goes under the `RefVar` of its option"),
    };
    if form_computes_names {
        error.with_severity(Severity::Warning).with_note("this answer is ignored")
    } else {
        error
    }
}

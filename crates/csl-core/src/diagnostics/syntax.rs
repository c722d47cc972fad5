//! Mistakes in the text and structure of a policy.

use diag::{Diagnostic, Source, Span, TextRange, syntax};

use crate::ast::{Clause, Name};

pub(crate) fn expected(
    source: &Source,
    offset: usize,
    wanted: &[&str],
    after: Option<&str>,
) -> Diagnostic {
    let (before, rest) = source.text().split_at_checked(offset).unwrap_or_default();
    if rest.starts_with("/*") {
        return unclosed_comment(source.span(offset..offset + 2));
    }
    let error = syntax::expected("policy::syntax", source, offset, wanted, after);
    let help = match rest.as_bytes() {
        [b'=', b'<' | b'>', ..] => "write `<=` or `>=`, with the `=` last",
        [b'=', ..] if wanted.contains(&"an operator") => "write `==` to compare",
        [b'&', ..] => "write `AND`",
        [b'|', ..] => "write `OR`",
        [b'!', ..] => "write `NOT`",
        [b'\'', ..] => "a string takes double quotes",
        _ if after.is_some_and(|it| it.eq_ignore_ascii_case("MAY")) => {
            "to forbid a value, write `MUST NOT BE`"
        }
        [b'#', ..] => "a comment starts with `//`",
        [b'-', ..] if after.is_some() => "a name holds only letters, digits and `_`",
        [b'0'..=b'9', ..] if before.ends_with(',') => "write a number without commas",
        _ if error.help().is_none()
            && let Some(help) = curly_quote_before(before) =>
        {
            return error.with_help(help);
        }
        _ => {
            let found = source.slice(error.span().range());
            let keywords = wanted.iter().filter_map(|it| it.strip_prefix('`')?.strip_suffix('`'));
            return error.with_suggestion(syntax::nearest(found, keywords));
        }
    };
    error.with_help(help)
}

/// A curly quote in place of a closing one turns the rest of its line inside out.
fn curly_quote_before(text: &str) -> Option<String> {
    let mut line = text.chars().rev().take(200).take_while(|it| !matches!(it, '\n' | '\r'));
    line.any(|it| matches!(it, '“' | '”'))
        .then(|| "a curly quote on this line may stand for a plain `\"`".to_owned())
}

pub(crate) fn missing_member(source: &Source, name: &Name) -> Diagnostic {
    Diagnostic::error("policy::syntax", format!("expected a name after `{}.`", name.text))
        .at(source.span(name.range))
}

fn unclosed_comment(place: Span) -> Diagnostic {
    Diagnostic::error("policy::unclosed-comment", "this comment never ends")
        .at(place)
        .with_help("end it with `*/`")
}

pub(crate) fn unclosed_string(source: &Source, string: TextRange) -> Diagnostic {
    let help = curly_quote_before(source.slice(0..string.end()));
    Diagnostic::error("policy::unclosed-string", "this string does not end on its line")
        .at(source.span(string))
        .with_help(help.unwrap_or_else(|| "end it with `\"`".to_owned()))
}

pub(crate) fn unclosed_block(source: &Source, title: TextRange) -> Diagnostic {
    let name = crate::parse::one_line(source, title);
    Diagnostic::error("policy::unclosed-block", format!("`{name}` has no closing `}}`"))
        .at(source.span(title))
}

pub(crate) fn unclosed_bracket(source: &Source, open: TextRange, end: usize) -> Diagnostic {
    let rest = source.text().get(end..).unwrap_or_default().trim_ascii_start();
    expected(source, source.text().len() - rest.len(), &["an operator", "`)`"], None)
        .with_label(source.span(open), "this bracket is still open")
}

pub(crate) fn malformed_number(place: Span) -> Diagnostic {
    Diagnostic::error("policy::malformed-number", "this is not a number")
        .at(place)
        .with_help("write digits, as in `1000` or `0.5`, with no exponent, separator or unit")
}

pub(crate) fn number_too_large(place: Span) -> Diagnostic {
    Diagnostic::error("policy::number-too-large", "this whole number does not fit in 64 bits")
        .at(place)
        .with_help(format!("whole numbers run from {} to {}", i64::MIN, i64::MAX))
}

pub(crate) fn number_too_long(place: Span, limit: usize) -> Diagnostic {
    let message = format!("this number is longer than the limit of {limit} characters");
    Diagnostic::error("policy::number-too-large", message).at(place)
}

pub(crate) fn reserved_word(place: Span, word: &str) -> Diagnostic {
    Diagnostic::error("policy::reserved-word", format!("`{word}` is reserved and cannot be a name"))
        .at(place)
}

pub(crate) fn chained_comparison(place: Span) -> Diagnostic {
    Diagnostic::error("policy::chained-comparison", "comparisons do not chain")
        .at(place)
        .with_help("join two comparisons with `AND`, or put one of them in brackets")
}

pub(crate) fn missing_clause(source: &Source, rule: &Name, is_then: bool) -> Diagnostic {
    let (clause, help) = if is_then {
        ("`THEN`", "state what the rule requires after `THEN`")
    } else {
        ("condition", "start it with `WHEN` and a condition, or with `ALWAYS`")
    };
    Diagnostic::error("policy::missing-clause", format!("rule `{}` has no {clause}", rule.text))
        .at(source.span(rule.range))
        .with_help(help)
}

pub(crate) fn second_clause(
    source: &Source,
    rule: &Name,
    first: &Clause,
    second: &Clause,
) -> Diagnostic {
    let clause = if second.timing.is_none() { "`THEN`" } else { "condition" };
    let message = format!("rule `{}` has a second {clause}", rule.text);
    Diagnostic::error("policy::repeated-clause", message)
        .at(source.span(second.range))
        .with_label(source.span(first.range), "the first is here")
        .with_help("join them with `AND`, or write two rules")
}

pub(crate) fn misplaced_config(place: Span) -> Diagnostic {
    misplaced(place, "`CONFIG` may come only once, before `DOMAIN`")
}

pub(crate) fn second_domain(place: Span) -> Diagnostic {
    misplaced(place, "a policy has only one `DOMAIN`")
}

pub(crate) fn rule_before_domain(place: Span) -> Diagnostic {
    misplaced(place, "a rule must stand inside or after the `DOMAIN` block")
}

pub(crate) fn misplaced_block(place: Span, word: &str) -> Diagnostic {
    let home = if crate::words::FOREIGN_IN_RULE.contains(&word) { "a rule" } else { "`DOMAIN`" };
    misplaced(place, &format!("`{word}` belongs directly in {home}"))
}

fn misplaced(place: Span, message: &str) -> Diagnostic {
    Diagnostic::error("policy::misplaced-block", message).at(place)
}

pub(crate) fn unenforced_block(place: Span, word: &str) -> Diagnostic {
    let timing = if word == "LIVENESS" { "EVENTUALLY" } else { "ALWAYS" };
    Diagnostic::error("policy::unenforced-block", format!("`{word}` would not be enforced"))
        .at(place)
        .with_help(format!("write each entry as a `STATE_CONSTRAINT` with `{timing}`"))
}

pub(crate) fn ignored_block(place: Span, word: &str) -> Diagnostic {
    Diagnostic::warning("policy::ignored-block", format!("`{word}` has no effect and is skipped"))
        .at(place)
}

pub(crate) fn next_constraint(place: Span) -> Diagnostic {
    Diagnostic::warning(
        "policy::next-constraint",
        "`NEXT_CONSTRAINT` is read as `STATE_CONSTRAINT`",
    )
    .at(place)
    .with_help("to require something of the next state, start the condition with `AFTER`")
}

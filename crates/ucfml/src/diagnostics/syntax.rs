//! Mistakes and slips in how a form is written down.

use diag::syntax::{describe_character, lookalike_help, nearest};
use diag::{Diagnostic, Span};

use super::{listing, shorten};
use crate::number::ReadError;
use crate::parse::tokens::Bracket;
use crate::tags::{Gives, Keyword, Sort, Tag, Want};

pub(crate) fn unclosed_text(span: Span, text: &str) -> Diagnostic {
    let error =
        Diagnostic::error("form::unclosed-text", "this text has no closing `\"` on its line")
            .at(span);
    match text.contains(['“', '”']) {
        true => error.with_help("a curly quote does not end a text; replace it with a plain `\"`"),
        false if text.contains("\\\"") => error.with_help(
            "`\\\"` is a quote inside a text; to end a text with a backslash, write `\\\\\"`",
        ),
        false => error.with_help("add a `\"` where the text ends; a text stays on one line"),
    }
}

pub(crate) fn unclosed_comment(span: Span) -> Diagnostic {
    Diagnostic::error("form::unclosed-comment", "this comment is never closed")
        .at(span)
        .with_help("end it with `-}`; each `{-` inside it needs its own `-}` too")
}

pub(crate) fn lookalike(span: Span, character: char) -> Diagnostic {
    Diagnostic::error(
        "form::lookalike",
        format!("{} cannot be used here", describe_character(character)),
    )
    .at(span)
    .with_help(lookalike_help(character).unwrap_or_default())
}

pub(crate) fn unclosed_bracket(span: Span, bracket: Bracket) -> Diagnostic {
    Diagnostic::error(
        "form::unclosed-bracket",
        format!("this `{}` is never closed", bracket.opener()),
    )
    .at(span)
    .with_help(format!("add a `{}` after the last thing that belongs inside it", bracket.closer()))
}

pub(crate) fn extra_bracket(span: Span, bracket: Bracket, contents: Option<Span>) -> Diagnostic {
    Diagnostic::error(
        "form::extra-bracket",
        format!("this `{}` has nothing to close", bracket.closer()),
    )
    .at(span)
    .with_label(
        contents.unwrap_or_default(),
        format!("a `{}` may be missing before this", bracket.opener()),
    )
    .with_help(format!("remove it, or add the `{}` that it belongs to", bracket.opener()))
}

pub(crate) fn wrong_bracket(span: Span, opened: Span, bracket: Bracket) -> Diagnostic {
    Diagnostic::error("form::wrong-bracket", format!("expected `{}` here", bracket.closer()))
        .at(span)
        .with_label(opened, format!("to close this `{}`", bracket.opener()))
}

pub(crate) fn missing_comma(span: Span, is_value: bool) -> Diagnostic {
    let error =
        Diagnostic::error("form::missing-comma", "expected a `,` or a closing bracket here")
            .at(span);
    if is_value { error.with_help("put a `,` between the things in a list") } else { error }
}

pub(crate) fn extra_comma(span: Span) -> Diagnostic {
    Diagnostic::error("form::extra-comma", "there is nothing before this `,`")
        .at(span)
        .with_help("remove it; an empty line of a file is written `\"\"`")
}

pub(crate) fn misplaced_arrow(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::misplaced-arrow",
        "`->` can only stand before a choice in an `OptList`",
    )
    .at(span)
    .with_help("it marks the default, like this: `->(\"label\", value)`")
}

pub(crate) fn computed_name(span: Span) -> Diagnostic {
    Diagnostic::error(
        "form::computed-name",
        "`$( )` takes exactly one value, which gives the name of an option",
    )
    .at(span)
    .with_help("join several with `Concat`, like this: `$(Concat: [$user, \"_port\"])`")
}

pub(crate) fn bad_number(span: Span, problem: ReadError) -> Diagnostic {
    let (message, help) = match problem {
        ReadError::Malformed => (
            "this is not a number",
            "numbers look like `12`, `-0.5`, `0xff`, `0o644` or `0b101`; a text needs quotes",
        ),
        ReadError::TooLarge => {
            ("this number is too large", "whole numbers go up to 9223372036854775807")
        }
    };
    Diagnostic::error("form::bad-number", message).at(span).with_help(help)
}

pub(crate) fn expected_value(span: Span, found: &str, want: Want) -> Diagnostic {
    let error =
        Diagnostic::error("form::expected-value", format!("expected {} here", want.in_words()))
            .at(span);
    let words: Vec<&str> = want.sort().into_iter().flat_map(Keyword::spellings).collect();
    let is_word = found.starts_with(char::is_alphabetic);
    if let Some(word) = nearest(found, words.iter().copied()).filter(|_| is_word) {
        error.with_suggestion(word)
    } else if found == "$" {
        error.with_help("put the name of an option straight after the `$`")
    } else if want.is(Sort::Name) {
        error.with_help("a name is made of letters, digits and `_`")
    } else if want.is(Sort::Bool) && is_word {
        error.with_help("write `True` or `False`; the name of an option needs a `$` before it")
    } else if !words.is_empty() {
        error.with_help(format!("write {}", listing(words)))
    } else if want.accepts(Sort::Text) {
        error.with_help(
            "a text goes between `\"` and `\"`, and the name of an option needs a `$` before it",
        )
    } else {
        with_fitting_tags(error, want)
    }
}

pub(crate) fn after_value(span: Span) -> Diagnostic {
    Diagnostic::error("form::after-value", "this is left over after the tag's value")
        .at(span)
        .with_help("remove it, or move it inside the quotes; a comment starts with `--`")
}

pub(crate) fn value_not_indented(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::error(
        "form::value-not-indented",
        format!("the value of `{tag}` is not indented enough"),
    )
    .at(span)
    .with_help(format!("start it further right than the first letter of `{tag}`"))
}

pub(crate) fn expected_subtag(span: Span, owner: Tag) -> Diagnostic {
    let message = match owner {
        Tag::Form => "expected `Meta:`, `Body:` or `Template:` here".to_owned(),
        _ => format!("expected one of the tags that belong under `{}`", owner.name()),
    };
    let error = Diagnostic::error("form::expected-tag", message).at(span);
    if owner == Tag::Form {
        error.with_help("a comment starts with `--`")
    } else {
        with_subtags(error, owner)
    }
}

pub(crate) fn unknown_subtag(
    span: Span,
    name: &str,
    owner: Tag,
    suggestion: Option<&str>,
) -> Diagnostic {
    let message = match owner {
        Tag::Form => format!("`{}` cannot stand at the top level of a form", shorten(name)),
        _ => format!("`{}` does not belong under `{}`", shorten(name), owner.name()),
    };
    let error = Diagnostic::error("form::unknown-subtag", message).at(span);
    if suggestion.is_some() {
        error.with_suggestion(suggestion)
    } else {
        with_subtags(error, owner)
    }
}

pub(crate) fn unknown_tag(
    span: Span,
    name: &str,
    want: Want,
    suggestion: Option<&str>,
) -> Diagnostic {
    let message = match Tag::owner_of(name) {
        Some(_) => format!("expected {} here, not `{name}`", want.in_words()),
        None => format!("there is no tag called `{}`", shorten(name)),
    };
    let error = Diagnostic::error("form::unknown-tag", message).at(span);
    if suggestion.is_some() {
        error.with_suggestion(suggestion)
    } else {
        with_fitting_tags(error, want)
    }
}

pub(crate) fn misspelt_tag(span: Span, written: &str, meant: &str) -> Diagnostic {
    Diagnostic::warning("form::misspelt-tag", format!("`{written}` was read as `{meant}`"))
        .at(span)
        .with_suggestion(meant)
}

pub(crate) fn tag_without_colon(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::warning("form::tag-without-colon", format!("`{tag}` was read as `{tag}:`"))
        .at(span)
        .with_suggestion(format!("{tag}:").as_str())
}

pub(crate) fn missing_colon(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::error("form::missing-colon", format!("`{tag}` needs a `:` before its value"))
        .at(span)
        .with_suggestion(format!("{tag}:").as_str())
}

pub(crate) fn repeated_tag(span: Span, tag: &str, first: Span) -> Diagnostic {
    Diagnostic::error("form::repeated-tag", format!("`{tag}` is given twice"))
        .at(span)
        .with_label(first, "first given here")
        .with_help("keep one of them")
}

pub(crate) fn indented_too_deep(span: Span, tag: &str, excess: u32) -> Diagnostic {
    let spaces = if excess == 1 { "space" } else { "spaces" };
    Diagnostic::warning(
        "form::indented-too-deep",
        format!("`{tag}` is indented too deep, and was read as if it were lined up"),
    )
    .at(span)
    .with_help(format!("move it {excess} {spaces} to the left"))
}

pub(crate) fn out_of_line(span: Span, tag: &str, owner: Tag, first: Option<Span>) -> Diagnostic {
    let message = match owner {
        Tag::Form => format!("`{tag}` is not lined up with the other top-level tags"),
        _ => format!("`{tag}` is not lined up under `{}`", owner.name()),
    };
    let error = Diagnostic::error("form::out-of-line", message).at(span);
    match first {
        Some(first) => error.with_label(first, "it should start in the same column as this"),
        None => error.with_help(format!(
            "start it further right than the first letter of `{}`",
            owner.name()
        )),
    }
}

pub(crate) fn shared_line(span: Span, tag: &str) -> Diagnostic {
    Diagnostic::error("form::shared-line", format!("`{tag}` needs a line of its own"))
        .at(span)
        .with_help("line it up under the tag before it")
}

fn with_subtags(error: Diagnostic, owner: Tag) -> Diagnostic {
    error.with_help(format!(
        "here you can write {}",
        listing(owner.subtags().iter().map(|subtag| subtag.name))
    ))
}

fn with_fitting_tags(error: Diagnostic, want: Want) -> Diagnostic {
    let is_made_for_it = |tag: &Tag| matches!(tag.info().gives, Gives::One(_)) && tag.fits(want);
    let tags: Vec<&str> = Tag::values().filter(is_made_for_it).map(Tag::name).collect();
    match tags.is_empty() {
        true if want.accepts_list() => error.with_help("a list goes between `[` and `]`"),
        true => error,
        false => error.with_help(format!("here you can write {}", listing(tags))),
    }
}

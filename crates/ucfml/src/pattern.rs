//! The text of a `Regex`.

use regex::{Regex, RegexBuilder};

/// Compiles `/pattern/flags`, or else the whole text as a pattern. An error is a phrase that does
/// not quote the pattern.
pub(crate) fn compile(text: &str) -> Result<Regex, String> {
    let (pattern, flags) = text
        .strip_prefix('/')
        .and_then(|rest| rest.rsplit_once('/'))
        .filter(|(_, flags)| flags.chars().all(|flag| "ims".contains(flag)))
        .unwrap_or((text, ""));
    RegexBuilder::new(pattern)
        .case_insensitive(flags.contains('i'))
        .multi_line(flags.contains('m'))
        .dot_matches_new_line(flags.contains('s'))
        .build()
        .map_err(|error| match error {
            regex::Error::Syntax(report) => reason(&report),
            _ => TOO_LARGE.to_owned(),
        })
}

pub(crate) const TOO_LARGE: &str = "it is too large";

/// The last line of a syntax error, which says what is wrong. The lines above it draw the pattern.
pub(crate) fn reason(report: &str) -> String {
    match report.lines().last().unwrap_or_default().trim_start_matches("error: ") {
        "unclosed group" => "a `(` is never closed",
        "unopened group" => "a `)` has nothing to close",
        "unclosed character class" => "a `[` is never closed",
        "repetition operator missing expression" => {
            "a `*`, `+`, `?` or `{` has nothing before it to repeat"
        }
        other => other,
    }
    .to_owned()
}

//! The text of a `Regex`.

use std::error::Error as _;

use regex_automata::meta::{Config, Regex};
use regex_automata::nfa::thompson::{NFA, WhichCaptures};
use regex_automata::util::syntax;

/// What searching one byte counts as in bytes of data, which are far quicker to copy.
pub(crate) const SCAN_COST: usize = 16;

const TOO_LARGE: &str = "it is too large";

/// Compiles `/pattern/flags`, or else the whole text as a pattern. An error is a phrase that does
/// not quote the pattern.
pub(crate) fn compile(text: &str) -> Result<Regex, String> {
    let (pattern, flags) = text
        .strip_prefix('/')
        .and_then(|rest| rest.rsplit_once('/'))
        .filter(|(_, flags)| flags.chars().all(|flag| "ims".contains(flag)))
        .unwrap_or((text, ""));
    let syntax = syntax::Config::new()
        .case_insensitive(flags.contains('i'))
        .multi_line(flags.contains('m'))
        .dot_matches_new_line(flags.contains('s'));
    // Nothing reads the groups, and a search would need memory for each in every state.
    build(pattern, syntax, Regex::config().which_captures(WhichCaptures::Implicit))
}

/// Compiles a pattern in the syntax of the `regex` crate, whose engine this is. Unlike that crate's
/// own type, the result tells how much memory it takes.
pub(crate) fn build(
    pattern: &str,
    syntax: syntax::Config,
    config: Config,
) -> Result<Regex, String> {
    Regex::builder().configure(config).syntax(syntax).build(pattern).map_err(|error| {
        error.syntax_error().map_or(TOO_LARGE.to_owned(), |error| reason(&error.to_string()))
    })
}

/// As [`build`], but only as far as the automaton.
pub(crate) fn build_automaton(pattern: &str, syntax: syntax::Config) -> Result<NFA, String> {
    let config = NFA::config().utf8(false).nfa_size_limit(Regex::config().get_nfa_size_limit());
    NFA::compiler().configure(config).syntax(syntax).build(pattern).map_err(|error| {
        error.source().map_or(TOO_LARGE.to_owned(), |error| reason(&error.to_string()))
    })
}

/// The last line of a syntax error, which says what is wrong. The lines above it draw the pattern.
fn reason(report: &str) -> String {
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

//! POSIX extended patterns, on top of the `regex` engine. The two differ in what brackets mean,
//! and in which match wins: POSIX takes the longest of those that start first.

use regex_automata::meta::Regex;
use regex_automata::util::captures::Captures;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use super::Spend;
use super::backtrack::{self, Backtracker};
use super::parse::{Reader, UNFINISHED, unescape};
use crate::pattern;

const UNCLOSED_CLASS: &str = "a `[` is never closed";
const UNKNOWN_CLASS: &str = "there is no such class of characters; one looks like `[[:digit:]]`";

#[derive(Clone)]
pub(super) struct Pattern {
    engine: Engine,
    /// Whether a search may read far beyond the match that it finds.
    pub has_repetition: bool,
}

#[derive(Clone)]
enum Engine {
    /// `first` finds where the first match starts. From there, `longest` finds the longest.
    Automata {
        first: Regex,
        longest: Regex,
    },
    Backtracking(Backtracker),
}

impl Pattern {
    pub fn new(pattern: &str, ignores_case: bool) -> Result<Self, String> {
        let syntax =
            syntax::Config::new().case_insensitive(ignores_case).dot_matches_new_line(true);
        let build = |kind| pattern::build(pattern, syntax, Regex::config().match_kind(kind));
        let engine = match Backtracker::new(pattern, syntax)? {
            Some(backtracker) => Engine::Backtracking(backtracker),
            None => Engine::Automata {
                first: build(MatchKind::LeftmostFirst)?,
                longest: build(MatchKind::All)?,
            },
        };
        Ok(Self { engine, has_repetition: pattern.contains(['*', '+', '{']) })
    }

    /// The memory that it takes.
    pub fn size(&self) -> usize {
        match &self.engine {
            // A search notes the place of every group in every state.
            Engine::Automata { first, longest } => {
                (first.memory_usage() + longest.memory_usage()) * first.captures_len()
            }
            Engine::Backtracking(backtracker) => backtracker.size(),
        }
    }

    pub fn groups(&self) -> usize {
        match &self.engine {
            Engine::Automata { first, .. } => first.captures_len() - 1,
            Engine::Backtracking(backtracker) => backtracker.groups(),
        }
    }

    /// The groups of the next match, which may be none. `None` once the search has cost too much.
    pub fn find(&self, text: &str, from: usize, spend: Spend<'_>) -> Option<Captures> {
        match &self.engine {
            Engine::Automata { first, longest } => Some(find_longest(first, longest, text, from)),
            Engine::Backtracking(backtracker) => backtracker.find(text, from, spend),
        }
    }
}

fn find_longest(first: &Regex, longest: &Regex, text: &str, from: usize) -> Captures {
    let mut groups = first.create_captures();
    first.search_captures(&Input::new(text).range(from..), &mut groups);
    let Some(found) = groups.get_match() else { return groups };
    let rest = Input::new(text).range(found.start()..).anchored(Anchored::Yes);
    if let Some(longer) = longest.search(&rest).filter(|longer| longer.end() > found.end()) {
        groups = longest.create_captures();
        longest.search_captures(&rest.range(longer.range()), &mut groups);
    }
    groups
}

/// Reads a pattern up to its closing delimiter, and gives it in the syntax of `regex`.
pub(super) fn translate(reader: &mut Reader<'_>, delimiter: char) -> Result<String, String> {
    let mut pattern = String::new();
    loop {
        match reader.next().ok_or(UNFINISHED)? {
            end if end == delimiter => return Ok(pattern),
            '[' => translate_class(reader, &mut pattern)?,
            // To `regex`, a `?` after `*` asks for the shortest match, and one after `(` for flags.
            '?' => pattern.push_str("{0,1}"),
            '{' if reader.peek() == Some(&',') => pattern.push_str("{0"),
            '\\' => match reader.next().ok_or(UNFINISHED)? {
                escaped if escaped == delimiter => pattern.push(escaped),
                '`' => pattern.push_str(r"\A"),
                '\'' => pattern.push_str(r"\z"),
                escaped if let Some(character) = unescape(escaped, reader)? => {
                    push_literal(character, &mut pattern)
                }
                digit @ '1'..='9' => pattern.push_str(&backtrack::mark(digit as u8 - b'0')),
                escaped if "wWsSdDbB<>".contains(escaped) => pattern.extend(['\\', escaped]),
                escaped => push_literal(escaped, &mut pattern),
            },
            character => pattern.push(character),
        }
    }
}

/// Reads what follows a `[`. In there a `]` that comes first is an ordinary character, and so is a
/// backslash that starts no escape for one character.
fn translate_class(reader: &mut Reader<'_>, pattern: &mut String) -> Result<(), String> {
    pattern.push('[');
    pattern.extend(reader.next_if_eq(&'^'));
    let start = pattern.len();
    loop {
        match reader.next().ok_or(UNCLOSED_CLASS)? {
            ']' if pattern.len() > start => break,
            '[' if reader.next_if_eq(&':').is_some() => {
                let name: String = reader.take_while(|&character| character != ']').collect();
                pattern.push_str(named_class(&name).ok_or(UNKNOWN_CLASS)?);
            }
            '[' if let Some(mark) = reader.next_if(|mark| matches!(mark, '.' | '=')) => {
                let character = reader.next().filter(|_| reader.take(2).eq([mark, ']']));
                push_literal(character.ok_or(UNKNOWN_CLASS)?, pattern);
            }
            '-' if pattern.len() > start
                && !pattern.ends_with('-')
                && reader.peek() != Some(&']') =>
            {
                pattern.push('-')
            }
            '\\' => push_literal(escape_in_class(reader)?, pattern),
            character => push_literal(character, pattern),
        }
    }
    if pattern[start..].strip_prefix(':').and_then(named_class).is_some() {
        return Err(UNKNOWN_CLASS.into());
    }
    pattern.push(']');
    Ok(())
}

/// What a backslash in brackets stands for.
fn escape_in_class(reader: &mut Reader<'_>) -> Result<char, String> {
    let mut ahead = reader.clone();
    let character = match ahead.next().ok_or(UNCLOSED_CLASS)? {
        '\\' => Some('\\'),
        letter => unescape(letter, &mut ahead)?,
    };
    if character.is_some() {
        *reader = ahead;
    }
    Ok(character.unwrap_or('\\'))
}

fn named_class(name: &str) -> Option<&'static str> {
    Some(match name.strip_suffix(':')? {
        "alpha" => r"\p{Alphabetic}",
        "alnum" => r"\p{Alphabetic}[:digit:]",
        "upper" => r"\p{Uppercase}",
        "lower" => r"\p{Lowercase}",
        "space" => r"\s",
        "print" => r"\P{Cc}",
        "graph" => r"[^\s\p{Cc}]",
        "cntrl" => r"\p{Cc}",
        "blank" => "[:blank:]",
        "digit" => "[:digit:]",
        "xdigit" => "[:xdigit:]",
        "punct" => r"\p{P}\p{S}",
        _ => return None,
    })
}

fn push_literal(character: char, pattern: &mut String) {
    // In brackets, a `-` at the end of the pattern so far always stands for a range.
    if character == '-' {
        return pattern.push_str(r"\x2D");
    }
    pattern.push_str(&regex::escape(character.encode_utf8(&mut [0; 4])));
}

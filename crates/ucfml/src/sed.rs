//! The `s` and `y` commands of GNU `sed -E`.

mod backtrack;
mod parse;
mod posix;

use std::sync::Arc;

use foldhash::HashMap;
use regex_automata::util::captures::Captures;

use self::posix::Pattern;
use crate::pattern::SCAN_COST;

/// Compiled commands. Clones share them.
#[derive(Clone)]
pub(crate) struct Script(Arc<[Command]>);

enum Command {
    Substitute(Substitution),
    Transliterate(HashMap<char, char>),
}

struct Substitution {
    pattern: Pattern,
    replacement: Vec<Piece>,
    /// The first match to replace, counted from 1.
    occurrence: usize,
    is_global: bool,
}

enum Piece {
    Literal(char),
    Group(usize),
    /// `\U`, `\L` and `\E`: the case of all that follows.
    Case(Option<Case>),
    /// `\u` and `\l`: the case of the next character.
    NextCase(Case),
}

#[derive(Clone, Copy)]
enum Case {
    Upper,
    Lower,
}

/// Accounts for bytes that are read or written, and gives `None` once there are too many.
type Spend<'a> = &'a mut dyn FnMut(usize) -> Option<()>;

impl Script {
    /// An error is a phrase that does not quote the commands. `None` once the patterns take too much memory.
    pub fn compile(text: &str, spend: Spend<'_>) -> Option<Result<Self, String>> {
        let mut reader = text.chars().peekable();
        let mut commands = Vec::new();
        let mut last_pattern = None;
        loop {
            match parse::command(&mut reader, last_pattern.as_ref()) {
                Ok(Some(command)) => {
                    if let Command::Substitute(substitution) = &command {
                        spend(substitution.pattern.size())?;
                        last_pattern = Some(substitution.pattern.clone());
                    }
                    commands.push(command);
                }
                Ok(None) => return Some(Ok(Self(commands.into()))),
                Err(reason) => return Some(Err(reason)),
            }
        }
    }

    /// Whether a command can put a line break into a text.
    pub fn adds_line_breaks(&self) -> bool {
        self.0.iter().any(|command| match command {
            Command::Substitute(substitution) => substitution.replacement.iter().any(
                |piece| matches!(piece, Piece::Literal(character) if is_line_break(*character)),
            ),
            Command::Transliterate(map) => map.values().copied().any(is_line_break),
        })
    }

    /// Runs the commands on each line of `text`.
    pub fn run(&self, text: &str, spend: Spend<'_>) -> Option<String> {
        let mut lines = Vec::new();
        for line in text.split('\n') {
            let mut line = line.to_owned();
            for command in self.0.iter() {
                spend(line.len().saturating_mul(SCAN_COST).saturating_add(size_of::<Command>()))?;
                line = match command {
                    Command::Substitute(substitution) => substitution.run(&line, spend)?,
                    Command::Transliterate(map) => {
                        line.chars().map(|from| *map.get(&from).unwrap_or(&from)).collect()
                    }
                };
            }
            lines.push(line);
        }
        Some(lines.join("\n"))
    }
}

/// The characters that some reader of a file takes for the end of a line.
pub(crate) fn is_line_break(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\x0B' | '\x0C' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

impl Substitution {
    fn run(&self, line: &str, spend: Spend<'_>) -> Option<String> {
        // A search costs about as much time as producing this many bytes.
        const SEARCH_COST: usize = 256;
        // Most searches stop early, so only this share of what one might read is counted.
        const READ_AHEAD_SHARE: usize = 4;
        let mut result = String::new();
        let (mut copied, mut from, mut count, mut last_end) = (0, 0, 0, None);
        while let groups = self.pattern.find(line, from, spend)?
            && let Some(found) = groups.get_group(0)
        {
            // A line of many matches can take quadratic time if each search reads to its end.
            let read_ahead = if self.pattern.has_repetition { line.len() - found.end } else { 0 };
            spend(SEARCH_COST + self.replacement.len() + read_ahead / READ_AHEAD_SHARE)?;
            // An empty match straight after another match does not count.
            if !(found.is_empty() && last_end == Some(found.start)) {
                count += 1;
                if count >= self.occurrence {
                    result.push_str(line.get(copied..found.start)?);
                    self.replace(line, &groups, &mut result, spend)?;
                    copied = found.end;
                    if !self.is_global {
                        break;
                    }
                }
            }
            last_end = Some(found.end);
            match line.get(found.end..)?.chars().next() {
                Some(next) => from = found.end + if found.is_empty() { next.len_utf8() } else { 0 },
                None => break,
            }
        }
        result.push_str(line.get(copied..)?);
        Some(result)
    }

    fn replace(
        &self,
        line: &str,
        groups: &Captures,
        result: &mut String,
        spend: Spend<'_>,
    ) -> Option<()> {
        let (mut case, mut next_case) = (None, None);
        for piece in &self.replacement {
            let mut buffer = [0; 4];
            let text = match *piece {
                Piece::Literal(character) => &*character.encode_utf8(&mut buffer),
                Piece::Group(number) => groups
                    .get_group(number)
                    .and_then(|group| line.get(group.range()))
                    .unwrap_or_default(),
                Piece::Case(new) => {
                    case = new;
                    continue;
                }
                Piece::NextCase(new) => {
                    next_case = Some(new);
                    continue;
                }
            };
            spend(text.len())?;
            if case.or(next_case).is_none() {
                result.push_str(text);
                continue;
            }
            for character in text.chars() {
                match next_case.take().or(case) {
                    Some(Case::Upper) => result.extend(character.to_uppercase()),
                    Some(Case::Lower) => result.extend(character.to_lowercase()),
                    None => result.push(character),
                }
            }
        }
        Some(())
    }
}

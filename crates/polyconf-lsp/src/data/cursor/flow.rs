//! Brackets, commas and words: all of JSON and TOML, and YAML between `[ ]` or `{ }`.

use config_value::Format;

use super::Setting;
use super::tracker::{State, Tracker};

pub(super) struct Flow<'t, 'a> {
    format: Format,
    tracker: &'t mut Tracker<'a>,
    word_end: usize,
}

impl<'t, 'a> Flow<'t, 'a> {
    pub(super) fn new(format: Format, tracker: &'t mut Tracker<'a>) -> Self {
        if format == Format::Toml {
            tracker.open(State::BeforeKey, None);
        }
        Self { format, tracker, word_end: 0 }
    }

    /// Follows the text from `at` to `end`. In YAML it stops once the last bracket is closed.
    pub(super) fn scan(&mut self, mut at: usize, end: usize) {
        let text = &self.tracker.text[..end];
        let mut after_comment = false;
        loop {
            let rest = text[at..].trim_start_matches([' ', '\t']);
            let start = end - rest.len();
            if !after_comment {
                self.tracker.gap(at..start);
            }
            if rest.is_empty() {
                return;
            }
            let comment = self.comment_length(rest);
            after_comment = comment.is_some() && !rest.starts_with("/*");
            at = start + comment.unwrap_or_else(|| self.token(start, rest));
            if self.format == Format::Yaml && !self.tracker.is_in_brackets() {
                return;
            }
        }
    }

    /// Follows the token that `rest` starts with, and gives its length.
    fn token(&mut self, start: usize, rest: &str) -> usize {
        let is_toml = self.format == Format::Toml;
        let is_statement = is_toml && self.tracker.depth() == 1;
        match rest.as_bytes()[0] {
            b'\r' | b'\n' if is_statement => self.end_statement(),
            // The comma before a new line is often typed last.
            b'\r' | b'\n' if self.tracker.top.state == State::AfterValue => {
                self.tracker.next_entry()
            }
            b'\r' | b'\n' => {}
            b'[' if is_statement && self.tracker.wants_key() => {
                self.start_section(Vec::new(), Setting::Header)
            }
            b']' | b'}' | b',' if is_statement => {}
            b'[' => self.tracker.open(State::InArray, None),
            b'{' => self.tracker.open(State::BeforeKey, None),
            b']' | b'}' => self.tracker.close(),
            b',' => self.tracker.next_entry(),
            b'.' if is_toml && self.tracker.wants_key() => {
                self.tracker.top.state = State::BeforeKey
            }
            byte if byte == self.separator() as u8 => self.tracker.separator(self.word_end),
            _ => {
                let length = self.word_length(rest);
                self.word_end = start + length;
                self.tracker.word(start..self.word_end);
                return length;
            }
        }
        1
    }

    fn end_statement(&mut self) {
        if self.tracker.setting == Setting::Header {
            let header = std::mem::take(&mut self.tracker.top.key);
            self.start_section(header, Setting::Plain);
        }
        self.tracker.next_entry();
    }

    fn start_section(&mut self, header: Vec<String>, setting: Setting) {
        self.tracker.close();
        self.tracker.top.key = header;
        self.tracker.open(State::BeforeKey, None);
        self.tracker.setting = setting;
    }

    fn separator(&self) -> char {
        if self.format == Format::Toml { '=' } else { ':' }
    }

    fn comment_length(&self, rest: &str) -> Option<usize> {
        let marker = if self.format == Format::Json { "//" } else { "#" };
        match rest.strip_prefix("/*").filter(|_| self.format == Format::Json) {
            Some(inside) => Some(inside.find("*/").map_or(rest.len(), |end| end + "/**/".len())),
            None => rest.starts_with(marker).then(|| rest.find(['\r', '\n']).unwrap_or(rest.len())),
        }
    }

    fn word_length(&self, rest: &str) -> usize {
        if self.format == Format::Toml
            && let Some((quotes @ ("\"\"\"" | "'''"), inside)) = rest.split_at_checked(3)
        {
            return inside.find(quotes).map_or(rest.len(), |end| end + 2 * quotes.len());
        }
        if rest.starts_with(['"', '\'']) {
            return quoted_length(rest);
        }
        let is_key = self.tracker.wants_key();
        let ends_word = |character: char| match character {
            ' ' | '\t' | '\r' | '\n' | ',' | '[' | ']' | '{' | '}' => true,
            '#' => self.format == Format::Toml,
            '.' => is_key && self.format == Format::Toml,
            _ => is_key && character == self.separator(),
        };
        rest.find(ends_word).unwrap_or(rest.len()).max(rest.ceil_char_boundary(1))
    }
}

/// The length of the quoted word that `rest` starts with. An unclosed one leaves the punctuation
/// after it alone, so that completing it keeps that.
pub(super) fn quoted_length(rest: &str) -> usize {
    let quote = rest.as_bytes()[0];
    let mut bytes = rest.bytes().enumerate().skip(1);
    let end = loop {
        match bytes.next() {
            None => break rest.len(),
            Some((at, b'\r' | b'\n')) => break at,
            Some((at, b'\\')) if quote == b'"' && !rest[at + 1..].starts_with(['\r', '\n']) => {
                _ = bytes.next()
            }
            // A quote before a letter opens the next word.
            Some((at, byte))
                if byte == quote && rest[at + 1..].starts_with(char::is_alphanumeric) =>
            {
                break at;
            }
            Some((at, byte)) if byte == quote => return at + 1,
            Some(_) => {}
        }
    };
    rest[..end].find([',', ']', '}']).unwrap_or(end)
}

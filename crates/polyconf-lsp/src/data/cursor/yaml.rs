//! YAML's indentation, line by line.

use config_value::Format;

use super::Setting;
use super::flow::{Flow, quoted_length};
use super::tracker::{State, Tracker};

const BLANKS: [char; 2] = [' ', '\t'];

pub(super) fn scan(tracker: &mut Tracker) {
    // The lines that are indented further than this are inside a `|` or `>` text.
    let mut text_column = None;
    let mut start = 0;
    for line in tracker.text.split(['\r', '\n']) {
        let line = Line { start, text: line };
        start = line.end() + 1;
        let column = line.skip_blanks(0);
        if text_column.is_some_and(|least| column > least || line.is_blank_without_cursor(tracker))
        {
            continue;
        }
        text_column = None;
        if tracker.is_in_brackets() && !line.restarts_block(column, tracker) {
            Flow::new(Format::Yaml, tracker).scan(line.start, line.end());
        } else if line.text.starts_with("---") {
            close_tables_from(0, tracker);
        } else {
            text_column = line.scan(column, tracker);
        }
    }
}

/// Closes the tables whose keys start at `column` or further right, and any brackets left open.
fn close_tables_from(column: usize, tracker: &mut Tracker) {
    while tracker.depth() > 0 && tracker.top.column.is_none_or(|own| own >= column) {
        tracker.close();
    }
}

struct Line<'a> {
    start: usize,
    text: &'a str,
}

impl Line<'_> {
    /// Follows dashes, a key and a value. If a `|` or `>` text starts, gives the column of its owner.
    fn scan(&self, mut column: usize, tracker: &mut Tracker) -> Option<usize> {
        let mut owner = column;
        tracker.setting = Setting::Plain;
        while self.text[column..].starts_with("- ") || &self.text[column..] == "-" {
            close_tables_from(column + 1, tracker);
            (owner, tracker.setting) = (column, Setting::Element);
            column = self.skip_blanks(column + 1);
        }
        let rest = &self.text[column..];
        if rest.is_empty() || rest.starts_with('#') {
            self.blank(column, tracker);
            return None;
        }
        if rest.starts_with(['[', '{', '|', '>']) {
            return self.value(column, tracker).then_some(owner);
        }
        start_entry(column, tracker);
        let key_start = self.skip_properties(column);
        let key_end = key_start + word_length(&self.text[key_start..], true);
        let colon = self.skip_blanks(key_end);
        let has_colon = self.text[colon..].starts_with(':');
        if has_colon {
            tracker.setting = Setting::Plain;
        }
        tracker.word(self.start + key_start..self.start + key_end);
        if !has_colon {
            return None;
        }
        tracker.separator(self.start + key_end);
        // A value must stay a blank away from the colon.
        (colon + 1 < self.text.len() && self.value(colon + 2, tracker)).then_some(column)
    }

    /// The end of a line that has nothing but dashes before `column`. A cursor there starts a key.
    fn blank(&self, column: usize, tracker: &mut Tracker) {
        let first = self.text[..column].rfind('-').map_or(0, |dash| dash + 2);
        if let Some(cursor) =
            tracker.offset.checked_sub(self.start).filter(|at| (first..=column).contains(at))
        {
            start_entry(cursor, tracker);
            tracker.gap(tracker.offset..tracker.offset);
        }
    }

    /// Follows a value, and says whether it starts a `|` or `>` text.
    fn value(&self, from: usize, tracker: &mut Tracker) -> bool {
        let from = self.text.floor_char_boundary(from);
        let column = self.skip_properties(self.skip_blanks(from));
        let (start, rest) = (self.start + column, &self.text[column..]);
        match rest.chars().next() {
            None | Some('#') => tracker.gap(self.start + from..start),
            Some('|' | '>') => return true,
            Some('[' | '{') => Flow::new(Format::Yaml, tracker).scan(start, self.end()),
            Some(_) => tracker.word(start..start + word_length(rest, false)),
        }
        false
    }

    /// Whether it shows that an open bracket was never closed.
    fn restarts_block(&self, column: usize, tracker: &Tracker) -> bool {
        let is_inside =
            self.text[column..].chars().next().is_none_or(|first| "]}#".contains(first));
        !is_inside && tracker.block_column().is_some_and(|owner| column <= owner)
    }

    fn is_blank_without_cursor(&self, tracker: &Tracker) -> bool {
        self.text.trim().is_empty() && !(self.start..=self.end()).contains(&tracker.offset)
    }

    fn skip_blanks(&self, column: usize) -> usize {
        self.text.len() - self.text[column..].trim_start_matches(BLANKS).len()
    }

    /// Skips anchors and tags.
    fn skip_properties(&self, mut column: usize) -> usize {
        while self.text[column..].starts_with(['&', '!']) {
            let length = self.text[column..].find(BLANKS).unwrap_or(self.text.len() - column);
            column = self.skip_blanks(column + length);
        }
        column
    }

    fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

fn start_entry(column: usize, tracker: &mut Tracker) {
    close_tables_from(column + 1, tracker);
    if tracker.top.column == Some(column) {
        tracker.next_entry();
    } else {
        tracker.open(State::BeforeKey, Some(column));
    }
}

fn word_length(rest: &str, is_key: bool) -> usize {
    if rest.starts_with(['"', '\'']) {
        return quoted_length(rest);
    }
    let word = rest.split(" #").next().unwrap_or_default();
    let ends_key =
        |&colon: &usize| is_key && word[colon + 1..].chars().next().is_none_or(char::is_whitespace);
    let colon = word.match_indices(':').map(|(colon, _)| colon).find(ends_key);
    word[..colon.unwrap_or(word.len())].trim_end_matches(BLANKS).len()
}

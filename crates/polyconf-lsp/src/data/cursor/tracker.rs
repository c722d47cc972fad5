//! The tables and arrays around a scanner, and what it knew when it passed the cursor.

use std::ops::Range;

use diag::editor::Cursor;

use super::{Setting, Spot, unquote};

pub(super) struct Tracker<'a> {
    pub(super) text: &'a str,
    pub(super) offset: usize,
    /// Applies to a cursor that is found from now on.
    pub(super) setting: Setting,
    /// The innermost frame. The outermost has no keys of its own, like an array.
    pub(super) top: Frame,
    outer: Vec<Frame>,
    spot: Option<Spot>,
}

#[derive(Default)]
pub(super) struct Frame {
    pub(super) state: State,
    /// The key being read, of which TOML may have several parts.
    pub(super) key: Vec<String>,
    /// Where the keys of an indented YAML table start. `None` inside brackets.
    pub(super) column: Option<usize>,
    block_column: Option<usize>,
    taken: Vec<String>,
    has_cursor: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum State {
    #[default]
    InArray,
    BeforeKey,
    AfterKey,
    BeforeValue,
    AfterValue,
}

impl<'a> Tracker<'a> {
    pub(super) fn new(text: &'a str, offset: usize) -> Self {
        let (setting, top, outer, spot) = Default::default();
        Self { text, offset, setting, top, outer, spot }
    }

    pub(super) fn depth(&self) -> usize {
        self.outer.len()
    }

    pub(super) fn is_in_brackets(&self) -> bool {
        self.depth() > 0 && self.top.column.is_none()
    }

    /// The column of the innermost indented table around the brackets.
    pub(super) fn block_column(&self) -> Option<usize> {
        self.top.block_column
    }

    pub(super) fn wants_key(&self) -> bool {
        matches!(self.top.state, State::BeforeKey | State::AfterKey)
    }

    pub(super) fn open(&mut self, state: State, column: Option<usize>) {
        let block_column = column.or(self.top.block_column);
        let frame = Frame { state, column, block_column, ..Frame::default() };
        self.outer.push(std::mem::replace(&mut self.top, frame));
    }

    pub(super) fn close(&mut self) {
        let Some(parent) = self.outer.pop() else { return };
        let closed = std::mem::replace(&mut self.top, parent);
        if let Some(spot) = self.spot.as_mut().filter(|_| closed.has_cursor) {
            spot.taken = closed.taken;
        }
        self.end_value();
    }

    /// A key or a scalar, whichever is due.
    pub(super) fn word(&mut self, range: Range<usize>) {
        if self.top.state == State::AfterKey {
            self.next_entry();
        }
        self.note(range.clone());
        if self.wants_key() {
            self.top.key.push(unquote(&self.text[range]));
            self.top.state = State::AfterKey;
        } else {
            self.end_value();
        }
    }

    /// Blank space, in which a cursor is at an empty word.
    pub(super) fn gap(&mut self, range: Range<usize>) {
        let is_free = !matches!(self.top.state, State::AfterKey | State::AfterValue);
        if is_free && (range.start..=range.end).contains(&self.offset) {
            self.note(self.offset..self.offset);
        }
    }

    /// The `:` or `=` after the key that ends at `key_end`.
    pub(super) fn separator(&mut self, key_end: usize) {
        if self.top.state != State::AfterKey {
            return;
        }
        let is_under_cursor =
            self.spot.as_ref().is_some_and(|spot| spot.cursor.word.end() == key_end);
        if let ([key], false) = (self.top.key.as_slice(), is_under_cursor) {
            self.top.taken.push(key.clone());
        }
        self.top.state = State::BeforeValue;
    }

    pub(super) fn next_entry(&mut self) {
        if self.top.state != State::InArray {
            self.top.key.clear();
            self.top.state = State::BeforeKey;
        }
    }

    fn end_value(&mut self) {
        if self.top.state == State::BeforeValue {
            self.top.state = State::AfterValue;
        }
    }

    /// Records the spot if `word` is under the cursor. A word replaces the gap that it touches.
    fn note(&mut self, word: Range<usize>) {
        let is_settled =
            self.spot.as_ref().is_some_and(|spot| !spot.cursor.word.is_empty() || word.is_empty());
        if is_settled || !(word.start..=word.end).contains(&self.offset) {
            return;
        }
        let frames = self.outer.iter().chain([&self.top]);
        let mut table: Vec<String> = frames.flat_map(|frame| frame.key.clone()).collect();
        let cursor = if self.wants_key() {
            self.top.has_cursor = self.top.key.is_empty();
            Some(Cursor::in_key(table, word))
        } else {
            table.pop().map(|key| Cursor::in_value(table, key, word))
        };
        self.spot = cursor.map(|cursor| Spot { setting: self.setting, ..cursor.into() });
    }

    pub(super) fn finish(mut self) -> Option<Spot> {
        while self.depth() > 0 {
            self.close();
        }
        self.spot
    }
}

//! Where the cursor stands in JSON, TOML or YAML that may be half typed.
//!
//! The real readers stop at the first syntax error, which is usually under the cursor. These scanners
//! accept anything, and follow only what leads to the cursor: brackets, headers, indentation and keys.

mod flow;
mod tracker;
mod yaml;

use config_value::Format;
use diag::editor::Cursor;

use self::flow::Flow;
use self::tracker::Tracker;

/// A cursor, with what its surroundings say about the keys worth offering.
pub(super) struct Spot {
    pub(super) cursor: Cursor,
    /// The keys that its table has elsewhere.
    pub(super) taken: Vec<String>,
    pub(super) setting: Setting,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Setting {
    #[default]
    Plain,
    /// In a TOML header, which only names tables.
    Header,
    /// After a YAML `-`, where a word may yet become a key or stay a value.
    Element,
}

impl From<Cursor> for Spot {
    fn from(cursor: Cursor) -> Self {
        Self { cursor, taken: Vec::new(), setting: Setting::Plain }
    }
}

/// `None` where nothing can be typed or described, such as in a comment.
pub(super) fn spot(format: Format, text: &str, offset: usize) -> Option<Spot> {
    let mut tracker = Tracker::new(text, offset);
    match format {
        Format::Yaml => yaml::scan(&mut tracker),
        _ => Flow::new(format, &mut tracker).scan(0, text.len()),
    }
    tracker.finish()
}

/// The name that a key's text spells, with or without its closing quote.
pub(super) fn unquote(word: &str) -> String {
    match word.chars().next() {
        Some(quote @ ('"' | '\'')) => serde_json::from_str(word)
            .unwrap_or_else(|_| word[1..].strip_suffix(quote).unwrap_or(&word[1..]).to_owned()),
        _ => word.to_owned(),
    }
}

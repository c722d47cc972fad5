//! The key path at a cursor, for files that have a schema.

use config_value::SECTION_VALUE;
use diag::editor::Cursor;
use diag::{Report, Source, TextRange};

use super::{items, start_of};
use crate::parse::{Entry, Item, Token, inside, text_of};

/// Where the byte `offset` stands in the file's data, or `None` in a comment or outside the root.
///
/// The root's name is no part of the path. In a string, the word is the text between the quotes.
///
/// ```
/// let text = "app { db { pool=";
/// let cursor = laconfig::editor::cursor(text, text.len()).ok_or("outside the root")?;
/// assert_eq!(cursor.table, ["db"]);
/// assert_eq!(cursor.value_of.as_deref(), Some("pool"));
/// # Ok::<(), &str>(())
/// ```
pub fn cursor(source: impl Into<Source>, offset: usize) -> Option<Cursor> {
    let source = source.into();
    let offset = source.text().floor_char_boundary(offset);
    let mut open: Vec<String> = Vec::new();
    let mut current = None;
    for item in items(&source).into_iter().take_while(|item| start_of(item) <= offset) {
        match item {
            Item::Entry(entry) if entry.open.is_some_and(|brace| brace.end() <= offset) => {
                open.push(name_of(&source, &entry));
                current = None;
            }
            // In `a=1|b=2`, or with a value yet to be typed, the earlier entry has the cursor.
            Item::Entry(entry)
                if entry.start == offset && current.is_some_and(|it| ends_at(&it, offset)) => {}
            Item::Entry(entry) => current = Some(entry),
            Item::Close(brace) if brace.end() <= offset => {
                open.pop();
                current = None;
            }
            Item::Comment(range) | Item::UnclosedComment(range)
                if is_in_comment(&source, range, offset) =>
            {
                return None;
            }
            _ => {}
        }
    }
    let table = open.get(1..)?.to_vec();
    Some(match current {
        Some(entry) => in_entry(&source, table, &entry, offset),
        None => Cursor::in_key(table, offset..offset),
    })
}

fn in_entry(source: &Source, mut table: Vec<String>, entry: &Entry, offset: usize) -> Cursor {
    let touched = |token: Option<Token>| token.filter(|token| token.range.touches(offset));
    if let Some(name) = touched(entry.name) {
        return Cursor::in_key(table, inside(source, name));
    }
    let awaits_value = source.slice(0..offset).trim_end_matches([' ', '\t']).ends_with('=');
    let word = match touched(entry.value) {
        Some(value) => inside(source, value),
        None if awaits_value && entry.name.is_some() => TextRange::new(offset, offset),
        None => return Cursor::in_key(table, offset..offset),
    };
    // After an `=` with nothing typed yet, the `{` may belong to the entry on the next line.
    if entry.open.is_some() && touched(entry.value).is_some() {
        table.push(name_of(source, entry));
        return Cursor::in_value(table, SECTION_VALUE, word);
    }
    Cursor::in_value(table, name_of(source, entry), word)
}

fn ends_at(entry: &Entry, offset: usize) -> bool {
    entry.value.or(entry.name).is_some_and(|token| token.range.end() == offset)
}

fn is_in_comment(source: &Source, comment: TextRange, offset: usize) -> bool {
    let text = source.slice(comment);
    let is_closed_block =
        text.get(1..2) == Some("*") && (text.ends_with("*/") || text.ends_with("*|"));
    comment.start() < offset && offset < comment.end() + usize::from(!is_closed_block)
}

fn name_of(source: &Source, entry: &Entry) -> String {
    entry
        .name
        .map(|name| text_of(source, name, &mut Report::new()).into_owned())
        .unwrap_or_default()
}

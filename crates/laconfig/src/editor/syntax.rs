//! Highlighting and the outline, which need only the text.

use diag::editor::{Role, Symbol, Token};
use diag::{Limits, Report, Source, TextRange};

use super::items;
use crate::ast::same_name;
use crate::eval::reference;
use crate::parse::{self, Entry, Item, inside, text_of};

/// The language has no keywords, but Azos gives these two names a meaning everywhere.
const NOTABLE_NAMES: [&str; 2] = ["name", "type"];

pub(super) fn tokens(source: &Source) -> Vec<Token> {
    let mut tokens = Vec::new();
    for item in items(source) {
        match item {
            Item::Entry(entry) => {
                tokens.extend(
                    entry.name.map(|name| Token::new(name.range, name_role(source, &entry))),
                );
                tokens
                    .extend(entry.value.into_iter().flat_map(|value| value_tokens(source, value)));
            }
            Item::Comment(range) | Item::UnclosedComment(range) => {
                tokens.push(Token::new(range, Role::Comment))
            }
            Item::Close(_) => {}
        }
    }
    // A comment may stand between a name and its value.
    tokens.sort_by_key(|token| token.range);
    tokens
}

fn name_role(source: &Source, entry: &Entry) -> Role {
    let name = entry.name.map_or("", |name| source.slice(inside(source, name)));
    if NOTABLE_NAMES.iter().any(|notable| same_name(name, notable)) {
        Role::Keyword
    } else {
        role(entry)
    }
}

fn role(entry: &Entry) -> Role {
    if entry.open.is_some() { Role::Namespace } else { Role::Property }
}

/// A value's text, with its references apart.
fn value_tokens(source: &Source, value: parse::Token) -> Vec<Token> {
    if value.is_null(source) {
        return vec![Token::new(value.range, Role::Keyword)];
    }
    let text = inside(source, value);
    let mut tokens = Vec::new();
    let mut done = value.range.start();
    for reference in reference::all(source.slice(text)) {
        let (start, end) =
            (text.start() + reference.range.start, text.start() + reference.range.end);
        tokens.extend([
            Token::new(done..start, Role::String),
            Token::new(start..end, Role::Variable),
        ]);
        done = end;
    }
    tokens.push(Token::new(done..value.range.end(), Role::String));
    tokens.retain(|token| !token.range.is_empty());
    tokens
}

pub(super) fn outline(source: &Source) -> Vec<Symbol> {
    let mut outline = Outline::default();
    for item in items(source) {
        match item {
            Item::Entry(_) if outline.open.len() > Limits::default().depth() => break,
            Item::Entry(entry) if entry.open.is_some() => outline.open.push(symbol(source, &entry)),
            Item::Entry(entry) if entry.name.is_some() => outline.add(symbol(source, &entry)),
            Item::Close(brace) => outline.close(brace),
            _ => {}
        }
    }
    let end = source.text().len();
    while !outline.open.is_empty() {
        outline.close(TextRange::new(end, end));
    }
    outline.done
}

#[derive(Default)]
struct Outline {
    open: Vec<Symbol>,
    done: Vec<Symbol>,
}

impl Outline {
    fn add(&mut self, symbol: Symbol) {
        self.open.last_mut().map_or(&mut self.done, |section| &mut section.children).push(symbol);
    }

    fn close(&mut self, brace: TextRange) {
        if let Some(mut section) = self.open.pop() {
            section.range = section.range.cover(brace);
            self.add(section);
        }
    }
}

fn symbol(source: &Source, entry: &Entry) -> Symbol {
    let name_range = entry.name.map_or(TextRange::new(entry.start, entry.start), |name| name.range);
    let name = entry.name.map(|name| text_of(source, name, &mut Report::new()));
    // Editors refuse a symbol whose name is blank.
    let name = name.filter(|name| !name.trim().is_empty()).unwrap_or("\"\"".into());
    Symbol::new(name, role(entry), entry.value.map_or(name_range, |value| value.range), name_range)
}

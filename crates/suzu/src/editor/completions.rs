//! What may be typed at the cursor.

use diag::TextRange;
use diag::editor::{Completion, Role, Symbol};
use foldhash::HashSet;

use super::Analyzed;
use crate::ast::{KEYWORDS, TYPE_NAMES};
use crate::eval::trace::{Declaration, Owner};

impl Analyzed {
    pub(super) fn complete(&self, offset: usize) -> Vec<Completion> {
        if self.is_in_prose(offset) {
            return Vec::new();
        }
        let word = self.word_at(offset).unwrap_or(TextRange::new(offset, offset));
        let before = self.source.slice(0..word.start()).trim_end_matches([' ', '\t']);
        let owner = if before.ends_with('.') {
            // Only blanks stand between the dot and the name, which may be empty.
            find(&self.trace.selections, |name| {
                name.start() >= before.len()
                    && self.source.slice(before.len()..name.start()).trim().is_empty()
            })
        } else if let Some(schema) = self.schema_of_key(before, offset) {
            Some(schema)
        } else {
            return self.visible_names(word);
        };
        let names = owner.into_iter().flat_map(|owner| self.declarations_of(owner));
        names
            .filter(|name| name.name.end() < word.start())
            .map(|name| self.completion(name, word))
            .collect()
    }

    /// Whether the cursor is in a comment or between quotes.
    fn is_in_prose(&self, offset: usize) -> bool {
        self.lexemes_at(offset).any(|lexeme| {
            matches!(lexeme.role, Role::Comment | Role::String) && lexeme.range.start() < offset
        })
    }

    /// The schema whose member belongs here, in a table's header or at the start of a field.
    fn schema_of_key(&self, before: &str, offset: usize) -> Option<Owner> {
        if before.ends_with('|') {
            return find(&self.trace.headers, |header| header.touches(offset));
        }
        let brace =
            before.ends_with(['{', ',', '\n', '\r']).then(|| self.open_bracket(before))??;
        find(&self.trace.records, |braces| braces.start() == brace)
    }

    /// The offset of the innermost bracket that is still open at the end of `text`.
    fn open_bracket(&self, text: &str) -> Option<usize> {
        let mut closed = 0_usize;
        for (offset, bracket) in text.rmatch_indices(['(', ')', '[', ']', '{', '}']) {
            if self.is_in_prose(offset + 1) {
                continue;
            }
            closed = match closed.checked_sub(1) {
                _ if matches!(bracket, ")" | "]" | "}") => closed + 1,
                Some(closed) => closed,
                None => return Some(offset),
            };
        }
        None
    }

    /// The names that can be used bare, innermost first, and then the language's own words.
    fn visible_names(&self, word: TextRange) -> Vec<Completion> {
        let is_inside = |block: TextRange| {
            let is_closed = self.source.slice(block).ends_with('}');
            block.start() < word.start() && word.start() < block.end() + usize::from(!is_closed)
        };
        let blocks = self.trace.blocks.iter().rev().filter(|(block, _)| is_inside(*block));
        let scoped = blocks
            .map(|(_, scope)| *scope)
            .chain([Owner::FILE])
            .flat_map(|scope| self.declarations_of(scope));
        let labels =
            self.trace.declarations.iter().filter(|label| {
                matches!((label.owner, label.role), (Owner::Table(_), Role::Choice))
            });

        let unfinished = being_defined(&self.outline, word.start());
        let mut seen = HashSet::default();
        let names = scoped.chain(labels).filter(|name| {
            name.name.end() < word.start()
                && Some(name.name) != unfinished
                && seen.insert(self.source.slice(name.name))
        });
        let types = TYPE_NAMES.map(|name| Completion::new(name, Role::Type, word));
        let keywords = KEYWORDS.map(|keyword| Completion::new(keyword, Role::Keyword, word));
        names.map(|name| self.completion(name, word)).chain(types).chain(keywords).collect()
    }

    fn completion(&self, declaration: &Declaration, word: TextRange) -> Completion {
        let completion =
            Completion::new(self.source.slice(declaration.name), declaration.role, word);
        match &declaration.ty {
            Some(ty) => completion.with_detail(ty),
            None => completion,
        }
    }
}

/// The name whose definition the cursor is in, unless it is of use there: that of a scope, or of a
/// table with labels.
fn being_defined(outline: &[Symbol], offset: usize) -> Option<TextRange> {
    let symbol = outline.iter().find(|symbol| symbol.range.touches(offset))?;
    match symbol.role {
        Role::Namespace => being_defined(&symbol.children, offset),
        Role::Variable if !symbol.children.is_empty() => None,
        _ => Some(symbol.name_range),
    }
}

fn find(places: &[(TextRange, Owner)], is_wanted: impl Fn(TextRange) -> bool) -> Option<Owner> {
    places.iter().find(|(range, _)| is_wanted(*range)).map(|(_, owner)| *owner)
}

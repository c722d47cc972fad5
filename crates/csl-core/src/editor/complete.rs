//! What may be typed at the cursor. It goes by the words before it, as the rest may not parse.

use diag::TextRange;
use diag::editor::{Completion, Role};

use super::{Analysis, glossary};
use crate::ast::BlockKind;
use crate::check::KEYS;
use crate::parse::LexemeKind;
use crate::program::Domain;
use crate::words;

/// The half-typed text at the cursor.
#[derive(Clone, Copy)]
struct Typing {
    range: TextRange,
    /// The index of its first lexeme or, if it is empty, of the one after it.
    index: usize,
    is_string: bool,
}

impl Analysis {
    pub(super) fn complete(&self, offset: usize) -> Vec<Completion> {
        let is_inside = |range: TextRange, closer: &str| {
            let is_open = !self.source.slice(range).ends_with(closer);
            range.start() < offset && (offset < range.end() || (offset == range.end() && is_open))
        };
        if self.comments.iter().any(|comment| is_inside(comment.range, "*/")) {
            return Vec::new();
        }
        let typing = self.typing(offset);
        let before = self.text_before(typing.index);
        if let Some(rule) = self.file.rules.iter().find(|rule| is_inside(rule.range, "}")) {
            let is_in_body = typing.range.start() > rule.name.range.end()
                && !before.eq_ignore_ascii_case("STATE_CONSTRAINT");
            if is_in_body {
                return self.in_rule(typing);
            }
        }
        let block = self.file.blocks.iter().rfind(|block| {
            is_inside(block.range, "}") && typing.range.start() > block.keyword.end()
        });
        match block.map(|block| block.kind) {
            Some(BlockKind::Config) => self.in_config(typing),
            _ if typing.is_string => Vec::new(),
            Some(BlockKind::Variables) if before == ":" => typing.offer(words::TYPES, Role::Type),
            Some(BlockKind::Variables) => Vec::new(),
            _ if !matches!(before, "" | "{" | "}") => Vec::new(),
            Some(BlockKind::Domain) => {
                typing.offer(["VARIABLES", "STATE_CONSTRAINT"], Role::Keyword)
            }
            None if self
                .file
                .domain
                .as_ref()
                .is_some_and(|name| name.range.end() < typing.range.start()) =>
            {
                typing.offer(["STATE_CONSTRAINT"], Role::Keyword)
            }
            None => typing.offer(["CONFIG", "DOMAIN"], Role::Keyword),
        }
    }

    fn typing(&self, offset: usize) -> Typing {
        let next = self.lexemes.partition_point(|lexeme| lexeme.range.start() < offset);
        let nothing =
            Typing { range: TextRange::new(offset, offset), index: next, is_string: false };
        let Some(index) = next.checked_sub(1).filter(|it| self.lexemes[*it].range.end() >= offset)
        else {
            return nothing;
        };
        let (range, text) = (self.lexemes[index].range, self.text(index));
        if self.lexemes[index].kind == LexemeKind::String {
            // A string that is still open runs on over text that must not be replaced.
            let rest = self.source.slice(offset..range.end());
            let is_own_end = rest.ends_with('"') && !rest.contains(char::is_whitespace);
            let range = if is_own_end { range } else { TextRange::new(range.start(), offset) };
            let is_passed = rest.is_empty() && text.len() > 1 && text.ends_with('"');
            return if is_passed { nothing } else { Typing { range, index, is_string: true } };
        }
        let last = if text == "." { index.saturating_sub(1) } else { index };
        if !self.is_word(last) {
            return nothing;
        }
        let first = self.path_start(last);
        let whole = self.lexemes[first].range.cover(range);
        if self.source.slice(whole).contains(['\n', '\r']) {
            return nothing;
        }
        Typing { range: whole, index: first, is_string: false }
    }

    fn in_config(&self, typing: Typing) -> Vec<Completion> {
        if self.text_before(typing.index) != ":" {
            let keys = KEYS.iter().map(|(key, _)| *key).filter(|_| !typing.is_string);
            return typing.offer(keys, Role::Property);
        }
        let key = self.text_before(typing.index - 1);
        let known = KEYS.iter().filter(|(name, _)| name.eq_ignore_ascii_case(key));
        typing.offer(known.flat_map(|(_, choices)| choices.iter().copied()), Role::Choice)
    }

    fn in_rule(&self, typing: Typing) -> Vec<Completion> {
        let before = self.text_before(typing.index).to_ascii_uppercase();
        let follows_must =
            self.text_before(typing.index.saturating_sub(1)).eq_ignore_ascii_case("MUST");
        let follows_value = typing.index.checked_sub(1).is_some_and(|index| {
            matches!(
                self.lexemes[index].kind,
                LexemeKind::Word | LexemeKind::Number | LexemeKind::String
            )
        });
        let keywords: &[&str] = match before.as_str() {
            _ if typing.is_string => return self.members(typing),
            "{" | "}" | ";" => &["WHEN", "ALWAYS", "BEFORE", "AFTER", "EVENTUALLY", "THEN"],
            "ALWAYS" => &["THEN"],
            "MUST" => &["BE", "NOT BE"],
            "MAY" => &["BE"],
            "NOT" if follows_must => &["BE"],
            word if !follows_value && !matches!(word, ")" | "TRUE" | "FALSE") => {
                return self.operands(typing);
            }
            _ if self.is_after_then(typing.index) => {
                &["AND", "OR", "MUST BE", "MUST NOT BE", "MAY BE"]
            }
            _ => &["AND", "OR", "THEN"],
        };
        typing.offer(keywords.iter().copied(), Role::Keyword)
    }

    fn is_after_then(&self, index: usize) -> bool {
        let earlier = (0..index).rev().map(|index| self.text(index));
        let mut clause = earlier.take_while(|word| *word != "{" && words::timing(word).is_none());
        clause.any(|word| word.eq_ignore_ascii_case("THEN"))
    }

    fn operands(&self, typing: Typing) -> Vec<Completion> {
        let mut completions = self.members(typing);
        completions.extend(self.program.variables.iter().map(|variable| {
            Completion::new(&variable.name, Role::Variable, typing.range)
                .with_detail(self.values(variable))
                .with_description(glossary::domain(variable))
        }));
        completions.extend(typing.offer(words::FUNCTIONS, Role::Function));
        completions.extend(typing.offer(["NOT", "TRUE", "FALSE"], Role::Keyword));
        completions
    }

    /// The members of the set of the variable on the other side of an equality.
    fn members(&self, typing: Typing) -> Vec<Completion> {
        let is_operator = |index: &usize| {
            ["==", "!=", "MUST", "MAY", "NOT", "BE"]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(self.text(*index)))
        };
        let other_side = (0..typing.index).rev().find(|index| !is_operator(index));
        let word = other_side.filter(|index| index + 1 < typing.index && self.is_word(*index));
        let members = match word.and_then(|word| self.variable_at(word)).map(|(_, it)| &it.domain) {
            Some(Domain::StringSet(members)) => members.iter().map(words::quote).collect(),
            Some(Domain::NumberSet(members)) => members.iter().map(ToString::to_string).collect(),
            _ => Vec::new(),
        };
        members
            .into_iter()
            .map(|member| Completion::new(member, Role::Choice, typing.range))
            .collect()
    }
}

impl Typing {
    fn offer<'a>(self, words: impl IntoIterator<Item = &'a str>, role: Role) -> Vec<Completion> {
        let completion = |word| {
            let plain = Completion::new(word, role, self.range);
            match glossary::entry(word) {
                Some((code, description)) => plain.with_detail(code).with_description(description),
                None => plain,
            }
        };
        words.into_iter().map(completion).collect()
    }
}

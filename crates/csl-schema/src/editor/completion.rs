//! What may be typed at the cursor. The statement there is half typed, so this goes by its tokens.

use diag::TextRange;
use diag::editor::{Completion, Role};

use super::marks::{TYPES, summary_of};
use super::{Document, about};
use crate::builtins::{ANNOTATIONS, FUNCTIONS};
use crate::model::{Format, Step};
use crate::parse::{Token, TokenKind};
use crate::{Entry, words};

pub(super) fn at(document: &Document, offset: usize) -> Vec<Completion> {
    let Some(site) = Site::find(document, offset) else { return Vec::new() };
    match (site.block, &site.statement[..]) {
        _ if site.word_text.starts_with('@') => site.annotations(),
        (_, [.., "@format", "("]) => site.formats(),
        (Block::None, []) => site.keywords(&["config"]),
        (Block::Table(_), []) => site.keywords(&["constraints"]),
        (Block::Table(_), [.., annotation, "("]) if annotation.starts_with('@') => Vec::new(),
        (Block::Table(_), [.., ":" | "|" | "("]) => site.types(),
        (Block::Table(table), [key, .., "="]) => {
            site.choices(document.entry(table, &[Step::Key(unquoted(key), 0)]))
        }
        (Block::Constraints(_), []) => site.keywords(&["conflicts", "requires", "validate"]),
        (Block::Constraints(table), _) => site.in_expression(document, table),
        _ => Vec::new(),
    }
}

/// The block around the cursor, with the offset of its table's `{`.
#[derive(Clone, Copy)]
enum Block {
    None,
    Table(usize),
    Constraints(usize),
}

struct Site<'a> {
    block: Block,
    /// The tokens of the statement that come before the word.
    statement: Vec<&'a str>,
    word: TextRange,
    word_text: &'a str,
}

impl<'a> Site<'a> {
    /// `None` inside a comment or a literal.
    fn find(document: &'a Document, offset: usize) -> Option<Self> {
        let source = &document.ast.source;
        let mut before = &document.tokens
            [..document.tokens.partition_point(|token| token.range.start() < offset)];
        let mut word = TextRange::new(offset, offset);
        if let Some((last, rest)) =
            before.split_last().filter(|(last, _)| last.range.end() >= offset)
        {
            match last.kind {
                TokenKind::Word | TokenKind::Annotation => (word, before) = (last.range, rest),
                TokenKind::Symbol => {}
                _ => return None,
            }
        }
        let mut site =
            Self { block: Block::None, statement: Vec::new(), word, word_text: source.slice(word) };
        let mut outer = Vec::new();
        for Token { range, .. } in before.iter().filter(|token| token.kind != TokenKind::Comment) {
            site.advance(source.slice(*range), range.start(), &mut outer);
        }
        Some(site)
    }

    fn advance(&mut self, token: &'a str, offset: usize, outer: &mut Vec<(Block, Vec<&'a str>)>) {
        match token {
            ";" => self.statement.clear(),
            "{" => {
                let inner = match (self.block, self.statement.last()) {
                    (Block::Table(table), Some(&"constraints")) => Block::Constraints(table),
                    _ => Block::Table(offset),
                };
                outer.push((
                    std::mem::replace(&mut self.block, inner),
                    std::mem::take(&mut self.statement),
                ));
            }
            "}" => {
                let was_constraints = matches!(self.block, Block::Constraints(_));
                (self.block, self.statement) = outer.pop().unwrap_or((Block::None, Vec::new()));
                self.statement.push(token);
                if was_constraints || matches!(self.block, Block::None) {
                    self.statement.clear();
                }
            }
            _ => self.statement.push(token),
        }
    }

    fn in_expression(&self, document: &Document, table: usize) -> Vec<Completion> {
        let entry = |tokens: &[&str]| document.entry(table, &path_at_end(tokens));
        if let Some(source) = subset_source(&self.statement) {
            return self.keys(entry(source).and_then(|array| array.element()));
        }
        match &self.statement[..] {
            [path @ .., "."] => self.keys(entry(path)),
            [.., annotation, "("] if annotation.starts_with('@') => Vec::new(),
            [first, .., last]
                if ends_operand(last) && !(*first == "conflicts" && *last == "with") =>
            {
                let wants_with = *first == "conflicts" && !self.statement.contains(&"with");
                self.keywords(if wants_with { &["with", "match"] } else { &["match"] })
            }
            statement => {
                let mut completions = match statement {
                    [path @ .., "==" | "!="] => self.choices(entry(path)),
                    _ => Vec::new(),
                };
                completions.extend(self.keys(entry(&[])));
                completions.extend(FUNCTIONS.iter().map(|function| {
                    self.offer(function.name, Role::Function)
                        .with_detail(function.example)
                        .with_description(function.summary)
                }));
                completions
            }
        }
    }

    fn offer(&self, text: impl Into<String>, role: Role) -> Completion {
        Completion::new(text, role, self.word)
    }

    fn keywords(&self, words: &[&str]) -> Vec<Completion> {
        words.iter().map(|&word| self.offer(word, Role::Keyword)).collect()
    }

    fn types(&self) -> Vec<Completion> {
        TYPES
            .iter()
            .map(|&(name, summary)| self.offer(name, Role::Type).with_description(summary))
            .collect()
    }

    fn formats(&self) -> Vec<Completion> {
        Format::ALL
            .into_iter()
            .map(|format| {
                self.offer(format.name(), Role::Choice).with_description(summary_of(format))
            })
            .collect()
    }

    fn annotations(&self) -> Vec<Completion> {
        let ty =
            self.statement.iter().rev().find(|token| TYPES.iter().any(|(name, _)| name == *token));
        let applies = |name: &str| match (self.block, ty.copied(), name) {
            (Block::Constraints(_), ..) => name != "deprecated",
            (_, _, "deprecated") => true,
            (_, ty, "min" | "max" | "range" | "int" | "float") => ty == Some("number"),
            (_, ty, _) => ty == Some("string"),
        };
        let fitting = ANNOTATIONS.iter().filter(|annotation| applies(annotation.name));
        fitting
            .map(|each| {
                self.offer(format!("@{}", each.name), Role::Annotation)
                    .with_detail(each.example)
                    .with_description(each.summary)
            })
            .collect()
    }

    fn keys(&self, table: Option<Entry<'_>>) -> Vec<Completion> {
        // The checker lets a table have the half-typed word as a key, which is no suggestion.
        let keys = table.iter().flat_map(Entry::keys).filter(|key| key.span().range() != self.word);
        keys.map(|key| {
            let completion = self
                .offer(in_expression(key.name().unwrap_or_default()), Role::Property)
                .with_detail(key.to_string());
            Some(about(&key))
                .filter(|text| !text.is_empty())
                .into_iter()
                .fold(completion, Completion::with_description)
        })
        .collect()
    }

    fn choices(&self, key: Option<Entry<'_>>) -> Vec<Completion> {
        key.iter()
            .flat_map(Entry::choices)
            .map(|choice| self.offer(words::literal(&choice), Role::Choice))
            .collect()
    }
}

fn ends_operand(token: &str) -> bool {
    token.ends_with(|last: char| last.is_alphanumeric() || "_)]\"`".contains(last))
        && token != "match"
}

/// The path that the tokens end with.
fn path_at_end(mut tokens: &[&str]) -> Vec<Step> {
    let mut steps = Vec::new();
    loop {
        tokens = match tokens {
            [rest @ .., "[", _, "]"] => {
                steps.push(Step::Index(0));
                rest
            }
            [rest @ .., ".", name] => {
                steps.push(Step::Key(unquoted(name), 0));
                rest
            }
            _ => break,
        };
    }
    steps.extend(tokens.last().map(|name| Step::Key(unquoted(name), 0)));
    steps.reverse();
    steps
}

/// The tokens of the first argument, if the statement ends inside the list of a `subset`.
fn subset_source<'s, 'a>(statement: &'s [&'a str]) -> Option<&'s [&'a str]> {
    let call = statement.windows(2).rposition(|pair| pair == ["subset", "("])?;
    let mut parts = statement[call + 2..].splitn(3, |token| *token == ",");
    let (source, list) = (parts.next()?, parts.nth(1)?);
    (list.first() == Some(&"[") && !list.contains(&"]")).then_some(source)
}

fn unquoted(key: &str) -> String {
    key.trim_matches('`').to_owned()
}

/// A key as an expression must spell it.
fn in_expression(name: &str) -> String {
    let is_word = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|character| character.is_ascii_alphanumeric() || character == '_');
    let is_literal = matches!(name, "true" | "false" | "inf" | "nan")
        || name.parse::<config_value::Duration>().is_ok();
    if is_word && !is_literal {
        name.to_owned()
    } else {
        format!("`{}`", name.replace('\\', r"\\").replace('`', r"\`"))
    }
}

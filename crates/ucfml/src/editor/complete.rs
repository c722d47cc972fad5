//! Completion. The half-typed word is replaced by one that the language lacks, and the parser then
//! shows what was wanted in its place.

use diag::editor::{Completion, Role};
use diag::{Limits, Source, TextRange};

use super::locate::{Spot, locate};
use super::{describe, scan};
use crate::ast::{Block, Node, NodeKind, Reference, is_name_character, spell_label};
use crate::check::declarations::Declarations;
use crate::check::types::{Meaning, Scope, Type};
use crate::parse::recover;
use crate::parse::tokens::TokenKind;
use crate::tags::{Keyword, Sort, Tag, Want};

const PLACEHOLDER: &str = "placeholder";

pub(super) fn completions(source: &Source, offset: usize) -> Vec<Completion> {
    let Some(word) = word_at(source, source.text().floor_char_boundary(offset)) else {
        return Vec::new();
    };
    let (before, after) = (&source.text()[..word.start()], &source.text()[word.end()..]);
    let needs_colon = !before.ends_with(['$', '.']) && !after.starts_with(':');
    let colon = if needs_colon { ":" } else { "" };
    let (tree, _) =
        recover(&format!("{before}{PLACEHOLDER}{colon}{after}").into(), Limits::default());
    let declarations = Declarations::collect(&tree.root);
    let mut scope = Scope::new(&declarations);
    let inside = word.start() + 1;
    let offer = Offer { word, colon };
    match locate(&tree.root, inside, &mut scope) {
        Some(Spot::Stray(block)) if !before.ends_with(['$', '.']) => offer.subtags(block),
        Some(Spot::Value(Node { kind: NodeKind::Reference(reference), .. }, _))
            if before.ends_with('.') =>
        {
            offer.parts(reference, inside, &scope)
        }
        Some(Spot::Value(Node { kind: NodeKind::Reference(_), .. }, _)) => {
            names(&scope, TextRange::new(word.start().saturating_sub(1), word.end()), None)
        }
        Some(Spot::Value(Node { kind: NodeKind::Broken, .. }, want)) if !want.is(Sort::Name) => {
            offer.values(want, &scope)
        }
        _ => Vec::new(),
    }
}

/// The word that is being typed, which may be empty. `None` inside a text or comment.
fn word_at(source: &Source, offset: usize) -> Option<TextRange> {
    let (scan, text) = (scan(source), source.text());
    let is_in_comment = |comment: &TextRange| {
        comment.start() < offset
            && (offset < comment.end()
                || offset == comment.end() && !source.slice(*comment).ends_with("-}"))
    };
    if scan.comments.iter().any(is_in_comment) {
        return None;
    }
    let token = scan
        .tokens
        .iter()
        .find(|token| token.range.start() < offset && offset <= token.range.end());
    match token.map(|token| (token.kind, token.range)) {
        Some((TokenKind::Label, range)) => Some(TextRange::new(range.start() + 1, range.end())),
        // A label in quotes that has no closing quote yet.
        Some((TokenKind::BrokenText, range)) if text[..range.start()].ends_with('.') => {
            Some(TextRange::new(range.start(), offset))
                .filter(|&word| !source.slice(word).contains(['\n', '\r']))
        }
        Some((TokenKind::Text | TokenKind::BrokenText | TokenKind::Number, _)) => None,
        _ => {
            let start = text[..offset].trim_end_matches(is_name_character).len();
            Some(TextRange::new(
                start,
                text.len() - text[offset..].trim_start_matches(is_name_character).len(),
            ))
        }
    }
}

struct Offer {
    word: TextRange,
    /// What follows the name of a tag: nothing, if the colon is there already.
    colon: &'static str,
}

impl Offer {
    fn subtags(&self, block: &Block) -> Vec<Completion> {
        let open = block.tag.subtags().iter().filter(|subtag| block.member(subtag.sub).is_none());
        open.map(|subtag| self.tag(subtag.name, Role::Property, subtag.about)).collect()
    }

    fn values(&self, want: Want, scope: &Scope<'_>) -> Vec<Completion> {
        let words = want
            .sort()
            .into_iter()
            .flat_map(Keyword::spellings)
            .map(|word| Completion::new(word, Role::Choice, self.word));
        let tags = Tag::values()
            .filter(|tag| tag.fits(want))
            .map(|tag| self.tag(tag.name(), Role::Keyword, tag.info().about));
        words.chain(tags).chain(names(scope, self.word, Some(want))).collect()
    }

    /// The labels that may follow the steps before the cursor.
    fn parts(&self, reference: &Reference, offset: usize, scope: &Scope<'_>) -> Vec<Completion> {
        let mut earlier = reference.steps.iter().take_while(|step| step.range.end() < offset);
        let Some(Type::Tuple(parts)) =
            earlier.try_fold(scope.head_type(reference), |outer, step| outer.after(&step.kind))
        else {
            return Vec::new();
        };
        let offer = |(label, part): (&config_value::Text, _)| {
            Completion::new(spell_label(label), Role::Property, self.word)
                .with_detail(describe(part))
        };
        parts.labels.iter().zip(&parts.types).map(offer).collect()
    }

    fn tag(&self, name: &str, role: Role, about: &str) -> Completion {
        Completion::new(format!("{name}{}", self.colon), role, self.word).with_description(about)
    }
}

/// The references that can be made here; with `want`, only those of a type that suits it.
fn names(scope: &Scope<'_>, replaces: TextRange, want: Option<Want>) -> Vec<Completion> {
    let labels = scope.labels.iter().rev().filter_map(|label| label.name.as_ref());
    let visible: crate::program::NameSet =
        labels.chain(&scope.declarations.names).cloned().collect();
    let offer = |name: &config_value::Text| {
        let (value_type, description) = match scope.meaning(name) {
            Meaning::Option(id) => scope
                .declarations
                .options
                .get(id)
                .map(|option| (&option.value_type, Some(&option.description)))?,
            Meaning::Label(label) => (&label.value_type, None),
            Meaning::Undecided | Meaning::Unknown => (&Type::Unknown, None),
        };
        let text = if name.chars().all(is_name_character) {
            format!("${name}")
        } else {
            format!("$({})", spell_label(name))
        };
        let mut completion =
            Completion::new(text, Role::Variable, replaces).with_detail(describe(value_type));
        completion.description = description.cloned();
        want.is_none_or(|want| value_type.suits(want)).then_some(completion)
    };
    visible.iter().filter_map(offer).collect()
}

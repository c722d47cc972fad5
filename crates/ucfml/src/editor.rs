//! Editor support: highlighting, an outline, completion, hover and go-to-definition.
//!
//! ```
//! use ucfml::diag::editor::Analysis;
//!
//! let text = "Meta:\n  Title: \"Editor\"\n  Au";
//! let offered = ucfml::editor::analyze(text).completions(text.len());
//! assert!(offered.iter().any(|completion| completion.text == "Author:"));
//! ```

mod complete;
mod locate;

use diag::editor::{Analysis, Completion, Hover, Role, Symbol, Token};
use diag::{Limits, Report, Source, Span, TextRange};

use self::locate::{Spot, locate};
use crate::ast::{Block, Head, Node, NodeKind, Reference, Tree};
use crate::check::declarations::Declarations;
use crate::check::types::{Meaning, Scope, Type};
use crate::parse::tokens::{self, Scan, TokenKind};
use crate::parse::{Problems, recover};
use crate::tags::{Keyword, Sub, Tag};

/// Reads and checks a form, however broken it is.
pub fn analyze(source: impl Into<Source>) -> impl Analysis + 'static {
    let (source, limits) = (source.into(), Limits::default());
    let (tree, mut report) = recover(&source, limits);
    crate::check::compile(&tree, &source, limits, &mut report);
    report.sort();
    Document { declarations: Declarations::collect(&tree.root), source, tree, report }
}

struct Document {
    source: Source,
    tree: Tree,
    declarations: Declarations,
    report: Report,
}

impl Analysis for Document {
    fn diagnostics(&self) -> Report {
        self.report.clone()
    }

    fn tokens(&self) -> Vec<Token> {
        let scan = scan(&self.source);
        let words = scan.tokens.iter().filter_map(|token| {
            Some(Token::new(token.range, role(token.kind, self.source.slice(token.range))?))
        });
        let mut tokens: Vec<Token> = words
            .chain(scan.comments.iter().map(|&comment| Token::new(comment, Role::Comment)))
            .collect();
        tokens.sort_by_key(|token| token.range);
        tokens
    }

    fn outline(&self) -> Vec<Symbol> {
        let symbols = self.tree.root.members.iter().map(|member| {
            Symbol::new(member.subtag.name, Role::Namespace, member.value.range, member.name)
                .with_children(symbols(&member.value))
        });
        symbols.collect()
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        complete::completions(&self.source, offset)
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let mut scope = Scope::new(&self.declarations);
        match locate(&self.tree.root, offset, &mut scope)? {
            Spot::Tag(block) => {
                Some(Hover::new(block.name, signature(block.tag), block.tag.info().about))
            }
            Spot::Subtag(member, want) => {
                let holds = if matches!(member.subtag.holds, crate::tags::Inner::Group(_)) {
                    ""
                } else {
                    want.in_words()
                };
                let code = format!("{}: {}", member.subtag.name, holds.replace('`', ""));
                Some(Hover::new(member.name, code.trim_end(), member.subtag.about))
            }
            Spot::Value(node @ Node { kind: NodeKind::Reference(reference), .. }, _) => {
                let code = format!(
                    "{}: {}",
                    self.source.slice(node.range),
                    describe(&scope.type_of(node))
                );
                let description = match meaning(reference, &scope)? {
                    Meaning::Option(id) => &self.declarations.options[id].description,
                    Meaning::Label(_) => "",
                    Meaning::Undecided | Meaning::Unknown => return None,
                };
                Some(Hover::new(node.range, code, description))
            }
            Spot::Value(..) | Spot::Stray(_) => None,
        }
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        let mut scope = Scope::new(&self.declarations);
        let Spot::Value(Node { kind: NodeKind::Reference(reference), .. }, _) =
            locate(&self.tree.root, offset, &mut scope)?
        else {
            return None;
        };
        match meaning(reference, &scope)? {
            Meaning::Option(id) => Some(self.source.span(self.declarations.options[id].range)),
            Meaning::Label(label) => Some(self.source.span(label.range)),
            Meaning::Undecided | Meaning::Unknown => None,
        }
    }
}

fn scan(source: &Source) -> Scan {
    tokens::scan(source, &mut Problems::default())
}

fn meaning<'s>(reference: &Reference, scope: &'s Scope<'_>) -> Option<Meaning<'s>> {
    match &reference.head {
        Head::Name(name) => Some(scope.meaning(name)),
        Head::Computed(_) => None,
    }
}

fn role(kind: TokenKind, text: &str) -> Option<Role> {
    let is_fixed_word = || {
        Keyword::named(text).is_some()
            || ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(text))
    };
    Some(match kind {
        TokenKind::Tag if Tag::named(text).is_some() || Tag::Form.subtag(text).is_some() => {
            Role::Keyword
        }
        TokenKind::Tag | TokenKind::Label | TokenKind::Index | TokenKind::Slice => Role::Property,
        TokenKind::Word if is_fixed_word() => Role::Choice,
        TokenKind::Word | TokenKind::Variable | TokenKind::Dollar => Role::Variable,
        TokenKind::Number => Role::Number,
        TokenKind::Text | TokenKind::BrokenText => Role::String,
        TokenKind::Symbol | TokenKind::Arrow => Role::Operator,
        TokenKind::Comma
        | TokenKind::Open(_)
        | TokenKind::Close(_)
        | TokenKind::Stray
        | TokenKind::End => return None,
    })
}

/// The sections, options and files in a value.
fn symbols(node: &Node) -> Vec<Symbol> {
    let inner = node.children().flat_map(symbols).collect();
    let NodeKind::Block(block) = &node.kind else { return inner };
    let (subs, role): (&[Sub], _) = match block.tag {
        Tag::OptSection => (&[Sub::Title], Role::Namespace),
        Tag::Option => (&[Sub::RefVar, Sub::Title], Role::Variable),
        Tag::ConFile => (&[Sub::FileName], Role::Namespace),
        _ => return inner,
    };
    let (name, name_range) =
        subs.iter().find_map(|&sub| written(block, sub)).unwrap_or((block.tag.name(), block.name));
    vec![Symbol::new(name, role, node.range, name_range).with_children(inner)]
}

fn written(block: &Block, sub: Sub) -> Option<(&str, TextRange)> {
    let node = block.get(sub)?;
    Some((node.text().filter(|text| !text.trim().is_empty())?, node.range))
}

/// A tag with the names of its subtags.
fn signature(tag: Tag) -> String {
    tag.subtags().iter().fold(format!("{}:", tag.name()), |code, subtag| {
        format!(
            "{code}\n  {}:{}",
            subtag.name,
            if subtag.is_needed { "" } else { " -- may be left out" }
        )
    })
}

fn describe(value_type: &Type) -> String {
    value_type.shape().in_words().replace('`', "")
}

//! What an editor shows for a Suzu text, however broken or half typed it is.
//!
//! ```
//! use suzu::diag::editor::Analysis;
//!
//! let text = "Size { Width :natural }\nbox: Size.{ }\narea: box.";
//! let completions = suzu::editor::analyze(text).completions(text.len());
//! assert_eq!(completions[0].text, "Width");
//! ```
//!
//! Names are resolved by evaluating the text, so those in a branch that is not taken have no
//! hover or definition.

mod completions;
mod outline;

use diag::editor::{Analysis, Completion, Hover, Role, Symbol, Token};
use diag::{Limits, Report, Source, Span, TextRange};
use foldhash::HashMap;

use crate::ast::{KEYWORDS, TYPE_NAMES};
use crate::eval::trace::{Declaration, Owner, Trace};
use crate::{eval, parse};

/// Parses and evaluates a text, within the default limits.
pub fn analyze(source: impl Into<Source>) -> impl Analysis + 'static {
    let (source, limits) = (source.into(), Limits::default());
    let (file, mut report) = parse::recover(&source, limits);
    let trace = eval::trace(&file, &source, limits, &mut report);

    let mut meanings: HashMap<_, _> = trace
        .declarations
        .iter()
        .enumerate()
        .map(|(position, declaration)| (declaration.name, position))
        .collect();
    for (used, declared) in &trace.uses {
        if let Some(position) = meanings.get(declared).copied() {
            meanings.insert(*used, position);
        }
    }
    let outline = outline::of_statements(&file.statements, &source);
    Analyzed { lexemes: parse::lexemes(source.text()), source, report, trace, meanings, outline }
}

struct Analyzed {
    source: Source,
    report: Report,
    trace: Trace,
    /// For each name that is understood, the position of its declaration in the trace.
    meanings: HashMap<TextRange, usize>,
    /// The text's pieces, with every word still a [`Role::Variable`].
    lexemes: Vec<Token>,
    outline: Vec<Symbol>,
}

impl Analysis for Analyzed {
    fn diagnostics(&self) -> Report {
        self.report.clone()
    }

    fn tokens(&self) -> Vec<Token> {
        let classify = |lexeme: &Token| match (
            self.declaration(lexeme.range),
            self.source.slice(lexeme.range),
        ) {
            (Some(declaration), _) => declaration.role,
            (None, word) if TYPE_NAMES.contains(&word) => Role::Type,
            (None, word) if KEYWORDS.contains(&word) => Role::Keyword,
            (None, _) => lexeme.role,
        };
        self.lexemes.iter().map(|lexeme| Token::new(lexeme.range, classify(lexeme))).collect()
    }

    fn outline(&self) -> Vec<Symbol> {
        self.outline.clone()
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        self.complete(self.source.text().floor_char_boundary(offset))
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let word = self.word_at(offset)?;
        let declaration = self.declaration(word)?;
        Some(Hover::new(word, self.signature(declaration), self.comment_above(declaration.name)))
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        Some(self.source.span(self.declaration(self.word_at(offset)?)?.name))
    }
}

impl Analyzed {
    fn declaration(&self, word: TextRange) -> Option<&Declaration> {
        self.trace.declarations.get(*self.meanings.get(&word)?)
    }

    fn declarations_of(&self, owner: Owner) -> impl Iterator<Item = &Declaration> {
        self.trace.declarations.iter().filter(move |declaration| declaration.owner == owner)
    }

    /// The one or two pieces that a cursor is in or beside.
    fn lexemes_at(&self, offset: usize) -> impl Iterator<Item = &Token> {
        let first = self.lexemes.partition_point(|lexeme| lexeme.range.end() < offset);
        self.lexemes[first..].iter().take_while(move |lexeme| lexeme.range.touches(offset))
    }

    fn word_at(&self, offset: usize) -> Option<TextRange> {
        self.lexemes_at(offset)
            .find(|lexeme| lexeme.role == Role::Variable)
            .map(|lexeme| lexeme.range)
    }

    fn signature(&self, declaration: &Declaration) -> String {
        let name = self.source.slice(declaration.name);
        match (&declaration.ty, declaration.holds) {
            (Some(ty), _) => format!("{name} :{ty}"),
            (None, Some(schema @ Owner::Schema(_))) => {
                let members: String = self
                    .declarations_of(schema)
                    .map(|member| format!("    {}\n", self.signature(member)))
                    .collect();
                format!("{name} {{\n{members}}}")
            }
            (None, Some(_)) => format!("@{name}"),
            (None, None) => name.to_owned(),
        }
    }

    /// The comment lines directly above a declaration that starts its line.
    fn comment_above(&self, name: TextRange) -> String {
        let line = self.source.position(name.start()).line;
        let start = self.source.line(line).map_or(0, TextRange::start);
        if !matches!(self.source.slice(start..name.start()).trim(), "" | "@") {
            return String::new();
        }
        let comment = |line| {
            Some(self.source.slice(self.source.line(line)?).trim().strip_prefix('#')?.trim())
        };
        let mut lines: Vec<&str> = (1..line).rev().map_while(comment).collect();
        lines.reverse();
        lines.join("\n")
    }
}

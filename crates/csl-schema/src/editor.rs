//! What an editor wants to know about a schema file, however broken it is.
//!
//! ```
//! use csl_schema::diag::editor::Analysis;
//!
//! let text = "config App { port: number; constraints { validate ";
//! let completions = csl_schema::editor::analyze(text).completions(text.len());
//! assert!(completions.iter().any(|completion| completion.text == "port"));
//! ```

mod completion;
mod marks;

use diag::editor::{self, Analysis, Completion, Hover, Role, Symbol};
use diag::{Limits, Report, Source, Span, TextRange};

use self::marks::{Mark, Meaning};
use crate::Entry;
use crate::ast::{self, Ast, TypeKind};
use crate::check::compile;
use crate::model::{Node, Place, Shape, Step};
use crate::parse::{Token, TokenKind, recover, tokenize};
use crate::words;

/// Analyses the text of a schema file.
pub fn analyze(source: impl Into<Source>) -> impl Analysis + 'static {
    let ast = recover(source.into(), Limits::default());
    let (roots, report) = compile(&ast);
    Document {
        tokens: tokenize(ast.source.text()),
        marks: marks::collect(&ast),
        ast,
        roots,
        report,
    }
}

struct Document {
    ast: Ast,
    roots: Vec<Node>,
    report: Report,
    tokens: Vec<Token>,
    /// In the order of the text.
    marks: Vec<Mark>,
}

impl Analysis for Document {
    fn diagnostics(&self) -> Report {
        self.report.clone()
    }

    fn tokens(&self) -> Vec<editor::Token> {
        let is_marked = |range: TextRange| {
            let next = self.marks.partition_point(|mark| mark.range.end() <= range.start());
            self.marks.get(next).is_some_and(|mark| mark.range.start() < range.end())
        };
        let unmarked = self.tokens.iter().filter(|token| !is_marked(token.range));
        let mut tokens: Vec<_> = unmarked
            .filter_map(|token| Some(editor::Token::new(token.range, self.role(*token)?)))
            .collect();
        tokens.extend(self.marks.iter().map(|mark| editor::Token::new(mark.range, mark.role)));
        tokens.sort_by_key(|token| token.range);
        tokens
    }

    fn outline(&self) -> Vec<Symbol> {
        let named = self.ast.configs.iter().filter(|config| !config.name.text.is_empty());
        let symbol = |config: &ast::Config| {
            Symbol::new(&config.name.text, Role::Namespace, config.table.range, config.name.range)
                .with_children(symbols(&config.table))
        };
        named.map(symbol).collect()
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        completion::at(self, self.ast.source.text().floor_char_boundary(offset))
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let mark = self.mark_at(offset)?;
        match &mark.meaning {
            Meaning::Explained { code, summary } => Some(Hover::new(mark.range, code, summary)),
            Meaning::Key { .. } | Meaning::Wildcard { .. } => {
                let entry = self.entry_of(mark)?;
                Some(Hover::new(
                    mark.range,
                    declaration(self.ast.source.slice(mark.range), &entry),
                    about(&entry),
                ))
            }
            Meaning::None => None,
        }
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        Some(self.entry_of(self.mark_at(offset)?)?.span()).filter(|span| span.source().is_some())
    }
}

impl Document {
    /// The role of a token that the tree says nothing about.
    fn role(&self, token: Token) -> Option<Role> {
        Some(match (token.kind, self.ast.source.slice(token.range)) {
            (TokenKind::Comment, _) => Role::Comment,
            (TokenKind::String, _) => Role::String,
            (TokenKind::Number, _) => Role::Number,
            (TokenKind::Annotation, _) => Role::Annotation,
            (TokenKind::Word, "any") => Role::Type,
            (
                TokenKind::Word,
                "config" | "constraints" | "conflicts" | "with" | "requires" | "validate" | "true"
                | "false",
            ) => Role::Keyword,
            (TokenKind::Symbol, symbol)
                if symbol.starts_with(|first| "=!<>&|+-*/%?".contains(first)) =>
            {
                Role::Operator
            }
            _ => return None,
        })
    }

    fn mark_at(&self, offset: usize) -> Option<&Mark> {
        self.marks.iter().rev().find(|mark| mark.range.touches(offset))
    }

    fn entry_of(&self, mark: &Mark) -> Option<Entry<'_>> {
        match &mark.meaning {
            Meaning::Key { table, steps } => self.entry(*table, steps),
            Meaning::Wildcard { table } => self.entry(*table, &[])?.wildcard(),
            _ => None,
        }
    }

    /// What the steps lead to from the table whose `{` is at `brace`.
    fn entry(&self, brace: usize, steps: &[Step]) -> Option<Entry<'_>> {
        let table = self.roots.iter().find_map(|root| table_at(root, brace))?;
        steps.iter().try_fold(
            Entry::new(&self.ast.source, vec![Place::of(table)]),
            |entry, step| match step {
                Step::Key(name, _) => entry.key(name),
                Step::Index(_) => entry.element(),
            },
        )
    }
}

fn table_at(node: &Node, brace: usize) -> Option<&Node> {
    match &node.shape {
        Shape::Table(_) if node.range.start() == brace => Some(node),
        Shape::Table(table) => table
            .fields
            .iter()
            .chain(&table.wildcard)
            .find_map(|field| table_at(&field.node, brace)),
        Shape::Array(element) => table_at(element, brace),
        Shape::Union(union) => union.members.iter().find_map(|member| table_at(member, brace)),
        _ => None,
    }
}

fn declaration(name: &str, entry: &Entry<'_>) -> String {
    match entry.default() {
        Some(default) => format!("{name}: {entry} = {}", words::literal(default)),
        None if entry.is_required() || name == "*" => format!("{name}: {entry}"),
        None => format!("{name}?: {entry}"),
    }
}

fn about(entry: &Entry<'_>) -> String {
    let limits = Some(entry.limits().join("; ")).filter(|limits| !limits.is_empty());
    let paragraphs = [
        entry.deprecation().map(|text| format!("Deprecated. {text}")),
        entry.description().map(str::to_owned),
        limits.map(|limits| format!("Limits: {limits}.")),
    ];
    paragraphs.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

fn symbols(table: &ast::Table) -> Vec<Symbol> {
    let fields = table.fields.iter().map(|field| {
        let children = field.ty.as_ref().map(symbols_in).unwrap_or_default();
        Symbol::new(&field.name.text, Role::Property, field.range, field.name.range)
            .with_children(children)
    });
    let blocks = table
        .blocks
        .iter()
        .map(|block| Symbol::new("constraints", Role::Function, block.range, block.keyword));
    let mut symbols: Vec<Symbol> = fields.chain(blocks).collect();
    symbols.sort_by_key(|symbol| symbol.range);
    symbols
}

fn symbols_in(ty: &ast::Type) -> Vec<Symbol> {
    match &ty.kind {
        TypeKind::Table(table) => symbols(table),
        TypeKind::Array(element) => symbols_in(element),
        TypeKind::Union(members) => members.iter().flat_map(symbols_in).collect(),
        _ => Vec::new(),
    }
}

//! Text to syntax tree. Only this module sees pest's types.

mod expressions;
mod literals;
mod recovery;
mod tables;

use std::fmt;
use std::sync::Arc;

use diag::syntax::{check_nesting, check_source, too_deep};
use diag::{Diagnostic, Limits, Report, Source, TextRange};
use pest::Parser as _;
use pest::error::InputLocation;

use self::grammar::{Grammar, Rule};
use crate::ast::{
    Block, Expr, ExprKind, File, KEYWORDS, Member, Statement, StatementKind, TYPE_NAMES,
};
use crate::diagnostics::syntax as errors;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub(super) struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Pairs<'a> = pest::iterators::Pairs<'a, Rule>;

/// Parses a file, within the default limits.
///
/// # Errors
///
/// Every syntax error, together with the mistakes that checking finds in the rest of the text.
pub fn parse(source: impl Into<Source>) -> Result<Ast, Report> {
    parse_with(source, Limits::default())
}

/// As [`parse`](fn@parse), within other limits. They hold for the later steps too.
pub fn parse_with(source: impl Into<Source>, limits: Limits) -> Result<Ast, Report> {
    let source = source.into();
    let (file, mut report) = recover(&source, limits);
    if report.has_errors() {
        crate::eval::check(&file, &source, limits, &mut report);
        return Err(report.without_lints());
    }
    Ok(Ast { source, limits, file: Arc::new(file), warnings: report })
}

/// A file whose syntax is sound. [`check`](Self::check) turns it into a [`Program`](crate::Program).
#[derive(Clone)]
pub struct Ast {
    pub(crate) source: Source,
    pub(crate) limits: Limits,
    pub(crate) file: Arc<File>,
    warnings: Report,
}

impl Ast {
    /// What decoding the file had to say.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ast").field("source", &self.source).finish_non_exhaustive()
    }
}

/// Reads as much of `source` as can be understood. Past a limit, that is nothing.
pub(crate) fn recover(source: &Source, limits: Limits) -> (File, Report) {
    let mut report = source.warnings();
    let (file, errors) =
        read(source, limits).unwrap_or_else(|limit| (File::default(), vec![limit]));
    report.extend(errors);
    report.sort();
    (file, report)
}

fn read(source: &Source, limits: Limits) -> Result<(File, Vec<Diagnostic>), Diagnostic> {
    check_source(source, limits)?;
    check_nesting(source, limits, quote_or_comment_length)?;

    // The grammar accepts every text, so pest fails only when its stack runs low. That takes
    // nesting without brackets, such as `if if if …`.
    let mut pairs = Grammar::parse(Rule::file, source.text()).map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        too_deep(source.span(offset..offset), limits)
    })?;

    let mut builder = Builder::new(source, limits);
    let statements =
        pairs.next().map(|file| builder.statements(file.into_inner())).unwrap_or_default();
    match builder.too_deep {
        Some(range) => Err(too_deep(source.span(range), limits)),
        None => Ok((File { statements, skipped: builder.skipped }, builder.errors)),
    }
}

/// The length of the quoted text or comment at the start of `rest`, or 0.
fn quote_or_comment_length(rest: &[u8]) -> usize {
    let Some(&opener @ (b'"' | b'\'' | b'#')) = rest.first() else { return 0 };
    let mut escaped = false;
    for (offset, &byte) in rest.iter().enumerate().skip(1) {
        if byte == b'\n' || byte == b'\r' || (byte == opener && opener != b'#' && !escaped) {
            return offset + 1;
        }
        escaped = byte == b'\\' && !escaped;
    }
    rest.len()
}

/// Turns pest's pairs into the syntax tree, and its recovery tokens into diagnostics.
struct Builder<'a> {
    source: &'a Source,
    limits: Limits,
    errors: Vec<Diagnostic>,
    skipped: Vec<TextRange>,
    /// The place of the last syntax error, until the next statement, field or cell begins. A
    /// further one on that line is taken for its consequence.
    last_error: Option<usize>,
    /// The start of the last quote or bracket that was left open, which explains why those around
    /// it are open too.
    left_open: Option<usize>,
    depth: usize,
    too_deep: Option<TextRange>,
}

impl<'a> Builder<'a> {
    fn new(source: &'a Source, limits: Limits) -> Self {
        let (errors, skipped) = (Vec::new(), Vec::new());
        Self {
            source,
            limits,
            errors,
            skipped,
            last_error: None,
            left_open: None,
            depth: 0,
            too_deep: None,
        }
    }

    fn statements(&mut self, pairs: Pairs<'a>) -> Vec<Statement> {
        let mut statements: Vec<Statement> = Vec::new();
        for pair in pairs {
            let range = range_of(&pair);
            match pair.as_rule() {
                Rule::EOI | Rule::close_brace => {}
                Rule::junk => {
                    self.junk(range, &["`,`", "a line end"]);
                    if let Some(statement) = statements.last_mut() {
                        spoil_statement(statement);
                    }
                }
                Rule::stray => {
                    self.junk(range, &["a statement"]);
                    statements.push(Statement { kind: StatementKind::Expr(broken(range)), range });
                }
                _ => {
                    self.last_error = None;
                    let kind = self.statement(pair).unwrap_or_else(|| {
                        self.skipped.push(range);
                        StatementKind::Expr(broken(range))
                    });
                    statements.push(Statement { kind, range });
                }
            }
        }
        statements
    }

    /// Gives `None` after an error that leaves nothing of the statement.
    fn statement(&mut self, pair: Pair<'a>) -> Option<StatementKind> {
        match pair.as_rule() {
            Rule::definition | Rule::table_definition => self.definition(pair.into_inner()),
            Rule::action => self.action(pair.into_inner()),
            Rule::scope => self.scope(pair.into_inner()),
            Rule::schema => self.schema(pair.into_inner()),
            Rule::expect => self.expect(pair),
            Rule::print => Some(StatementKind::Print(self.expr(pair.into_inner().next()?))),
            _ => self.unsupported(&pair),
        }
    }

    fn definition(&mut self, mut parts: Pairs<'a>) -> Option<StatementKind> {
        let name = self.new_name(&parts.next()?)?;
        let first = self.expr(parts.next()?);
        Some(match parts.next() {
            Some(value) => StatementKind::Define {
                name,
                declared: Some(Box::new(first)),
                value: self.expr(value),
            },
            None => StatementKind::Define { name, declared: None, value: first },
        })
    }

    fn action(&mut self, mut parts: Pairs<'a>) -> Option<StatementKind> {
        let mut first = self.expr(parts.next()?);
        if self.last_error.is_some() && !parts.is_empty() {
            spoil(&mut first);
        }
        Some(match parts.next() {
            Some(value) => StatementKind::Assign { target: first, value: self.expr(value) },
            None => StatementKind::Expr(first),
        })
    }

    fn expect(&mut self, pair: Pair<'a>) -> Option<StatementKind> {
        let range = range_of(&pair);
        let arguments = self.parentheses(pair.into_inner().next()?);
        if !arguments.is_whole {
            return Some(StatementKind::Expr(Expr { kind: fragments(arguments.items), range }));
        }
        match <[Expr; 2]>::try_from(arguments.items) {
            Ok([actual, expected]) => Some(StatementKind::Expect { actual, expected }),
            Err(_) => {
                self.fault(errors::malformed_expect(self.source.span(range)));
                None
            }
        }
    }

    fn unsupported(&mut self, pair: &Pair<'a>) -> Option<StatementKind> {
        let (text, start) = (pair.as_str(), pair.as_span().start());
        let word = &text[..text.find([' ', '\t', '(', '!']).unwrap_or(text.len())];
        let place = self.source.span(start..start + word.len());
        self.fault(match pair.as_rule() {
            Rule::control_loop => errors::unsupported_loop(place, word),
            _ => errors::unsupported_function(place),
        });
        None
    }

    fn scope(&mut self, mut parts: Pairs<'a>) -> Option<StatementKind> {
        let name = self.present(parts.next()?)?;
        let name = self.new_name(&name)?;
        let body = self.present(parts.next()?)?;
        if body.as_rule() == Rule::variants {
            return Some(StatementKind::Enum { name, variants: self.variants(body) });
        }
        let body = self.nested(name, |builder| builder.block(body))?;
        Some(StatementKind::Scope { name, body })
    }

    fn block(&mut self, pair: Pair<'a>) -> Block {
        let range = range_of(&pair);
        let parts = pair.into_inner();
        let closed = is_closed(&parts);
        let statements = self.statements(parts);
        if !closed {
            self.unclosed(range);
        }
        Block { statements, range }
    }

    fn variants(&mut self, pair: Pair<'a>) -> Vec<TextRange> {
        self.entries(pair, "a name", |builder, name| builder.new_name(&name), |_| {}).0
    }

    fn schema(&mut self, mut parts: Pairs<'a>) -> Option<StatementKind> {
        let name = self.new_name(&parts.next()?)?;
        let body = self.present(parts.next()?)?;
        let errors_before = self.errors.len();
        let spoil_member = |member: &mut Member| member.declared = Some(broken(member.name));
        let (members, is_whole) = self.entries(body, "a member's name", Self::member, spoil_member);
        if members.is_empty() && self.errors.len() == errors_before {
            self.errors.push(errors::empty_schema(self.source.span(name), self.source.slice(name)));
        }
        (is_whole && !members.is_empty()).then_some(StatementKind::Schema { name, members })
    }

    fn member(&mut self, pair: Pair<'a>) -> Option<Member> {
        let mut parts = pair.into_inner();
        let name = range_of(&parts.next()?);
        let declared = parts.next().map(|part| self.expr(part));
        let default = parts.next().map(|part| self.expr(part));
        Some(Member { name, declared, default })
    }

    /// The name that a definition introduces, unless it is reserved.
    fn new_name(&mut self, name: &Pair<'a>) -> Option<TextRange> {
        let range = range_of(name);
        if TYPE_NAMES.contains(&name.as_str()) || KEYWORDS.contains(&name.as_str()) {
            self.fault(errors::reserved_word(self.source.span(range), name.as_str()));
            return None;
        }
        Some(range)
    }

    /// Builds something one level further in, unless that is past the limit.
    fn nested<T>(&mut self, range: TextRange, build: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth > self.limits.depth() {
            self.too_deep.get_or_insert(range);
            return None;
        }
        self.depth += 1;
        let built = build(self);
        self.depth -= 1;
        Some(built)
    }
}

fn range_of(pair: &Pair<'_>) -> TextRange {
    let span = pair.as_span();
    TextRange::new(span.start(), span.end())
}

fn is_closed(parts: &Pairs<'_>) -> bool {
    let last = parts.clone().next_back().map(|last| last.as_rule());
    matches!(last, Some(Rule::close_brace | Rule::close_bracket | Rule::close_paren))
}

fn broken(range: TextRange) -> Expr {
    Expr { kind: fragments(Vec::new()), range }
}

fn fragments(understood: Vec<Expr>) -> ExprKind {
    ExprKind::Broken(understood.into())
}

/// Marks an expression that the text does not end after, as it may not be what was meant.
fn spoil(expr: &mut Expr) {
    if !matches!(expr.kind, ExprKind::Broken(_)) {
        let understood = std::mem::replace(expr, broken(expr.range));
        expr.kind = fragments(vec![understood]);
    }
}

fn spoil_statement(statement: &mut Statement) {
    use StatementKind::{Assign, Define, Enum, Expect, Expr, Print, Schema, Scope};
    match &mut statement.kind {
        Define { value, .. } | Assign { value, .. } | Print(value) | Expr(value) => spoil(value),
        Schema { .. } | Scope { .. } | Enum { .. } | Expect { .. } => {}
    }
}

/// The comments, literals, names and operators of a text, whether or not they make statements.
#[cfg(feature = "editor")]
pub(crate) fn lexemes(text: &str) -> Vec<diag::editor::Token> {
    use diag::editor::{Role, Token};

    let pairs =
        Grammar::parse(Rule::lexemes, text).into_iter().flatten().flat_map(Pair::into_inner);
    let token = |pair: Pair<'_>| {
        let role = match pair.as_rule() {
            Rule::remark => Role::Comment,
            Rule::text | Rule::quoted | Rule::open_quote => Role::String,
            Rule::number => Role::Number,
            Rule::name => Role::Variable,
            Rule::operator => Role::Operator,
            _ => return None,
        };
        Some(Token::new(range_of(&pair), role))
    };
    pairs.filter_map(token).collect()
}

//! Text to syntax tree. Only this module and those below it see pest's types.

mod entries;
mod expression;
mod lexemes;

use std::fmt;
use std::sync::Arc;

use diag::{Diagnostic, Limits, Report, Source, TextRange, syntax};
use pest::Parser as _;

use self::grammar::{Grammar, Rule};
pub(crate) use self::lexemes::one_line;
#[cfg(feature = "editor")]
pub(crate) use self::lexemes::{Lexeme, LexemeKind, lexemes};
use crate::ast::{self, Block, BlockKind, Clause, Expression, ExpressionKind, File, Name, Timing};
use crate::diagnostics::syntax as diagnostics;
use crate::words;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "grammar.pest"]
    pub(super) struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// Parses a policy, within the default limits.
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
        crate::check::compile(&source, &file, &mut report);
    }
    let file = report.without_lints().finish(file)?;
    Ok(Ast { source, file: Arc::new(file.value), warnings: file.warnings })
}

/// A policy that has no syntax errors. [`check`](Self::check) turns it into a
/// [`Policy`](crate::Policy).
#[derive(Clone)]
pub struct Ast {
    pub(crate) source: Source,
    pub(crate) file: Arc<File>,
    warnings: Report,
}

impl Ast {
    /// The warnings from decoding and parsing.
    pub fn warnings(&self) -> &Report {
        &self.warnings
    }
}

impl fmt::Debug for Ast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ast").field("source", &self.source).finish_non_exhaustive()
    }
}

/// Reads as much as can be read, and reports the rest.
pub(crate) fn recover(source: &Source, limits: Limits) -> (File, Report) {
    let (file, report) = (File::default(), source.warnings());
    let mut reader = Reader { source, limits, file, report, is_recovering: false };
    let guarded = syntax::check_source(source, limits)
        .and_then(|()| syntax::check_nesting(source, limits, lexemes::opaque_length));
    match guarded.map(|()| Grammar::parse(Rule::file, source.text())) {
        Ok(Ok(pairs)) => reader.read_file(pairs.flat_map(Pair::into_inner)),
        // The grammar accepts any text, so pest fails only when it runs out of stack.
        Ok(Err(_)) => reader.error(syntax::too_deep(source.span(0..0), limits)),
        Err(error) => reader.error(error),
    }
    (reader.file, reader.report)
}

struct Reader<'a> {
    source: &'a Source,
    limits: Limits,
    file: File,
    report: Report,
    /// Set from an error to the start of the next clause, entry or block. Further errors in
    /// between follow from the first, and are dropped.
    is_recovering: bool,
}

impl<'a> Reader<'a> {
    fn read_file(&mut self, items: impl Iterator<Item = Pair<'a>>) {
        for item in items {
            let has_domain = self.file.domain.is_some();
            let keyword = self.source.span(first_word(&item));
            match item.as_rule() {
                Rule::config => {
                    if !self.file.blocks.is_empty() {
                        self.report.push(diagnostics::misplaced_config(keyword));
                    }
                    self.read_block(BlockKind::Config, item);
                }
                Rule::domain => {
                    if has_domain {
                        self.report.push(diagnostics::second_domain(keyword));
                    }
                    self.read_block(BlockKind::Domain, item);
                }
                Rule::rule => {
                    if !has_domain && !self.report.has_errors() {
                        self.report.push(diagnostics::rule_before_domain(keyword));
                    }
                    self.read_rule(item);
                }
                Rule::EOI if has_domain || self.report.has_errors() => {}
                Rule::EOI => self.expected(item.as_span().start(), &["`DOMAIN`"], None),
                // An earlier mistake has most likely closed a block too soon.
                _ if item.as_str().trim_end() == "}" && self.report.has_errors() => {}
                _ if has_domain => {
                    self.stray(&item, &["`STATE_CONSTRAINT`", "the end of the file"])
                }
                _ if self.file.blocks.is_empty() => self.stray(&item, &["`CONFIG`", "`DOMAIN`"]),
                _ => self.stray(&item, &["`DOMAIN`"]),
            }
        }
    }

    fn read_block(&mut self, kind: BlockKind, block: Pair<'a>) {
        self.is_recovering = false;
        let keyword = first_word(&block);
        self.file.blocks.push(Block { kind, keyword, range: range(&block) });
        for part in block.clone().into_inner() {
            match part.as_rule() {
                Rule::header => {
                    let name = self.read_header(part, keyword);
                    self.file.domain.get_or_insert(name);
                }
                Rule::missing => self.expected(part.as_span().start(), &["`{`"], Some(keyword)),
                Rule::setting => self.read_setting(part),
                Rule::declaration => self.read_declaration(part),
                Rule::variables => self.read_block(BlockKind::Variables, part),
                Rule::rule => self.read_rule(part),
                Rule::foreign => self.pass_over(&part, &words::FOREIGN_IN_DOMAIN),
                Rule::stray_in_config => self.stray_entry(&part, "a setting"),
                Rule::stray_in_variables => self.stray_entry(&part, "a variable"),
                Rule::stray_in_domain => {
                    self.stray(&part, &["`VARIABLES`", "`STATE_CONSTRAINT`", "`}`"]);
                }
                _ => {}
            }
        }
        self.require_close(&block, keyword);
    }

    /// Reads the name and the opening brace of a domain or a rule.
    fn read_header(&mut self, header: Pair<'a>, keyword: TextRange) -> Name {
        let mut name = Name { text: String::new(), range: keyword };
        for part in header.into_inner() {
            let start = part.as_span().start();
            match part.as_rule() {
                Rule::word => {
                    name = Name { text: part.as_str().to_owned(), range: range(&part) };
                    self.refuse_reserved(&name);
                }
                Rule::open => {}
                _ if name.text.is_empty() => self.expected(start, &["a name"], Some(keyword)),
                _ => self.expected(start, &["`{`"], Some(name.range)),
            }
        }
        name
    }

    fn read_rule(&mut self, pair: Pair<'a>) {
        self.is_recovering = false;
        let keyword = first_word(&pair);
        if self.source.slice(keyword).eq_ignore_ascii_case("NEXT_CONSTRAINT") {
            self.report.push(diagnostics::next_constraint(self.source.span(keyword)));
        }
        let name = Name { text: String::new(), range: keyword };
        let mut rule = ast::Rule { name, range: range(&pair), clauses: Vec::new() };
        let mut is_whole = true;
        for part in pair.clone().into_inner() {
            match part.as_rule() {
                Rule::header => rule.name = self.read_header(part, keyword),
                Rule::clause => rule.clauses.extend(self.read_clause(part)),
                Rule::foreign => self.pass_over(&part, &words::FOREIGN_IN_RULE),
                Rule::stray_in_rule => self.stray_in_rule(&part, rule.clauses.last_mut()),
                _ => {}
            }
            is_whole &= !self.is_recovering;
        }
        if is_whole {
            self.require_one_of_each(&rule);
        }
        self.require_close(&pair, keyword.cover(rule.name.range));
        self.file.rules.push(rule);
    }

    fn read_clause(&mut self, clause: Pair<'a>) -> Option<Clause> {
        self.is_recovering = false;
        let mut parts = clause.into_inner();
        let (keyword, body) = (parts.next()?, parts.next()?);
        let timing = words::timing(keyword.as_str());
        let keyword = range(&keyword);
        if timing == Some(Timing::Always) && body.as_str().is_empty() {
            let expression = Expression { kind: ExpressionKind::Boolean(true), range: keyword };
            return Some(Clause { timing, expression, range: keyword });
        }
        let mut expression = self.read_expression(body, keyword, self.limits.depth());
        if self.is_recovering {
            expression.kind = ExpressionKind::Broken;
        }
        Some(Clause { timing, range: keyword.cover(expression.range), expression })
    }

    fn require_one_of_each(&mut self, rule: &ast::Rule) {
        let name = &rule.name;
        let (conditions, requirements): (Vec<_>, Vec<_>) =
            rule.clauses.iter().partition(|clause| clause.timing.is_some());
        for (clauses, is_then) in [(conditions, false), (requirements, true)] {
            match clauses[..] {
                [_] => {}
                [] => self.error(diagnostics::missing_clause(self.source, name, is_then)),
                [first, second, ..] => {
                    self.error(diagnostics::second_clause(self.source, name, first, second));
                }
            }
        }
    }

    /// Skips a block that only other tools read, if it is one of those `allowed` here.
    fn pass_over(&mut self, block: &Pair<'a>, allowed: &[&str]) {
        self.is_recovering = false;
        let keyword = first_word(block);
        let word = self.source.slice(keyword).to_ascii_uppercase();
        let place = self.source.span(keyword);
        self.report.push(match word.as_str() {
            "INVARIANTS" | "LIVENESS" => diagnostics::unenforced_block(place, &word),
            word if allowed.contains(&word) => diagnostics::ignored_block(place, word),
            word => diagnostics::misplaced_block(place, word),
        });
        self.require_close(block, keyword);
    }

    fn require_close(&mut self, block: &Pair<'a>, title: TextRange) {
        match block.clone().into_inner().next_back() {
            Some(last) if last.as_rule() == Rule::close => {}
            _ => self.error(diagnostics::unclosed_block(self.source, title)),
        }
    }

    fn refuse_reserved(&mut self, name: &Name) {
        let word = name.text.split('.').next().unwrap_or_default();
        if words::is_reserved(word) {
            self.error(diagnostics::reserved_word(self.source.span(name.range), word));
        }
    }

    fn stray_in_rule(&mut self, stray: &Pair<'a>, previous: Option<&mut Clause>) {
        let Some(clause) = previous else {
            return self.stray(stray, &["`WHEN`", "`ALWAYS`", "`THEN`"]);
        };
        // What was read before the stray text is only a part of what was meant.
        clause.expression.kind = ExpressionKind::Broken;
        let next = if clause.timing.is_some() { "`THEN`" } else { "`}`" };
        self.stray(stray, &["an operator", "`AND`", "`OR`", next]);
    }

    /// Reports text where `name: value` should stand. After a name, it is the colon that is missing.
    fn stray_entry(&mut self, stray: &Pair<'a>, entry: &str) {
        let name = first_word(stray);
        if stray.clone().into_inner().next().is_some_and(|first| first.as_rule() == Rule::word) {
            let rest = self.source.text()[name.end()..].trim_start_matches([' ', '\t']);
            let is_line_end = rest.starts_with(['\r', '\n']);
            let place =
                if is_line_end { name.start() } else { self.source.text().len() - rest.len() };
            self.expected(place, &["`:`"], Some(name));
        }
        self.stray(stray, &[entry, "`}`"]);
    }

    /// Reports text that stands where one of `wanted` should.
    fn stray(&mut self, stray: &Pair<'a>, wanted: &[&str]) {
        let words =
            stray.clone().into_inner().flatten().filter(|part| part.as_rule() == Rule::word);
        if stray.as_rule() != Rule::stray_in_rule {
            self.file.unread_words.extend(words.map(|word| word.as_str().to_owned()));
        }
        // A no-break space after a block's word is what made that word stray.
        let is_lookalike = |part: &Pair<'_>| {
            part.as_rule() == Rule::other
                && part.as_str().chars().any(|it| syntax::lookalike_help(it).is_some())
        };
        match stray.clone().into_inner().take(3).skip(1).find(is_lookalike) {
            Some(odd) => self.expected(odd.as_span().start(), &["a plain space or symbol"], None),
            None => self.expected(stray.as_span().start(), wanted, None),
        }
    }

    fn expected(&mut self, offset: usize, wanted: &[&str], after: Option<TextRange>) {
        if !self.is_recovering {
            let after = after.map(|range| self.source.slice(range));
            self.error(diagnostics::expected(self.source, offset, wanted, after));
        }
    }

    fn error(&mut self, error: Diagnostic) {
        if !self.is_recovering {
            self.report.push(error);
        }
        self.is_recovering = true;
    }
}

fn range(pair: &Pair<'_>) -> TextRange {
    TextRange::new(pair.as_span().start(), pair.as_span().end())
}

fn first_word(pair: &Pair<'_>) -> TextRange {
    range(pair.clone().into_inner().next().as_ref().unwrap_or(pair))
}

//! Running a file from top to bottom.
//!
//! Throughout, `None` and [`Kind::Failed`] mean that an error has been reported already. Whatever
//! meets one fails in silence, so a mistake is reported once and its consequences are not.

mod assign;
mod export;
mod expressions;
mod fit;
mod hints;
mod lists;
mod operators;
mod records;
mod scopes;
mod statements;
mod tables;
mod text;
pub(crate) mod trace;
mod types;
mod value;

use diag::syntax::{Budget, too_deep};
use diag::{Diagnostic, Limits, Report, Source, Span, TextRange};

use self::hints::Hints;
use self::scopes::Scopes;
use self::tables::Tables;
use self::trace::Trace;
use self::types::{Type, Types};
use self::value::{Compound, Extent, Kind, Typed, Value};
use crate::ast::File;
use crate::document::Data;

/// Evaluates a file and adds what it finds to `report`. Gives no data if that then holds an error.
pub(crate) fn run(
    file: &File,
    source: &Source,
    limits: Limits,
    report: &mut Report,
) -> Option<Data> {
    let mut evaluator = Evaluator::new(file, source, limits);
    evaluator.run(file, report);
    (!report.has_errors()).then(|| evaluator.export())
}

/// Evaluates a file only for what it adds to `report`.
pub(crate) fn check(file: &File, source: &Source, limits: Limits, report: &mut Report) {
    Evaluator::new(file, source, limits).run(file, report);
}

/// As [`check`], and records what the names mean.
#[cfg(feature = "editor")]
pub(crate) fn trace(file: &File, source: &Source, limits: Limits, report: &mut Report) -> Trace {
    let mut evaluator =
        Evaluator { trace: Some(Trace::default()), ..Evaluator::new(file, source, limits) };
    evaluator.run(file, report);
    evaluator.trace.unwrap_or_default()
}

struct Evaluator<'a> {
    source: &'a Source,
    limits: Limits,
    budget: Budget,
    report: Report,
    /// A limit has been passed, so nothing more is evaluated or reported.
    is_halted: bool,
    /// How many binary operators are waiting for their right operand.
    open_operators: usize,
    types: Types<'a>,
    scopes: Scopes<'a>,
    tables: Tables<'a>,
    /// What a `:` at the start of the current cell stands for.
    above: Option<Typed<'a>>,
    hints: Hints<'a>,
    trace: Option<Trace>,
}

impl<'a> Evaluator<'a> {
    fn new(file: &'a File, source: &'a Source, limits: Limits) -> Self {
        Self {
            source,
            limits,
            budget: Budget::new(limits),
            report: Report::new(),
            is_halted: false,
            open_operators: 0,
            types: Types::new(),
            scopes: Scopes::new(),
            tables: Tables::default(),
            above: None,
            hints: Hints::new(file, source),
            trace: None,
        }
    }

    fn run(&mut self, file: &'a File, report: &mut Report) {
        self.statements(&file.statements);
        report.extend(std::mem::take(&mut self.report));
        report.sort();
    }

    fn text(&self, range: TextRange) -> &'a str {
        self.source.slice(range)
    }

    fn span(&self, range: TextRange) -> Span {
        self.source.span(range)
    }

    fn emit(&mut self, diagnostic: Diagnostic) {
        if !self.is_halted {
            self.report.push(diagnostic);
        }
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.emit(error);
        None
    }

    fn halt<T>(&mut self, limit: Diagnostic) -> Option<T> {
        self.emit(limit);
        self.is_halted = true;
        None
    }

    /// Accounts for data that is not written out in the file: a copy, a default or a fill.
    ///
    /// Copies share memory, but they are paid for in full. That bounds the document, and the time
    /// of everything that walks a value.
    fn spend(&mut self, bytes: usize, at: TextRange) -> Option<()> {
        match self.budget.spend(bytes, || self.source.span(at)) {
            Ok(()) => Some(()),
            Err(limit) => self.halt(limit),
        }
    }

    fn check_depth(&mut self, depth: usize, at: TextRange) -> Option<()> {
        if depth > self.limits.depth() {
            return self.halt(too_deep(self.span(at), self.limits));
        }
        Some(())
    }

    /// Makes a list, array, tuple or record.
    fn compound(&mut self, ty: Type, items: Vec<Value<'a>>, at: TextRange) -> Option<Typed<'a>> {
        let mut extent = Extent::of_items(items.iter().map(|item| item.kind.extent()));
        extent.size =
            extent.size.saturating_add(self.types.schema(ty).map_or(0, |schema| schema.names_size));
        self.check_depth(extent.depth, at)?;
        Some(Typed { ty, kind: Kind::Compound(Compound { ty, items, extent }.into()) })
    }
}

//! Building tables.

use diag::TextRange;

use super::expressions::binary;
use super::{Builder, Pair, Pairs, Rule, broken, fragments, is_closed, range_of, spoil};
use crate::ast::{Column, Expr, ExprKind, LabelKind, Row, Table};
use crate::diagnostics::syntax as errors;

impl<'a> Builder<'a> {
    pub(super) fn table(&mut self, mut parts: Pairs<'a>) -> Option<ExprKind> {
        let base = self.expr(parts.next()?);
        let Some(body) = self.present(parts.next()?) else { return Some(fragments(vec![base])) };
        let range = range_of(&body);
        let mut lines = body.into_inner();
        let closed = is_closed(&lines);
        if closed {
            lines.next_back();
        }

        let header = lines.next();
        let header_range = header.as_ref().map(range_of).unwrap_or_default();
        let columns = header.and_then(|header| self.header(header));
        let has_header = columns.is_some();
        let columns = columns.unwrap_or_else(|| vec![Column::Broken]);
        let rows = Vec::with_capacity(lines.len());
        let mut table = Table { base, header: header_range, columns, rows, cells: Vec::new() };
        for line in lines {
            let range = range_of(&line);
            let first_cell = if has_header { self.row(line, &mut table) } else { None };
            if first_cell.is_none() {
                self.skipped.push(range);
            }
            table.rows.push(Row { range, first_cell });
        }
        if !closed {
            self.unclosed(range);
        }
        Some(ExprKind::Table(Box::new(table)))
    }

    fn header(&mut self, line: Pair<'a>) -> Option<Vec<Column>> {
        self.check_start(&line)?;
        let range = range_of(&line);
        let columns = line.into_inner().map(|heading| self.column(heading)).collect();
        self.check_end(range)?;
        Some(columns)
    }

    fn column(&mut self, heading: Pair<'a>) -> Column {
        self.last_error = None;
        let mut column = None;
        for part in heading.into_inner() {
            let range = range_of(&part);
            column = Some(match (part.as_rule(), column) {
                (Rule::name, _) => Column::Member(range),
                (Rule::index_mark, _) => Column::Label(LabelKind::Index),
                (Rule::reference_mark, _) => Column::Label(LabelKind::Reference),
                (Rule::bar, Some(column)) => column,
                (_, column) => {
                    self.junk(
                        range,
                        if column.is_some() {
                            &["`|`"]
                        } else {
                            &["a member's name", "`+`", "`&`"]
                        },
                    );
                    Column::Broken
                }
            });
        }
        column.unwrap_or(Column::Broken)
    }

    /// Adds a row's cells to the table and gives the position of the first, if the row is sound.
    fn row(&mut self, line: Pair<'a>, table: &mut Table) -> Option<usize> {
        self.check_start(&line)?;
        let (range, first, errors_before) = (range_of(&line), table.cells.len(), self.errors.len());
        if line.as_rule() == Rule::plain_row {
            table.cells.extend(plain_cells(&line).map(|(rule, at)| self.plain_cell(rule, at)));
        }
        let mut is_one_line = true;
        for cell in line.into_inner() {
            is_one_line &= cell.as_rule() != Rule::cell || !cell.as_str().contains(['\n', '\r']);
            table.cells.push(self.cell(cell));
        }
        let (found, wanted) = (table.cells.len() - first, table.columns.len());
        let is_explained = self.errors.len() > errors_before;
        let error = match self.check_end(range) {
            Some(()) if is_one_line && found == wanted => return Some(first),
            Some(()) if is_explained => None,
            Some(()) if !is_one_line => Some(errors::row_spans_lines(self.source.span(range))),
            Some(()) => {
                let (row, header) = (
                    self.source.span(self.trimmed(range)),
                    self.source.span(self.trimmed(table.header)),
                );
                Some(errors::cell_count(
                    row,
                    found,
                    header,
                    wanted,
                    self.source.slice(range).contains(" || "),
                ))
            }
            None => None,
        };
        self.errors.extend(error);
        table.cells.truncate(first);
        None
    }

    fn cell(&mut self, pair: Pair<'a>) -> Expr {
        self.last_error = None;
        let range = range_of(&pair);
        match pair.as_rule() {
            Rule::short_repeat => self.short_repeat(range, pair.into_inner()),
            Rule::cell => self.formula(pair.into_inner()).unwrap_or_else(|| broken(range)),
            rule => self.plain_cell(rule, range),
        }
    }

    /// A cell of one token, which for an empty cell is the `|` that ends it.
    fn plain_cell(&mut self, rule: Rule, range: TextRange) -> Expr {
        self.last_error = None;
        if rule != Rule::bar {
            return Expr { kind: self.token_at(rule, range), range };
        }
        let blanks = self.source.slice(0..range.start()).trim_end_matches([' ', '\t']).len();
        Expr { kind: ExprKind::Empty, range: TextRange::new(blanks, range.start()) }
    }

    /// A `:`, alone or with one operator and a literal.
    fn short_repeat(&mut self, cell: TextRange, mut parts: Pairs<'a>) -> Expr {
        let above =
            Expr { kind: ExprKind::Above, range: TextRange::new(cell.start(), cell.start() + 1) };
        let Some((operator, literal)) = parts.next().zip(parts.next()) else { return above };
        binary(above, operator, Expr { kind: self.token(&literal), range: range_of(&literal) })
    }

    fn formula(&mut self, mut parts: Pairs<'a>) -> Option<Expr> {
        let first = parts.next()?;
        if first.as_rule() == Rule::cell_junk {
            self.junk(range_of(&first), &["a value", "`|`"]);
            return None;
        }
        let mut expr = self.expr(first);
        if let Some(junk) = parts.next() {
            self.junk(range_of(&junk), &["`|`"]);
            spoil(&mut expr);
        }
        Some(expr)
    }

    fn check_start(&mut self, line: &Pair<'a>) -> Option<()> {
        self.last_error = None;
        if line.as_rule() == Rule::no_row {
            self.junk(range_of(line), &["a row that starts with `|`"]);
            return None;
        }
        Some(())
    }

    fn check_end(&mut self, line: TextRange) -> Option<()> {
        let line = self.trimmed(line);
        if self.source.slice(line).ends_with('|') {
            return Some(());
        }
        self.fault(errors::unfinished_row(self.source.span(line.end()..line.end())));
        None
    }

    fn trimmed(&self, line: TextRange) -> TextRange {
        TextRange::new(
            line.start(),
            line.start() + self.source.slice(line).trim_end_matches([' ', '\t']).len(),
        )
    }
}

/// The tokens that a `plain_row` would have as a `row`.
fn plain_cells<'a>(row: &Pair<'a>) -> impl Iterator<Item = (Rule, TextRange)> + use<'a> {
    let (mut rest, end) = (row.as_str().as_bytes(), row.as_span().end());
    std::iter::from_fn(move || {
        let cell = rest.trim_ascii_start().strip_prefix(b"|")?.trim_ascii_start();
        let word_length = || cell.iter().position(|byte| matches!(byte, b' ' | b'|'));
        let (rule, length) = match cell.split_first()? {
            (b'|', _) => (Rule::bar, 0),
            (b'"', inside) => (Rule::text, inside.iter().position(|byte| *byte == b'"')? + 2),
            (b'0'..=b'9', _) => (Rule::number, word_length()?),
            _ => (Rule::name, word_length()?),
        };
        rest = &cell[length..];
        let start = end - cell.len();
        Some((rule, TextRange::new(start, start + length.max(1))))
    })
}

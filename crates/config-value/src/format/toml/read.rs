//! From TOML text to a value.

use std::iter::Peekable;
use std::vec;

use diag::{Diagnostic, Limits, Report, Source, Span, TextRange, syntax};
use toml_parser::decoder::ScalarKind;

use super::draft::{Clash, Draft};
use super::items::{Item, items};
use crate::format::diagnostics::toml as diagnostics;
use crate::format::reading;
use crate::{DateTime, Key, Kind, Value};

pub(crate) fn read(
    source: &Source,
    limits: Limits,
    report: &mut Report,
) -> Result<Value, Diagnostic> {
    let items = items(source, limits)?.into_iter().peekable();
    let mut reader = Reader { source, limits, report, items };
    let mut root = Draft::new(source.span(0..0), 1);
    reader.pairs(&mut root)?;
    while let Some((header, opener)) = reader.items.next() {
        reader.section(&mut root, &header, opener)?;
    }
    Ok(root.finish())
}

struct Reader<'a> {
    source: &'a Source,
    limits: Limits,
    report: &'a mut Report,
    items: Peekable<vec::IntoIter<(Item<'a>, TextRange)>>,
}

impl Reader<'_> {
    /// Reads a header, after its opening bracket, and the pairs under it.
    fn section(
        &mut self,
        root: &mut Draft,
        header: &Item,
        opener: TextRange,
    ) -> Result<(), Diagnostic> {
        let Some((parents, key)) = self.dotted_key()? else { return Ok(()) };
        let span = self.source.span(self.close(opener));
        let table = root.under_header(parents).and_then(|parent| match header {
            Item::ElementHeader => parent.open_element(key, span.clone()),
            _ => parent.open_table(key, span.clone()),
        });
        match table {
            Ok(table) => {
                self.check_depth(table.depth(), opener)?;
                self.pairs(table)
            }
            Err(clash) => {
                self.report_clash(&clash);
                self.pairs(&mut Draft::new(span, 1))
            }
        }
    }

    fn pairs(&mut self, table: &mut Draft) -> Result<(), Diagnostic> {
        while let Some((parents, key)) = self.dotted_key()? {
            let depth = table.depth() + parents.len();
            self.check_depth(depth, key.span().range())?;
            let value = self.value(depth)?;
            let inserted = table.under_dots(parents).and_then(|parent| parent.insert(key, value));
            if let Err(clash) = inserted {
                self.report_clash(&clash);
            }
        }
        Ok(())
    }

    /// The leading parts and the last part of the key that comes next, if one does.
    fn dotted_key(&mut self) -> Result<Option<(Vec<Key>, Key)>, Diagnostic> {
        let mut parents = Vec::new();
        let mut last = None;
        while let Some((Item::Key(name), range)) =
            self.items.next_if(|(item, _)| matches!(item, Item::Key(_)))
        {
            parents.extend(last.replace(Key::new(name, self.source.span(range))));
            self.check_depth(parents.len(), range)?;
        }
        Ok(last.map(|last| (parents, last)))
    }

    /// Reads a value that stands inside `depth` tables and arrays.
    fn value(&mut self, depth: usize) -> Result<Value, Diagnostic> {
        let Some((item, start)) = self.items.next() else { return Ok(Value::default()) };
        let (kind, range) = match item {
            Item::Scalar(kind, text) => (self.scalar(kind, &text, start), start),
            Item::Array => {
                self.check_depth(depth + 1, start)?;
                let mut elements = Vec::new();
                while !matches!(self.items.peek(), Some((Item::Close, _)) | None) {
                    elements.push(self.value(depth + 1)?);
                }
                (Kind::Array(elements), self.close(start))
            }
            _ => {
                self.check_depth(depth + 1, start)?;
                let mut table = Draft::new(self.source.span(start), depth + 1);
                self.pairs(&mut table)?;
                (table.finish().into_kind(), self.close(start))
            }
        };
        Ok(Value::new(kind, self.source.span(range)))
    }

    fn scalar(&mut self, kind: ScalarKind, text: &str, range: TextRange) -> Kind {
        let place = || self.source.span(range);
        let out_of_range = || diagnostics::number_out_of_range(place());
        let read = match kind {
            ScalarKind::String => Ok(text.into()),
            ScalarKind::Boolean(truth) => Ok(truth.into()),
            ScalarKind::Integer(radix) => integer(text, radix.value(), place),
            ScalarKind::Float => float(text).ok_or_else(out_of_range),
            ScalarKind::DateTime => {
                date_time(text).map_err(|why| diagnostics::bad_date_time(place(), why))
            }
        };
        read.map_err(|error| self.report.push(error)).unwrap_or_default()
    }

    /// Takes a closing bracket, and gives the range from the opening one.
    fn close(&mut self, opener: TextRange) -> TextRange {
        self.items.next().map_or(opener, |(_, closer)| opener.cover(closer))
    }

    fn check_depth(&self, depth: usize, range: TextRange) -> Result<(), Diagnostic> {
        if depth > self.limits.depth() {
            return Err(syntax::too_deep(self.source.span(range), self.limits));
        }
        Ok(())
    }

    fn report_clash(&mut self, clash: &Clash) {
        self.report.push(match clash {
            Clash::Repeated { first, second } => diagnostics::duplicate_key(first, second),
            Clash::Closed { first, second } => diagnostics::cannot_extend(first, second),
        });
    }
}

fn integer(digits: &str, radix: u32, place: impl Fn() -> Span) -> Result<Kind, Diagnostic> {
    reading::integer(digits, radix).ok_or_else(|| {
        // The parser passes `0x` without digits, and letters after a `_`.
        let unsigned = digits.trim_start_matches(['+', '-']);
        if !unsigned.is_empty() && unsigned.chars().all(|digit| digit.is_digit(radix)) {
            diagnostics::number_out_of_range(place())
        } else {
            diagnostics::bad_bare_value(place())
        }
    })
}

fn float(text: &str) -> Option<Kind> {
    let is_word = text.ends_with("inf") || text.ends_with("nan");
    if is_word { text.parse().ok().map(Kind::Float) } else { reading::float(text) }
}

/// Our own date-times take all of ISO 8601, so TOML's narrower forms are checked first.
fn date_time(text: &str) -> Result<Kind, Option<toml_datetime::DatetimeParseError>> {
    text.parse::<toml_datetime::Datetime>()?;
    text.parse::<DateTime>().map(Kind::from).map_err(|_| None)
}

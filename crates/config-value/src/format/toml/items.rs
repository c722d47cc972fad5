//! From TOML text to a flat, well-formed list of headers, keys, scalars and brackets.

use std::borrow::Cow;

use diag::{Diagnostic, Limits, Source, TextRange, syntax};
use toml_parser::decoder::{Encoding, ScalarKind};
use toml_parser::parser::{EventReceiver, ValidateWhitespace, parse_document};
use toml_parser::{ErrorSink, ParseError, Raw, Span};

use crate::format::diagnostics::toml as diagnostics;

pub(super) enum Item<'a> {
    /// `[`, before the parts of a table's name.
    TableHeader,
    /// `[[`, before the parts of an array's name.
    ElementHeader,
    /// One part of a dotted key or of a header.
    Key(Cow<'a, str>),
    /// With quotes, escapes, `_` and the prefix of a radix taken out.
    Scalar(ScalarKind, Cow<'a, str>),
    Array,
    InlineTable,
    /// The end of a header, array or inline table.
    Close,
}

/// Fails with the first syntax error, since the parser's later ones mostly follow from it.
pub(super) fn items(
    source: &Source,
    limits: Limits,
) -> Result<Vec<(Item<'_>, TextRange)>, Diagnostic> {
    let input = toml_parser::Source::new(source.text());
    let tokens = input.lex().into_vec();
    let mut collector =
        Collector { source, items: Vec::new(), levels_left: limits.depth(), too_deep: None };
    let mut first_error: Option<ParseError> = None;
    parse_document(&tokens, &mut ValidateWhitespace::new(&mut collector, input), &mut first_error);
    match (collector.too_deep, first_error) {
        (Some(bracket), _) => Err(syntax::too_deep(source.span(bracket), limits)),
        (None, Some(error)) => Err(diagnostics::syntax(source, &error)),
        (None, None) => Ok(collector.items),
    }
}

struct Collector<'a> {
    source: &'a Source,
    items: Vec<(Item<'a>, TextRange)>,
    levels_left: usize,
    too_deep: Option<TextRange>,
}

impl<'a> Collector<'a> {
    fn push(&mut self, item: Item<'a>, span: Span) {
        self.items.push((item, TextRange::new(span.start(), span.end())));
    }

    fn raw(&self, span: Span, encoding: Option<Encoding>) -> Raw<'a> {
        Raw::new_unchecked(self.source.slice(span.start()..span.end()), encoding, span)
    }

    /// Says whether the parser may go one level down. Otherwise it skips without recursing.
    fn open(&mut self, item: Item<'a>, span: Span) -> bool {
        match self.levels_left.checked_sub(1) {
            Some(left) => self.levels_left = left,
            None => _ = self.too_deep.get_or_insert(TextRange::new(span.start(), span.end())),
        }
        self.push(item, span);
        self.too_deep.is_none()
    }

    fn close(&mut self, span: Span) {
        self.levels_left = self.levels_left.saturating_add(1);
        self.push(Item::Close, span);
    }
}

impl EventReceiver for Collector<'_> {
    fn std_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.push(Item::TableHeader, span);
    }

    fn std_table_close(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.push(Item::Close, span);
    }

    fn array_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.push(Item::ElementHeader, span);
    }

    fn array_table_close(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.push(Item::Close, span);
    }

    fn inline_table_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.open(Item::InlineTable, span)
    }

    fn inline_table_close(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.close(span);
    }

    fn array_open(&mut self, span: Span, _: &mut dyn ErrorSink) -> bool {
        self.open(Item::Array, span)
    }

    fn array_close(&mut self, span: Span, _: &mut dyn ErrorSink) {
        self.close(span);
    }

    fn simple_key(&mut self, span: Span, encoding: Option<Encoding>, errors: &mut dyn ErrorSink) {
        let mut name = Cow::Borrowed("");
        self.raw(span, encoding).decode_key(&mut name, errors);
        self.push(Item::Key(name), span);
    }

    fn scalar(&mut self, span: Span, encoding: Option<Encoding>, errors: &mut dyn ErrorSink) {
        let mut text = Cow::Borrowed("");
        let kind = self.raw(span, encoding).decode_scalar(&mut text, errors);
        self.push(Item::Scalar(kind, text), span);
    }
}

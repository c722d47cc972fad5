//! From JSON text to a value.
//!
//! The tokens are `jsonc-parser`'s. Its tree is not used, because building values straight from the
//! tokens saves a copy and puts the depth limit in the caller's hands.

use diag::{Diagnostic, Limits, Report, Source, TextRange, syntax};
use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

use crate::format::diagnostics::json as diagnostics;
use crate::format::reading;
use crate::{Key, Kind, Table, Value};

/// The scanner takes JSON5 unless told otherwise.
const STRICT: ScannerOptions = ScannerOptions {
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

pub(crate) fn read(
    source: &Source,
    limits: Limits,
    report: &mut Report,
) -> Result<Value, Diagnostic> {
    let scanner = Scanner::new(source.text(), &STRICT);
    let mut reader = Reader { source, limits, report, scanner, open: Vec::new() };
    let first = reader.next(&["a value"])?;
    let mut root = reader.value(first, &["a value"])?;
    let end = ["the end of the file"];
    if reader.scan(&end)?.is_some() {
        return Err(reader.expected(&end));
    }
    if root.as_table().is_some() {
        root.set_span(source.span(0..0));
    }
    Ok(root)
}

struct Reader<'a> {
    source: &'a Source,
    limits: Limits,
    report: &'a mut Report,
    scanner: Scanner<'a>,
    /// The brackets around the current token.
    open: Vec<TextRange>,
}

impl<'a> Reader<'a> {
    fn value(&mut self, first: Token<'a>, wanted: &[&str]) -> Result<Value, Diagnostic> {
        let start = self.range();
        let kind = match first {
            Token::OpenBrace => self.nested(Self::table)?,
            Token::OpenBracket => self.nested(Self::array)?,
            Token::String(text) => Kind::String(text.into()),
            Token::Number(digits) => self.number(digits)?,
            Token::Boolean(truth) => Kind::Bool(truth),
            Token::Null => Kind::Null,
            _ => return Err(self.expected(wanted)),
        };
        Ok(Value::new(kind, self.source.span(start.cover(self.range()))))
    }

    fn nested(
        &mut self,
        inside: fn(&mut Self) -> Result<Kind, Diagnostic>,
    ) -> Result<Kind, Diagnostic> {
        if self.open.len() >= self.limits.depth() {
            return Err(syntax::too_deep(self.source.span(self.range()), self.limits));
        }
        self.open.push(self.range());
        let kind = inside(self)?;
        self.open.pop();
        Ok(kind)
    }

    fn table(&mut self) -> Result<Kind, Diagnostic> {
        let mut table = Table::new();
        loop {
            let wanted = ["a key", "`}`"];
            let key = match self.next(&wanted)? {
                Token::CloseBrace => break,
                Token::String(name) => Key::new(name, self.source.span(self.range())),
                _ => return Err(self.expected(&wanted)),
            };
            if self.next(&["`:`"])? != Token::Colon {
                return Err(self.expected(&["`:`"]));
            }
            let first = self.next(&["a value"])?;
            let value = self.value(first, &["a value"])?;
            if let Some((first, second)) = reading::insert_new(&mut table, key, value) {
                self.report.push(diagnostics::duplicate_key(&first, &second));
            }
            if self.closes(&Token::CloseBrace, &["`,`", "`}`"])? {
                break;
            }
        }
        Ok(Kind::Table(table))
    }

    fn array(&mut self) -> Result<Kind, Diagnostic> {
        let mut elements = Vec::new();
        loop {
            let wanted = ["a value", "`]`"];
            match self.next(&wanted)? {
                Token::CloseBracket => break,
                first => elements.push(self.value(first, &wanted)?),
            }
            if self.closes(&Token::CloseBracket, &["`,`", "`]`"])? {
                break;
            }
        }
        Ok(Kind::Array(elements))
    }

    /// Reads a comma or the closing bracket, and says whether it was the bracket.
    fn closes(&mut self, closer: &Token<'a>, wanted: &[&str]) -> Result<bool, Diagnostic> {
        match self.next(wanted)? {
            Token::Comma => Ok(false),
            token if token == *closer => Ok(true),
            _ => Err(self.expected(wanted)),
        }
    }

    fn number(&mut self, digits: &str) -> Result<Kind, Diagnostic> {
        // The scanner would split `007` or `1.2.3` into several tokens.
        let range = self.range();
        let rest = self.source.slice(range.end()..self.source.text().len()).bytes();
        let tail = rest.take_while(|&byte| byte.is_ascii_alphanumeric() || b"._".contains(&byte));
        if let tail @ 1.. = tail.count() {
            return Err(diagnostics::bad_number(
                self.source.span(range.start()..range.end() + tail),
            ));
        }
        let is_float = digits.contains(['.', 'e', 'E']);
        let number = if is_float { reading::float(digits) } else { reading::integer(digits, 10) };
        if number.is_none() {
            self.report.push(diagnostics::number_out_of_range(self.source.span(range)));
        }
        Ok(number.unwrap_or_default())
    }

    fn next(&mut self, wanted: &[&str]) -> Result<Token<'a>, Diagnostic> {
        self.scan(wanted)?.ok_or_else(|| match self.open.last() {
            Some(&opener) => diagnostics::unclosed(self.source, opener),
            None => self.expected(wanted),
        })
    }

    /// The next token that is no comment.
    fn scan(&mut self, wanted: &[&str]) -> Result<Option<Token<'a>>, Diagnostic> {
        loop {
            let previous_end = self.scanner.token_end();
            let token = self.scanner.scan();
            self.check_gap(TextRange::new(previous_end, self.scanner.token_start()))?;
            let token = token.map_err(|error| {
                diagnostics::bad_token(self.source, &error).unwrap_or_else(|| self.expected(wanted))
            })?;
            match token {
                Some(Token::CommentLine(_) | Token::CommentBlock(_)) => {}
                Some(Token::String(_)) => return self.check_text().map(|()| token),
                _ => return Ok(token),
            }
        }
    }

    /// The scanner skips all of Unicode's white space, which other JSON readers refuse.
    fn check_gap(&self, gap: TextRange) -> Result<(), Diagnostic> {
        let rest = self.source.slice(gap).trim_start_matches([' ', '\n', '\r', '\t']);
        if rest.is_empty() {
            return Ok(());
        }
        Err(diagnostics::foreign_space(
            self.source,
            TextRange::new(gap.end() - rest.len(), gap.end()),
        ))
    }

    /// The scanner lets a text run over line ends, which would hide a forgotten quote.
    fn check_text(&self) -> Result<(), Diagnostic> {
        let range = self.range();
        match self.source.slice(range).bytes().enumerate().find(|&(_, byte)| byte < b' ') {
            None => Ok(()),
            Some((_, b'\n' | b'\r')) => Err(diagnostics::unclosed_text(self.source, range)),
            Some((offset, control)) => {
                let at = range.start() + offset;
                Err(diagnostics::raw_control(self.source.span(at..at + 1), control.into()))
            }
        }
    }

    fn range(&self) -> TextRange {
        TextRange::new(self.scanner.token_start(), self.scanner.token_end())
    }

    fn expected(&self, wanted: &[&str]) -> Diagnostic {
        diagnostics::expected(self.source, self.scanner.token_start(), wanted)
    }
}

//! The grammar's markers for what is missing or out of place, as diagnostics.

use diag::{Diagnostic, Span, TextRange};

use super::{Builder, Pair, Rule, TokenKind, diagnostics};

impl Builder<'_> {
    /// Reports `pair` if it marks a syntax error.
    pub(super) fn marker(&mut self, pair: &Pair<'_>) {
        let offset = pair.as_span().start();
        let wanted: &[&str] = match pair.as_rule() {
            Rule::no_semicolon => return self.missing_semicolon(offset),
            Rule::stray => return self.unexpected(pair, &["`config`"]),
            Rule::junk => return self.fail(self.expected(offset, &["`;`"])),
            Rule::rule_junk => return self.fail(self.expected(offset, &["an operator", "`;`"])),
            Rule::no_argument => &["a number", "a string"],
            Rule::no_arrow => &["`=>`"],
            Rule::no_close_bracket => &["`]`"],
            Rule::no_close_paren => &["`)`"],
            Rule::no_colon => &["`:`", "`=`"],
            Rule::no_index => &["an index"],
            Rule::no_key => &["a key"],
            Rule::no_literal => &["a literal", "a list of literals"],
            Rule::no_name => &["a name"],
            Rule::no_open_brace => &["`{`"],
            Rule::no_operand => &["a key", "a value"],
            Rule::no_pattern => &["a pattern in quotes"],
            Rule::no_type => &["a type"],
            Rule::no_with => &["`with`"],
            _ => return,
        };
        self.missing(offset, wanted);
    }

    /// Reports that the statement does not go on at `offset` as it must.
    pub(super) fn missing(&mut self, offset: usize, wanted: &[&str]) {
        let error = self.expected(offset, wanted);
        // What starts a later line is most likely the next statement, and not at fault.
        let end = self.token_before(offset).map_or(offset, |token| token.range.end());
        let gap = self.source.slice(end..error.span().range().start());
        let ends_line = gap.contains(['\n', '\r']) && error.help().is_none();
        self.fail(if ends_line { error.at(self.source.span(end..end)) } else { error });
    }

    fn expected(&self, offset: usize, wanted: &[&str]) -> Diagnostic {
        let previous = self.token_before(offset);
        let after = previous
            .filter(|token| {
                matches!(token.kind, TokenKind::Word | TokenKind::Symbol | TokenKind::Annotation)
            })
            .map(|token| self.source.slice(token.range));
        let next =
            self.tokens().get(self.tokens().partition_point(|token| token.range.start() < offset));
        let offset = next.map_or(offset, |token| token.range.start());
        diagnostics::expected(self.source, offset, wanted, after)
    }

    /// Reports text that cannot start a statement.
    pub(super) fn unexpected(&mut self, pair: &Pair<'_>, wanted: &[&str]) {
        self.fail(diagnostics::expected(self.source, pair.as_span().start(), wanted, None));
    }

    fn missing_semicolon(&mut self, offset: usize) {
        let rest = &self.source.text()[offset..];
        // At the end of the file, the error is the missing `}`.
        if self.is_broken || rest.is_empty() {
            return;
        }
        let end = self.token_before(offset).map_or(offset, |token| token.range.end());
        let place = self.source.span(end..end);
        self.report.push(if rest.starts_with('}') {
            diagnostics::semicolon_before_brace(place)
        } else {
            diagnostics::missing_semicolon(place)
        });
    }

    /// Reports a block without its `}`, unless an unclosed string took the rest of it.
    pub(super) fn unclosed(&mut self, block: TextRange) {
        let is_swallowed = self.report.iter().last().is_some_and(|last| {
            diagnostics::is_unclosed_text(last)
                && self.may_have_swallowed_brace(last.span().range().start())
        });
        if !is_swallowed {
            let suspect = self.misaligned.take().map(|suspect| self.opening_brace(suspect));
            self.report.push(diagnostics::unclosed_block(self.opening_brace(block), suspect));
        }
    }

    /// Notes the first block whose `}` stands further left than its first line: it may be
    /// another's.
    pub(super) fn closed(&mut self, block: TextRange) {
        let text = self.source.text();
        let before_closer = text[..block.end() - 1].trim_end_matches([' ', '\t']);
        if self.misaligned.is_none() && before_closer.ends_with(['\n', '\r']) {
            let line_start = text[..block.start()].rfind(['\n', '\r']).map_or(0, |end| end + 1);
            let indent =
                text[line_start..].bytes().take_while(|byte| b" \t".contains(byte)).count();
            self.misaligned = (block.end() - 1 - before_closer.len() < indent).then_some(block);
        }
    }

    fn opening_brace(&self, block: TextRange) -> Span {
        let brace = block.start() + self.source.slice(block).find('{').unwrap_or(0);
        self.source.span(brace..brace + 1)
    }

    fn may_have_swallowed_brace(&self, text_start: usize) -> bool {
        self.token_before(text_start + 1)
            .is_some_and(|token| self.source.slice(token.range).contains('}'))
    }
}

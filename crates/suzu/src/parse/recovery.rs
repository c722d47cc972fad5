//! Reporting the grammar's recovery tokens, one diagnostic for each mistake.

use diag::{Diagnostic, TextRange};

use super::{Builder, Pair, Rule, is_closed, range_of};
use crate::diagnostics::syntax as errors;

impl<'a> Builder<'a> {
    /// Reports a syntax error, unless it follows from the one before it.
    pub(super) fn fault(&mut self, error: Diagnostic) {
        let offset = error.span().range().start();
        if !self.follows_error(offset) {
            self.errors.push(error);
        }
        self.last_error = Some(offset);
    }

    fn follows_error(&self, offset: usize) -> bool {
        self.last_error.is_some_and(|last| !self.source.slice(last..offset).contains(['\n', '\r']))
    }

    /// Reports text that stands where one of `wanted` should.
    pub(super) fn junk(&mut self, range: TextRange, wanted: &[&str]) {
        self.skipped.push(range);
        self.fault(errors::unexpected(self.source, range.start(), wanted, None));
    }

    /// Gives the pair back, unless it marks something absent, which it then reports.
    pub(super) fn present(&mut self, pair: Pair<'a>) -> Option<Pair<'a>> {
        let wanted = match pair.as_rule() {
            Rule::missing => "a value",
            Rule::no_brace => "`{`",
            Rule::no_colon => "`:`",
            Rule::no_comma => "`,`",
            Rule::no_member => "a name or `{`",
            Rule::no_name => "a name",
            Rule::late_body => return self.late_body(&pair),
            _ => return Some(pair),
        };
        let (before, rest) = self.source.text().split_at(pair.as_span().start());
        let offset = self.source.text().len() - rest.trim_start_matches([' ', '\t']).len();
        self.fault(errors::unexpected(self.source, offset, &[wanted], last_symbol(before)));
        None
    }

    fn late_body(&mut self, body: &Pair<'a>) -> Option<Pair<'a>> {
        let range = range_of(body);
        self.skipped.push(range);
        self.fault(errors::brace_on_next_line(self.source.span(range.start()..range.start())));
        None
    }

    /// Reports the bracket at the start of `range`, unless an error inside it is the reason.
    pub(super) fn unclosed(&mut self, range: TextRange) {
        if !self.is_open_within(range) && !self.follows_error(range.end()) {
            let bracket = self.source.span(range.start()..range.start() + 1);
            self.errors.push(errors::unclosed_bracket(bracket, self.source.slice(range)));
        }
        self.skipped.push(range);
        self.left_open = Some(range.start());
        self.last_error = Some(range.end());
    }

    fn is_open_within(&self, range: TextRange) -> bool {
        self.left_open.is_some_and(|start| start > range.start())
    }

    /// Reads the members, fields or names between braces, and says whether all were understood.
    pub(super) fn entries<T>(
        &mut self,
        pair: Pair<'a>,
        wanted: &str,
        entry: impl Fn(&mut Self, Pair<'a>) -> Option<T>,
        spoil: impl Fn(&mut T),
    ) -> (Vec<T>, bool) {
        let (range, errors_before) = (range_of(&pair), self.errors.len());
        let parts = pair.into_inner();
        let closed = is_closed(&parts);
        let mut is_whole = closed;
        let mut entries = Vec::with_capacity(parts.len());
        for part in parts {
            match part.as_rule() {
                Rule::close_brace => {}
                Rule::junk => {
                    self.junk(range_of(&part), &["`,`", "`}`", "a line end"]);
                    entries.last_mut().map(&spoil);
                    is_whole = false;
                }
                Rule::stray => {
                    self.junk(range_of(&part), &[wanted]);
                    is_whole = false;
                }
                _ => {
                    self.last_error = None;
                    entries.extend(entry(self, part));
                }
            }
        }
        if !closed {
            self.unclosed_entries(range, errors_before);
        }
        (entries, is_whole)
    }

    /// Without their `}`, entries run on into the statements below, whose errors mean nothing.
    fn unclosed_entries(&mut self, range: TextRange, errors_before: usize) {
        if self.is_open_within(range) {
            self.errors.truncate(errors_before + 1);
        } else {
            self.errors.truncate(errors_before);
            self.last_error = None;
        }
        self.unclosed(range);
    }
}

/// The operator that ends `text`, if one does.
fn last_symbol(text: &str) -> Option<&'static str> {
    const SYMBOLS: [&str; 22] = [
        "|=|", "||", "&&", "==", "!=", "<=", ">=", "<", ">", "=", "+", "-", "*", "/", "%", "!",
        ":", ".", "@", "(", "[", ";",
    ];
    let text = text.trim_end_matches([' ', '\t']);
    SYMBOLS.into_iter().find(|symbol| text.ends_with(symbol))
}

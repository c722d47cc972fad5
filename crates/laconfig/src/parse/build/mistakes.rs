//! Recognises syntax errors, so that each mistake is reported once and in its author's terms.

use std::borrow::Cow;

use diag::syntax::lookalike_help;
use diag::{Diagnostic, Report, Severity, Source, Span, TextRange};
use foldhash::HashSet;

use crate::diagnostics::syntax;
use crate::eval::reference;
use crate::parse::scan::{Entry, Form, Token};
use crate::parse::strings;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(super) struct Mistakes<'a> {
    source: &'a Source,
    pub report: Report,
    /// The end of the line of the last error. More errors on that line are its echoes.
    quiet_until: usize,
    /// Whether no sound entry has followed an unclosed string, whose text may still be going on.
    in_broken_string: bool,
    /// Whether an error has hidden or misplaced a brace, so that counting them proves nothing.
    braces_unreliable: bool,
    /// The name and value of the last entry, if it was an attribute.
    last_attribute: Option<(Token, Token)>,
    /// The name of the first section whose `}` lines up with a section further out.
    outdented: Option<TextRange>,
}

impl<'a> Mistakes<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            report: source.warnings(),
            quiet_until: 0,
            in_broken_string: false,
            braces_unreliable: false,
            last_attribute: None,
            outdented: None,
        }
    }

    pub fn into_report(self) -> Report {
        // An error about a look-alike character makes the warning about the same one redundant.
        let errors: HashSet<Span> =
            self.report.errors().map(|error| error.span().clone()).collect();
        let is_news = |found: &Diagnostic| found.is_error() || !errors.contains(found.span());
        self.report.into_iter().filter(is_news).collect()
    }

    #[inline]
    pub fn check_entry(&mut self, entry: &Entry) {
        if self.is_sound(entry) {
            self.in_broken_string = false;
            self.check_lookalikes(entry);
            self.check_split_reference(entry);
        } else {
            self.broken_entry(entry);
        }
        self.last_attribute = entry.name.zip(entry.value).filter(|_| entry.open.is_none());
    }

    #[inline]
    fn is_sound(&self, entry: &Entry) -> bool {
        entry.name.is_some_and(|name| name.form != Form::Unclosed && !name.is_null(self.source))
            && entry.value.map_or(entry.open.is_some() && !entry.lacks_value, |value| {
                value.form != Form::Unclosed
            })
    }

    #[cold]
    fn broken_entry(&mut self, entry: &Entry) {
        let unclosed = [entry.name, entry.value]
            .into_iter()
            .flatten()
            .find(|token| token.form == Form::Unclosed);
        let is_echo = self.in_broken_string && (entry.value.is_none() || unclosed.is_none());
        if !is_echo && entry.start >= self.quiet_until {
            let error = match (unclosed, self.lookalike_cause(entry), entry.name) {
                (Some(string), ..) => self.unclosed_string(string),
                (_, Some(error), _) => error,
                (.., Some(name)) => self.incomplete(name, entry),
                (.., None) => self.nameless(entry),
            };
            self.error(error);
        }
        if unclosed.is_some() {
            self.in_broken_string = true;
            self.braces_unreliable = true;
        }
    }

    fn unclosed_string(&self, string: Token) -> Diagnostic {
        let written = self.source.slice(string.range);
        let is_verbatim = written.starts_with('$');
        let opening = self.span_at(string.range.start(), 1 + usize::from(is_verbatim));
        if is_verbatim {
            syntax::unclosed_verbatim(opening)
        } else {
            syntax::unclosed_string(opening, written)
        }
    }

    /// The error for an entry that a curly quote or a no-break space has broken.
    fn lookalike_cause(&self, entry: &Entry) -> Option<Diagnostic> {
        let value_before = self.attribute_on_line_of(entry).map(|(_, value)| value);
        let mut words = value_before.into_iter().chain(entry.name);
        let (place, character) = words.find_map(|word| self.lookalike(word))?;
        Some(syntax::lookalike(place, character).with_severity(Severity::Error))
    }

    fn incomplete(&self, name: Token, entry: &Entry) -> Diagnostic {
        let place = self.source.span(name.range);
        match self.attribute_on_line_of(entry) {
            _ if name.is_null(self.source) => syntax::null_as_name(place),
            _ if entry.lacks_value => self.missing_value(name),
            // The word may be the second half of a password, so the message must not quote it.
            Some((attribute, _)) => syntax::text_after_value(place, &self.text(attribute)),
            None if self.continues_value(name) => syntax::brace_in_value(place),
            None => syntax::bare_name(place, &self.text(name)),
        }
    }

    /// Whether a word is the `cd` of `key=ab{cd` or `key=ab}cd`.
    fn continues_value(&self, word: Token) -> bool {
        let before = self.source.slice(0..word.range.start());
        let mut runs = before.rsplit([' ', '\t', '\n', '\r']);
        let run = runs.next().unwrap_or_default();
        run.ends_with(['{', '}'])
            && (run.contains('=') || runs.next().is_some_and(|earlier| earlier.ends_with('=')))
    }

    fn missing_value(&self, name: Token) -> Diagnostic {
        let after = self.source.slice(name.range.end()..self.source.text().len());
        syntax::missing_value(self.source.span(name.range), &self.text(name), after)
    }

    fn nameless(&self, entry: &Entry) -> Diagnostic {
        let place = self.span_at(entry.start, 1);
        match self.attribute_on_line_of(entry) {
            // In `a=⏎b=1`, the name `b` has been taken for the value of `a`.
            Some((name, value)) if !self.on_one_line(name.range.end(), value.range.start()) => {
                self.missing_value(name)
            }
            Some((name, _)) => syntax::equals_in_value(place, &self.text(name)),
            None => syntax::missing_name(place),
        }
    }

    /// The attribute that ends just before `entry`, on the same line.
    fn attribute_on_line_of(&self, entry: &Entry) -> Option<(Token, Token)> {
        self.last_attribute.filter(|(_, value)| self.on_one_line(value.range.end(), entry.start))
    }

    /// Warns about a word that is legal, but looks as if it were quoted or had a space around it.
    #[inline]
    fn check_lookalikes(&mut self, entry: &Entry) {
        let is_plain = |token: &Token| token.form != Form::Word || self.has_ascii_ends(token.range);
        if entry.name.as_ref().is_none_or(is_plain) && entry.value.as_ref().is_none_or(is_plain) {
            return;
        }
        let mut words = entry.name.into_iter().chain(entry.value);
        if let Some((place, character)) = words.find_map(|word| self.lookalike(word)) {
            self.report.push(syntax::lookalike(place, character));
        }
    }

    #[inline]
    fn has_ascii_ends(&self, range: TextRange) -> bool {
        let bytes = self.source.text().as_bytes();
        (bytes[range.start()] | bytes[range.end() - 1]).is_ascii()
    }

    /// A curly quote or the like at either end of an unquoted word, or a no-break space in it.
    fn lookalike(&self, token: Token) -> Option<(Span, char)> {
        let word = Some(self.source.slice(token.range)).filter(|_| token.form == Form::Word)?;
        let (offset, character) = word.char_indices().find(|&(offset, character)| {
            let is_at_end = offset == 0 || offset + character.len_utf8() == word.len();
            (is_at_end || character.is_whitespace()) && lookalike_help(character).is_some()
        })?;
        Some((self.span_at(token.range.start() + offset, character.len_utf8()), character))
    }

    /// Warns about `a=$(~A::as-int dflt=1)`, which is legal but makes two attributes.
    #[inline]
    fn check_split_reference(&mut self, entry: &Entry) {
        if let Some((_, value)) = self.last_attribute
            && value.range.end() + 1 == entry.start
            && self.on_one_line(value.range.end(), entry.start)
            && value.form == Form::Word
            && reference::ends_open(self.source.slice(value.range))
        {
            self.report.push(syntax::unquoted_reference(self.source.span(value.range)));
        }
    }

    /// Warns if a comment is really the rest of an unquoted URL.
    pub fn check_comment(&mut self, comment: TextRange) {
        let Some(scheme) = self.source.slice(0..comment.start()).strip_suffix(':') else { return };
        // The scheme may be a reference, as in `$(/$scheme)://host`.
        let is_scheme = scheme.ends_with(|last: char| last.is_alphanumeric() || last == ')');
        if is_scheme && self.source.slice(comment).starts_with("//") {
            self.report.push(syntax::unquoted_url(self.source.span(comment)));
        }
    }

    pub fn unclosed_comment(&mut self, comment: TextRange) {
        self.fatal(syntax::unclosed_comment(self.span_at(comment.start(), 2)));
    }

    /// The text starts with `entry`, which is no section, or has no entries at all.
    pub fn no_root(&mut self, entry: Option<&Entry>) {
        match entry {
            // A broken first entry is reported as such, and may well be meant as the root.
            Some(entry) if !self.is_sound(entry) => self.braces_unreliable = true,
            Some(entry) => self.fatal(syntax::missing_root(self.name_span(entry))),
            None if self.braces_unreliable => {}
            None => self.error(syntax::empty_file(self.span_at(0, 0))),
        }
    }

    pub fn after_root(&mut self, entry: &Entry, root_close: TextRange) {
        self.brace_error(syntax::text_after_root(
            self.name_span(entry),
            self.source.span(root_close),
        ));
    }

    pub fn unmatched_close(&mut self, brace: TextRange) {
        self.brace_error(syntax::unmatched_brace(self.source.span(brace)));
    }

    pub fn unclosed_section(&mut self, name: &str, brace: TextRange) {
        let suspect = self.outdented.map(|range| self.source.span(range));
        self.brace_error(syntax::unclosed_section(self.source.span(brace), name, suspect));
    }

    /// Remembers the likeliest place for a missing brace, in case one turns out to be missing.
    #[inline]
    pub fn note_close(&mut self, name: TextRange, brace: TextRange) {
        self.last_attribute = None;
        if self.outdented.is_none()
            && let Some(brace_indent) = self.indent_before(brace.start())
            && self.indent_before(name.start()).is_some_and(|indent| indent > brace_indent)
        {
            self.outdented = Some(name);
        }
    }

    /// The number of blanks before `offset`, if nothing else precedes it on its line.
    fn indent_before(&self, offset: usize) -> Option<usize> {
        let before = &self.source.text().as_bytes()[..offset];
        let last = before.iter().rposition(|byte| !matches!(byte, b' ' | b'\t'))?;
        matches!(before[last], b'\n' | b'\r').then(|| offset - last - 1)
    }

    /// Reports an error after which the braces cannot be expected to pair up.
    pub fn fatal(&mut self, error: Diagnostic) {
        self.braces_unreliable = true;
        self.report.push(error);
    }

    fn brace_error(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.braces_unreliable, true) {
            self.error(error);
        }
    }

    fn error(&mut self, error: Diagnostic) {
        let offset = error.span().range().start();
        let rest = self.source.slice(offset..self.source.text().len());
        self.quiet_until = offset + rest.find(LINE_ENDS).unwrap_or(rest.len());
        self.report.push(error);
    }

    fn on_one_line(&self, start: usize, end: usize) -> bool {
        !self.source.slice(start..end).contains(LINE_ENDS)
    }

    fn text(&self, token: Token) -> Cow<'a, str> {
        strings::text_of(self.source, token, &mut Report::new())
    }

    fn name_span(&self, entry: &Entry) -> Span {
        entry.name.map_or_else(|| self.span_at(entry.start, 1), |name| self.source.span(name.range))
    }

    fn span_at(&self, offset: usize, length: usize) -> Span {
        self.source.span(offset..offset + length)
    }
}

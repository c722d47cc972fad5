//! Runs the grammar, and hands on what it matched as plain data.

use std::ops::ControlFlow;

use diag::{Source, TextRange};
use pest::Parser as _;

#[derive(pest_derive::Parser)]
#[grammar = "grammar.pest"]
struct Grammar;

/// A piece of a file. A comment inside or just after an entry comes before that entry.
#[derive(Clone, Copy)]
pub(crate) enum Item {
    Entry(Entry),
    Close(TextRange),
    /// A comment or a directive.
    Comment(TextRange),
    UnclosedComment(TextRange),
}

/// `name`, `=value` and `{`, of which broken text may lack any.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub start: usize,
    pub name: Option<Token>,
    pub value: Option<Token>,
    /// Whether there is an `=` with no value after it.
    pub lacks_value: bool,
    pub open: Option<TextRange>,
}

/// A name or a value, with its quotes.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub form: Form,
    pub range: TextRange,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Word,
    Quoted,
    Verbatim,
    /// A string that lacks its closing quote.
    Unclosed,
}

impl Token {
    /// Whether this is the keyword `null`.
    #[inline]
    pub fn is_null(self, source: &Source) -> bool {
        self.range.len() == 4 && source.slice(self.range) == "null"
    }
}

/// Gives each item of `text` to `visit`, until that breaks.
///
/// The grammar matches every text, so this fails only if pest runs out of stack, or past a call
/// limit that the host program has set. The error is the offset at which it stopped.
pub(crate) fn scan(text: &str, visit: impl FnMut(Item) -> ControlFlow<()>) -> Result<(), usize> {
    let mut assembler =
        Assembler { text, visit, entry: None, token_start: 0, expects_value: false };
    let mut offset = 0;
    let mut rule = Rule::prologue;
    while offset < text.len() {
        let base = offset;
        for token in Grammar::parse(rule, &text[base..]).map_err(|_| base)?.tokens() {
            let flow = match token {
                pest::Token::Start { rule, pos } => assembler.start(rule, base + pos.pos()),
                pest::Token::End { rule, pos } => {
                    offset = base + pos.pos();
                    assembler.end(rule, offset)
                }
            };
            if flow.is_break() {
                return Ok(());
            }
        }
        rule = Rule::batch;
    }
    let _ = assembler.finish_entry();
    Ok(())
}

/// Gathers pest's tokens into items.
struct Assembler<'a, V> {
    text: &'a str,
    visit: V,
    /// The latest entry, which a `{` may yet make a section.
    entry: Option<Entry>,
    token_start: usize,
    expects_value: bool,
}

impl<V: FnMut(Item) -> ControlFlow<()>> Assembler<'_, V> {
    #[inline]
    fn start(&mut self, rule: Rule, offset: usize) -> ControlFlow<()> {
        self.token_start = offset;
        match rule {
            Rule::any_item => self.expects_value = false,
            Rule::stray => self.begin_entry(None)?,
            _ => {}
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn end(&mut self, rule: Rule, offset: usize) -> ControlFlow<()> {
        let range = TextRange::new(self.token_start, offset);
        match rule {
            Rule::usual_item => self.usual_item(range),
            Rule::word => self.add(Token { form: Form::Word, range }),
            Rule::quoted => self.add(Token { form: Form::Quoted, range }),
            Rule::verbatim => self.add(Token { form: Form::Verbatim, range }),
            Rule::unclosed => self.add(Token { form: Form::Unclosed, range }),
            Rule::no_value => {
                self.current_entry().lacks_value = true;
                ControlFlow::Continue(())
            }
            Rule::open => {
                self.current_entry().open = Some(range);
                self.finish_entry()
            }
            Rule::close => {
                self.finish_entry()?;
                (self.visit)(Item::Close(range))
            }
            Rule::comment | Rule::directive => (self.visit)(Item::Comment(range)),
            Rule::unclosed_comment => (self.visit)(Item::UnclosedComment(range)),
            _ => ControlFlow::Continue(()),
        }
    }

    /// Takes apart `}`, a line comment, `name {` or `name=value`, with any blanks before and within.
    #[inline]
    fn usual_item(&mut self, range: TextRange) -> ControlFlow<()> {
        let item = self.text.as_bytes().get(range.start()..range.end()).unwrap_or_default();
        let item = item.trim_ascii_start();
        // The place of a part of the item, given what is left from there on.
        let place = |rest: &[u8], length| {
            let start = range.end() - rest.len();
            TextRange::new(start, start + length)
        };
        if item.starts_with(b"/") {
            return (self.visit)(Item::Comment(place(item, item.len())));
        }
        self.finish_entry()?;
        let Some(length) = item.iter().position(|byte| matches!(byte, 0..=b' ' | b'=' | b'{'))
        else {
            return (self.visit)(Item::Close(place(item, 1)));
        };
        let name = Token { form: Form::Word, range: place(item, length) };
        let entry = Entry { start: name.range.start(), name: Some(name), ..Entry::default() };
        match item[length..].trim_ascii_start() {
            [b'=', value @ ..] => {
                let value = value.trim_ascii_start();
                let form =
                    if matches!(value, [b'"' | b'\'', ..]) { Form::Quoted } else { Form::Word };
                let value = Some(Token { form, range: place(value, value.len()) });
                self.entry = Some(Entry { value, ..entry });
                ControlFlow::Continue(())
            }
            brace => (self.visit)(Item::Entry(Entry { open: Some(place(brace, 1)), ..entry })),
        }
    }

    #[inline]
    fn add(&mut self, token: Token) -> ControlFlow<()> {
        if !self.expects_value {
            return self.begin_entry(Some(token));
        }
        self.current_entry().value = Some(token);
        ControlFlow::Continue(())
    }

    #[inline]
    fn begin_entry(&mut self, name: Option<Token>) -> ControlFlow<()> {
        self.finish_entry()?;
        self.current_entry().name = name;
        self.expects_value = true;
        ControlFlow::Continue(())
    }

    #[inline]
    fn current_entry(&mut self) -> &mut Entry {
        self.entry.get_or_insert(Entry { start: self.token_start, ..Entry::default() })
    }

    #[inline]
    fn finish_entry(&mut self) -> ControlFlow<()> {
        self.entry
            .take()
            .map_or(ControlFlow::Continue(()), |entry| (self.visit)(Item::Entry(entry)))
    }
}

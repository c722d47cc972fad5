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
    let mut assembler = Assembler { visit, entry: None, token_start: 0, expects_value: false };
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
struct Assembler<V> {
    visit: V,
    /// The latest entry, which a `{` may yet make a section.
    entry: Option<Entry>,
    token_start: usize,
    expects_value: bool,
}

impl<V: FnMut(Item) -> ControlFlow<()>> Assembler<V> {
    #[inline]
    fn start(&mut self, rule: Rule, offset: usize) -> ControlFlow<()> {
        self.token_start = offset;
        match rule {
            Rule::usual_item | Rule::any_item => self.expects_value = false,
            Rule::stray => self.begin_entry(None)?,
            _ => {}
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn end(&mut self, rule: Rule, offset: usize) -> ControlFlow<()> {
        let range = TextRange::new(self.token_start, offset);
        match rule {
            Rule::word | Rule::plain_name | Rule::plain_word => {
                self.add(Token { form: Form::Word, range })
            }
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

//! Pairs the braces and builds the tree, going on after mistakes.

mod mistakes;

use std::borrow::Cow;
use std::ops::ControlFlow;

use diag::syntax::{check_source, too_deep};
use diag::{Limits, Report, Source, TextRange};

use self::mistakes::Mistakes;
use super::scan::{Entry, Form, Item, Token, scan};
use super::strings;
use crate::ast::{Content, Document, FileId, Kind, NodeId, Word};
use crate::diagnostics::syntax;

/// The name of the root that rootless text gets, as in Azos.
const SUPPLIED_ROOT: &str = "azos";

/// Whether the text holds its own root section.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Root {
    Written,
    Supplied,
}

/// As much of a file as made sense. The document always has a root.
pub(crate) struct Recovered {
    pub document: Document,
    pub report: Report,
}

pub(crate) fn recover(source: &Source, limits: Limits, root: Root) -> Recovered {
    let mut builder = Builder::new(source, limits, root);
    if let Err(error) = check_source(source, limits) {
        builder.mistakes.fatal(error);
    } else if let Err(offset) = scan(source.text(), |item| builder.add(item)) {
        builder.mistakes.fatal(syntax::parser_stopped(source.span(offset..offset)));
    }
    builder.finish()
}

struct Builder<'a> {
    source: &'a Source,
    limits: Limits,
    document: Document,
    mistakes: Mistakes<'a>,
    state: State,
    open: Vec<OpenSection>,
    /// The children of all the open sections, so that each list is allocated once, at its size.
    attributes: Vec<NodeId>,
    sections: Vec<NodeId>,
}

/// Where the builder is, with respect to the root.
#[derive(Clone, Copy)]
enum State {
    Before,
    Inside,
    /// The root has no braces of its own, so only the end of the text closes it.
    InsideSupplied,
    /// The root was closed by the brace here.
    After(TextRange),
}

struct OpenSection {
    id: NodeId,
    brace: TextRange,
    first_attribute: usize,
    first_section: usize,
}

impl<'a> Builder<'a> {
    fn new(source: &'a Source, limits: Limits, root: Root) -> Self {
        let mut builder = Self {
            source,
            limits,
            document: Document::default(),
            mistakes: Mistakes::new(source),
            state: State::Before,
            open: Vec::new(),
            attributes: Vec::new(),
            sections: Vec::new(),
        };
        builder.document.add_file(source.clone(), None);
        if root == Root::Supplied {
            builder.supply_root();
        }
        builder
    }

    fn add(&mut self, item: Item) -> ControlFlow<()> {
        match item {
            Item::Entry(entry) => return self.add_entry(&entry),
            Item::Close(brace) => self.add_close(brace),
            Item::Comment(range) => self.mistakes.check_comment(range),
            Item::UnclosedComment(range) => self.mistakes.unclosed_comment(range),
        }
        ControlFlow::Continue(())
    }

    fn add_entry(&mut self, entry: &Entry) -> ControlFlow<()> {
        if self.open.is_empty() {
            self.enter_root(entry);
        }
        self.mistakes.check_entry(entry);

        let name = match entry.name {
            Some(token) => self.word(token),
            None => null_at(TextRange::new(entry.start, entry.start)),
        };
        let value = match entry.value {
            Some(token) if token.is_null(self.source) => null_at(token.range),
            Some(token) => self.word(token),
            None => name.to_null(),
        };
        if let Some(brace) = entry.open {
            if self.open.len() >= self.limits.depth() {
                self.mistakes.fatal(too_deep(self.source.span(brace), self.limits));
                return ControlFlow::Break(());
            }
            self.open_section(name, value, brace);
        } else if entry.name.is_some() && (entry.value.is_some() || entry.lacks_value) {
            self.attributes.push(self.document.add_node(Kind::Attribute, name, value));
        }
        ControlFlow::Continue(())
    }

    /// Deals with an entry that is in no section, which only the root may be.
    fn enter_root(&mut self, entry: &Entry) {
        match self.state {
            State::After(brace) => {
                self.mistakes.after_root(entry, brace);
                self.reopen_root();
            }
            _ if entry.open.is_some() => self.state = State::Inside,
            _ => {
                self.mistakes.no_root(Some(entry));
                self.supply_root();
            }
        }
    }

    fn add_close(&mut self, brace: TextRange) {
        match (self.state, self.open.as_slice()) {
            (State::InsideSupplied, [_]) | (_, []) => self.mistakes.unmatched_close(brace),
            (_, [.., innermost]) => {
                self.mistakes.note_close(self.document[innermost.id].name.range, brace);
                self.close_section();
                if self.open.is_empty() {
                    self.state = State::After(brace);
                }
            }
        }
    }

    fn finish(mut self) -> Recovered {
        match (self.state, self.open.as_slice()) {
            (State::Before, _) => {
                self.mistakes.no_root(None);
                self.supply_root();
            }
            (State::InsideSupplied, [_]) | (_, []) => {}
            (_, [.., innermost]) => {
                self.mistakes.unclosed_section(self.document.name(innermost.id), innermost.brace);
            }
        }
        while !self.open.is_empty() {
            self.close_section();
        }
        if self.document.is_empty() {
            self.supply_root();
        }
        Recovered { document: self.document, report: self.mistakes.into_report() }
    }

    fn supply_root(&mut self) {
        let content = Content::Decoded(self.document.add_text(SUPPLIED_ROOT));
        let name = Word { content, ..null_at(TextRange::default()) };
        self.open_section(name, name.to_null(), TextRange::default());
        self.state = State::InsideSupplied;
    }

    /// Lets what follows the root join it, so that an editor still knows about it.
    fn reopen_root(&mut self) {
        self.attributes = self.document.take_children(NodeId::ROOT, Kind::Attribute);
        self.sections = self.document.take_children(NodeId::ROOT, Kind::Section);
        let brace = TextRange::default();
        self.open.push(OpenSection {
            id: NodeId::ROOT,
            brace,
            first_attribute: 0,
            first_section: 0,
        });
        self.state = State::InsideSupplied;
    }

    fn open_section(&mut self, name: Word, value: Word, brace: TextRange) {
        let id = self.document.add_node(Kind::Section, name, value);
        self.sections.push(id);
        let (first_attribute, first_section) = (self.attributes.len(), self.sections.len());
        self.open.push(OpenSection { id, brace, first_attribute, first_section });
    }

    fn close_section(&mut self) {
        let Some(section) = self.open.pop() else { return };
        let attributes = take_from(&mut self.attributes, section.first_attribute);
        self.document.set_children(section.id, Kind::Attribute, attributes);
        let sections = take_from(&mut self.sections, section.first_section);
        self.document.set_children(section.id, Kind::Section, sections);
    }

    #[inline]
    fn word(&mut self, token: Token) -> Word {
        let (opening, closing) = strings::marks(self.source, token);
        let mut content = Content::Written { opening, closing };
        if matches!(token.form, Form::Quoted | Form::Verbatim)
            && let Cow::Owned(text) =
                strings::text_of(self.source, token, &mut self.mistakes.report)
        {
            content = Content::Decoded(self.document.add_text(text));
        }
        Word { file: FileId::FIRST, range: token.range, content }
    }
}

/// Unlike `split_off`, this never gives away the stack's own allocation.
fn take_from(stack: &mut Vec<NodeId>, first: usize) -> Vec<NodeId> {
    let taken = stack[first..].to_vec();
    stack.truncate(first);
    taken
}

fn null_at(range: TextRange) -> Word {
    Word { file: FileId::FIRST, range, content: Content::Null }
}

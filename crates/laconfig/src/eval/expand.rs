//! Replacing references by the text that they stand for.
//!
//! A value that needs another waits on a stack of our own, so a chain of references can be as long
//! as the file.

use std::mem;
use std::ops::Range;

use config_value::{Text, loose};
use diag::{Diagnostic, Span};
use foldhash::HashMap;

use super::macros::Macro;
use super::navigate::{Navigator, Queries, Stop};
use super::path::range_of;
use super::reference::{self, PLAIN_TEXT_PREFIX, Reference, Target};
use super::run::{Failed, Run};
use crate::ast::{Content, Document, NodeId};
use crate::diagnostics::references::{self, Site};
use crate::diagnostics::values;

/// What one attempt at a reference counts for, besides its text. Without this, includes could
/// repeat a long chain of empty values without end.
const STEP_COST: usize = 64;
const SEPARATORS: [char; 2] = ['/', '\\'];

/// The expanded text of the values that hold references.
#[derive(Clone, Default)]
pub(crate) struct Expansions {
    done: HashMap<NodeId, Text>,
    /// Whether references count as plain text, as in a raw tree.
    is_off: bool,
}

impl Expansions {
    pub fn off() -> Self {
        Self { is_off: true, ..Self::default() }
    }

    pub fn is_off(&self) -> bool {
        self.is_off
    }

    /// A node's expanded value, or `None` if it has yet to be expanded.
    #[inline]
    pub fn text<'a>(&'a self, document: &'a Document, id: NodeId) -> Option<&'a str> {
        let written = document.written_value(id);
        let is_final = self.is_off || matches!(document[id].value.content, Content::Final(_));
        if is_final || !reference::may_expand(written) {
            Some(written)
        } else {
            self.done.get(&id).map(Text::as_str)
        }
    }
}

/// Expands values of a document that does not change meanwhile.
pub(crate) struct Expander<'a, 'c> {
    document: &'a Document,
    run: &'a mut Run<'c>,
    expansions: Expansions,
    queries: Queries,
    unfinished: HashMap<NodeId, Unfinished>,
    /// The values that wait, each for the next.
    waiting: Vec<Frame>,
}

#[derive(Clone, Copy)]
enum Unfinished {
    /// At this position in `waiting`.
    Waiting(usize),
    Failed,
}

/// A value that is partly expanded.
struct Frame {
    id: NodeId,
    /// The part of the written value that is still to be read.
    rest: Range<usize>,
    result: String,
    /// The node that the next reference leads to, if that has been found already.
    target: Option<NodeId>,
    has_failed: bool,
}

/// Why a reference gives no text.
enum Interruption {
    Needs(NodeId),
    Failed,
}

impl From<Failed> for Interruption {
    fn from(Failed: Failed) -> Self {
        Self::Failed
    }
}

impl<'a, 'c> Expander<'a, 'c> {
    pub fn new(document: &'a Document, run: &'a mut Run<'c>) -> Self {
        let (expansions, queries, unfinished, waiting) = Default::default();
        Self { document, run, expansions, queries, unfinished, waiting }
    }

    pub fn finish(self) -> Expansions {
        self.expansions
    }

    pub fn document(&self) -> &'a Document {
        self.document
    }

    pub fn run(&mut self) -> &mut Run<'c> {
        self.run
    }

    /// An attribute's expanded value as a boolean.
    pub fn flag(&mut self, id: NodeId) -> Result<bool, Failed> {
        let truth = loose::bool(self.text(id)?);
        truth.map_err(|mismatch| self.run.fail(values::mismatch(mismatch, self.document, id)))
    }

    /// A node's expanded value, which is empty for null.
    pub fn text(&mut self, id: NodeId) -> Result<&str, Failed> {
        self.expand(id)?;
        self.expansions.text(self.document, id).ok_or(Failed)
    }

    /// Expands every value in a section, going on after a failure to find the others too.
    pub fn expand_within(&mut self, section: NodeId) -> Result<(), Failed> {
        let mut outcome = Ok(());
        for id in self.document.nodes_within(section) {
            if self.expand(id).is_err() {
                self.run.check_budget()?;
                outcome = Err(Failed);
            }
        }
        outcome
    }

    /// The node at a path from the root. Finding none is an error.
    pub fn require(&mut self, path: &str) -> Result<NodeId, Failed> {
        let place = Span::named(self.document.first_source().name());
        match self.navigate(NodeId::ROOT, path)? {
            Ok(id) => Ok(id),
            Err(stop) => {
                let error = references::failed_path(
                    &stop,
                    path,
                    place,
                    self.document,
                    &mut self.run.suggester,
                );
                Err(self.run.fail(error))
            }
        }
    }

    /// Follows a path, expanding whatever it needs on the way.
    pub fn navigate<'p>(
        &mut self,
        start: NodeId,
        path: &'p str,
    ) -> Result<Result<NodeId, Stop<'p>>, Failed> {
        loop {
            match self.try_path(start, path)? {
                Err(Stop::Needs(id)) => self.expand(id)?,
                end => return Ok(end),
            }
        }
    }

    #[inline]
    pub fn expand(&mut self, id: NodeId) -> Result<(), Failed> {
        if self.expansions.text(self.document, id).is_some() {
            Ok(())
        } else {
            self.expand_chain(id)
        }
    }

    fn expand_chain(&mut self, id: NodeId) -> Result<(), Failed> {
        if !self.unfinished.contains_key(&id) {
            self.begin(id);
        }
        while let Some(mut frame) = self.waiting.pop() {
            match self.advance(&mut frame) {
                Some(needed) => {
                    self.waiting.push(frame);
                    self.begin(needed);
                }
                None if frame.has_failed => {
                    self.unfinished.insert(frame.id, Unfinished::Failed);
                }
                None => {
                    self.unfinished.remove(&frame.id);
                    self.expansions.done.insert(frame.id, frame.result.into());
                }
            }
        }
        if self.unfinished.contains_key(&id) { Err(Failed) } else { Ok(()) }
    }

    fn begin(&mut self, id: NodeId) {
        let written = self.document.written_value(id);
        let (rest, result) = match written.strip_prefix(PLAIN_TEXT_PREFIX) {
            Some(plain) => (0..0, plain.to_owned()),
            None => (0..written.len(), String::new()),
        };
        self.unfinished.insert(id, Unfinished::Waiting(self.waiting.len()));
        self.waiting.push(Frame { id, rest, result, target: None, has_failed: false });
    }

    /// Reads on to the end of a value, or until it needs the node that this gives.
    fn advance(&mut self, frame: &mut Frame) -> Option<NodeId> {
        let written = self.document.written_value(frame.id);
        while let Some(reference) = reference::find(&written[..frame.rest.end], frame.rest.start) {
            frame.result.push_str(&written[frame.rest.start..reference.range.start]);
            frame.rest.start = reference.range.start;
            let outcome = self.resolve(frame, &reference);
            if let Err(Interruption::Needs(needed)) = outcome {
                match self.unfinished.get(&needed) {
                    None => return Some(needed),
                    Some(&Unfinished::Waiting(position)) => {
                        self.report_cycle(frame.id, &reference, position)
                    }
                    Some(Unfinished::Failed) => {}
                }
            }
            (frame.rest.start, frame.target) = (reference.range.end, None);
            match outcome {
                Ok(text) if reference.joins_path => frame.join(&text, written),
                Ok(text) => frame.result.push_str(&text),
                Err(_) => frame.has_failed = true,
            }
        }
        frame.result.push_str(&written[frame.rest.clone()]);
        None
    }

    fn resolve(
        &mut self,
        frame: &mut Frame,
        reference: &Reference<'_>,
    ) -> Result<Text, Interruption> {
        let site = Site::new(self.document, frame.id, reference);
        self.run.spend(STEP_COST, || site.span())?;
        let call = Macro::of(reference, site).map_err(|error| self.run.fail(error))?;
        let has_default = call.as_ref().is_some_and(Macro::has_default);
        let mut text = match reference.target {
            Target::Nothing => Text::default(),
            Target::Path(path) => self.node_text(frame, path, site, has_default)?,
            Target::Variable { name, required } => {
                self.variable(name, required, site, has_default)?.into()
            }
        };
        self.run.spend(text.len(), || site.span())?;
        if let Some(call) = call {
            text = call.apply(&text, site, self.run)?.into();
        }
        Ok(text)
    }

    fn node_text(
        &mut self,
        frame: &mut Frame,
        path: &str,
        site: Site<'_>,
        has_default: bool,
    ) -> Result<Text, Interruption> {
        let document = self.document;
        let end = match frame.target {
            Some(id) => Ok(id),
            None => self.try_path(document.current_section(frame.id), path)?,
        };
        let stop = match end {
            Ok(id) => {
                frame.target = Some(id);
                let text = self.expansions.text(document, id);
                return text.map(Text::from).ok_or(Interruption::Needs(id));
            }
            Err(Stop::Needs(id)) => return Err(Interruption::Needs(id)),
            Err(Stop::Nothing(_)) if has_default => return Ok(Text::default()),
            Err(stop) => stop,
        };
        let fault = references::failed_reference(&stop, path, site, &mut self.run.suggester);
        self.carry_on(fault)?;
        Ok(Text::default())
    }

    fn variable(
        &mut self,
        name: &str,
        required: bool,
        site: Site<'_>,
        has_default: bool,
    ) -> Result<String, Failed> {
        let fault = match self.run.context.variable(name).map(|value| value.into_string()) {
            Some(Ok(text)) if required && text.trim().is_empty() => {
                references::required_variable(site, name, true)
            }
            Some(Ok(text)) => return Ok(text),
            Some(Err(_)) => references::variable_not_unicode(site, name),
            None if required => references::required_variable(site, name, false),
            None if has_default => return Ok(String::new()),
            None => references::unset_variable(site, name),
        };
        self.carry_on(fault).map(|()| String::new())
    }

    /// Reports a fault, and fails unless it is only a warning.
    fn carry_on(&mut self, fault: Diagnostic) -> Result<(), Failed> {
        if fault.is_error() { Err(self.run.fail(fault)) } else { self.run.tell(fault) }
    }

    fn try_path<'p>(
        &mut self,
        start: NodeId,
        path: &'p str,
    ) -> Result<Result<NodeId, Stop<'p>>, Failed> {
        let Self { document, expansions, queries, .. } = self;
        let end = Navigator { document, expansions, queries }.follow(start, path);
        let cost = path.len() + STEP_COST * mem::take(&mut self.queries.work);
        self.run.spend(cost, || self.document.name_span(start))?;
        Ok(end)
    }

    /// `holder` needs the value at `position` in `waiting`, which in the end needs `holder`.
    fn report_cycle(&mut self, holder: NodeId, reference: &Reference<'_>, position: usize) {
        let others = self.waiting.get(position..).unwrap_or_default().iter().map(|frame| frame.id);
        self.run.fail(references::cycle(Site::new(self.document, holder, reference), others));
    }
}

impl Frame {
    /// Joins the result so far, `value` and the rest of `written` as the parts of a file path.
    fn join(&mut self, value: &str, written: &str) {
        self.result.truncate(self.result.trim_end().len());
        self.result.drain(..self.result.len() - self.result.trim_start().len());
        let value = self.joint(value.trim());
        self.result.push_str(value);
        let rest = self.joint(written[self.rest.clone()].trim());
        self.rest = range_of(rest, written).unwrap_or_default();
    }

    /// Puts one `/` between the result and `part` if neither is empty, and gives what follows it.
    fn joint<'t>(&mut self, part: &'t str) -> &'t str {
        if self.result.is_empty() || part.is_empty() {
            return part;
        }
        if self.result.ends_with(SEPARATORS) {
            self.result.pop();
        }
        self.result.push('/');
        part.strip_prefix(SEPARATORS).unwrap_or(part)
    }
}

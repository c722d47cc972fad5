//! From YAML text to a flat, well-formed list of nodes that is known to stay within the limits.
//!
//! Aliases are measured here, before any is copied, so a file that would explode costs nothing.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use diag::syntax::{self, Budget};
use diag::{Diagnostic, Limits, Source, TextRange};
use granit_parser::{ErrorKind, Event, Parser, ScalarStyle, ScanError, Tag};

use crate::Value;
use crate::format::diagnostics::yaml as diagnostics;

pub(super) struct Stream<'a> {
    pub(super) items: Vec<Item<'a>>,
    /// The anchors that some alias names.
    pub(super) aliased: HashSet<usize>,
}

pub(super) struct Item<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) range: TextRange,
    /// The parser's number for the node's anchor, or 0.
    pub(super) anchor: usize,
    pub(super) tag: Option<Box<(Tag, TextRange)>>,
}

pub(super) enum Shape<'a> {
    /// The start of a document, whose root comes next.
    Document,
    Plain(Cow<'a, str>),
    /// A quoted or block scalar.
    Text(Cow<'a, str>),
    Alias(usize),
    Sequence,
    Mapping,
    /// The end of a sequence or mapping.
    Close,
}

pub(super) fn items(source: &Source, limits: Limits) -> Result<Stream<'_>, Diagnostic> {
    let options = granit_parser::options! {
        emit_comments: false,
        emit_unresolved_aliases: true,
        flow_nesting_limit: limits.depth(),
        block_nesting_limit: limits.depth(),
    };
    let mut gauge = Gauge::new(source, limits);
    let mut items = Vec::new();
    for event in Parser::new_from_str_with_options(source.text(), options) {
        let (event, span) = event.map_err(|error| fatal(source, limits, &error))?;
        let range = range_of(&event, &span);
        let tag_range = span.tag_span().and_then(|tag| tag.byte_range()).map_or(range, Into::into);
        let tag = event.tag().map(|tag| Box::new((tag.clone(), tag_range)));
        let anchor = event.anchor_id().unwrap_or_default();
        let shape = match event {
            Event::DocumentStart { .. } => Shape::Document,
            Event::Scalar { style: ScalarStyle::Plain { implicit: true, .. }, .. } => {
                Shape::Plain("".into())
            }
            Event::Scalar { value, style: ScalarStyle::Plain { .. }, .. } => Shape::Plain(value),
            Event::Scalar { value, .. } => Shape::Text(value),
            Event::Alias { anchor_id, .. } => Shape::Alias(anchor_id),
            Event::UnresolvedAlias { .. } => {
                return Err(diagnostics::unknown_anchor(source.span(range)));
            }
            Event::SequenceStart { .. } => Shape::Sequence,
            Event::MappingStart { .. } => Shape::Mapping,
            Event::SequenceEnd { .. } | Event::MappingEnd { .. } => Shape::Close,
            _ => continue,
        };
        let item = Item { shape, range, anchor, tag };
        gauge.measure(&item)?;
        items.push(item);
    }
    Ok(Stream { items, aliased: gauge.aliased })
}

/// The parser's span of a block scalar leaves out its `|` or `>`.
fn range_of(event: &Event, span: &granit_parser::Span) -> TextRange {
    let range = TextRange::from(span.byte_range().unwrap_or_default());
    let header =
        event.scalar().and_then(|(_, style)| style.block_syntax()?.header_byte_range(span));
    header.map_or(range, |header| range.cover(header.into()))
}

fn fatal(source: &Source, limits: Limits, error: &ScanError) -> Diagnostic {
    let offset = error.marker().byte_offset().unwrap_or_default();
    match error.kind() {
        ErrorKind::RecursionLimitExceeded => syntax::too_deep(source.span(offset..offset), limits),
        kind => diagnostics::syntax(source, offset, kind),
    }
}

/// The size of a node once its aliases are expanded.
#[derive(Clone, Copy)]
struct Extent {
    bytes: usize,
    levels: usize,
}

struct Gauge<'a> {
    source: &'a Source,
    limits: Limits,
    budget: Budget,
    /// The unfinished collections, each with its anchor.
    open: Vec<(usize, Extent)>,
    anchors: HashMap<usize, Extent>,
    aliased: HashSet<usize>,
}

impl<'a> Gauge<'a> {
    /// What a node costs besides its text, whether it is a key or a value.
    const NODE: usize = size_of::<Value>();

    fn new(source: &'a Source, limits: Limits) -> Self {
        let (open, anchors, aliased) = Default::default();
        Self { source, limits, budget: Budget::new(limits), open, anchors, aliased }
    }

    fn measure(&mut self, item: &Item) -> Result<(), Diagnostic> {
        let place = || self.source.span(item.range);
        let (anchor, extent) = match &item.shape {
            Shape::Document => return Ok(()),
            Shape::Plain(text) | Shape::Text(text) => {
                (item.anchor, Extent { bytes: Self::NODE + text.len(), levels: 0 })
            }
            Shape::Alias(target) => {
                let extent = self.anchors.get(target).copied();
                let extent = extent.ok_or_else(|| diagnostics::circular_alias(place()))?;
                self.budget.spend(extent.bytes, place)?;
                self.aliased.insert(*target);
                self.check_depth(extent.levels, item)?;
                (0, extent)
            }
            Shape::Sequence | Shape::Mapping => {
                self.open.push((item.anchor, Extent { bytes: Self::NODE, levels: 1 }));
                return self.check_depth(0, item);
            }
            Shape::Close => match self.open.pop() {
                Some(collection) => collection,
                None => return Ok(()),
            },
        };
        if anchor != 0 {
            self.anchors.insert(anchor, extent);
        }
        if let Some((_, parent)) = self.open.last_mut() {
            parent.bytes = parent.bytes.saturating_add(extent.bytes);
            parent.levels = parent.levels.max(extent.levels + 1);
        }
        Ok(())
    }

    fn check_depth(&self, further_levels: usize, item: &Item) -> Result<(), Diagnostic> {
        if self.open.len() + further_levels > self.limits.depth() {
            return Err(syntax::too_deep(self.source.span(item.range), self.limits));
        }
        Ok(())
    }
}

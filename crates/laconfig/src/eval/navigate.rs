//! Following a path through a document.

use config_value::Text;
use diag::syntax::Suggester;
use foldhash::HashMap;

use super::Expansions;
use super::path::{self, Alternative, Blank, Malformed, Query, Step};
use crate::ast::{Document, Kind, NodeId, fold, same_name};

/// Why a path gives no node.
pub(crate) enum Stop<'p> {
    /// No alternative finds one.
    Nothing(Option<Miss<'p>>),
    /// This alternative is marked `!`, and finds none.
    Required(&'p str, Option<Miss<'p>>),
    Malformed(Malformed),
    /// The path cannot be followed until this node's value is expanded.
    Needs(NodeId),
}

/// A step that named a child which is not there.
#[derive(Clone, Copy)]
pub(crate) struct Miss<'p> {
    section: NodeId,
    kind: Kind,
    /// A slice of the path.
    name: &'p str,
}

/// What the queries so far have seen, so that many queries read each section only once.
#[derive(Default)]
pub(crate) struct Queries {
    scans: HashMap<(NodeId, Text, Option<Text>), Scan>,
    /// How many sections have been read since this was last reset.
    pub work: usize,
}

/// A query reads no further than its match, because expanding a later value might be an error.
#[derive(Default)]
struct Scan {
    read: usize,
    first_with: HashMap<Text, NodeId>,
}

pub(crate) struct Navigator<'a> {
    pub document: &'a Document,
    pub expansions: &'a Expansions,
    pub queries: &'a mut Queries,
}

impl<'a> Navigator<'a> {
    /// The node that `path` leads to from the section `start`.
    pub fn follow<'p>(&mut self, start: NodeId, path: &'p str) -> Result<NodeId, Stop<'p>> {
        let mut first_miss = None;
        for alternative in path::alternatives(path) {
            match self.follow_steps(start, &alternative) {
                Ok(id) if self.is_skipped(id, alternative.skip_blank)? => {}
                Err(Stop::Nothing(miss)) if alternative.required => {
                    return Err(Stop::Required(alternative.text, miss));
                }
                Err(Stop::Nothing(miss)) => first_miss = first_miss.or(miss),
                end => return end,
            }
        }
        Err(Stop::Nothing(first_miss))
    }

    fn follow_steps<'p>(
        &mut self,
        start: NodeId,
        alternative: &Alternative<'p>,
    ) -> Result<NodeId, Stop<'p>> {
        let document = self.document;
        let mut here = if alternative.from_root { document.root_of(start) } else { start };
        for step in alternative.steps() {
            let next = match step.map_err(Stop::Malformed)? {
                Step::Parent => document[here].parent,
                _ if document.kind(here) == Kind::Attribute => {
                    return Err(Stop::Malformed(Malformed::StepAfterAttribute));
                }
                Step::Named(kind, name) => {
                    let miss = Stop::Nothing(Some(Miss { section: here, kind, name }));
                    Some(document.named(here, kind, name).next().ok_or(miss)?)
                }
                Step::At(kind, position) => {
                    position.and_then(|at| document.children(here, kind).get(at).copied())
                }
                Step::Query(query) => self.query(here, query)?,
            };
            here = next.ok_or(Stop::Nothing(None))?;
        }
        Ok(here)
    }

    fn query(
        &mut self,
        section: NodeId,
        query: Query<'_>,
    ) -> Result<Option<NodeId>, Stop<'static>> {
        let Self { document, expansions, queries } = self;
        let key = (section, fold(query.name), query.attribute.map(fold));
        let scan = queries.scans.entry(key).or_default();
        let wanted = fold(query.text);
        let candidates = document.candidates(section, Kind::Section, query.name);
        while !scan.first_with.contains_key(&wanted) {
            let Some(&candidate) = candidates.get(scan.read) else { break };
            let compared =
                query.attribute.map_or(Some(candidate), |name| document.attribute(candidate, name));
            if let Some(id) = compared.filter(|_| same_name(document.name(candidate), query.name)) {
                let text = expansions.text(document, id).ok_or(Stop::Needs(id))?;
                scan.first_with.entry(fold(text)).or_insert(candidate);
            }
            scan.read += 1;
            queries.work += 1;
        }
        Ok(scan.first_with.get(&wanted).copied())
    }

    fn is_skipped(&self, id: NodeId, skip_blank: Option<Blank>) -> Result<bool, Stop<'static>> {
        let text = match skip_blank {
            None => return Ok(false),
            Some(Blank::AsWritten) => self.document.written_value(id),
            Some(Blank::Expanded) => {
                self.expansions.text(self.document, id).ok_or(Stop::Needs(id))?
            }
        };
        Ok(text.trim_start().is_empty())
    }
}

impl Miss<'_> {
    /// The path with this step mended, if a child has a name like it. The commonest slip is an
    /// attribute without its `$`.
    pub fn mend(
        self,
        path: &str,
        document: &Document,
        suggester: &mut Suggester,
    ) -> Option<String> {
        let Self { section, kind, name } = self;
        let of_other_kind =
            Kind::BOTH.into_iter().find_map(|kind| document.named(section, kind, name).next());
        let step = match of_other_kind {
            Some(id) => format!("{}{name}", document.kind(id).prefix()),
            None => {
                let names = document.children(section, kind).iter().map(|&id| document.name(id));
                format!("{}{}", kind.prefix(), suggester.nearest(name, names)?)
            }
        };
        let place = path::range_of(name, path)?;
        let before = path.get(..place.start.checked_sub(kind.prefix().len())?)?;
        Some(format!("{before}{step}{}", path.get(place.end..)?))
    }
}

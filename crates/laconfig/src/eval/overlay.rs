//! Laying one section over another.

use config_value::Text;
use foldhash::{HashMap, HashSet};

use super::expand::Expander;
use super::run::{Failed, Run};
use crate::ast::{Document, Kind, NodeId, fold, same_name};
use crate::diagnostics::layers;

const CLEAR: &str = "_clear";
const DELETE: &str = "_delete";
/// What comparing one section counts for, so that repeated merges into a long list are bounded.
const MATCH_COST: usize = 64;

/// Lays the root of a later file over the document's root.
pub(super) fn lay_root_over(
    document: &mut Document,
    upper: NodeId,
    run: &mut Run<'_>,
) -> Result<(), Failed> {
    if !same_name(document.name(NodeId::ROOT), document.name(upper)) {
        return Err(run.fail(layers::root_mismatch(document, upper)));
    }
    lay_over(document, NodeId::ROOT, upper, None, run)
}

/// Lays `upper`, which is in no section and is used up, over `base`.
///
/// While includes have yet to run, `include` is their name. Two of them never match, because
/// merging them would lose what one of them names.
pub(super) fn lay_over(
    document: &mut Document,
    base: NodeId,
    upper: NodeId,
    include: Option<&str>,
    run: &mut Run<'_>,
) -> Result<(), Failed> {
    let mut overlay = Overlay { document, run, include, has_failed: false };
    let fate = overlay.section(base, upper)?;
    let has_failed = overlay.has_failed;
    match fate {
        Fate::Deleted(marker) if document[base].parent.is_none() => {
            return Err(run.fail(layers::root_deleted(document.name_span(marker))));
        }
        Fate::Deleted(_) => document.replace_section(base, &[]),
        Fate::Kept => {}
    }
    if has_failed { Err(Failed) } else { Ok(()) }
}

/// What a base section's `_override` attribute allows.
#[derive(Clone, Copy)]
enum Mode {
    All,
    Attributes,
    Sections,
    Replace,
    Stop,
}

const MODES: [(&str, Mode); 6] = [
    ("", Mode::All),
    ("all", Mode::All),
    ("attributes", Mode::Attributes),
    ("sections", Mode::Sections),
    ("replace", Mode::Replace),
    ("stop", Mode::Stop),
];

/// What becomes of a base section.
enum Fate {
    Kept,
    /// By this `_delete` section.
    Deleted(NodeId),
}

/// A section's folded name and `name` attribute.
type Identity = (Text, Text);

struct Overlay<'a, 'c> {
    document: &'a mut Document,
    run: &'a mut Run<'c>,
    include: Option<&'a str>,
    /// Whether some section failed. The others go on, so that one run reports them all.
    has_failed: bool,
}

impl Overlay<'_, '_> {
    fn section(&mut self, base: NodeId, upper: NodeId) -> Result<Fate, Failed> {
        match self.mode(base, upper)? {
            Mode::All => {
                if let Some(marker) = self.document.section(upper, DELETE) {
                    return Ok(Fate::Deleted(marker));
                }
                self.attributes(base, upper)?;
                self.sections(base, upper)?;
                self.document.node_mut(base).value = self.document[upper].value;
            }
            Mode::Attributes => self.attributes(base, upper)?,
            Mode::Sections => self.sections(base, upper)?,
            Mode::Replace => self.replace(base, upper),
            Mode::Stop => {}
        }
        Ok(Fate::Kept)
    }

    fn mode(&mut self, base: NodeId, upper: NodeId) -> Result<Mode, Failed> {
        let Some(rule) = self.document.attribute(base, "_override") else { return Ok(Mode::All) };
        let word = fold(self.peek(|expander| expander.text(rule).map(str::to_owned))?.trim());
        if let Some(&(_, mode)) = MODES.iter().find(|(name, _)| word == *name) {
            return Ok(mode);
        }
        let (place, rule) = (self.document.name_span(upper), self.document.value_span(rule));
        Err(self.run.fail(if word == "fail" {
            layers::override_forbidden(place, &self.document.path_of(base), rule)
        } else {
            layers::unknown_override(rule, &word, MODES.map(|(name, _)| name), place)
        }))
    }

    fn replace(&mut self, base: NodeId, upper: NodeId) {
        self.document.node_mut(base).value = self.document[upper].value;
        for kind in Kind::BOTH {
            self.document.take_children(base, kind);
            // The upper tree stays whole, because its other sections may have names that refer here.
            let children = self.document.children(upper, kind).to_vec();
            let copies = children.into_iter().map(|child| self.document.duplicate(child)).collect();
            self.document.set_children(base, kind, copies);
        }
    }

    fn attributes(&mut self, base: NodeId, upper: NodeId) -> Result<(), Failed> {
        if let Some(clear) = self.document.attribute(upper, CLEAR)
            && Expander::new(self.document, self.run).flag(clear)?
        {
            self.document.take_children(base, Kind::Attribute);
        }
        for attribute in self.without_markers(upper, Kind::Attribute) {
            self.document.set_attribute(
                base,
                self.document[attribute].name,
                self.document[attribute].value,
            );
        }
        Ok(())
    }

    fn sections(&mut self, base: NodeId, upper: NodeId) -> Result<(), Failed> {
        if self.document.section(upper, CLEAR).is_some() {
            self.document.take_children(base, Kind::Section);
        }
        let uppers = self.without_markers(upper, Kind::Section);
        let matches = self.matches(base, &uppers)?;
        let mut deleted = HashSet::default();
        for (upper, matched) in uppers.into_iter().zip(matches) {
            let target = matched
                .filter(|id| !deleted.contains(id))
                .unwrap_or_else(|| self.new_section(base, upper));
            match self.section(target, upper) {
                Ok(Fate::Kept) => {}
                Ok(Fate::Deleted(_)) => {
                    deleted.insert(target);
                }
                Err(Failed) => self.has_failed = true,
            }
            self.run.check_budget()?;
        }
        if !deleted.is_empty() {
            let mut kept = self.document.take_children(base, Kind::Section);
            kept.retain(|id| !deleted.contains(id));
            self.document.set_children(base, Kind::Section, kept);
        }
        Ok(())
    }

    fn new_section(&mut self, parent: NodeId, upper: NodeId) -> NodeId {
        let name = self.document[upper].name;
        let section = self.document.add_node(Kind::Section, name, name.to_null());
        self.document.append(parent, section);
        section
    }

    /// For each of `uppers`, the first section of `base` with the same identity.
    fn matches(&mut self, base: NodeId, uppers: &[NodeId]) -> Result<Vec<Option<NodeId>>, Failed> {
        let (mut compared, include) = (0, self.include);
        let matches = self.peek(|expander| {
            let document = expander.document();
            let mut names_seen = HashSet::default();
            let mut first_with: HashMap<Identity, NodeId> = HashMap::default();
            let match_for = |&upper: &NodeId| {
                let name = document.name(upper);
                if include.is_some_and(|include| same_name(name, include)) {
                    return Ok(None);
                }
                if names_seen.insert(fold(name)) {
                    for section in document.named(base, Kind::Section, name) {
                        compared += 1;
                        first_with.entry(identity(section, expander)?).or_insert(section);
                    }
                }
                if document.section(base, name).is_none() {
                    return Ok(None);
                }
                Ok(first_with.get(&identity(upper, expander)?).copied())
            };
            uppers.iter().map(match_for).collect()
        });
        self.run.spend(compared * MATCH_COST, || self.document.name_span(base))?;
        matches
    }

    fn without_markers(&self, section: NodeId, kind: Kind) -> Vec<NodeId> {
        let children = self.document.children(section, kind).iter().copied();
        children.filter(|&child| !same_name(self.document.name(child), CLEAR)).collect()
    }

    /// Expands values that stay in the tree. Their warnings are dropped: a later file may supply
    /// what is missing now, and the last expansion reports whatever still is.
    fn peek<T>(
        &mut self,
        read: impl FnOnce(&mut Expander<'_, '_>) -> Result<T, Failed>,
    ) -> Result<T, Failed> {
        let earlier = std::mem::take(&mut self.run.report);
        let result = read(&mut Expander::new(self.document, self.run));
        let found = std::mem::replace(&mut self.run.report, earlier);
        self.run.report.extend(found.errors().cloned());
        result
    }
}

fn identity(section: NodeId, expander: &mut Expander<'_, '_>) -> Result<Identity, Failed> {
    let document = expander.document();
    let label = match document.attribute(section, "name") {
        Some(attribute) => fold(expander.text(attribute)?),
        None => Text::default(),
    };
    Ok((fold(document.name(section)), label))
}

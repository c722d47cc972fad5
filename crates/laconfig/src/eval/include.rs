//! Replacing `_include` sections by what they name.

mod files;
mod request;

use diag::syntax::too_deep;

use self::files::Files;
use self::request::{Origin, Request};
use super::expand::Expander;
use super::overlay;
use super::run::{Failed, Run};
use crate::ast::{Content, Document, Kind, NodeId, Word, same_name};

pub(crate) const INCLUDE: &str = "_include";
/// The attribute of a root that gives includes another name.
pub(crate) const RENAME: &str = "process-includes";
/// About what a node takes in memory, in the tree and then as a key with a value.
const NODE_COST: usize = 256;
/// What running one include counts for besides its content, which may be next to nothing.
const INCLUDE_COST: usize = 4096;

pub(super) fn may_have_any(document: &Document) -> bool {
    document.attribute(NodeId::ROOT, RENAME).is_some()
        || !find(document, NodeId::ROOT, INCLUDE).is_empty()
}

/// Runs includes. It keeps the files that it has parsed.
#[derive(Default)]
pub(super) struct Includes {
    files: Files,
}

/// The tree whose includes are being run.
#[derive(Clone, Copy)]
struct Scope<'a> {
    root: NodeId,
    /// The root of the file that loading began with.
    first_root: NodeId,
    /// What an include is called.
    keyword: &'a str,
    /// How many includes led to those that are being run.
    level: usize,
}

impl Includes {
    pub fn run(
        &mut self,
        document: &mut Document,
        root: NodeId,
        run: &mut Run<'_>,
    ) -> Result<(), Failed> {
        self.run_passes(document, Scope { root, first_root: root, keyword: INCLUDE, level: 0 }, run)
    }

    fn run_passes(
        &mut self,
        document: &mut Document,
        scope: Scope<'_>,
        run: &mut Run<'_>,
    ) -> Result<(), Failed> {
        let keyword = keyword(document, scope, run)?;
        let mut scope = Scope { keyword: &keyword, ..scope };
        loop {
            let includes = find(document, scope.root, scope.keyword);
            let Some(&first) = includes.first() else { return Ok(()) };
            scope.level += 1;
            if scope.level > run.limits.depth() {
                return Err(run.fail(too_deep(document.name_span(first), run.limits)));
            }
            let mut outcome = Ok(());
            for include in includes {
                // An override earlier in this pass may have removed it.
                if document.root_of(include) == scope.root {
                    outcome = self.include(document, include, scope, run).and(outcome);
                    run.check_budget()?;
                }
            }
            outcome?;
        }
    }

    fn include(
        &mut self,
        document: &mut Document,
        include: NodeId,
        scope: Scope<'_>,
        run: &mut Run<'_>,
    ) -> Result<(), Failed> {
        run.spend(INCLUDE_COST, || document.name_span(include))?;
        let request = Request::read(document, include, run)?;
        let Some(source) = self.fetch(document, &request, scope, run)? else {
            document.replace_section(include, &[]);
            return Ok(());
        };
        for (attribute, text) in &request.parameters {
            let value = final_word(document, *attribute, text.as_deref());
            document.set_attribute(source, document[*attribute].name, value);
        }
        if request.runs_own_includes {
            document.node_mut(source).parent = None;
            self.run_passes(document, Scope { root: source, ..scope }, run)?;
        }
        place(document, source, &request, scope.keyword, run)
    }

    /// A fresh copy of what the include names, or `None` if the include is to vanish.
    fn fetch(
        &mut self,
        document: &mut Document,
        request: &Request,
        scope: Scope<'_>,
        run: &mut Run<'_>,
    ) -> Result<Option<NodeId>, Failed> {
        let place = || document.name_span(request.include);
        match &request.origin {
            Origin::Nothing => Ok(None),
            Origin::File(file) => {
                let first = document[scope.first_root].name.file;
                let Some(parsed) = self.files.load(document, file, first, run)? else {
                    return Ok(None);
                };
                run.spend(cost(&parsed, NodeId::ROOT), place)?;
                Ok(Some(document.import(&parsed, Some(file.written_in))))
            }
            &Origin::Section(section) => {
                run.spend(cost(document, section), place)?;
                let copy = document.duplicate(section);
                // Until it is placed, its references see what those of the original see.
                document.node_mut(copy).parent = document[section].parent;
                Ok(Some(copy))
            }
        }
    }
}

/// What includes are called in this scope.
fn keyword(document: &Document, scope: Scope<'_>, run: &mut Run<'_>) -> Result<String, Failed> {
    let mut expander = Expander::new(document, run);
    let renamed = document.attribute(scope.root, RENAME).map(|id| expander.text(id)).transpose()?;
    Ok(renamed.map(str::trim).filter(|name| !name.is_empty()).unwrap_or(scope.keyword).to_owned())
}

/// The includes under `root`, in source order.
fn find(document: &Document, root: NodeId, keyword: &str) -> Vec<NodeId> {
    let is_include = |section| section != root && same_name(document.name(section), keyword);
    document
        .walk(root, |section| !is_include(section))
        .filter(|&section| is_include(section))
        .collect()
}

/// Puts the content of `source` where the request wants it.
fn place(
    document: &mut Document,
    mut source: NodeId,
    request: &Request,
    keyword: &str,
    run: &mut Run<'_>,
) -> Result<(), Failed> {
    let include = request.include;
    let Some(enclosing) = document[include].parent else { return Ok(()) };
    if let Some((attribute, name)) = &request.name {
        document.node_mut(source).name = final_word(document, *attribute, Some(name));
        source = wrap(document, source, include);
    }
    if document.ancestry(enclosing).count() + height(document, source) > run.limits.depth() {
        return Err(run.fail(too_deep(document.name_span(include), run.limits)));
    }

    if request.overrides {
        document.replace_section(include, &[]);
        return overlay::lay_over(document, enclosing, source, Some(keyword), run);
    }
    for attribute in document.take_children(source, Kind::Attribute) {
        document.set_attribute(enclosing, document[attribute].name, document[attribute].value);
    }
    let sections = document.take_children(source, Kind::Section);
    document.replace_section(include, &sections);
    Ok(())
}

/// A nameless section that holds just `section`, and stands where that stood.
fn wrap(document: &mut Document, section: NodeId, include: NodeId) -> NodeId {
    let nothing = document[include].name.to_null();
    let wrapper = document.add_node(Kind::Section, nothing, nothing);
    document.node_mut(wrapper).parent = document[section].parent;
    document.append(wrapper, section);
    wrapper
}

/// The expanded `text` of an attribute, as a word that stays as it is.
fn final_word(document: &mut Document, attribute: NodeId, text: Option<&str>) -> Word {
    let content = text.map_or(Content::Null, |text| Content::Final(document.add_text(text)));
    Word { content, ..document[attribute].value }
}

/// How many levels of sections there are inside `section`.
fn height(document: &Document, section: NodeId) -> usize {
    let children = document.children(section, Kind::Section).iter();
    children.map(|&child| 1 + height(document, child)).max().unwrap_or(0)
}

fn cost(document: &Document, section: NodeId) -> usize {
    let nodes = document.nodes_within(section);
    nodes.map(|id| NODE_COST + document.name(id).len() + document.written_value(id).len()).sum()
}

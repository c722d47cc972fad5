//! From checked files to a tree: includes, then overrides, then references.

mod expand;
mod include;
pub(crate) mod macros;
pub(crate) mod navigate;
mod overlay;
pub(crate) mod path;
pub(crate) mod reference;
mod run;

use std::sync::Arc;

use config_value::Value;
use diag::{Diagnostic, Outcome, Report};

use self::expand::Expander;
pub(crate) use self::expand::Expansions;
pub(crate) use self::include::{INCLUDE, RENAME};
use self::run::{Failed, Run};
use crate::ast::{Document, Kind, NodeId, same_name};
use crate::diagnostics::layers;
use crate::{Config, Context, Tree};

/// The section whose conditions are .NET types.
pub(crate) const EXCLUDE: &str = "_exclude";
/// The sections of Azos's scripts, which only its script runner gives a meaning.
const SCRIPT_SECTIONS: [&str; 6] = ["_if", "_else", "_loop", "_set", "_call", "_block"];

impl Config {
    /// Runs the includes, lays the files over each other and expands every reference.
    pub fn evaluate(&self, context: &Context) -> Result<Tree, Report> {
        let mut run = Run::new(context, self);
        let tree = self.assemble(&mut run).and_then(|document| {
            // One search of the whole text is quicker than one of each value.
            if !document.all_text().any(reference::may_expand) {
                return Ok((document, Expansions::off()));
            }
            let mut expander = Expander::new(&document, &mut run);
            expander.expand_within(NodeId::ROOT)?;
            let expansions = expander.finish();
            Ok((document, expansions))
        });
        let Outcome { value: (document, expansions), warnings } = run.finish(tree)?;
        Ok(Tree::new(document, expansions, warnings))
    }

    /// The value at a path, expanding only what the path and that value need. A fault elsewhere,
    /// such as a required variable that is unset, does not get in the way.
    ///
    /// An attribute gives its value, and so does a section that has one. Any other section gives
    /// its content as a table. Finding nothing is an error.
    ///
    /// ```
    /// let config = laconfig::parse("app { token=$(~!TOKEN) db { port=$(/$base)2 } base=543 }")?.check()?;
    /// let port = config.get("/db/$port", &laconfig::Context::isolated())?.value;
    /// assert_eq!(port.as_str(), Some("5432"));
    /// # Ok::<(), laconfig::Report>(())
    /// ```
    pub fn get(&self, path: &str, context: &Context) -> Result<Outcome<Value>, Report> {
        let mut run = Run::new(context, self);
        let value = self.assemble(&mut run).and_then(|document| {
            let mut expander = Expander::new(&document, &mut run);
            let id = expander.require(path)?;
            let is_table = document.kind(id) == Kind::Section && document[id].value.is_null();
            if is_table { expander.expand_within(id) } else { expander.expand(id) }?;
            let expansions = expander.finish();
            let tree = Tree::new(document, expansions, Report::new());
            Ok(if is_table { tree.node(id).to_value() } else { tree.node(id).own_value() })
        });
        run.finish(value)
    }

    /// Lays the files over each other, but runs no includes and leaves references as they are. The
    /// context serves only the attributes that steer the overrides.
    pub fn evaluate_raw(&self, context: &Context) -> Result<Tree, Report> {
        let mut run = Run::new(context, self);
        let mut document = Document::clone(&self.base.document);
        let merged = self.overrides.iter().try_for_each(|layer| {
            let upper = document.import(&layer.document, None);
            overlay::lay_root_over(&mut document, upper, &mut run)
        });
        let warnings = run.finish(merged)?.warnings;
        Ok(Tree::new(Arc::new(document), Expansions::off(), warnings))
    }

    /// The one tree that all the files make, with its references still unexpanded.
    fn assemble(&self, run: &mut Run<'_>) -> Result<Arc<Document>, Failed> {
        let mut shared = Arc::clone(&self.base.document);
        // Most files stand alone, and need no copy to edit.
        if !self.overrides.is_empty() || include::may_have_any(&shared) {
            let document = Arc::make_mut(&mut shared);
            let mut includes = include::Includes::default();
            includes.run(document, NodeId::ROOT, run)?;
            for layer in &self.overrides {
                let upper = document.import(&layer.document, None);
                includes.run(document, upper, run)?;
                overlay::lay_root_over(document, upper, run)?;
            }
        }
        run.report.extend(unsupported_sections(&shared));
        Ok(shared)
    }
}

/// What is to be said about the sections that only Azos's .NET code can act on.
pub(crate) fn unsupported_sections(document: &Document) -> impl Iterator<Item = Diagnostic> {
    document.sections_within(NodeId::ROOT).skip(1).filter_map(|section| {
        let name = Some(document.name(section)).filter(|name| name.starts_with('_'))?;
        if same_name(name, EXCLUDE) {
            return Some(layers::exclude_section(document.name_span(section)));
        }
        let is_script = SCRIPT_SECTIONS.iter().any(|script| same_name(name, script));
        is_script.then(|| layers::script_section(document.name_span(section), name))
    })
}

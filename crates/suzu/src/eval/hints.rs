//! Working out why a name is unknown. Nothing here runs for a sound file.

use diag::syntax::Suggester;
use diag::{Source, TextRange};
use foldhash::{HashMap, HashSet};

use super::Evaluator;
use crate::ast::{ExprKind, File, KEYWORDS, Statement, StatementKind, TYPE_NAMES};
use crate::diagnostics::names::{self as errors, Reason};

pub(super) struct Hints<'a> {
    file: &'a File,
    source: &'a Source,
    suggester: Suggester,
    /// The words in text that was passed over after a syntax error.
    skipped_words: Option<HashSet<&'a str>>,
    definitions: Option<HashMap<&'a str, Definition>>,
}

/// The first statement in the file that defines a name.
#[derive(Clone, Copy)]
struct Definition {
    name: TextRange,
    /// The text in which the name can be used bare, once it is defined.
    reach: TextRange,
    /// The named scope directly around it.
    scope: Option<TextRange>,
}

impl<'a> Hints<'a> {
    pub fn new(file: &'a File, source: &'a Source) -> Self {
        Self {
            file,
            source,
            suggester: Suggester::default(),
            skipped_words: None,
            definitions: None,
        }
    }

    /// A suggestion for an unknown name, if there is one. The outer `None` means that the name may
    /// have been lost to a syntax error, and is not to be reported.
    pub fn nearest<'n>(
        &mut self,
        name: &str,
        known: impl IntoIterator<Item = &'n str>,
    ) -> Option<Option<&'n str>> {
        let words = self.skipped_words.get_or_insert_with(|| {
            let texts = self.file.skipped.iter().map(|range| self.source.slice(*range));
            texts
                .flat_map(|text| {
                    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
                })
                .collect()
        });
        (!name.is_empty() && !words.contains(name)).then(|| self.suggester.nearest(name, known))
    }

    fn definition(&mut self, name: &str) -> Option<Definition> {
        let definitions = self.definitions.get_or_insert_with(|| {
            let mut found = Vec::new();
            gather(
                &self.file.statements,
                TextRange::new(0, self.source.text().len()),
                None,
                &mut found,
            );
            found
                .into_iter()
                .rev()
                .map(|definition| (self.source.slice(definition.name), definition))
                .collect()
        });
        definitions.get(name).copied()
    }
}

fn gather(
    statements: &[Statement],
    reach: TextRange,
    scope: Option<TextRange>,
    found: &mut Vec<Definition>,
) {
    for statement in statements {
        match &statement.kind {
            StatementKind::Define { name, .. } | StatementKind::Schema { name, .. } => {
                found.push(Definition { name: *name, reach, scope });
            }
            StatementKind::Scope { name, body } => {
                found.push(Definition { name: *name, reach, scope });
                gather(&body.statements, body.range, Some(*name), found);
            }
            StatementKind::Enum { name, variants } => {
                found.push(Definition { name: *name, reach, scope });
                found.extend(variants.iter().map(|variant| Definition {
                    name: *variant,
                    reach: *variant,
                    scope: Some(*name),
                }));
            }
            StatementKind::Expr(expr) => {
                let ExprKind::If(conditional) = &expr.kind else { continue };
                for block in conditional
                    .branches
                    .iter()
                    .map(|(_, block)| block)
                    .chain(&conditional.otherwise)
                {
                    gather(&block.statements, block.range, None, found);
                }
            }
            _ => {}
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn unknown_name<T>(&mut self, range: TextRange) -> Option<T> {
        let name = self.text(range);
        let visible = self.scopes.visible().flat_map(|scope| scope.names.keys().copied());
        let suggestion = self.hints.nearest(
            name,
            visible.chain(TYPE_NAMES).chain(KEYWORDS).chain(self.tables.index_labels()),
        )?;

        let reason = match (self.hints.definition(name), self.tables.with_reference(name)) {
            (Some(found), _) if found.reach.touches(range.start()) => {
                Reason::Later(self.span(found.name))
            }
            (_, Some(table)) => Reason::Reference(self.text(table)),
            (Some(Definition { scope: Some(scope), .. }), _) => Reason::InScope(self.text(scope)),
            (Some(found), _) => Reason::InBranch(self.span(found.name)),
            (None, None) => Reason::Unknown(suggestion),
        };
        self.fail(errors::unknown_name(self.span(range), name, reason))
    }
}

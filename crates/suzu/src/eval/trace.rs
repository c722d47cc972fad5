//! A record of what each name meant while the file ran, which is what an editor shows.
#![cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only the editor reads a trace"))]

use diag::TextRange;
use diag::editor::Role;

use super::Evaluator;
use super::types::Type;

#[derive(Debug, Default)]
pub(crate) struct Trace {
    pub declarations: Vec<Declaration>,
    /// Each name that was resolved, with the name in its declaration.
    pub uses: Vec<(TextRange, TextRange)>,
    /// Each block that ran, with its scope.
    pub blocks: Vec<(TextRange, Owner)>,
    /// Each name after a dot, with where it was looked for.
    pub selections: Vec<(TextRange, Owner)>,
    /// The braces of each record, with its schema.
    pub records: Vec<(TextRange, Owner)>,
    /// The header of each table, with its schema.
    pub headers: Vec<(TextRange, Owner)>,
}

#[derive(Debug)]
pub(crate) struct Declaration {
    pub owner: Owner,
    pub name: TextRange,
    pub role: Role,
    /// The name of its type, if it has one.
    pub ty: Option<String>,
    /// The schema or scope that it names.
    pub holds: Option<Owner>,
}

/// Something that holds names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Scope(usize),
    Schema(Type),
    Table(usize),
}

impl Owner {
    pub const FILE: Self = Self::Scope(super::scopes::TOP);
}

impl Evaluator<'_> {
    pub(super) fn note(&mut self, record: impl FnOnce(&mut Trace)) {
        if let Some(trace) = &mut self.trace {
            record(trace);
        }
    }

    pub(super) fn note_owner(&mut self, name: TextRange, role: Role, holds: Owner) {
        let owner = Owner::Scope(self.scopes.current);
        self.note(|trace| {
            trace.declarations.push(Declaration { owner, name, role, ty: None, holds: Some(holds) })
        });
    }

    pub(super) fn note_typed(&mut self, owner: Owner, name: TextRange, role: Role, ty: Type) {
        if let Some(trace) = &mut self.trace {
            let ty = (ty != Type::UNKNOWN).then(|| self.types.name(ty));
            trace.declarations.push(Declaration { owner, name, role, ty, holds: None });
        }
    }
}

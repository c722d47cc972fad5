//! The errors and warnings of one reading.

use diag::syntax::Suggester;
use diag::{Diagnostic, Report, Span};
use foldhash::{HashMap, HashSet};

use super::diagnostics;
use super::error::Names;
use crate::{Key, Path, SECTION_VALUE, Text};

/// A value may be read several times, so each finding is taken only once. Keys wait until the end,
/// because a missing key and its misspelling are one mistake.
#[derive(Default)]
pub(super) struct Findings {
    report: Report,
    missing: Vec<Missing>,
    strays: Vec<Stray>,
    seen: HashSet<(Path, Subject)>,
}

#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Value,
    Missing(&'static str),
    Stray(Text),
}

struct Missing {
    table: Path,
    place: Span,
    field: &'static str,
}

/// A key that the type does not know.
pub(super) struct Stray {
    pub(super) table: Path,
    pub(super) key: Key,
    pub(super) fields: Names,
    /// The field that was meant, where `fields` is not known.
    pub(super) meant: Option<String>,
    pub(super) is_denied: bool,
    /// The type may not have reached it, so it counts only as the misspelling of a missing key.
    pub(super) is_doubtful: bool,
}

impl Stray {
    pub(super) fn new(table: Path, key: &Key, fields: Names) -> Self {
        Self { table, key: key.clone(), fields, meant: None, is_denied: false, is_doubtful: false }
    }
}

impl Findings {
    pub(super) fn push(&mut self, path: Path, diagnostic: impl FnOnce(&Path) -> Diagnostic) {
        if self.seen.insert((path.clone(), Subject::Value)) {
            self.report.push(diagnostic(&path));
        }
    }

    pub(super) fn missing(&mut self, table: Path, place: &Span, field: &'static str) {
        if self.seen.insert((table.clone(), Subject::Missing(field))) {
            self.missing.push(Missing { table, place: place.clone(), field });
        }
    }

    pub(super) fn stray(&mut self, stray: Stray) {
        if self.seen.insert((stray.table.clone(), Subject::Stray(stray.key.name().clone()))) {
            self.strays.push(stray);
        }
    }

    pub(super) fn into_report(self) -> Report {
        let mut report = self.report;
        let mut unexplained: HashMap<&Path, Vec<&str>> = HashMap::default();
        for Missing { table, field, .. } in &self.missing {
            unexplained.entry(table).or_default().push(field);
        }
        let mut suggester = Suggestions::default();
        for stray in &self.strays {
            report.extend(explain(stray, unexplained.get_mut(&stray.table), &mut suggester));
        }
        for Missing { table, place, field } in &self.missing {
            if unexplained.get(table).is_some_and(|fields| fields.contains(field)) {
                report.push(diagnostics::missing_key(table, field, place));
            }
        }
        report
    }
}

/// Remembers its answers, so that one typo in each of many elements does not use up the suggester.
#[derive(Default)]
struct Suggestions {
    suggester: Suggester,
    known: HashMap<(Text, Vec<&'static str>), Option<&'static str>>,
}

impl Suggestions {
    fn nearest(&mut self, key: &Key, fields: &[&'static str]) -> Option<&'static str> {
        let answer = self.known.entry((key.name().clone(), fields.to_vec()));
        *answer.or_insert_with(|| self.suggester.nearest(key.as_str(), fields.iter().copied()))
    }
}

fn explain(
    stray: &Stray,
    missing: Option<&mut Vec<&'static str>>,
    suggester: &mut Suggestions,
) -> Option<Diagnostic> {
    let Stray { table, key, .. } = stray;
    if key.as_str() == SECTION_VALUE {
        return (!stray.is_doubtful).then(|| diagnostics::unread_section_value(table, key));
    }
    let nearest = suggester.nearest(key, stray.fields);
    let meant = nearest.or(stray.meant.as_deref());
    if let Some(missing) = missing
        && let Some(field) = meant.or_else(|| suggester.nearest(key, missing))
        && let Some(position) = missing.iter().position(|missing| *missing == field)
    {
        return Some(diagnostics::misspelt_key(table, key, missing.remove(position)));
    }
    if stray.is_denied {
        Some(diagnostics::unknown_key(table, key, meant, stray.fields))
    } else {
        (!stray.is_doubtful).then(|| diagnostics::unread_key(table, key, meant))
    }
}

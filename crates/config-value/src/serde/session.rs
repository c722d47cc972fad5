//! What is known and found during one reading of a value.

use std::cell::{Cell, RefCell, RefMut};
use std::rc::Rc;

use diag::Report;
use foldhash::HashMap;

use super::buffered::{Draft, Host};
use super::findings::Findings;
use crate::{Text, Value};

/// How many untagged enums may fit nothing before the searches for the rest are cut short.
const MOST_FAILED_SEARCHES: usize = 20;

#[derive(Default)]
pub(super) struct Session {
    /// Whether reading goes on after a fault. If not, faults are not even recorded.
    pub(super) is_thorough: bool,
    findings: RefCell<Findings>,
    /// Grows with each fault and placeholder, so that a check over made-up data is not believed.
    taint: Cell<usize>,
    /// Why reading stopped, for the nearest attempt to act on.
    pub(super) request: Cell<Option<Request>>,
    /// A trial draft has been shown, and the error that follows must reach the solver as it is.
    pub(super) awaits_verdict: Cell<bool>,
    lessons: RefCell<HashMap<*const Value, Lesson>>,
    /// Values made on the way. They are kept so that no address in `lessons` is used twice.
    pub(super) kept: RefCell<Vec<Rc<[Value]>>>,
    failed_searches: Cell<usize>,
    /// The field, if any, that was found for an unread key of a buffered type.
    pub(super) guesses: RefCell<HashMap<Text, Option<Text>>>,
}

#[derive(Clone, Copy)]
pub(super) enum Request {
    /// Something was learnt that lets the next try get further.
    Again,
    /// Serde is about to buffer a value.
    Solve(Host),
}

/// What earlier tries have shown about one value.
#[derive(Clone, Default)]
pub(super) struct Lesson {
    /// The positions of entries that failed and have no placeholder.
    pub(super) omitted: Vec<usize>,
    /// Missing keys, to be given placeholders.
    pub(super) added: Vec<&'static str>,
    /// The position of an adjacently tagged enum's content, which is given after the tag.
    pub(super) deferred: Option<usize>,
    pub(super) draft: Option<Rc<Draft>>,
}

impl Session {
    pub(super) fn quick() -> Self {
        Self::default()
    }

    pub(super) fn thorough() -> Self {
        Self { is_thorough: true, ..Self::default() }
    }

    pub(super) fn into_report(self) -> Report {
        self.findings.into_inner().into_report()
    }

    pub(super) fn findings(&self) -> RefMut<'_, Findings> {
        self.findings.borrow_mut()
    }

    #[inline]
    pub(super) fn taint(&self) -> usize {
        self.taint.get()
    }

    pub(super) fn add_taint(&self) {
        self.taint.set(self.taint.get() + 1);
    }

    #[inline]
    pub(super) fn lesson(&self, value: &Value) -> Option<Lesson> {
        let lessons = self.lessons.borrow();
        if lessons.is_empty() { None } else { lessons.get(&std::ptr::from_ref(value)).cloned() }
    }

    pub(super) fn learn(&self, value: *const Value, change: impl FnOnce(&mut Lesson)) {
        change(self.lessons.borrow_mut().entry(value).or_default());
    }

    pub(super) fn count_failed_search(&self) {
        self.failed_searches.set(self.failed_searches.get() + 1);
    }

    pub(super) fn may_search(&self) -> bool {
        self.failed_searches.get() < MOST_FAILED_SEARCHES
    }
}

//! Verifying policies beside the main loop.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::Sender;
use std::thread;

use diag::Source;
use gen_lsp_types::Uri;

use super::Event;
use crate::diagnostics;

const STACK_SIZE: usize = 16 << 20;

/// A solver cannot be interrupted, so each policy has at most one run under way and one waiting.
pub(super) struct Verifier {
    events: Sender<Event>,
    /// The policies under way, each with the text to verify next.
    running: HashMap<Uri, Option<Source>>,
}

impl Verifier {
    pub(super) fn new(events: Sender<Event>) -> Self {
        Self { events, running: HashMap::new() }
    }

    pub(super) fn request(&mut self, uri: Uri, source: Source) {
        match self.running.entry(uri.clone()) {
            Entry::Occupied(mut next) => _ = next.insert(Some(source)),
            Entry::Vacant(idle) => {
                let events = self.events.clone();
                let run = thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
                    let findings =
                        catch_unwind(AssertUnwindSafe(|| csl_core::editor::verify(&source)))
                            .unwrap_or_else(|_| diagnostics::internal(&source).into());
                    // The session may be over by now.
                    let _ = events.send(Event::Verified { uri, source, findings });
                });
                if run.is_ok() {
                    idle.insert(None);
                }
            }
        }
    }

    pub(super) fn finished(&mut self, uri: &Uri) {
        if let Some(Some(next)) = self.running.remove(uri) {
            self.request(uri.clone(), next);
        }
    }
}

//! Refusing input before a parser or evaluator spends time on it.

use std::ops::Range;

use crate::{Diagnostic, Limits, Source, Span, diagnostics};

/// Refuses a source that is larger than the file-size limit, or still has the fence of the Markdown
/// that it was copied from. Every parser calls this first.
pub fn check_source(source: &Source, limits: Limits) -> Result<(), Diagnostic> {
    if source.size() > limits.file_size() {
        return Err(diagnostics::too_large(Span::named(source.name()), limits));
    }
    match opening_fence(source.text()) {
        Some(fence) => Err(diagnostics::markdown_fence(source.span(fence))),
        None => Ok(()),
    }
}

/// Backticks may be part of a Laconfig name, so the fence must also close the text.
fn opening_fence(text: &str) -> Option<Range<usize>> {
    const FENCE: &str = "```";
    let from_fence = text.trim_start();
    let (label, rest) = from_fence.strip_prefix(FENCE)?.split_once(['\n', '\r'])?;
    let label = label.trim_end();
    let is_label = label.chars().all(|it| it.is_ascii_alphanumeric() || "`- ".contains(it));
    let start = text.len() - from_fence.len();
    (is_label && rest.trim_end().ends_with(FENCE)).then(|| start..start + FENCE.len() + label.len())
}

/// Refuses `(`, `[` and `{` nested past the depth limit, before a recursive parser meets them.
///
/// `skip` is given the text from each position on. Where a string or comment starts there, it
/// returns its length in bytes, and otherwise 0.
#[inline]
pub fn check_nesting(
    source: &Source,
    limits: Limits,
    mut skip: impl FnMut(&[u8]) -> usize,
) -> Result<(), Diagnostic> {
    let bytes = source.text().as_bytes();
    // Most files have too few brackets to need a closer look.
    if memchr::memchr3_iter(b'(', b'[', b'{', bytes).nth(limits.depth()).is_none() {
        return Ok(());
    }
    let mut closers = Vec::new();
    let mut offset = 0;
    while let Some(byte) = bytes.get(offset) {
        let skipped = skip(&bytes[offset..]);
        match byte {
            _ if skipped > 0 => {}
            b'(' => closers.push(b')'),
            b'[' => closers.push(b']'),
            b'{' => closers.push(b'}'),
            // A closer of another kind closes nothing, or `(](](]` would pass for flat.
            b')' | b']' | b'}' => drop(closers.pop_if(|closer| closer == byte)),
            _ => {}
        }
        if closers.len() > limits.depth() {
            return Err(too_deep(source.span(offset..offset + 1), limits));
        }
        offset = offset.saturating_add(skipped.max(1));
    }
    Ok(())
}

/// The error for anything that nests past the depth limit.
pub fn too_deep(place: Span, limits: Limits) -> Diagnostic {
    diagnostics::too_deep(place, limits)
}

/// What is left of the limit on expanded data.
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    left: Option<usize>,
}

impl Budget {
    /// The whole of [`Limits::expansion`].
    pub fn new(limits: Limits) -> Self {
        Self { limits, left: Some(limits.expansion()) }
    }

    /// Accounts for `bytes` that are about to be produced at `place`. After one failure, every
    /// further call fails too.
    #[inline]
    pub fn spend(&mut self, bytes: usize, place: impl FnOnce() -> Span) -> Result<(), Diagnostic> {
        self.left = self.left.and_then(|left| left.checked_sub(bytes));
        if self.is_exhausted() { Err(diagnostics::too_much(place(), self.limits)) } else { Ok(()) }
    }

    /// Whether a call to [`spend`](Self::spend) has failed.
    #[inline]
    pub fn is_exhausted(&self) -> bool {
        self.left.is_none()
    }
}

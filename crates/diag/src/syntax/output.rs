//! Writing text within the limits.

use std::fmt;

use crate::{Diagnostic, Limits, Span, diagnostics};

/// A text that refuses to outgrow the limits on file size and expansion together.
///
/// Indentation, escapes and repeated names can make a small value into gigabytes of text.
#[derive(Debug)]
pub struct Output {
    text: String,
    most_bytes: usize,
}

impl Output {
    /// The text that `write` gives, or an error at `place` if there is too much of it.
    pub fn collect(
        limits: Limits,
        place: &Span,
        write: impl FnOnce(&mut Self) -> fmt::Result,
    ) -> Result<String, Diagnostic> {
        let most_bytes = limits.file_size().saturating_add(limits.expansion());
        let mut output = Self { text: String::new(), most_bytes };
        write(&mut output).map_err(|_| diagnostics::too_much_text(place.clone(), limits))?;
        Ok(output.text)
    }

    /// Fails unless `bytes` more would fit.
    #[inline]
    pub fn expect_room(&self, bytes: usize) -> fmt::Result {
        if bytes <= self.most_bytes - self.text.len() { Ok(()) } else { Err(fmt::Error) }
    }

    /// Whether nothing has been written.
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }
}

impl fmt::Write for Output {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.expect_room(text.len())?;
        self.text.push_str(text);
        Ok(())
    }
}

/// Writes two spaces for each level.
pub fn indent(out: &mut impl fmt::Write, levels: usize) -> fmt::Result {
    const SPACES: &str = "                                                                ";
    let width = 2 * levels;
    (0..width / SPACES.len()).try_for_each(|_| out.write_str(SPACES))?;
    out.write_str(&SPACES[..width % SPACES.len()])
}

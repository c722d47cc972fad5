//! Bounds on what an input may cost.

const MIB: usize = 1 << 20;

/// Bounds on what an input may cost. Input past one is refused with an error that names it.
///
/// ```
/// let limits = diag::Limits::default().with_file_size(1 << 20).with_depth(32);
/// assert_eq!(limits.expansion(), 256 << 20);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    file_size: usize,
    depth: usize,
    expansion: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { file_size: 64 * MIB, depth: 128, expansion: 256 * MIB }
    }
}

impl Limits {
    /// The most bytes in one file: 64 MiB by default.
    pub fn file_size(self) -> usize {
        self.file_size
    }

    /// The most levels of nesting: 128 by default.
    pub fn depth(self) -> usize {
        self.depth
    }

    /// The most bytes that variables, includes, aliases, repeats, joins and fills may produce:
    /// 256 MiB by default.
    pub fn expansion(self) -> usize {
        self.expansion
    }

    /// Sets the most bytes in one file, up to 1 GiB.
    #[must_use]
    pub fn with_file_size(self, bytes: usize) -> Self {
        // Decoding can triple a file, and offsets into the result have 32 bits.
        Self { file_size: bytes.min(1024 * MIB), ..self }
    }

    /// Sets the most levels of nesting. The default fits a 2 MB stack, even in a debug build; a
    /// higher limit needs a stack that is larger in proportion.
    #[must_use]
    pub fn with_depth(self, levels: usize) -> Self {
        Self { depth: levels, ..self }
    }

    /// Sets the most bytes of expanded data.
    #[must_use]
    pub fn with_expansion(self, bytes: usize) -> Self {
        Self { expansion: bytes, ..self }
    }
}

/// A number of bytes, in the largest unit that states it exactly.
pub(crate) fn size_in_words(bytes: usize) -> String {
    match bytes {
        1.. if bytes.is_multiple_of(MIB) => format!("{} MiB", bytes / MIB),
        1.. if bytes.is_multiple_of(1024) => format!("{} KiB", bytes / 1024),
        _ => format!("{bytes} bytes"),
    }
}

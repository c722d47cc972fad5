//! Measures polyconf against the crates that do the same jobs. `docs/performance.md` has the
//! commands, the method and the results.

pub mod command;
mod comparison;
pub mod inputs;
pub mod print;
pub mod shape;
mod work;

pub use comparison::{Comparison, Peer, Side, Target};
pub use work::comparisons;

/// The words on the command line, without the flags that `cargo bench` adds.
#[derive(Debug, Default)]
pub struct Filter(Vec<String>);

impl Filter {
    /// Reads the arguments of this process.
    pub fn from_arguments() -> Self {
        Self(std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect())
    }

    /// Whether `id` contains one of the words, or there are none.
    pub fn selects(&self, id: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|word| id.contains(word))
    }

    /// The words, to pass on to another process.
    pub fn words(&self) -> &[String] {
        &self.0
    }
}

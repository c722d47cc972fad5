//! Every code and message of the language.
//!
//! A Suzu file is data, so a message names things and types but never quotes a value. Values go in
//! labels and notes, which only a rendering shows.

pub(crate) mod names;
pub(crate) mod syntax;
pub(crate) mod values;

/// "1 cell", "2 cells".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

//! Inputs for the command that can have any size.

use std::fs;

use anyhow::Result;
use tempfile::TempDir;

/// Gives the text of some files at a size.
pub type Files = fn(usize) -> Vec<String>;

/// An input that can have any size.
#[derive(Debug)]
pub struct Shape {
    /// Its name in a table.
    pub name: &'static str,
    /// The size at which it is measured first.
    pub size: usize,
    /// The arguments of the command. Those with a dot are files.
    pub command: &'static str,
    /// The text of those files, in their order. Further ones are named `1.inc`, `2.inc` and so on.
    pub files: Files,
    /// A part of the code of the errors that the input is meant to have.
    pub error: Option<&'static str>,
}

impl Shape {
    /// A new folder with the files at that size.
    pub fn write(&self, size: usize) -> Result<TempDir> {
        let folder = tempfile::tempdir()?;
        let named = self.command.split_whitespace().filter(|word| word.contains('.'));
        let names = named.map(str::to_owned).chain((1..).map(|number| format!("{number}.inc")));
        for (name, text) in names.zip((self.files)(size)) {
            fs::write(folder.path().join(name), text)?;
        }
        Ok(folder)
    }
}

//! The files that are named on the command line.

use std::io;
use std::path::{Path, PathBuf};

use config_value::Value;
use diag::{Limits, Outcome, Report, Source};
use polyconf::{Language, Loader};

use crate::console::{Console, Run};

pub struct Input {
    pub source: Source,
    pub language: Language,
}

/// Reads a file, or standard input for `-`, where the command already knows the language.
pub fn source(console: &mut Console, path: &Path) -> Run<Source> {
    let read = if path == "-" {
        Source::from_reader("-", io::stdin().lock(), console.limits())
    } else {
        Source::read_with(path, console.limits())
    };
    read.map_err(|report| {
        let is_unreadable =
            report.iter().any(|diagnostic| diagnostic.code() == "source::unreadable");
        if is_unreadable { console.fail_usage(report) } else { console.fail(report) }
    })
}

/// Reads a file of any language.
pub fn any(console: &mut Console, path: &Path) -> Run<Input> {
    let Some(by_name) = Language::detect(path, "").or(console.language()) else {
        let subject =
            if path == "-" { "standard input".to_owned() } else { format!("`{}`", path.display()) };
        return Err(console
            .usage(format!("cannot tell the language of {subject}"), "name it with `--lang`"));
    };
    let source = source(console, path)?;
    let language = match (by_name, console.language()) {
        // The extension `.csl` leaves two languages open, and the flag may choose between them.
        (Language::CslSchema, Some(chosen)) if !chosen.is_data() && chosen != Language::Ucfml => {
            chosen
        }
        _ => Language::detect(path, source.text()).unwrap_or(by_name),
    };
    Ok(Input { source, language })
}

/// Reads a file that must hold data.
pub fn data(console: &mut Console, path: &Path) -> Run<Input> {
    let input = any(console, path)?;
    if !input.language.is_data() {
        let message = format!("`{}` is {}, which holds no data", path.display(), input.language);
        return Err(console.usage(message, "give a Laconfig, Suzu, JSON, TOML or YAML file"));
    }
    Ok(input)
}

/// Reads files that must hold data, and reports every one that fails.
pub fn all_data(console: &mut Console, paths: &[PathBuf]) -> Run<Vec<Input>> {
    console.for_all(paths, |console, path| data(console, path))
}

/// The files as layers, with the variables under `prefix` on top.
pub fn layers(inputs: Vec<Input>, prefix: Option<String>, limits: Limits) -> Loader {
    let add = |loader: Loader, input: Input| loader.source(input.source, input.language);
    let loader = inputs.into_iter().fold(Loader::new().with_limits(limits), add);
    prefix.into_iter().fold(loader, Loader::env)
}

impl Input {
    /// The data in the file.
    pub fn value(self, limits: Limits) -> Result<Outcome<Value>, Report> {
        layers(vec![self], None, limits).load_value()
    }
}

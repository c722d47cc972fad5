//! What a `FileName` may be.

use std::path::{Path, is_separator};

use config_value::Text;
use diag::Source;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Problem {
    Absolute,
    LeavesFolder,
    NamesFolder,
    ControlCharacter,
}

/// The one spelling of a relative path that stays inside its folder.
pub(crate) fn normalize(name: &str) -> Result<Text, Problem> {
    let has_drive =
        matches!(name.as_bytes(), [letter, b':', b'/' | b'\\', ..] if letter.is_ascii_alphabetic());
    if name.starts_with(['/', '\\'])
        || name.starts_with("~/")
        || has_drive
        || cfg!(windows) && name.contains(':')
    {
        return Err(Problem::Absolute);
    }
    if name.contains(char::is_control) {
        return Err(Problem::ControlCharacter);
    }
    let mut kept = Vec::new();
    for part in name.split(is_separator) {
        match part {
            "" | "." => {}
            ".." => drop(kept.pop().ok_or(Problem::LeavesFolder)?),
            // The name may be handed to a system on which a backslash divides folders.
            _ if climbs(part) => return Err(Problem::LeavesFolder),
            _ => kept.push(part),
        }
    }
    match name.rsplit(is_separator).next() {
        Some("" | "." | "..") => Err(Problem::NamesFolder),
        _ => Ok(kept.join("/").into()),
    }
}

/// Whether a path has a `..` in it, on any system.
pub(crate) fn climbs(path: &str) -> bool {
    path.split(['/', '\\']).any(|part| part == "..")
}

/// The name of a file whose `FileName` is blank: `term.ucfml` gives `term.conf`.
pub(crate) fn default_for(form: &Source) -> Text {
    let is_unnamed = form.name() == "-" || form.name().starts_with('<');
    let stem =
        Path::new(form.name()).file_stem().filter(|_| !is_unnamed).and_then(|stem| stem.to_str());
    format!("{}.conf", stem.unwrap_or("form")).into()
}

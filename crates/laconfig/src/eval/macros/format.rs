//! A macro's `fmt` parameter.

use std::fmt::Write;

use diag::Diagnostic;

use super::Converted;
use crate::diagnostics::references::{self, Site};

/// The letters of a date pattern, and chrono's way to write the same.
const FIELDS: [(&str, &str); 8] = [
    ("yyyy", "%Y"),
    ("yy", "%y"),
    ("MM", "%m"),
    ("dd", "%d"),
    ("HH", "%H"),
    ("mm", "%M"),
    ("ss", "%S"),
    ("fff", "%3f"),
];
const PLAIN_MOMENT: &str = "%m/%d/%Y %H:%M:%S";
/// No moment is printed longer than this.
const LONGEST_MOMENT: usize = 24;

pub(super) struct Format<'a>(Vec<Piece<'a>>);

enum Piece<'a> {
    Text(&'a str),
    Result,
    Field(&'static str),
}

impl<'a> Format<'a> {
    pub fn plain() -> Self {
        Self(vec![Piece::Result])
    }

    /// A date pattern such as `yyyy-MM-dd`.
    pub fn pattern(mut text: &'a str, site: Site<'_>) -> Result<Self, Diagnostic> {
        let mut pieces = Vec::new();
        while let Some(first) = text.chars().next() {
            let (run, rest) = text.split_at(text.len() - text.trim_start_matches(first).len());
            pieces.push(match FIELDS.iter().find(|(letters, _)| *letters == run) {
                Some((_, field)) => Piece::Field(field),
                None if first.is_alphabetic() => {
                    return Err(references::unknown_pattern(
                        site,
                        run,
                        &FIELDS.map(|(letters, _)| letters),
                    ));
                }
                None => Piece::Text(run),
            });
            text = rest;
        }
        Ok(Self(pieces))
    }

    /// Text in which `{0}` stands for the result and, for a date, so does `{0:pattern}`.
    pub fn template(mut text: &'a str, is_date: bool, site: Site<'_>) -> Result<Self, Diagnostic> {
        let mut pieces = Vec::new();
        while let Some(brace) = text.find(['{', '}']) {
            let (before, rest) = text.split_at(brace);
            pieces.push(Piece::Text(before));
            if rest.starts_with("{{") || rest.starts_with("}}") {
                pieces.push(Piece::Text(&rest[..1]));
                text = &rest[2..];
                continue;
            }
            let placeholder;
            (placeholder, text) =
                rest.split_at(rest.find('}').map_or(rest.len(), |close| close + 1));
            match placeholder.strip_prefix("{0:").and_then(|rest| rest.strip_suffix('}')) {
                Some(pattern) if is_date && !pattern.is_empty() => {
                    pieces.extend(Self::pattern(pattern, site)?.0)
                }
                _ if placeholder == "{0}" => pieces.push(Piece::Result),
                _ => return Err(references::unknown_placeholder(site, placeholder)),
            }
        }
        pieces.push(Piece::Text(text));
        Ok(Self(pieces))
    }

    /// A bound on the length of what `apply` gives.
    pub fn length(&self, result: &Converted) -> usize {
        let length = |piece: &Piece<'_>| match (piece, result) {
            (Piece::Text(text), _) => text.len(),
            (_, Converted::Text(text)) => text.len(),
            (_, Converted::Moment(_)) => LONGEST_MOMENT,
        };
        self.0.iter().map(length).fold(0, usize::saturating_add)
    }

    pub fn apply(&self, result: &Converted) -> String {
        let mut output = String::new();
        for piece in &self.0 {
            // Writing to a string cannot fail, and chrono knows every one of these fields.
            let _ = match (piece, result) {
                (_, Converted::Text(text)) if text.is_empty() => break,
                (Piece::Text(text), _) => output.write_str(text),
                (_, Converted::Text(text)) => output.write_str(text),
                (Piece::Result, Converted::Moment(moment)) => {
                    write!(output, "{}", moment.format(PLAIN_MOMENT))
                }
                (Piece::Field(field), Converted::Moment(moment)) => {
                    write!(output, "{}", moment.format(field))
                }
            };
        }
        output
    }
}

//! A tree as Laconfig text.

use std::fmt::{self, Write};

use diag::syntax::{Output, indent, lookalike_help};
use diag::{Limits, Report};

use super::{Node, Tree};
use crate::eval::reference::{self, PLAIN_TEXT_PREFIX};

impl Tree {
    /// The tree as a file, with each entry and brace on a line of its own. Comments are lost.
    ///
    /// Reading the text gives the same tree. So unless the tree is [raw](crate::Ast::to_raw_tree),
    /// a value that would read as a reference is written with `$(###)` before it.
    ///
    /// ```
    /// let tree = laconfig::parse("app { log=file { path=/var/log } id=7 }")?.to_raw_tree();
    /// assert_eq!(
    ///     tree.to_pretty_string(),
    ///     "app\n{\n  id=7\n  log=file\n  {\n    path=\"/var/log\"\n  }\n}\n",
    /// );
    /// # Ok::<(), laconfig::Report>(())
    /// ```
    pub fn to_pretty_string(&self) -> String {
        unbounded(|out| pretty(out, self.root(), 0))
    }

    /// As [`to_pretty_string`](Self::to_pretty_string), on one line and without a line end.
    pub fn to_compact_string(&self) -> String {
        unbounded(|out| compact(out, self.root()))
    }

    /// As [`to_pretty_string`](Self::to_pretty_string), for data that you do not trust: text that
    /// outgrows the limits on file size and expansion together is an error.
    pub fn write(&self, limits: Limits) -> Result<String, Report> {
        let root = self.root();
        Ok(Output::collect(limits, &root.name_span(), |out| pretty(out, root, 0))?)
    }
}

fn unbounded(write: impl FnOnce(&mut String) -> fmt::Result) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = write(&mut text);
    text
}

fn pretty(out: &mut impl Write, node: Node<'_>, depth: usize) -> fmt::Result {
    indent(out, depth)?;
    header(out, node)?;
    out.write_str("\n")?;
    if node.is_section() {
        indent(out, depth)?;
        out.write_str("{\n")?;
        node.children().try_for_each(|child| pretty(out, child, depth + 1))?;
        indent(out, depth)?;
        out.write_str("}\n")?;
    }
    Ok(())
}

fn compact(out: &mut impl Write, node: Node<'_>) -> fmt::Result {
    header(out, node)?;
    if node.is_section() {
        out.write_str("{")?;
        for (position, child) in node.children().enumerate() {
            out.write_str(if position == 0 { "" } else { " " })?;
            compact(out, child)?;
        }
        out.write_str("}")?;
    }
    Ok(())
}

/// `name` or `name=value`.
fn header(out: &mut impl Write, node: Node<'_>) -> fmt::Result {
    word(out, node.name())?;
    let Some(text) = node.text() else {
        return out.write_str(if node.is_section() { "" } else { "=null" });
    };
    out.write_str("=")?;
    if !node.tree.expansions.is_off() && reference::find(text, 0).is_some() {
        word(out, &format!("{PLAIN_TEXT_PREFIX}{text}"))
    } else {
        word(out, text)
    }
}

fn word(out: &mut impl Write, text: &str) -> fmt::Result {
    if !needs_quotes(text) {
        return out.write_str(text);
    }
    out.write_str("\"")?;
    for character in text.chars() {
        match character {
            '"' | '\\' => write!(out, "\\{character}"),
            '\n' => out.write_str("\\n"),
            '\r' => out.write_str("\\r"),
            '\t' => out.write_str("\\t"),
            _ if character.is_control()
                || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}') =>
            {
                write!(out, "\\u{:04X}", u32::from(character))
            }
            _ => out.write_char(character),
        }?;
    }
    out.write_str("\"")
}

fn needs_quotes(text: &str) -> bool {
    let is_special = |character: char| {
        character.is_whitespace() || character.is_control() || "\"'{}=/|\\".contains(character)
    };
    // Unquoted, a curly quote or the like at either end would draw a warning, and so would a
    // `$(` that is left open.
    let misleads = |character: char| lookalike_help(character).is_some();
    matches!(text, "" | "null")
        || text.starts_with('#')
        || text.contains(is_special)
        || text.starts_with(misleads)
        || text.ends_with(misleads)
        || reference::ends_open(text)
}

//! A tree as Laconfig text.

use diag::syntax::lookalike_help;

use super::{Node, Tree};
use crate::eval::reference::{self, PLAIN_TEXT_PREFIX};

const INDENT: &str = "  ";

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
        let mut output = String::new();
        pretty(self.root(), 0, &mut output);
        output
    }

    /// As [`to_pretty_string`](Self::to_pretty_string), on one line and without a line end.
    pub fn to_compact_string(&self) -> String {
        let mut output = String::new();
        compact(self.root(), &mut output);
        output
    }
}

fn pretty(node: Node<'_>, depth: usize, output: &mut String) {
    let indent = INDENT.repeat(depth);
    output.push_str(&indent);
    header(node, output);
    output.push('\n');
    if node.is_section() {
        output.extend([&indent, "{\n"]);
        node.children().for_each(|child| pretty(child, depth + 1, output));
        output.extend([&indent, "}\n"]);
    }
}

fn compact(node: Node<'_>, output: &mut String) {
    header(node, output);
    if node.is_section() {
        output.push('{');
        for (position, child) in node.children().enumerate() {
            if position > 0 {
                output.push(' ');
            }
            compact(child, output);
        }
        output.push('}');
    }
}

/// `name` or `name=value`.
fn header(node: Node<'_>, output: &mut String) {
    word(node.name(), output);
    let Some(text) = node.text() else {
        return output.push_str(if node.is_section() { "" } else { "=null" });
    };
    output.push('=');
    if !node.tree.expansions.is_off() && reference::find(text, 0).is_some() {
        word(&format!("{PLAIN_TEXT_PREFIX}{text}"), output);
    } else {
        word(text, output);
    }
}

fn word(text: &str, output: &mut String) {
    if !needs_quotes(text) {
        return output.push_str(text);
    }
    output.push('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => output.extend(['\\', character]),
            '\n' => output.push_str("\\n"),
            '\r' => output.push_str("\\r"),
            '\t' => output.push_str("\\t"),
            _ if character.is_control()
                || matches!(character, '\u{2028}' | '\u{2029}' | '\u{FEFF}') =>
            {
                output.push_str(&format!("\\u{:04X}", u32::from(character)));
            }
            _ => output.push(character),
        }
    }
    output.push('"');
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

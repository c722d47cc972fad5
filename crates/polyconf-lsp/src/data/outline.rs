//! The outline of a JSON, TOML or YAML document.

use config_value::{Kind, Value};
use diag::TextRange;
use diag::editor::{Role, Symbol};

/// The keys of a table, or the elements of an array that have keys themselves.
pub(super) fn outline(value: &Value) -> Vec<Symbol> {
    // What a YAML alias or merge copies in was written earlier, and is listed there. A TOML header
    // may come after the tables inside it, but never holds copies.
    let is_copy = |start: usize| start < value.span().range().start() && !is_header(value);
    match value.kind() {
        Kind::Table(table) => table
            .iter()
            .filter(|(key, _)| !is_copy(key.span().range().start()))
            .map(|(key, child)| symbol(key.as_str().to_owned(), key.span().range(), child))
            .collect(),
        Kind::Array(elements) => elements
            .iter()
            .enumerate()
            .filter(|(_, element)| {
                element.as_table().is_some() && !is_copy(element.span().range().start())
            })
            .map(|(index, element)| {
                let start = element.span().range().start();
                symbol(format!("[{index}]"), TextRange::new(start, start), element)
            })
            .collect(),
        _ => Vec::new(),
    }
}

fn is_header(value: &Value) -> bool {
    let span = value.span();
    value.as_table().is_some()
        && span.source().is_some_and(|source| source.slice(span.range()).starts_with('['))
}

fn symbol(name: String, name_range: TextRange, value: &Value) -> Symbol {
    let children = outline(value);
    let range = children.iter().fold(value.span().range(), |range, child| range.cover(child.range));
    let role = if value.as_table().is_some() { Role::Namespace } else { Role::Property };
    Symbol::new(name, role, range, name_range).with_children(children)
}

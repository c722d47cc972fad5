//! From a value to indented JSON.

use diag::Report;

use crate::format::diagnostics::json as diagnostics;
use crate::format::refusal::refuse;
use crate::format::writing::{self, new_line, quote};
use crate::{Kind, Value};

pub(crate) fn write(root: &Value) -> Result<String, Report> {
    refuse(root, |path, value| {
        matches!(value.kind(), Kind::Float(number) if !number.is_finite())
            .then(|| diagnostics::not_finite(path, value))
    })?;
    let mut out = String::new();
    write_value(&mut out, root, 0);
    Ok(out + "\n")
}

fn write_value(out: &mut String, value: &Value, depth: usize) {
    match value.kind() {
        Kind::Null => out.push_str("null"),
        Kind::Bool(truth) => out.push_str(&truth.to_string()),
        Kind::Integer(number) => out.push_str(&number.to_string()),
        // `Debug` keeps the `.0` that tells a float from an integer.
        Kind::Float(number) => out.push_str(&format!("{number:?}")),
        Kind::String(text) => quote(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => quote(out, moment.as_str()),
        Kind::Duration(length) => quote(out, length.as_str()),
        Kind::Array(elements) => write_lines(out, ['[', ']'], elements, depth, |out, element| {
            write_value(out, element, depth + 1);
        }),
        Kind::Table(table) => {
            write_lines(out, ['{', '}'], table.entries(), depth, |out, (key, child)| {
                quote(out, key.as_str());
                out.push_str(": ");
                write_value(out, child, depth + 1);
            })
        }
    }
}

fn write_lines<T>(
    out: &mut String,
    [opener, closer]: [char; 2],
    items: &[T],
    depth: usize,
    write_item: impl Fn(&mut String, &T),
) {
    out.push(opener);
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.push(',');
        }
        new_line(out, depth + 1);
        write_item(out, item);
    }
    if !items.is_empty() {
        new_line(out, depth);
    }
    out.push(closer);
}

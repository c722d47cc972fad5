//! From a value to indented JSON.

use std::fmt::{self, Write};

use diag::syntax::Output;
use diag::{Limits, Report};

use crate::format::diagnostics::json as diagnostics;
use crate::format::refusal::refuse;
use crate::format::writing::{self, new_line, quote};
use crate::{Kind, Value};

pub(crate) fn write(root: &Value, limits: Limits) -> Result<String, Report> {
    refuse(root, |path, value| {
        matches!(value.kind(), Kind::Float(number) if !number.is_finite())
            .then(|| diagnostics::not_finite(path, value))
    })?;
    Ok(Output::collect(limits, root.span(), |out| {
        write_value(out, root, 0)?;
        out.write_str("\n")
    })?)
}

fn write_value(out: &mut Output, value: &Value, depth: usize) -> fmt::Result {
    match value.kind() {
        Kind::Null => out.write_str("null"),
        Kind::Bool(truth) => write!(out, "{truth}"),
        Kind::Integer(number) => write!(out, "{number}"),
        // `Debug` keeps the `.0` that tells a float from an integer.
        Kind::Float(number) => write!(out, "{number:?}"),
        Kind::String(text) => quote(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => quote(out, moment.as_str()),
        Kind::Duration(length) => quote(out, length.as_str()),
        Kind::Array(elements) => write_lines(out, ["[", "]"], elements, depth, |out, element| {
            write_value(out, element, depth + 1)
        }),
        Kind::Table(table) => {
            write_lines(out, ["{", "}"], table.entries(), depth, |out, (key, child)| {
                quote(out, key.as_str())?;
                out.write_str(": ")?;
                write_value(out, child, depth + 1)
            })
        }
    }
}

fn write_lines<T>(
    out: &mut Output,
    [opener, closer]: [&str; 2],
    items: &[T],
    depth: usize,
    write_item: impl Fn(&mut Output, &T) -> fmt::Result,
) -> fmt::Result {
    out.write_str(opener)?;
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.write_str(",")?;
        }
        new_line(out, depth + 1)?;
        write_item(out, item)?;
    }
    if !items.is_empty() {
        new_line(out, depth)?;
    }
    out.write_str(closer)
}

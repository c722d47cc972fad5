//! From a value to block-style YAML that readers of 1.1 and of 1.2 take alike.

use std::fmt::{self, Write};

use diag::syntax::Output;
use diag::{Limits, Report};

use crate::format::writing::{self, is_unprintable, new_line, quote};
use crate::{Kind, Value};

/// Words that some reader takes for a boolean or null, in some letter case.
const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
/// YAML allows 1024 characters before a `:`. A longer key needs a `?` in front.
const LONGEST_SIMPLE_KEY: usize = 1000;

pub(crate) fn write(root: &Value, limits: Limits) -> Result<String, Report> {
    Ok(Output::collect(limits, root.span(), |out| {
        write_value(out, root, 0)?;
        out.write_str("\n")
    })?)
}

/// Writes from the current column on. Further lines are indented by `depth`.
fn write_value(out: &mut Output, value: &Value, depth: usize) -> fmt::Result {
    match value.kind() {
        Kind::Null => out.write_str("null"),
        Kind::Bool(truth) => write!(out, "{truth}"),
        Kind::Integer(number) => write!(out, "{number}"),
        Kind::Float(number) => out.write_str(&float(*number)),
        Kind::String(text) if depth > 0 && fits_block(text) => write_block(out, text, depth),
        Kind::String(text) => write_text(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => write_text(out, moment.as_str()),
        Kind::Duration(length) => write_text(out, length.as_str()),
        Kind::Array(elements) if elements.is_empty() => out.write_str("[]"),
        Kind::Table(table) if table.is_empty() => out.write_str("{}"),
        Kind::Array(elements) => write_lines(out, elements, depth, |out, element| {
            out.write_str("- ")?;
            write_value(out, element, depth + 1)
        }),
        Kind::Table(table) => write_lines(out, table.entries(), depth, |out, (key, child)| {
            write_entry(out, key.as_str(), child, depth)
        }),
    }
}

fn write_lines<T>(
    out: &mut Output,
    items: &[T],
    depth: usize,
    write_item: impl Fn(&mut Output, &T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            new_line(out, depth)?;
        }
        write_item(out, item)?;
    }
    Ok(())
}

fn write_entry(out: &mut Output, key: &str, value: &Value, depth: usize) -> fmt::Result {
    let mut spelling = String::new();
    write_text(&mut spelling, key)?;
    if spelling.len() > LONGEST_SIMPLE_KEY {
        write!(out, "? {spelling}")?;
        new_line(out, depth)?;
    } else {
        out.write_str(&spelling)?;
    }
    out.write_str(":")?;
    match value.kind() {
        Kind::Array(elements) if !elements.is_empty() => new_line(out, depth + 1),
        Kind::Table(table) if !table.is_empty() => new_line(out, depth + 1),
        _ => out.write_str(" "),
    }?;
    write_value(out, value, depth + 1)
}

/// A 1.1 reader needs a point, and a sign in the exponent.
fn float(number: f64) -> String {
    let text = format!("{number:?}");
    match text.split_once('e') {
        _ if number.is_nan() => ".nan".to_owned(),
        None => text.replace("inf", ".inf"),
        Some((digits, exponent)) => {
            let point = if digits.contains('.') { "" } else { ".0" };
            let sign = if exponent.starts_with('-') { "" } else { "+" };
            format!("{digits}{point}e{sign}{exponent}")
        }
    }
}

fn write_text(out: &mut impl Write, text: &str) -> fmt::Result {
    if fits_plain(text) { out.write_str(text) } else { quote(out, text) }
}

/// Every number, date and indicator of either version starts with something other than a letter.
fn fits_plain(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '/')
        && !text.ends_with([' ', ':'])
        && !text.contains(|character| is_unprintable(character) || character == '\u{A0}')
        && !text.contains(": ")
        && !text.contains(" #")
        && !RESERVED.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// Whether a `|` block keeps the text exactly, with no indicator but `-` and no trailing blanks.
fn fits_block(text: &str) -> bool {
    text.contains('\n')
        && !text.starts_with([' ', '\n'])
        && !text.ends_with("\n\n")
        && text.split('\n').all(|line| !line.ends_with(' ') && !line.contains(is_unprintable))
}

fn write_block(out: &mut Output, text: &str, depth: usize) -> fmt::Result {
    out.write_str(if text.ends_with('\n') { "|" } else { "|-" })?;
    text.lines().try_for_each(|line| {
        new_line(out, if line.is_empty() { 0 } else { depth })?;
        out.write_str(line)
    })
}

//! From a value to block-style YAML that readers of 1.1 and of 1.2 take alike.

use crate::format::writing::{self, is_unprintable, new_line, quote};
use crate::{Kind, Value};

/// Words that some reader takes for a boolean or null, in some letter case.
const RESERVED: [&str; 9] = ["y", "n", "yes", "no", "on", "off", "true", "false", "null"];
/// YAML allows 1024 characters before a `:`. A longer key needs a `?` in front.
const LONGEST_SIMPLE_KEY: usize = 1000;

pub(crate) fn write(root: &Value) -> String {
    let mut out = String::new();
    write_value(&mut out, root, 0);
    out + "\n"
}

/// Writes from the current column on. Further lines are indented by `depth`.
fn write_value(out: &mut String, value: &Value, depth: usize) {
    match value.kind() {
        Kind::Null => out.push_str("null"),
        Kind::Bool(truth) => out.push_str(&truth.to_string()),
        Kind::Integer(number) => out.push_str(&number.to_string()),
        Kind::Float(number) => out.push_str(&float(*number)),
        Kind::String(text) if depth > 0 && fits_block(text) => write_block(out, text, depth),
        Kind::String(text) => write_text(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => write_text(out, moment.as_str()),
        Kind::Duration(length) => write_text(out, length.as_str()),
        Kind::Array(elements) if elements.is_empty() => out.push_str("[]"),
        Kind::Table(table) if table.is_empty() => out.push_str("{}"),
        Kind::Array(elements) => {
            for (index, element) in elements.iter().enumerate() {
                if index > 0 {
                    new_line(out, depth);
                }
                out.push_str("- ");
                write_value(out, element, depth + 1);
            }
        }
        Kind::Table(table) => {
            for (index, (key, child)) in table.iter().enumerate() {
                if index > 0 {
                    new_line(out, depth);
                }
                write_entry(out, key.as_str(), child, depth);
            }
        }
    }
}

fn write_entry(out: &mut String, key: &str, value: &Value, depth: usize) {
    let start = out.len();
    write_text(out, key);
    if out.len() - start > LONGEST_SIMPLE_KEY {
        out.insert_str(start, "? ");
        new_line(out, depth);
    }
    out.push(':');
    match value.kind() {
        Kind::Array(elements) if !elements.is_empty() => new_line(out, depth + 1),
        Kind::Table(table) if !table.is_empty() => new_line(out, depth + 1),
        _ => out.push(' '),
    }
    write_value(out, value, depth + 1);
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

fn write_text(out: &mut String, text: &str) {
    if fits_plain(text) { out.push_str(text) } else { quote(out, text) }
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

fn write_block(out: &mut String, text: &str, depth: usize) {
    out.push_str(if text.ends_with('\n') { "|" } else { "|-" });
    for line in text.lines() {
        new_line(out, if line.is_empty() { 0 } else { depth });
        out.push_str(line);
    }
}

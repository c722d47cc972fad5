//! From a value to TOML, with a header for each table that needs one.

use diag::Report;

use crate::format::diagnostics::toml as diagnostics;
use crate::format::refusal::refuse;
use crate::format::writing::{self, quote};
use crate::{DateTime, Kind, Table, Value};

pub(crate) fn write(root: &Value) -> Result<String, Report> {
    let table = root.as_table().ok_or_else(|| diagnostics::root_is_no_table(root))?;
    refuse(root, |path, value| value.is_null().then(|| diagnostics::null(path, value)))?;
    let mut out = String::new();
    write_section(&mut out, table, "");
    Ok(out)
}

/// Writes what follows the header of `table`. `prefix` is its name and a dot, or empty for the root.
fn write_section(out: &mut String, table: &Table, prefix: &str) {
    // A pair that came after a header would belong to that header.
    for (key, value) in table.iter().filter(|(_, value)| !has_headers(value)) {
        write_pair(out, key.as_str(), value);
        out.push('\n');
    }
    for (key, value) in table.iter().filter(|(_, value)| has_headers(value)) {
        let mut name = prefix.to_owned();
        write_key(&mut name, key.as_str());
        let prefix = format!("{name}.");
        if let Some(child) = value.as_table() {
            if child.is_empty() || !child.iter().all(|(_, value)| has_headers(value)) {
                write_header(out, &format!("[{name}]"));
            }
            write_section(out, child, &prefix);
        }
        for element in value.as_array().unwrap_or_default().iter().filter_map(Value::as_table) {
            write_header(out, &format!("[[{name}]]"));
            write_section(out, element, &prefix);
        }
    }
}

fn has_headers(value: &Value) -> bool {
    let is_table = |value: &Value| value.as_table().is_some();
    is_table(value)
        || value.as_array().is_some_and(|all| !all.is_empty() && all.iter().all(is_table))
}

fn write_header(out: &mut String, header: &str) {
    if !out.is_empty() {
        out.push('\n');
    }
    out.push_str(header);
    out.push('\n');
}

fn write_pair(out: &mut String, key: &str, value: &Value) {
    write_key(out, key);
    out.push_str(" = ");
    write_inline(out, value);
}

fn write_key(out: &mut String, key: &str) {
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
    if !key.is_empty() && key.bytes().all(is_bare) { out.push_str(key) } else { quote(out, key) }
}

fn write_inline(out: &mut String, value: &Value) {
    match value.kind() {
        // Refused before anything is written.
        Kind::Null => {}
        Kind::Bool(truth) => out.push_str(&truth.to_string()),
        Kind::Integer(number) => out.push_str(&number.to_string()),
        Kind::Float(number) => out.push_str(&format!("{number:?}").to_lowercase()),
        Kind::String(text) => quote(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => write_date_time(out, moment),
        Kind::Duration(length) => quote(out, length.as_str()),
        Kind::Array(elements) => {
            out.push('[');
            for (index, element) in elements.iter().enumerate() {
                out.push_str(if index == 0 { "" } else { ", " });
                write_inline(out, element);
            }
            out.push(']');
        }
        Kind::Table(table) => {
            out.push('{');
            for (index, (key, child)) in table.iter().enumerate() {
                out.push_str(if index == 0 { " " } else { ", " });
                write_pair(out, key.as_str(), child);
            }
            out.push_str(if table.is_empty() { "}" } else { " }" });
        }
    }
}

/// Keeps the spelling if TOML has it. Some date-times, such as a time with an offset, have no
/// spelling in TOML and become text.
fn write_date_time(out: &mut String, moment: &DateTime) {
    let spellings = [moment.to_string(), moment.to_iso()];
    match spellings.iter().find(|text| text.parse::<toml_datetime::Datetime>().is_ok()) {
        Some(text) => out.push_str(text),
        None => quote(out, moment.as_str()),
    }
}

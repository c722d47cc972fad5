//! From a value to TOML, with a header for each table that needs one.

use std::fmt::{self, Write};

use diag::syntax::Output;
use diag::{Limits, Report};

use crate::format::diagnostics::toml as diagnostics;
use crate::format::refusal::refuse;
use crate::format::writing::{self, quote};
use crate::{DateTime, Kind, Table, Value};

pub(crate) fn write(root: &Value, limits: Limits) -> Result<String, Report> {
    let table = root.as_table().ok_or_else(|| diagnostics::root_is_no_table(root))?;
    refuse(root, |path, value| value.is_null().then(|| diagnostics::null(path, value)))?;
    Ok(Output::collect(limits, root.span(), |out| write_section(out, table, &mut String::new()))?)
}

/// Writes what follows the header of `table`, whose dotted `name` is empty for the root.
fn write_section(out: &mut Output, table: &Table, name: &mut String) -> fmt::Result {
    // A pair that came after a header would belong to that header.
    for (key, value) in table.iter().filter(|(_, value)| !has_headers(value)) {
        write_pair(out, key.as_str(), value)?;
        out.write_str("\n")?;
    }
    let own_length = name.len();
    for (key, value) in table.iter().filter(|(_, value)| has_headers(value)) {
        if own_length > 0 {
            name.push('.');
        }
        write_key(name, key.as_str())?;
        if let Some(child) = value.as_table() {
            if child.is_empty() || !child.iter().all(|(_, value)| has_headers(value)) {
                write_header(out, format_args!("[{name}]"))?;
            }
            write_section(out, child, name)?;
        }
        for element in value.as_array().unwrap_or_default().iter().filter_map(Value::as_table) {
            write_header(out, format_args!("[[{name}]]"))?;
            write_section(out, element, name)?;
        }
        name.truncate(own_length);
    }
    Ok(())
}

fn has_headers(value: &Value) -> bool {
    let is_table = |value: &Value| value.as_table().is_some();
    is_table(value)
        || value.as_array().is_some_and(|all| !all.is_empty() && all.iter().all(is_table))
}

fn write_header(out: &mut Output, header: fmt::Arguments<'_>) -> fmt::Result {
    let gap = if out.is_empty() { "" } else { "\n" };
    writeln!(out, "{gap}{header}")
}

fn write_pair(out: &mut Output, key: &str, value: &Value) -> fmt::Result {
    write_key(out, key)?;
    out.write_str(" = ")?;
    write_inline(out, value)
}

fn write_key(out: &mut impl Write, key: &str) -> fmt::Result {
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'-';
    if !key.is_empty() && key.bytes().all(is_bare) { out.write_str(key) } else { quote(out, key) }
}

fn write_inline(out: &mut Output, value: &Value) -> fmt::Result {
    match value.kind() {
        // Refused before anything is written.
        Kind::Null => Ok(()),
        Kind::Bool(truth) => write!(out, "{truth}"),
        Kind::Integer(number) => write!(out, "{number}"),
        Kind::Float(number) if number.is_nan() => out.write_str("nan"),
        Kind::Float(number) => write!(out, "{number:?}"),
        Kind::String(text) => quote(out, text),
        Kind::Bytes(bytes) => writing::bytes(out, bytes),
        Kind::DateTime(moment) => write_date_time(out, moment),
        Kind::Duration(length) => quote(out, length.as_str()),
        Kind::Array(elements) => {
            out.write_str("[")?;
            for (index, element) in elements.iter().enumerate() {
                out.write_str(if index == 0 { "" } else { ", " })?;
                write_inline(out, element)?;
            }
            out.write_str("]")
        }
        Kind::Table(table) => {
            out.write_str("{")?;
            for (index, (key, child)) in table.iter().enumerate() {
                out.write_str(if index == 0 { " " } else { ", " })?;
                write_pair(out, key.as_str(), child)?;
            }
            out.write_str(if table.is_empty() { "}" } else { " }" })
        }
    }
}

/// Keeps the spelling if TOML has it. Some date-times, such as a time with an offset, have no
/// spelling in TOML and become text.
fn write_date_time(out: &mut Output, moment: &DateTime) -> fmt::Result {
    let spellings = [moment.to_string(), moment.to_iso()];
    match spellings.iter().find(|text| text.parse::<toml_datetime::Datetime>().is_ok()) {
        Some(text) => out.write_str(text),
        None => quote(out, moment.as_str()),
    }
}

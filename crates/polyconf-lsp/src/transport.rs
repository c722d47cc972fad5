//! Reading the client's messages, and refusing those that cannot be read.
//!
//! `lsp-server`'s own reader gives up on a message that holds invalid UTF-8 or half of a surrogate
//! pair. Editors send both when a buffer holds them, so they are replaced here instead.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

/// The next message, or `None` at the end of the input. A body that is no message gives its error.
pub(crate) fn read_message(
    input: &mut impl BufRead,
) -> io::Result<Option<Result<Message, ErrorCode>>> {
    let Some(length) = read_headers(input)? else { return Ok(None) };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    let body = String::from_utf8_lossy(&body);
    let json =
        serde_json::from_str(&body).or_else(|_| serde_json::from_str(&mend_surrogates(&body)));
    let message = |json| serde_json::from_value(json).or(Err(ErrorCode::InvalidRequest));
    Ok(Some(json.or(Err(ErrorCode::ParseError)).and_then(message)))
}

/// Answers a body that is no message. The answer's `id` is null, which `lsp-server` cannot write.
pub(crate) fn refuse(code: ErrorCode, output: &mut impl Write) -> io::Result<()> {
    let error = json!({"code": code as i32, "message": "this is not a JSON-RPC message"});
    let body = json!({"jsonrpc": "2.0", "id": Value::Null, "error": error}).to_string();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

/// Gives the length of the body.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length = None;
    for line in input.lines() {
        match line?.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => {
                length = value.trim().parse().ok();
            }
            Some(_) => {}
            None if length.is_some() => return Ok(length),
            None => {
                return Err(io::Error::new(
                    io::ErrorKind::InvalidData,
                    "a message has no `Content-Length`",
                ));
            }
        }
    }
    Ok(None)
}

/// Turns each escape of half a surrogate pair into U+FFFD, which is as wide in every encoding.
fn mend_surrogates(json: &str) -> String {
    const ESCAPE: usize = r"\uD800".len();
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut mended = String::new();
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        mended += &rest[..backslash];
        rest = &rest[backslash..];
        let (length, replacement) = match (unit(rest), rest.get(ESCAPE..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (2 * ESCAPE, None),
            (Some(0xD800..=0xDFFF), _) => (ESCAPE, Some("\u{FFFD}")),
            _ => (rest.ceil_char_boundary(2), None),
        };
        mended += replacement.unwrap_or(&rest[..length]);
        rest = &rest[length..];
    }
    mended + rest
}

//! Syntax errors in a user's words.

use crate::{Diagnostic, Source};

/// The error for a place where the text does not go on as it must: "expected `=` or `{` after
/// `port`". It points at the word at `offset`, and names a character that only looks like a plain one.
///
/// `wanted` holds phrases such as ``"`=`"`` and `"a value"`. `after` is quoted in the message, so it
/// must be a name or a symbol, never a value; what was found is quoted only in the snippet.
pub fn expected(
    code: &'static str,
    source: &Source,
    offset: usize,
    wanted: &[&str],
    after: Option<&str>,
) -> Diagnostic {
    let start = source.text().floor_char_boundary(offset);
    let rest = &source.text()[start..];
    let mut message = format!("expected {}", join_with_or(wanted));
    if let Some(after) = after {
        message += &format!(" after `{after}`");
    }
    let Some(found) = rest.chars().next() else {
        let end = source.text().trim_end().len();
        return Diagnostic::error(code, message + ", but the file ends").at(source.span(end..end));
    };
    if let Some((name, _)) = lookalike(found) {
        message += &format!(", found {name}");
    }
    let word = rest
        .chars()
        .take_while(|&character| character.is_alphanumeric() || character == '_')
        .take(80);
    let length = word.map(char::len_utf8).sum::<usize>().max(found.len_utf8());
    let error = Diagnostic::error(code, message).at(source.span(start..start + length));
    match lookalike_help(found) {
        Some(help) => error.with_help(help),
        None => error,
    }
}

/// Joins phrases as `a, b or c`.
pub fn join_with_or(phrases: &[impl AsRef<str>]) -> String {
    match phrases {
        [] => String::new(),
        [only] => only.as_ref().to_owned(),
        [others @ .., last] => {
            let others: Vec<&str> = others.iter().map(AsRef::as_ref).collect();
            format!("{} or {}", others.join(", "), last.as_ref())
        }
    }
}

/// A character as a message names it: "a no-break space", "the end of the line", "`@`".
pub fn describe_character(character: char) -> String {
    match (lookalike(character), character) {
        (Some((name, _)), _) => name.to_owned(),
        (_, '\n' | '\r') => "the end of the line".to_owned(),
        (_, ' ') => "a space".to_owned(),
        (_, '\t') => "a tab".to_owned(),
        _ if character.is_control() => {
            format!("the control character U+{:04X}", u32::from(character))
        }
        _ => format!("`{character}`"),
    }
}

/// Advice for a character that word processors put in place of a plain one, such as a curly quote
/// or a no-break space, or that comes along from a terminal. `None` for any other.
pub fn lookalike_help(character: char) -> Option<String> {
    let (name, remedy) = lookalike(character)?;
    Some(format!("this is {name} (U+{:04X}); {remedy}", u32::from(character)))
}

fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '“' | '”' | '„' | '‟' => ("a curly quote", "replace it with a plain `\"`"),
        '‘' | '’' | '‚' | '‛' => ("a curly quote", "replace it with a plain `'`"),
        '«' | '»' => ("an angle quote", "replace it with a plain `\"`"),
        '\u{A0}' | '\u{2007}' | '\u{202F}' => ("a no-break space", "replace it with a plain space"),
        '\u{2000}'..='\u{200A}' | '\u{3000}' => {
            ("a typographic space", "replace it with a plain space")
        }
        '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}' => {
            ("an invisible character", "delete it")
        }
        '\u{2010}'..='\u{2015}' | '\u{2212}' => {
            ("a typographic dash", "replace it with a plain `-`")
        }
        '\u{1B}' => ("a terminal's colour code", "delete it, up to its `m`"),
        _ => return None,
    })
}

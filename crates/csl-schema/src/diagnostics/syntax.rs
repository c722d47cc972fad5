//! Mistakes in a schema's spelling.

use diag::syntax::{self, lookalike_help};
use diag::{Diagnostic, Source, Span};

const UNCLOSED_TEXT: &str = "schema::unclosed-text";

pub(crate) fn expected(
    source: &Source,
    offset: usize,
    wanted: &[&str],
    after: Option<&str>,
) -> Diagnostic {
    let error = syntax::expected("schema::syntax", source, offset, wanted, after);
    let found = source.text().get(offset..).unwrap_or_default();
    let wants = |what| wanted.contains(&what);
    error.clone().with_help(match found.as_bytes() {
        [b'#', ..] | [b'/', b'*', ..] => "a comment starts with `//`",
        [b'\'', ..] => "a string is in double quotes",
        [b'"', ..] if wants("a key") => "a key is bare, or in backticks",
        [b',', ..] if wants("`;`") => "end it with `;` instead of `,`",
        [b'=', b'>', ..] if wants("`;`") => "only `requires` takes `=>`",
        [b'=', ..] if wants("an operator") => "to compare, write `==`",
        [b'{', ..] if after == Some("constraint") => "the block is called `constraints`",
        [b'-', b'>', ..] => "the arrow is `=>`",
        _ if wants("`:`") && matches!(after, Some("conflicts" | "requires" | "validate")) => {
            "a constraint belongs in a `constraints { }` block"
        }
        _ if wants("a literal") && found.starts_with(char::is_alphabetic) => {
            "a string is in double quotes; a default cannot be another key"
        }
        _ => return error,
    })
}

pub(crate) fn no_config(place: Span) -> Diagnostic {
    Diagnostic::error("schema::no-config", "the file has no `config` block")
        .at(place)
        .with_help("a schema looks like `config App { name: string; }`")
}

pub(crate) fn missing_semicolon(place: Span) -> Diagnostic {
    Diagnostic::error("schema::missing-semicolon", "missing `;`")
        .at(place)
        .with_primary_label("add it here")
}

pub(crate) fn semicolon_before_brace(place: Span) -> Diagnostic {
    Diagnostic::warning("schema::missing-semicolon", "missing `;` before `}`")
        .at(place)
        .with_primary_label("add it here")
}

pub(crate) fn unclosed_block(brace: Span, suspect: Option<Span>) -> Diagnostic {
    Diagnostic::error("schema::unclosed-block", "this `{` is never closed")
        .at(brace)
        .with_label(
            suspect.unwrap_or_default(),
            "by the indentation, this is the one that lacks its `}`",
        )
        .with_help("add a `}` to this block, or to one inside it")
}

pub(crate) fn unclosed_text(opening: Span, closer: &str, token: &str) -> Diagnostic {
    let what = if closer.ends_with('`') { "quoted key" } else { "string" };
    let curly =
        token.chars().rev().filter(|character| "“”".contains(*character)).find_map(lookalike_help);
    let help = match curly {
        Some(_) => "a curly quote does not end it; use a plain `\"`".to_owned(),
        None if closer.len() == 1 => {
            format!("end it with {closer} on the same line; only a raw string may span lines")
        }
        None => format!("end it with {closer}"),
    };
    Diagnostic::error(UNCLOSED_TEXT, format!("this {what} is never closed"))
        .at(opening)
        .with_help(help)
}

pub(crate) fn is_unclosed_text(diagnostic: &Diagnostic) -> bool {
    diagnostic.code() == UNCLOSED_TEXT
}

pub(crate) fn long_delimiter(place: Span) -> Diagnostic {
    Diagnostic::error("schema::long-delimiter", "a raw delimiter may have at most 16 characters")
        .at(place)
}

pub(crate) fn invalid_escape(place: Span) -> Diagnostic {
    Diagnostic::error("schema::invalid-escape", "this escape stands for no character")
        .at(place)
        .with_help(r"`\x` takes every hexadecimal digit after it; `\u` takes four and `\U` eight, and no surrogates")
}

pub(crate) fn invalid_datetime(place: Span) -> Diagnostic {
    Diagnostic::error("schema::invalid-datetime", "there is no such date or time")
        .at(place)
        .with_help("write one like `2024-03-05`, `14:30:00` or `2024-03-05T14:30:00Z`")
}

pub(crate) fn invalid_number(place: Span, text: &str) -> Diagnostic {
    let body = text.trim_start_matches(['+', '-']).to_ascii_lowercase();
    let is_based = ["0b", "0o", "0x"].iter().any(|prefix| body.starts_with(prefix));
    let has_unit = body.contains(|letter: char| letter.is_ascii_alphabetic() && letter != 'e');
    let (what, help) = if is_based {
        (
            "number",
            "`0b` takes the digits 0 and 1, `0o` 0 to 7 and `0x` 0 to F, for at most 64 bits",
        )
    } else if has_unit {
        ("duration", "the units are y, mo, w, d, h, m, s and ms, each at most once: `1h30m`")
    } else {
        ("number", "write one like `1_000`, `2.5` or `1e-3`; an integer has at most 64 bits")
    };
    Diagnostic::error("schema::invalid-literal", format!("`{text}` is not a valid {what}"))
        .at(place)
        .with_help(help)
}

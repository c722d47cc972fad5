//! Mistakes in how a file is written.

use diag::syntax::{describe_character, expected};
use diag::{Diagnostic, Source, Span};

use super::counted;

pub(crate) fn unexpected(
    source: &Source,
    offset: usize,
    wanted: &[&str],
    after: Option<&str>,
) -> Diagnostic {
    let error = expected("suzu::syntax", source, offset, wanted, after);
    let help = match source.slice(offset..source.text().len()).as_bytes() {
        [b':', ..] if wanted == ["a value"] => {
            "a `:` repeats the cell above only at the very start of a cell"
        }
        [b'=', ..] if wanted == ["`:`"] => {
            "a field is written `Name: value`, and a member `Name :type = default`"
        }
        [b'|', b'=', b'|', ..] if wanted == ["`:`"] => {
            "only a variable may leave out the `:` before a table"
        }
        [b'=', ..] if matches!(wanted, ["`{`"] | [_, "`)`"]) => "to compare two values, write `==`",
        [b'=', ..] if matches!(after, Some("+" | "-" | "*" | "/" | "%")) => {
            "write the assignment out, as in `a = a + 1`"
        }
        [b'{', ..] if wanted.contains(&"a line end") => {
            "a record needs a dot before its braces, as in `Schema.{ }`"
        }
        [b'/', b'/' | b'*', ..] => "a comment starts with `#`",
        [b';', ..] if wanted.contains(&"a line end") => "a line needs no `;` at its end",
        [b'}' | b']' | b')', ..] if wanted == ["a statement"] => "this bracket closes nothing",
        _ => return error,
    };
    error.with_help(help)
}

pub(crate) fn brace_on_next_line(line_end: Span) -> Diagnostic {
    Diagnostic::error("suzu::syntax", "expected `{` before the end of the line")
        .at(line_end)
        .with_help("move the `{` up to this line")
}

/// `text` starts with the bracket.
pub(crate) fn unclosed_bracket(bracket: Span, text: &str) -> Diagnostic {
    let (opener, closer) = match text.chars().next() {
        Some('(') => ('(', ')'),
        Some('[') => ('[', ']'),
        _ => ('{', '}'),
    };
    Diagnostic::error("suzu::unclosed-bracket", format!("this `{opener}` is never closed"))
        .at(bracket)
        .with_help(format!("add a `{closer}` where it should end"))
}

/// `text` runs from the quote to the end of its line.
pub(crate) fn unclosed_quote(place: Span, text: &str) -> Diagnostic {
    let error =
        Diagnostic::error("suzu::unclosed-quote", "this quote is not closed on its line").at(place);
    match text.chars().rfind(|character| "“”‘’".contains(*character)) {
        Some(curly) => error.with_help(format!(
            "`{curly}` is {}; only a plain one closes a text",
            describe_character(curly)
        )),
        None => error.with_help(
            "a text ends on the line where it starts; write a line break in it as `\\n`",
        ),
    }
}

pub(crate) fn unknown_escape(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::invalid-escape", "unknown escape")
        .at(place)
        .with_note(r#"the escapes are `\"`, `\'`, `\\`, `\t`, `\n`, and a byte as `\65`, `\b1000001` or `\x41`"#)
        .with_help(r"for a backslash, write `\\`")
}

pub(crate) fn escape_too_large(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::invalid-escape", "this escape is above 255, the largest byte")
        .at(place)
        .with_help(r"an escape takes all the digits after it; end it with `;`, as in `\x41;B`")
}

pub(crate) fn invalid_number(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::invalid-number", "this is not a valid number").at(place).with_help(
        r"numbers are written as `12`, `2.5`, `\xFF` or `\b101`; a text needs double quotes",
    )
}

pub(crate) fn whole_too_large(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::overflow", "this whole number is too large")
        .at(place)
        .with_note(format!("the largest is {}", u64::MAX))
}

pub(crate) fn decimal_too_large(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::overflow", "this number is too large for a `decimal`").at(place)
}

pub(crate) fn reserved_word(place: Span, word: &str) -> Diagnostic {
    Diagnostic::error("suzu::reserved-word", format!("`{word}` is a reserved word"))
        .at(place)
        .with_help("choose another name; only a member may have this one")
}

pub(crate) fn misplaced_word(place: Span, word: &str) -> Diagnostic {
    let example = match word {
        "block" => "block{4}",
        "option" => "option{natural}",
        "list" => "list{natural}",
        "enum" => "@Size enum { Small, Large }",
        "expect" => "expect(1 + 1, \"2\")",
        "print" => "print 1 + 1",
        _ => "if ready { 1 } else { 2 }",
    };
    Diagnostic::error(
        "suzu::reserved-word",
        format!("the reserved word `{word}` cannot stand here"),
    )
    .at(place)
    .with_help(format!("it is used as in `{example}`"))
}

pub(crate) fn unsupported_loop(place: Span, keyword: &str) -> Diagnostic {
    Diagnostic::error(
        "suzu::unsupported",
        format!("`{keyword}` loops are not part of the language"),
    )
    .at(place)
    .with_help("for a series, use a table whose cells build on the one above, as in `:+1`")
}

pub(crate) fn unsupported_type_call(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::unsupported", "`type(…)` is not part of the language")
        .at(place)
        .with_help("a member takes the type of a value or variable directly, as in `Key :other`")
}

pub(crate) fn unsupported_function(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::unsupported", "functions are not part of the language").at(place)
}

pub(crate) fn malformed_expect(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::syntax", "`expect` takes a value and the text that it should have")
        .at(place)
        .with_help("write it as in `expect(1 + 1, \"2\")`")
}

pub(crate) fn empty_schema(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("suzu::empty-schema", format!("the schema `{name}` has no members"))
        .at(place)
        .with_help(format!(
            "add one, as in `Id :natural`; a record of an existing schema is written `{name}.{{ }}`"
        ))
}

pub(crate) fn unfinished_row(end: Span) -> Diagnostic {
    Diagnostic::error("suzu::malformed-row", "this row does not end with `|`").at(end)
}

pub(crate) fn row_spans_lines(row: Span) -> Diagnostic {
    Diagnostic::error("suzu::malformed-row", "this row runs over more than one line")
        .at(row)
        .with_help(
            "define a long value as a variable above the table, and put its name in the cell",
        )
}

pub(crate) fn cell_count(
    row: Span,
    cells: usize,
    header: Span,
    columns: usize,
    has_or: bool,
) -> Diagnostic {
    let (found, wanted) = (counted(cells, "cell"), counted(columns, "column"));
    let error = Diagnostic::error(
        "suzu::cell-count",
        format!("this row has {found}, but the table has {wanted}"),
    )
    .at(row)
    .with_label(header, "the header");
    if cells < columns {
        error.with_help("a cell may be empty, but it still needs its `|`")
    } else if has_or {
        error.with_help("in a cell, `||` needs parentheses, as in `(a || b)`")
    } else {
        error
    }
}

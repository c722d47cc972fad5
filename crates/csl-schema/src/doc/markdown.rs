//! The reference as Markdown, with tables as GitHub writes them.

use super::{Page, Row, Section, prose};
use crate::words::{Phrase, Piece, code};

pub(super) fn write(page: &Page<'_>) -> String {
    let mut blocks = vec![format!("# {}", escape(page.title))];
    for section in &page.sections {
        write_section(section, &mut blocks);
    }
    blocks.join("\n\n") + "\n"
}

fn write_section(section: &Section<'_>, blocks: &mut Vec<String>) {
    if section.depth > 0 {
        blocks.push(format!("## {}", inline(&section.heading())));
    }
    blocks.extend(section.description.map(|description| paragraph(&prose(description))));
    blocks.push(if section.rows.is_empty() {
        "This table has no keys.".to_owned()
    } else {
        let head = "| Key | Type | Default | Description |\n| --- | --- | --- | --- |".to_owned();
        [head].into_iter().chain(section.rows.iter().map(row)).collect::<Vec<_>>().join("\n")
    });
    if !section.rules.is_empty() {
        let items = section.rules.iter().map(|(rule, description)| match description {
            Some(description) => format!("- {} ({})", inline(rule), inline(&prose(description))),
            None => format!("- {}", inline(rule)),
        });
        blocks.extend(["Rules:".to_owned(), items.collect::<Vec<_>>().join("\n")]);
    }
}

fn row(row: &Row<'_>) -> String {
    let deprecation = row
        .entry
        .deprecation()
        .map(|text| format!("**Deprecated.** {}", inline(&prose(text))).trim_end().to_owned());
    let description = row.entry.description().map(|text| inline(&prose(text)));
    let about: Vec<String> = [deprecation, description, row.limits().as_ref().map(inline)]
        .into_iter()
        .flatten()
        .collect();
    let cells = [
        inline(&row.name()),
        inline(&code(&row.entry)),
        inline(&row.default()),
        about.join("<br>"),
    ];
    // A bar ends a cell even inside code.
    format!("| {} |", cells.map(|cell| cell.replace('|', r"\|")).join(" | "))
}

/// At the start of a line, these would make a heading, a list or a rule.
fn paragraph(phrase: &Phrase) -> String {
    let mut text = inline(phrase);
    let marker = text.find(|character: char| !character.is_ascii_digit()).unwrap_or(0);
    if text[marker..].starts_with(['-', '+', '=', '.', ')']) {
        text.insert(marker, '\\');
    }
    text
}

fn inline(phrase: &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => escape(text),
        Piece::Code(code) => code_span(&diag::printable(code)),
    };
    phrase.0.iter().map(piece).collect()
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in diag::printable(text).chars() {
        match character {
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '&' => escaped += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '#' | '~' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}

fn code_span(code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if longest_run > 0 || code.is_empty() { " " } else { "" };
    format!("{fence}{pad}{code}{pad}{fence}")
}

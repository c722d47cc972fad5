//! The reference as one HTML page. All of the schema's text goes through [`escape`].

use super::{Page, Row, Section, prose};
use crate::words::{Phrase, Piece, code};

pub(super) fn write(page: &Page<'_>) -> String {
    let title = escape(page.title);
    let style = include_str!("page.css");
    let summary = page.sections.first().and_then(|root| root.description);
    let summary =
        summary.map_or(String::new(), |text| format!("<p>{}</p>\n", inline(&prose(text))));
    let links: String = page.sections.iter().enumerate().map(link).collect();
    let sections: String = page.sections.iter().enumerate().map(section).collect();
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{title}: configuration reference</title>
<style>
{style}</style>
</head>
<body>
<header>
<p class="kicker">Configuration reference</p>
<h1>{title}</h1>
{summary}</header>
<nav aria-label="Tables">
{links}</nav>
<main>
{sections}</main>
</body>
</html>
"#
    )
}

fn link((number, section): (usize, &Section<'_>)) -> String {
    let indent = section.depth.saturating_sub(1).min(4);
    format!(
        "<a href=\"#table-{number}\" class=\"indent-{indent}\">{}</a>\n",
        inline(&section.heading())
    )
}

fn section((number, section): (usize, &Section<'_>)) -> String {
    let mut html =
        format!("<section id=\"table-{number}\">\n<h2>{}</h2>\n", inline(&section.heading()));
    if let Some(description) = section.description.filter(|_| section.depth > 0) {
        html += &format!("<p>{}</p>\n", inline(&prose(description)));
    }
    if section.rows.is_empty() {
        html += "<p class=\"quiet\">This table has no keys.</p>\n";
    } else {
        html += &format!("<dl>\n{}</dl>\n", section.rows.iter().map(row).collect::<String>());
    }
    if !section.rules.is_empty() {
        html += &format!(
            "<h3>Rules</h3>\n<ul>\n{}</ul>\n",
            section.rules.iter().map(rule).collect::<String>()
        );
    }
    html + "</section>\n"
}

fn row(row: &Row<'_>) -> String {
    let entry = &row.entry;
    let ty = inline(&code(entry));
    let ty =
        row.section.map_or(ty.clone(), |number| format!("<a href=\"#table-{number}\">{ty}</a>"));
    let presence = match entry.default() {
        Some(_) => format!("<span class=\"quiet\">default {}</span>", inline(&row.default())),
        None if entry.is_required() => "<span class=\"badge\">required</span>".to_owned(),
        None => "<span class=\"quiet\">optional</span>".to_owned(),
    };
    let lines = [
        Some(format!("<p class=\"type\">{ty} {presence}</p>")),
        entry.deprecation().map(|text| {
            format!(
                "<p class=\"warning\"><strong>Deprecated.</strong> {}</p>",
                inline(&prose(text))
            )
        }),
        entry.description().map(|text| format!("<p>{}</p>", inline(&prose(text)))),
        row.limits().map(|limits| format!("<p class=\"quiet\">{}</p>", inline(&limits))),
    ];
    let class = if entry.deprecation().is_some() { " class=\"deprecated\"" } else { "" };
    format!(
        "<div{class}><dt>{}</dt><dd>{}</dd></div>\n",
        inline(&row.name()),
        lines.into_iter().flatten().collect::<String>()
    )
}

fn rule((rule, description): &(Phrase, Option<&str>)) -> String {
    let description = description
        .map_or(String::new(), |text| format!("<p class=\"quiet\">{}</p>", inline(&prose(text))));
    format!("<li><p>{}</p>{description}</li>\n", inline(rule))
}

fn inline(phrase: &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Text(text) => escape(text),
        Piece::Code(code) => format!("<code>{}</code>", escape(code)),
    };
    phrase.0.iter().map(piece).collect()
}

/// For text between tags; none of the schema's goes into an attribute.
fn escape(text: &str) -> String {
    diag::printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

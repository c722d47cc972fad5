//! The few lines of source that a diagnostic shows. Cutting them out keeps the cost of rendering
//! independent of the size of the file.

use std::ops::RangeInclusive;

use annotate_snippets::{Annotation, AnnotationKind, Element, Level, Origin, Snippet};

use super::is_control;
use crate::{Diagnostic, Source, TextRange, printable};

/// Labels within this many lines share a snippet, and a longer span is cut to its first line.
const NEARBY_LINES: usize = 8;
/// Of a longer excerpt, only the start of each label is quoted.
const MOST_BYTES: usize = 4096;
const QUOTED_CHARACTERS: usize = 60;

struct Mark<'a> {
    source: &'a Source,
    range: TextRange,
    lines: RangeInclusive<usize>,
    kind: AnnotationKind,
    message: &'a str,
}

pub(super) fn elements(diagnostic: &Diagnostic) -> Vec<Element<'_>> {
    let mut groups: Vec<Vec<Mark>> = Vec::new();
    for mark in marks(diagnostic) {
        match groups.iter_mut().find(|group| is_near(&group[0], &mark)) {
            Some(group) => group.push(mark),
            None => groups.push(vec![mark]),
        }
    }
    groups.iter().flat_map(|group| show(group)).collect()
}

fn marks(diagnostic: &Diagnostic) -> impl Iterator<Item = Mark<'_>> {
    diagnostic.labels().enumerate().filter_map(|(index, label)| {
        let source = label.span().text_source()?;
        let (text, range) = (source.text(), label.span().range());
        let start = text.floor_char_boundary(range.start());
        let mut end = start
            + text[start..text.ceil_char_boundary(range.end())]
                .trim_end_matches(['\r', '\n'])
                .len();
        let (first, mut last) = (source.position(start).line, source.position(end).line);
        if last - first > NEARBY_LINES {
            (last, end) = (first, source.line(first)?.end());
        }
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        Some(Mark {
            source,
            range: TextRange::new(start, end),
            lines: first..=last,
            kind,
            message: label.message(),
        })
    })
}

fn is_near(first: &Mark, other: &Mark) -> bool {
    first.source == other.source
        && first.lines.start().abs_diff(*other.lines.start()) <= NEARBY_LINES
}

fn show<'a>(marks: &[Mark<'a>]) -> Vec<Element<'a>> {
    let source = marks[0].source;
    let lines =
        marks.iter().flat_map(|mark| mark.lines.clone()).filter_map(|line| source.line(line));
    let whole = lines.fold(marks[0].range, TextRange::cover);
    if whole.len() <= MOST_BYTES {
        return vec![snippet(marks, whole).path(printable(source.name())).into()];
    }
    marks.iter().flat_map(quote_briefly).collect()
}

fn quote_briefly<'a>(mark: &Mark<'a>) -> [Element<'a>; 2] {
    let position = mark.source.position(mark.range.start());
    let origin = Origin::path(printable(mark.source.name()))
        .line(position.line)
        .char_column(position.column);
    let start: String = mark.source.slice(mark.range).chars().take(QUOTED_CHARACTERS).collect();
    let label = if mark.message.is_empty() { "in a long line" } else { mark.message };
    let quote = printable(&format!("{label}: {start}")).into_owned();
    [origin.into(), Level::NOTE.no_name().message(quote).into()]
}

fn snippet<'a>(marks: &[Mark<'a>], window: TextRange) -> Snippet<'a, Annotation<'a>> {
    let source = marks[0].source;
    let shown_offset = |offset: usize| {
        visible(source.slice(window.start()..offset.clamp(window.start(), window.end()))).len()
    };
    let annotations = marks.iter().map(|mark| {
        let label = Some(printable(mark.message)).filter(|message| !message.is_empty());
        mark.kind
            .span(shown_offset(mark.range.start())..shown_offset(mark.range.end()))
            .label(label)
    });
    Snippet::source(visible(source.slice(window)))
        .line_start(source.position(window.start()).line)
        .annotations(annotations)
}

/// The text with LF for every line end and a picture for every other control character.
fn visible(text: &str) -> String {
    let picture = |character: char| match character {
        '\t' | '\n' => character,
        '\r' => '\n',
        '\0'..='\x1F' => {
            char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ if is_control(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    text.replace("\r\n", "\n").chars().map(picture).collect()
}

//! From YAML text to values: tags, aliases and merge keys.

use std::collections::{HashMap, HashSet};

use std::vec;

use diag::{Diagnostic, Limits, Report, Source, Span, TextRange};
use granit_parser::Tag;

use super::items::{Item, Shape, Stream, items};
use super::scalar;
use crate::format::diagnostics::yaml as diagnostics;
use crate::format::reading;
use crate::{Key, Kind, Table, Text, Value};

const MERGE_KEY: &str = "<<";

pub(crate) fn read(
    source: &Source,
    limits: Limits,
    report: &mut Report,
) -> Result<Vec<Value>, Diagnostic> {
    let Stream { items, aliased } = items(source, limits)?;
    let items = items.into_iter();
    let mut reader = Reader { source, report, items, aliased, anchors: HashMap::new() };
    let mut documents = Vec::new();
    while let (Some(start), Some(root)) = (reader.items.next(), reader.items.next()) {
        // A `---` with nothing after it, as generated files often end, is no document.
        if matches!(&root.shape, Shape::Plain(text) if text.is_empty() && root.tag.is_none()) {
            continue;
        }
        let mut root = reader.value(root);
        if !documents.is_empty() {
            root.set_span(source.span(start.range));
        } else if root.as_table().is_some() {
            root.set_span(source.span(0..0));
        }
        documents.push(root);
    }
    if documents.is_empty() {
        documents.push(Value::new(Table::new(), source.span(0..0)));
    }
    Ok(documents)
}

struct Reader<'a> {
    source: &'a Source,
    report: &'a mut Report,
    items: vec::IntoIter<Item<'a>>,
    aliased: HashSet<usize>,
    anchors: HashMap<usize, Anchored>,
}

struct Anchored {
    value: Value,
    /// A scalar's text, for when an alias is used as a key.
    spelling: Option<Text>,
}

impl<'a> Reader<'a> {
    fn value(&mut self, item: Item<'a>) -> Value {
        let mut range = item.range;
        let kind = match &item.shape {
            Shape::Plain(text) | Shape::Text(text) => self.scalar(&item, text),
            Shape::Alias(anchor) => self
                .anchors
                .get(anchor)
                .map(|target| target.value.kind().clone())
                .unwrap_or_default(),
            Shape::Sequence => {
                self.check_collection_tag(&item, "seq");
                Kind::Array(self.sequence(&mut range))
            }
            _ => {
                self.check_collection_tag(&item, "map");
                Kind::Table(self.mapping(&mut range))
            }
        };
        let value = Value::new(kind, self.source.span(range));
        if item.anchor != 0 && self.aliased.contains(&item.anchor) {
            let spelling = self.spelling(&item);
            self.anchors.insert(item.anchor, Anchored { value: value.clone(), spelling });
        }
        value
    }

    fn sequence(&mut self, range: &mut TextRange) -> Vec<Value> {
        let mut elements = Vec::new();
        while let Some(item) = self.next_child(range) {
            let element = self.value(item);
            *range = range.cover(element.span().range());
            elements.push(element);
        }
        elements
    }

    fn mapping(&mut self, range: &mut TextRange) -> Table {
        let mut table = Table::new();
        // The merge key stands apart, since a quoted `"<<"` beside it is an ordinary key.
        let mut merges = Table::new();
        while let Some(key) = self.next_child(range) {
            let target = if is_merge_key(&key) { &mut merges } else { &mut table };
            let key = self.key(key);
            let Some(mut item) = self.next_child(range) else { break };
            self.include_first_dash(&mut item);
            let value = self.value(item);
            *range = range.cover(value.span().range());
            if let Some((first, second)) =
                key.and_then(|key| reading::insert_new(target, key, value))
            {
                self.report.push(diagnostics::duplicate_key(&first, &second));
            }
        }
        match merges.into_iter().next() {
            Some((_, sources)) => self.merge(sources, table),
            None => table,
        }
    }

    /// The parser starts a list that is indented no further than its key after the first `-`.
    fn include_first_dash(&self, value: &mut Item) {
        if !matches!(value.shape, Shape::Sequence) || self.source.slice(value.range) == "[" {
            return;
        }
        let before = self.source.slice(0..value.range.start());
        let line = before.rsplit(['\r', '\n']).next().unwrap_or_default().trim_start();
        if line.starts_with('-') {
            value.range = TextRange::new(before.len() - line.len(), value.range.end());
        }
    }

    /// The next node of a collection. At its end, `range` takes in a closing bracket.
    fn next_child(&mut self, range: &mut TextRange) -> Option<Item<'a>> {
        let item = self.items.next()?;
        if !matches!(item.shape, Shape::Close) {
            return Some(item);
        }
        if matches!(self.source.slice(item.range), "]" | "}") {
            *range = range.cover(item.range);
        }
        None
    }

    /// A key is its text as written, so `010` and `10` are two keys.
    fn key(&mut self, item: Item<'a>) -> Option<Key> {
        let name = self.spelling(&item);
        let is_simple = item.anchor == 0 && item.tag.is_none() && name.is_some();
        let span = if is_simple || is_merge_key(&item) {
            self.warn_of_lookalikes(&item);
            self.source.span(item.range)
        } else {
            self.value(item).span().clone()
        };
        if name.is_none() {
            self.report.push(diagnostics::complex_key(span.clone()));
        }
        Some(Key::new(name?, span))
    }

    fn spelling(&self, item: &Item) -> Option<Text> {
        match &item.shape {
            Shape::Plain(text) | Shape::Text(text) => Some(text.as_ref().into()),
            Shape::Alias(anchor) => self.anchors.get(anchor)?.spelling.clone(),
            _ => None,
        }
    }

    /// A mapping's own keys win, and then those of earlier sources.
    fn merge(&mut self, sources: Value, own: Table) -> Table {
        let sources: Vec<(Span, Kind)> = match split(sources) {
            (_, Kind::Array(elements)) => elements.into_iter().map(split).collect(),
            single => vec![single],
        };
        let mut merged = Table::new();
        for (span, source) in sources {
            let Kind::Table(source) = source else {
                self.report.push(diagnostics::bad_merge(span, &source));
                continue;
            };
            for (key, value) in source {
                if merged.get(key.as_str()).is_none() {
                    merged.insert(key, value);
                }
            }
        }
        merged.into_iter().chain(own).collect()
    }

    fn scalar(&mut self, item: &Item, text: &str) -> Kind {
        self.warn_of_lookalikes(item);
        self.report.extend(swallowed_key(self.source, item.range));
        let place = || self.source.span(item.range);
        let kind = match (item.tag.as_deref(), &item.shape) {
            (None, Shape::Plain(_)) => {
                scalar::resolve(text).ok_or_else(|| diagnostics::number_out_of_range(place()))
            }
            (Some((tag, range)), _) if !is_non_specific(tag) => match tag.core_suffix() {
                Some(name) => scalar::resolve_as(name, text)
                    .ok_or_else(|| diagnostics::tag_mismatch(place(), name)),
                None => Err(diagnostics::unknown_tag(self.source.span(*range))),
            },
            _ => Ok(text.into()),
        };
        kind.map_err(|error| self.report.push(error)).unwrap_or_default()
    }

    fn check_collection_tag(&mut self, item: &Item, fitting: &str) {
        let Some((tag, range)) = item.tag.as_deref() else { return };
        let place = self.source.span(*range);
        match tag.core_suffix() {
            Some(name) if name != fitting => {
                self.report.push(diagnostics::tag_mismatch(place, name))
            }
            None if !is_non_specific(tag) => self.report.push(diagnostics::unknown_tag(place)),
            _ => {}
        }
    }

    /// YAML takes any character as text, so a pasted no-break space or pair of curly quotes
    /// changes the meaning without being an error.
    fn warn_of_lookalikes(&mut self, item: &Item) {
        if !matches!(&item.shape, Shape::Plain(text) if !text.is_ascii()) {
            return;
        }
        let text = self.source.slice(item.range);
        let is_quoted = text.starts_with(['“', '‘']) && text.ends_with(['”', '’']);
        let offset = if is_quoted || text.starts_with('\u{A0}') {
            Some(0)
        } else if text.starts_with("-\u{A0}") {
            Some(1)
        } else {
            text.find(":\u{A0}").map(|colon| colon + 1)
        };
        let rest =
            offset.map(|offset| TextRange::new(item.range.start() + offset, item.range.end()));
        self.report.extend(rest.and_then(|rest| diagnostics::lookalike_as_text(self.source, rest)));
    }
}

/// YAML 1.2 forbids a quoted text to go on at the column of its key. The parser lets that pass, as
/// most readers do, so one forgotten quote can take in the keys up to the next.
fn swallowed_key(source: &Source, scalar: TextRange) -> Option<Diagnostic> {
    let text = Some(source.slice(scalar)).filter(|text| text.starts_with(['"', '\'']))?;
    let mut offset = scalar.start() + text.find('\n')? + 1;
    let before = source.slice(0..scalar.start()).rsplit('\n').next()?;
    let key_column = before.find(|character| !matches!(character, ' ' | '-'))?;
    for line in source.slice(offset..scalar.end()).split_inclusive('\n') {
        let indent = line.len() - line.trim_start_matches(' ').len();
        if let Some(colon) = line.find(": ").filter(|_| indent <= key_column) {
            let quote = source.span(scalar.start()..scalar.start() + 1);
            let key = source.span(offset + indent..offset + colon);
            return Some(diagnostics::swallowed_key(key, quote));
        }
        offset += line.len();
    }
    None
}

fn split(value: Value) -> (Span, Kind) {
    (value.span().clone(), value.into_kind())
}

fn is_merge_key(item: &Item) -> bool {
    let is_merge_tag =
        |tag: &Tag| tag.suffix_in_namespace("tag:yaml.org,2002:").as_deref() == Some("merge");
    matches!(&item.shape, Shape::Plain(text) if text == MERGE_KEY)
        && item.anchor == 0
        && item.tag.as_deref().is_none_or(|(tag, _)| is_merge_tag(tag))
}

/// Whether it is the lone `!`, which makes a scalar text.
fn is_non_specific(tag: &Tag) -> bool {
    matches!(tag.parts(), ("", "!") | ("!", ""))
}

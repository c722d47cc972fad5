//! What a schema says about the place of the cursor in a data file.

use config_value::{Kind, Value, loose};
use csl_schema::{Entry, Schema, Type};
use diag::editor::{Completion, Hover, Role};
use diag::{Source, Span};
use polyconf::Language;

use super::cursor::{self, Setting, Spot};
use super::spelling::Spelling;
use crate::protocol::Offer;

pub(crate) struct Guide<'a> {
    language: Language,
    source: &'a Source,
    spot: Spot,
    /// What may stand where the cursor's table is. That may also be an array of such tables.
    table: Entry<'a>,
}

impl<'a> Guide<'a> {
    pub(crate) fn new(
        language: Language,
        source: &'a Source,
        offset: usize,
        schema: &'a Schema,
    ) -> Option<Self> {
        let spot = match language {
            Language::Laconfig => laconfig::editor::cursor(source, offset)?.into(),
            other => cursor::spot(super::format(other)?, source.text(), offset)?,
        };
        let table = spot
            .cursor
            .table
            .iter()
            .try_fold(schema.root(), |table, key| child(&table, key, language))?;
        Some(Self { language, source, spot, table })
    }

    pub(crate) fn offers(&self) -> Vec<Offer> {
        match (&self.spot.cursor.value_of, self.spot.setting) {
            (Some(_), _) => self.subject().map(|entry| self.choices(&entry)).unwrap_or_default(),
            (None, Setting::Element) => self.keys().chain(self.choices(&self.table)).collect(),
            (None, _) => self.keys().collect(),
        }
    }

    pub(crate) fn is_in_key(&self) -> bool {
        self.spot.cursor.value_of.is_none()
    }

    pub(crate) fn hover(&self) -> Option<Hover> {
        let entry = self.under_word()?;
        Some(Hover::new(self.spot.cursor.word, declaration(&entry), description(&entry)))
    }

    pub(crate) fn definition(&self) -> Option<Span> {
        Some(self.under_word()?.span())
    }

    fn under_word(&self) -> Option<Entry<'a>> {
        self.subject().filter(|entry| entry.name().is_some() && !self.spot.cursor.word.is_empty())
    }

    /// The key that the cursor is in, or in whose value it is.
    fn subject(&self) -> Option<Entry<'a>> {
        let word = || cursor::unquote(self.source.slice(self.spot.cursor.word));
        let key = self.spot.cursor.value_of.clone().unwrap_or_else(word);
        let as_element = || (self.spot.setting == Setting::Element).then(|| self.table.clone());
        child(&self.table, &key, self.language).or_else(as_element)
    }

    fn keys(&self) -> impl Iterator<Item = Offer> {
        let fits = |key: &Entry| {
            self.spot.setting != Setting::Header
                || and_elements(key).any(|it| it.types().contains(&Type::Table))
        };
        let keys = and_elements(&self.table).flat_map(|table| table.keys());
        keys.filter(fits).filter_map(|key| {
            let name =
                key.name().filter(|name| !self.spot.taken.iter().any(|taken| taken == name))?;
            let completion =
                Completion::new(self.spelling().key(name), Role::Property, self.spot.cursor.word)
                    .with_detail(type_and_default(&key))
                    .with_description(description(&key));
            Some(Offer {
                completion,
                label: name.to_owned(),
                is_deprecated: key.deprecation().is_some(),
            })
        })
    }

    fn choices(&self, entry: &Entry) -> Vec<Offer> {
        let offer = |choice: Value| {
            let text = self.spelling().value(&choice)?;
            let label = choice.as_str().map_or_else(|| literal(&choice), str::to_owned);
            let completion = Completion::new(text, Role::Choice, self.spot.cursor.word);
            let is_default = entry.default() == Some(&choice);
            let completion =
                if is_default { completion.with_detail("default") } else { completion };
            Some(Offer { completion, label, is_deprecated: false })
        };
        and_elements(entry).flat_map(|entry| entry.choices()).filter_map(offer).collect()
    }

    fn spelling(&self) -> Spelling {
        Spelling::at(self.language, self.source, self.spot.cursor.word)
    }
}

/// A cursor's path has no steps into arrays, so an entry also stands for its elements, and theirs.
fn and_elements<'a>(entry: &Entry<'a>) -> impl Iterator<Item = Entry<'a>> + use<'a> {
    // The elements of `any[]` may be arrays without end, and are declared nowhere.
    let is_declared = |element: &Entry| element.span().source().is_some();
    std::iter::successors(Some(entry.clone()), move |array| array.element().filter(is_declared))
}

fn child<'a>(table: &Entry<'a>, key: &str, language: Language) -> Option<Entry<'a>> {
    and_elements(table).find_map(|table| {
        let matches = |entry: &Entry| entry.name().is_some_and(|name| loose::same_key(name, key));
        let loosely =
            (language == Language::Laconfig).then(|| table.keys().into_iter().find(matches));
        loosely.flatten().or_else(|| table.key(key))
    })
}

/// As the schema would write it: `port?: number`.
fn declaration(entry: &Entry) -> String {
    let name = entry.name().unwrap_or_default();
    let is_optional = !entry.is_required() && entry.default().is_none() && name != "*";
    format!("{name}{}: {}", if is_optional { "?" } else { "" }, type_and_default(entry))
}

fn type_and_default(entry: &Entry) -> String {
    entry.default().map_or(entry.to_string(), |default| format!("{entry} = {}", literal(default)))
}

fn description(entry: &Entry) -> String {
    let limits = Some(entry.limits()).filter(|limits| !limits.is_empty());
    let paragraphs = [
        entry.description().map(str::to_owned),
        limits.map(|limits| format!("Limits: {}.", limits.join("; "))),
        entry.deprecation().map(|advice| format!("Deprecated. {advice}")),
    ];
    paragraphs.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
}

/// A default or choice as the schema writes it.
fn literal(value: &Value) -> String {
    match value.kind() {
        Kind::Array(elements) => {
            format!("[{}]", elements.iter().map(literal).collect::<Vec<_>>().join(", "))
        }
        Kind::String(text) => serde_json::json!(text.as_str()).to_string(),
        Kind::Bool(truth) => truth.to_string(),
        _ => {
            value.span().source().map_or("", |source| source.slice(value.span().range())).to_owned()
        }
    }
}

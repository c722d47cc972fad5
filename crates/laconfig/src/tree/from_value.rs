//! Plain data as a tree.

use std::sync::Arc;

use config_value::{Key, SECTION_VALUE, Table, Text, Value};
use diag::syntax::too_deep;
use diag::{Limits, Outcome, Report, Source, TextRange};
use foldhash::HashMap;

use super::Tree;
use crate::ast::{Content, Document, FileId, Kind, NodeId, Word, fold, same_name};
use crate::diagnostics::values;
use crate::eval::macros::print_float;
use crate::eval::{EXCLUDE, Expansions, INCLUDE, RENAME};

const ROOT_NAME: &str = "config";

impl Tree {
    /// A table from any format as a tree, under a root named `config`. A table becomes a section,
    /// and an array a repeated name.
    ///
    /// What Laconfig cannot hold, such as an array of arrays or a table named `_include`, is an
    /// error. An empty array is left out with a [warning](Self::warnings).
    pub fn from_value(value: &Value) -> Result<Self, Report> {
        let table = value.as_table().ok_or_else(|| values::root_not_table(value))?;
        let mut builder = Builder { include_keyword: include_keyword(table), ..Builder::default() };
        builder.document.add_file(Source::new("<value>", ""), None);
        builder.section(&ROOT_NAME.into(), table, 1);
        let Outcome { value: document, warnings } = builder.report.finish(builder.document)?;
        Ok(Self::new(Arc::new(document), Expansions::default(), warnings))
    }
}

#[derive(Default)]
struct Builder {
    document: Document,
    report: Report,
    include_keyword: Text,
}

impl Builder {
    fn section(&mut self, name: &Key, table: &Table, depth: usize) -> NodeId {
        let is_plain = |value: &&Value| value.as_table().is_none() && value.as_array().is_none();
        let own_value = table.get(SECTION_VALUE).filter(is_plain).and_then(text_of);
        let has_value = own_value.is_some();
        let section = self.node(Kind::Section, name, own_value);
        if depth > Limits::default().depth() {
            self.report.push(too_deep(name.span().clone(), Limits::default()));
            return section;
        }

        let mut spellings = HashMap::default();
        for (key, value) in
            table.iter().filter(|(key, _)| !(has_value && key.as_str() == SECTION_VALUE))
        {
            if let Some(earlier) = spellings.insert(fold(key.as_str()), key) {
                self.report.push(values::keys_differ_in_case(key, earlier));
            }
            self.repeat(section, key, elements(value), depth);
        }
        section
    }

    fn repeat(&mut self, section: NodeId, key: &Key, elements: &[Value], depth: usize) {
        if elements.is_empty() {
            self.report.push(values::empty_array(key));
        }
        let mut follows_table = false;
        for element in elements {
            let child = match (element.as_table(), element.as_array()) {
                (Some(_), _) if self.is_instruction(key.as_str()) => {
                    return self.report.push(values::table_would_run(key));
                }
                (Some(table), _) => self.section(key, table, depth + 1),
                (_, Some(_)) => return self.report.push(values::nested_array(key, element)),
                _ if follows_table => {
                    return self.report.push(values::plain_value_after_table(key, element));
                }
                _ => self.node(Kind::Attribute, key, text_of(element)),
            };
            follows_table = element.as_table().is_some();
            self.document.append(section, child);
        }
    }

    /// Whether reading the text back would act on a section of this name, instead of keeping it.
    fn is_instruction(&self, name: &str) -> bool {
        same_name(name, &self.include_keyword) || same_name(name, EXCLUDE)
    }

    fn node(&mut self, kind: Kind, name: &Key, value: Option<Text>) -> NodeId {
        let [name, value] = [Some(name.name().clone()), value].map(|text| Word {
            file: FileId::FIRST,
            range: TextRange::default(),
            content: text
                .map_or(Content::Null, |text| Content::Final(self.document.add_text(text))),
        });
        self.document.add_node(kind, name, value)
    }
}

/// What includes will be called under this root.
fn include_keyword(root: &Table) -> Text {
    let renamings = root.iter().filter(|(key, _)| same_name(key.as_str(), RENAME));
    let mut values = renamings.flat_map(|(_, value)| elements(value));
    let name =
        values.find(|value| value.as_table().is_none()).and_then(text_of).unwrap_or_default();
    Some(name.trim()).filter(|name| !name.is_empty()).unwrap_or(INCLUDE).into()
}

fn elements(value: &Value) -> &[Value] {
    value.as_array().unwrap_or(std::slice::from_ref(value))
}

/// The text that converts back to a plain value.
fn text_of(value: &Value) -> Option<Text> {
    use config_value::Kind::{
        Array, Bool, Bytes, DateTime, Duration, Float, Integer, Null, String, Table,
    };

    Some(match value.kind() {
        Null | Array(_) | Table(_) => return None,
        String(text) => text.clone(),
        Bool(truth) => truth.to_string().into(),
        Integer(number) => number.to_string().into(),
        Float(number) => print_float(*number).into(),
        DateTime(moment) => moment.to_iso().into(),
        Duration(duration) => duration.as_str().into(),
        Bytes(bytes) if bytes.is_empty() => "base64:".into(),
        Bytes(bytes) => hexadecimal(bytes).into(),
    })
}

/// Bytes as a list such as `0a,ff`.
fn hexadecimal(bytes: &[u8]) -> String {
    let digit = |half: u8| char::from(b"0123456789abcdef"[usize::from(half)]);
    bytes.iter().flat_map(|byte| [',', digit(byte >> 4), digit(byte & 15)]).skip(1).collect()
}

//! From the final values to a document's data.

use config_value::{self as output, Key, Table, Text};
use diag::TextRange;
use foldhash::HashMap;

use super::Evaluator;
use super::scopes::{Meaning, ScopeId, TOP};
use super::value::{Compound, Kind, Value};
use crate::document::{Data, RowLabels};

impl<'a> Evaluator<'a> {
    pub(super) fn export(&self) -> Data {
        let mut labels = HashMap::default();
        let table = self.export_scope(TOP, &mut labels);
        let whole_file = self.span(TextRange::new(0, self.source.text().len()));
        Data { value: output::Value::new(output::Kind::Table(table), whole_file), labels }
    }

    fn export_scope(&self, scope: ScopeId, labels: &mut HashMap<TextRange, RowLabels>) -> Table {
        let names = &self.scopes.all[scope].names;
        let mut table = Table::with_capacity(names.len());
        for (name, binding) in names {
            let value = match binding.meaning {
                Meaning::Variable(variable) => {
                    if let Some(table) =
                        self.table_of(variable).filter(|table| !table.labels.is_empty())
                    {
                        let rows =
                            table.labels.iter().map(|(name, label)| (Text::from(*name), label.row));
                        labels.insert(binding.range, rows.collect());
                    }
                    self.export_value(&self.scopes.variables[variable].value, binding.range)
                }
                Meaning::Scope(inner) => {
                    let inner = output::Kind::Table(self.export_scope(inner, labels));
                    output::Value::new(inner, self.span(binding.range))
                }
                Meaning::Schema(_) | Meaning::Failed => continue,
            };
            table.insert(Key::new(*name, self.span(binding.range)), value);
        }
        table
    }

    /// A default that nobody wrote is placed at `outer`, which is what left it out.
    fn export_value(&self, value: &Value<'a>, outer: TextRange) -> output::Value {
        let range = or(value.range, outer);
        let kind = match &value.kind {
            Kind::None | Kind::Failed => output::Kind::Null,
            Kind::Boolean(value) => output::Kind::Bool(*value),
            Kind::Whole(number) => output::Kind::Integer(*number),
            Kind::Decimal(number) => output::Kind::Float(*number),
            Kind::Sequence(bytes) => match str::from_utf8(bytes) {
                Ok(text) => output::Kind::String(text.into()),
                Err(_) => output::Kind::Bytes(bytes.to_vec()),
            },
            Kind::Block(bytes) => output::Kind::Bytes(bytes.to_vec()),
            Kind::Compound(compound) => self.export_compound(compound, range),
        };
        output::Value::new(kind, self.span(range))
    }

    fn export_compound(&self, compound: &Compound<'a>, range: TextRange) -> output::Kind {
        let Some(schema) = self.types.schema(compound.ty) else {
            return output::Kind::Array(
                compound.items.iter().map(|item| self.export_value(item, range)).collect(),
            );
        };
        let mut table = Table::with_capacity(compound.items.len());
        for (member, item) in schema.members.values().zip(&compound.items) {
            let key = Key::new(member.name.clone(), self.span(or(item.key, member.range)));
            table.insert(key, self.export_value(item, range));
        }
        output::Kind::Table(table)
    }
}

fn or(range: TextRange, fallback: TextRange) -> TextRange {
    if range == TextRange::default() { fallback } else { range }
}

//! Config blocks, tables, keys and their types.

use diag::TextRange;

use super::{Builder, Pair, Rule};
use crate::ast::{Annotation, Argument, Block, Config, Field, Name, Table, Type, TypeKind};

impl Builder<'_> {
    pub(super) fn file<'p>(&mut self, items: impl Iterator<Item = Pair<'p>>) -> Vec<Config> {
        let mut configs = Vec::new();
        for item in items {
            self.statement(|this| match item.as_rule() {
                Rule::config => configs.push(this.config(item)),
                _ => this.marker(&item),
            });
        }
        configs
    }

    fn config(&mut self, pair: Pair<'_>) -> Config {
        let range = self.range(&pair);
        let mut name =
            Name { text: String::new(), range: TextRange::new(range.start(), range.start()) };
        let mut table = Table { range, is_broken: true, ..Table::default() };
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::dashed_word | Rule::quoted_key | Rule::raw_key => name = self.name(&part),
                Rule::table => table = self.table(part),
                _ => self.marker(&part),
            }
        }
        Config { name, description: self.comments.take(range), table }
    }

    fn table(&mut self, pair: Pair<'_>) -> Table {
        let mut table = Table { range: self.range(&pair), ..Table::default() };
        for item in pair.into_inner() {
            match item.as_rule() {
                Rule::field => {
                    let (field, is_broken) = self.statement(|this| this.field(item));
                    // Without its colon, it may not have been meant as this key.
                    table.is_broken |= is_broken && field.ty.is_none() && field.default.is_none();
                    table.fields.push(Field { is_broken, ..field });
                }
                Rule::constraints => table.blocks.push(self.block(item)),
                Rule::junk => {
                    table.is_broken = true;
                    self.statement(|this| this.unexpected(&item, &["a key", "`}`"]));
                }
                Rule::close_brace => self.closed(table.range),
                Rule::no_close_brace => self.unclosed(table.range),
                _ => {}
            }
        }
        table
    }

    fn block(&mut self, pair: Pair<'_>) -> Block {
        let range = self.range(&pair);
        let mut block = Block { keyword: range, constraints: Vec::new(), range };
        for item in pair.into_inner() {
            match item.as_rule() {
                Rule::constraints_word => block.keyword = self.range(&item),
                Rule::constraint => block.constraints.push(self.constraint(item)),
                Rule::rule_junk => {
                    self.statement(|this| {
                        this.unexpected(&item, &["`conflicts`", "`requires`", "`validate`"])
                    });
                }
                Rule::close_brace => self.closed(range),
                Rule::no_close_brace => self.unclosed(range),
                _ => {}
            }
        }
        block
    }

    fn field(&mut self, pair: Pair<'_>) -> Field {
        let range = self.range(&pair);
        let mut field = Field {
            name: Name { text: "*".to_owned(), range },
            is_wildcard: false,
            is_optional: false,
            ty: None,
            default: None,
            annotations: Vec::new(),
            description: None,
            range,
            is_broken: false,
        };
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::dashed_word | Rule::quoted_key | Rule::raw_key => {
                    field.name = self.name(&part)
                }
                Rule::star => (field.is_wildcard, field.name.range) = (true, self.range(&part)),
                Rule::optional => field.is_optional = true,
                Rule::union => field.ty = Some(self.union(part)),
                Rule::default => {
                    field.default = part.into_inner().next().and_then(|value| self.constant(value))
                }
                Rule::annotation => field.annotations.push(self.annotation(part)),
                _ => self.marker(&part),
            }
        }
        field.description = self.comments.take(range);
        field
    }

    fn union(&mut self, pair: Pair<'_>) -> Type {
        let range = self.range(&pair);
        let mut members = Vec::new();
        for member in pair.into_inner() {
            members.push(self.member(member));
        }
        if members.len() == 1 {
            return members.remove(0);
        }
        let height = members.iter().map(|member| member.height).max().unwrap_or(0);
        Type { kind: TypeKind::Union(members), annotations: Vec::new(), range, height }
    }

    fn member(&mut self, pair: Pair<'_>) -> Type {
        let start = self.range(&pair).start();
        let mut ty = self.new_type(TypeKind::Broken, TextRange::new(start, start));
        for part in pair.into_inner() {
            let range = TextRange::new(start, self.range(&part).end());
            match part.as_rule() {
                Rule::union => ty = self.union(part),
                Rule::table => {
                    let table = Box::new(self.table(part));
                    ty = self.new_type(TypeKind::Table(table), range);
                }
                _ => ty = self.extend_type(ty, part, range),
            }
        }
        ty
    }

    /// Takes in a part of a type that holds no further type.
    fn extend_type(&mut self, mut ty: Type, part: Pair<'_>, range: TextRange) -> Type {
        let kind = match part.as_rule() {
            Rule::type_name => TypeKind::Named(part.as_str().to_owned()),
            Rule::any_table => TypeKind::AnyTable,
            Rule::any_array => TypeKind::AnyArray,
            Rule::array => {
                part.into_inner().for_each(|closer| self.marker(&closer));
                TypeKind::Array(Box::new(ty))
            }
            Rule::annotation => {
                ty.annotations.push(self.annotation(part));
                return ty;
            }
            Rule::end_paren | Rule::no_close_paren => {
                self.marker(&part);
                return ty;
            }
            _ => self.constant(part).map_or(TypeKind::Broken, TypeKind::Literal),
        };
        self.new_type(kind, range)
    }

    fn new_type(&mut self, kind: TypeKind, range: TextRange) -> Type {
        let height = match &kind {
            TypeKind::Array(element) => element.height + 1,
            TypeKind::Table(table) => {
                table
                    .fields
                    .iter()
                    .filter_map(|field| Some(field.ty.as_ref()?.height))
                    .max()
                    .unwrap_or(0)
                    + 1
            }
            _ => 0,
        };
        let (kind, height) =
            if self.fits(height, range) { (kind, height) } else { (TypeKind::Broken, 0) };
        Type { kind, annotations: Vec::new(), range, height }
    }

    pub(super) fn annotation(&mut self, pair: Pair<'_>) -> Annotation {
        let range = self.range(&pair);
        let mut name = Name { text: String::new(), range };
        let mut arguments = Vec::new();
        let mut is_broken = false;
        for part in pair.into_inner().flatten() {
            match part.as_rule() {
                Rule::annotation_name => {
                    name = Name {
                        text: part.as_str().trim_start_matches('@').to_owned(),
                        range: self.range(&part),
                    };
                }
                Rule::match_word => {
                    name = Name { text: "regex".to_owned(), range: self.range(&part) }
                }
                Rule::arguments | Rule::end_paren => {}
                Rule::word => arguments.push(Argument::Word(self.name(&part))),
                _ => match self.constant(part) {
                    Some(literal) => arguments.push(Argument::Literal(literal)),
                    None => is_broken = true,
                },
            }
        }
        Annotation { name, arguments, range, is_broken }
    }
}

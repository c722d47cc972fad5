//! Tables, their keys, and the keys' types and defaults.

use config_value::Value;
use diag::TextRange;

use super::Checker;
use super::constraints::Scope;
use crate::ast::{self, Annotation, TypeKind};
use crate::diagnostics::check as diagnostics;
use crate::eval;
use crate::model::{Checks, Field, Node, Shape, Table, Type, Types, Union, type_of};

impl<'a> Checker<'a> {
    pub(super) fn table(&mut self, written: &'a ast::Table) -> Node {
        let mut table = Box::<Table>::default();
        table.is_broken = written.is_broken;
        let named = written.fields.iter().filter(|field| !field.is_wildcard);
        self.enclosing
            .push(named.map(|field| (field.name.text.as_str(), field.name.range)).collect());
        for field in &written.fields {
            let node = field.ty.as_ref().map(|ty| self.node(ty, true));
            self.declare(&mut table, field, node);
        }
        self.enclosing.pop();

        let mut node = Node { shape: Shape::Table(table), range: written.range };
        self.constrain(&mut node, &written.blocks);
        node
    }

    fn constrain(&mut self, table: &mut Node, blocks: &[ast::Block]) {
        for block in blocks.iter().skip(1) {
            self.report.push(diagnostics::duplicate_constraints(
                self.span(block.keyword),
                self.span(blocks[0].keyword),
            ));
        }
        let written = blocks
            .iter()
            .flat_map(|block| &block.constraints)
            .filter(|constraint| !constraint.is_broken);
        let constraints = written
            .filter_map(|constraint| Scope::new(self, table).constraint(constraint))
            .collect();
        if let Shape::Table(table) = &mut table.shape {
            table.constraints = constraints;
        }
    }

    fn declare(&mut self, table: &mut Table, written: &ast::Field, node: Option<Node>) {
        let field = self.field(written, node);
        let first =
            if written.is_wildcard { table.wildcard.as_ref() } else { table.field(&field.name) };
        match first {
            // What a broken line seems to declare may have been meant as something else.
            _ if written.is_broken && written.ty.is_none() && written.default.is_none() => {}
            Some(first) => {
                self.report.push(diagnostics::duplicate_key(
                    self.span(field.range),
                    &field.name,
                    self.span(first.range),
                ));
            }
            None if written.is_wildcard => {
                table.has_deprecations |= field.deprecation.is_some();
                table.wildcard = Some(field);
            }
            None => table.push(field),
        }
    }

    fn field(&mut self, written: &ast::Field, node: Option<Node>) -> Field {
        let node = node.unwrap_or_else(|| match &written.default {
            Some(default) => type_of_default(&[&default.value], default.range),
            None => Node { shape: Shape::Any, range: written.range },
        });
        let mut field = Field {
            name: written.name.text.as_str().into(),
            node,
            is_required: !(written.is_optional || written.is_wildcard || written.is_broken)
                && written.default.is_none(),
            default: None,
            description: written.description.clone(),
            deprecation: self.deprecation(written),
            range: written.name.range,
        };
        match &written.default {
            Some(default) if written.is_wildcard => {
                self.report.push(diagnostics::unused_default(self.span(default.range)))
            }
            Some(default) => {
                let faults = eval::faults_of_default(self.source, &field, &default.value);
                self.report.extend(
                    faults.iter().map(|fault| diagnostics::invalid_default(&field.name, fault)),
                );
                field.default = Some(default.value.clone());
            }
            None => {}
        }
        field
    }

    /// `ends_declaration` is whether `@deprecated` may follow this type.
    fn node(&mut self, ty: &'a ast::Type, ends_declaration: bool) -> Node {
        let shape = match &ty.kind {
            TypeKind::Table(table) => self.table(table).shape,
            TypeKind::Array(element) => Shape::Array(Box::new(self.node(element, false))),
            TypeKind::Union(members) => {
                let mut nodes = Vec::new();
                for (position, member) in members.iter().enumerate() {
                    let is_last = position + 1 == members.len() && ty.annotations.is_empty();
                    nodes.push(self.node(member, ends_declaration && is_last));
                }
                self.union(nodes)
            }
            _ => self.simple_shape(ty),
        };
        let mut node = Node { shape, range: ty.range };
        self.annotate(&mut node, &ty.annotations, ends_declaration);
        node
    }

    fn simple_shape(&mut self, ty: &ast::Type) -> Shape {
        match &ty.kind {
            TypeKind::Literal(literal) => Shape::Literal(literal.value.clone()),
            TypeKind::AnyTable | TypeKind::AnyArray => {
                let is_table = matches!(ty.kind, TypeKind::AnyTable);
                self.report.push(diagnostics::unchecked_content(self.span(ty.range), is_table));
                if is_table { Shape::AnyTable } else { Shape::AnyArray }
            }
            TypeKind::Named(name) => match Type::PRIMITIVES
                .into_iter()
                .find(|primitive| primitive.name() == name)
            {
                Some(primitive) => primitive_shape(primitive),
                None => {
                    let nearest = self.suggester.nearest(name, Type::PRIMITIVES.map(Type::name));
                    self.report.push(diagnostics::unknown_type(self.span(ty.range), name, nearest));
                    Shape::Any
                }
            },
            _ => Shape::Any,
        }
    }

    fn union(&mut self, written: Vec<Node>) -> Shape {
        let mut members = Vec::new();
        for member in written {
            match member.shape {
                Shape::Union(inner) => members.extend(inner.members),
                _ => members.push(member),
            }
        }
        for ty in Type::PRIMITIVES {
            let mut of_type = members.iter().filter(|member| member.types().is_only(ty));
            let primitive = of_type.clone().find(|member| member.literal().is_none());
            if let (Some(primitive), Some(literal)) =
                (primitive, of_type.find(|member| member.literal().is_some()))
            {
                self.report.push(diagnostics::redundant_literal(
                    self.span(literal.range),
                    ty,
                    self.span(primitive.range),
                ));
            }
        }
        Shape::Union(Box::new(Union::new(members)))
    }
}

/// The annotations after a declaration's type and before its default.
pub(super) fn last_annotations(ty: &ast::Type) -> &[Annotation] {
    match &ty.kind {
        TypeKind::Union(members) if ty.annotations.is_empty() => {
            members.last().map_or(&[], last_annotations)
        }
        _ => &ty.annotations,
    }
}

fn primitive_shape(ty: Type) -> Shape {
    match ty {
        Type::String => Shape::String(Checks::default()),
        Type::Number => Shape::Number(Checks::default()),
        Type::Boolean => Shape::Boolean,
        Type::DateTime => Shape::DateTime,
        Type::Duration => Shape::Duration,
        Type::Table => Shape::AnyTable,
        Type::Array => Shape::AnyArray,
    }
}

/// The type that `key = literal;` declares: the one that all of `values` have.
fn type_of_default(values: &[&Value], range: TextRange) -> Node {
    let elements: Vec<&Value> =
        values.iter().filter_map(|value| value.as_array()).flatten().collect();
    let member = |ty| match ty {
        Type::Array if !elements.is_empty() => {
            Node { shape: Shape::Array(Box::new(type_of_default(&elements, range))), range }
        }
        _ => Node { shape: primitive_shape(ty), range },
    };
    let types: Types = values.iter().filter_map(|value| type_of(value)).collect();
    match <[Node; 1]>::try_from(types.iter().map(member).collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(members) => Node { shape: Shape::Union(Box::new(Union::new(members))), range },
    }
}

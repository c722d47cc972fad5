//! The declarations of a text, nested as they are written.

use diag::editor::{Role, Symbol};
use diag::{Source, TextRange};

use crate::ast::{Column, Expr, ExprKind, LabelKind, Member, Statement, StatementKind, Table};

pub(super) fn of_statements(statements: &[Statement], source: &Source) -> Vec<Symbol> {
    statements.iter().filter_map(|statement| of_statement(statement, source)).collect()
}

fn of_statement(statement: &Statement, source: &Source) -> Option<Symbol> {
    let (name, role, children) = match &statement.kind {
        StatementKind::Define { name, value, .. } => match &value.kind {
            ExprKind::Table(table) => (name, Role::Variable, labels(table, source)),
            _ => (name, Role::Variable, Vec::new()),
        },
        StatementKind::Schema { name, members } => {
            (name, Role::Type, members.iter().map(|member| of_member(member, source)).collect())
        }
        StatementKind::Scope { name, body } => {
            (name, Role::Namespace, of_statements(&body.statements, source))
        }
        StatementKind::Enum { name, variants } => (
            name,
            Role::Namespace,
            variants.iter().map(|name| symbol(*name, Role::Choice, *name, source)).collect(),
        ),
        _ => return None,
    };
    Some(symbol(*name, role, statement.range, source).with_children(children))
}

fn of_member(member: &Member, source: &Source) -> Symbol {
    let last = member.default.as_ref().or(member.declared.as_ref());
    symbol(member.name, Role::Property, last.map_or(member.name, |last| last.range), source)
}

fn labels(table: &Table, source: &Source) -> Vec<Symbol> {
    let rows = table.rows.iter().filter_map(|row| row.first_cell);
    let cells = rows.flat_map(|first| table.columns.iter().zip(&table.cells[first..]));
    let label = |(column, cell): (&Column, &Expr)| match (column, &cell.kind) {
        (Column::Label(LabelKind::Index), ExprKind::Name(name)) => {
            Some(symbol(*name, Role::Choice, *name, source))
        }
        (Column::Label(LabelKind::Reference), ExprKind::Name(name)) => {
            Some(symbol(*name, Role::Variable, *name, source))
        }
        _ => None,
    };
    cells.filter_map(label).collect()
}

fn symbol(name: TextRange, role: Role, whole: TextRange, source: &Source) -> Symbol {
    Symbol::new(source.slice(name), role, whole, name)
}

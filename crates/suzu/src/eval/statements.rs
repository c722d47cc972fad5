//! Statements.

use diag::TextRange;
use diag::editor::Role;

use super::Evaluator;
use super::expressions::Operand;
use super::scopes::{Meaning, ScopeId};
use super::trace::Owner;
use super::types::Type;
use super::value::{Kind, Typed};
use crate::ast::{Block, Expr, ExprKind, Statement, StatementKind};
use crate::diagnostics::values as errors;

/// The most bytes of a value's text that a diagnostic shows.
const LONGEST_SHOWN: usize = 16 * 1024;

impl<'a> Evaluator<'a> {
    /// Gives the value of the expression that ends the statements, or `none`.
    pub(super) fn statements(&mut self, statements: &'a [Statement]) -> Option<Operand<'a>> {
        let mut last = Some(Operand::Value(Typed::NONE));
        for statement in statements {
            if self.is_halted {
                return None;
            }
            // A value that is kept alive would force the next assignment to copy it.
            drop(last);
            last = match &statement.kind {
                StatementKind::Expr(expr) => {
                    self.operand(expr).and_then(|operand| self.settle(operand, expr.range))
                }
                _ => {
                    self.statement(statement);
                    Some(Operand::Value(Typed::NONE))
                }
            };
        }
        last
    }

    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Define { name, declared, value } => {
                self.define(*name, declared.as_deref(), value)
            }
            StatementKind::Assign { target, value } => self.assign(target, value),
            StatementKind::Schema { name, members } => self.declare_schema(*name, members),
            StatementKind::Scope { name, body } => self.named_scope(*name, body),
            StatementKind::Enum { name, variants } => self.enumeration(*name, variants),
            StatementKind::Expect { actual, expected } => drop(self.expect(actual, expected)),
            StatementKind::Print(expr) => drop(self.print(expr, statement.range)),
            StatementKind::Expr(_) => {}
        }
    }

    fn define(&mut self, name: TextRange, declared: Option<&'a Expr>, expr: &'a Expr) {
        let declared = declared.map(|declared| self.type_of(declared).unwrap_or(Type::UNKNOWN));
        if let ExprKind::Table(table) = &expr.kind {
            return self.define_table(name, declared, table, expr.range);
        }
        let value = if declared.is_some() { self.value(expr) } else { self.value_or_default(expr) };
        let ty = declared.or(value.as_ref().map(|value| value.ty)).unwrap_or(Type::UNKNOWN);
        let value = self.fit(value, ty, expr.range, name);
        self.define_variable(name, ty, value, Role::Variable);
    }

    fn value_or_default(&mut self, expr: &'a Expr) -> Option<Typed<'a>> {
        match self.operand(expr)? {
            Operand::Type(ty) => self.default_of(ty, expr.range)?.typed(ty),
            operand => self.take(operand, expr.range),
        }
    }

    fn named_scope(&mut self, name: TextRange, body: &'a Block) {
        let earlier = self.scopes.all[self.scopes.current].names.get(self.text(name));
        let scope = if let Some((first, Meaning::Scope(scope))) =
            earlier.map(|binding| (binding.range, binding.meaning))
        {
            self.note(|trace| trace.uses.push((name, first)));
            scope
        } else {
            self.new_scope(name)
        };
        self.block(body, scope);
    }

    fn enumeration(&mut self, name: TextRange, variants: &[TextRange]) {
        let scope = self.new_scope(name);
        let outer = std::mem::replace(&mut self.scopes.current, scope);
        for (position, variant) in variants.iter().enumerate() {
            self.define_variable(
                *variant,
                Type::NATURAL,
                Typed::count(position).kind.at(*variant),
                Role::Choice,
            );
        }
        self.scopes.current = outer;
    }

    fn new_scope(&mut self, name: TextRange) -> ScopeId {
        let scope = self.scopes.add();
        self.bind(name, Meaning::Scope(scope));
        self.note_owner(name, Role::Namespace, Owner::Scope(scope));
        scope
    }

    fn expect(&mut self, actual: &'a Expr, expected: &'a Expr) -> Option<()> {
        let (value, wanted) = (self.value(actual), self.value(expected)?);
        let Kind::Sequence(wanted) = &wanted.kind else {
            let found = self.types.name_of(&wanted.kind);
            return self.fail(errors::wrong_operand(
                self.span(expected.range),
                "`expect`",
                "a `sequence` to compare with",
                &found,
            ));
        };
        let text = self.types.text(&value?.kind, wanted.len() + LONGEST_SHOWN)?;
        if text != **wanted {
            let same = text
                .iter()
                .zip(wanted.iter())
                .take_while(|(found, wanted)| found == wanted)
                .count();
            let from = same.saturating_sub(LONGEST_SHOWN / 2);
            let (found, wanted) = (excerpt(&text, from), excerpt(wanted, from));
            self.emit(errors::failed_expect(self.span(actual.range), &found, &wanted));
        }
        Some(())
    }

    fn print(&mut self, expr: &'a Expr, statement: TextRange) -> Option<()> {
        let value = self.value(expr)?;
        let text = self.types.text(&value.kind, LONGEST_SHOWN)?;
        self.emit(errors::printed(self.span(statement), excerpt(&text, 0)));
        Some(())
    }
}

/// The text from `from` on, cut to a length that can be shown, with escapes for what is not UTF-8.
fn excerpt(text: &[u8], from: usize) -> String {
    let end = text.len().min(from + LONGEST_SHOWN);
    let mut shown = String::from(if from > 0 { "…" } else { "" });
    for chunk in text[from..end].utf8_chunks() {
        shown.push_str(chunk.valid());
        shown.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X};")));
    }
    shown + if end < text.len() { "…" } else { "" }
}

//! Subtags by their type. Each function gives `None` for a blank or unassigned one, and reports a
//! value of another type.

use std::rc::Rc;

use config_value::Text;
use diag::TextRange;

use super::Evaluator;
use super::value::{Items, Scope, Val};
use crate::Number;
use crate::diagnostics::meaning;
use crate::program::Call;
use crate::tags::{Keyword, Sort, Sub, Want};

impl<'p> Evaluator<'p> {
    pub(super) fn argument(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Val<'p> {
        call.get(sub).map(|argument| self.eval(argument, scope)).unwrap_or_default()
    }

    pub(super) fn boolean(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<bool> {
        self.condition(call.get(sub)?, scope)
    }

    pub(super) fn number(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Number> {
        self.typed(call, sub, scope, Sort::Number, |value| {
            if let Val::Number(number, _) = value { Some(*number) } else { None }
        })
    }

    pub(super) fn count(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<usize> {
        let doubts = self.doubts;
        let count = self.number(call, sub, scope)?.whole().filter(|count| *count >= 0);
        if count.is_none() {
            self.fail_if_sure(doubts, call.range_of(sub), meaning::not_a_count);
        }
        count.map(|count| usize::try_from(count).unwrap_or(usize::MAX))
    }

    pub(super) fn text(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Text> {
        self.typed(call, sub, scope, Sort::Text, as_text)
    }

    /// A text, or a number or boolean as it prints.
    pub(super) fn caption(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Text> {
        self.typed(call, sub, scope, Sort::Printable, Val::printed)
    }

    pub(super) fn keyword(
        &mut self,
        call: &'p Call,
        sub: Sub,
        scope: &Scope<'p>,
        sort: Sort,
    ) -> Option<Keyword> {
        self.typed(call, sub, scope, sort, |value| match value {
            Val::Keyword(keyword) if keyword.sort() == sort => Some(*keyword),
            _ => None,
        })
    }

    pub(super) fn list(
        &mut self,
        call: &'p Call,
        sub: Sub,
        scope: &Scope<'p>,
    ) -> Option<Rc<Items<'p>>> {
        let value = self.argument(call, sub, scope);
        self.expect_list(value, call.range_of(sub), Want::ANY.list())
    }

    fn typed<T>(
        &mut self,
        call: &'p Call,
        sub: Sub,
        scope: &Scope<'p>,
        sort: Sort,
        read: impl FnOnce(&Val<'p>) -> Option<T>,
    ) -> Option<T> {
        let argument = call.get(sub)?;
        let value = self.eval(argument, scope);
        self.spend(value.text_length(), argument.range)?;
        self.expect(value, argument.range, sort, read)
    }

    pub(super) fn expect<T>(
        &mut self,
        value: Val<'p>,
        range: TextRange,
        sort: Sort,
        read: impl FnOnce(&Val<'p>) -> Option<T>,
    ) -> Option<T> {
        read(&value).or_else(|| self.mismatch(&value, range, Want::one(sort)))
    }

    pub(super) fn expect_list(
        &mut self,
        value: Val<'p>,
        range: TextRange,
        want: Want,
    ) -> Option<Rc<Items<'p>>> {
        value.items().cloned().or_else(|| self.mismatch(&value, range, want))
    }

    pub(super) fn expect_pair<'v>(
        &mut self,
        value: &'v Val<'p>,
        range: TextRange,
        want: Want,
    ) -> Option<&'v [Val<'p>; 2]> {
        let Val::Tuple(items) = value else { return self.mismatch(value, range, want) };
        if items.values.len() != 2 {
            self.fail(items.range.unwrap_or(range), |span| {
                meaning::not_a_pair(span, want, items.values.len())
            });
        }
        items.values.as_array()
    }

    /// Reports a value of the wrong type, unless it is unassigned. It always gives `None`.
    pub(super) fn mismatch<T>(
        &mut self,
        found: &Val<'p>,
        range: TextRange,
        want: Want,
    ) -> Option<T> {
        if !found.is_unassigned() {
            self.fail(range, |span| meaning::wrong_type(span, want, found.shape()));
        }
        None
    }
}

pub(super) fn as_bool(value: &Val<'_>) -> Option<bool> {
    if let Val::Bool(boolean) = value { Some(*boolean) } else { None }
}

pub(super) fn as_text(value: &Val<'_>) -> Option<Text> {
    if let Val::Text(text) = value { Some(text.clone()) } else { None }
}

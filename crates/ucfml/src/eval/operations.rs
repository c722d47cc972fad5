//! The tags that give a number, a boolean or a text.
//!
//! Each evaluates all its subtags before it gives up on an unassigned one, so that one run finds
//! the errors in all of them.

use regex_automata::meta::Regex;

use super::Evaluator;
use super::value::{Scope, Val};
use crate::diagnostics::meaning::{self, Shape};
use crate::program::Call;
use crate::sed::Script;
use crate::tags::{Keyword, Sort, Sub, Want};
use crate::{Number, pattern};

/// What compiling a pattern that is made from answers counts as in bytes.
const COMPILATION: usize = 16 << 10;

impl<'p> Evaluator<'p> {
    pub(super) fn calculate(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let doubts = self.doubts;
        let (left, right) =
            (self.number(call, Sub::Left, scope), self.number(call, Sub::Right, scope));
        let Keyword::Operator(operator) =
            self.keyword(call, Sub::Operator, scope, Sort::Operator)?
        else {
            return None;
        };
        let result = left?.apply(operator, right?);
        result
            .map(Val::number)
            .map_err(|problem| {
                self.fail_if_sure(doubts, call.name, |span| meaning::arithmetic(span, problem))
            })
            .ok()
    }

    pub(super) fn length(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let length = match self.argument(call, Sub::Value, scope) {
            Val::Text(text) => self.spend(text.len(), call.name).map(|()| text.chars().count())?,
            Val::List(items) | Val::Tuple(items) => {
                items.is_complete.then_some(items.values.len())?
            }
            other => self.mismatch(&other, call.range_of(Sub::Value), Want::one(Sort::Sized))?,
        };
        Some(Val::number(Number::Integer(length.try_into().ok()?)))
    }

    pub(super) fn compare(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let (left, right) =
            (self.comparable(call, Sub::Left, scope), self.comparable(call, Sub::Right, scope));
        let Keyword::Comparison(comparison) =
            self.keyword(call, Sub::Comparison, scope, Sort::Comparison)?
        else {
            return None;
        };
        let ((left, left_sort), (right, right_sort)) = (left?, right?);
        let order = match (left, right) {
            (Val::Number(left, _), Val::Number(right, _)) => left.compare(right),
            _ if comparison.needs_order() => {
                let (sub, sort) = if left_sort == Sort::Number {
                    (Sub::Right, right_sort)
                } else {
                    (Sub::Left, left_sort)
                };
                self.fail(call.range_of(sub), |span| meaning::no_order(span, sort));
                return None;
            }
            (Val::Text(left), Val::Text(right)) => {
                self.spend(left.len(), call.name).map(|()| left.cmp(&right))?
            }
            (Val::Bool(left), Val::Bool(right)) => left.cmp(&right),
            _ => {
                self.fail(call.range_of(Sub::Right), |span| {
                    meaning::incomparable(span, left_sort, right_sort)
                });
                return None;
            }
        };
        Some(Val::Bool(comparison.holds(order)))
    }

    fn comparable(
        &mut self,
        call: &'p Call,
        sub: Sub,
        scope: &Scope<'p>,
    ) -> Option<(Val<'p>, Sort)> {
        let value = self.argument(call, sub, scope);
        match value.shape() {
            Shape::One(sort @ (Sort::Text | Sort::Number | Sort::Bool)) => Some((value, sort)),
            _ => self.mismatch(&value, call.range_of(sub), Want::one(Sort::Printable)),
        }
    }

    pub(super) fn combine(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let (left, right) =
            (self.boolean(call, Sub::Left, scope), self.boolean(call, Sub::Right, scope));
        let Keyword::Gate(gate) = self.keyword(call, Sub::Gate, scope, Sort::Gate)? else {
            return None;
        };
        Some(Val::Bool(gate.apply(left?, right?)))
    }

    pub(super) fn search(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let source = self.caption(call, Sub::Source, scope);
        self.spend(
            source.as_ref().map_or(0, |source| source.len().saturating_mul(pattern::SCAN_COST)),
            call.name,
        )?;
        let (doubts, range) = (self.doubts, call.range_of(Sub::Regex));
        let text = match self.argument(call, Sub::Regex, scope) {
            Val::Regex(regex) => return Some(Val::Bool(regex.is_match(source?.as_str()))),
            Val::Text(text) => text,
            other => return self.mismatch(&other, range, Want::one(Sort::Regex)),
        };
        self.spend(text.len(), range)?;
        if !self.computed_patterns.contains_key(&text) {
            let compiled = pattern::compile(&text);
            self.spend(COMPILATION + compiled.as_ref().map_or(0, Regex::memory_usage), range)?;
            self.computed_patterns.insert(text.clone(), compiled);
        }
        let reason = match self.computed_patterns.get(&text)? {
            Ok(regex) => return Some(Val::Bool(regex.is_match(source?.as_str()))),
            Err(reason) => reason.clone(),
        };
        self.fail_if_sure(doubts, range, |span| meaning::bad_pattern(span, &reason));
        None
    }

    pub(super) fn substitute(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let (source, script) = (self.caption(call, Sub::Source, scope), self.script(call, scope));
        let result = script?.run(&source?, &mut |bytes| self.spend(bytes, call.name))?;
        Some(Val::Text(result.into()))
    }

    fn script(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Script> {
        let (doubts, reads, range) = (self.doubts, self.reads, call.range_of(Sub::SedCmd));
        let text = match self.argument(call, Sub::SedCmd, scope) {
            Val::Sed(script) => return Some(script.clone()),
            Val::Text(text) => text,
            other => return self.mismatch(&other, range, Want::one(Sort::Sed)),
        };
        if !self.computed_scripts.contains_key(&text) {
            self.spend(COMPILATION.saturating_mul(text.matches([';', '\n']).count() + 1), range)?;
            let compiled = Script::compile(&text, &mut |bytes| self.spend(bytes, range))?;
            self.computed_scripts.insert(text.clone(), compiled);
        }
        self.spend(text.len(), range)?;
        match self.computed_scripts.get(&text)?.clone() {
            Ok(script) if self.reads != reads && script.adds_line_breaks() => {
                self.fail(range, meaning::sed_adds_line)
            }
            Ok(script) => return Some(script),
            Err(reason) => self.fail_if_sure(doubts, range, |span| meaning::bad_sed(span, &reason)),
        }
        None
    }

    pub(super) fn concat(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let (mut text, mut is_complete) = (String::new(), true);
        self.each_element(call.get(Sub::Value)?, scope, &mut |evaluator, piece, range| {
            is_complete &= evaluator.print(piece, range, &mut text).is_some();
        })?;
        is_complete.then(|| Val::Text(text.into()))
    }

    /// Appends an element of `Concat` or `Lines`.
    pub(super) fn print(
        &mut self,
        value: &Val<'p>,
        range: diag::TextRange,
        text: &mut String,
    ) -> Option<()> {
        let before = text.len();
        value
            .print(text)
            .or_else(|| self.mismatch(value, range, Want::one(Sort::Printable).list().element()))?;
        self.spend(text.len() - before - value.text_length(), range)
    }
}

//! Values, references, lists and conditions.

use std::rc::Rc;

use config_value::Text;
use diag::TextRange;

use super::Evaluator;
use super::arguments::{as_bool, as_text};
use super::value::{Items, Scope, Val};
use crate::ast::{Step, StepKind, from_start};
use crate::diagnostics::meaning;
use crate::program::{Call, Expr, ExprKind, Lookup, Name, NameId};
use crate::tags::{Sort, Sub, Tag, Want};

/// What one step of work, or one element of a list, counts as in bytes.
pub(super) const STEP: usize = 64;

type Round<'p> = (&'p Expr, Scope<'p>);

impl<'p> Evaluator<'p> {
    /// After an error, which is reported, the value is unassigned.
    pub(super) fn eval(&mut self, expr: &'p Expr, scope: &Scope<'p>) -> Val<'p> {
        self.spend(STEP, expr.range).and_then(|()| self.try_eval(expr, scope)).unwrap_or_default()
    }

    fn try_eval(&mut self, expr: &'p Expr, scope: &Scope<'p>) -> Option<Val<'p>> {
        match &expr.kind {
            ExprKind::Faulty => self.doubtful(),
            ExprKind::Bool(boolean) => Some(Val::Bool(*boolean)),
            ExprKind::Number(number) => Some(Val::number(*number)),
            ExprKind::Text(text) => Some(Val::Text(text.clone())),
            ExprKind::Keyword(keyword) => Some(Val::Keyword(*keyword)),
            ExprKind::Regex(regex) => Some(Val::Regex(regex)),
            ExprKind::Sed(script) => Some(Val::Sed(script)),
            ExprKind::List(elements) => self
                .list_of(elements.iter().map(|element| Some((element, scope.clone()))), expr.range),
            ExprKind::Tuple { parts, arrow } => {
                let items = Items::new(parts.iter().map(|part| self.eval(part, scope)).collect());
                self.check_depth(items.depth, expr.range)?;
                Some(Val::Tuple(Rc::new(Items { range: Some(expr.range), arrow: *arrow, ..items })))
            }
            ExprKind::Lookup(lookup) => self.look_up(lookup, scope),
            ExprKind::Call(call) => self.call(call, scope),
        }
    }

    fn call(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        match call.tag {
            Tag::Expr => self.calculate(call, scope),
            Tag::Length => self.length(call, scope),
            Tag::BoolExpr => self.compare(call, scope),
            Tag::BoolLog => self.combine(call, scope),
            Tag::RegExp => self.search(call, scope),
            Tag::SedExp => self.substitute(call, scope),
            Tag::Concat => self.concat(call, scope),
            Tag::Repeat => self.repeat(call, scope),
            Tag::Reverse => {
                let items = self.list(call, Sub::Value, scope)?;
                self.new_list(items.values.iter().rev().cloned(), call.name)
            }
            Tag::Inset => self.list(call, Sub::Value, scope).map(Val::Inset),
            Tag::ForEach => {
                let rounds = self.rounds(call, scope)?;
                self.list_of(rounds, call.name)
            }
            Tag::Cond | Tag::CondL => self.conditional(call, scope),
            _ => Some(Val::Tag(call, scope.clone())),
        }
    }

    fn doubtful(&mut self) -> Option<Val<'p>> {
        self.doubts += 1;
        None
    }

    fn look_up(&mut self, lookup: &'p Lookup, scope: &Scope<'p>) -> Option<Val<'p>> {
        let mut value = match &lookup.name {
            Name::Option(id) => self.option_value(*id),
            Name::Scoped(name) => self.named(name, scope),
            Name::Computed(name) => {
                let value = self.eval(name, scope);
                self.spend(value.text_length(), name.range)?;
                let name = self.expect(value, name.range, Sort::Text, as_text)?;
                self.named(&name, scope)
            }
        }?;
        for step in &lookup.steps {
            value = self.step(&value, step)?;
        }
        Some(value)
    }

    fn named(&mut self, name: &Text, scope: &Scope<'p>) -> Option<Val<'p>> {
        let Some(binding) = scope.get(name) else {
            let id = self.names.id(name);
            return self.option_value(id);
        };
        self.reads += usize::from(binding.is_from_answers);
        Some(binding.value.clone())
    }

    fn option_value(&mut self, id: NameId) -> Option<Val<'p>> {
        self.reads += 1;
        if self.is_checking {
            return self.doubtful();
        }
        let (value, is_faulty) = self.names.value(id)?;
        self.doubts += usize::from(is_faulty);
        Some(value)
    }

    fn step(&mut self, outer: &Val<'p>, step: &Step) -> Option<Val<'p>> {
        match (outer, &step.kind) {
            (Val::Unassigned, _) => None,
            // A part that is missing here is in another `Compound` that the option may have.
            (Val::Tuple(items), StepKind::Label(label)) if let Some(labels) = &items.labels => {
                items.values.get(labels.get_index_of(label)?).cloned()
            }
            (Val::List(items) | Val::Tuple(items), StepKind::Index(index)) => items
                .values
                .get(usize::try_from(from_start(*index, items.values.len())).ok()?)
                .cloned(),
            (Val::List(items) | Val::Tuple(items), StepKind::Slice(first, last)) => {
                let length = items.values.len();
                let [start, end] =
                    [from_start(*first, length), from_start(*last, length).saturating_add(1)].map(
                        |bound| {
                            usize::try_from(bound.max(0)).map_or(length, |bound| bound.min(length))
                        },
                    );
                self.new_list(
                    items.values.get(start..end).unwrap_or_default().iter().cloned(),
                    step.range,
                )
            }
            _ => {
                self.fail(step.range, |span| meaning::bad_step(span, outer.shape(), &step.kind));
                None
            }
        }
    }

    /// Evaluates elements, each in its own scope, into one list. `None` is an unassigned element.
    fn list_of(
        &mut self,
        elements: impl Iterator<Item = Option<Round<'p>>>,
        range: TextRange,
    ) -> Option<Val<'p>> {
        let mut values = Vec::new();
        for element in elements {
            let value =
                element.map(|(element, scope)| self.eval(element, &scope)).unwrap_or_default();
            self.append(&value, &mut values, range)?;
        }
        self.finish_list(values, range)
    }

    fn append(
        &mut self,
        value: &Val<'p>,
        values: &mut Vec<Val<'p>>,
        range: TextRange,
    ) -> Option<()> {
        self.spend(value.spread().len().saturating_mul(STEP), range)?;
        values.extend_from_slice(value.spread());
        Some(())
    }

    fn new_list(
        &mut self,
        values: impl ExactSizeIterator<Item = Val<'p>>,
        range: TextRange,
    ) -> Option<Val<'p>> {
        self.spend(values.len().saturating_mul(STEP), range)?;
        self.finish_list(values.collect(), range)
    }

    pub(super) fn finish_list(
        &mut self,
        values: Vec<Val<'p>>,
        range: TextRange,
    ) -> Option<Val<'p>> {
        let items = Items::new(values);
        self.check_depth(items.depth, range)?;
        Some(Val::List(Rc::new(items)))
    }

    fn repeat(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let (times, value) =
            (self.count(call, Sub::Len, scope), self.argument(call, Sub::Val, scope));
        let round = value.spread();
        let length = times?.saturating_mul(round.len());
        if value.is_unassigned() && length > 0 {
            return None;
        }
        self.new_list((0..length).map(|position| round[position % round.len()].clone()), call.name)
    }

    /// The `NewVal` of a `ForEach` with its scope, for each element that is assigned.
    pub(super) fn rounds(
        &mut self,
        call: &'p Call,
        scope: &Scope<'p>,
    ) -> Option<impl Iterator<Item = Option<Round<'p>>> + use<'p>> {
        let reads = self.reads;
        let (label, items) =
            (self.text(call, Sub::Label, scope), self.list(call, Sub::Input, scope));
        let (label, items, new_value) = (label?, items?, call.get(Sub::NewVal)?);
        self.spend(items.values.len(), call.name)?;
        let (outer, is_from_answers) = (scope.clone(), self.reads != reads);
        Some((0..items.values.len()).map(move |position| match &items.values[position] {
            Val::Unassigned => None,
            value => Some((new_value, outer.with(label.clone(), value.clone(), is_from_answers))),
        }))
    }

    /// `Cond` and `CondL`. The value of an arm that is written out is evaluated only if it is picked.
    fn conditional(&mut self, call: &'p Call, scope: &Scope<'p>) -> Option<Val<'p>> {
        let arms = call.get(Sub::Value)?;
        let mut picked = Vec::new();
        for element in arms.elements().unwrap_or(std::slice::from_ref(arms)) {
            let outcomes = match element.pair() {
                Some([condition, value]) => {
                    let holds = self.condition(condition, scope);
                    vec![(
                        holds,
                        if holds == Some(true) { self.eval(value, scope) } else { Val::Unassigned },
                    )]
                }
                None => self.computed_arms(element, arms.elements().is_none(), scope)?,
            };
            for (holds, value) in outcomes {
                match (call.tag, holds) {
                    (Tag::Cond, Some(true)) => return Some(value),
                    (Tag::Cond, None) => return None,
                    // Without answers it is open whether the pair is left out.
                    (_, None) if self.is_checking => return None,
                    (_, Some(true)) => self.append(&value, &mut picked, call.name)?,
                    _ => {}
                }
            }
        }
        if call.tag == Tag::Cond { None } else { self.finish_list(picked, call.name) }
    }

    /// The conditions and values of the arms that an element, or the whole list, gives.
    fn computed_arms(
        &mut self,
        expr: &'p Expr,
        is_whole: bool,
        scope: &Scope<'p>,
    ) -> Option<Vec<(Option<bool>, Val<'p>)>> {
        let mut arms = self.eval(expr, scope);
        if is_whole {
            arms = Val::Inset(self.expect_list(arms, expr.range, Want::ANY.arm().list())?);
        }
        self.spend(arms.spread().len().saturating_mul(STEP), expr.range)?;
        let outcome = |arm| match self.expect_pair(arm, expr.range, Want::ANY.arm()) {
            Some([condition, value]) => {
                (self.expect(condition.clone(), expr.range, Sort::Bool, as_bool), value.clone())
            }
            None => (None, Val::Unassigned),
        };
        Some(arms.spread().iter().map(outcome).collect())
    }

    pub(super) fn condition(&mut self, expr: &'p Expr, scope: &Scope<'p>) -> Option<bool> {
        // An answer that only picks between values puts nothing of its own into the result.
        let reads = self.reads;
        let value = self.eval(expr, scope);
        self.reads = reads;
        self.expect(value, expr.range, Sort::Bool, as_bool)
    }

    /// Goes through a list, giving each element with the place that it comes from. `None` if the
    /// list itself is unassigned.
    pub(super) fn each_element(
        &mut self,
        list: &'p Expr,
        scope: &Scope<'p>,
        visit: &mut dyn FnMut(&mut Self, &Val<'p>, TextRange),
    ) -> Option<()> {
        for element in list.elements().unwrap_or(std::slice::from_ref(list)) {
            let mut value = self.eval(element, scope);
            if list.elements().is_none() {
                value = Val::Inset(self.expect_list(value, list.range, Want::ANY.list())?);
            }
            for value in value.spread() {
                self.spend(value.text_length() + 1, element.range)?;
                visit(self, value, element.range);
            }
        }
        Some(())
    }
}

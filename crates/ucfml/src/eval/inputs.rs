//! Works out the settings of an input: its limits, choices, parts and default.

use std::rc::Rc;
use std::sync::Arc;

use config_value::{Kind, Value};
use diag::TextRange;

use super::Evaluator;
use super::expression::STEP;
use super::fill::{Filling, Given};
use super::value::{Scope, Val};
use crate::choices::Datum;
use crate::diagnostics::meaning;
use crate::program::{Call, Expr, ExprKind, NameSet};
use crate::tags::{Keyword, Sort, Sub, Tag, Want};
use crate::{Bounds, Choices, Number, NumberInput, TextInput};

/// An input whose settings are known, ready for any number of answers.
pub(super) struct Spec<'p> {
    pub kind: SpecKind<'p>,
    /// `Default`, as an answer whose places are in the form.
    pub default: Option<Value>,
    /// Whether a faulty answer or an error went into the default.
    pub has_doubtful_default: bool,
    pub validators: Option<(&'p Expr, Scope<'p>)>,
}

pub(super) enum SpecKind<'p> {
    Text(TextInput),
    Number(NumberInput),
    One {
        menu: Menu<'p>,
        is_required: bool,
        is_dropdown: bool,
    },
    Many {
        menu: Menu<'p>,
        count: Bounds,
    },
    Compound(Parts<'p>),
    List {
        element: Box<Spec<'p>>,
        length: Bounds,
        new_element: Arc<Value>,
    },
    /// During `check`, a list whose input depends on answers. Only its length can be judged.
    OpenList(Bounds),
}

pub(super) struct Menu<'p> {
    pub choices: Choices,
    pub values: Vec<Val<'p>>,
    /// The choices with a `->`, and the places of those.
    pub defaults: Vec<(usize, TextRange)>,
    /// Whether a faulty answer may have kept a choice off the list.
    pub is_doubtful: bool,
}

pub(super) struct Parts<'p> {
    pub labels: Rc<NameSet>,
    /// One for each label; `None` for a hidden part.
    pub specs: Vec<Option<Spec<'p>>>,
    /// Whether other answers decide which labels there are.
    pub are_computed: bool,
}

impl<'p> Evaluator<'p> {
    /// `None` if the input is unassigned, which hides what it belongs to.
    pub(super) fn input(
        &mut self,
        input: &Val<'p>,
        range: TextRange,
        depth: usize,
    ) -> Option<Spec<'p>> {
        let not_an_input =
            |evaluator: &mut Self| evaluator.mismatch(input, range, Want::one(Sort::Input));
        let Val::Tag(call, scope) = input else { return not_an_input(self) };
        self.check_depth(depth, call.name)?;
        let kind = match call.tag {
            Tag::TextInput => self.text_input(call, scope),
            Tag::Number => self.number_input(call, scope),
            Tag::Dropdown | Tag::RadioButton | Tag::Checkbox => self.choice_input(call, scope),
            Tag::Compound => SpecKind::Compound(self.parts(call, scope, depth)?),
            Tag::List => self.list_input(call, scope, depth)?,
            _ => return not_an_input(self),
        };
        let doubts = self.doubts;
        let default = call.get(Sub::Default).and_then(|default| self.default(default, scope));
        Some(Spec {
            kind,
            default,
            has_doubtful_default: self.doubts != doubts,
            validators: call.get(Sub::Validator).map(|validators| (validators, scope.clone())),
        })
    }

    fn text_input(&mut self, call: &'p Call, scope: &Scope<'p>) -> SpecKind<'p> {
        let length = self.bounds(call, [Sub::MinLn, Sub::MaxLn], scope);
        SpecKind::Text(TextInput {
            is_required: self.is_required(call, scope),
            length,
            ..TextInput::default()
        })
    }

    fn number_input(&mut self, call: &'p Call, scope: &Scope<'p>) -> SpecKind<'p> {
        let (min, max) =
            (self.number(call, Sub::LRange, scope), self.number(call, Sub::URange, scope));
        if min.zip(max).is_some_and(|(min, max)| min.compare(max).is_gt()) {
            self.warn_of_limits(call, [Sub::LRange, Sub::URange]);
        }
        let may_allow_fractions = self.is_checking && call.get(Sub::Float).is_some();
        let mut input = NumberInput {
            is_required: self.is_required(call, scope),
            allows_fractions: self.boolean(call, Sub::Float, scope).unwrap_or(may_allow_fractions),
            allows_negatives: self.boolean(call, Sub::Signed, scope).unwrap_or(true),
            min,
            max,
            ..NumberInput::default()
        };
        if let Some(Keyword::Base(base)) = self.keyword(call, Sub::Base, scope, Sort::Base) {
            input.base = base;
        }
        SpecKind::Number(input)
    }

    fn choice_input(&mut self, call: &'p Call, scope: &Scope<'p>) -> SpecKind<'p> {
        let menu = self.menu(call, scope);
        if call.tag == Tag::Checkbox {
            return SpecKind::Many {
                menu,
                count: self.bounds(call, [Sub::MinRequired, Sub::MaxAllowed], scope),
            };
        }
        if let [(_, first), (_, second), ..] = menu.defaults[..] {
            let first = self.span(first);
            self.fail(second, |span| meaning::two_defaults(span, first, call.tag));
        }
        SpecKind::One {
            menu,
            is_required: self.is_required(call, scope),
            is_dropdown: call.tag == Tag::Dropdown,
        }
    }

    fn menu(&mut self, call: &'p Call, scope: &Scope<'p>) -> Menu<'p> {
        let doubts = self.doubts;
        let (mut choices, mut values, mut defaults) = (Vec::new(), Vec::new(), Vec::new());
        let mut add = |evaluator: &mut Self, choice: &Val<'p>, range| {
            let [label, value] = evaluator.expect_pair(choice, range, Want::one(Sort::Choice))?;
            let label = evaluator.expect(label.clone(), range, Sort::Caption, Val::printed)?;
            evaluator.spend(label.len(), range)?;
            choices
                .push((label, evaluator.datum(value, range).filter(|_| !value.is_unassigned())?));
            defaults.extend(choice.items()?.arrow.map(|arrow| (values.len(), arrow)));
            values.push(value.clone());
            Some(())
        };
        if let Some(list) = call.get(Sub::OptList) {
            self.each_element(list, scope, &mut |evaluator, choice, range| {
                add(evaluator, choice, range);
            });
        } else {
            self.doubts += 1;
        }
        Menu {
            choices: Choices::new(choices),
            values,
            defaults,
            is_doubtful: self.doubts != doubts,
        }
    }

    /// The value of a choice, which has to be data: a tag in an answer could outlive any limit on depth.
    fn datum(&mut self, value: &Val<'p>, range: TextRange) -> Option<Datum> {
        self.spend(STEP + value.text_length(), range)?;
        match value {
            Val::Bool(boolean) => Some(Datum::Bool(*boolean)),
            Val::Number(number, _) => Some((*number).into()),
            Val::Text(text) => Some(Datum::Text(text.clone())),
            Val::List(items) | Val::Tuple(items) => items
                .values
                .iter()
                .map(|item| self.datum(item, range))
                .collect::<Option<_>>()
                .map(Datum::List),
            Val::Unassigned | Val::Keyword(_) => Some(Datum::Other),
            _ => self.mismatch(value, range, Want::one(Sort::Printable)),
        }
    }

    fn parts(&mut self, call: &'p Call, scope: &Scope<'p>, depth: usize) -> Option<Parts<'p>> {
        let list = call.get(Sub::Value)?;
        let (mut labels, mut specs) = (NameSet::default(), Vec::new());
        let mut add = |evaluator: &mut Self, part: &Val<'p>, range| {
            let [label, input] = evaluator.expect_pair(part, range, Want::one(Sort::Part))?;
            let label = evaluator.expect(label.clone(), range, Sort::Caption, Val::printed)?;
            evaluator.spend(size_of::<Spec<'_>>() + label.len(), range)?;
            if labels.insert(label.clone()) {
                specs.push(evaluator.input(input, range, depth + 1));
            } else {
                evaluator.fail(range, |span| meaning::repeated_label(span, &label));
            }
            Some(())
        };
        self.each_element(list, scope, &mut |evaluator, part, range| {
            add(evaluator, part, range);
        })?;
        let is_written = |part: &Expr| {
            part.pair().is_some_and(|[label, _]| matches!(label.kind, ExprKind::Text(_)))
        };
        let are_computed = !list.elements().is_some_and(|parts| parts.iter().all(is_written));
        Some(Parts { labels: Rc::new(labels), specs, are_computed })
    }

    fn list_input(
        &mut self,
        call: &'p Call,
        scope: &Scope<'p>,
        depth: usize,
    ) -> Option<SpecKind<'p>> {
        let length = self.bounds(call, [Sub::MinLn, Sub::MaxLn], scope);
        let doubts = self.doubts;
        let input = self.argument(call, Sub::Input, scope);
        let element = self.input(&input, call.range_of(Sub::Input), depth + 1);
        if self.is_checking && self.doubts != doubts {
            return Some(SpecKind::OpenList(length));
        }
        let element = Box::new(element?);
        let (fresh, _) = self.fill(&element, Given::NOTHING, &mut Filling::new(call.name))?;
        Some(SpecKind::List { element, length, new_element: Arc::new(fresh.answer()) })
    }

    fn is_required(&mut self, call: &'p Call, scope: &Scope<'p>) -> bool {
        self.boolean(call, Sub::Required, scope).unwrap_or(false)
    }

    fn bounds(&mut self, call: &'p Call, subs: [Sub; 2], scope: &Scope<'p>) -> Bounds {
        let [min, max] = subs.map(|sub| self.count(call, sub, scope));
        if min.zip(max).is_some_and(|(min, max)| min > max) {
            self.warn_of_limits(call, subs);
        }
        Bounds { min: min.unwrap_or(0), max }
    }

    /// Limits that cross only with some answers are no mistake in the form.
    fn warn_of_limits(&mut self, call: &Call, subs: [Sub; 2]) {
        if self.is_checking {
            let [lower, upper] = subs.map(|sub| self.span(call.range_of(sub)));
            self.diagnostics.push(meaning::impossible_limits(lower, upper));
        }
    }

    fn default(&mut self, expr: &'p Expr, scope: &Scope<'p>) -> Option<Value> {
        let doubts = self.doubts;
        let value = self.eval(expr, scope);
        if value.is_unassigned() || self.is_checking && self.doubts != doubts {
            return None;
        }
        self.as_answer(&value, expr)
    }

    /// A value as if it were an answer. Its elements get their own places where `expr` spells them out.
    fn as_answer(&mut self, value: &Val<'p>, expr: &'p Expr) -> Option<Value> {
        self.spend(size_of::<Value>(), expr.range)?;
        let kind = match value {
            Val::Unassigned => Kind::Null,
            Val::Bool(boolean) => (*boolean).into(),
            Val::Number(Number::Integer(integer), _) => (*integer).into(),
            Val::Number(Number::Float(float), _) => (*float).into(),
            Val::Text(text) => text.clone().into(),
            Val::List(items) | Val::Tuple(items) => {
                let written = match &expr.kind {
                    ExprKind::List(inner) | ExprKind::Tuple { parts: inner, .. }
                        if inner.len() == items.values.len() =>
                    {
                        &inner[..]
                    }
                    _ => &[],
                };
                let answers = items.values.iter().enumerate().map(|(position, item)| {
                    self.as_answer(item, written.get(position).unwrap_or(expr))
                });
                answers.collect::<Option<Vec<_>>>()?.into()
            }
            _ => return self.mismatch(value, expr.range, Want::one(Sort::Printable)),
        };
        Some(Value::new(kind, self.span(expr.range)))
    }
}

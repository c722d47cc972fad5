//! Puts an answer, or the default, into an input.
//!
//! An answer that does not fit gives an unassigned value, so that nothing is built on it.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use config_value::{Kind, Table, Text, Value};
use diag::{Span, TextRange};

use super::Evaluator;
use super::inputs::{Menu, Parts, Spec, SpecKind};
use super::typed::{Typed, check_count, read_number, read_text, wrong_kind};
use super::value::{Items, Scope, Val};
use crate::diagnostics::answers::{Problem, Unit};
use crate::program::Expr;
use crate::{Bounds, CheckboxInput, ChoiceInput, Control, Input, ListInput, Part};

/// What there is for an input.
#[derive(Clone, Copy)]
pub(super) struct Given<'a> {
    value: Option<&'a Value>,
    /// Whether it comes from the form, not from the answers.
    pub is_default: bool,
}

/// What filling in one option leaves to be done once every option has its value.
pub(super) struct Filling<'p> {
    /// The `Option` tag.
    range: TextRange,
    path: Path,
    pub faults: Vec<Located>,
    pub validations: Vec<Validation<'p>>,
    /// Whether it took a default that a fault elsewhere went into.
    pub is_doubtful: bool,
}

/// The way from an option to one of its controls: positions, with the labels of parts.
pub(super) type Path = Vec<(usize, Option<Text>)>;

pub(super) struct Located {
    pub problem: Problem,
    pub path: Path,
    /// The answer or default, if there is one.
    pub span: Option<Span>,
}

pub(super) struct Validation<'p> {
    pub validators: &'p Expr,
    pub scope: Scope<'p>,
    pub value: Val<'p>,
    pub path: Path,
    pub span: Option<Span>,
    /// Whether the value is outside its limits, so that the option holds none in its place.
    pub is_refused: bool,
}

impl<'a> Given<'a> {
    pub const NOTHING: Self = Self { value: None, is_default: false };

    pub fn answer(value: Option<&'a Value>) -> Self {
        Self { value, is_default: false }
    }

    fn inner<'b>(self, value: Option<&'b Value>) -> Given<'b> {
        Given { value, is_default: self.is_default }
    }

    /// The value, unless it is missing or null.
    pub fn present(self) -> Option<&'a Value> {
        self.value.filter(|value| !value.is_null())
    }

    fn span(self) -> Option<Span> {
        self.value.map(|value| value.span().clone())
    }
}

impl Filling<'_> {
    pub fn new(range: TextRange) -> Self {
        Self {
            range,
            path: Path::new(),
            faults: Vec::new(),
            validations: Vec::new(),
            is_doubtful: false,
        }
    }

    fn add(&mut self, problem: Problem, span: Option<Span>) {
        self.faults.push(Located { problem, path: self.path.clone(), span });
    }
}

impl<'p> Evaluator<'p> {
    /// `None` only when a limit is passed.
    pub(super) fn fill(
        &mut self,
        spec: &Spec<'p>,
        given: Given<'_>,
        filling: &mut Filling<'p>,
    ) -> Option<(Control, Val<'p>)> {
        let is_answered = given.value.is_some() && !given.is_default;
        let given = if given.value.is_some() {
            given
        } else {
            Given { value: spec.default.as_ref(), is_default: true }
        };
        let text_length = given.value.and_then(Value::as_str).map_or(0, str::len);
        self.spend(
            size_of::<Control>() + text_length + filling.path.len() * size_of::<Text>(),
            filling.range,
        )?;
        let (input, value) = match &spec.kind {
            SpecKind::Compound(parts) => self.fill_compound(parts, given, filling)?,
            SpecKind::List { element, length, new_element } => {
                let (elements, value) = self.fill_list(element, *length, given, filling)?;
                (
                    Input::List(ListInput {
                        elements,
                        length: *length,
                        new_element: new_element.clone(),
                    }),
                    value,
                )
            }
            SpecKind::OpenList(length) => {
                entries(*length, given, filling);
                let new_element = Arc::default();
                let input = ListInput { elements: Vec::new(), length: *length, new_element };
                (Input::List(input), Val::Unassigned)
            }
            SpecKind::Many { menu, count } => self.fill_checkbox(menu, *count, given, filling)?,
            SpecKind::One { menu, is_required, is_dropdown } => {
                self.fill_choice(menu, *is_required, *is_dropdown, given, filling)
            }
            SpecKind::Text(input) => {
                fill_typed(spec, given, filling, read_text(input, given), input.is_required)
            }
            SpecKind::Number(input) => {
                fill_typed(spec, given, filling, read_number(input, given), input.is_required)
            }
        };
        Some((Control { input, faults: Vec::new(), is_answered }, value))
    }

    fn fill_choice(
        &mut self,
        menu: &Menu<'p>,
        is_required: bool,
        is_dropdown: bool,
        given: Given<'_>,
        filling: &mut Filling<'p>,
    ) -> (Input, Val<'p>) {
        let default =
            menu.defaults.first().map(|&(position, _)| position).filter(|_| given.value.is_none());
        let selected = given.present().map_or(default, |answer| self.pick(menu, answer, filling));
        let is_excused = given.value.is_none() && menu.is_doubtful;
        filling.is_doubtful |= is_excused;
        if is_required && given.present().is_none() && default.is_none() && !is_excused {
            filling.add(Problem::Missing, given.span());
        }
        let input = ChoiceInput { choices: menu.choices.clone(), selected, is_required };
        let value = selected.map(|position| menu.values[position].clone()).unwrap_or_default();
        (if is_dropdown { Input::Dropdown(input) } else { Input::RadioButton(input) }, value)
    }

    fn fill_checkbox(
        &mut self,
        menu: &Menu<'p>,
        count: Bounds,
        given: Given<'_>,
        filling: &mut Filling<'p>,
    ) -> Option<(Input, Val<'p>)> {
        let faults = filling.faults.len();
        let mut selected: Vec<usize> = match given.value {
            None => menu.defaults.iter().map(|&(position, _)| position).collect(),
            Some(_) => elements(given, filling)
                .iter()
                .filter_map(|answer| self.pick(menu, answer, filling))
                .collect(),
        };
        self.spend(selected.len() * size_of::<Val<'_>>(), filling.range)?;
        selected.sort_unstable();
        selected.dedup();
        match check_count(selected.len(), count, Unit::Choices) {
            Err(Problem::TooFew(..)) if filling.faults.len() > faults || menu.is_doubtful => {}
            Err(problem @ Problem::TooMany(most, _)) if given.value.is_none() => {
                filling.add(problem, menu.defaults.get(most).map(|&(_, arrow)| self.span(arrow)));
            }
            Err(problem) => filling.add(problem, given.span()),
            Ok(()) => {}
        }
        let value = self.finish_list(
            selected.iter().map(|&position| menu.values[position].clone()).collect(),
            filling.range,
        )?;
        Some((
            Input::Checkbox(CheckboxInput { choices: menu.choices.clone(), selected, count }),
            value,
        ))
    }

    fn pick(
        &mut self,
        menu: &Menu<'p>,
        answer: &Value,
        filling: &mut Filling<'p>,
    ) -> Option<usize> {
        let position = menu.choices.position(answer);
        if position.is_none() && !menu.is_doubtful {
            let suggestion = answer
                .as_str()
                .and_then(|text| self.suggester.nearest(text, menu.choices.labels()));
            filling.add(
                Problem::NotAChoice(menu.choices.clone(), suggestion.map(Text::from)),
                Some(answer.span().clone()),
            );
        }
        position
    }

    fn fill_list(
        &mut self,
        element: &Spec<'p>,
        length: Bounds,
        given: Given<'_>,
        filling: &mut Filling<'p>,
    ) -> Option<(Vec<Control>, Val<'p>)> {
        let answers = entries(length, given, filling);
        let (mut controls, mut values) = (Vec::new(), Vec::new());
        for (position, answer) in answers.iter().enumerate() {
            filling.path.push((position, None));
            let (control, value) = self.fill(element, given.inner(Some(answer)), filling)?;
            filling.path.pop();
            controls.push(control);
            values.push(value);
        }
        Some((controls, self.finish_list(values, filling.range)?))
    }

    fn fill_compound(
        &mut self,
        parts: &Parts<'p>,
        given: Given<'_>,
        filling: &mut Filling<'p>,
    ) -> Option<(Input, Val<'p>)> {
        self.spend(parts.specs.len() * size_of::<Val<'_>>(), filling.range)?;
        let answers = self.part_answers(parts, given, filling);
        let faults = filling.faults.len();
        let (mut controls, mut values) = (Vec::new(), Vec::new());
        for (position, (label, spec)) in parts.labels.iter().zip(&parts.specs).enumerate() {
            let Some(spec) = spec else {
                values.push(Val::Unassigned);
                continue;
            };
            filling.path.push((controls.len(), Some(label.clone())));
            let answer = answers.as_ref().and_then(|answers| answers[position]);
            let (control, value) = self.fill(spec, given.inner(answer), filling)?;
            filling.path.pop();
            controls.push(Part { label: label.clone(), control });
            values.push(value);
        }
        if answers.is_none() {
            // The parts have no answers only because the whole is of the wrong kind.
            filling.faults.truncate(faults);
        }
        let items = Items { labels: Some(Rc::clone(&parts.labels)), ..Items::new(values) };
        self.check_depth(items.depth, filling.range)?;
        Some((Input::Compound(controls), Val::Tuple(Rc::new(items))))
    }

    /// The answer for each part, or `None` if the whole is neither a table nor a list.
    fn part_answers<'a>(
        &mut self,
        parts: &Parts<'p>,
        given: Given<'a>,
        filling: &mut Filling<'p>,
    ) -> Option<Vec<Option<&'a Value>>> {
        let count = parts.specs.len();
        let Some(whole) = given.value else { return Some(vec![None; count]) };
        match whole.kind() {
            Kind::Null => Some(vec![Some(whole); count]),
            Kind::Table(table) => Some(self.labelled_answers(parts, table, filling)),
            Kind::Array(answers) => {
                if answers.len() > count {
                    filling.add(Problem::TooMany(count, Unit::Parts), given.span());
                }
                Some((0..count).map(|position| answers.get(position)).collect())
            }
            _ => {
                let wanted = if given.is_default {
                    "a group of values like `(1, 2)`"
                } else {
                    "a table or a list of its parts"
                };
                filling.add(wrong_kind(wanted, whole), given.span());
                None
            }
        }
    }

    fn labelled_answers<'a>(
        &mut self,
        parts: &Parts<'p>,
        table: &'a Table,
        filling: &mut Filling<'p>,
    ) -> Vec<Option<&'a Value>> {
        let mut answers = vec![None; parts.specs.len()];
        let labels = || parts.labels.iter().map(Text::as_str);
        for (key, answer) in table {
            let loosely = || {
                if key.is_loose() { labels().position(|label| key.matches(label)) } else { None }
            };
            match parts.labels.get_index_of(key.name()).or_else(loosely) {
                Some(position) => answers[position] = Some(answer),
                None if parts.are_computed
                    && self.program.part_labels.may_include(key.as_str()) => {}
                None => {
                    let suggestion = self.suggester.nearest(key.as_str(), labels());
                    filling.add(
                        Problem::unknown_part(key.name(), suggestion, labels()),
                        Some(key.span().clone()),
                    );
                }
            }
        }
        answers
    }
}

fn fill_typed<'p>(
    spec: &Spec<'p>,
    given: Given<'_>,
    filling: &mut Filling<'p>,
    typed: Typed<'p>,
    is_required: bool,
) -> (Input, Val<'p>) {
    let (input, reading) = typed;
    let (value, problem) = reading.unwrap_or_else(|problem| (Val::Unassigned, Some(problem)));
    let is_empty = value.is_unassigned() || matches!(&value, Val::Text(text) if text.is_empty());
    let is_excused = given.is_default && spec.has_doubtful_default;
    filling.is_doubtful |= is_excused;
    let problem = problem.or((is_required && is_empty && !is_excused).then_some(Problem::Missing));
    let is_refused = problem.is_some();
    if let Some(problem) = problem {
        filling.add(problem, given.span());
    }
    let has_value = if is_refused { !is_empty } else { !value.is_unassigned() };
    if let Some((validators, scope)) = spec.validators.clone().filter(|_| has_value) {
        let (value, path, span) = (value.clone(), filling.path.clone(), given.span());
        filling.validations.push(Validation { validators, scope, value, path, span, is_refused });
    }
    (input, if is_refused { Val::Unassigned } else { value })
}

/// The elements of an answer for a `List`, whose number is checked.
fn entries<'a>(length: Bounds, given: Given<'a>, filling: &mut Filling<'_>) -> Cow<'a, [Value]> {
    let faults = filling.faults.len();
    let entries = elements(given, filling);
    if filling.faults.len() == faults
        && let Err(problem) = check_count(entries.len(), length, Unit::Entries)
    {
        filling.add(problem, given.span());
    }
    entries
}

/// The elements of an answer that has to be a list; none if it is not.
fn elements<'a>(given: Given<'a>, filling: &mut Filling<'_>) -> Cow<'a, [Value]> {
    let Some(answer) = given.present() else { return Cow::default() };
    answer.elements().unwrap_or_else(|| {
        filling.add(wrong_kind("a list", answer), given.span());
        Cow::default()
    })
}

//! Inputs as they stand: their limits, their current values and their faults.

use std::sync::Arc;

use config_value::{Kind, Table, Text, Value};

use crate::{Base, Choices, Number};

/// The input of an option, of a part of a `Compound`, or of an entry in a `List`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Control {
    /// What kind it is, with its limits and its current value.
    pub input: Input,
    /// What is wrong with it. The faults of its parts and entries are on those.
    pub faults: Vec<Fault>,
    /// Whether the answers hold something for it, even null. If not, it shows its default.
    pub is_answered: bool,
}

/// Something wrong with one answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// The code of its error in the report. A missing answer is `form::missing-answer`.
    pub code: &'static str,
    /// Words to show beside the input: a validator's `Hint`, or a phrase such as
    /// "must be at most 10".
    pub message: String,
}

/// The kinds of input. A new kind would need a new control, so matching on this is exhaustive.
#[derive(Clone, Debug)]
pub enum Input {
    /// `TextInput`.
    Text(TextInput),
    /// `Number`.
    Number(NumberInput),
    /// `Dropdown`.
    Dropdown(ChoiceInput),
    /// `RadioButton`.
    RadioButton(ChoiceInput),
    /// `Checkbox`.
    Checkbox(CheckboxInput),
    /// `Compound`. Its answer is a table by label, or a list by position.
    Compound(Vec<Part>),
    /// `List`.
    List(ListInput),
}

/// One line of text. Its answer is a text; null or empty text clears it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TextInput {
    /// The answer, also a faulty one, or else the default. Empty if there is neither.
    pub text: Text,
    /// `Required`.
    pub is_required: bool,
    /// `MinLn` and `MaxLn`, in characters.
    pub length: Bounds,
}

/// A number. Its answer is a number, or a text in its base; null or empty text clears it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NumberInput {
    /// What the box shows: a text answer exactly as it was typed, or else the number in the
    /// input's base, with its prefix. Empty if there is no answer and no default.
    pub text: Text,
    /// The number, if the text is one, even outside the limits.
    pub value: Option<Number>,
    /// `Required`.
    pub is_required: bool,
    /// `Float`.
    pub allows_fractions: bool,
    /// `Signed`.
    pub allows_negatives: bool,
    /// `LRange`, which is itself allowed.
    pub min: Option<Number>,
    /// `URange`, which is itself allowed.
    pub max: Option<Number>,
    /// `Base`.
    pub base: Base,
}

/// One of several choices. Its answer is what [`Choices::answer`] gives; null clears it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ChoiceInput {
    /// What is on offer.
    pub choices: Choices,
    /// The position of the one that is picked.
    pub selected: Option<usize>,
    /// `Required`.
    pub is_required: bool,
}

/// Any number of choices. Its answer is a list of what [`Choices::answer`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CheckboxInput {
    /// What is on offer.
    pub choices: Choices,
    /// The positions of those that are ticked, in rising order.
    pub selected: Vec<usize>,
    /// `MinRequired` and `MaxAllowed`.
    pub count: Bounds,
}

/// One part of a `Compound`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// Its label, which is also the key of its answer.
    pub label: Text,
    /// Its input.
    pub control: Control,
}

/// An input that is answered any number of times. Its answer is a list.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListInput {
    /// The current entries.
    pub elements: Vec<Control>,
    /// `MinLn` and `MaxLn`.
    pub length: Bounds,
    pub(crate) new_element: Arc<Value>,
}

/// The limits on a length or a count. Both ends are allowed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The least; 0 if the form sets none.
    pub min: usize,
    /// The most.
    pub max: Option<usize>,
}

impl Control {
    /// The current state as an answer. An interface that adds to a list still showing its default
    /// starts from this.
    pub fn answer(&self) -> Value {
        let text_or_null =
            |text: &Text| if text.is_empty() { Kind::Null.into() } else { text.clone().into() };
        match &self.input {
            Input::Text(input) => text_or_null(&input.text),
            Input::Number(input) => match (input.value, input.base) {
                (Some(Number::Integer(integer)), Base::Decimal) => integer.into(),
                (Some(Number::Float(float)), _) => float.into(),
                _ => text_or_null(&input.text),
            },
            Input::Dropdown(input) | Input::RadioButton(input) => input
                .selected
                .and_then(|position| input.choices.answer(position))
                .unwrap_or_default(),
            Input::Checkbox(input) => input
                .selected
                .iter()
                .filter_map(|&position| input.choices.answer(position))
                .collect::<Vec<_>>()
                .into(),
            Input::Compound(parts) => parts
                .iter()
                .map(|part| (part.label.clone(), part.control.answer()))
                .collect::<Table>()
                .into(),
            Input::List(input) => {
                input.elements.iter().map(Self::answer).collect::<Vec<_>>().into()
            }
        }
    }

    /// The part or entry at a position.
    pub(crate) fn child_mut(&mut self, position: usize) -> Option<&mut Self> {
        match &mut self.input {
            Input::Compound(parts) => parts.get_mut(position).map(|part| &mut part.control),
            Input::List(list) => list.elements.get_mut(position),
            _ => None,
        }
    }
}

impl ListInput {
    /// The answer to append for a new entry: the default of the list's input.
    pub fn new_element(&self) -> &Value {
        &self.new_element
    }
}

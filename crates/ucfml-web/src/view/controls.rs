//! Each kind of input as its natural control.
//!
//! The script reads `data-control`, `data-action` and `data-entry` to describe an edit.

use maud::{Markup, html};
use ucfml::{Base, CheckboxInput, ChoiceInput, Fault, Input, ListInput, NumberInput};

use super::{capitalized, limits};
use crate::node::{Id, Node};
use crate::session::Session;

#[derive(Clone, Copy)]
pub enum Caption<'a> {
    /// A label, and help.
    Shown(&'a str, Option<&'a str>),
    /// A label for screen readers, where the layout tells everyone else.
    Spoken(&'a str),
}

/// A control with its label, faults and help.
pub fn field(session: &Session, node: Node<'_>, caption: Caption<'_>) -> Markup {
    let (label, about, is_spoken) = match caption {
        Caption::Shown(label, about) => (label, about, false),
        Caption::Spoken(label) => (label, None, true),
    };
    let view = View { session, node, label, faults: session.faults(node) };
    let (id, input) = (node.id, &node.control.input);
    let is_faulty = !view.faults.is_empty();
    let caption = html! {
        (label)
        @if is_required(input) { " " span.required { "required" } }
    };
    let content = html! {
        (view.control())
        div id={ (id) "-notes" } {
            (view.faults())
            @if let Some(about) = about { p.help { (about) } }
            @if let Some(limits) = limits::describe(input) { p.limits { (limits) } }
        }
    };
    html! {
        div.field.faulty[is_faulty].(class(input)) id={ (id) "-field" } {
            @if matches!(input, Input::Text(_) | Input::Number(_) | Input::Dropdown(_)) {
                label.caption.spoken[is_spoken] for=(id) { (caption) }
                (content)
            } @else {
                fieldset id=(id) aria-describedby=(view.notes()) {
                    legend.caption.spoken[is_spoken] { (caption) }
                    (content)
                }
            }
        }
    }
}

fn is_required(input: &Input) -> bool {
    match input {
        Input::Text(input) => input.is_required,
        Input::Number(input) => input.is_required,
        Input::Dropdown(input) | Input::RadioButton(input) => input.is_required,
        Input::Checkbox(_) | Input::Compound(_) | Input::List(_) => false,
    }
}

fn class(input: &Input) -> &'static str {
    match input {
        Input::Text(_) => "text",
        Input::Number(_) => "number",
        Input::Dropdown(_) => "dropdown",
        Input::RadioButton(_) | Input::Checkbox(_) => "choices",
        Input::Compound(_) => "compound",
        Input::List(_) => "list",
    }
}

struct View<'a> {
    session: &'a Session,
    node: Node<'a>,
    label: &'a str,
    faults: Vec<&'a Fault>,
}

impl View<'_> {
    fn control(&self) -> Markup {
        match &self.node.control.input {
            Input::Text(input) => self.text_box(&input.text, None),
            Input::Number(input) => self.text_box(&input.text, keypad(input)),
            Input::Dropdown(input) => self.dropdown(input),
            Input::RadioButton(input) => self.radio_buttons(input),
            Input::Checkbox(input) => self.checkboxes(input),
            Input::List(list) => self.list(list),
            Input::Compound(parts) => html! {
                div.parts {
                    @for (part, node) in parts.iter().zip(self.node.children()) {
                        (field(self.session, node, Caption::Shown(&part.label, None)))
                    }
                }
            },
        }
    }

    /// Numbers get a text box too: a browser's number box hides what was typed unless it reads as
    /// a decimal number, and changes its value on a scroll.
    fn text_box(&self, text: &str, keypad: Option<&str>) -> Markup {
        let id = self.node.id;
        html! {
            input type="text" id=(id) data-control=(id) value=(text) inputmode=[keypad]
                spellcheck="false" autocapitalize="off" autocorrect="off"
                aria-describedby=(self.notes()) aria-invalid=[self.invalid()];
        }
    }

    fn dropdown(&self, input: &ChoiceInput) -> Markup {
        let id = self.node.id;
        let choices = id.of_choices(&input.choices).into_iter().zip(input.choices.labels());
        html! {
            select id=(id) data-control=(id)
                aria-describedby=(self.notes()) aria-invalid=[self.invalid()] {
                option value="" selected[input.selected.is_none()] disabled[input.is_required] {
                    @if input.is_required { "Choose…" } @else { "Not set" }
                }
                @for (position, (choice, label)) in choices.enumerate() {
                    option id=(choice) value=(choice) selected[input.selected == Some(position)] {
                        (label)
                    }
                }
            }
        }
    }

    fn radio_buttons(&self, input: &ChoiceInput) -> Markup {
        let choices =
            self.node.id.of_choices(&input.choices).into_iter().zip(input.choices.labels());
        html! {
            div.options {
                @for (position, (choice, label)) in choices.enumerate() {
                    (self.choice("radio", Some(choice), label, input.selected == Some(position)))
                }
                // A radio button cannot be switched off, so no answer has to be one of them.
                @if !input.is_required {
                    (self.choice("radio", None, "Not set", input.selected.is_none()))
                } @else if input.choices.labels().len() == 0 {
                    p.note { "There is nothing to choose from yet." }
                }
            }
        }
    }

    fn checkboxes(&self, input: &CheckboxInput) -> Markup {
        let choices =
            self.node.id.of_choices(&input.choices).into_iter().zip(input.choices.labels());
        html! {
            div.options {
                @for (position, (choice, label)) in choices.enumerate() {
                    @let is_ticked = input.selected.binary_search(&position).is_ok();
                    (self.choice("checkbox", Some(choice), label, is_ticked))
                }
                @if input.choices.labels().len() == 0 {
                    p.note { "There is nothing to choose from yet." }
                }
            }
        }
    }

    fn choice(&self, kind: &str, choice: Option<Id>, label: &str, is_checked: bool) -> Markup {
        let control = self.node.id;
        let id = choice.unwrap_or(control.child("blank"));
        html! {
            label.option id={ (id) "-label" } {
                input type=(kind) id=(id) name=(control) data-control=(control)
                    value=(choice.map(String::from).unwrap_or_default()) checked[is_checked];
                span.note[choice.is_none()] { (label) }
            }
        }
    }

    fn list(&self, list: &ListInput) -> Markup {
        let entries = self.node.children();
        let is_full = list.length.max.is_some_and(|max| entries.len() >= max);
        html! {
            ol.entries {
                @for (position, &entry) in entries.iter().enumerate() {
                    (self.entry(entry, position + 1, entries.len()))
                }
            }
            button.add type="button" id={ (self.node.id) "-add" }
                data-control=(self.node.id) data-action="add"
                aria-label={ "Add to " (self.label) } aria-disabled=[is_full.then_some("true")] {
                "Add"
            }
        }
    }

    fn entry(&self, entry: Node<'_>, number: usize, last: usize) -> Markup {
        let name = format!("{} {number}", self.label);
        // `disabled` would throw the keyboard off a button that has moved its entry to the end.
        let button = |action: &str, label: String, is_disabled: bool| {
            html! {
                button.icon type="button" id={ (entry.id) "-" (action) }
                    data-control=(self.node.id) data-action=(action) data-entry=(entry.id)
                    title=(label) aria-label=(label)
                    aria-disabled=[is_disabled.then_some("true")] {}
            }
        };
        html! {
            li id={ (entry.id) "-entry" } {
                (field(self.session, entry, Caption::Spoken(&name)))
                div.tools {
                    (button("move-up", format!("Move {name} up"), number == 1))
                    (button("move-down", format!("Move {name} down"), number == last))
                    (button("remove", format!("Remove {name}"), false))
                }
            }
        }
    }

    fn faults(&self) -> Markup {
        html! {
            div.faults aria-live="polite" {
                @for fault in &self.faults { p.fault { (words(fault)) } }
                @if self.faults.iter().any(|fault| self.is_out_of_reach(fault)) {
                    button.link type="button" data-control=(self.node.id) data-action="discard" {
                        "Discard the earlier answer"
                    }
                }
            }
        }
    }

    /// Whether a fault is in something that the control cannot show, such as a choice that is no
    /// longer on offer.
    fn is_out_of_reach(&self, fault: &Fault) -> bool {
        matches!(self.node.control.input, Input::Compound(_))
            || matches!(fault.code, "form::not-a-choice" | "form::wrong-answer-type")
    }

    fn notes(&self) -> String {
        format!("{}-notes", self.node.id)
    }

    fn invalid(&self) -> Option<&'static str> {
        (!self.faults.is_empty()).then_some("true")
    }
}

/// A validator's hint stays as its author wrote it.
fn words(fault: &Fault) -> String {
    if fault.code == "form::rule-broken" {
        fault.message.clone()
    } else {
        capitalized(&fault.message)
    }
}

/// The keys that a phone offers. Its number pads have no minus sign and no letters.
fn keypad(input: &NumberInput) -> Option<&'static str> {
    let may_be_negative = input.allows_negatives && input.min.is_none_or(|min| min.to_f64() < 0.0);
    match input.base {
        Base::Decimal if may_be_negative => None,
        Base::Decimal if input.allows_fractions => Some("decimal"),
        Base::Decimal => Some("numeric"),
        _ => None,
    }
}

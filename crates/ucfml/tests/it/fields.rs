//! What a user interface is told.

use config_value::{Key, Span};
use ucfml::{Control, Entry, Evaluation, Form, Input, Table, Value};

use crate::support::{SAMPLE, form, json, one_option};

fn control(evaluation: &Evaluation) -> &Control {
    &evaluation.fields().next().unwrap().control
}

#[test]
fn sections_hold_the_options_that_are_shown() {
    let titles = |answers| match form(SAMPLE).evaluate(&json(answers)).entries() {
        [Entry::Field(_), Entry::Section(section)] => {
            (section.title.to_string(), section.entries.len())
        }
        _ => (String::new(), 0),
    };
    assert_eq!(titles("{}"), ("Network".to_owned(), 2));
    assert_eq!(titles(r#"{"remote": "No"}"#), ("Network".to_owned(), 1));
    assert_eq!(
        form(SAMPLE).evaluate(&Value::default()).meta().upstream_docs.as_deref(),
        Some("example.org/backup")
    );
}

#[test]
fn a_fault_is_on_its_own_part_and_the_preview_goes_on() {
    let evaluation =
        form(SAMPLE).evaluate(&json(r#"{"folders": [["a"], ["b", "soon"]], "typo": 1}"#));
    let Input::List(list) = &control(&evaluation).input else { panic!("not a list") };
    let faults = |entry: &Control| match &entry.input {
        Input::Compound(parts) => parts.iter().map(|part| part.control.faults.len()).collect(),
        _ => Vec::new(),
    };
    assert_eq!(list.elements.iter().map(faults).collect::<Vec<_>>(), [[0, 0], [0, 1]]);
    assert_eq!(
        evaluation.other_errors().map(|error| error.code()).collect::<Vec<_>>(),
        ["form::unknown-option"]
    );
    assert_eq!(evaluation.preview()[0].text(), "port 873\na\t30\n");
    assert!(evaluation.files().is_err());
}

#[test]
fn a_new_entry_starts_from_the_defaults() {
    let evaluation = form(SAMPLE).evaluate(&Value::default());
    let Input::List(list) = &control(&evaluation).input else { panic!("not a list") };
    assert_eq!(list.new_element(), &json(r#"{"path": null, "days kept": 30}"#));
    assert_eq!(list.length.min, 1);
    assert!(!list.elements[0].is_answered);
}

#[test]
fn the_current_state_as_answers_gives_the_same_files() {
    let first = form(SAMPLE).evaluate(&Value::default());
    let answers: Table =
        first.fields().map(|field| (field.name.clone(), field.control.answer())).collect();
    let second = form(SAMPLE).evaluate(&answers.into());
    assert_eq!(first.files().unwrap()[0].text(), second.files().unwrap()[0].text());
    assert!(second.fields().all(|field| field.control.is_answered));
}

#[test]
fn a_number_keeps_what_was_typed() {
    for (typed, faults) in
        [("-", 1), ("-3.", 0), ("-3.0", 0), ("", 0), (" 4 ", 0), ("inf", 1), ("1e999", 1)]
    {
        let evaluation = one_option("Number:\nFloat: True", &format!("\"a\": \"{typed}\""));
        let Input::Number(number) = &control(&evaluation).input else { panic!("not a number") };
        assert_eq!((number.text.as_str(), control(&evaluation).faults.len()), (typed, faults));
    }
}

#[test]
fn choices_with_one_value_can_be_told_apart() {
    for count in [2, 40] {
        let choices: String =
            (0..count).map(|number| format!("(\"c{number}\", \"same\"),")).collect();
        let input = format!("Dropdown:\nOptList: [{choices}]");
        let evaluation = one_option(&input, r#""a": "c1""#);
        let Input::Dropdown(dropdown) = &control(&evaluation).input else {
            panic!("not a dropdown")
        };
        assert_eq!(dropdown.selected, Some(1));
        assert_eq!(
            [0, 1, count].map(|position| dropdown.choices.answer(position)),
            [Some("same".into()), Some("c1".into()), None]
        );
    }
}

#[test]
fn loose_answers_match_names_and_choices_loosely() {
    let loose = |text: &str| Value::loose(text, Span::NOWHERE);
    let key = |name: &str| Key::loose(name, Span::NOWHERE);
    let folder = Value::loose(Table::from_iter([(key("PATH"), loose("0042"))]), Span::NOWHERE);
    let answers = Table::from_iter([(key("Remote"), loose("off")), (key("folders"), folder)]);
    assert_eq!(form(SAMPLE).evaluate(&answers.into()).files().unwrap()[0].text(), "0042\t30\n");
}

#[test]
fn no_message_quotes_an_answer() {
    let evaluation = form(SAMPLE).evaluate(&json(
        r#"{"folders": [["hunter2\n", "hunter2"], ["hunter2"]], "remote": "hunter2"}"#,
    ));
    assert_eq!(evaluation.report().errors().count(), 3);
    assert!(
        !format!("{evaluation:?} {} {:?}", evaluation.report(), evaluation.preview())
            .contains("hunter2")
    );
}

#[test]
fn threads_can_share_forms_and_results() {
    fn shared<T: Clone + Send + Sync + 'static>() {}
    let _ = (
        shared::<ucfml::Ast>,
        shared::<Form>,
        shared::<Evaluation>,
        shared::<ucfml::Plan>,
        shared::<ucfml::Target>,
    );
    let form = form(SAMPLE);
    assert_eq!(
        std::thread::spawn(move || form.evaluate(&Value::default()).fields().count())
            .join()
            .unwrap(),
        3
    );
}

//! Building small forms.

use ucfml::{Evaluation, Form, Source, Value};

/// A form that uses most of the language.
pub const SAMPLE: &str = include_str!("../cases/sample.ucfml");

pub fn form(text: &str) -> Form {
    ucfml::parse(Source::new("test.ucfml", text)).unwrap().check().unwrap()
}

pub fn json(text: &str) -> Value {
    config_value::from_json(Source::new("answers.json", text)).unwrap()
}

/// A form with one option, `a`, whose input has one subtag on each line.
pub fn one_option(input: &str, answer: &str) -> Evaluation {
    let input = input.replace('\n', "\n    ");
    let text =
        format!("Body: [\nOption:\n Title: \"A\"\n RefVar: a\n Input:\n  {input}\n]\nTemplate: []");
    form(&text).evaluate(&json(&format!("{{{answer}}}")))
}

/// What a value writes as the only line of a file, or the code of its first error.
pub fn line(value: &str) -> String {
    match form(&format!("Template: [ConFile: Lines: [\n{value}\n]]"))
        .evaluate(&Value::default())
        .files()
    {
        Ok(files) => files[0].text().strip_suffix('\n').unwrap_or("no line").to_owned(),
        Err(report) => report.errors().next().unwrap().code().to_owned(),
    }
}

//! What a settings page does after each keystroke.

use anyhow::{Result, ensure};

use crate::Target::Speed;
use crate::inputs::form;
use crate::{Comparison, Side};

const OPTIONS: usize = 1_000;

pub fn evaluate_after_edit() -> Result<Comparison> {
    let text = form::text(OPTIONS);
    let checked = ucfml::parse(text.as_str())?.check()?;

    let mut edits = Vec::new();
    for port in [80, 808, 8080] {
        let answers = config_value::from_toml(form::answers(OPTIONS, port))?;
        let evaluation = checked.evaluate(&answers);
        let files: Vec<_> = evaluation.files()?.iter().map(ucfml::File::text).collect();
        ensure!(files == [form::file(OPTIONS, port)], "the form gives another file");
        ensure!(evaluation.fields().count() == OPTIONS, "the form hides some options");
        edits.push(answers);
    }

    let ours = Side::cycling("ucfml", edits, move |answers| checked.evaluate(answers));
    let parsing =
        Side::cycling("parsing that form", vec![text], |text| ucfml::parse(text.as_str()));
    Ok(Comparison::new("UCFML, 1,000 options, evaluation after an edit", ours)
        .against(parsing, &[Speed(1.0)]))
}

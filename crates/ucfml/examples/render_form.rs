//! Fills in a form twice, as a user interface would: once with a mistake, and once without.

#![expect(clippy::print_stdout, reason = "an example shows its results")]

use ucfml::{Report, Table, Value};

const FORM: &str = r#"
Body:
  [ Option:
      Title: "Accent colour"
      RefVar: accent
      Input:
        Number:
          Base: Hex
          URange: 0xffffff
          Required: True
  ]
Template:
  [ ConFile:
      FileName: "theme.conf"
      Lines: [ Concat: ["accent = ", $accent] ]
  ]
"#;

fn main() -> Result<(), Report> {
    let form = ucfml::parse(FORM)?.check()?;
    let answers = |typed: &str| Value::from(Table::from_iter([("accent", typed)]));

    for field in form.evaluate(&answers("green")).fields() {
        for fault in &field.control.faults {
            println!("{} {}", field.title, fault.message);
        }
    }

    for file in form.evaluate(&answers("8a4f")).files()? {
        print!("{}:\n{}", file.name(), file.text());
    }
    Ok(())
}

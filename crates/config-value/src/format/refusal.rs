//! Finding the values that a format cannot hold.

use diag::{Diagnostic, Report};

use crate::{Kind, Path, Step, Value};

type Objection = fn(&Path, &Value) -> Option<Diagnostic>;

/// Fails with every objection to a value or its parts.
pub(super) fn refuse(value: &Value, objection: Objection) -> Result<(), Report> {
    let mut report = Report::new();
    visit(value, &mut Path::default(), objection, &mut report);
    if report.is_empty() { Ok(()) } else { Err(report) }
}

fn visit(value: &Value, path: &mut Path, objection: Objection, report: &mut Report) {
    report.extend(objection(path, value));
    let mut descend = |step, child| {
        path.push(step);
        visit(child, path, objection, report);
        path.pop();
    };
    match value.kind() {
        Kind::Array(elements) => {
            for (index, element) in elements.iter().enumerate() {
                descend(Step::Index(index), element);
            }
        }
        Kind::Table(table) => {
            for (key, child) in table {
                descend(Step::Key(key.name().clone()), child);
            }
        }
        _ => {}
    }
}

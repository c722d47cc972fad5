//! What `eval` and `get` do only for Laconfig.

use config_value::{Kind, Table, Value};
use diag::{Limits, Outcome, Report, Source};
use laconfig::{Config, Context, Node, Tree};

/// The node at a path: loose text, null, or the content of a section without a value.
pub fn get(source: Source, path: &str, limits: Limits) -> Result<Outcome<Value>, Report> {
    laconfig::parse_with(source, limits)?.check()?.get(path, &Context::default())
}

/// The tree of files that are laid over each other.
pub fn load(sources: Vec<Source>, raw: bool, limits: Limits) -> Result<Outcome<Tree>, Report> {
    let evaluate = if raw { Config::evaluate_raw } else { Config::evaluate };
    let tree = evaluate(&layered(sources, limits)?, &Context::default())?;
    Ok(Outcome { warnings: tree.warnings().clone(), value: tree })
}

/// Parses every file, so that one run reports the syntax errors of all.
fn layered(sources: Vec<Source>, limits: Limits) -> Result<Config, Report> {
    let mut report = Report::new();
    let mut configs = Vec::new();
    for source in sources {
        let config = laconfig::parse_with(source, limits).and_then(|ast| ast.check());
        configs.extend(
            report
                .absorb(config.map(|value| Outcome { warnings: value.warnings().clone(), value })),
        );
    }
    configs.into_iter().reduce(Config::with_override).filter(|_| !report.has_errors()).ok_or(report)
}

/// A section with its name, value, attributes and sections apart.
pub fn structure(section: Node<'_>) -> Value {
    let name = |node: Node<'_>| Value::new(node.name(), node.name_span());
    let value =
        |node: Node<'_>| Value::new(node.text().map_or(Kind::Null, Kind::from), node.value_span());
    let attributes =
        section.attributes().map(|attribute| vec![name(attribute), value(attribute)].into());
    Value::from(Table::from_iter([
        ("name", name(section)),
        ("value", value(section)),
        ("attributes", attributes.collect::<Vec<_>>().into()),
        ("sections", section.sections().map(structure).collect::<Vec<_>>().into()),
    ]))
}

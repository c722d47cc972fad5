//! The codes and messages of the loader.

use config_value::Path;
use diag::{Diagnostic, Span, syntax};

use crate::Language;

pub(crate) fn unknown_language(file: &std::path::Path) -> Diagnostic {
    let name = file.display();
    Diagnostic::error(
        "load::unknown-language",
        format!("cannot tell the language of `{name}` from its extension"),
    )
    .with_help("use `.laconf`, `.suzu`, `.json`, `.toml` or `.yaml`")
}

pub(crate) fn not_data(name: &str, language: Language) -> Diagnostic {
    Diagnostic::error("load::not-data", format!("`{name}` is {language}, which holds no data"))
        .with_help("give a Laconfig, Suzu, JSON, TOML or YAML file")
}

pub(crate) fn not_built(language: Language) -> Diagnostic {
    Diagnostic::error("load::not-built", format!("this program was built without {language}"))
        .with_help(format!("turn on the feature `{language}` of the `polyconf` crate"))
}

pub(crate) fn nameless_variable(variable: Span, prefix: &str) -> Diagnostic {
    Diagnostic::warning("env::no-key", format!("`{variable}` names no key, and is ignored"))
        .at(variable)
        .with_help(format!("a variable is named like `{prefix}PORT` or `{prefix}DATABASE__PORT`"))
}

pub(crate) fn variable_not_utf8(variable: Span) -> Diagnostic {
    Diagnostic::error("env::not-utf8", format!("the value of `{variable}` is not UTF-8"))
        .at(variable)
}

pub(crate) fn ambiguous_variable(variable: Span, paths: &[Path]) -> Diagnostic {
    let paths: Vec<String> = paths.iter().map(Path::describe).collect();
    Diagnostic::error(
        "env::ambiguous",
        format!("`{variable}` could set {}", syntax::join_with_or(&paths)),
    )
    .at(variable)
    .with_help("write `__` between a table and its key, or set the key in a file")
}

pub(crate) fn clashing_variables(variable: &Span, other: &Span, path: &Path) -> Diagnostic {
    Diagnostic::error(
        "env::clash",
        format!("`{variable}` and `{other}` both set {}", path.describe()),
    )
    .at(variable.clone())
    .with_help("unset one of them")
}

pub(crate) fn no_such_element(variable: Span, array: &Path) -> Diagnostic {
    Diagnostic::error(
        "env::no-element",
        format!("`{variable}` names no element of the array {}", array.describe()),
    )
    .at(variable)
    .with_help("follow the array's name with the position of an element that it has, from 0")
}

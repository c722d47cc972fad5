//! Mistakes about names, members and labels.

use diag::{Diagnostic, Span};

/// A schema with more members than this does not have them listed.
const MOST_LISTED: usize = 12;

/// Why a name cannot be used where it stands.
pub(crate) enum Reason<'a> {
    Later(Span),
    /// It is a `&` label of this table.
    Reference(&'a str),
    InScope(&'a str),
    InBranch(Span),
    /// Nothing has that name, but this one is near.
    Unknown(Option<&'a str>),
}

pub(crate) fn unknown_name(place: Span, name: &str, reason: Reason<'_>) -> Diagnostic {
    let error = |message| Diagnostic::error("suzu::unknown-name", message).at(place);
    let unknown = format!("unknown name `{name}`");
    match reason {
        Reason::Later(definition) => error(format!("`{name}` is used before its definition"))
            .with_label(definition, "defined here")
            .with_help("a file is evaluated from top to bottom, so move the definition up"),
        Reason::Reference(table) => error(unknown)
            .with_help(format!("a `&` label is read through its table: write `{table}.{name}`")),
        Reason::InScope(scope) => error(unknown)
            .with_help(format!("it belongs to the scope `{scope}`: write `{scope}.{name}`")),
        Reason::InBranch(definition) => error(unknown)
            .with_label(definition, "this one ends with its branch")
            .with_help(format!(
                "define it before the `if`, and assign to it in the branch with `{name} = …`"
            )),
        Reason::Unknown(Some(suggestion)) => error(unknown).with_suggestion(suggestion),
        Reason::Unknown(None) => match usual_spelling(name) {
            Some(word) => error(unknown).with_suggestion(word),
            None => error(unknown).with_help(format!(
                "define it first with `{name}: …`, or put it in double quotes if it is text"
            )),
        },
    }
}

/// The word for what other languages call `name`.
fn usual_spelling(name: &str) -> Option<&'static str> {
    Some(match name {
        "string" | "String" | "str" | "text" => "sequence",
        "int" | "i32" | "i64" => "integer",
        "uint" | "u32" | "u64" => "natural",
        "float" | "double" | "number" | "f32" | "f64" => "decimal",
        "null" | "nil" => "none",
        _ => return None,
    })
}

pub(crate) fn not_in_scope(
    place: Span,
    name: &str,
    scope: Option<&str>,
    suggestion: Option<&str>,
) -> Diagnostic {
    Diagnostic::error("suzu::unknown-name", format!("{} has no name `{name}`", the_scope(scope)))
        .at(place)
        .with_suggestion(suggestion)
}

pub(super) fn the_scope(name: Option<&str>) -> String {
    name.map_or("this scope".to_owned(), |name| format!("the scope `{name}`"))
}

pub(crate) fn unfinished_table(place: Span, table: &str) -> Diagnostic {
    Diagnostic::error(
        "suzu::unknown-name",
        format!("the table `{table}` is used before its last row"),
    )
    .at(place)
    .with_help(format!("its cells can reach earlier rows by their labels, as in `{table}.Label`"))
}

pub(crate) fn duplicate_name(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("suzu::duplicate-name", format!("`{name}` is defined twice in this scope"))
        .at(place)
        .with_label(first, "first defined here")
        .with_help("rename one of them; a variable is changed with `=`")
}

pub(crate) fn duplicate_member(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("suzu::duplicate-member", format!("the member `{name}` is declared twice"))
        .at(place)
        .with_label(first, "first declared here")
}

pub(crate) fn duplicate_field(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("suzu::duplicate-field", format!("`{name}` is set twice in this record"))
        .at(place)
        .with_label(first, "first set here")
}

pub(crate) fn duplicate_column(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error("suzu::duplicate-column", format!("the header names `{name}` twice"))
        .at(place)
        .with_label(first, "first named here")
}

pub(crate) fn unknown_member<'a>(
    place: Span,
    name: &str,
    schema: &str,
    suggestion: Option<&str>,
    members: impl ExactSizeIterator<Item = &'a str>,
) -> Diagnostic {
    let error =
        Diagnostic::error("suzu::unknown-member", format!("`{schema}` has no member `{name}`"))
            .at(place);
    if suggestion.is_some() || !(1..=MOST_LISTED).contains(&members.len()) {
        return error.with_suggestion(suggestion);
    }
    let members: Vec<String> = members.map(|member| format!("`{member:.64}`")).collect();
    error.with_note(format!("it has {}", members.join(", ")))
}

pub(crate) fn no_members(place: Span, name: &str, found: &str, is_table: bool) -> Diagnostic {
    let error =
        Diagnostic::error("suzu::unknown-member", format!("`{found}` has no member `{name}`"))
            .at(place);
    if is_table {
        error.with_help("pick a row with `[ ]`; labels are read only from the variable that a table defines, not from a copy")
    } else {
        error.with_note("only records, schemas and named scopes have members")
    }
}

pub(crate) fn unnamed_member(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::unnamed-member", "the unnamed member `_` cannot be set or read")
        .at(place)
        .with_help("give the member a name in its schema")
}

pub(crate) fn invalid_label(place: Span) -> Diagnostic {
    Diagnostic::error("suzu::invalid-label", "a label must be a name")
        .at(place)
        .with_help("in a `+` or `&` column, write a name that is not reserved, without quotes, or leave the cell empty")
}

pub(crate) fn duplicate_label(place: Span, name: &str, first: Span) -> Diagnostic {
    Diagnostic::error(
        "suzu::duplicate-label",
        format!("the label `{name}` appears twice in this table"),
    )
    .at(place)
    .with_label(first, "first used here")
}

pub(crate) fn unknown_label(
    place: Span,
    name: &str,
    table: &str,
    is_open: bool,
    suggestion: Option<&str>,
) -> Diagnostic {
    let row = if is_open { "earlier row" } else { "row" };
    Diagnostic::error(
        "suzu::unknown-label",
        format!("no {row} of `{table}` has the label `{name}`"),
    )
    .at(place)
    .with_suggestion(suggestion)
}

pub(crate) fn row_is_gone(place: Span, name: &str) -> Diagnostic {
    Diagnostic::error("suzu::unknown-label", format!("the row labelled `{name}` no longer exists"))
        .at(place)
        .with_note("the table has been assigned a value without that row")
}

/// Each table comes with its name, if it has one, and the place of its label.
pub(crate) fn ambiguous_label(
    place: Span,
    name: &str,
    first: (Option<&str>, Span),
    second: (Option<&str>, Span),
) -> Diagnostic {
    let [one, other] = [first.0, second.0].map(|table| {
        table.map_or("a table without a name".to_owned(), |table| format!("`{table}`"))
    });
    let error = Diagnostic::error(
        "suzu::ambiguous-label",
        format!("`{name}` is a label of both {one} and {other}"),
    )
    .at(place)
    .with_label(first.1, format!("in {one}"))
    .with_label(second.1, format!("in {other}"));
    match first.0.or(second.0) {
        Some(table) => error.with_help(format!("say which, as in `{table}.{name}`")),
        None => error.with_help("rename one of them"),
    }
}

pub(crate) fn not_assignable(place: Span, what: &str) -> Diagnostic {
    Diagnostic::error("suzu::not-assignable", format!("cannot assign to {what}"))
        .at(place)
        .with_note("`=` changes a variable, a member of a record or an element")
}

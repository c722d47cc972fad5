//! Every code and message of this language, by the stage that reports it.

pub(crate) mod check;
pub(crate) mod constraints;
pub(crate) mod document;
pub(crate) mod export;
pub(crate) mod syntax;

/// "`a`, `b` or `c`".
fn any_of<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    diag::syntax::join_with_or(
        &names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>(),
    )
}

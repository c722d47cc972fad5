//! Every code and message of the language. Forms are written and filled in by people who do not
//! program, so the words are plain ones.

pub(crate) mod answers;
pub(crate) mod files;
pub(crate) mod meaning;
pub(crate) mod syntax;

use diag::syntax::join_with_or;

/// The most names that a piece of advice lists.
const LONGEST_LISTING: usize = 20;

/// "`a`, `b` or `c`", cut short if there are many.
fn listing<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    join_with_or(&quoted(names))
}

/// "`a`, `b` and `c`", cut short if there are many.
fn listing_with_and<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    match quoted(names).as_slice() {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        few => few.concat(),
    }
}

fn quoted<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let quote = |(position, name)| {
        if position < LONGEST_LISTING {
            format!("`{}`", shorten(name))
        } else {
            "others".to_owned()
        }
    };
    names.into_iter().take(LONGEST_LISTING + 1).enumerate().map(quote).collect()
}

/// A name or title, cut to a length that suits a message.
fn shorten(name: &str) -> String {
    match name.char_indices().nth(80) {
        Some((end, _)) => format!("{}…", &name[..end]),
        None => name.to_owned(),
    }
}

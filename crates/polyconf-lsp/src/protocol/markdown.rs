//! Markdown in which markup and HTML from a user's file stay text.

pub(super) fn code_block(code: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}\n{code}\n{fence}")
}

/// Terminal editors show the backslashes, so no more is escaped than has to be.
pub(super) fn text(text: &str) -> String {
    let paragraph = |paragraph: &str| paragraph.lines().map(line).collect::<Vec<_>>().join("  \n");
    text.split("\n\n").map(paragraph).collect::<Vec<_>>().join("\n\n")
}

/// What stands between a pair of single backticks is code, which is inert as it is.
fn line(line: &str) -> String {
    if line.contains("``") || !line.matches('`').count().is_multiple_of(2) {
        return escape(line);
    }
    let piece = |(index, piece): (usize, &str)| {
        if index.is_multiple_of(2) { escape(piece) } else { format!("`{piece}`") }
    };
    line.split('`').enumerate().map(piece).collect()
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        // After a letter, `_` starts no emphasis.
        let is_inert = character == '_' && escaped.ends_with(char::is_alphanumeric);
        if "\\`*_[]<>#&~|".contains(character) && !is_inert {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

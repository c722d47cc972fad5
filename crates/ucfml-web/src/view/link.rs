//! The link to a form's documentation.

use maud::{Markup, html};

/// A link if `written` is a web address, and otherwise the text as it is.
pub fn documentation(written: &str) -> Markup {
    html! {
        @match web_address(written.trim()) {
            Some(address) => {
                a href=(address) title=(address) target="_blank" rel="noopener noreferrer" {
                    "Documentation"
                }
            }
            None => span { "Documentation: " (written) },
        }
    }
}

fn web_address(text: &str) -> Option<String> {
    if text.contains(|character: char| character.is_whitespace() || character.is_control()) {
        return None;
    }
    let is_web = |scheme: &str| matches!(scheme.to_ascii_lowercase().as_str(), "http" | "https");
    match text.split_once("://") {
        Some((scheme, rest)) if is_web(scheme) && !rest.is_empty() => Some(text.to_owned()),
        // People leave the scheme out, as in `example.org/manual`.
        _ => starts_with_domain(text).then(|| format!("https://{text}")),
    }
}

fn starts_with_domain(text: &str) -> bool {
    let host = text.split(['/', '?', '#']).next().unwrap_or_default();
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|letter| letter.is_alphanumeric() || letter == '-')
    };
    host.contains('.') && host.split('.').all(is_name)
}

//! The codes and messages of the settings page.

use std::io;
use std::path::Path;

use diag::Diagnostic;

pub fn cannot_listen(port: u16, error: &io::Error) -> Diagnostic {
    let message = format!("cannot listen on port {port}: {}", error.kind());
    Diagnostic::error("form::cannot-serve", message)
        .with_help("choose another port, or port 0 for any free one")
}

pub fn no_randomness(error: getrandom::Error) -> Diagnostic {
    Diagnostic::error("form::cannot-serve", format!("cannot make a random token: {error}"))
}

pub fn bad_origin() -> Diagnostic {
    Diagnostic::error("form::bad-origin", "an origin is `http://` or `https://` and a host")
        .with_help("write it as in `https://example.com:8443`, without a path")
}

pub fn blank_in_toml(title: &str) -> Diagnostic {
    let message = format!("a TOML file cannot record that a choice in `{title}` is left blank");
    Diagnostic::error("form::cannot-keep-answers", message)
        .with_help("make a choice there, or keep the answers in a JSON or YAML file")
}

pub fn answers_over_file(path: &Path) -> Diagnostic {
    let message = format!("the answers would replace the form's own file `{}`", path.display());
    Diagnostic::error("form::cannot-keep-answers", message)
        .with_help("keep the answers under another name")
}

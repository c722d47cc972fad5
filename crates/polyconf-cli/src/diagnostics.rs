//! The codes and messages of the command itself.

use std::io;

use diag::Diagnostic;

pub fn usage(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("cli::usage", message)
}

pub fn bad_arguments(error: &clap::Error) -> Diagnostic {
    let text = error.render().to_string();
    let (summary, advice) = text.split_once("\n\n").unwrap_or((&text, ""));
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    usage(one_line(summary.trim_start_matches("error: "))).with_help(one_line(advice))
}

pub fn unwritable_output(error: &io::Error) -> Diagnostic {
    Diagnostic::error(
        "cli::unwritable",
        format!("cannot write to standard output: {}", error.kind()),
    )
}

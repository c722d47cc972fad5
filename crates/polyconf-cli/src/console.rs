//! Standard output, standard error and the exit status.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};
use diag::{Limits, Outcome, Report, Style};
use polyconf::Language;

use crate::args::{Global, MessageFormat};
use crate::diagnostics;

/// Why a command ends before its work is done. Whatever had to be said has been said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stop {
    /// Nobody reads the output any more.
    ClosedPipe,
    /// A policy blocked an input.
    Blocked,
    /// The input has errors.
    Faults,
    /// Wrong usage, or a named file that cannot be read or written.
    Usage,
}

pub type Run<T = ()> = Result<T, Stop>;

pub struct Console {
    options: Global,
    style: Style,
    stdout_is_terminal: bool,
    has_reported: bool,
    /// The gravest thing that has happened, which decides the exit status.
    worst: Option<Stop>,
}

impl Console {
    pub fn new(options: Global) -> Self {
        let colored = match options.color {
            clap::ColorChoice::Auto => AutoStream::choice(&io::stderr()) != ColorChoice::Never,
            choice => choice == clap::ColorChoice::Always,
        };
        let style = match options.message_format {
            MessageFormat::Human if colored => Style::Colored,
            MessageFormat::Human => Style::Human,
            MessageFormat::Short => Style::Short,
            MessageFormat::Json => Style::Json,
        };
        Self {
            options,
            style,
            stdout_is_terminal: io::stdout().is_terminal(),
            has_reported: false,
            worst: None,
        }
    }

    pub fn limits(&self) -> Limits {
        self.options.limits()
    }

    /// The value of `--lang`.
    pub fn language(&self) -> Option<Language> {
        self.options.lang
    }

    /// Whether standard error may carry words that are no diagnostic, such as progress.
    pub fn is_for_a_person(&self) -> bool {
        self.options.message_format == MessageFormat::Human
    }

    /// Prints diagnostics. It fails, and sets the exit status, if any counts as an error.
    pub fn report(&mut self, report: Report) -> Run {
        let report = if self.options.deny_warnings { report.deny_warnings() } else { report };
        if !report.is_empty() {
            let gap = if self.has_reported && self.is_for_a_person() { "\n" } else { "" };
            write_stderr(&format!("{gap}{}", report.render_as(self.style)));
            self.has_reported = true;
        }
        if report.has_errors() { Err(self.mark(Stop::Faults)) } else { Ok(()) }
    }

    /// Prints the diagnostics of a step, and gives its value if the command may go on.
    pub fn accept<T>(&mut self, step: Result<Outcome<T>, Report>) -> Run<T> {
        let mut report = Report::new();
        let value = report.absorb(step);
        self.report(report)?;
        value.ok_or(Stop::Faults)
    }

    /// Does a job for every item, also after one has failed, so that one run reports on all.
    pub fn for_all<I: IntoIterator, T>(
        &mut self,
        items: I,
        mut job: impl FnMut(&mut Self, I::Item) -> Run<T>,
    ) -> Run<Vec<T>> {
        let results: Vec<Run<T>> = items.into_iter().map(|item| job(self, item)).collect();
        results.into_iter().collect()
    }

    /// Prints errors in the input.
    pub fn fail(&mut self, report: impl Into<Report>) -> Stop {
        let _ = self.report(report.into());
        self.mark(Stop::Faults)
    }

    /// Prints an error of usage, or about a named file that cannot be read or written.
    pub fn fail_usage(&mut self, report: impl Into<Report>) -> Stop {
        self.fail(report);
        self.mark(Stop::Usage)
    }

    /// Sets the exit status, unless something graver has, without ending the command.
    pub fn mark(&mut self, stop: Stop) -> Stop {
        self.worst = self.worst.max(Some(stop));
        stop
    }

    /// Writes a result as it is. On a terminal, control characters are written as escapes.
    pub fn print(&mut self, text: &str) -> Run {
        let mut stdout = io::stdout().lock();
        let written = if self.stdout_is_terminal {
            stdout.write_all(for_a_terminal(text).as_bytes())
        } else {
            stdout.write_all(text.as_bytes())
        };
        written.and_then(|()| stdout.flush()).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Stop::ClosedPipe,
            _ => self.fail_usage(diagnostics::unwritable_output(&error)),
        })
    }

    /// Writes a result and a line end.
    pub fn print_line(&mut self, text: &str) -> Run {
        self.print(&format!("{text}\n"))
    }

    /// Prints a message of wrong usage.
    pub fn usage(&mut self, message: impl Into<String>, help: impl Into<String>) -> Stop {
        self.fail_usage(diagnostics::usage(message).with_help(help))
    }

    pub fn exit_code(self, ending: Run) -> ExitCode {
        ExitCode::from(match self.worst.max(ending.err()) {
            None | Some(Stop::ClosedPipe) => 0,
            Some(Stop::Faults) => 1,
            Some(Stop::Usage) => 2,
            Some(Stop::Blocked) => 10,
        })
    }
}

pub fn write_stderr(text: &str) {
    // If standard error is closed, there is nobody left to tell.
    let _ = AutoStream::always(io::stderr().lock()).write_all(text.as_bytes());
}

fn for_a_terminal(text: &str) -> String {
    let safe_piece = |piece: &str| {
        let content = piece
            .strip_suffix("\r\n")
            .or_else(|| piece.strip_suffix(['\n', '\t']))
            .unwrap_or(piece);
        diag::printable(content).into_owned() + &piece[content.len()..]
    };
    text.split_inclusive(['\n', '\t']).map(safe_piece).collect()
}

//! `polyconf policy simulate`, and the deciding that `repl` shares with it.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::time::{Duration, Instant};

use config_value::Value;
use csl_core::{Decision, Monitor, Policy};

use super::output::{self, Tally};
use super::states::{self, States};
use super::{DecideArgs, diagnostics};
use crate::console::{Console, Run, Stop, write_stderr};

pub fn run(args: &DecideArgs, console: &mut Console) -> Run {
    let policy = args.load(console)?;
    if args.input.is_none() && args.input_file.is_none() {
        return Err(console.fail(diagnostics::no_input()));
    }
    let mut session = Session::new(&policy, args);
    session.decide_arguments(console, true)?;
    match (&args.input_file, args.json) {
        (Some(_), false) => console.print(&session.tally.render())?,
        (Some(_), true) if console.is_for_a_person() => write_stderr(&session.tally.render()),
        _ => {}
    }
    Ok(())
}

pub struct Session<'a> {
    policy: &'a Policy,
    args: &'a DecideArgs,
    /// The run so far, with `--trace`.
    monitor: Option<Monitor>,
    /// Whether a state has been decided since the last run ended.
    is_under_way: bool,
    pub tally: Tally,
}

impl<'a> Session<'a> {
    pub fn new(policy: &'a Policy, args: &'a DecideArgs) -> Self {
        let monitor = args.trace.then(|| policy.monitor_with(args.options()));
        Self { policy, args, monitor, is_under_way: false, tally: Tally::new(policy) }
    }

    /// Decides the states that the command line names. `ends_run` is whether no more follow.
    pub fn decide_arguments(&mut self, console: &mut Console, ends_run: bool) -> Run {
        if let Some(text) = &self.args.input {
            let state = console
                .accept(states::read(diag::Source::new("--input", text), console.limits()))?;
            self.decide(console, &state, "", ends_run)?;
        }
        self.args
            .input_file
            .as_ref()
            .map_or(Ok(()), |path| self.decide_file(console, path, ends_run))
    }

    fn decide_file(&mut self, console: &mut Console, path: &Path, ends_run: bool) -> Run {
        let mut states = States::open(console, path)?;
        let mut progress = Progress::new(console);
        while let Some((line, state)) = states.next(console)? {
            // Only a run waits to see whether more follows, as its last line carries its end.
            let is_last = ends_run && self.monitor.is_some() && states.is_at_end();
            let subject = if self.args.json { String::new() } else { format!("line {line}") };
            self.decide(console, &state, &subject, is_last)?;
            progress.show(&self.tally, &states);
        }
        Ok(())
    }

    pub fn decide(
        &mut self,
        console: &mut Console,
        state: &Value,
        subject: &str,
        is_last: bool,
    ) -> Run {
        let decision = match &mut self.monitor {
            Some(monitor) if is_last => monitor.last_step(state),
            Some(monitor) => monitor.step(state),
            None => self.policy.evaluate_with(state, self.args.options()),
        };
        self.is_under_way = !is_last;
        self.tally.add(&decision);
        print(console, &decision, subject, self.args.json)
    }

    /// Ends a run whose last state was not known to be the last, and prints what it leaves open.
    pub fn finish(&mut self, console: &mut Console) -> Run {
        let is_under_way = std::mem::take(&mut self.is_under_way);
        match self.monitor.as_mut().filter(|_| is_under_way).map(Monitor::finish) {
            Some(end) if !(end.violations().is_empty() && end.warnings().is_empty()) => {
                print(console, &end, "end of the run", self.args.json)
            }
            _ => Ok(()),
        }
    }
}

fn print(console: &mut Console, decision: &Decision<'_>, subject: &str, is_json: bool) -> Run {
    if !decision.is_allowed() {
        console.mark(Stop::Blocked);
    }
    console.print_line(&if is_json {
        output::as_json(decision)
    } else {
        output::for_a_person(decision, subject)
    })
}

/// One line on a terminal that says how far a long file has got.
struct Progress {
    /// When to write it next. Never, if the decisions themselves scroll by.
    due: Option<Instant>,
    is_shown: bool,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(250);
    const ERASE: &str = "\r\x1b[K";

    fn new(console: &Console) -> Self {
        let is_wanted =
            console.is_for_a_person() && io::stderr().is_terminal() && !io::stdout().is_terminal();
        Self { due: is_wanted.then(|| Instant::now() + Self::INTERVAL), is_shown: false }
    }

    fn show(&mut self, tally: &Tally, states: &States) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            let share =
                states.percent_read().map(|percent| format!("{percent}%: ")).unwrap_or_default();
            // The cursor goes back to the start, so that an error message overwrites the line.
            write_stderr(&format!(
                "{}{share}{} states, {} blocked\r",
                Self::ERASE,
                tally.states,
                tally.blocked
            ));
            (self.due, self.is_shown) = (Some(Instant::now() + Self::INTERVAL), true);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            write_stderr(Self::ERASE);
        }
    }
}

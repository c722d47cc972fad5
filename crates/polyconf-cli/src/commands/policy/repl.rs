//! `polyconf policy repl`.

use std::io::{self, BufRead, IsTerminal, Read};

use csl_core::Policy;

use super::simulate::Session;
use super::stream::Place;
use super::{DecideArgs, diagnostics, output, states};
use crate::console::{Console, Run, Stop, write_stderr};

const HELP: &str = "\
Type a state as a JSON object on one line, or:
  :variables  the names that a state can give
  :rules      the rules, with their counts so far
  :end        end the run and start another (with --trace)
  :quit       leave, as the end of input does
";

pub fn run(args: &DecideArgs, console: &mut Console) -> Run {
    if args.file == *"-" {
        return Err(console
            .usage("standard input cannot hold both the policy and the states", "name a file"));
    }
    let policy = args.load(console)?;
    let mut session = Session::new(&policy, args);
    session.decide_arguments(console, false)?;
    let prompts = io::stdin().is_terminal() && console.is_for_a_person();
    if prompts {
        write_stderr(&format!(
            "{}: {}. {HELP}",
            policy.name(),
            output::count(policy.rules().len(), "rule")
        ));
    }
    for line in 1.. {
        if prompts {
            write_stderr("> ");
        }
        let mut bytes = Vec::new();
        let read = io::stdin()
            .lock()
            .take(console.limits().file_size() as u64 + 1)
            .read_until(b'\n', &mut bytes);
        read.map_err(|error| console.fail_usage(diagnostics::unreadable("-", &error)))?;
        if bytes.is_empty() || matches!(bytes.trim_ascii(), b":quit" | b":q" | b"quit" | b"exit") {
            break;
        }
        match answer(&mut session, &policy, console, &bytes, line) {
            // A mistyped line has been reported, and the next may be better.
            Ok(()) | Err(Stop::Faults) => {}
            stop => return stop,
        }
    }
    session.finish(console)
}

fn answer(
    session: &mut Session<'_>,
    policy: &Policy,
    console: &mut Console,
    bytes: &[u8],
    line: usize,
) -> Run {
    match bytes.trim_ascii() {
        b"" => Ok(()),
        b":variables" => console.print_line(&policy.variables().collect::<Vec<_>>().join(", ")),
        b":rules" => console.print(session.tally.render().trim_start()),
        b":end" => session.finish(console),
        [b':', ..] | b"help" => console.print(HELP),
        _ => {
            let place = Place { line, column: 1 };
            let state = console.accept(states::read_at(
                "-",
                bytes.trim_ascii_end(),
                place,
                console.limits(),
            ))?;
            session.decide(console, &state, "", false)
        }
    }
}

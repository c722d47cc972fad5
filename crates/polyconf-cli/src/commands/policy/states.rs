//! Reads states one at a time, so that a file of any length takes the memory of its largest state.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor};
use std::path::Path;

use config_value::{Format, Value};
use diag::{Limits, Outcome, Report, Source, Span};

use super::diagnostics;
use super::stream::{Place, Reader, Stream};
use crate::console::{Console, Run};

/// Reads one state.
pub fn read(source: Source, limits: Limits) -> Result<Outcome<Value>, Report> {
    Format::Json.read(source, limits)?.and_then(|value| match value.as_table() {
        Some(_) => Ok(Outcome::new(value)),
        None => {
            Err(diagnostics::not_an_object(value.span().clone(), value.kind().describe()).into())
        }
    })
}

/// Reads one state that was cut from a stream at `place`.
pub fn read_at(
    name: &str,
    bytes: &[u8],
    place: Place,
    limits: Limits,
) -> Result<Outcome<Value>, Report> {
    let alone = Source::from_bytes(name, bytes).and_then(|source| read(source, limits));
    if bytes.len() > limits.file_size()
        || alone.as_ref().is_ok_and(|state| state.warnings.is_empty())
    {
        return alone;
    }
    // Read again behind blanks, so that the diagnostics have the stream's lines and columns.
    let placed = Source::from_bytes(name, [place.blanks().as_bytes(), bytes].concat())?;
    read(placed, limits.with_file_size(usize::MAX))
}

pub struct States {
    name: String,
    stream: Stream,
    size: Option<u64>,
    is_in_array: bool,
    count: usize,
    /// What `is_at_end` has read ahead.
    ahead: Option<Step>,
    has_warned: bool,
}

/// Whether another state follows, or else what was expected between two.
type Step = Result<bool, &'static str>;

impl States {
    pub fn open(console: &mut Console, path: &Path) -> Run<Self> {
        let name = path.display().to_string();
        let opened = open(path).and_then(|(mut reader, size)| {
            let start = reader.fill_buf()?;
            let is_wide = start.iter().take(4).any(|byte| matches!(byte, 0 | 0xFE | 0xFF));
            let mark = if start.starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 };
            reader.consume(mark);
            Ok((reader, size, is_wide))
        });
        let (mut reader, mut size, is_wide) =
            opened.map_err(|error| console.fail_usage(diagnostics::unreadable(&name, &error)))?;
        if is_wide {
            // UTF-16 and UTF-32 are decoded whole, within the limit on a file's size.
            let source = Source::from_reader(&name, reader, console.limits())
                .map_err(|it| console.fail(it))?;
            reader = BufReader::new(Box::new(Cursor::new(source.text().to_owned())));
            size = Some(source.text().len() as u64);
        }
        let stream = Stream::new(reader);
        Ok(Self {
            name,
            stream,
            size,
            is_in_array: false,
            count: 0,
            ahead: None,
            has_warned: false,
        })
    }

    /// The next state, with the line on which it starts.
    pub fn next(&mut self, console: &mut Console) -> Run<Option<(usize, Value)>> {
        let step = self.ahead.take().unwrap_or_else(|| self.step());
        let (place, limits) = (self.stream.place, console.limits());
        let bytes =
            if step == Ok(true) { self.stream.value(limits.file_size()) } else { Vec::new() };
        if let Some(error) = &self.stream.failure {
            return Err(console.fail_usage(diagnostics::unreadable(&self.name, error)));
        }
        match step {
            Ok(true) => {}
            Ok(false) if self.count > 0 => return Ok(None),
            Ok(false) => return Err(console.fail(diagnostics::no_state(&self.name))),
            Err(wanted) => return Err(console.fail(diagnostics::broken_array(self.span(), wanted))),
        }
        self.count += 1;
        // A file in a legacy encoding is warned of once, and not for each state.
        let quick = self
            .has_warned
            .then(|| read(Source::from_bytes(&self.name, &*bytes).ok()?, limits).ok());
        if let Some(state) = quick.flatten() {
            return Ok(Some((place.line, state.value)));
        }
        let state = read_at(&self.name, &bytes, place, limits);
        self.has_warned = state.as_ref().is_ok_and(|state| !state.warnings.is_empty());
        Ok(Some((place.line, console.accept(state)?)))
    }

    pub fn is_at_end(&mut self) -> bool {
        let step = self.step();
        *self.ahead.insert(step) == Ok(false)
    }

    pub fn percent_read(&self) -> Option<u64> {
        (self.stream.offset * 100).checked_div(self.size?)
    }

    /// Moves to the start of the next state.
    fn step(&mut self) -> Step {
        let stream = &mut self.stream;
        let mut may_go_on = true;
        if self.count == 0 {
            self.is_in_array = stream.eat(b'[')?;
        } else if self.is_in_array {
            may_go_on = stream.eat(b',')?;
        }
        let has_closed = self.is_in_array && stream.eat(b']')?;
        match (stream.skip_blanks()?, self.is_in_array && !has_closed) {
            (None, false) => Ok(false),
            (Some(_), _) if has_closed => Err("the end of the file after the array of states"),
            (Some(_), _) if may_go_on => Ok(true),
            _ => Err("`,` or `]` in the array of states"),
        }
    }

    fn span(&self) -> Span {
        let blanks = self.stream.place.blanks();
        let end = blanks.len();
        Source::new(&self.name, blanks).span(end..end)
    }
}

fn open(path: &Path) -> io::Result<(Reader, Option<u64>)> {
    if path == "-" {
        return Ok((BufReader::new(Box::new(io::stdin())), None));
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    Ok((BufReader::new(Box::new(file)), Some(size)))
}

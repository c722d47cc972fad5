//! The way from the root to a value: `servers[0].host`.

use std::fmt;
use std::str::FromStr;

use diag::{Report, syntax};

use crate::{Key, Text, Value, diagnostics};

/// The way from the root to a value, written `servers[0].host`.
///
/// A key that is empty, or holds a space or one of `. [ ] "`, is in double quotes, inside which `\"`
/// and `\\` are the escapes. The empty path is the root.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    steps: Vec<Step>,
}

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Step {
    /// Into a table.
    Key(Text),
    /// Into an array, counting from 0.
    Index(usize),
}

impl Path {
    /// The steps, from the root down.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Goes one step down.
    pub fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Goes one step up.
    pub fn pop(&mut self) -> Option<Step> {
        self.steps.pop()
    }

    /// The path as a message names it: in backticks, or "the document" for the root.
    pub fn describe(&self) -> String {
        if self.steps.is_empty() { "the document".to_owned() } else { format!("`{self}`") }
    }
}

impl Value {
    /// The value at a path such as `servers[0].host`, or an error that says where the path ends.
    pub fn at(&self, path: &str) -> Result<&Value, Report> {
        let mut value = self;
        let mut walked = Path::default();
        for step in path.parse::<Path>()?.steps {
            let next = value.step(&step);
            let nearest = || match (&step, value.as_table()) {
                (Step::Key(name), Some(table)) => {
                    syntax::nearest(name, table.keys().map(Key::as_str))
                }
                _ => None,
            };
            value = next.ok_or_else(|| diagnostics::not_found(&walked, &step, value, nearest()))?;
            walked.push(step);
        }
        Ok(value)
    }

    /// The value one step down. A loose key matches as it would a field, and a loose value is its
    /// own element 0.
    pub fn step(&self, step: &Step) -> Option<&Value> {
        match (step, self.as_array()) {
            (Step::Key(name), _) => self.as_table()?.find(name).map(|(_, value)| value),
            (Step::Index(index), Some(elements)) => elements.get(*index),
            (Step::Index(index), None) => (*index == 0 && self.is_loose()).then_some(self),
        }
    }
}

impl FromStr for Path {
    type Err = Report;

    fn from_str(text: &str) -> Result<Self, Report> {
        let mut path = Self::default();
        let mut rest = text;
        while !rest.is_empty() {
            let read = match rest.strip_prefix('[') {
                Some(inside) => read_index(inside),
                None if path.steps.is_empty() => read_key(rest),
                None => rest.strip_prefix('.').and_then(read_key),
            };
            let (step, after) = read.ok_or_else(|| diagnostics::bad_path(text))?;
            path.push(step);
            rest = after;
        }
        Ok(path)
    }
}

fn read_index(text: &str) -> Option<(Step, &str)> {
    let (digits, rest) = text.split_once(']')?;
    Some((Step::Index(digits.parse().ok()?), rest))
}

fn read_key(text: &str) -> Option<(Step, &str)> {
    let Some(quoted) = text.strip_prefix('"') else {
        let (name, rest) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
        return (!name.is_empty()).then(|| (Step::Key(name.into()), rest));
    };
    let mut name = String::new();
    let mut characters = quoted.chars();
    loop {
        match characters.next()? {
            '"' => return Some((Step::Key(name.into()), characters.as_str())),
            '\\' => name.push(characters.next()?),
            character => name.push(character),
        }
    }
}

impl FromIterator<Step> for Path {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self { steps: steps.into_iter().collect() }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, step) in self.steps.iter().enumerate() {
            let dot = if position == 0 { "" } else { "." };
            match step {
                Step::Index(index) => write!(f, "[{index}]")?,
                Step::Key(name) if name.is_empty() || name.contains([' ', '.', '[', ']', '"']) => {
                    write!(f, "{dot}\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""))?;
                }
                Step::Key(name) => write!(f, "{dot}{name}")?,
            }
        }
        Ok(())
    }
}

//! Values to test with, and what became of them.

use std::fmt::Debug;
use std::iter::Peekable;
use std::ops::Range;

use config_value::{Key, Kind, SECTION_VALUE, Source, Span, Table, Value, from_value, to_value};
use serde::de::DeserializeOwned;

/// Reads the little of Laconfig that these tests need: `a=1 b="x y" c=null d=own { e=2 }`.
pub fn loose(text: &str) -> Value {
    let source = Source::new("app.laconf", text);
    section(&source, &mut tokens(text).into_iter().peekable(), None, 0..0)
}

fn tokens(text: &str) -> Vec<Range<usize>> {
    let (mut all, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let length = match first {
            '"' => rest[1..].find('"').unwrap() + 2,
            _ => rest.find([' ', '\n', '=', '{', '}']).unwrap_or(rest.len()).max(1),
        };
        all.extend((!first.is_whitespace()).then_some(start..start + length));
        start += length;
    }
    all
}

type Tokens = Peekable<std::vec::IntoIter<Range<usize>>>;

fn section(source: &Source, tokens: &mut Tokens, own: Option<Value>, place: Range<usize>) -> Value {
    let text = |token: &Range<usize>| &source.text()[token.clone()];
    let mut table = Table::new();
    if let Some(own) = own {
        table.insert(Key::loose(SECTION_VALUE, own.span().clone()), own);
    }
    while let Some(name) = tokens.next().filter(|token| text(token) != "}") {
        let own = tokens.next_if(|token| text(token) == "=").map(|_| {
            let token = tokens.next().unwrap();
            let kind = if text(&token) == "null" {
                Kind::Null
            } else {
                text(&token).trim_matches('"').into()
            };
            Value::loose(kind, source.span(token))
        });
        let value = match tokens.next_if(|token| text(token) == "{") {
            Some(_) => section(source, tokens, own, name.clone()),
            None => own.unwrap(),
        };
        match table.get_mut(text(&name)) {
            Some(earlier) => repeat(earlier, value),
            None => drop(table.insert(Key::loose(text(&name), source.span(name)), value)),
        }
    }
    Value::loose(table, source.span(place))
}

fn repeat(earlier: &mut Value, value: Value) {
    if let Kind::Array(elements) = earlier.kind_mut() {
        return elements.push(value);
    }
    let span = earlier.span().clone();
    *earlier = Value::loose(vec![std::mem::take(earlier), value], span);
}

/// Data with types of its own.
pub fn strict(json: &str) -> Value {
    to_value(&serde_json::from_str::<serde_json::Value>(json).unwrap()).unwrap()
}

/// The table that the variables `APP_<KEY>` give.
pub fn variables(entries: &[(&str, &str)]) -> Value {
    let entry = |(key, text): &(&str, &str)| {
        let span = Span::of_variable(format!("APP_{}", key.to_uppercase()));
        (Key::loose(*key, span.clone()), Value::loose(*text, span))
    };
    Value::loose(entries.iter().map(entry).collect::<Table>(), Span::NOWHERE)
}

/// A value that must be read without a warning.
#[track_caller]
pub fn read<T: DeserializeOwned>(value: &Value) -> T {
    let outcome = from_value(value).unwrap();
    assert!(outcome.warnings.is_empty(), "{}", outcome.warnings);
    outcome.value
}

#[derive(Clone, Debug, PartialEq, serde::Deserialize)]
pub struct One<T> {
    pub x: T,
}

/// The `x` of a loose document.
#[track_caller]
pub fn x<T: DeserializeOwned>(text: &str) -> T {
    read::<One<T>>(&loose(text)).x
}

/// One line for each error and warning, with its suggestion after a bar.
pub fn lines<T: DeserializeOwned>(value: &Value) -> Vec<String> {
    let report = from_value::<T>(value).map_or_else(|report| report, |outcome| outcome.warnings);
    let line = |found: &diag::Diagnostic| {
        let place = found.span().start().map(|start| format!("{}:{} ", start.line, start.column));
        let meant = found.suggestion().map(|name| format!(" | {name}"));
        format!("{}{}{}", place.unwrap_or_default(), found.message(), meant.unwrap_or_default())
    };
    report.iter().map(line).collect()
}

#[track_caller]
pub fn rendered<T: DeserializeOwned + Debug>(value: &Value) -> String {
    from_value::<T>(value).unwrap_err().render()
}

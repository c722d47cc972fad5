//! Long and deep values. Work is counted, so that a quadratic step fails rather than hangs.

use std::cell::Cell;
use std::collections::BTreeMap;

use config_value::{Value, from_value};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer};

use super::support::{One, loose};

const COUNT: usize = 2000;

thread_local! {
    static READS: Cell<usize> = const { Cell::new(0) };
}

/// A number that counts how often it is read.
#[derive(Debug)]
struct Counted;

impl<'de> Deserialize<'de> for Counted {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        READS.set(READS.get() + 1);
        u32::deserialize(input).map(|_| Self)
    }
}

#[derive(Debug, Deserialize)]
#[serde(tag = "type")]
#[expect(dead_code, reason = "it is only read into")]
enum Tagged {
    A { max_size: Counted },
}

#[derive(Debug, Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

/// The value or the number of errors, after checking that each number was read at most so often.
#[track_caller]
fn within<T: DeserializeOwned>(
    reads_each: usize,
    entry: impl Fn(usize) -> String,
) -> Result<T, usize> {
    let value = loose(&(0..COUNT).map(|index| entry(index) + "\n").collect::<String>());
    READS.set(0);
    let result = from_value::<T>(&value);
    assert!(READS.get() <= reads_each * COUNT, "{} reads", READS.get());
    result.map(|outcome| outcome.value).map_err(|report| report.errors().count())
}

#[test]
fn a_valid_value_is_read_once() {
    assert_eq!(within::<One<Vec<Counted>>>(1, |n| format!("x={n}")).unwrap().x.len(), COUNT);
}

#[test]
fn long_lists_of_tagged_enums() {
    let entry = |n| format!("x{{type=a max-size={n}}}");
    assert_eq!(within::<One<Vec<Tagged>>>(4, entry).unwrap().x.len(), COUNT);
    assert_eq!(within::<Flat<One<Vec<Tagged>>>>(8, entry).unwrap().inner.x.len(), COUNT);
}

#[test]
fn a_long_flattened_map() {
    let map = within::<Flat<BTreeMap<String, Counted>>>(150, |n| format!("k{n}={n}"));
    assert_eq!(map.unwrap().inner.len(), COUNT);
}

#[test]
fn many_unread_keys_beside_flatten() {
    let entry = |n| if n == 0 { "x=1".to_owned() } else { format!("k{n}=1") };
    assert!(within::<Flat<One<Counted>>>(1, entry).is_ok());
}

#[test]
fn many_untagged_enums_that_fit_nothing() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[expect(dead_code, reason = "it is only read into")]
    enum Untagged {
        A { a: Counted, z: bool },
    }
    assert_eq!(
        within::<One<Vec<Untagged>>>(60, |_| "x{a=1 b=2 c=3 d=4}".into()).unwrap_err(),
        COUNT
    );
}

#[test]
fn an_error_in_every_entry() {
    assert_eq!(within::<One<Vec<One<Counted>>>>(4, |_| "x{}".into()).unwrap_err(), COUNT);
    assert_eq!(within::<BTreeMap<String, Counted>>(4, |n| format!("k{n}=a")).unwrap_err(), COUNT);
    let entry = |_| "x{type=a max-size=b}".into();
    assert_eq!(within::<One<Vec<Tagged>>>(8, entry).unwrap_err(), COUNT);
    assert_eq!(within::<Flat<One<Vec<Tagged>>>>(8, entry).unwrap_err(), COUNT);
}

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "it is only read into")]
struct Chain {
    a: u8,
    b: u8,
    next: Option<Box<Chain>>,
}

#[derive(Debug, Deserialize)]
#[expect(dead_code, reason = "it is only read into")]
struct FlatChain {
    next: Option<Box<FlatChain>>,
    #[serde(flatten)]
    rest: One<u8>,
}

#[derive(Debug, Deserialize)]
#[serde(tag = "type")]
#[expect(dead_code, reason = "it is only read into")]
enum TaggedChain {
    Link { x: u8, next: Option<Box<TaggedChain>> },
}

/// The number of errors in 127 nested sections, read on the stack of a default thread.
fn errors_when_deep<T: DeserializeOwned>(keys: &str) -> usize {
    let value: Value =
        loose(&format!("{}{keys}{}", format!("{keys} next{{").repeat(127), "}".repeat(127)));
    let read = move || from_value::<T>(&value).map_or_else(|report| report.errors().count(), |_| 0);
    std::thread::Builder::new().stack_size(2 << 20).spawn(read).unwrap().join().unwrap()
}

#[test]
fn retries_at_every_level_do_not_multiply() {
    assert_eq!(errors_when_deep::<Chain>("a=1 b=2"), 0);
    assert_eq!(errors_when_deep::<Chain>(""), 256);
    assert_eq!(errors_when_deep::<FlatChain>("x=1"), 0);
    assert_eq!(errors_when_deep::<FlatChain>("x=a"), 128);
    assert_eq!(errors_when_deep::<TaggedChain>("type=link x=1"), 0);
}

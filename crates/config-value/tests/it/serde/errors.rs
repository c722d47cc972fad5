//! Every mistake in one run, each once, and no value in a message.
#![expect(dead_code, reason = "the types are only read into")]

use std::collections::BTreeMap;
use std::net::SocketAddr;
use std::time::Duration;

use config_value::chrono::{DateTime, Utc};
use config_value::from_value;
use serde::Deserialize;

use super::support::{One, lines, loose, rendered, strict, variables};

#[derive(Debug, Deserialize)]
struct App {
    name: String,
    bind: SocketAddr,
    since: DateTime<Utc>,
    level: Level,
    db: Db,
    timeout: Duration,
    retries: Option<u8>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Debug,
    Warn,
}

#[derive(Debug, Deserialize)]
struct Db {
    #[serde(alias = "server")]
    host: String,
    port: u16,
}

/// Takes no placeholder, and quotes what it refuses.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
struct Token(String);

impl TryFrom<String> for Token {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text.starts_with("tok-") {
            Ok(Self(text))
        } else {
            Err(format!("`{text}` lacks its prefix"))
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(try_from = "Ends")]
struct Range;

#[derive(Deserialize)]
struct Ends {
    low: u8,
    high: u8,
}

impl TryFrom<Ends> for Range {
    type Error = &'static str;

    fn try_from(ends: Ends) -> Result<Self, Self::Error> {
        if ends.low < ends.high { Ok(Self) } else { Err("the range is empty") }
    }
}

#[test]
fn all_mistakes_come_at_once() {
    let text = "name=a\nname=b\nbind=here\nlevel=wran\ndb {\n  prot=1\n}\ntimeout=30\nretires=3\n";
    insta::assert_snapshot!(rendered::<App>(&loose(text)));
}

#[test]
fn the_other_codes() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    enum Limit {
        Count(u32),
        On(bool),
    }
    #[derive(Debug, Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        token: Token,
        pair: (u8, u8),
        limit: Limit,
    }
    insta::assert_snapshot!(rendered::<Strict>(&loose(
        "token=abc\npair=1\nlimit=many\ncolour=red\n"
    )));
}

#[test]
fn typed_data_gets_advice_on_quotes() {
    insta::assert_snapshot!(rendered::<Db>(&strict(r#"{"host": 1, "port": "80"}"#)));
}

#[test]
fn every_missing_key_is_found_but_not_those_inside_one() {
    let missing = ["name", "bind", "since", "level", "db", "timeout"];
    assert_eq!(lines::<App>(&loose("")), missing.map(|key| format!("1:1 missing key `{key}`")));
}

#[test]
fn every_element_is_checked() {
    assert_eq!(
        lines::<One<Vec<Db>>>(&loose("x{host=a port=1}\nx{port=b}\nx=3")),
        [
            "2:1 missing key `host` in `x[1]`",
            "2:8 `x[1].port` must be an integer from 0 to 65535",
            "3:3 `x[2]` must be a table"
        ]
    );
    assert_eq!(lines::<One<(bool, u8, bool)>>(&loose("x=a x=1 x=b")).len(), 2);
}

#[test]
fn a_value_without_a_placeholder_hides_no_other_value() {
    #[derive(Deserialize)]
    struct Tokens {
        first: Token,
        second: Token,
        on: bool,
    }
    assert_eq!(
        lines::<Tokens>(&loose("first=a second=b on=c")),
        ["1:7 `first` is not valid", "1:16 `second` is not valid", "1:21 `on` must be a boolean"]
    );
}

#[test]
fn a_check_over_a_placeholder_is_not_reported() {
    assert_eq!(lines::<One<Range>>(&loose("x{low=5 high=2}")), ["1:1 `x` is not valid"]);
    assert_eq!(
        lines::<One<Range>>(&loose("x{low=5 high=z}")),
        ["1:14 `x.high` must be an integer from 0 to 255"]
    );
    assert_eq!(lines::<One<Range>>(&loose("x{low=5}")), ["1:1 missing key `high` in `x`"]);
}

#[test]
fn two_spellings_of_one_field_are_an_error() {
    assert_eq!(lines::<Db>(&loose("host=a port=1 PORT=2")), ["1:15 `port` is set more than once"]);
}

#[test]
fn a_denied_misspelling_is_one_mistake() {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Strict {
        port: u16,
    }
    assert_eq!(
        lines::<Strict>(&loose("prot=1 a=2")),
        ["1:1 missing key `port` | port", "1:8 unknown key `a`"]
    );
}

#[test]
fn a_typo_in_each_of_many_elements_is_one_mistake_each() {
    assert_eq!(lines::<One<Vec<Db>>>(&loose(&"x{host=a prot=1} ".repeat(8000))).len(), 8000);
}

#[test]
fn no_message_quotes_a_value() {
    #[derive(Debug, Deserialize)]
    struct Secrets {
        a: Token,
        b: Level,
        c: u8,
        d: BTreeMap<String, bool>,
        e: char,
    }
    let entries = ["a", "b", "c", "d", "e"].map(|key| (key, "hunter2"));
    let report = from_value::<Secrets>(&variables(&entries)).unwrap_err();
    assert_eq!(report.len(), 5);
    assert!(!report.render().contains("hunter2"), "{}", report.render());
    assert!(report.render().contains("`…` lacks its prefix"));

    let report = from_value::<Secrets>(&loose("a=hunter2 b=hunter2 c=hunter2 d=hunter2 e=hunter2"))
        .unwrap_err();
    assert!(!format!("{report} {report:?}").contains("hunter2"));
}

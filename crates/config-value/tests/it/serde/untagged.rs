//! Untagged enums.

use std::time::Duration;

use serde::Deserialize;

use super::support::{One, lines, loose, read, strict, variables, x};

#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Limit {
    Count(u32),
    Named(String),
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Dependency {
    Simple(String),
    Detailed { version: String, port: u16, optional: bool, pool_size: Option<u8> },
}

#[test]
fn text_is_a_number_only_where_nothing_is_lost() {
    assert_eq!(x::<Limit>("x=42"), Limit::Count(42));
    assert_eq!(x::<Limit>("x=0042"), Limit::Named("0042".into()));
    assert_eq!(x::<Limit>("x=true"), Limit::Named("true".into()));
    assert_eq!(read::<Limit>(&strict(r#""42""#)), Limit::Named("42".into()));
}

#[test]
fn text_converts_where_no_variant_takes_it() {
    #[derive(Debug, Deserialize, PartialEq)]
    enum Word {
        Never,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Wait {
        On(bool),
        Tries(u8),
        For(Duration),
        Word(Word),
        Each(Vec<u8>),
    }
    assert_eq!(x::<Wait>("x=yes"), Wait::On(true));
    assert_eq!(x::<Wait>("x=007"), Wait::Tries(7));
    assert_eq!(x::<Wait>("x=2s"), Wait::For(Duration::from_secs(2)));
    assert_eq!(x::<Wait>("x=NEVER"), Wait::Word(Word::Never));
    assert_eq!(read::<One<Wait>>(&variables(&[("x", "1,2,3")])).x, Wait::Each(vec![1, 2, 3]));
}

#[test]
fn a_table_variant_mixes_text_and_numbers() {
    let detailed =
        Dependency::Detailed { version: "1".into(), port: 80, optional: true, pool_size: Some(3) };
    assert_eq!(x::<Dependency>("x{version=1 Port=80 optional=yes pool-size=03}"), detailed);
    assert_eq!(x::<Dependency>("x{version=1 port=80 optional=true pool-size=3}"), detailed);
    assert_eq!(x::<Dependency>("x=1.0"), Dependency::Simple("1.0".into()));
}

#[test]
fn no_reading_changes_what_was_meant() {
    #[derive(Debug, Deserialize)]
    #[serde(untagged)]
    #[expect(dead_code, reason = "it is only read into")]
    enum Retry {
        On(bool),
        Times(u8),
        Table { delay: u32 },
    }
    assert_eq!(
        lines::<One<Retry>>(&loose("x=300")),
        ["1:3 `x` has none of the forms that it may take"]
    );
}

#[test]
fn one_or_many() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Hosts {
        All(bool),
        Some { hosts: Vec<One<u16>>, names: Vec<String> },
    }
    let some = |count| Hosts::Some { hosts: vec![One { x: 1 }; count], names: vec!["7".into()] };
    assert_eq!(x::<Hosts>("x{hosts{x=1} names=7}"), some(1));
    assert_eq!(x::<Hosts>(&format!("x{{{} names=7}}", "hosts{X=01} ".repeat(50))), some(50));
}

#[test]
fn a_typo_is_not_dropped() {
    assert_eq!(
        lines::<One<Dependency>>(&loose("x{version=a port=1 optional=no pool_sise=3}")),
        ["1:32 key `pool_sise` in `x` is not used"]
    );
}

#[test]
fn a_respelt_key_may_choose_the_variant() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Db {
        Pooled { host: String, pool_size: u8 },
        Single { host: String },
    }
    assert_eq!(x::<Db>("x{host=a pool-size=2}"), Db::Pooled { host: "a".into(), pool_size: 2 });
    assert_eq!(x::<Db>("x{host=a}"), Db::Single { host: "a".into() });
}

#[test]
fn each_value_that_fits_no_variant_is_one_error() {
    assert_eq!(
        lines::<One<Vec<Dependency>>>(&loose("x{port=a}\nx=1\nx{version=1}")),
        [
            "1:1 `x[0]` has none of the forms that it may take",
            "3:1 `x[2]` has none of the forms that it may take"
        ]
    );
}

#[test]
fn inside_other_buffered_types() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "type")]
    enum Rule {
        Cap { soft_limit: Limit, hard_limit: Option<Limit>, port: u8 },
    }
    assert_eq!(
        read::<Rule>(&loose("type=cap Hard-Limit=all port=1 soft-limit=5")),
        Rule::Cap {
            soft_limit: Limit::Count(5),
            hard_limit: Some(Limit::Named("all".into())),
            port: 1
        }
    );
    assert_eq!(
        lines::<Rule>(&loose("type=cap soft_limit=1 hard_limit{} port=a")),
        [
            "1:23 `hard_limit` has none of the forms that it may take",
            "1:41 `port` must be an integer from 0 to 255"
        ]
    );
}

#[test]
fn flattened() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Address {
        Tcp { host: String, port: u16 },
        Unix { socket_path: String },
    }
    #[derive(Debug, Deserialize, PartialEq)]
    struct Rest {
        pin: Option<String>,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    struct Listener {
        name: String,
        #[serde(flatten)]
        address: Address,
        #[serde(flatten)]
        rest: Rest,
    }
    let address = |text| read::<Listener>(&loose(text)).address;
    assert_eq!(address("name=1 host=a port=80"), Address::Tcp { host: "a".into(), port: 80 });
    assert_eq!(address("name=1 socket-path=1"), Address::Unix { socket_path: "1".into() });
    assert_eq!(read::<Listener>(&loose("name=1 PIN=1 host=a port=1")).rest.pin.unwrap(), "1");
    let value = strict(r#"{"name": "1", "host": "a", "port": 80}"#);
    assert_eq!(read::<Listener>(&value).address, Address::Tcp { host: "a".into(), port: 80 });
    assert_eq!(lines::<Listener>(&loose("name=1 host=a port=1 b=2")), ["1:22 key `b` is not used"]);
    assert_eq!(
        lines::<Listener>(&loose("name=1 host=a")),
        ["1:1 the document has none of the forms that it may take"]
    );
}

//! Rust values as values, and back.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::time::Duration;

use config_value::chrono::{DateTime, NaiveDate, NaiveDateTime, TimeDelta, Utc};
use config_value::{Kind, Table, Value, to_value};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::{Deserialize, Serialize};

use super::support::{loose, read, strict};

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
enum External {
    Unit,
    Newtype(Option<i8>),
    Tuple(char, f32),
    Struct { map: BTreeMap<i16, bool> },
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
#[serde(tag = "type")]
enum Internal {
    Empty,
    Full { name: String, all: Vec<External>, wait: Duration },
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Inner {
    count: u64,
    items: Vec<Internal>,
}

#[derive(Clone, Debug, Deserialize, PartialEq, Serialize)]
struct Everything {
    wide: (i128, u128),
    wait: Duration,
    address: IpAddr,
    bytes: Vec<u8>,
    choice: External,
    #[serde(flatten)]
    inner: Inner,
}

fn external() -> impl Strategy<Value = External> {
    prop_oneof![
        Just(External::Unit),
        any::<Option<i8>>().prop_map(External::Newtype),
        any::<(char, f32)>().prop_map(|(a, b)| External::Tuple(a, b)),
        prop::collection::btree_map(any::<i16>(), any::<bool>(), 0..3)
            .prop_map(|map| External::Struct { map }),
    ]
}

fn everything() -> impl Strategy<Value = Everything> {
    let wait = || prop_oneof![any::<Duration>(), any::<u64>().prop_map(Duration::from_nanos)];
    let full = (any::<String>(), prop::collection::vec(external(), 0..4), wait());
    let full = full.prop_map(|(name, all, wait)| Internal::Full { name, all, wait });
    let items = prop::collection::vec(prop_oneof![Just(Internal::Empty), full], 0..8);
    let inner = (any::<u64>(), items).prop_map(|(count, items)| Inner { count, items });
    (any::<((i128, u128), IpAddr, Vec<u8>)>(), wait(), external(), inner).prop_map(
        |((wide, address, bytes), wait, choice, inner)| Everything {
            wide,
            wait,
            address,
            bytes,
            choice,
            inner,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back(data in everything()) {
        prop_assert_eq!(read::<Everything>(&to_value(&data).unwrap()), data);
    }
}

#[test]
fn the_extremes_of_chrono_read_back() {
    let all = (DateTime::<Utc>::MAX_UTC, NaiveDateTime::MIN, NaiveDate::MAX, TimeDelta::MIN);
    assert_eq!(
        read::<(DateTime<Utc>, NaiveDateTime, NaiveDate, TimeDelta)>(&to_value(&all).unwrap()),
        all
    );
}

#[test]
fn durations_and_short_floats_read_well() {
    assert!(matches!(to_value(&Duration::from_secs(30)).unwrap().kind(), Kind::Duration(_)));
    assert_eq!(to_value(&0.1_f32).unwrap(), 0.1.into());
}

#[test]
fn a_value_keeps_its_kinds() {
    let moment = "2024-03-05".parse::<config_value::DateTime>().unwrap();
    let wait = "90m".parse::<config_value::Duration>().unwrap();
    let value =
        Value::from(vec![moment.into(), wait.into(), Kind::Bytes(vec![1]).into(), u64::MAX.into()]);
    assert_eq!(to_value(&value).unwrap(), value);
    assert_eq!(
        serde_json::to_string(&value).unwrap(),
        r#"["2024-03-05","90m",[1],18446744073709551615]"#
    );
    assert_eq!(read::<BTreeMap<String, u8>>(&to_value(&loose("a=1")).unwrap())["a"], 1);
}

#[test]
fn a_value_is_read_from_other_formats() {
    let json = r#"{"a": [1, -2, 0.5, null], "b": "1"}"#;
    assert_eq!(serde_json::from_str::<Value>(json).unwrap(), strict(json));
    assert!(serde_json::from_str::<Value>(r#"{"a": 1, "a": 2}"#).is_err());
}

#[test]
fn a_key_must_be_a_scalar() {
    let map = BTreeMap::from([("grid", BTreeMap::from([((1, 2), 3)]))]);
    insta::assert_snapshot!(to_value(&map).unwrap_err().render());
}

#[test]
fn nesting_is_limited() {
    let nested = |levels| {
        (0..levels).fold(Value::default(), |inner, _| Table::from_iter([("a", inner)]).into())
    };
    assert!(to_value(&nested(128)).is_ok());
    assert!(to_value(&nested(129)).unwrap_err().to_string().contains("128"));
}

//! What each Rust type is read from.

use std::collections::{BTreeMap, BTreeSet};
use std::net::{IpAddr, SocketAddr};
use std::num::NonZeroU8;
use std::path::PathBuf;
use std::time::Duration;

use config_value::chrono::{
    DateTime, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc,
};
use config_value::{Spanned, Value, from_value};
use serde::Deserialize;
use serde_json::json;

use super::support::{One, lines, loose, read, strict, variables, x};

#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Debug,
    Warn,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Log {
    Stdout,
    File {
        path: PathBuf,
    },
    Syslog {
        #[serde(default)]
        port: u16,
    },
    Port(u16),
}

#[derive(Debug, Deserialize, PartialEq)]
struct Pool {
    pool_size: u32,
}

#[test]
fn loose_text_takes_the_type_that_asks() {
    assert_eq!(x::<String>("x=0042"), "0042");
    assert_eq!(x::<u16>("x=0042"), 42);
    assert_eq!(x::<serde_json::Value>("x{a=0042 b=true}"), json!({"a": "0042", "b": "true"}));
    assert_eq!(x::<serde_json::Number>("x=42"), 42.into());
    assert_eq!(x::<f32>("x=.5"), 0.5);
    assert_eq!(x::<char>("x=é"), 'é');
    assert_eq!(x::<NonZeroU8>("x=7").get(), 7);
    assert!(x::<bool>("x=Yes"));
}

#[test]
fn strict_text_stays_text() {
    assert_eq!(
        lines::<One<u8>>(&strict(r#"{"x": "1"}"#)),
        ["`x` must be an integer from 0 to 255"]
    );
    assert_eq!(lines::<One<bool>>(&strict(r#"{"x": "true"}"#)), ["`x` must be a boolean"]);
    assert_eq!(lines::<One<String>>(&strict(r#"{"x": 1}"#)), ["`x` must be text"]);
    assert_eq!(lines::<One<Vec<u8>>>(&strict(r#"{"x": 1}"#)), ["`x` must be an array"]);
    assert_eq!(
        lines::<One<Level>>(&strict(r#"{"x": "warn"}"#)),
        ["`x` must be `Debug` or `Warn` | Warn"]
    );
    assert_eq!(
        lines::<Pool>(&strict(r#"{"Pool-Size": 1}"#)),
        ["missing key `pool_size` | pool_size"]
    );
}

#[test]
fn numbers_keep_their_whole_range() {
    assert_eq!(x::<u64>("x=18446744073709551615"), u64::MAX);
    assert_eq!(read::<u64>(&u64::MAX.into()), u64::MAX);
    assert_eq!(x::<u64>("x=0xFFFFFFFFFFFFFFFF"), u64::MAX);
    assert_eq!(x::<i64>("x=0xFFFFFFFFFFFFFFFF"), -1);
    assert_eq!(x::<u128>(&format!("x={}", u128::MAX)), u128::MAX);
    assert_eq!(x::<i128>(&format!("x={}", i128::MIN)), i128::MIN);
    assert_eq!(x::<f32>("x=Infinity"), f32::INFINITY);
    assert_eq!(
        lines::<One<f32>>(&loose("x=1e39")),
        ["1:3 `x` must be a number that fits a 32-bit float"]
    );
    assert_eq!(lines::<One<i8>>(&loose("x=128")), ["1:3 `x` must be an integer from -128 to 127"]);
    assert_eq!(
        lines::<One<NonZeroU8>>(&loose("x=0")),
        ["1:3 `x` must be an integer from 1 to 255"]
    );
}

#[test]
fn durations() {
    assert_eq!(x::<Duration>("x=1h30m"), Duration::from_secs(5400));
    assert_eq!(x::<Duration>("x=00:00:01.5"), Duration::from_millis(1500));
    assert_eq!(read::<Duration>(&strict(r#""30s""#)), Duration::from_secs(30));
    assert_eq!(read::<Duration>(&strict(r#"{"secs": 1, "nanos": 2}"#)), Duration::new(1, 2));
    assert_eq!(x::<Option<TimeDelta>>("x=-1.5s"), Some(TimeDelta::milliseconds(-1500)));
    assert_eq!(lines::<One<Duration>>(&loose("x=30")), ["1:3 `x` must be a duration with a unit"]);
    assert_eq!(lines::<One<TimeDelta>>(&loose("x=30")), ["1:3 `x` must be a duration with a unit"]);
    assert_eq!(
        lines::<One<Duration>>(&loose("x=-1s")),
        ["1:3 `x` must be a duration that is not negative"]
    );
}

#[test]
fn dates_and_times() {
    let instant: DateTime<Utc> = "2024-03-05T14:30:00Z".parse().unwrap();
    assert_eq!(x::<DateTime<Utc>>(r#"x="3/5/2024 2:30 PM""#), instant);
    assert_eq!(x::<DateTime<Utc>>("x=1709649000"), instant);
    assert_eq!(
        x::<DateTime<FixedOffset>>("x=2024-03-05T16:30+02:00").to_rfc3339(),
        "2024-03-05T16:30:00+02:00"
    );
    assert_eq!(x::<NaiveDateTime>("x=2024-03-05T14:30"), instant.naive_utc());
    assert_eq!(x::<NaiveDate>("x=2024/3/5"), instant.date_naive());
    assert_eq!(x::<NaiveTime>("x=14:30"), instant.time());
    let typed = Value::from("2024-03-05 14:30:00".parse::<config_value::DateTime>().unwrap());
    assert_eq!(read::<DateTime<Utc>>(&typed), instant);
    assert_eq!(read::<String>(&typed), "2024-03-05 14:30:00");
}

#[test]
fn no_part_of_a_date_time_is_dropped() {
    let value = loose("x=2024-03-05T14:30+02:00");
    assert_eq!(lines::<One<NaiveDate>>(&value), ["1:3 `x` must be a date without a time"]);
    assert_eq!(
        lines::<One<NaiveDateTime>>(&value),
        ["1:3 `x` must be a date-time without an offset"]
    );
}

#[test]
fn addresses() {
    assert_eq!(x::<IpAddr>("x=::1").to_string(), "::1");
    assert_eq!(x::<SocketAddr>("x=127.0.0.1:80").port(), 80);
    assert_eq!(
        lines::<One<SocketAddr>>(&loose("x=localhost")),
        ["1:3 `x` must be an IP address with a port"]
    );
}

#[test]
fn bytes() {
    assert_eq!(x::<Vec<u8>>("x=0a,ff,10"), [10, 255, 16]);
    assert_eq!(x::<[u8; 2]>("x=base64:AQI"), [1, 2]);
    assert_eq!(x::<Vec<u8>>("x=10"), [10]);
    assert_eq!(read::<One<Vec<u8>>>(&variables(&[("x", "10,20")])).x, [10, 20]);
}

#[test]
fn loose_keys_match_fields_but_map_keys_keep_their_spelling() {
    assert_eq!(read::<Pool>(&loose("POOL-Size=3")), Pool { pool_size: 3 });
    let map: BTreeMap<String, u8> = read(&loose("Foo=1 foo=2 A-b=3"));
    assert_eq!(map.keys().collect::<Vec<_>>(), ["A-b", "Foo", "foo"]);
}

#[test]
fn map_keys_take_their_type() {
    assert_eq!(read::<BTreeMap<u16, bool>>(&strict(r#"{"80": true}"#)), [(80, true)].into());
    assert_eq!(read::<BTreeMap<Level, u8>>(&loose("warn=1")), [(Level::Warn, 1)].into());
    assert_eq!(
        lines::<One<BTreeMap<u8, u8>>>(&loose("x{a=1 2=b}")),
        [
            "1:3 the key `a` in `x` must be an integer from 0 to 255",
            "1:9 `x.2` must be an integer from 0 to 255"
        ]
    );
}

#[test]
fn aliases() {
    #[derive(Debug, Deserialize)]
    struct Server {
        #[serde(alias = "host_name")]
        host: String,
    }
    assert_eq!(read::<Server>(&loose("Host-Name=a")).host, "a");
    assert_eq!(lines::<Server>(&loose("host=a host_name=b")), ["1:8 `host` is set more than once"]);
}

#[test]
fn lists() {
    assert_eq!(x::<Vec<u16>>("x=1 x=2"), [1, 2]);
    assert_eq!(x::<Vec<String>>("x=a,b"), ["a,b"]);
    assert_eq!(x::<Vec<Pool>>("x{pool-size=1}"), [Pool { pool_size: 1 }]);
    assert_eq!(x::<(u8, String)>("x=1 x=2"), (1, "2".to_owned()));
    assert_eq!(x::<BTreeSet<Level>>(r#"x="warn, debug""#), [Level::Debug, Level::Warn].into());
    let hosts = variables(&[("x", "a, b")]);
    assert_eq!(read::<One<Vec<String>>>(&hosts).x, ["a", "b"]);
    assert_eq!(read::<One<String>>(&hosts).x, "a, b");
    assert!(read::<One<Vec<String>>>(&variables(&[("x", "")])).x.is_empty());
}

#[test]
fn a_type_that_is_a_list_of_itself_ends() {
    #[derive(Deserialize)]
    struct Nest(#[expect(dead_code, reason = "only its shape matters")] Vec<Nest>);
    assert_eq!(lines::<One<Nest>>(&loose("x=1")), ["1:3 `x` must be an array"]);
}

#[test]
fn enums() {
    let file = Log::File { path: "a".into() };
    assert_eq!(x::<Log>("x=STDOUT"), Log::Stdout);
    assert_eq!(x::<Log>("x=stdout{}"), Log::Stdout);
    assert_eq!(x::<Log>("x=file{path=a}"), file);
    assert_eq!(x::<Log>("x{file{path=a}}"), file);
    assert_eq!(x::<Log>("x{port=1}"), Log::Port(1));
    assert_eq!(x::<Log>("x=syslog"), Log::Syslog { port: 0 });
    assert_eq!(lines::<One<Log>>(&loose("x=file")), ["1:3 missing key `path` in `x`"]);
    assert_eq!(lines::<One<Log>>(&loose("x=stdout{a=1}")), ["1:10 key `a` in `x` is not used"]);
    assert_eq!(
        lines::<One<Log>>(&loose("x=port")),
        ["1:3 `x` must be a table that gives this choice its settings"]
    );
}

#[test]
fn the_own_value_of_a_section() {
    #[derive(Deserialize)]
    struct Named {
        #[serde(rename = "-section-value")]
        name: String,
    }
    assert_eq!(x::<u8>("x=5{}"), 5);
    assert_eq!(x::<Named>("x=main{}").name, "main");
    assert_eq!(lines::<One<u8>>(&loose("x=5{a=1}")), ["1:5 key `a` in `x` is not used"]);
    assert_eq!(
        lines::<One<Pool>>(&loose("x=5{pool_size=1}")),
        ["1:3 the value after the name of `x` is not used"]
    );
}

#[test]
fn null() {
    assert_eq!(x::<Option<u8>>("x=null"), None);
    assert_eq!(x::<BTreeMap<String, u8>>("x=null"), BTreeMap::new());
    assert_eq!(lines::<One<String>>(&loose("x=null")), ["1:3 `x` must be text"]);
}

#[test]
fn spanned_values_and_keys_know_their_place() {
    let map: Spanned<BTreeMap<Spanned<String>, Vec<Spanned<u8>>>> = x("x{\n a=1\n a=2}");
    let (key, numbers) = map.first_key_value().unwrap();
    let places = [map.span(), key.span(), numbers[1].span()].map(ToString::to_string);
    assert_eq!(places, ["app.laconf:1:1", "app.laconf:2:2", "app.laconf:3:4"]);
    assert_eq!(*numbers[1], 2);
    assert_eq!(lines::<One<Spanned<bool>>>(&loose("x=maybe")), ["1:3 `x` must be a boolean"]);
}

#[test]
fn spanned_is_transparent_to_other_formats() {
    let port: Spanned<u16> = serde_json::from_str("80").unwrap();
    assert!(port.span().source().is_none());
    assert_eq!(serde_json::to_string(&port).unwrap(), "80");
}

#[test]
fn a_value_can_be_read_later() {
    let later: Value = x("x{Pool-Size=many}");
    let report = from_value::<Pool>(&later).unwrap_err();
    assert!(report.to_string().starts_with("app.laconf:1:13: `Pool-Size` must be"), "{report}");
}

#[test]
fn a_type_may_forgive_its_own_errors() {
    #[derive(Deserialize)]
    struct Lenient {
        #[serde(deserialize_with = "or_empty")]
        x: Vec<u16>,
    }
    fn or_empty<'de, D: serde::Deserializer<'de>>(input: D) -> Result<Vec<u16>, D::Error> {
        Ok(Vec::deserialize(input).unwrap_or_default())
    }
    assert!(read::<Lenient>(&loose("x=1 x=b")).x.is_empty());
}

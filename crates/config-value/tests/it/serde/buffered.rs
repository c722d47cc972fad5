//! `flatten` and tagged enums, which serde reads from a copy.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::time::Duration;

use config_value::chrono::NaiveDate;
use config_value::{Spanned, Value};
use serde::Deserialize;
use serde_json::json;

use super::support::{One, lines, loose, read, strict, variables, x};

#[derive(Debug, Deserialize, PartialEq)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

/// The `x` of a loose document, read through the copy.
#[track_caller]
fn flat_x<T: serde::de::DeserializeOwned>(text: &str) -> T {
    read::<Flat<One<T>>>(&loose(text)).inner.x
}

#[derive(Debug, Deserialize, PartialEq)]
struct Service {
    name: String,
    max_idle: Option<u8>,
    #[serde(flatten)]
    db: Db,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Db {
    pin: String,
    port: u16,
    pool_size: Option<u32>,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "type", rename_all = "lowercase")]
enum Sink {
    Stdout,
    File { path: String, max_size: Option<u64> },
    Net { host: IpAddr, port: u16 },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "kind", content = "with")]
enum Adjacent {
    Off,
    Wait(Duration),
    Db(Db),
}

#[derive(Debug, Deserialize, PartialEq, Eq, PartialOrd, Ord)]
enum Mode {
    Fast,
    Slow,
    Limit { rate: u8 },
}

fn db() -> Db {
    Db { pin: "0042".into(), port: 42, pool_size: Some(5) }
}

#[test]
fn flatten_converts_text_and_matches_keys() {
    let service = Service { name: "7".into(), max_idle: Some(1), db: db() };
    assert_eq!(
        read::<Service>(&loose("NAME=7 max-idle=1 Pin=0042 port=0042 pool-size=5")),
        service
    );
    let json = r#"{"name": "7", "max_idle": 1, "pin": "0042", "port": 42, "pool_size": 5}"#;
    assert_eq!(read::<Service>(&strict(json)), service);
}

#[test]
fn flatten_finds_fields_in_camel_case() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(rename_all = "camelCase")]
    struct Retry {
        max_retries: u8,
        first_retry_delay: Option<u8>,
    }
    let retry = Retry { max_retries: 1, first_retry_delay: Some(2) };
    let value = variables(&[("max_retries", "1"), ("first_retry_delay", "2")]);
    assert_eq!(read::<Flat<Retry>>(&value).inner, retry);
    let all: Vec<Flat<Retry>> = x(&"x{MAXRETRIES=1 firstretrydelay=2} ".repeat(100));
    assert!(all.iter().all(|flat| flat.inner == retry));
}

#[test]
fn the_copy_reads_every_type() {
    assert!(flat_x::<bool>("x=on"));
    assert_eq!(flat_x::<f32>("x=1.5"), 1.5);
    assert_eq!(flat_x::<Option<u8>>("x=null"), None);
    assert_eq!(flat_x::<u8>("x=5{}"), 5);
    assert_eq!(*flat_x::<Spanned<u8>>("x=5"), 5);
    assert_eq!(flat_x::<Duration>("x=2m"), Duration::from_secs(120));
    assert_eq!(flat_x::<NaiveDate>("x=3/5/2024").to_string(), "2024-03-05");
    assert_eq!(flat_x::<Vec<u16>>("x=1"), [1]);
    assert_eq!(flat_x::<Vec<u8>>("x=0a,10"), [10, 16]);
    assert_eq!(flat_x::<(u8, String)>("x=1 x=2"), (1, "2".into()));
    assert_eq!(flat_x::<Vec<Db>>("x{pin=0042 port=42 pool-size=5}"), [db()]);
    assert_eq!(flat_x::<BTreeMap<u16, bool>>("x{80=yes}"), [(80, true)].into());
    assert_eq!(flat_x::<BTreeMap<Mode, u8>>("x{fast=1}"), [(Mode::Fast, 1)].into());
    assert_eq!(flat_x::<serde_json::Value>("x{A-b=1}"), json!({"A-b": "1"}));
    assert_eq!(flat_x::<serde_json::Number>("x=1"), 1.into());
    assert_eq!(flat_x::<Value>("x=1"), "1".into());
    assert_eq!(read::<Flat<One<Vec<u16>>>>(&variables(&[("x", "1,2")])).inner.x, [1, 2]);
}

#[test]
fn the_copy_reads_enums() {
    assert_eq!(flat_x::<Mode>("x=FAST"), Mode::Fast);
    assert_eq!(flat_x::<Mode>("x=fast{}"), Mode::Fast);
    assert_eq!(flat_x::<Mode>("x=limit{RATE=3}"), Mode::Limit { rate: 3 });
    assert_eq!(flat_x::<Mode>("x{limit{rate=3}}"), Mode::Limit { rate: 3 });
    assert_eq!(flat_x::<Vec<Mode>>("x=fast,slow"), [Mode::Fast, Mode::Slow]);
    assert_eq!(flat_x::<Sink>("x=file{path=1}"), Sink::File { path: "1".into(), max_size: None });
    assert_eq!(flat_x::<Adjacent>("x{with=1s Kind=wait}"), Adjacent::Wait(Duration::from_secs(1)));
    assert_eq!(read::<Flat<Mode>>(&loose("limit{rate=3}")).inner, Mode::Limit { rate: 3 });
    assert_eq!(
        read::<Flat<Sink>>(&loose("type=File path=a max-size=1")).inner,
        Sink::File { path: "a".into(), max_size: Some(1) }
    );
}

#[test]
fn a_flattened_map_gets_the_rest_as_written() {
    #[derive(Deserialize)]
    struct Open {
        max_idle: Option<u8>,
        #[serde(flatten)]
        db: Db,
        #[serde(flatten)]
        rest: BTreeMap<String, String>,
    }
    let open: Open = read(&loose("Max-Idle=1 pin=0042 port=42 pool-size=5 X-Y=007"));
    assert_eq!((open.max_idle, open.db), (Some(1), db()));
    assert_eq!(open.rest, [("X-Y".into(), "007".into())].into());
}

#[test]
fn a_flattened_option_is_read() {
    assert_eq!(read::<Flat<Option<Db>>>(&loose("pin=0042 port=42 pool-size=5")).inner, Some(db()));
    assert_eq!(read::<Flat<Option<Db>>>(&loose("")).inner, None);
    assert_eq!(
        lines::<Flat<Option<Sink>>>(&loose("type=pipe")),
        ["1:6 `type` must be `stdout`, `file` or `net`"]
    );
    assert_eq!(
        lines::<Flat<Option<Db>>>(&loose("pin=1 port=x")),
        ["1:12 `port` must be an integer from 0 to 65535"]
    );
}

#[test]
fn flatten_reports_every_mistake_at_its_place() {
    assert_eq!(
        lines::<Service>(&loose("max_idle=a\nport=b\npool_size=c\n")),
        [
            "1:1 missing key `name`",
            "1:1 missing key `pin`",
            "1:10 `max_idle` must be an integer from 0 to 255",
            "2:6 `port` must be an integer from 0 to 65535",
            "3:11 `pool_size` must be an integer from 0 to 4294967295"
        ]
    );
    assert_eq!(
        lines::<Flat<Db>>(&strict(r#"{"pin": true, "port": true}"#)),
        ["`pin` must be text", "`port` must be an integer from 0 to 65535"]
    );
}

#[test]
fn a_typo_beside_flatten_is_not_dropped() {
    assert_eq!(
        lines::<Service>(&loose("name=a pin=1 port=1\npool_sise=1\nmax_idel=1\ncolour=red")),
        [
            "2:1 key `pool_sise` is not used | pool_size",
            "3:1 key `max_idel` is not used | max_idle",
            "4:1 key `colour` is not used"
        ]
    );
    assert_eq!(lines::<Service>(&loose("name=a pin=1\nprot=1")), ["2:1 missing key `port` | port"]);
    assert_eq!(
        lines::<Flat<Db>>(&loose("pin=1 port=1 PORT=2")),
        ["1:14 `port` is set more than once"]
    );
}

#[test]
fn unknown_keys_can_be_denied() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(deny_unknown_fields)]
    struct Closed {
        #[serde(flatten)]
        db: Db,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "type", deny_unknown_fields)]
    enum Shape {
        Box { side_length: u8 },
    }
    assert_eq!(read::<Closed>(&loose("pin=0042 PORT=42 pool-size=5")).db, db());
    assert_eq!(lines::<Closed>(&loose("pin=1 port=1 A-b=2")), ["1:14 unknown key `A-b`"]);
    assert_eq!(read::<Shape>(&loose("Type=box Side-Length=1")), Shape::Box { side_length: 1 });
    assert_eq!(lines::<Shape>(&loose("type=box side_length=1 A-b=2")), ["1:24 unknown key `A-b`"]);
}

#[test]
fn a_missing_key_is_blamed_on_its_own_table() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Outer {
        db: Db,
        port: u16,
    }
    assert_eq!(lines::<Flat<Outer>>(&loose("\ndb{pin=1 port=1}")), ["1:1 missing key `port`"]);
    assert_eq!(
        lines::<Flat<Outer>>(&loose("port=1\ndb{pin=1}")),
        ["2:1 missing key `port` in `db`"]
    );
    assert_eq!(
        lines::<Flat<Outer>>(&loose("")),
        ["1:1 missing key `db`", "1:1 missing key `port`"]
    );
}

#[test]
fn internally_tagged() {
    let file = Sink::File { path: "1".into(), max_size: Some(9) };
    assert_eq!(x::<Sink>("x{path=1 Max-Size=9 TYPE=File}"), file);
    assert_eq!(x::<Vec<Sink>>("x=file{path=1 max_size=9} x=stdout"), [file, Sink::Stdout]);
    assert_eq!(
        lines::<One<Sink>>(&loose("x{type=stdout a=1}")),
        ["1:15 key `a` in `x` is not used"]
    );
}

#[test]
fn the_bad_entry_among_tagged_enums_is_pointed_at() {
    let text = "x{type=net host=::1 port=1}\nx{type=net host=here port=b}\nx{type=fiel path=a}\nx{path=a}\nx{type=net}\nx{tpye=net}";
    assert_eq!(
        lines::<One<Vec<Sink>>>(&loose(text)),
        [
            "2:17 `x[1].host` must be an IP address",
            "2:27 `x[1].port` must be an integer from 0 to 65535",
            "3:8 `x[2].type` must be `stdout`, `file` or `net` | file",
            "4:1 missing key `type` in `x[3]`",
            "5:1 missing key `host` in `x[4]`",
            "5:1 missing key `port` in `x[4]`",
            "6:3 missing key `type` in `x[5]` | type"
        ]
    );
    assert_eq!(lines::<Flat<One<Vec<Sink>>>>(&loose(text)), lines::<One<Vec<Sink>>>(&loose(text)));
}

#[test]
fn a_tag_with_a_fallback_is_still_read() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "type")]
    enum Open {
        Known {
            size: u8,
        },
        #[serde(other)]
        Unknown,
    }
    assert_eq!(flat_x::<Open>("x{type=Known size=1}"), Open::Known { size: 1 });
    assert_eq!(flat_x::<Open>("x{type=New}"), Open::Unknown);
}

#[test]
fn adjacently_tagged() {
    assert_eq!(x::<Adjacent>("x{KIND=off}"), Adjacent::Off);
    assert_eq!(x::<Adjacent>("x{kind=wait with=1s}"), Adjacent::Wait(Duration::from_secs(1)));
    assert_eq!(x::<Adjacent>("x{with{pin=0042 port=42 pool-size=5} kind=db}"), Adjacent::Db(db()));
    assert_eq!(
        lines::<One<Adjacent>>(&loose("x{with{port=a} kind=db}")),
        [
            "1:3 missing key `pin` in `x.with`",
            "1:13 `x.with.port` must be an integer from 0 to 65535"
        ]
    );
    assert_eq!(lines::<One<Adjacent>>(&loose("x{with=1s}")), ["1:1 missing key `kind` in `x`"]);
    assert_eq!(
        lines::<One<Adjacent>>(&loose("x{kind=on with=1s}")),
        ["1:8 `x.kind` must be `Off`, `Wait` or `Db`"]
    );
}

#[test]
fn buffered_types_as_the_content_of_a_variant() {
    #[derive(Debug, Deserialize, PartialEq)]
    enum External {
        Pool {
            size: u8,
            #[serde(flatten)]
            db: Db,
        },
    }
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "kind", content = "with")]
    enum Wrapped {
        Sink(Sink),
    }
    let pool = External::Pool { size: 1, db: db() };
    assert_eq!(x::<External>("x=pool{SIZE=1 pin=0042 port=42 pool-size=5}"), pool);
    assert_eq!(
        lines::<One<External>>(&loose("x{pool{size=1 port=a}}")),
        [
            "1:3 missing key `pin` in `x.pool`",
            "1:20 `x.pool.port` must be an integer from 0 to 65535"
        ]
    );
    let file = Sink::File { path: "a".into(), max_size: Some(1) };
    assert_eq!(x::<Wrapped>("x{with=file{path=a max-size=1} kind=sink}"), Wrapped::Sink(file));
    assert_eq!(
        lines::<One<Wrapped>>(&loose("x{kind=sink with=file{max-size=a}}")),
        [
            "1:13 missing key `path` in `x.with`",
            "1:32 `x.with.max-size` must be an integer from 0 to 18446744073709551615"
        ]
    );
}

#[test]
fn a_check_is_blamed_on_the_value_or_table_that_has_it() {
    #[derive(Debug, Deserialize)]
    #[serde(try_from = "u8")]
    struct Even;
    impl TryFrom<u8> for Even {
        type Error = &'static str;
        fn try_from(number: u8) -> Result<Self, Self::Error> {
            number.is_multiple_of(2).then_some(Self).ok_or("odd")
        }
    }
    #[derive(Debug, Deserialize)]
    #[serde(try_from = "Vec<Even>")]
    struct Many;
    impl TryFrom<Vec<Even>> for Many {
        type Error = &'static str;
        fn try_from(all: Vec<Even>) -> Result<Self, Self::Error> {
            (all.len() > 2).then_some(Self).ok_or("too few")
        }
    }
    assert_eq!(
        lines::<Flat<One<Many>>>(&loose("x=1 x=2 x=3")),
        ["1:3 `x[0]` is not valid", "1:11 `x[2]` is not valid"]
    );
    assert_eq!(lines::<Flat<One<Many>>>(&loose("x=2 x=4")), ["1:3 `x` is not valid"]);
    assert!(lines::<Flat<One<Many>>>(&loose(&"x=2 ".repeat(100))).is_empty());
}

//! Typed conversions of one node.

use std::time::Duration;

use serde::Deserialize;

use crate::support::tree;

#[derive(Debug, PartialEq, Deserialize)]
enum Day {
    Monday,
    Friday,
}

#[test]
fn values_convert_on_request() {
    let tree = tree(
        "app { b=' Pass ' i=0x1F f=.5e1 t='2001/2/3 4:05 +0100' d=1.0:30 x='0a;255' s=FRIDAY{} l='friday, Monday' }",
    );
    let node = |path| tree.require(path).unwrap();
    assert!(node("$b").to_bool().unwrap());
    assert_eq!(node("$i").to_i64().unwrap(), 31);
    assert_eq!(node("$f").to_f64().unwrap(), 5.0);
    assert_eq!(node("$t").to_date_time().unwrap().to_string(), "2001-02-03 03:05:00 UTC");
    assert_eq!(node("$d").to_duration().unwrap(), Duration::from_secs(88_200));
    assert_eq!(node("$x").to_bytes().unwrap(), [10, 255]);
    assert_eq!(node("s").to_enum::<Day>().unwrap(), Day::Friday);
    assert_eq!(node("$l").to_flags::<Day>().unwrap(), [Day::Friday, Day::Monday]);
}

#[test]
fn a_failed_conversion_points_at_the_value() {
    let tree = tree("app {\n  db { wait=30 back=-0:01 size=null }\n  days='monday,fryday'\n}");
    let node = |path| tree.require(path).unwrap();
    let reports = [
        node("db/$wait").to_duration().unwrap_err(),
        node("db/$back").to_duration().unwrap_err(),
        node("db/$size").to_i64().unwrap_err(),
        node("$days").to_flags::<Day>().unwrap_err(),
    ];
    insta::assert_snapshot!(reports.map(|report| report.render()).concat());
}

//! A struct gives the same result whether it is read directly or from serde's copy.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::time::Duration;

use config_value::from_value;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::Deserialize;

use super::support::{lines, loose};

#[derive(Debug, Deserialize, PartialEq)]
struct Settings {
    port: u16,
    pin: Option<String>,
    max_wait: Option<Duration>,
    host: Option<IpAddr>,
    mode: Option<Mode>,
    #[serde(default)]
    flags: BTreeMap<String, bool>,
    #[serde(default)]
    child: Vec<Settings>,
}

#[derive(Debug, Deserialize, PartialEq)]
enum Mode {
    Fast,
    Slow,
}

#[derive(Deserialize)]
struct Flattened {
    #[serde(flatten)]
    settings: Settings,
}

/// A section in which about one entry in `odds` is wrong.
fn document(odds: u32) -> impl Strategy<Value = String> {
    let entry = move |good: &'static [&str], bad: &'static [&str]| prop_oneof![odds => prop::sample::select(good), 1 => prop::sample::select(bad)];
    let entries = move || {
        let all = vec![
            entry(&["port=80", "PORT=0x10"], &["", "port=70000", "prot=1", "port{}", "port=null"]),
            entry(&["", "pin=0042", "Pin=null"], &["pin{a=1}", "pin=1 pin=2", "zzz=1"]),
            entry(&["", "max-wait=1s", "MAX_WAIT=0:30"], &["max_wait=3", "max_wiat=1s"]),
            entry(&["", "host=::1"], &["host=here"]),
            entry(&["", "mode=fast", "Mode=SLOW{}"], &["mode=fats", "mode=slow{a=1}"]),
            entry(&["", "flags{A-b=on c=0}", "flags=null"], &["flags=1", "flags{a=b c=d}"]),
        ];
        all.prop_shuffle().prop_map(|entries| entries.join("\n"))
    };
    entries().prop_recursive(3, 60, 12, move |child| {
        (entries(), prop::collection::vec(child, 1..12)).prop_map(|(own, children)| {
            children.iter().fold(own, |text, child| format!("{text}\nchild{{\n{child}\n}}"))
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_same_value(text in document(u32::MAX / 2)) {
        let value = loose(&text);
        prop_assert_eq!(from_value::<Flattened>(&value)?.value.settings, from_value(&value)?.value);
    }

    #[test]
    fn the_same_errors(text in document(6)) {
        let value = loose(&text);
        // Only so many unread keys in the copy get a suggestion.
        let bare = |lines: Vec<String>| -> Vec<String> {
            lines.iter().map(|line| line.split(" | ").next().unwrap().to_owned()).collect()
        };
        prop_assert_eq!(bare(lines::<Flattened>(&value)), bare(lines::<Settings>(&value)));
    }
}

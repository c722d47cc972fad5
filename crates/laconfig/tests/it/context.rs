//! The real environment and files, and switching them off.

use std::fs;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, SystemTime};

use laconfig::{Config, Context, Report, Tree};

use crate::support::{codes, config};

#[test]
fn the_default_context_is_the_real_world() {
    let config = config("app { package=$(~CARGO_PKG_NAME) year='$(::now fmt=yyyy)' }");
    let tree = config.evaluate(&Context::default()).unwrap();
    assert_eq!(tree.require("$package").unwrap().text(), Some("laconfig"));
    assert!(tree.require("$year").unwrap().to_i64().unwrap() > 2000);
}

#[test]
fn each_part_can_be_switched_off() {
    let context = Context::default().without_environment().without_files().without_clock();
    let report = |text| config(text).evaluate(&context).unwrap_err();
    assert_eq!(codes(&report("app { a=$(~!CARGO_PKG_NAME) }")), ["laconfig::required-variable"]);
    assert_eq!(codes(&report("app { a=$(::now) }")), ["laconfig::no-clock"]);
    insta::assert_snapshot!(
        report("app { _include { file=local.laconf required=false } }").render()
    );
}

#[test]
fn the_clock_is_read_once() {
    let ticks = AtomicU64::new(0);
    let clock =
        move || SystemTime::UNIX_EPOCH + Duration::from_secs(ticks.fetch_add(1, Ordering::Relaxed));
    let tree = config("app { a=$(::now) b=$(::now) }")
        .evaluate(&Context::isolated().with_clock(clock))
        .unwrap();
    assert_eq!(tree.require("$b").unwrap().text(), Some("01/01/1970 00:00:00"));
}

#[test]
fn includes_are_read_beside_the_file_in_any_encoding() {
    let temporary = tempfile::tempdir().unwrap();
    let folder = temporary.path().join("réglages");
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("app.laconf"), "app { _include { file=old.laconf } }").unwrap();
    fs::write(folder.join("old.laconf"), b"old { city=Orl\xE9ans }").unwrap();

    let source = laconfig::Source::read(folder.join("app.laconf")).unwrap();
    let tree =
        laconfig::parse(source).unwrap().check().unwrap().evaluate(&Context::default()).unwrap();
    assert_eq!(tree.require("$city").unwrap().text(), Some("Orléans"));
    assert_eq!(codes(tree.warnings()), ["source::not-utf8"]);
}

#[cfg(unix)]
#[test]
fn an_include_of_a_pipe_or_folder_is_refused_without_waiting() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    for path in [&pipe, folder.path()] {
        let config =
            config(&format!("app {{ _include {{ file='{}' required=false }} }}", path.display()));
        assert_eq!(
            codes(&config.evaluate(&Context::default()).unwrap_err()),
            ["laconfig::unreadable-include"]
        );
    }
}

#[test]
fn debug_output_shows_no_value() {
    let context = Context::isolated().with_variables([("KEY", "hunter2")]);
    let config = config("app { a=hunter2 b=$(~KEY) }");
    let tree = config.evaluate(&context).unwrap();
    let node = tree.require("$b").unwrap();
    let broken =
        ["app { a=x hunter2 }", "app { a:hunter2 }", "app { a='hunter2 }", "app { a=x=hunter2 }"];
    let shown = format!(
        "{context:?} {config:?} {tree:?} {node:?} {:?} {:?}",
        node.to_i64(),
        broken.map(laconfig::parse)
    );
    assert!(!shown.contains("hunter2"), "{shown}");
}

#[test]
fn results_can_be_shared_between_threads() {
    fn assert_shareable<T: Clone + Send + Sync + 'static>() {}
    assert_shareable::<(Config, Context, Tree, Report)>();
}

//! The page as its user meets it: `cargo test -p polyconf-cli serve -- --ignored`.

use serde_json::{Value, json};

use super::browser::{BACKSPACE, Browser, ENTER, LEFT, TAB};
use super::{Server, folder};

const SAVED: &str = "\
site shop
skew -3.07
backend green:80 weight=5
backend blue:8080 weight=1
fallback blue
log json
compress br
";

/// Holds each reply back until the test calls `release()`.
const HOLD_REPLIES: &str = "void (() => {
    const fetch = window.fetch;
    window.fetch = async (...request) => {
        const reply = await fetch(...request);
        await new Promise((resolve) => (window.release = resolve));
        delete window.release;
        return reply;
    };
})()";

const LOSE_REQUESTS: &str = "void (window.fetch = () => Promise.reject(new TypeError()))";

fn preview(browser: &Browser) -> String {
    browser.texts("#preview pre").concat()
}

fn add_backend(browser: &Browser, keys: &str) {
    browser.click("Add to Backends");
    assert!(browser.has_focus("Name"));
    browser.press(keys);
}

#[test]
#[ignore = "needs Chromium"]
fn form_is_filled_in_saved_and_found_again() {
    let folder = folder(&[]);
    let flags = ["--out", "out", "--answers", "answers.json"];
    let server = Server::start(&folder, &flags);
    let browser = Browser::open(&server.url);

    browser.click("Save");
    assert!(browser.has_focus("Site") && !folder.path().join("out").exists());
    browser.press("shoP");
    assert_eq!(browser.texts(".fault"), ["Use small letters."]);
    browser.press(&format!("{BACKSPACE}p{TAB}-3.07"));
    assert_eq!(browser.property("Clock skew", "value"), "-3.07");

    add_backend(&browser, &format!("blue{TAB}8080"));
    add_backend(&browser, "red");
    add_backend(&browser, "green");
    assert_eq!(browser.property("Weight of red", "value"), "1");
    browser.click("Remove Backends 2");
    assert_eq!(browser.property("Weight of red", "value"), Value::Null);
    browser.click("Move Backends 2 up");
    assert!(browser.has_focus("Move Backends 1 up"));
    assert_eq!(browser.texts("option"), ["Not set", "green", "blue"]);
    browser.click("Weight of green");
    browser.press(&format!("{BACKSPACE}5"));
    ["blue", "JSON", "Gzip", "Brotli", "Gzip"].iter().for_each(|label| browser.click(label));
    browser.reload();
    assert_eq!(preview(&browser), SAVED);

    browser.click("Save");
    assert_eq!(folder.read("out/proxy.conf"), SAVED);
    assert_eq!(
        serde_json::from_str::<Value>(&folder.read("answers.json")).unwrap(),
        json!({
            "site": "shop",
            "skew": -3.07,
            "backends": [{"Name": "green"}, {"Name": "blue", "Port": 8080}],
            "weight_green": 5,
            "fallback": "blue",
            "log": "json",
            "compression": ["br"],
        })
    );

    let next_visit = Server::start(&folder, &flags);
    browser.visit(&next_visit.url);
    assert_eq!(preview(&browser), SAVED);
    assert_eq!(browser.property("Weight of green", "value"), "5");
    assert_eq!(browser.property("Brotli", "checked"), true);
    assert_eq!(browser.errors(), json!([]));
}

#[test]
#[ignore = "needs Chromium"]
fn keyboard_alone_reviews_and_replaces_a_file() {
    let old = "site old\nlog plain\n";
    let folder = folder(&[("out/proxy.conf", old)]);
    let server = Server::start(&folder, &["--out", "out"]);
    let browser = Browser::open(&server.url);

    browser.press(&format!("{TAB}new{ENTER}"));
    // Past the number, Add, the dropdown, the radio buttons, two boxes and the preview.
    browser.press(&format!("{}{ENTER}", TAB.repeat(8)));
    assert_eq!(browser.texts("dialog[open] del"), ["site old"]);
    assert_eq!(browser.texts("dialog[open] ins"), ["site new"]);
    assert_eq!(folder.read("out/proxy.conf"), old);

    browser.press(&format!("{TAB}{TAB}{ENTER}"));
    assert_eq!(folder.read("out/proxy.conf"), "site new\nlog plain\n");
    assert_eq!(folder.read("out/proxy.conf.bak"), old);
    assert!(browser.has_focus("Save"));
}

#[test]
#[ignore = "needs Chromium"]
fn typing_survives_slow_replies_lost_requests_and_reloads() {
    let folder = folder(&[]);
    let server = Server::start(&folder, &[]);
    let browser = Browser::open(&server.url);

    browser.click("Clock skew");
    browser.press(&format!("1.0{LEFT}{LEFT}2"));
    assert_eq!(browser.property("Clock skew", "value"), "12.0");
    assert_eq!(browser.property("Clock skew", "selectionStart"), 2);
    browser.click("Clock skew");
    browser.press(&BACKSPACE.repeat(4));
    assert_eq!(preview(&browser), "log plain\n");

    browser.evaluate(HOLD_REPLIES);
    browser.click("Site");
    browser.press_without_waiting(&format!("shop{TAB}7"));
    browser.wait_until("'release' in window");
    browser.evaluate("release()");
    browser.wait_until("'release' in window");
    assert_eq!(browser.property("Site", "value"), "shop");
    browser.evaluate("release()");
    browser.settle();
    assert_eq!(preview(&browser), "site shop\nskew 7\nlog plain\n");

    // The server gets this edit twice, because the page never hears of the first time.
    browser.click_without_waiting("Add to Backends");
    browser.wait_until("'release' in window");
    browser.reload();
    assert_eq!(browser.texts(".entries > li").len(), 1);

    browser.evaluate(LOSE_REQUESTS);
    browser.click("Name");
    browser.press("blue");
    assert!(browser.texts("#connection")[0].contains("does not answer"));
    browser.reload();
    assert_eq!(browser.property("Name", "value"), "blue");
    assert_eq!(browser.property("Weight of blue", "value"), "1");
}

#[test]
#[ignore = "needs Chromium"]
fn file_is_downloaded_where_there_is_no_destination() {
    let folder = folder(&[]);
    let server = Server::start(&folder, &[]);
    let browser = Browser::open(&server.url);

    browser.press(&format!("{TAB}shop"));
    browser.click("Save");
    browser.click("Download proxy.conf");
    assert_eq!(browser.download("proxy.conf"), "site shop\nlog plain\n");
    assert_eq!(browser.errors(), json!([]));
}

#[test]
#[ignore = "needs Chromium"]
fn option_that_appears_above_leaves_the_focus_alone() {
    let folder = folder(&[("a.json", r#"{"backends": [{}]}"#)]);
    let server = Server::start(&folder, &["--answers", "a.json"]);
    let browser = Browser::open(&server.url);

    // The section of weights arrives only once the keyboard is in the section after it.
    browser.evaluate(HOLD_REPLIES);
    browser.click("Name");
    browser.press_without_waiting("a");
    browser.wait_until("'release' in window");
    browser.evaluate("void document.querySelector('select').focus()");
    browser.evaluate("release()");
    browser.settle();
    assert_eq!(browser.texts("section > h2"), ["Weights", "Other"]);
    assert!(browser.has_focus("Fallback"));
}

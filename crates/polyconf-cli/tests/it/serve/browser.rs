//! Headless Chromium, driven through `chromedriver`.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, thread};

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{Running, agent, wait_for};

// WebDriver's codes for keys.
pub const BACKSPACE: &str = "\u{e003}";
pub const TAB: &str = "\u{e004}";
pub const ENTER: &str = "\u{e007}";
pub const LEFT: &str = "\u{e012}";

/// The key under which WebDriver names an element.
const ELEMENT: &str = "element-6066-11e4-a52e-4f735466cecf";

pub struct Browser {
    session: String,
    _driver: Running,
    profile: TempDir,
}

impl Browser {
    pub fn open(url: &str) -> Self {
        let profile = TempDir::new().unwrap();
        // The driver picks a port that is free for IPv6, and gives up if it is taken for IPv4.
        let (driver, port) = (0..3).find_map(|_| start_driver()).expect("no chromedriver started");
        let sessions = format!("http://127.0.0.1:{port}/session");
        let capabilities = json!({"capabilities": {"alwaysMatch": {
            "goog:chromeOptions": {
                "binary": on_path("chromium"),
                "args": flags(profile.path()),
                "prefs": {"download.default_directory": profile.path().join("downloads")},
            },
            "goog:loggingPrefs": {"browser": "SEVERE"},
        }}});
        let session =
            format!("{sessions}/{}", post(&sessions, &capabilities)["sessionId"].as_str().unwrap());
        let browser = Self { session, _driver: driver, profile };
        browser.visit(url);
        browser
    }

    pub fn visit(&self, url: &str) {
        self.command("url", &json!({"url": url}));
        self.settle();
    }

    pub fn reload(&self) {
        self.command("refresh", &json!({}));
        self.settle();
    }

    /// Waits until the page shows the result of all that was done to it.
    pub fn settle(&self) {
        self.wait_until("document.querySelector('#page[aria-busy=false]') !== null");
    }

    #[track_caller]
    pub fn wait_until(&self, expression: &str) {
        wait_for(expression, || (self.evaluate(expression) == true).then_some(()));
    }

    pub fn evaluate(&self, expression: &str) -> Value {
        self.command("execute/sync", &json!({"script": format!("return {expression}"), "args": []}))
    }

    /// Clicks the control with this label, and waits for the result.
    pub fn click(&self, label: &str) {
        self.click_without_waiting(label);
        self.settle();
    }

    pub fn click_without_waiting(&self, label: &str) {
        let element = self.evaluate(&control(label));
        let element = element[ELEMENT].as_str().unwrap_or_else(|| panic!("no control `{label}`"));
        // WebDriver would take a control behind the page's bar to be in view already.
        self.evaluate(&format!("{}.scrollIntoView({{block: 'center'}})", control(label)));
        self.command(&format!("element/{element}/click"), &json!({}));
    }

    /// Presses keys wherever the focus is, and waits for the result of each.
    pub fn press(&self, keys: &str) {
        for key in keys.chars() {
            self.press_without_waiting(&key.to_string());
            self.settle();
        }
    }

    pub fn press_without_waiting(&self, keys: &str) {
        let strokes = |key| ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key}));
        let actions: Vec<Value> = keys.chars().flat_map(strokes).collect();
        self.command(
            "actions",
            &json!({"actions": [{"type": "key", "id": "keys", "actions": actions}]}),
        );
    }

    /// A property of the control with this label, or null if there is no such control.
    pub fn property(&self, label: &str, property: &str) -> Value {
        self.evaluate(&format!("{}?.{property} ?? null", control(label)))
    }

    pub fn has_focus(&self, label: &str) -> bool {
        self.evaluate(&format!("{} === document.activeElement", control(label))) == true
    }

    /// The text of each element that a selector matches.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        let all = format!("[...document.querySelectorAll({})]", json!(selector));
        serde_json::from_value(self.evaluate(&format!("{all}.map((found) => found.textContent)")))
            .unwrap()
    }

    /// Errors of the script, and whatever the content security policy has blocked.
    pub fn errors(&self) -> Value {
        self.command("se/log", &json!({"type": "browser"}))
    }

    pub fn download(&self, name: &str) -> String {
        let path = self.profile.path().join("downloads").join(name);
        wait_for("the download", || {
            std::fs::read_to_string(&path).ok().filter(|text| !text.is_empty())
        })
    }

    fn command(&self, name: &str, parameters: &Value) -> Value {
        post(&format!("{}/{name}", self.session), parameters)
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Ending the driver alone would leave the browser running.
        let _ = agent().delete(&self.session).call();
    }
}

/// An expression for the last control with a label, as a user or a screen reader would find it.
fn control(label: &str) -> String {
    format!(
        "[...document.querySelectorAll('input, select, option, button, a')].findLast((control) => \
            (control.ariaLabel ?? (control.labels?.[0] ?? control).textContent) \
                .replace(/ required$/, '') === {})",
        json!(label)
    )
}

fn post(url: &str, parameters: &Value) -> Value {
    let request = agent().post(url).content_type("application/json");
    let mut response = request.send(parameters.to_string()).unwrap();
    let mut reply: Value = serde_json::from_reader(response.body_mut().as_reader()).unwrap();
    assert!(response.status().is_success(), "{parameters}: {}", reply["value"]["message"]);
    reply["value"].take()
}

fn start_driver() -> Option<(Running, u16)> {
    let mut command = Command::new(on_path("chromedriver"));
    let mut driver = Running(command.arg("--port=0").stdout(Stdio::piped()).spawn().unwrap());
    let mut lines = BufReader::new(driver.0.stdout.take().unwrap()).lines().map_while(Result::ok);
    let port = lines.find_map(|line| {
        line.split_once("started successfully on port ")?.1.trim_end_matches('.').parse().ok()
    });
    // The driver must never wait for its output to be read.
    thread::spawn(move || lines.count());
    Some((driver, port?))
}

fn flags(profile: &Path) -> Vec<String> {
    let fixed = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --disable-dev-shm-usage \
        --no-proxy-server --window-size=1280,900";
    let mut flags: Vec<String> = fixed.split(' ').map(String::from).collect();
    flags.push(format!("--user-data-dir={}", profile.display()));
    // Chromium's sandbox refuses to start for the superuser, who then owns the new folder.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&profile.metadata().unwrap()) == 0 {
        flags.push("--no-sandbox".into());
    }
    flags
}

fn on_path(program: &str) -> PathBuf {
    let path = env::var_os("PATH").unwrap_or_default();
    let file = format!("{program}{}", env::consts::EXE_SUFFIX);
    let found =
        env::split_paths(&path).map(|folder| folder.join(&file)).find(|file| file.is_file());
    found.unwrap_or_else(|| panic!("`{program}` is not on the PATH"))
}

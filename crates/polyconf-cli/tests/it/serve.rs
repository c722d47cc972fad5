//! `polyconf form serve`.

mod browser;
mod in_browser;

use std::io::{BufRead, BufReader};
use std::net::{Ipv4Addr, TcpListener};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use ureq::Agent;

use crate::support::Folder;

const FORM: &str = include_str!("serve/proxy.ucfml");

/// Only a broken test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Server {
    url: String,
    _process: Running,
}

impl Server {
    fn start(folder: &Folder, flags: &[&str]) -> Self {
        Self::spawn(folder.command(&["form", "serve", "proxy.ucfml", "--no-open"]).args(flags))
    }

    fn spawn(command: &mut Command) -> Self {
        let child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut process = Running(child);
        let mut lines = BufReader::new(process.0.stdout.take().unwrap()).lines();
        Self { url: lines.next().expect("the server did not start").unwrap(), _process: process }
    }

    fn origin(&self) -> &str {
        self.url.trim_end_matches('/').rsplit_once('/').unwrap().0
    }

    fn page(&self) -> String {
        agent().get(&self.url).call().unwrap().body_mut().read_to_string().unwrap()
    }

    fn save(&self) {
        let request = agent().post(format!("{}save", self.url)).content_type("application/json");
        assert_eq!(request.send("{}").unwrap().status(), 200);
    }
}

fn agent() -> Agent {
    let config = Agent::config_builder().proxy(None).http_status_as_error(false);
    config.timeout_global(Some(PATIENCE)).build().into()
}

/// Tries until there is a result.
#[track_caller]
fn wait_for<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(result) = attempt() {
            return result;
        }
        assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

fn folder(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::with(files);
    folder.write("proxy.ucfml", FORM);
    folder
}

#[test]
fn first_line_is_the_address_and_its_token_is_needed() {
    let folder = folder(&[]);
    let (server, other) = (Server::start(&folder, &["--port", "0"]), Server::start(&folder, &[]));
    assert!(server.url.starts_with("http://127.0.0.1:"), "{}", server.url);
    assert!(server.page().contains("<title>Reverse proxy</title>"));

    let other_token = other.url.strip_prefix(other.origin()).unwrap();
    for path in ["/", other_token] {
        let response = agent().get(format!("{}{path}", server.origin())).call().unwrap();
        assert_eq!(response.status(), 403);
    }
}

#[test]
fn install_writes_to_the_forms_own_path_and_keeps_the_answers() {
    let folder = folder(&[("a.yaml", "site: shop\nretired: 1\n")]);
    let server = Server::start(&folder, &["--install", "--answers", "a.yaml"]);
    assert!(server.page().contains("<code>retired</code>"));
    server.save();
    assert_eq!(folder.read(".config/proxy/proxy.conf"), "site shop\nlog plain\n");
    assert_eq!(folder.read("a.yaml"), "site: shop\n");
}

#[test]
fn port_in_use_is_wrong_usage() {
    let taken = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    let output = folder(&[]).run(&["form", "serve", "proxy.ucfml", "--no-open", "--port", &port]);
    assert_eq!((output.status, output.stdout.as_str()), (2, ""));
    assert!(output.stderr.contains(&format!("cannot listen on port {port}")), "{output:?}");
}

#[test]
fn bad_input_ends_the_command_before_it_listens() {
    let folder = folder(&[("bad.ucfml", "Body: ["), ("bad.json", "{"), ("list.json", "[1]")]);
    let cases: [(&[&str], i32, &str); 6] = [
        (&["bad.ucfml"], 1, "bad.ucfml:1"),
        (&["proxy.ucfml", "--answers", "bad.json"], 1, "bad.json:1"),
        (&["proxy.ucfml", "--answers", "list.json"], 1, "list.json:1"),
        (&["proxy.ucfml", "--answers", "a.suzu"], 2, "cannot keep the answers in `a.suzu`"),
        (&["proxy.ucfml", "--answers", "-", "--lang", "json"], 2, "cannot keep the answers"),
        (&["proxy.ucfml", "--out", "out", "--install"], 2, "--install"),
    ];
    for (arguments, status, words) in cases {
        let output = folder.run(&[&["form", "serve", "--no-open"], arguments].concat());
        assert_eq!((output.status, output.stdout.as_str()), (status, ""), "{output:?}");
        assert!(output.stderr.contains(words), "{output:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn browser_is_opened_at_the_address() {
    let folder = folder(&[]);
    let bin = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/it/serve/bin");
    let server = Server::spawn(folder.command(&["form", "serve", "proxy.ucfml"]).env("PATH", bin));
    let opened = wait_for("the opener", || {
        let text = std::fs::read_to_string(folder.path().join("opened")).ok();
        text.filter(|text| text.ends_with('\n'))
    });
    assert_eq!(opened.trim_end(), server.url);
}

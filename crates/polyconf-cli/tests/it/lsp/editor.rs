//! A small client. In the texts that tests give it, `¦` marks the cursor.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::Folder;

const CURSOR: char = '¦';
/// Only there so that a server that hangs fails the test.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub folder: Folder,
    /// The result of `initialize`.
    pub server: Value,
    /// The methods that the server has called, other than to publish diagnostics.
    pub calls: Vec<String>,
    child: Child,
    input: ChildStdin,
    output: Receiver<Value>,
    counter: i64,
    published: HashMap<String, Vec<Value>>,
}

impl Editor {
    /// A started session in a folder with these files.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let capabilities = json!({"textDocument": {
            "hover": {"contentFormat": ["markdown"]},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
        }});
        Self::spawn(files).initialized(&capabilities)
    }

    pub fn spawn(files: &[(&str, &str)]) -> Self {
        let folder = Folder::with(files);
        let mut child =
            folder.command(&["lsp"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let input = child.stdin.take().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read(&mut stdout)).try_for_each(|it| sender.send(it))
        });
        let (server, calls, counter, published) = Default::default();
        Self { folder, server, calls, child, input, output, counter, published }
    }

    pub fn initialized(mut self, capabilities: &Value) -> Self {
        self.server = self.ask(
            "initialize",
            json!({"processId": null, "rootUri": null, "capabilities": capabilities}),
        );
        self.notify("initialized", json!({}));
        self
    }

    pub fn uri(&self, name: &str) -> String {
        let escape = |byte: u8| match byte {
            _ if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) => {
                char::from(byte).to_string()
            }
            _ => format!("%{byte:02X}"),
        };
        let path = self.folder.path().join(name);
        format!("file://{}", path.to_str().unwrap().bytes().map(escape).collect::<String>())
    }

    pub fn send(&mut self, body: &[u8]) {
        let header = format!("Content-Length: {}\r\n\r\n", body.len());
        self.input.write_all(&[header.as_bytes(), body].concat()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: impl Into<Value>) {
        self.send(
            json!({"jsonrpc": "2.0", "method": method, "params": params.into()})
                .to_string()
                .as_bytes(),
        );
    }

    /// The whole response.
    pub fn request(&mut self, method: &str, params: impl Into<Value>) -> Value {
        self.counter += 1;
        let request = json!({"jsonrpc": "2.0", "id": self.counter, "method": method, "params": params.into()});
        self.send(request.to_string().as_bytes());
        loop {
            let message = self.receive();
            if message["id"] == self.counter && message.get("method").is_none() {
                return message;
            }
        }
    }

    /// The result of a request that must succeed.
    pub fn ask(&mut self, method: &str, params: impl Into<Value>) -> Value {
        let mut response = self.request(method, params);
        assert!(response.get("error").is_none(), "{method}: {response}");
        response["result"].take()
    }

    pub fn receive(&mut self) -> Value {
        let message = self.output.recv_timeout(PATIENCE).expect("the server has ended or hangs");
        match message["method"].as_str() {
            Some("textDocument/publishDiagnostics") => {
                let diagnostics = message["params"]["diagnostics"].as_array().unwrap().clone();
                assert!(diagnostics.iter().all(|it| it["code"] != "editor::internal"), "{message}");
                self.published
                    .insert(message["params"]["uri"].as_str().unwrap().to_owned(), diagnostics);
            }
            method => self.calls.extend(method.map(str::to_owned)),
        }
        message
    }

    /// Opens a text, and gives the parameters of a request at its cursor.
    pub fn open(&mut self, name: &str, text: &str) -> Value {
        let item = json!({"uri": self.uri(name), "languageId": "", "version": 0, "text": text.replace(CURSOR, "")});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
        json!({"textDocument": {"uri": self.uri(name)}, "position": end_of(text.split(CURSOR).next().unwrap())})
    }

    pub fn change(&mut self, name: &str, changes: &[Value]) {
        self.counter += 1;
        let document = json!({"uri": self.uri(name), "version": self.counter});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    /// Sends `didSave` or `didClose`.
    pub fn tell(&mut self, what: &str, name: &str) {
        self.notify(
            &format!("textDocument/{what}"),
            json!({"textDocument": {"uri": self.uri(name)}}),
        );
    }

    /// The diagnostics once the server has dealt with everything sent so far.
    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.request("$/ping", Value::Null);
        self.published[&self.uri(name)].clone()
    }

    /// Each diagnostic as `line:character code`.
    pub fn faults(&mut self, name: &str) -> Vec<String> {
        let brief = |it: &Value| format!("{} {}", start(it), it["code"].as_str().unwrap());
        self.diagnostics(name).iter().map(brief).collect()
    }

    /// Waits for a diagnostic that comes in its own time.
    pub fn await_code(&mut self, name: &str, code: &str) -> Value {
        loop {
            let published = self.published.get(&self.uri(name)).into_iter().flatten();
            match published.into_iter().find(|it| it["code"] == code) {
                Some(diagnostic) => return diagnostic.clone(),
                None => _ = self.receive(),
            }
        }
    }

    /// Opens a text and asks about its cursor, or about all of it.
    pub fn at(&mut self, method: &str, name: &str, text: &str) -> Value {
        let params = self.open(name, text);
        self.ask(&format!("textDocument/{method}"), params)
    }

    pub fn labels(&mut self, name: &str, text: &str) -> Vec<String> {
        let items = self.at("completion", name, text);
        items
            .as_array()
            .unwrap()
            .iter()
            .map(|item| item["label"].as_str().unwrap().to_owned())
            .collect()
    }

    /// The text after accepting a completion.
    pub fn complete(&mut self, name: &str, text: &str, label: &str) -> String {
        let items = self.at("completion", name, text);
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == label);
        apply(text, &item.unwrap_or_else(|| panic!("no `{label}` in {items}"))["textEdit"])
    }

    /// The text after the one quick fix at the cursor.
    pub fn fix(&mut self, name: &str, text: &str) -> String {
        let mut params = self.open(name, text);
        params["range"] = json!({"start": params["position"], "end": params["position"]});
        params["context"] = json!({"diagnostics": []});
        let actions = self.ask("textDocument/codeAction", params);
        assert_eq!(actions.as_array().unwrap().len(), 1, "{actions}");
        apply(text, &actions[0]["edit"]["changes"][self.uri(name)][0])
    }

    pub fn hover(&mut self, name: &str, text: &str) -> String {
        self.at("hover", name, text)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// Each semantic token as `type text`.
    pub fn tokens(&mut self, name: &str, text: &str) -> Vec<String> {
        let data: Vec<usize> =
            serde_json::from_value(self.at("semanticTokens/full", name, text)["data"].take())
                .unwrap();
        let legend = &self.server["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        let lines: Vec<Vec<u16>> = text.lines().map(|line| line.encode_utf16().collect()).collect();
        let (mut line, mut column) = (0, 0);
        let decode = |token: &[usize]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let piece = String::from_utf16(&lines[line][column..column + token[2]]).unwrap();
            format!("{} {piece}", legend[token[3]].as_str().unwrap())
        };
        data.chunks(5).map(decode).collect()
    }

    /// Sends `exit`, and gives the exit status.
    pub fn exit(mut self) -> i32 {
        self.notify("exit", Value::Null);
        self.child.wait().unwrap().code().unwrap()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn read(stdout: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<String> =
        stdout.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.first()?.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
    let mut body = Vec::new();
    stdout.take(length).read_to_end(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}

/// The position after a text, in UTF-16.
pub fn end_of(text: &str) -> Value {
    let last_line = text.rsplit('\n').next().unwrap();
    json!({"line": text.matches('\n').count(), "character": last_line.encode_utf16().count()})
}

/// The start of something with a range, as `line:character`.
pub fn start(ranged: &Value) -> String {
    let start = &ranged["range"]["start"];
    format!("{}:{}", start["line"], start["character"])
}

/// An outline as `a(b c) d`.
pub fn outline(symbols: &Value) -> String {
    let show =
        |symbol: &Value| match (symbol["name"].as_str().unwrap(), outline(&symbol["children"])) {
            (name, children) if children.is_empty() => name.to_owned(),
            (name, children) => format!("{name}({children})"),
        };
    symbols.as_array().into_iter().flatten().map(show).collect::<Vec<_>>().join(" ")
}

fn apply(text: &str, edit: &Value) -> String {
    let mut text = text.replace(CURSOR, "");
    let offset = |position| {
        (0..=text.len())
            .find(|&at| text.get(..at).is_some_and(|it| end_of(it) == position))
            .unwrap()
    };
    let range = offset(edit["range"]["start"].clone())..offset(edit["range"]["end"].clone());
    text.replace_range(range, edit["newText"].as_str().unwrap());
    text
}

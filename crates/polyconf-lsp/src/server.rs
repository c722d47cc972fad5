//! The main loop and the life cycle of the protocol.

mod notifications;
mod requests;
mod verifier;

use std::io::{self, BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

use diag::{Report, Source};
use gen_lsp_types::Uri;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};

use self::verifier::Verifier;
use crate::protocol::{self, Client};
use crate::transport;
use crate::workspace::Workspace;

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The client asked for `shutdown` first. The process should exit with status 0.
    Orderly,
    /// The client sent `exit`, or went away, without that. The process should exit with status 1.
    Abrupt,
}

/// Serves one client until it sends `exit` or closes `input`.
///
/// It fails if `input` does not follow the protocol's framing, or if reading or writing does.
pub fn serve(input: impl BufRead + Send + 'static, output: impl Write) -> io::Result<Ending> {
    let (sender, events) = mpsc::channel();
    let verifier = Verifier::new(sender.clone());
    thread::Builder::new().spawn(move || forward(input, &sender))?;
    Server { output, verifier, phase: Phase::Starting, workspace: Workspace::default() }
        .run(&events)
}

enum Event {
    Message(Message),
    Unreadable(ErrorCode),
    Verified { uri: Uri, source: Source, findings: Report },
    Closed(io::Result<()>),
}

fn forward(mut input: impl BufRead, events: &Sender<Event>) {
    loop {
        let event = match transport::read_message(&mut input) {
            Ok(Some(Ok(Message::Notification(note)))) if note.method == "exit" => {
                Event::Closed(Ok(()))
            }
            Ok(Some(message)) => message.map_or_else(Event::Unreadable, Event::Message),
            end => Event::Closed(end.map(drop)),
        };
        let is_last = matches!(event, Event::Closed(_));
        if events.send(event).is_err() || is_last {
            return;
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

struct Server<W> {
    output: W,
    phase: Phase,
    workspace: Workspace,
    verifier: Verifier,
}

impl<W: Write> Server<W> {
    fn run(mut self, events: &Receiver<Event>) -> io::Result<Ending> {
        loop {
            // Of a burst of edits, only the last is checked.
            let waiting = events.try_recv().ok();
            if !matches!(&waiting, Some(Event::Message(Message::Notification(note))) if is_edit(note))
            {
                self.publish()?;
            }
            match waiting.or_else(|| events.recv().ok()).unwrap_or(Event::Closed(Ok(()))) {
                Event::Message(Message::Request(request)) => {
                    let response = self.respond(request);
                    self.send(response)?;
                }
                Event::Message(Message::Notification(note)) if self.phase == Phase::Serving => {
                    if let Some(reply) =
                        notifications::handle(note, &mut self.workspace, &mut self.verifier)
                    {
                        self.send(reply)?;
                    }
                }
                Event::Message(_) => {}
                Event::Unreadable(code) => transport::refuse(code, &mut self.output)?,
                Event::Verified { uri, source, findings } => {
                    self.verifier.finished(&uri);
                    self.workspace.add_findings(&uri, &source, findings);
                }
                Event::Closed(result) => {
                    let is_orderly = self.phase == Phase::ShutDown;
                    return result
                        .map(|()| if is_orderly { Ending::Orderly } else { Ending::Abrupt });
                }
            }
        }
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |code, why: &str| Err((code, why.to_owned()));
        let answer = match (self.phase, method.as_str()) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Serving;
                self.workspace.client = Client::new(&params);
                Ok(self.workspace.client.introduction())
            }
            (Phase::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has shut down"),
            (Phase::Serving, "initialize") => {
                refuse(ErrorCode::InvalidRequest, "`initialize` comes only once")
            }
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                Ok(serde_json::Value::Null)
            }
            // Requests change nothing, so a fault of ours in one need not cost the user the session.
            (Phase::Serving, _) => catch_unwind(AssertUnwindSafe(|| {
                requests::answer(&method, params, &self.workspace)
            }))
            .unwrap_or_else(|_| refuse(ErrorCode::InternalError, "this is a fault in polyconf")),
        };
        match answer {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        }
    }

    /// Checks the documents that need it, and sends their diagnostics.
    fn publish(&mut self) -> io::Result<()> {
        if self.phase != Phase::Serving {
            return Ok(());
        }
        for uri in self.workspace.refresh() {
            if let Some(document) = self.workspace.get(&uri) {
                let diagnostics = protocol::diagnostics(document, &self.workspace);
                self.send(protocol::publication(uri, Some(document.version), diagnostics))?;
            }
        }
        Ok(())
    }

    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.output)
    }
}

fn is_edit(note: &Notification) -> bool {
    note.method == "textDocument/didChange"
}

//! The loop that takes one event at a time: a message from the editor, or the result of a check.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Sender};
use std::thread;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use ryacc_support::Diagnostics;
use ryacc_support::cli::Failure;
use serde_json::{Value, json};

use crate::checker::Checker;
use crate::diagnostics::{self, Finding};
use crate::dialect::Tool;
use crate::document::Document;
use crate::requests::{self, Refusal};
use crate::rustc::{self, Spec};
use crate::transport::{self, Garbled};
use crate::uri;
use crate::workspace::Workspace;

pub enum Event {
    Received(Result<Message, Garbled>),
    InputEnded,
    Checked(Arc<Document>, Diagnostics),
    /// cargo has ended, for the package of this manifest.
    Compiled(PathBuf, Result<Vec<Spec>, String>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShuttingDown,
}

struct Server<'a> {
    out: &'a mut dyn Write,
    events: Sender<Event>,
    phase: Phase,
    workspace: Workspace,
    /// By the URI of each open spec: its checker, and what that has found in the version that is open.
    checks: BTreeMap<String, (Checker, Vec<Finding>)>,
    /// By manifest: what rustc last found.
    compiled: BTreeMap<PathBuf, Vec<Spec>>,
    /// The manifests for which cargo is running, and those for which it must then run again.
    compiling: (BTreeSet<PathBuf>, BTreeSet<PathBuf>),
    /// The setting `checkOnSave`.
    may_run_cargo: bool,
}

/// Serves standard input until the editor says `exit`.
pub fn serve(out: &mut dyn Write) -> Result<(), Failure> {
    let (events, inbox) = mpsc::channel();
    let received = events.clone();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        let messages = std::iter::from_fn(|| transport::read(&mut input)).map(Event::Received);
        messages.chain([Event::InputEnded]).try_for_each(|event| received.send(event).ok())
    });
    let mut server = Server {
        out,
        events,
        phase: Phase::Starting,
        workspace: Workspace::default(),
        checks: BTreeMap::new(),
        compiled: BTreeMap::new(),
        compiling: Default::default(),
        may_run_cargo: false,
    };
    for event in inbox {
        match event {
            Event::InputEnded => break,
            Event::Received(Ok(Message::Notification(note))) if note.method == "exit" => break,
            Event::Received(Ok(Message::Notification(note))) => server.notice(&note)?,
            Event::Received(Ok(Message::Request(request))) => server.answer(request)?,
            Event::Received(Ok(Message::Response(_))) => {}
            Event::Received(Err(garbled)) => garbled.answer(server.out)?,
            Event::Checked(document, found) => server.checked(&document, found)?,
            Event::Compiled(manifest, found) => server.compiled(manifest, found)?,
        }
    }
    // The protocol asks for this status.
    if server.phase == Phase::ShuttingDown { Ok(()) } else { Err(Failure::Reported) }
}

impl Server<'_> {
    fn send(&mut self, message: impl Into<Message>) -> io::Result<()> {
        message.into().write(&mut self.out)
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let refuse = |code: ErrorCode, reason: &str| Err(Refusal(code, reason.to_owned()));
        let result = match (self.phase, &*method) {
            (Phase::Starting, "initialize") => {
                self.phase = Phase::Running;
                self.configure(&params["initializationOptions"]);
                let about = json!({"name": "ryacc-lsp", "version": env!("CARGO_PKG_VERSION")});
                Ok(json!({"capabilities": requests::capabilities(), "serverInfo": about}))
            }
            (Phase::Starting, _) => {
                refuse(ErrorCode::ServerNotInitialized, "`initialize` must come first")
            }
            (Phase::ShuttingDown, _) => {
                refuse(ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`")
            }
            (_, "initialize") => refuse(ErrorCode::InvalidRequest, "`initialize` has come before"),
            (_, "shutdown") => {
                self.phase = Phase::ShuttingDown;
                Ok(Value::Null)
            }
            _ => {
                let check =
                    params["textDocument"]["uri"].as_str().and_then(|uri| self.checks.get(uri));
                let findings = check.map_or(&[][..], |(_, findings)| findings);
                let answer = || requests::answer(&method, &params, &mut self.workspace, findings);
                catch_unwind(AssertUnwindSafe(answer)).unwrap_or_else(|_| {
                    refuse(ErrorCode::InternalError, "this is a fault in ryacc-lsp")
                })
            }
        };
        self.send(match result {
            Ok(result) => Response::new_ok(id, result),
            Err(Refusal(code, reason)) => Response::new_err(id, code as i32, reason),
        })
    }

    fn configure(&mut self, settings: &Value) {
        let given =
            settings["ryacc"]["checkOnSave"].as_bool().or(settings["checkOnSave"].as_bool());
        self.may_run_cargo = given.unwrap_or(self.may_run_cargo);
    }

    /// A notification has no reply, so what is wrong with one goes to the editor's log.
    fn notice(&mut self, Notification { method, params }: &Notification) -> io::Result<()> {
        let uri = params["textDocument"]["uri"].as_str().unwrap_or_default();
        let is_understood = match &**method {
            _ if self.phase != Phase::Running => true,
            "textDocument/didOpen" => {
                opened(uri, &params["textDocument"]).map(|new| self.update(new)).is_some()
            }
            "textDocument/didChange" => self.changed(uri, params).is_some(),
            "textDocument/didSave" => {
                self.saved(uri);
                true
            }
            "textDocument/didClose" => {
                self.checks.remove(uri);
                self.workspace.open.remove(uri);
                return self.publish(uri);
            }
            "workspace/didChangeConfiguration" => {
                self.configure(&params["settings"]);
                true
            }
            _ => true,
        };
        if is_understood {
            Ok(())
        } else {
            self.say("log", &format!("`{method}` is malformed, or not about an open spec"))
        }
    }

    fn say(&mut self, how: &str, message: &str) -> io::Result<()> {
        self.send(Notification::new(
            format!("window/{how}Message"),
            json!({"type": 1, "message": message}),
        ))
    }

    fn changed(&mut self, uri: &str, params: &Value) -> Option<()> {
        let mut document = self.workspace.open.get(uri)?.clone();
        for change in params["contentChanges"].as_array()? {
            document = Arc::new(document.changed(&params["textDocument"]["version"], change)?);
        }
        self.update(document);
        Some(())
    }

    fn update(&mut self, document: Arc<Document>) {
        let start = || (Checker::new(self.events.clone()), Vec::new());
        let (checker, findings) = self.checks.entry(document.uri.clone()).or_insert_with(start);
        findings.clear();
        checker.check(document.clone());
        self.workspace.open.insert(document.uri.clone(), document);
    }

    fn checked(&mut self, document: &Arc<Document>, found: Diagnostics) -> io::Result<()> {
        let is_current =
            self.workspace.open.get(&document.uri).is_some_and(|open| Arc::ptr_eq(open, document));
        let Some((_, findings)) = self.checks.get_mut(&document.uri).filter(|_| is_current) else {
            return Ok(());
        };
        *findings = found
            .list
            .into_iter()
            .map(|diagnostic| Finding { diagnostic, from_rustc: None })
            .collect();
        self.publish(&document.uri)
    }

    fn saved(&mut self, uri: &str) {
        let path = uri::to_path(uri).filter(|_| self.may_run_cargo);
        path.and_then(|path| rustc::manifest_of(&path))
            .into_iter()
            .for_each(|manifest| self.compile(manifest));
    }

    fn compile(&mut self, manifest: PathBuf) {
        if !self.compiling.0.insert(manifest.clone()) {
            self.compiling.1.insert(manifest);
            return;
        }
        let events = self.events.clone();
        thread::spawn(move || {
            events.send(Event::Compiled(manifest.clone(), rustc::check(&manifest))).ok()
        });
    }

    fn compiled(&mut self, manifest: PathBuf, found: Result<Vec<Spec>, String>) -> io::Result<()> {
        self.compiling.0.remove(&manifest);
        if self.compiling.1.remove(&manifest) && self.may_run_cargo {
            self.compile(manifest);
            return Ok(());
        }
        let new = found.or_else(|reason| self.say("show", &reason).map(|()| Vec::new()))?;
        let old = self.compiled.insert(manifest.clone(), new).unwrap_or_default();
        let uri_of = |spec: &Spec| {
            self.workspace.by_path(&spec.path).map_or(&spec.document, |open| open).uri.clone()
        };
        let uris: BTreeSet<String> =
            old.iter().chain(&self.compiled[&manifest]).map(uri_of).collect();
        uris.iter().try_for_each(|uri| self.publish(uri))
    }

    /// rustc's findings hold only as long as the text is the one that it saw.
    fn publish(&mut self, uri: &str) -> io::Result<()> {
        let (open, path) = (
            self.workspace.open.get(uri),
            uri::to_path(uri).and_then(|path| path.canonicalize().ok()),
        );
        let holds = |spec: &&Spec| {
            Some(&spec.path) == path.as_ref()
                && open.is_none_or(|open| open.text() == spec.document.text())
        };
        let compiled = self.compiled.values().flatten().find(holds);
        let own = self.checks.get(uri).into_iter().flat_map(|(_, findings)| findings);
        let findings =
            diagnostics::shown(own.chain(compiled.into_iter().flat_map(|spec| &spec.findings)));
        let document = open.map(|open| &**open).or(compiled.map(|spec| &spec.document));
        let shown: Vec<Value> =
            findings.filter_map(|finding| Some(finding.to_json(document?))).collect();
        let mut params = json!({"uri": uri, "diagnostics": shown});
        if let Some(open) = open.filter(|open| open.version.is_i64()) {
            params["version"] = open.version.clone();
        }
        self.send(Notification::new("textDocument/publishDiagnostics".to_owned(), params))
    }
}

fn opened(uri: &str, item: &Value) -> Option<Arc<Document>> {
    let tool = Tool::of(uri).or(item["languageId"].as_str().and_then(Tool::of))?;
    Some(Arc::new(Document::new(uri, item["version"].clone(), tool, item["text"].as_str()?)))
}

//! A small client, whose documents lie in a scratch folder.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    pub server: Child,
    replies: BufReader<std::process::ChildStdout>,
    pub folder: tempfile::TempDir,
    /// By name.
    pub texts: HashMap<String, String>,
    pub version: i64,
    /// The notifications that came while a reply was awaited.
    waiting: Vec<Value>,
}

impl Client {
    pub fn silent() -> Client {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ryacc-lsp"));
        command.env_remove("CARGO_TARGET_DIR").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let (replies, folder) =
            (BufReader::new(server.stdout.take().unwrap()), tempfile::tempdir().unwrap());
        Client { server, replies, folder, texts: HashMap::new(), version: 0, waiting: Vec::new() }
    }

    pub fn new() -> Client {
        let mut client = Client::silent();
        client.request("initialize", json!({"capabilities": {}}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    fn read(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert!(self.replies.read_line(&mut header).unwrap() > 0, "the server has ended");
        }
        let mut body =
            vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// The first message that is wanted. Others are kept.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.waiting.iter().position(&is_wanted) {
                return self.waiting.remove(index);
            }
            let message = self.read();
            self.waiting.push(message);
        }
    }

    pub fn reply(&mut self) -> Value {
        self.receive(|message| message.get("id").is_some())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).to_string(),
        );
        self.reply()
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}/{}", self.folder.path().display(), name.replace(' ', "%20"))
    }

    pub fn write(&mut self, name: &str, text: &str) {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
        self.texts.insert(name.to_owned(), text.to_owned());
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.write(name, text);
        self.version += 1;
        let item =
            json!({"uri": self.uri(name), "languageId": "", "version": self.version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// The next diagnostics of the version that was sent last.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        self.receive(|message| message["params"]["version"] == version)["params"]["diagnostics"]
            .as_array()
            .unwrap()
            .clone()
    }

    /// The position of the `^` in `marked`, which is otherwise a part of the text.
    pub fn position(&self, name: &str, marked: &str) -> Value {
        let text = &self.texts[name];
        let before =
            &text[..text.find(&marked.replace('^', "")).unwrap() + marked.find('^').unwrap()];
        json!({"line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count()})
    }

    pub fn ask(&mut self, method: &str, name: &str, marked: &str, mut params: Value) -> Value {
        let position = self.position(name, marked);
        params["textDocument"] = json!({"uri": self.uri(name)});
        params["range"] = json!({"start": position, "end": position});
        params["position"] = position;
        let reply = self.request(&format!("textDocument/{method}"), params);
        reply.get("result").unwrap_or(&reply["error"]["message"]).clone()
    }

    fn place(&self, name: &str, range: &Value) -> std::ops::Range<usize> {
        let [start, end] = ["start", "end"].map(|key| {
            let mut lines = self.texts[name].split_inclusive('\n');
            let start: usize = lines
                .by_ref()
                .take(range[key]["line"].as_u64().unwrap() as usize)
                .map(str::len)
                .sum();
            let units = lines
                .next()
                .unwrap_or("")
                .encode_utf16()
                .take(range[key]["character"].as_u64().unwrap() as usize);
            start + String::from_utf16(&units.collect::<Vec<_>>()).unwrap().len()
        });
        start..end
    }

    fn name(&self, uri: &str) -> String {
        self.texts.keys().find(|name| self.uri(name) == uri).unwrap().clone()
    }

    /// `line:text`, with the line from 1.
    pub fn show(&self, name: &str, range: &Value) -> String {
        format!(
            "{}:{}",
            range["start"]["line"].as_u64().unwrap() + 1,
            &self.texts[name][self.place(name, range)]
        )
    }

    pub fn locations(&self, list: &Value) -> Vec<String> {
        let show = |one: &Value| {
            let name = self.name(one["uri"].as_str().unwrap());
            format!("{name}:{}", self.show(&name, &one["range"]))
        };
        list.as_array().unwrap().iter().map(show).collect()
    }

    /// Makes a workspace edit, the last place first, and tells the server of each part.
    pub fn apply(&mut self, edit: &Value) {
        for (uri, edits) in edit["changes"].as_object().unwrap() {
            let (name, mut edits) = (self.name(uri), edits.as_array().unwrap().clone());
            edits.sort_by_key(|edit| self.place(&name, &edit["range"]).start);
            let mut changes = Vec::new();
            for edit in edits.iter().rev() {
                let place = self.place(&name, &edit["range"]);
                self.texts
                    .get_mut(&name)
                    .unwrap()
                    .replace_range(place, edit["newText"].as_str().unwrap());
                changes.push(json!({"range": edit["range"], "text": edit["newText"]}));
            }
            self.version += 1;
            let item = json!({"uri": uri, "version": self.version});
            self.notify(
                "textDocument/didChange",
                json!({"textDocument": item, "contentChanges": changes}),
            );
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}

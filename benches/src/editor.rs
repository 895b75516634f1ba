//! The language server: how soon its first diagnostics come, and its memory over many edits.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::race::Contestant;
use crate::{Bench, Result, tools};

const EDITS: usize = 1000;

struct Session {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Session {
    /// Starts the server, opens `grammar`, and waits for its diagnostics, of which none may be an error.
    fn open(command: &Path, grammar: &Path) -> Result<Session> {
        let mut server =
            Command::new(command).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut session =
            Session { replies: BufReader::new(server.stdout.take().ok_or("no pipe")?), server };
        let escape = |unit: u16| match char::from_u32(unit.into()) {
            Some(plain @ ' '..='~') if !"\"\\".contains(plain) => plain.to_string(),
            _ => format!("\\u{unit:04x}"),
        };
        let text: String = std::fs::read_to_string(grammar)?.encode_utf16().map(escape).collect();
        session.send(r#""id":0,"method":"initialize""#)?;
        session.send(&format!(
            r#""method":"textDocument/didOpen","params":{{"textDocument":{{"uri":"a.y","version":0,"text":"{text}"}}}}"#
        ))?;
        match session.receive("publishDiagnostics")? {
            found if found.contains(r#""severity":1"#) => Err(found.into()),
            _ => Ok(session),
        }
    }

    fn send(&mut self, fields: &str) -> Result<()> {
        let body = format!("{{{fields}}}");
        let message = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        Ok(self.server.stdin.as_mut().ok_or("no pipe")?.write_all(message.as_bytes())?)
    }

    /// The next message that has `wanted` in it.
    fn receive(&mut self, wanted: &str) -> Result<String> {
        loop {
            let (mut header, mut body) = (String::new(), String::new());
            self.replies.read_line(&mut header)?;
            let length: u64 = header.trim().trim_start_matches("Content-Length: ").parse()?;
            self.replies.by_ref().take(length + 2).read_to_string(&mut body)?;
            if body.contains(wanted) {
                return Ok(body);
            }
        }
    }

    /// Types a blank or takes it back, waits for the diagnostics, and asks for the colours.
    fn edit(&mut self, version: usize) -> Result<()> {
        let (end, text) = if version % 2 == 1 { (0, " ") } else { (1, "") };
        let range = format!(
            r#"{{"start":{{"line":0,"character":0}},"end":{{"line":0,"character":{end}}}}}"#
        );
        let item = format!(r#""textDocument":{{"uri":"a.y","version":{version}}}"#);
        self.send(&format!(
            r#""method":"textDocument/didChange","params":{{{item},"contentChanges":[{{"range":{range},"text":"{text}"}}]}}"#
        ))?;
        self.receive("publishDiagnostics")?;
        self.send(&format!(
            r#""id":1,"method":"textDocument/semanticTokens/full","params":{{{item}}}"#
        ))?;
        self.receive(r#""data""#).map(drop)
    }

    fn resident_memory(&self) -> Result<String> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.server.id()))?;
        Ok(status
            .lines()
            .find_map(|line| line.strip_prefix("VmRSS:"))
            .ok_or("no VmRSS")?
            .trim()
            .to_owned())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        drop(self.server.wait());
    }
}

pub fn first_diagnostics(bench: &Bench) -> Result<()> {
    let Some(postgresql) = bench.corpus_file("postgresql.y") else { return Ok(()) };
    let (server, c) = (
        bench.build_command("ryacc-lsp", "release")?,
        bench.root.join("../demo-compiler/src/syntax/c.y"),
    );
    let mut bison = Command::new("bison");
    bison.args(["-Wnone", "-o", "postgresql.c"]).arg(&postgresql).current_dir(&bench.cache);
    let contestants = vec![
        Contestant::task("ryacc-lsp, postgresql.y", || {
            Session::open(&server, &postgresql).map(drop)
        }),
        Contestant::task("ryacc-lsp, c.y", || Session::open(&server, &c).map(drop)),
        Contestant::task("bison, postgresql.y", || tools::run(&mut bison).map(drop)),
    ];
    bench.race_for(
        bench.rounds.min(7),
        "from the start to the first diagnostics",
        None,
        contestants,
    )?;

    let mut session = Session::open(&server, &c)?;
    for version in 1..=EDITS {
        session.edit(version)?;
        if [EDITS / 10, EDITS / 2, EDITS].contains(&version) {
            println!("  resident after {version:4} edits of c.y: {}", session.resident_memory()?);
        }
    }
    Ok(())
}

//! Bytes in, the protocol's messages out.
//!
//! `lsp-server`'s own reader stops at the first bad message. This one says what is wrong and reads on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

const LENGTH: &str = "content-length:";
const MOST_BYTES: u64 = 256 << 20;

/// A message that cannot be understood.
pub struct Garbled {
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// The next message, or `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Garbled>> {
    let garbled =
        |id: Value, code: ErrorCode, reason: String| Some(Err(Garbled { id, code, reason }));
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&read| read > 0)?;
        // After a message with no length, or a wrong one, its rest stands before the next header.
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once(LENGTH) {
            Some((_, number)) => length = number.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() && has_header => break,
            None => {}
        }
        has_header |= !line.trim().is_empty();
    }
    let Some(length) = length.filter(|&length| length <= MOST_BYTES) else {
        let reason = format!("a message needs a Content-Length of at most {MOST_BYTES}");
        return garbled(Value::Null, ErrorCode::ParseError, reason);
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    let value: Value = match serde_json::from_slice(&body) {
        Ok(value) => value,
        Err(error) => {
            return garbled(
                Value::Null,
                ErrorCode::ParseError,
                format!("this is not JSON: {error}"),
            );
        }
    };
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        Ok(Message::Notification(_)) if !id.is_null() => garbled(
            id,
            ErrorCode::InvalidRequest,
            "an id is a string or an integer of 32 bits".to_owned(),
        ),
        Ok(message) => Some(Ok(message)),
        Err(_) => garbled(
            id,
            ErrorCode::InvalidRequest,
            "a request needs a `method`, which is a string".to_owned(),
        ),
    }
}

impl Garbled {
    /// Its `id` may be null, which a `Response` cannot say.
    pub fn answer(self, out: &mut dyn Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.reason});
        let text = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(out, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        out.flush()
    }
}

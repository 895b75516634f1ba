//! Bad messages, the order of messages, and versions that overtake each other.

use serde_json::json;

use crate::GRAMMAR;
use crate::client::Client;

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    let mut client = Client::silent();
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32002);
    client.request("initialize", json!({}));
    client.open("a.y", GRAMMAR);
    let item = json!({"uri": client.uri("a.y")});
    let bad = [
        ("{not json".to_owned(), -32700),
        ("[1]".to_owned(), -32600),
        (json!({"id": 4}).to_string(), -32600),
        (json!({"id": 1.5, "method": "shutdown"}).to_string(), -32600),
        (json!({"id": 4, "method": "nothing"}).to_string(), -32601),
        (json!({"id": 4, "method": "textDocument/hover", "params": 3}).to_string(), -32602),
        (
            json!({"id": 4, "method": "textDocument/hover", "params": {"textDocument": item}})
                .to_string(),
            -32602,
        ),
    ];
    for (body, code) in bad {
        client.send(&body);
        assert_eq!(client.reply()["error"]["code"], code, "{body}");
    }
    client.send_bytes(b"Content-Length: many\r\n\r\n{}");
    assert_eq!(client.reply()["error"]["code"], -32700);
    client.notify("textDocument/didChange", json!({"textDocument": item, "contentChanges": [7]}));
    let far =
        json!({"textDocument": item, "position": {"line": 4_000_000_000_u32, "character": 99}});
    assert_eq!(client.request("textDocument/hover", far)["result"], json!(null));
    assert!(client.ask("hover", "a.y", "^expr: ", json!({})).is_object());

    client.request("shutdown", json!(null));
    client.notify("exit", json!(null));
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_stale_version_is_dropped_and_no_request_waits_for_it() {
    let operators: String =
        (0..40).map(|index| format!("| e T{index} e | e T{index} | T{index} e e\n")).collect();
    let tokens: String = (0..40).map(|index| format!(" T{index}")).collect();
    let mut client = Client::new();
    client.open("a.y", &format!("%token N{tokens}\n%%\ne: N\n{operators};"));
    assert!(client.ask("definition", "a.y", "e: ^N", json!({})).is_array());
    client.open("a.y", GRAMMAR);
    assert_eq!(client.diagnostics().len(), 0);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": client.uri("a.y")}}));
    let is_explained = |message: &serde_json::Value| message.to_string().contains("Shifting");
    let last = client
        .receive(|message| is_explained(message) || message["params"].get("version").is_none());
    assert_eq!(last["params"]["diagnostics"], json!([]));
}

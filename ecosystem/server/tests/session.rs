//! Drives the server as an editor does, over standard input and output.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

struct Editor(Child, BufReader<ChildStdout>);

impl Editor {
    fn start() -> Self {
        let mut child = Command::new(env!("CARGO_BIN_EXE_imp-server"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut editor = Editor(child, output);
        let started = editor.ask("initialize", json!({ "capabilities": {} }));
        assert_eq!(started["result"]["capabilities"]["textDocumentSync"]["change"], 2);
        editor.send(Notification::new("initialized".to_owned(), json!({})));
        editor
    }

    /// The server's exit status.
    fn exit(mut self) -> Option<i32> {
        self.send(Notification::new("exit".to_owned(), Value::Null));
        self.0.wait().unwrap().code()
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.0.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.1).unwrap().unwrap()).unwrap()
    }

    fn ask(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.to_owned(), params));
        self.receive()
    }

    /// The diagnostics that follow a notification, each as `line:character-line:character message`.
    fn tell(&mut self, method: &str, params: Value) -> Vec<String> {
        self.send(Notification::new(format!("textDocument/{method}"), params));
        let place = |place: &Value| format!("{}:{}", place["line"], place["character"]);
        let show = |one: &Value| {
            format!(
                "{}-{} {}",
                place(&one["range"]["start"]),
                place(&one["range"]["end"]),
                one["message"].as_str().unwrap()
            )
        };
        self.receive()["params"]["diagnostics"].as_array().unwrap().iter().map(show).collect()
    }

    fn change(&mut self, changes: &[([u32; 4], &str)]) -> Vec<String> {
        let change = |([a, b, c, d], text): &([u32; 4], &str)| json!({ "range": { "start": { "line": a, "character": b }, "end": { "line": c, "character": d } }, "text": text });
        let changes: Vec<Value> = changes.iter().map(change).collect();
        self.tell(
            "didChange",
            json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes }),
        )
    }

    fn tokens(&mut self, previous: &Value) -> Value {
        let params = json!({ "textDocument": { "uri": URI }, "previousResultId": previous });
        let method = if previous.is_null() { "full" } else { "full/delta" };
        self.ask(&format!("textDocument/semanticTokens/{method}"), params)["result"].clone()
    }
}

const URI: &str = "file:///a.imp";

#[test]
fn a_session_with_wide_characters_and_crlf() {
    let mut editor = Editor::start();
    let opened = json!({ "uri": URI, "languageId": "imp", "version": 1, "text": "\u{FEFF}🦀 x := 1;\r\ny 2 // 🦀\r\n" });
    assert_eq!(
        editor.tell("didOpen", json!({ "textDocument": opened })),
        ["0:1-0:3 unexpected character '🦀' (U+1F980)", "1:2-1:3 expected `:=`, found an integer"]
    );
    let first = editor.tokens(&Value::Null);
    assert_eq!(
        first["data"],
        json!([0, 4, 1, 1, 0, 0, 2, 2, 3, 0, 0, 3, 1, 2, 0, 1, 0, 1, 1, 0, 0, 2, 1, 2, 0])
    );

    // The second change counts in the text that the first has left.
    assert_eq!(editor.change(&[([1, 1, 1, 1], " ="), ([1, 2, 1, 2], ":")]).len(), 1);
    let second = editor.tokens(&first["resultId"]);
    assert_eq!(
        second["edits"],
        json!([{ "start": 20, "deleteCount": 5, "data": [0, 2, 2, 3, 0, 0, 3, 1, 2, 0] }])
    );
    assert_eq!(editor.tokens(&second["resultId"])["edits"], json!([]));
    assert_eq!(editor.tokens(&first["resultId"])["data"].as_array().unwrap().len(), 30);

    // A column inside a character means its start, and one past a line's end stops before the CRLF.
    assert_eq!(editor.change(&[([0, 2, 0, 4], ""), ([0, 99, 0, 99], " skip;")]), [""; 0]);
    assert_eq!(
        editor.change(&[([0, 0, 0, 1], ""), ([9, 0, 9, 0], "+")]),
        ["2:1-2:1 expected an expression, found the end of the input"]
    );

    assert_eq!(editor.ask("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.tell("didClose", json!({ "textDocument": { "uri": URI } })), [""; 0]);
    assert!(editor.tokens(&Value::Null).is_null());
    editor.ask("shutdown", Value::Null);
    assert_eq!(editor.exit(), Some(0));
}

#[test]
fn an_exit_without_a_shutdown_is_a_failure() {
    assert_eq!(Editor::start().exit(), Some(1));
}

#[test]
fn after_a_shutdown_requests_are_invalid_and_notifications_are_dropped() {
    let mut editor = Editor::start();
    assert!(editor.ask("shutdown", Value::Null)["error"].is_null());
    let closed = json!({ "textDocument": { "uri": URI } });
    editor.send(Notification::new("textDocument/didClose".to_owned(), closed));
    for method in ["textDocument/semanticTokens/full", "shutdown"] {
        assert_eq!(editor.ask(method, json!({}))["error"]["code"], -32600);
    }
    assert_eq!(editor.exit(), Some(0));
}

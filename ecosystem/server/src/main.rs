//! A language server for IMP, over standard input and output. It takes incremental changes, and
//! gives diagnostics and semantic tokens, all in UTF-16.

mod file;
#[path = "../../../examples/imp/parser.rs"]
mod parser;
mod token;
#[path = "../../../examples/imp/tree.rs"]
mod tree;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use file::{File, TYPES};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams, TextDocumentSyncKind};
use serde_json::{Value, from_value, json};

/// The open files, by their addresses.
type Files = HashMap<String, File>;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": TYPES, "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    let (mut files, mut is_shut_down) = (Files::new(), false);
    for message in &connection.receiver {
        match message {
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(_) if is_shut_down => {}
            Message::Request(Request { id, .. }) if is_shut_down => {
                let (code, why) = (ErrorCode::InvalidRequest as i32, "the server has shut down");
                connection.sender.send(Response::new_err(id, code, why.to_owned()).into())?
            }
            Message::Request(Request { id, method, .. }) if method == "shutdown" => {
                is_shut_down = true;
                connection.sender.send(Response::new_ok(id, ()).into())?
            }
            Message::Request(request) => {
                connection.sender.send(answer(&mut files, request).into())?
            }
            Message::Notification(notification) => match heed(&mut files, notification) {
                Ok(Some(diagnostics)) => connection.sender.send(diagnostics.into())?,
                Ok(None) => {}
                Err(error) => eprintln!("a notification was ignored: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    threads.join()?;
    Ok(if is_shut_down { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn address(params: &Value) -> String {
    params["textDocument"]["uri"].as_str().unwrap_or_default().to_owned()
}

fn answer(files: &mut Files, Request { id, method, params }: Request) -> Response {
    let previous: Option<String> = match method.as_str() {
        "textDocument/semanticTokens/full" => None,
        "textDocument/semanticTokens/full/delta" => {
            params["previousResultId"].as_str().map(str::to_owned)
        }
        _ => {
            return Response::new_err(
                id,
                ErrorCode::MethodNotFound as i32,
                format!("no method {method}"),
            );
        }
    };
    match files.get_mut(&address(&params)) {
        Some(file) => Response::new_ok(id, file.semantic_tokens(previous)),
        None => Response::new_err(
            id,
            ErrorCode::InvalidParams as i32,
            "the file is not open".to_owned(),
        ),
    }
}

/// Opens, changes or closes a file, and gives its diagnostics.
fn heed(
    files: &mut Files,
    Notification { method, params }: Notification,
) -> Result<Option<Notification>, Box<dyn Error>> {
    let (uri, version): (String, Value) =
        (address(&params), params["textDocument"]["version"].clone());
    match method.as_str() {
        "textDocument/didOpen" => {
            let opened: DidOpenTextDocumentParams = from_value(params)?;
            files.insert(uri.clone(), File::new(opened.text_document.text));
        }
        "textDocument/didChange" => {
            let changed: DidChangeTextDocumentParams = from_value(params)?;
            let file: &mut File = files.get_mut(&uri).ok_or("the file is not open")?;
            changed.content_changes.into_iter().for_each(|change| file.change(change));
        }
        "textDocument/didClose" => drop(files.remove(&uri)),
        _ => return Ok(None),
    }
    let diagnostics = files.get(&uri).map_or(Vec::new(), File::diagnostics);
    let published =
        lsp_types::PublishDiagnosticsParams::new(uri.parse()?, diagnostics, from_value(version)?);
    Ok(Some(Notification::new("textDocument/publishDiagnostics".to_owned(), published)))
}

"""As much of a client for the Language Server Protocol as `check.py` needs."""

import json
import subprocess
from pathlib import Path
from typing import Any


class Editor:
    """One open file in rust-analyzer. The file must be ASCII, so that offsets need no conversion."""

    def __init__(self, command: str, root: Path, file: Path) -> None:
        self.server = subprocess.Popen([command], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=root)
        self.uri, self.text, self.count = file.as_uri(), file.read_text(), 0
        self.ask(
            "initialize",
            rootUri=root.as_uri(),
            capabilities={
                "workspace": {"workspaceEdit": {"documentChanges": True}},
                "experimental": {"serverStatusNotification": True},
            },
            initializationOptions={"checkOnSave": False, "cachePriming": {"enable": False}},
        )
        self.send("initialized")
        self.send(
            "textDocument/didOpen",
            textDocument={"uri": self.uri, "languageId": "rust", "version": 0, "text": self.text},
        )
        while not (self.receive().get("params") or {}).get("quiescent"):
            pass

    def close(self) -> None:
        self.server.terminate()
        self.server.wait()

    def send(self, method: str, request: int | None = None, **params: Any) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params}
        body = json.dumps(message if request is None else {**message, "id": request}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> dict:
        header = self.server.stdout.readline()
        if not header:
            raise SystemExit("rust-analyzer has stopped")
        self.server.stdout.readline()
        return json.loads(self.server.stdout.read(int(header.split(b":")[1])))

    def ask(self, method: str, **params: Any) -> Any:
        """The result, or `None` if the server refuses."""
        self.count += 1
        self.send(method, self.count, **params)
        while "method" in (message := self.receive()) or message["id"] != self.count:
            pass
        if "error" in message:
            print(f"{method}: {message['error']['message']}")
        return message.get("result")

    def ask_at(self, method: str, offset: int, **params: Any) -> Any:
        lines = self.text[:offset].split("\n")
        position = {"line": len(lines) - 1, "character": len(lines[-1])}
        return self.ask(f"textDocument/{method}", textDocument={"uri": self.uri}, position=position, **params)

    def offset(self, position: dict) -> int:
        return sum(map(len, self.text.splitlines(keepends=True)[: position["line"]])) + position["character"]

    def replace(self, text: str) -> None:
        self.text, self.count = text, self.count + 1
        self.send(
            "textDocument/didChange",
            textDocument={"uri": self.uri, "version": self.count},
            contentChanges=[{"text": text}],
        )

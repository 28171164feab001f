#!/usr/bin/env python3
"""Checks what rust-analyzer makes of the attributes in `lexer.rs`.

It runs `rust-analyzer`, or the program that RUST_ANALYZER names, which needs the standard library's
source. `rustup component add rust-analyzer rust-src` installs both.
"""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from client import Editor

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SOURCE = (HERE / "lexer.rs").read_text()

# Each name, and the text that ends with its declaration.
DECLARATIONS = {
    "Code": "modes(Code",
    "Text": "modes(Code, Text",
    "Literal": "set Literal",
    "Operand": "set Operand",
    "Word": "\n    Word",
    "Number": "\n    Number",
}

# Some code, what is half typed in its place, and a name that must then be offered.
COMPLETIONS = [
    ("|lex| lex.slice().len()", "|lex| lex.", "slice"),
    ("|lex| lex.slice().len()", "|lex| lex.sl", "slice"),
    ("|lex| lex.slice().len()", "|lex| lex.slice().", "len"),
    ("|lex| lex.slice().len()", "|lex| l", "lex"),
    ("|lex| lex.span().is_empty()", "|lex| lex.", "span"),
    ("|lex| lex.span().is_empty()", "|lex| { lex.$ }", "span"),
    ("|lex| lex.span().is_empty()", "|lex| Token::", "Sign"),
    ("|lex| lex.extras += 1", "|lex| lex.", "extras"),
    ("|text| text.len()", "|text| text.", "len"),
    ("|text| text.len()", "|text| t", "text"),
    ("push = Text", "push = T", "Text"),
    ("after(Word)", "after(W$)", "Word"),
    ("token.kind()", "token.", "kind"),
    ("Token::lexer(source)", "Token::", "lexer"),
    ("Kind::Word", "Kind::", "OPERAND"),
]


def diagnostics(editor: Editor) -> Iterator[str]:
    for item in editor.ask("textDocument/diagnostic", textDocument={"uri": editor.uri})["items"]:
        yield f"line {item['range']['start']['line'] + 1} is marked: {item['message']}"


def navigation(editor: Editor) -> Iterator[str]:
    for name, declaration in DECLARATIONS.items():
        declared = SOURCE.index(declaration) + len(declaration) - len(name)
        places = [match.start() for match in re.finditer(rf"\b{name}\b", SOURCE)]
        for place in places:
            where = f"`{name}` on line {len(SOURCE[: place + 1].splitlines())}"
            if name not in str((editor.ask_at("hover", place) or {}).get("contents")):
                yield f"no hover for {where}"
            found = editor.ask_at("definition", place) or []
            if place != declared and declared not in [editor.offset(one["range"]["start"]) for one in found]:
                yield f"no way from {where} to its declaration"
        changes = (editor.ask_at("rename", declared, newName="Renamed") or {}).get("documentChanges", [])
        renamed = sorted(editor.offset(edit["range"]["start"]) for file in changes for edit in file["edits"])
        if renamed != places:
            yield f"a rename of `{name}` edits at {renamed}, and not at {places}"


def completion(editor: Editor) -> Iterator[str]:
    for code, typed, expected in COMPLETIONS:
        # The caret is at the `$`, or else at the end.
        editor.replace(SOURCE.replace(code, typed.replace("$", "")))
        answer = editor.ask_at("completion", SOURCE.index(code) + len(typed.split("$")[0]))
        offered = [re.match(r"\w*", item["label"])[0] for item in (answer or {}).get("items", [])]
        if expected not in offered:
            yield f"`{typed}` does not offer `{expected}`"
        if hidden := [name for name in offered if name.startswith("__")]:
            yield f"`{typed}` offers {hidden}"


def main() -> int:
    crate = ROOT / "target" / "editor"
    (crate / "src").mkdir(parents=True, exist_ok=True)
    (crate / "src" / "lib.rs").write_text(SOURCE)
    (crate / "Cargo.toml").write_text(
        "[package]\nname = 'editor'\nedition = '2024'\n[workspace]\n[dependencies]\nmaxmunch.path = '../..'\n"
    )
    shutil.copy(ROOT / "Cargo.lock", crate)
    editor = Editor(os.environ.get("RUST_ANALYZER", "rust-analyzer"), crate, crate / "src" / "lib.rs")
    failures = [*diagnostics(editor), *navigation(editor), *completion(editor)]
    editor.close()
    print("\n".join(failures) or "the editor understands the attributes")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())

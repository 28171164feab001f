"""Downloads published crates and packages, and cuts their lexers out."""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

CARGO_HOME = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
DOWNLOADS = Path(tempfile.gettempdir()) / "maxmunch-downloads"


@dataclass
class Recipe:
    """One published lexer, and the files to time it on."""

    name: str
    logos: str
    source: str
    #: The body of a function that calls `put(&item, span)` for each item of `text`.
    walk: str
    inputs: list[Path]
    #: (old, new) for what a rename does not cover.
    edits: list[tuple[str, str]] = field(default_factory=list)
    dependencies: str = ""


def crate(name: str, version: str) -> Path:
    pattern = f"registry/src/*/{name}-{version}"
    if not any(CARGO_HOME.glob(pattern)):
        subprocess.run(
            ["cargo", "info", "-q", f"{name}@{version}"], cwd=tempfile.gettempdir(), check=True, capture_output=True
        )
    return next(CARGO_HOME.glob(pattern))


def npm(name: str, version: str) -> Path:
    folder = DOWNLOADS / re.sub(r"\W", "-", name + version)
    if not (folder / "package").exists():
        folder.mkdir(parents=True, exist_ok=True)
        archive = subprocess.check_output(["npm", "pack", "--silent", f"{name}@{version}"], cwd=folder, text=True)
        subprocess.run(["tar", "xf", archive.strip()], cwd=folder, check=True)
    return folder / "package"


def items(file: Path, *heads: str) -> str:
    """The top-level items that start with the given words, with their attributes."""
    lines, found = file.read_text().split("\n"), []
    for head in heads:
        first = last = next(i for i, line in enumerate(lines) if re.match(rf"(pub(\(\w+\))? )?{head}\b", line))
        if not lines[first].rstrip().endswith((";", "}")):
            while not lines[last].startswith("}"):
                last += 1
        while first and lines[first - 1].strip() and not lines[first - 1].startswith(("}", "use ")):
            first -= 1
        found += lines[first : last + 1]
    return "\n".join(found) + "\n"


def whole(file: Path) -> str:
    """A file without its tests, and without imports from the rest of its crate."""
    text = re.split(r"#\[cfg\(test\)\]\n(?:.*\n)?mod \w+ \{", file.read_text())[0]
    text = re.sub(r"#\[cfg\(test\)\]\nmod \w+;|(?m:^\s*//!.*$)", "", text)
    return re.sub(r"(?ms)^(pub(\(crate\))? )?use (crate|super|miette|serde)\b.*?;\n", "", text)


def plain(scanner: str) -> str:
    """The walk that only calls `next`."""
    return f"let mut scanner = {scanner}; while let Some(item) = scanner.next() {{ put(&item, scanner.span()) }}"

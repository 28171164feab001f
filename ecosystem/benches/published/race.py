#!/usr/bin/env python3
"""Races published logos lexers against the same source on maxmunch.

It downloads each crate, cuts the lexer out, and builds it twice in a temporary folder, which keeps
other people's code out of this project. It checks that both give the same tokens, and then times
them. A figure is the median over several layouts of the code. Leave the machine otherwise idle.

To profile a lexer, run this in the folder that is printed: perf record target/release/race --spin NAME
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from ports import PORTS
from sources import Recipe, plain

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
PRODUCT = f"maxmunch = {{ path = {json.dumps(str(ROOT))} }}\n"
ONE_LINE = f'logos = {{ package = "maxmunch-logos", path = {json.dumps(str(ROOT / "logos-compat"))} }}\n'

RENAMES = "pub use maxmunch::{Filter, FilterResult, Lexer as Logos, Scanner as Lexer, Skip, Span, Spanned as SpannedIter, skip};"

LISTS = {
    "theirs": "x = std::hint::black_box(SCANNER.spanned().collect::<Vec<_>>()).len();",
    "ours": "let (tokens, errors) = std::hint::black_box(maxmunch::Tokens::scan(&mut SCANNER)); "
    "x = tokens.len() + errors.iter().filter(|(_, at)| tokens.at_offset(at.start).is_none()).count();",
}

# The same list without masks.
DIRECT = "#[inline(never)] pub fn direct(text: &str) -> usize {{ let x; {} x }}".format(
    LISTS["ours"].replace("Tokens::scan", "__private::Strategy::direct().scan")
)


def scanner_of(recipe: Recipe) -> str | None:
    """The expression that makes the scanner, if the walk is a plain loop."""
    made = re.match(r"let mut scanner = (.*?);", recipe.walk)
    return made[1] if made and recipe.walk == plain(made[1]) else None


def migrate(recipe: Recipe, with_kinds: bool) -> str:
    """The renames of docs/from-logos.md. The names in `use` lines come from the crate in RENAMES."""

    def keep_errors(enum: re.Match) -> str:
        error = "" if re.search(r"(lexer\(|,)\s*error\b", enum[2]) else "error = (), "
        kind = f"kind = Listed{enum.start()}, " if with_kinds else ""
        return f"{enum[1]}{enum[2]}#[lexer({kind}{error}recover = prefix)]\n{enum[3]}"

    text = re.sub(r",\s*allow_greedy = true", "", recipe.source.replace("#[logos(", "#[lexer("))
    text = re.sub(r"(?s)(#\[derive\([^)]*\bLogos\b[^)]*\)\])(.*?)((?:pub(?:\(\w+\))? )?enum )", keep_errors, text)
    for old, new in recipe.edits:
        assert old in text, (recipe.name, old)
        text = text.replace(old, new)
    return text


def write(file: Path, text: str) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    if not file.exists() or file.read_bytes() != text.encode():
        file.write_bytes(text.encode())


def package(scratch: Path, name: str, dependencies: str, source: str, file: str = "lib.rs") -> None:
    write(
        scratch / name / "Cargo.toml",
        f'[package]\nname = "{name}"\nversion = "0.0.0"\nedition = "2021"\n[dependencies]\n{dependencies}\n',
    )
    write(scratch / name / "src" / file, "#![allow(warnings)]\n" + source)


def crate_name(side: str, recipe: Recipe, way: str) -> str:
    """Ways in which logos does the same work share its crate, which is slow to build."""
    work = {"ported": "lists", "one-line": "next"}.get(way, way) if side == "theirs" else way
    return f"{side}_{recipe.name}_{work.replace('-', '_')}"


def write_lexer(scratch: Path, recipe: Recipe, way: str) -> str:
    """Writes both crates of a lexer and its input, and gives its entry in `LEXERS`."""
    scanner = scanner_of(recipe) or ""
    is_list = way in ("lists", "ported")
    migrated = migrate(recipe, is_list)
    for pattern, replacement in PORTS[recipe.name] if way == "ported" else []:
        migrated, count = re.subn(pattern, replacement, migrated)
        assert count, (recipe.name, pattern)
    native = (PRODUCT + 'logos = { package = "renames", path = "../renames" }\n', migrated)
    sides = {
        "theirs": (f'logos = "{recipe.logos}"\n', recipe.source),
        "ours": (ONE_LINE, recipe.source) if way == "one-line" else native,
    }
    for side, (dependencies, source) in sides.items():
        walk = LISTS[side].replace("SCANNER", scanner) if is_list else recipe.walk
        if side == "theirs" and recipe.logos == "0.12":  # Its items are bare tokens.
            walk = walk.replace("put(&item,", "put(&Ok::<_, ()>(item),")
        walk = walk.replace("put(", "crate::fold(&mut x, ")
        body = f"#[inline(never)] pub fn sum(text: &str) -> usize {{ let mut x = 0usize; {walk} x }}"
        if side == "ours" and is_list:
            body += DIRECT.replace("SCANNER", scanner)
        code = f"{(HERE / 'checksum.rs').read_text()}pub mod lexer {{\n{source}\n{body}\n}}"
        package(scratch, crate_name(side, recipe, way), dependencies + recipe.dependencies, code)
    texts = (path.read_bytes().decode(errors="replace").replace("\0", "") for path in sorted(recipe.inputs))
    write(scratch / f"{recipe.name}.txt", "\0".join(texts))
    theirs, ours = (crate_name(side, recipe, way) for side in sides)
    direct = f"Some({ours}::lexer::direct)" if is_list else "None"
    return f'("{recipe.name}", {theirs}::lexer::sum, {ours}::lexer::sum, {direct}),'


def race(scratch: Path, seed: int) -> list[list[str]]:
    """Links the functions in a random order and times them: where a loop falls can move a ratio by a fifth."""
    shuffle = f"link-arg=-Wl,--shuffle-sections=.text*={seed}"
    if subprocess.run(["cargo", "rustc", "-q", "--release", "-p", "race", "--", "-C", shuffle], cwd=scratch).returncode:
        sys.exit(f"the lexers in {scratch} did not build")
    return [
        line.split()
        for line in subprocess.check_output([scratch / "target/release/race"], cwd=scratch, text=True).splitlines()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    ways = """next: the native attributes, a token at a time
one-line: the source as it is, on maxmunch-logos; lexers for logos 0.12 are left out
lists: a token list, against logos collecting a vector; lexers that need a driver are left out
ported: the same for the lexers that ports.py rewrites as the manual advises"""
    parser.add_argument("way", choices=["next", "one-line", "lists", "ported"], help=ways)
    parser.add_argument("names", nargs="*", help="the lexers to time; by default all")
    parser.add_argument("--layouts", type=int, default=9)
    options = parser.parse_args()

    from recipes import RECIPES  # This downloads them.

    recipes = [recipe for recipe in RECIPES if recipe.name in options.names or not options.names]
    recipes = [recipe for recipe in recipes if options.way != "lists" or scanner_of(recipe)]
    recipes = [recipe for recipe in recipes if options.way != "one-line" or recipe.logos != "0.12"]
    recipes = [recipe for recipe in recipes if options.way != "ported" or recipe.name in PORTS]
    if not recipes:
        sys.exit("no such lexer can be timed in this way")

    scratch = Path(tempfile.gettempdir()) / "maxmunch-race"
    print(f"Building in {scratch}", file=sys.stderr)
    package(scratch, "renames", PRODUCT, RENAMES)
    entries = "".join(write_lexer(scratch, recipe, options.way) for recipe in recipes)
    members = [crate_name(side, recipe, options.way) for recipe in recipes for side in ("theirs", "ours")]
    timer = (HERE / "timer.rs").read_text() + (HERE.parent / "shared/forget.rs").read_text()
    timer += f"const LEXERS: &[(&str, Work, Work, Option<Work>)] = &[{entries}];"
    package(scratch, "race", "".join(f'{name} = {{ path = "../{name}" }}\n' for name in members), timer, "main.rs")
    write(scratch / "Cargo.toml", '[workspace]\nmembers = ["race"]\nresolver = "2"\n')

    runs = [race(scratch, seed) for seed in range(1, options.layouts + 1)]
    ratios: list[float] = []
    differing = 0
    for recipe, rows in zip(recipes, zip(*runs, strict=True), strict=True):
        _, files, differ, _ = rows[0]
        ratios.append(statistics.median(float(row[0]) for row in rows))
        differing += int(differ)
        gain = statistics.median(float(row[3]) for row in rows)
        share = f", and {gain:.2f} times itself without masks" if gain else ""
        print(f"{recipe.name:10} {ratios[-1]:5.2f} times logos {recipe.logos} on {files} files{share}")
    print(f"mean {statistics.geometric_mean(ratios):.2f}, worst {min(ratios):.2f}")
    sys.exit(f"{differing} files gave other tokens, and were not timed" if differing else 0)


if __name__ == "__main__":
    main()

"""Writes what `tokenize` makes of some sources, for mod.rs to compare.

    reference.py library STEP    every STEP-th file of the standard library
    reference.py text SOURCE...  the arguments themselves

A record is three fields: name, decoded source and listing. Each is its length in bytes on a line,
then UTF-8. The listing is empty if `tokenize` rejects the source.
"""

import io
import pathlib
import sys
import sysconfig
import tokenize


def library(step):
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    packages = (path for path in root.iterdir() if path.is_dir() and path.name != "site-packages")
    paths = sorted([*root.glob("*.py"), *(path for top in packages for path in top.rglob("*.py"))])
    return ((str(path.relative_to(root)), path.read_bytes()) for path in paths[::step])


def line(token):
    text = token.string.replace("\\", r"\\").replace("\n", r"\n").replace("\r", r"\r")
    return "%d,%d-%d,%d %s %s\n" % (*token.start, *token.end, tokenize.tok_name[token.type], text)


def source_and_listing(data):
    try:
        encoding, *tokens = tokenize.tokenize(io.BytesIO(data).readline)
    except (SyntaxError, UnicodeDecodeError, tokenize.TokenError):
        return "", ""
    return data.decode(encoding.string).removeprefix("\ufeff"), "".join(map(line, tokens))


def main(command, *arguments):
    if command == "library":
        sources = library(int(arguments[0]))
    else:
        sources = ((ascii(text), text.encode()) for text in arguments)
    for name, data in sources:
        for field in (name, *source_and_listing(data)):
            encoded = field.encode()
            sys.stdout.buffer.write(b"%d\n%b" % (len(encoded), encoded))


if __name__ == "__main__":
    main(*sys.argv[1:])

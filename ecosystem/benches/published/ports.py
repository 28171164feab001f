"""The lexers as our manual advises: patterns in place of scanning by hand, and `value` in place of converting.

Each port is a list of (regular expression, replacement), which is applied after the renames.
"""

import re


def reserved_words(match: re.Match) -> str:
    """A rule for the words that a callback looked up, which keywords still beat."""
    listed = re.search(r"(?s)const RESERVED_WORDS.*?\];", match.string)
    assert listed
    words = "|".join(re.findall(r'(?m)^    "(\w+)",', listed[0]))
    return f'#[regex("{words}", priority = 1)] {match[0]}'


PORTS = {
    "databend": [
        (r", lex_ascii_ident\)", ")"),
        (r'r"[^"]*", lex_unicode_ident', lambda _: r'r"[_\p{Alphabetic}][_$\p{Alphabetic}0-9]*", priority = 1'),
    ],
    "taplo": [
        (r'r#"""#, lex_string\)', lambda _: r"""r#"(?s)"([^"\\]|\\.)*""#)"""),
        (r"""r#"'"#, lex_string_literal\)""", "\"'[^']*'\")"),
    ],
    "cynic": [
        (r", \|lex\| lex\.slice\(\)\)", ")"),
        (r"token\(\S+, lex_string\)", lambda _: r"""regex(r#""([^"\\\r\n]|\\.)*""#)"""),
        (r"token\(\S+, lex_block_string\)", lambda _: r'''regex(r#"(?s)"""(\\"""|.)*?""""#)'''),
    ],
    "spade": [(r"\|lex\|", "value = |text|"), (r"lex\.slice\(\)", "text")],
    "wgsl": [
        (r"(fn parse_(?:dec|hex)_\w+)\(.*?\)([^}]*?)lex\.slice\(\)", r"\1(text: &str)\2text"),
        (r", (parse_(?:dec|hex)_\w+)\)", r", value = \1)"),
        (r'token\("//", parse_line_comment\)', lambda _: r'regex(r"//[^\n-\r\u{85}\u{2028}\u{2029}]*")'),
        (r"(?s)#\[regex\(\s*(\S+)\s*parse_ident,.*?\)\](.*?)(?=Ident\(String\),)", r"\2#[regex(\1 priority = 0)] "),
        (r"ReservedWord\(String\),", reserved_words),
    ],
}

"""Writes Markdown in which outside text stays text."""

import re
from collections.abc import Iterable, Sequence
from urllib.parse import quote

from cnab_conformance.reporting.wording import is_web_link
from cnab_conformance.text.escaping import clipped, one_line, printable

# Markup, and what GitHub turns into mentions, emoji, mathematics and links of its own accord.
_SPECIAL = re.compile(r"[\\`*\[\]<>|&~$#@!]|(?<![^\W_])_|_(?![^\W_])|:(?=\S)|(?<=www)\.|^[-+=]|(?<=\d)[.)](?= |$)")
_LONGEST = 400
_LONGEST_BLOCK = 2000


def text(value: str) -> str:
    return _SPECIAL.sub(r"\\\g<0>", _flat(value).strip())


def code(value: str) -> str:
    """A code span that is safe in a table's cell too."""
    value = _flat(value)
    # How a backslash before a bar is read depends on the renderer, and on whether the span is in a table.
    if "|" in value or not value.strip():
        return f"<code>{text(value)}</code>"
    fence = "`" * (max(map(len, re.findall("`+", value)), default=0) + 1)
    padding = " " if value[0] in "` " or value[-1] in "` " else ""
    return f"{fence}{padding}{value}{padding}{fence}"


def needs_block(value: str) -> bool:
    return "\n" in value or len(value) > _LONGEST


def block(value: str, indent: int = 0) -> str:
    """A fenced block, which keeps line breaks."""
    value = printable(clipped(value, _LONGEST_BLOCK))
    fence = "`" * max(3, max(map(len, re.findall("`+", value)), default=0) + 1)
    return "\n".join(" " * indent + line for line in (f"{fence}text", *value.split("\n"), fence))


def link(label: str, address: str) -> str:
    """`label` is Markdown already."""
    return f"[{label}]({quote(address, safe=':/#%?=')})" if is_web_link(address) else label


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are Markdown already."""
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _flat(value: str) -> str:
    return printable(one_line(clipped(value, _LONGEST)))

"""Keeps what a runtime or adapter says from acting on a terminal or a CI log."""

import re

# Control characters but for line feed and tab, marks that reorder text, surrogates, and what XML forbids.
_ACTIVE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
# GitHub reads `::name::` at the start of a line, where wrapping or indenting may put any part of a text.
# GitHub, Azure and TeamCity read `##[name]`, `##vso[name]` and `##teamcity[name]` anywhere.
_WORKFLOW_COMMAND = re.compile(r"(?<=(?<!\S):):(?=\S)|(?<=:):(?=[\w-]{1,40}(?:::| ))|(?<=#)#(?=(?:vso|teamcity)?\[)")
# What the suite or a runtime makes up anew in each run: hexadecimal names, ULIDs, canaries and timestamps.
RANDOM_NAME = re.compile(
    r"(?<![0-9a-f])(?=[a-f]*\d)[0-9a-f]{8,}|\b(?=[A-Za-z]*\d|\w{32})[0-9A-Za-z]{26,32}\b|\d{4}-\d\d-\d\dT[\d:.]+Z?|\d{5,}"
)


def visible(text: str) -> str:
    """The text with each control character written as an escape: enough for a file, not for a log."""
    return text if text.isprintable() else _ACTIVE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def printable(text: str) -> str:
    """The text with each control character written as an escape, and each command to a CI server broken."""
    return _WORKFLOW_COMMAND.sub(lambda match: "\\" + match[0], visible(text))


def encodable(text: str) -> str:
    """The text with each lone surrogate written as an escape."""
    return text.encode(errors="backslashreplace").decode()


def one_line(text: str) -> str:
    return text.replace("\n", "\\n")


def clipped(text: str, length: int) -> str:
    """The start and the end of a long text, since the cause of an error is often last."""
    head = length * 2 // 3
    cut = f"{text[:head]} [... {len(text) - length:,} more characters ...] {text[head - length :]}"
    return cut if len(cut) < len(text) else text


def around_the_difference(one: str, other: str, length: int) -> tuple[str, str]:
    """Each text, cut to about that length. Texts that differ still differ afterwards."""
    unlike = (index for index, pair in enumerate(zip(one, other, strict=False)) if pair[0] != pair[1])
    start = max(0, next(unlike, min(len(one), len(other))) - length // 3)

    def cut(text: str) -> str:
        if len(text) <= length:
            return text
        return ("[...] " if start else "") + clipped(text[start:], length)

    return cut(one), cut(other)

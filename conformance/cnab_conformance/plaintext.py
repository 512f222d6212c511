"""Keeps what a runtime or adapter says from acting on a terminal or a CI log."""

import re

# Control characters but for line feed and tab, marks that reorder text, surrogates, and what XML forbids.
_ACTIVE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# GitHub reads `::name::` at the start of a line; GitHub and Azure read `##[name]` and `##vso[name]` anywhere.
_WORKFLOW_COMMAND = re.compile(r"(?m)(?<=:):(?=[\w-]+(?: [^\n]{0,2000}?)?::)|(?<=#)#(?=(?:vso)?\[)")


def printable(text: str) -> str:
    """The text with each active character written as an escape."""
    text = _ACTIVE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)
    return _WORKFLOW_COMMAND.sub(lambda match: "\\" + match[0], text)

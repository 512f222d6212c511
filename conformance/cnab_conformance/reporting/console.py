"""Writes lines to a terminal or a log. Nothing that passes through here can act on either."""

import os
import shutil
import sys
import textwrap
from typing import TextIO

import click

from cnab_conformance.text.escaping import one_line, printable

_COLOURS = {
    "passed": "green",
    "conformant": "green",
    "failed": "red",
    "nonconformant": "red",
    "error": "magenta",
    "warned": "yellow",
    "blocked": "yellow",
    "incomplete": "yellow",
}
_WIDEST = 120


class Console:
    def __init__(self, file: TextIO | None = None) -> None:
        self._file = file or sys.stdout
        terminal = self._file.isatty()
        self._styled = terminal and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
        self._width = max(60, min(shutil.get_terminal_size().columns, _WIDEST)) if terminal else _WIDEST

    def line(self, text: str = "", *, tone: str | None = None) -> None:
        """One line, never wrapped, so that it can be copied. A tone is a status, a verdict or `heading`."""
        text = printable(one_line(text))
        if tone and self._styled:
            text = click.style(text, fg=_COLOURS.get(tone), bold=True)
        self._file.write(text + "\n")

    def prose(self, text: str, indent: int = 0) -> None:
        margin = " " * indent
        for paragraph in printable(text).split("\n"):
            for line in textwrap.wrap(paragraph, self._width - indent, break_long_words=False, break_on_hyphens=False):
                self.line(margin + line)

    def field(self, label: str, text: str, indent: int) -> None:
        """A value whose every space counts, under a label."""
        for number, line in enumerate(text.split("\n")):
            self.line(f"{' ' * indent}{'' if number else label:<11}{line}")

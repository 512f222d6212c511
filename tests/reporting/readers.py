"""Reads output as a CI server would."""

import re
from xml.etree import ElementTree

from markdown_it import MarkdownIt

GITHUB = MarkdownIt("commonmark", {"xhtmlOut": True}).enable(["table", "strikethrough"])


def rendered(text):
    return ElementTree.fromstring(f"<body>{GITHUB.render(text)}</body>")


def assert_inert(text):
    assert not re.search(r"(?m)^\s*::[\w-]+( .*)?::|##(vso)?\[", text)
    assert all(character in "\n\t" or character.isprintable() for character in text)

"""Reads a Markdown document as passages of plain text, free of its wrapping and markup."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

# Titles name the version, so the text under a title goes by the anchor that every page has.
TOP = "top"

_FRONT_MATTER = re.compile(r"\A---[ \t]*\n.*?\n---[ \t]*$", re.DOTALL | re.MULTILINE)
_TAG = re.compile(r"<!--.*?-->|<[^<>]*>", re.DOTALL)
_NAMED_ANCHOR = re.compile(r'<a (?:name|id)="([^"]+)"')


@dataclass(frozen=True)
class Passage:
    """A paragraph, heading, table row or line of code. Line feeds are the source's, and code spans keep their ticks."""

    kind: Literal["prose", "item", "row", "code"]
    text: str
    line: int
    section: str
    fields: tuple[str, ...] = ()


def passages(source: str) -> Iterator[Passage]:
    tree = _parse(source)
    headings = _headings(tree)
    title = next(iter(headings), None)
    section = TOP
    for node in tree.walk():
        if node in headings and node is not title:
            section = headings[node]
        if node.type in ("paragraph", "heading"):
            items = _items_around(node)
            # An item that is only a link is navigation.
            listed = items and [part.type for part in _parts(node)] != ["link"]
            yield Passage("item" if listed else "prose", _plain(node), _line(node), section, _fields(items))
        elif node.type == "tr":
            yield Passage("row", " | ".join(map(_plain, node.children)), _line(node), section)
        elif node.type == "html_block":
            text = _TAG.sub(lambda tag: " " + "\n" * tag[0].count("\n"), node.content)
            yield Passage("prose", html.unescape(text), _line(node), section)
        elif node.type in ("fence", "code_block"):
            for line, text in enumerate(node.content.split("\n"), _line(node) + (node.type == "fence")):
                yield Passage("code", text, line, section)


def anchors(source: str) -> set[str]:
    """What may follow `#` in a link to the document on GitHub."""
    return {TOP, *_headings(_parse(source)).values(), *_NAMED_ANCHOR.findall(source)}


def _parse(source: str) -> SyntaxTreeNode:
    source = _FRONT_MATTER.sub(lambda match: "\n" * match[0].count("\n"), source)
    # The parser drops what is nested deeper than its limit, by default ten lists.
    return SyntaxTreeNode(MarkdownIt("commonmark", {"maxNesting": 100}).enable("table").parse(source))


def _headings(tree: SyntaxTreeNode) -> dict[SyntaxTreeNode, str]:
    found = {}
    seen: Counter[str] = Counter()
    for node in tree.walk():
        if node.type == "heading":
            slug = re.sub(r"[^\w -]", "", " ".join(_plain(node).lower().split())).replace(" ", "-")
            found[node] = f"{slug}-{seen[slug]}" if seen[slug] else slug
            seen[slug] += 1
    return found


def _line(node: SyntaxTreeNode) -> int:
    return node.map[0] + 1 if node.map else 1


def _plain(node: SyntaxTreeNode) -> str:
    if node.type == "code_inline":
        return f"`{node.content}`"
    if node.type in ("softbreak", "hardbreak"):
        return "\n"
    return node.content if node.type == "text" else "".join(map(_plain, node.children))


def _parts(paragraph: SyntaxTreeNode) -> list[SyntaxTreeNode]:
    return [part for inline in paragraph.children for part in inline.children if _plain(part).strip()]


def _items_around(node: SyntaxTreeNode) -> list[SyntaxTreeNode]:
    """The list items that hold the node, outermost first."""
    items: list[SyntaxTreeNode] = []
    while node.parent:
        node = node.parent
        if node.type == "list_item":
            items.insert(0, node)
    return items


def _fields(items: list[SyntaxTreeNode]) -> tuple[str, ...]:
    """The field that each item describes: the code span that opens it or, for an outer item, its first."""
    names = []
    for item in items:
        find = re.match if item is items[-1] else re.search
        if span := find(r"`([^`]+)`", _plain(item.children[0])):
            names.append(" ".join(span[1].split()))
    return tuple(names)

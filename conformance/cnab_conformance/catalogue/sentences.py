"""Cuts a document into sentences, and gives each a fingerprint that only a change of its words or field alters."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from cnab_conformance.catalogue.fingerprints import fingerprint
from cnab_conformance.catalogue.markdown import Passage, passages

_KEYWORD = re.compile(r"\b(?:MUST|SHALL|SHOULD|REQUIRED|RECOMMENDED|MAY|OPTIONAL)\b")
_CODE_SPAN = re.compile(r"`[^`]*`")
# A closing (OPTIONAL) or (REQUIRED) stays with the sentence before it.
_BREAK = re.compile(r"""(?<!\be\.g)(?<!\bi\.e)[.!?][)"']*\s+(?=[A-Z`("])(?!\((?:OPTIONAL|REQUIRED)\))""")


@dataclass(frozen=True)
class Sentence:
    fingerprint: str
    text: str
    line: int
    last_line: int
    section: str
    fields: tuple[str, ...]
    # Has a keyword, or stands in a list or a table. Other sentences count only if the catalogue names them.
    normative: bool

    @property
    def hint(self) -> str:
        """Helps to find the sentence without quoting it: its field and its keywords."""
        return " ".join([*self.fields[-1:], *dict.fromkeys(_KEYWORD.findall(self.text))])


def sentences(source: str) -> list[Sentence]:
    found = []
    seen: Counter[tuple[str, str]] = Counter()
    for passage in passages(source):
        for line, last_line, text in _split(passage):
            digest = fingerprint(passage.fields, text)
            seen[passage.section, digest] += 1
            count = seen[passage.section, digest]
            numbered = digest if count == 1 else f"{digest}-{count}"
            normative = passage.kind in ("item", "row") or bool(_KEYWORD.search(text))
            found.append(Sentence(numbered, text, line, last_line, passage.section, passage.fields, normative))
    return found


def _split(passage: Passage) -> Iterator[tuple[int, int, str]]:
    masked = _CODE_SPAN.sub(lambda span: "`" * len(span[0]), passage.text)
    cuts = [] if passage.kind in ("row", "code") else [match.end() for match in _BREAK.finditer(masked)]
    line = passage.line
    for start, end in zip([0, *cuts], [*cuts, len(masked)], strict=True):
        piece = passage.text[start:end]
        if words := unicodedata.normalize("NFC", piece).split():
            first = line + piece.removesuffix(piece.lstrip()).count("\n")
            yield first, first + piece.strip().count("\n"), " ".join(words)
        line += piece.count("\n")

"""Pairs the sentences of a text with the catalogue's entries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Literal

from cnab_conformance.catalogue.entries import ClassedSentence
from cnab_conformance.catalogue.fingerprints import likeness
from cnab_conformance.catalogue.sentences import Sentence

_ALIKE = 0.5


@dataclass(frozen=True)
class Pair:
    """A new sentence has no entry, and an entry that is gone has no sentence."""

    state: Literal["same", "new", "changed", "moved", "gone"]
    document: str
    section: str
    entry: ClassedSentence | None
    sentence: Sentence | None


def compare(classed: Sequence[ClassedSentence], text: Mapping[str, Sequence[Sentence]]) -> list[Pair]:
    return [
        pair
        for document, found in text.items()
        for pair in _compare_document(document, [entry for entry in classed if entry.document == document], found)
    ]


def _compare_document(document: str, classed: list[ClassedSentence], found: Sequence[Sentence]) -> Iterator[Pair]:
    matches = _by_fingerprint(classed, found)
    for old, new in list(_gaps(classed, found, matches)):
        taken = set(matches.values())
        matches |= _rewordings([entry for entry in old if entry not in taken], [s for s in new if s not in matches])
    matched = set(matches.values())
    for sentence in found:
        if known := matches.get(sentence):
            if sentence.fingerprint not in known.fingerprints:
                yield Pair("changed", document, sentence.section, known, sentence)
            else:
                state: Literal["same", "moved"] = "same" if known.section == sentence.section else "moved"
                yield Pair(state, document, sentence.section, known, sentence)
        elif sentence.normative:
            yield Pair("new", document, sentence.section, None, sentence)
    yield from (Pair("gone", document, entry.section, entry, None) for entry in classed if entry not in matched)


def _by_fingerprint(classed: list[ClassedSentence], found: Sequence[Sentence]) -> dict[Sentence, ClassedSentence]:
    """Sentences in their own section first, so that one that stayed is never taken for one that moved."""
    matches: dict[Sentence, ClassedSentence] = {}
    places = {(sentence.section, sentence.fingerprint): sentence for sentence in found}
    strays = []
    for entry in classed:
        if here := next((places[entry.section, f] for f in entry.fingerprints if (entry.section, f) in places), None):
            matches[here] = entry
        else:
            strays.append(entry)
    for entry in strays:
        if there := next((s for s in found if s.fingerprint in entry.fingerprints and s not in matches), None):
            matches[there] = entry
    return matches


def _gaps(
    classed: list[ClassedSentence], found: Sequence[Sentence], matches: Mapping[Sentence, ClassedSentence]
) -> Iterator[tuple[list[ClassedSentence], Sequence[Sentence]]]:
    """The entries and the sentences that lie between the same two matches."""
    aligned: list[object] = [matches.get(sentence, sentence) for sentence in found]
    for tag, old_start, old_end, start, end in SequenceMatcher(None, classed, aligned, autojunk=False).get_opcodes():
        if tag == "replace":
            yield classed[old_start:old_end], found[start:end]


def _rewordings(old: list[ClassedSentence], new: list[Sentence]) -> dict[Sentence, ClassedSentence]:
    """Pairs what is left in one gap: the most alike first, then a lone entry with a lone sentence."""
    matches: dict[Sentence, ClassedSentence] = {}
    scored = [(likeness(entry.fingerprints[0], s.fingerprint), entry, s) for entry in old for s in new]
    for score, entry, sentence in sorted(scored, key=lambda row: (-row[0], row[1].hint != row[2].hint)):
        if score >= _ALIKE and sentence not in matches and entry not in matches.values():
            matches[sentence] = entry
    old = [entry for entry in old if entry not in matches.values()]
    new = [sentence for sentence in new if sentence not in matches and (sentence.normative or len(new) == 1)]
    if len(old) == len(new) == 1 and old[0].section == new[0].section:
        matches[new[0]] = old[0]
    return matches

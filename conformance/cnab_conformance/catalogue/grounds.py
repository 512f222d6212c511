"""The lines of the specification that a requirement rests on. data/lines.json has the place of each sentence."""

import json
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.entries import ClassedSentence, entries
from cnab_conformance.catalogue.requirements import DATA, Requirement

LINES = DATA / "lines.json"
KEYWORDS = {"MUST": {"MUST", "REQUIRED", "SHALL"}, "SHOULD": {"SHOULD", "RECOMMENDED"}}


@dataclass(frozen=True)
class Citation:
    profile: str
    sentence: ClassedSentence

    @property
    def link(self) -> str:
        document = self.sentence.document
        return documents.link_to_lines(self.profile, document, *_lines()[self.profile][self.sentence.key])

    def has_keyword(self, level: str) -> bool:
        return not KEYWORDS.get(level, set()).isdisjoint(self.sentence.hint.split())


def citations(requirement: Requirement, chosen: Collection[str] = profiles.PROFILES) -> list[Citation]:
    """Each sentence once, in its newest text. Those with the keyword of its level come first.

    All other texts build on Core, so a sentence of Core's counts for them too.
    """
    texts = set(requirement.profiles_in(chosen))
    if texts.isdisjoint(profiles.CORE):
        texts.add(profiles.CORE_1_2)
    found: dict[str, Citation] = {}
    for profile in (each for each in documents.LINK_ORDER if each in texts):
        for sentence in _cited_in(profile).get(requirement.id, ()):
            found.setdefault(sentence.key, Citation(profile, sentence))
    level = requirement.level_in(chosen)
    return sorted(found.values(), key=lambda each: (not each.has_keyword(level), each.profile not in chosen))


def links_to_sentences(requirement: Requirement, chosen: Collection[str] = profiles.PROFILES) -> list[str]:
    return list(requirement.links or dict.fromkeys(each.link for each in citations(requirement, chosen)))


def links_to_newest_sentences(requirement: Requirement, chosen: Collection[str]) -> list[str]:
    """A sentence that several versions of the text share has the same link, whichever is chosen."""
    own = {each.sentence.key for each in citations(requirement, chosen)}
    return list(dict.fromkeys(each.link for each in citations(requirement) if each.sentence.key in own))


@cache
def _cited_in(profile: str) -> dict[str, list[ClassedSentence]]:
    found = defaultdict(list)
    for sentence in entries(profile):
        for name in sentence.cited_by:
            found[name].append(sentence)
    return found


@cache
def _lines() -> dict[str, dict[str, list[int]]]:
    return dict(json.loads(LINES.read_bytes()))

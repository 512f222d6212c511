"""How each sentence of the specification is classed, read from data/sentences/."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import Any

from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.requirements import DATA, expand, requirements

# A sentence that is tested in part counts as tested; the rest is listed with the obligations that cannot be seen.
CLASSES = {
    "tested": "tested",
    "unseen": "cannot be seen",
    "nobody": "require nothing",
    "author": "are for bundle authors",
    "image": "are for images",
    "tool": "are for other tools",
}


@dataclass(frozen=True)
class ClassedSentence:
    document: str
    section: str
    # More than one where a published text was corrected without a new version.
    fingerprints: tuple[str, ...]
    hint: str
    kind: str
    tested: tuple[str, ...]
    # Also the requirements of other profiles that rest on it.
    cited_by: tuple[str, ...]
    unseen: tuple[str, ...]

    @property
    def key(self) -> str:
        """The same in each version of the text that has it."""
        return f"{self.document}#{self.section} {self.fingerprints[0]}"


@cache
def entries(profile: str) -> tuple[ClassedSentence, ...]:
    """The classed sentences of a profile, in the order of its text."""
    return tuple(entry for document in documents.DOCUMENTS[profile] for entry in _read(profile, document))


def counts(classed: Iterable[ClassedSentence]) -> dict[str, int]:
    found = Counter(entry.kind for entry in classed)
    return {name: found[kind] for kind, name in CLASSES.items()}


def _read(profile: str, document: str) -> Iterator[ClassedSentence]:
    for section, rows in _data(document).items():
        for fingerprint, row in rows.items():
            if profile in expand(row.get("only", [profile])):
                names = _requirements_named(row.get("tested", ()))
                yield ClassedSentence(
                    document=document,
                    section=section,
                    fingerprints=(fingerprint, *row.get("also", ())),
                    hint=row.get("hint", ""),
                    kind="tested" if "tested" in row else "unseen" if "unseen" in row else row["binds"],
                    tested=_for_profile(profile, names),
                    cited_by=tuple(names),
                    unseen=tuple(row.get("unseen", ())),
                )


def _requirements_named(patterns: Iterable[str]) -> list[str]:
    """A pattern is an id, or its start and a `*`."""
    found = (_beginning_with(each[:-1]) if each[-1] == "*" else [each] for each in patterns)
    return list(dict.fromkeys(chain.from_iterable(found)))


def _beginning_with(start: str) -> list[str]:
    return [name for name, each in requirements().items() if each.sections and name.startswith(start)]


def _for_profile(profile: str, names: list[str]) -> tuple[str, ...]:
    """The profile's own requirements. It has none for a sentence that repeats Core, which Core's then test."""
    return tuple([name for name in names if profile in requirements()[name].profiles] or names)


@cache
def _data(document: str) -> dict[str, Any]:
    return tomllib.loads((DATA / "sentences" / f"{document}.toml").read_text(encoding="utf-8"))

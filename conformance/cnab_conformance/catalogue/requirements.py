"""The catalogue of requirements, read from data/requirements/."""

import tomllib
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.profiles import PROFILES

DATA = Path(__file__).parent / "data"

_GROUPS = {
    "all": profiles.OF_RUNTIMES,
    "core": profiles.CORE,
    "any-claims": profiles.WITH_CLAIMS,
    "immutable-claims": (profiles.CLAIMS, profiles.INSTALLATION_STATE),
}


@dataclass(frozen=True)
class Requirement:
    id: str
    level: Literal["MUST", "SHOULD", "MAY"]
    profiles: tuple[str, ...]
    sections: tuple[str, ...]
    interpretations: tuple[str, ...]
    statement: str

    def applies_to(self, chosen: Collection[str]) -> bool:
        return any(profile in chosen for profile in self.profiles)

    def source(self, chosen: Collection[str] = PROFILES) -> tuple[str, str]:
        """The profile and the section to send a reader to."""
        return documents.best_source(set(chosen).intersection(self.profiles), self.sections)

    def link(self, chosen: Collection[str] = PROFILES) -> str:
        return documents.link(*self.source(chosen))


def expand(names: Iterable[str]) -> tuple[str, ...]:
    """The profiles that a data file names, one by one or as a group such as `core`."""
    return profiles.known(profile for name in names for profile in _GROUPS.get(name, (name,)))


@cache
def requirements() -> dict[str, Requirement]:
    return {
        name: Requirement(
            id=name,
            level=entry["level"],
            profiles=expand(entry["profiles"]),
            sections=tuple(entry["sections"]),
            interpretations=tuple(entry.get("interpretations", ())),
            statement=entry["statement"],
        )
        for path in sorted((DATA / "requirements").glob("*.toml"))
        for name, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
    }

"""The catalogue of requirements, read from data/requirements/."""

import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal, get_args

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


Level = Literal["MUST", "SHOULD", "MAY"]
Basis = Literal["keyword", "reference", "format", "feature", "inferred"]


@dataclass(frozen=True, eq=False)
class Requirement:
    id: str
    # The strictest that it has in any profile.
    level: Level
    statement: str
    basis: Basis = "keyword"
    # To the text of one from outside the suite. Ours have sections, and sentences that name them.
    links: tuple[str, ...] = ()
    profiles: tuple[str, ...] = ()
    sections: tuple[str, ...] = ()
    interpretations: tuple[str, ...] = ()
    # For the basis `reference`, a key of documents.STANDARDS.
    standard: str = ""
    # For a profile whose text says it otherwise, the `level` or the `basis` there.
    under: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def profiles_in(self, chosen: Collection[str]) -> list[str]:
        scope = profiles.in_scope(chosen)
        return [profile for profile in self.profiles if profile in scope]

    def applies_to(self, chosen: Collection[str]) -> bool:
        return not profiles.in_scope(chosen).isdisjoint(self.profiles)

    @property
    def levels(self) -> dict[str, Level]:
        """By profile, where it is not `level`."""
        return {profile: stated["level"] for profile, stated in self.under.items() if "level" in stated}

    def level_in(self, chosen: Collection[str]) -> Level:
        return self.levels.get(self._strictest_of(chosen), self.level) if self.under else self.level

    def basis_in(self, chosen: Collection[str]) -> Basis:
        basis: Basis = self.under.get(self._strictest_of(chosen), {}).get("basis", self.basis)
        return basis

    def source(self, chosen: Collection[str] = PROFILES) -> tuple[str, str]:
        """The profile and the section to send a reader to."""
        return documents.best_source(self.profiles_in(chosen), self.sections)

    def link(self, chosen: Collection[str] = PROFILES) -> str:
        return documents.link(*self.source(chosen)) if self.sections else "".join(self.links[:1])

    def _strictest_of(self, chosen: Collection[str]) -> str:
        def rank(profile: str) -> tuple[int, bool]:
            return get_args(Level).index(self.levels.get(profile, self.level)), profile in self.under

        return min(self.profiles_in(chosen), key=rank, default="")


def is_demanded(name: str, chosen: Collection[str]) -> bool:
    """Whether it is a MUST in one of these profiles."""
    return requirements()[name].level_in(chosen) == "MUST"


def expand(names: Iterable[str]) -> tuple[str, ...]:
    """The profiles that a data file names, one by one or as a group such as `core`."""
    return profiles.known(profile for name in names for profile in _GROUPS.get(name, (name,)))


@cache
def requirements() -> dict[str, Requirement]:
    """--cases adds to it."""
    return {
        name: Requirement(
            id=name,
            level=entry["level"],
            basis=entry["basis"],
            standard=entry.get("standard", ""),
            under=entry.get("under", {}),
            profiles=expand(entry["profiles"]),
            sections=tuple(entry["sections"]),
            interpretations=tuple(entry.get("interpretations", ())),
            statement=entry["statement"],
        )
        for path in sorted((DATA / "requirements").glob("*.toml"))
        for name, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
    }

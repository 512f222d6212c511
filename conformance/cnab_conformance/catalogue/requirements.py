"""The catalogue of requirements, read from data/requirements/."""

import tomllib
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents

DATA = Path(__file__).parent / "data"

_GROUPS = {
    "all": profiles.PROFILES,
    "core": profiles.CORE,
    "any-claims": (profiles.CLAIMS_WD, profiles.CLAIMS, profiles.INSTALLATION_STATE),
    "immutable-claims": (profiles.CLAIMS, profiles.INSTALLATION_STATE),
}
# Links lead to a published text where one applies, and to the newest.
_LINK_ORDER = (*reversed(profiles.CORE), profiles.CLAIMS, profiles.CLAIMS_WD, profiles.INSTALLATION_STATE)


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

    def link(self, chosen: Collection[str] = profiles.PROFILES) -> str:
        return next(
            documents.link(profile, section)
            for profile in _LINK_ORDER
            if profile in chosen and profile in self.profiles
            for section in self.sections
            if section.partition("#")[0] in documents.DOCUMENTS[profile]
        )


@cache
def requirements() -> dict[str, Requirement]:
    return {
        name: Requirement(
            id=name,
            level=entry["level"],
            profiles=profiles.known(p for group in entry["profiles"] for p in _GROUPS.get(group, (group,))),
            sections=tuple(entry["sections"]),
            interpretations=tuple(entry.get("interpretations", ())),
            statement=entry["statement"],
        )
        for path in sorted((DATA / "requirements").glob("*.toml"))
        for name, entry in tomllib.loads(path.read_text(encoding="utf-8")).items()
    }

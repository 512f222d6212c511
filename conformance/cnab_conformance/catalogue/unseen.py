"""The obligations on runtimes that cannot be seen from outside, read from data/unseen.toml."""

import tomllib
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.entries import entries
from cnab_conformance.catalogue.requirements import DATA


@dataclass(frozen=True)
class Unseen:
    id: str
    level: Literal["MUST", "SHOULD"]
    profiles: tuple[str, ...]
    source: tuple[str, str]
    statement: str
    reason: str


def unseen(chosen: Collection[str] = profiles.PROFILES) -> list[Unseen]:
    """Those of the chosen profiles. An obligation belongs to the profiles whose sentences name it."""
    found = []
    for name, row in tomllib.loads((DATA / "unseen.toml").read_text(encoding="utf-8")).items():
        places = [
            (profile, f"{entry.document}#{entry.section}")
            for profile in profiles.PROFILES
            for entry in entries(profile)
            if name in entry.unseen
        ]
        holders = profiles.known(profile for profile, _ in places)
        if among := profiles.in_scope(chosen).intersection(holders):
            source = documents.best_source(among, [section for _, section in places])
            found.append(Unseen(id=name, profiles=holders, source=source, **row))
    return found

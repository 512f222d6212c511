"""Where a later release gives the same evidence another status, and why: data/corrections.toml."""

import tomllib
from dataclasses import dataclass, field
from functools import cache

from cnab_conformance.releases.manifest import DATA, released_versions
from cnab_conformance.text.globs import matches


@dataclass(frozen=True)
class Correction:
    # The last release that judged these cases wrongly.
    release: str
    # Ids or globs.
    cases: list[str]
    was: list[str]
    now: list[str]
    reason: str
    # Requirements, each with its new level.
    levels: dict[str, str] = field(default_factory=dict)


@cache
def corrections() -> list[Correction]:
    document = tomllib.loads((DATA / "corrections.toml").read_text(encoding="utf-8"))
    return [Correction(**entry) for entry in document.get("correction", ())]


def correction_for(release: str, case: str, was: str, now: str) -> Correction | None:
    """The one that explains why a case has another status than that release gave it."""
    versions = released_versions()
    since = versions[versions.index(release) :] if release in versions else []
    for each in corrections():
        if each.release in since and was in each.was and now in each.now and any(matches(p, case) for p in each.cases):
            return each
    return None

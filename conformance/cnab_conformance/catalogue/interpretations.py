"""How the suite judges where the specification is unclear, read from data/interpretations.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache

from cnab_conformance.catalogue.requirements import DATA


@dataclass(frozen=True)
class Interpretation:
    title: str
    texts: str
    ruling: str


@cache
def interpretations() -> dict[str, Interpretation]:
    entries = tomllib.loads((DATA / "interpretations.toml").read_text(encoding="utf-8"))
    return {name: Interpretation(**entry) for name, entry in entries.items()}

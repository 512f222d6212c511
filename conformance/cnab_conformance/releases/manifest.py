"""The cases, scenarios and requirements of one release. data/ has a file for each release that is out."""

import json
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from cnab_conformance.profiles import in_scope
from cnab_conformance.results.report import Report

DATA = Path(__file__).parent / "data"
# The fingerprints of scenarios that only pack those of a release: each case asks there what it asked then.
REPACKED = dict.fromkeys(
    (
        "0679afdce8b5ae3d",
        "0799bfadcb39d496",
        "18c9de073f79ad93",
        "aabb02e230e9265c",
        "dc527e4891e1b379",
        "fa61b07a00e19b6c",
    ),
    "0.1.0",
)


@dataclass(frozen=True, slots=True)
class CaseEntry:
    scenario: str
    requirements: tuple[str, ...]
    features: tuple[str, ...] = ()
    # If there are any, the case belongs to these profiles alone.
    profiles: tuple[str, ...] = ()


@dataclass(frozen=True)
class RequirementEntry:
    level: str
    profiles: tuple[str, ...]
    # By profile, where it is not `level`.
    levels: Mapping[str, str] = field(default_factory=dict)

    def is_demanded_in(self, profiles: Collection[str]) -> bool:
        return any(self.levels.get(name, self.level) == "MUST" for name in self.profiles if name in profiles)


@dataclass(frozen=True)
class Manifest:
    # The fingerprint of each.
    scenarios: Mapping[str, str]
    requirements: Mapping[str, RequirementEntry]
    cases: Mapping[str, CaseEntry]

    def requirements_in(self, profiles: Collection[str]) -> dict[str, RequirementEntry]:
        scope = in_scope(profiles)
        return {name: entry for name, entry in self.requirements.items() if not scope.isdisjoint(entry.profiles)}

    def cases_in(self, profiles: Collection[str]) -> dict[str, list[str]]:
        """Each case of these profiles, with those of its requirements that are."""
        wanted, scope = self.requirements_in(profiles), in_scope(profiles)
        return {
            name: requirements
            for name, entry in self.cases.items()
            if (requirements := [each for each in entry.requirements if each in wanted])
            and (not entry.profiles or not scope.isdisjoint(entry.profiles))
        }

    def to_json(self) -> str:
        """An entry a line, so that two releases can be compared with diff."""
        sections = (
            f'"{title}": {{\n' + ",\n".join(_line(*item) for item in sorted(entries.items())) + "\n}"
            for title, entries in asdict(self).items()
        )
        return "{\n" + ",\n".join(sections) + "\n}\n"


@cache
def released_versions() -> list[str]:
    """Oldest first."""
    return sorted((path.stem for path in DATA.glob("*.json")), key=lambda text: list(map(int, text.split("."))))


@cache
def released(version: str) -> Manifest | None:
    if version not in released_versions():
        return None
    document = _document(version)
    return Manifest(
        document["scenarios"],
        {name: RequirementEntry(**_frozen(entry)) for name, entry in document["requirements"].items()},
        {name: CaseEntry(**_frozen(entry)) for name, entry in document["cases"].items()},
    )


@cache
def released_fingerprints() -> frozenset[tuple[str, str]]:
    """Each with the name of its scenario."""
    return frozenset(pair for version in released_versions() for pair in _document(version)["scenarios"].items())


def last_with_named_steps() -> Manifest:
    """Up to this release, each case named its steps."""
    manifest = released("0.2.0")
    assert manifest
    return manifest


def played_by(report: Report) -> str:
    """The release whose scenarios the evidence is of."""
    return report["suite"].get("playedBy", report["suite"]["version"])


def scenario_versions(report: Report) -> dict[str, str]:
    """For each case with evidence, the fingerprint of the scenario that it was judged on."""
    manifest = released(played_by(report))
    # Release 0.1.0 did not state them in its reports.
    fingerprints = dict(manifest.scenarios if manifest else {})
    fingerprints |= {name: entry["fingerprint"] for name, entry in report["evidence"].items() if "fingerprint" in entry}
    played = fingerprints.keys() & report["evidence"].keys()
    cases = (case for case in report["cases"] if case["scenario"] in played)
    return {case["id"]: _unpacked(case["id"], fingerprints[case["scenario"]]) for case in cases}


def _document(version: str) -> Any:
    return json.loads((DATA / f"{version}.json").read_bytes())


def _unpacked(case: str, fingerprint: str) -> str:
    earlier = released(REPACKED[fingerprint]) if fingerprint in REPACKED else None
    return earlier.scenarios[earlier.cases[case].scenario] if earlier and case in earlier.cases else fingerprint


def _line(name: str, entry: Any) -> str:
    stated = {key: value for key, value in entry.items() if value} if isinstance(entry, dict) else entry
    return f"{json.dumps(name)}: {json.dumps(stated)}"


def _frozen(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in entry.items()}

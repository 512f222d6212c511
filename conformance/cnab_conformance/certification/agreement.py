"""Holds a stored report against the one that its evidence gives."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from cnab_conformance.results.report import Report


def disagreements(stored: Report, fresh: Report) -> list[str]:
    """Compares the judgement. Messages and statements may be reworded from release to release."""
    return [
        *_fields("the runtime", stored["runtime"], fresh["runtime"], ("name", "version", "features")),
        *_fields("the run", _flakes(stored), _flakes(fresh), ("flakes",)),
        *_entries("profile", _profiles(stored), _profiles(fresh), ("verdict", "counts")),
        *_entries("case", _cases(stored), _cases(fresh), ("status", "requirements", "readings", "intermittent")),
        *_entries("fault", stored.get("faults", ()), fresh.get("faults", ()), ("level", "requirements", "cases")),
        *_entries(
            "requirement", stored["requirements"], fresh["requirements"], ("status", "level", "levels", "profiles")
        ),
    ]


def _flakes(report: Report) -> Mapping[str, int]:
    return {"flakes": sum(each["count"] for each in report["run"].get("flakes", ()))}


def _profiles(report: Report) -> list[Mapping[str, Any]]:
    return [{**profile, "id": name} for name, profile in report["profiles"].items()]


def _cases(report: Report) -> list[Mapping[str, Any]]:
    return [*report["cases"], *({"id": name, "status": "not run"} for name in report["run"]["notRun"])]


def _entries(
    kind: str, stored: Sequence[Mapping[str, Any]], fresh: Sequence[Mapping[str, Any]], fields: Sequence[str]
) -> Iterator[str]:
    judged = {entry["id"]: entry for entry in fresh}
    listed = Counter(entry["id"] for entry in stored)
    yield from (f"{kind} {name} is listed {count} times" for name, count in listed.items() if count > 1)
    yield from (f"{kind} {name} is left out of the report" for name in judged if name not in listed)
    for entry in stored:
        if entry["id"] in judged:
            yield from _fields(f"{kind} {entry['id']}", entry, judged[entry["id"]], fields)
        else:
            yield f"{kind} {entry['id']} is in the report, but the evidence gives no such {kind}"


def _fields(what: str, stored: Mapping[str, Any], fresh: Mapping[str, Any], fields: Sequence[str]) -> Iterator[str]:
    """The first field that differs."""
    for name in fields:
        said, found = (sorted(v) if isinstance(v, list) else v for v in (stored.get(name), fresh.get(name)))
        if said != found:
            yield f"{what}, {name}: the report says {said}, the evidence gives {found}"
            return

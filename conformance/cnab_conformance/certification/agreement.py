"""Holds a stored report against the one that its evidence gives."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from cnab_conformance.results.report import Report


def disagreements(stored: Report, fresh: Report) -> list[str]:
    """A partial run may have judged fewer cases than its evidence allows, but must own up to each."""
    return [*_subject(stored, fresh), *_cases(stored, fresh), *_requirements(stored, fresh), *_verdicts(stored, fresh)]


def _subject(stored: Report, fresh: Report) -> Iterator[str]:
    yield from _fields("the runtime", stored["runtime"], fresh["runtime"], "name", "version", "features")
    yield from _fields(
        "the run", {"profiles": list(stored["profiles"])}, {"profiles": list(fresh["profiles"])}, "profiles"
    )
    if stored["suite"]["version"] == fresh["suite"]["version"]:
        yield from _fields("the suite", stored["suite"], fresh["suite"], "probeDigests")


def _cases(stored: Report, fresh: Report) -> Iterator[str]:
    judged = {case["id"]: case for case in fresh["cases"]}
    listed = Counter([*(case["id"] for case in stored["cases"]), *stored["run"]["notRun"]])
    yield from (f"case {name} is listed {count} times" for name, count in listed.items() if count > 1)
    yield from (
        f"case {name} is left out of the report" for name in (*judged, *fresh["run"]["notRun"]) if name not in listed
    )
    for case in stored["cases"]:
        if case["id"] in judged:
            yield from _fields(f"case {case['id']}", case, judged[case["id"]], "status", "requirements", "readings")
        elif case["status"] != "error":
            yield f"case {case['id']}: the report says {case['status']}, and no evidence supports it"


def _requirements(stored: Report, fresh: Report) -> Iterator[str]:
    judged = {requirement["id"]: requirement for requirement in fresh["requirements"]}
    listed = {requirement["id"] for requirement in stored["requirements"]}
    yield from (f"requirement {name} is left out of the report" for name in judged if name not in listed)
    unjudged = set(stored["run"]["notRun"])
    unfinished = {name for case in fresh["cases"] if case["id"] in unjudged for name in case["requirements"]}
    found = {(name, case["status"]) for case in stored["cases"] for name in case["requirements"]}
    for requirement in stored["requirements"]:
        name, status = requirement["id"], requirement["status"]
        if name not in judged:
            yield f"requirement {name} is not among those of the profiles"
            continue
        yield from _fields(f"requirement {name}", requirement, judged[name], "level", "profiles")
        if name in unfinished:
            if status in ("passed", "skipped"):
                yield f"requirement {name}: the report says {status}, though not all of its cases ran"
        elif not (status == "error" and (name, "error") in found):
            yield from _fields(f"requirement {name}", requirement, judged[name], "status")


def _verdicts(stored: Report, fresh: Report) -> Iterator[str]:
    unjudged = set(stored["run"]["notRun"]) | {case["id"] for case in stored["cases"] if case["status"] == "error"}
    profiles = {requirement["id"]: requirement["profiles"] for requirement in fresh["requirements"]}
    unfinished = {
        profile
        for case in fresh["cases"]
        if case["id"] in unjudged
        for name in case["requirements"]
        for profile in profiles.get(name, ())
    }
    for name, profile in stored["profiles"].items():
        if name not in fresh["profiles"]:
            continue
        if "stopped" in stored["run"] or name in unfinished:
            if profile["verdict"] == "conformant":
                yield f"profile {name}: the report says conformant, though the run was partial"
            elif profile["verdict"] != "incomplete":
                yield from _fields(f"profile {name}", profile, fresh["profiles"][name], "verdict")
        else:
            yield from _fields(f"profile {name}", profile, fresh["profiles"][name], "verdict")
        if not unjudged:
            yield from _fields(f"profile {name}", profile, fresh["profiles"][name], "counts")


def _fields(what: str, stored: Mapping[str, Any], fresh: Mapping[str, Any], *names: str) -> Iterator[str]:
    for name in names:
        said, found = (sorted(v) if isinstance(v, list) else v for v in (stored.get(name), fresh.get(name)))
        if said != found:
            yield f"{what}, {name}: the report says {said}, the evidence gives {found}"
